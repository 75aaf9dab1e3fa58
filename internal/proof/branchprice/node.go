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

// outcome is what is to become of a node whose bound has been raised.
type outcome int

const (
	leave    outcome = iota // it is closed, or cannot be decided
	postpone                // another has become far more urgent
	split
)

// solve raises a node's bound, and returns its children. One that is postponed is its own.
func (t *Tree) solve(ctx context.Context, n *node) ([]*node, error) {
	switch _, next, err := t.raise(ctx, n); next {
	case split:
		return t.branch(ctx, n)
	case postpone:
		return []*node{n}, nil
	default:
		return nil, err
	}
}

// raise adds routes and cuts to a node for as long as they pay, and lists its routes if it can. It
// returns the last certificate.
func (t *Tree) raise(ctx context.Context, n *node) (certificate, outcome, error) {
	n.provisional = true
	rounds := cutRounds{work: t.work()}
	for round := 0; ; round++ {
		proof, err := t.relax(ctx, n)
		settled := !math.IsInf(proof.bound, -1) || !n.provisional
		if err != nil || t.closed(n) || (settled && !n.Fractional()) {
			return proof, leave, err
		}
		if t.canWait(n) {
			return proof, postpone, nil
		}
		rounds.record(n, t.cutoff(), t.work())

		if n.listed {
			t.shorten(n, proof)
		} else if err := t.tryToList(ctx, n, proof, round); err != nil {
			return proof, leave, err
		} else if n.listed {
			rounds, n.depth, n.provisional = cutRounds{}, 0, true
			continue
		}
		switch cuts := t.cuts(n); {
		case t.closed(n):
			return proof, leave, nil
		case len(cuts) > 0 && n.provisional && rounds.paying(n) && (!n.listed || len(n.list) > t.enough):
			n.Prune(math.Inf(1), true)
			n.Require(cuts...)
		case settled || (n.depth > 0 && n.SubsetRows() == 0 && n.Fractional()):
			// Below the root, a node that stays open in any case can make do with its parent's bound.
			return proof, split, nil
		default:
			if gap := t.cutoff() - rounds.first; n.SubsetRows() > 0 && rounds.slow > 0 && n.Objective-rounds.first < worthLabelling*gap {
				n.Master, n.uncutAbove = n.WithoutSubsetRows(), gap/3
			}
			n.provisional = false
		}
	}
}

// canWait reports whether a node is far less urgent than another. One that may be listed goes on, as
// that would otherwise take its proof all over again.
func (t *Tree) canWait(n *node) bool {
	gap, ahead := t.cutoff()-n.bound, n.bound-t.next().bound
	return !n.listed && t.Found() && ahead > max(0, gap/2) && t.tooWide(n, gap)
}

// cutRounds follows a node's objective from one round of cuts to the next.
type cutRounds struct {
	count, slow int
	first, last float64
	// work is that of all pricing up to the last round, and firstWork that of the first.
	work, firstWork int
}

// record judges a round, of which more is asked if it took more work than the first.
func (c *cutRounds) record(n *node, cutoff float64, work int) {
	spent := work - c.work
	pace := slowLabelled * max(1, 2*float64(spent)/float64(1+c.firstWork))
	if n.listed {
		pace = slowListed
	}
	c.count, c.work = c.count+1, work
	if c.count == 1 {
		c.first, c.firstWork = n.Objective, spent
	} else if gap := min(cutoff-c.last, math.Abs(n.Objective)); n.Objective-c.last < min(pace, 0.25)*gap || n.Objective <= c.last {
		c.slow++
	}
	c.last = n.Objective
}

// paying reports whether another round is worth while. The root of a list gets a second chance.
func (c *cutRounds) paying(n *node) bool {
	return c.slow == 0 || (c.slow == 1 && n.depth == 0 && n.listed)
}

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

func (t *Tree) work() int {
	if t.graph == nil {
		return 0
	}
	return t.graph.Work
}
