package branchprice

import (
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/proof/master"
	"github.com/vrpfss/vrpfss/internal/proof/pricing"
)

const (
	// maxListedCuts is the most subset rows in a master whose routes are listed.
	maxListedCuts = 200
	cutsPerRound  = 30
	// heavyLabels is the size of a labelling from which it gets no more subset rows.
	heavyLabels = 300_000
	// A round of cuts is slow if it closes less than this part of the gap. More is
	// asked where each subset row makes labelling dearer.
	slowListed, slowLabelled = 0.02, 0.06
	// There, subset rows go again unless all the rounds have closed this much.
	worthLabelling = 0.25
)

// solve raises a node's bound, and returns its children. There are none if the
// node is closed, or cannot be decided. If another node has become far more
// urgent, it is its own only child.
func (t *Tree) solve(ctx context.Context, n *node) ([]*node, error) {
	n.provisional = true
	var rounds cutRounds
	for round := 0; ; round++ {
		proof, err := t.relax(ctx, n)
		settled := !math.IsInf(proof.bound, -1) || !n.provisional
		if err != nil || t.closed(n) || (settled && !n.Fractional()) {
			return nil, err
		}
		if other := t.next(); !n.listed && t.Found() && n.bound-other.bound > (t.cutoff()-n.bound)/2 && other.bound < n.bound {
			return []*node{n}, nil
		}
		rounds.record(n, t.cutoff())

		if n.listed {
			t.shorten(n, proof)
		} else if err := t.tryToList(ctx, n, proof, round); err != nil {
			return nil, err
		} else if n.listed {
			rounds, n.depth, n.provisional = cutRounds{}, 0, true
			continue
		}
		switch cuts := t.cuts(n); {
		case t.closed(n):
			return nil, nil
		case len(cuts) > 0 && n.provisional && rounds.paying(n):
			n.Prune(math.Inf(1), true)
			n.Require(cuts...)
		case settled:
			return t.branch(ctx, n)
		default:
			if gap := t.cutoff() - rounds.first; n.SubsetRows() > 0 && rounds.slow > 0 && n.Objective-rounds.first < worthLabelling*gap {
				n.Master, n.uncutAbove = n.WithoutSubsetRows(), gap/3
			}
			n.provisional = false
		}
	}
}

// cutRounds follows a node's objective from one round of cuts to the next.
type cutRounds struct {
	count, slow int
	first, last float64
}

func (c *cutRounds) record(n *node, cutoff float64) {
	pace := slowLabelled
	if n.listed {
		pace = slowListed
	}
	c.count++
	if c.count == 1 {
		c.first = n.Objective
	} else if gap := min(cutoff-c.last, math.Abs(n.Objective)); n.Objective-c.last < pace*gap || n.Objective <= c.last {
		c.slow++
	}
	c.last = n.Objective
}

// paying reports whether another round is worth while. A root gets a second chance.
func (c *cutRounds) paying(n *node) bool { return c.slow == 0 || (c.slow == 1 && n.depth == 0) }

// cuts returns those that are worth their weight in pricing.
func (t *Tree) cuts(n *node) []master.Constraint {
	cuts, room := n.CapacityCuts(), maxListedCuts
	if !n.listed {
		room = pricing.MaxCuts
		heavy := slices.ContainsFunc(t.pricers, func(p *pricing.Pricer) bool { return p.Peak > heavyLabels })
		if heavy || (n.uncutAbove > 0 && t.cutoff()-n.Objective > n.uncutAbove) {
			return cuts
		}
	}
	return append(cuts, n.SubsetRowCuts(n.listed, min(cutsPerRound, room-n.SubsetRows()))...)
}
