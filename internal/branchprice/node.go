package branchprice

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/lp"
	"github.com/vrpfss/vrpfss/internal/master"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/pricing"
)

const (
	// maxListedCuts is the most subset rows in a master whose routes are listed.
	maxListedCuts = 200
	cutsPerRound  = 30
	// heavyLabels is the size of a sweep from which it gets no more subset rows.
	heavyLabels = 300_000
	// listLabels and listRoutes are where listing is given up.
	listLabels, listRoutes = 600_000, 200_000
	// A round of cuts is slow if it closes less than this part of the gap.
	slowRound = 0.02
)

// solve raises a node's bound, and returns its children. There are none if the
// node is closed, or cannot be decided.
func (t *Tree) solve(ctx context.Context, n *node) ([]*node, error) {
	for round, slow, before := 0, 0, math.Inf(-1); ; round++ {
		proof, err := t.relax(ctx, n)
		if err != nil || t.closed(n) || !n.Fractional() {
			return nil, err
		}
		if gap := min(t.cutoff()-before, math.Abs(n.bound)); n.bound-before < slowRound*gap || n.bound <= before {
			slow++
		}
		before = n.bound

		if n.listed {
			t.shorten(n, proof)
		} else if err := t.tryToList(ctx, n, proof, round); err != nil {
			return nil, err
		} else if n.listed {
			slow, before, n.depth = 0, math.Inf(-1), 0
			continue
		}
		if t.closed(n) {
			return nil, nil
		}
		if cuts := t.cuts(n); len(cuts) > 0 && (slow < 1 || (slow < 3 && n.depth == 0)) {
			n.Prune(math.Inf(1), true)
			n.Require(cuts...)
			continue
		}
		return t.branch(ctx, n)
	}
}

// cuts returns those that are worth their weight in pricing.
func (t *Tree) cuts(n *node) []master.Constraint {
	cuts, room := n.CapacityCuts(), maxListedCuts
	if !n.listed {
		room = pricing.MaxCuts
		if slices.ContainsFunc(t.pricers, func(p *pricing.Pricer) bool { return p.Peak > heavyLabels }) {
			return cuts
		}
	}
	return append(cuts, n.SubsetRowCuts(n.listed, min(cutsPerRound, room-n.SubsetRows()))...)
}

// certificate is duals, with the bound that they prove.
type certificate struct {
	master.Prices
	least []float64 // by kind: no route has less value
	bound float64
}

// ceiling returns the value from which a route is in no plan below the cutoff.
func (c certificate) ceiling(kind int, cutoff float64) float64 {
	return cutoff - c.bound + min(0, c.least[kind])
}

// shorten drops the listed routes that are in no plan better than the incumbent.
func (t *Tree) shorten(n *node, proof certificate) {
	n.list = slices.DeleteFunc(n.list, func(r *pricing.Route) bool {
		ceiling := proof.ceiling(r.Kind.Index, t.cutoff())
		return proof.Value(r, ceiling) >= ceiling
	})
	n.Prune(t.cutoff()-proof.bound, false)
}

// tryToList lists a node's routes, if there are few enough. As that depends on the
// gap, it first looks for a better plan now and then.
func (t *Tree) tryToList(ctx context.Context, n *node, proof certificate, round int) error {
	if t.archive.due() || (t.Nodes == 0 && round%3 == 2) {
		if err := t.Choose(ctx, t.archive.take(proof, t.cutoff()), heuristicNodes); err != nil {
			return err
		}
	}
	gap := t.cutoff() - proof.bound
	if t.closed(n) || gap >= 0.7*n.tooWide {
		return nil
	}
	const bytesPerRoute = 400
	var list []*pricing.Route
	for kind, p := range t.pricers {
		routes, err := p.List(ctx, proof.Duals, proof.ceiling(kind, t.cutoff()), listLabels)
		if list = append(list, routes...); errors.Is(err, pricing.ErrTooLarge) || int64(len(list)) > min(listRoutes, t.Bytes/2/bytesPerRoute) {
			n.tooWide = gap
			return nil
		} else if err != nil {
			return err
		}
	}

	// The list has one route for each set of customers, which may break a branch on
	// an edge. So the branches go: a plan from outside the node is as welcome.
	old := n.Master
	old.Prune(math.Inf(1), true)
	n.Master, n.list, n.listed = master.New(t.net, lp.Exactly, old.Penalty()), list, true
	for _, c := range old.Constraints {
		if !c.Branch {
			n.Require(c.Unforgetting())
		}
	}
	return nil
}

// Round offers the routes that a master's solution mostly uses.
func (in *Incumbent) Round(m *master.Master) {
	var paths []network.Path
	for _, s := range m.Support() {
		if s.Value > 0.5 {
			paths = append(paths, s.Path)
		}
	}
	in.Offer(paths)
}
