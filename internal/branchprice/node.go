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
	// Listing is given up at so many routes, or once a sweep has a share of the
	// labels that pricing has had so far, within bounds.
	listRoutes                      = 200_000
	listShare                       = 8
	leastListLabels, mostListLabels = 40_000, 600_000
	// A round of cuts is slow if it closes less than this part of the gap. More is
	// asked where each subset row makes labelling dearer.
	slowListed, slowLabelled = 0.02, 0.06
)

// solve raises a node's bound, and returns its children. There are none if the
// node is closed, or cannot be decided.
func (t *Tree) solve(ctx context.Context, n *node) ([]*node, error) {
	n.provisional = true
	for round, slow, before := 0, 0, math.Inf(-1); ; round++ {
		proof, err := t.relax(ctx, n)
		proved := !math.IsInf(proof.bound, -1)
		if err != nil || t.closed(n) || (!n.Fractional() && (proved || !n.provisional)) {
			return nil, err
		}
		pace, patience := slowLabelled, 1
		if n.listed {
			pace = slowListed
		}
		if n.depth == 0 {
			patience = 2
		}
		if gap := min(t.cutoff()-before, math.Abs(n.Objective)); n.Objective-before < pace*gap || n.Objective <= before {
			slow++
		}
		before = n.Objective

		if n.listed {
			t.shorten(n, proof)
		} else if err := t.tryToList(ctx, n, proof, round); err != nil {
			return nil, err
		} else if n.listed {
			slow, before, n.depth, n.provisional = 0, math.Inf(-1), 0, true
			continue
		}
		if t.closed(n) {
			return nil, nil
		}
		if cuts := t.cuts(n); len(cuts) > 0 && n.provisional && slow < patience {
			n.Prune(math.Inf(1), true)
			n.Require(cuts...)
			continue
		}
		if proved || !n.provisional {
			return t.branch(ctx, n)
		}
		n.provisional = false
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

// attempt is a try at listing.
type attempt struct {
	gap    float64
	labels int
}

func (t *Tree) listLabels() int {
	return min(max((t.graph.Labels-t.listing)/listShare, leastListLabels), mostListLabels)
}

// tooWide reports whether listing is not worth another try at a gap.
func (t *Tree) tooWide(n *node, gap float64) bool {
	if last := n.failed; last.labels > 0 {
		return gap >= 0.6*last.gap && (gap >= last.gap || t.listLabels() < 3*last.labels)
	}
	return math.IsInf(gap, 1)
}

// tryToList lists a node's routes, if there are few enough. As that depends on the
// gap, it first looks for a better plan now and then.
func (t *Tree) tryToList(ctx context.Context, n *node, proof certificate, round int) error {
	if t.archive.due() || (t.Nodes == 0 && round%3 == 2) {
		hoped := certificate{proof.Prices, proof.Ceilings, n.Objective} // as if no route were missing
		if err := t.Choose(ctx, t.archive.take(hoped, t.cutoff()), heuristicNodes); err != nil {
			return err
		}
	}
	gap := t.cutoff() - proof.bound
	if t.closed(n) || t.tooWide(n, gap) {
		return nil
	}
	const bytesPerRoute = 400
	var list []*pricing.Route
	budget, before := t.listLabels(), t.graph.Labels
	defer func() { t.listing += t.graph.Labels - before }()
	for kind, p := range t.pricers {
		routes, err := p.List(ctx, proof.Duals, proof.ceiling(kind, t.cutoff()), budget)
		if list = append(list, routes...); errors.Is(err, pricing.ErrTooLarge) || int64(len(list)) > min(listRoutes, t.Bytes/2/bytesPerRoute) {
			n.failed = attempt{gap, budget}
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
