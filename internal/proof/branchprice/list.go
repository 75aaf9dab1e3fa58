package branchprice

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/proof/lp"
	"github.com/vrpfss/vrpfss/internal/proof/master"
	"github.com/vrpfss/vrpfss/internal/proof/pricing"
)

// Listing is given up at so many routes, or once it has taken a share of the work of pricing so far,
// or the least that is worth trying: about half a second's. The narrower the gap, the likelier it is to
// succeed, and the greater the share, which is one at evenGap of the cost.
const (
	listRoutes                     = 200_000
	leastListWork                  = 100_000_000
	leastShare, mostShare, evenGap = 0.2, 2, 0.007
)

// certificate is duals, with the bound that they prove.
type certificate struct {
	master.Prices
	least []float64 // by kind: no route has less value
	bound float64
}

// valueCutoff returns the value from which a route is in no plan below the cutoff.
func (c certificate) valueCutoff(kind int, cutoff float64) float64 {
	return cutoff - c.bound + min(0, c.least[kind])
}

// shorten drops the listed routes that are in no plan better than the incumbent.
func (t *Tree) shorten(n *node, proof certificate) {
	n.list = slices.DeleteFunc(n.list, func(r *pricing.Route) bool {
		valueCutoff := proof.valueCutoff(r.Kind.Index, t.cutoff())
		return proof.Value(r, valueCutoff) >= valueCutoff
	})
	n.Prune(t.cutoff()-proof.bound, false)
}

// attempt is a try at listing.
type attempt struct {
	gap  float64
	work int
}

func (t *Tree) listWork(gap float64) int {
	share := min(max(evenGap*math.Abs(t.Cost)/max(gap, t.tolerance()), leastShare), mostShare)
	return max(int(share*float64(t.graph.Work-t.listing)), leastListWork)
}

// tooWide reports whether listing is not worth another try at a gap.
func (t *Tree) tooWide(n *node, gap float64) bool {
	if last := n.failed; last.work > 0 {
		return gap >= 0.6*last.gap && (gap >= last.gap || t.listWork(gap) < 3*last.work)
	}
	return math.IsInf(gap, 1)
}

// list returns the routes that can be in a plan below a cutoff, within some work for each kind. The error is
// the context's, or [pricing.ErrTooLarge].
func (t *Tree) list(ctx context.Context, proof certificate, cutoff float64, work int) (list []*pricing.Route, _ error) {
	const bytesPerRoute = 400
	before := t.graph.Work
	defer func() { t.listing += t.graph.Work - before }()
	for kind, p := range t.pricers {
		routes, err := p.List(ctx, proof.Duals, proof.valueCutoff(kind, cutoff), work)
		if err != nil {
			return nil, err
		}
		if list = append(list, routes...); int64(len(list)) > min(listRoutes, t.Bytes/2/bytesPerRoute) {
			return nil, pricing.ErrTooLarge
		}
	}
	return list, nil
}

// tryToList lists a node's routes, if there are few enough. As that depends on the
// gap, it first looks for a better plan now and then.
func (t *Tree) tryToList(ctx context.Context, n *node, proof certificate, round int) error {
	if t.archive.due() || (t.Nodes == 0 && round%3 == 2) {
		hoped := certificate{proof.Prices, proof.Cutoffs, n.Objective} // as if no route were missing
		if err := t.Choose(ctx, t.archive.take(hoped, t.cutoff()), heuristicNodes); err != nil {
			return err
		}
	}
	gap := t.cutoff() - proof.bound
	if t.closed(n) || t.tooWide(n, gap) {
		return nil
	}
	budget := t.listWork(gap)
	list, err := t.list(ctx, proof, t.cutoff(), budget)
	if errors.Is(err, pricing.ErrTooLarge) {
		n.failed = attempt{gap, budget}
		return nil
	} else if err != nil {
		return err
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
