package branchprice

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/proof/lp"
	"github.com/vrpfss/vrpfss/internal/proof/master"
	"github.com/vrpfss/vrpfss/internal/proof/pricing"
)

const (
	keptColumns = 1000 // in a node that waits
	maxColumns  = 2000
	// unbroken is the least by which rows count as broken.
	unbroken = 1e-6
)

// relax solves a node's linear relaxation, unless it can close the node sooner.
//
// If rows are still broken at the end, a phase one decides whether they have to
// be. Only if not is the penalty raised.
func (t *Tree) relax(ctx context.Context, n *node) (certificate, error) {
	for range 12 {
		proof, err := t.generate(ctx, n, t.Epsilon(), t.cutoff)
		if err != nil || t.closed(n) || n.Broken < unbroken {
			return proof, err
		}
		trial := &node{Master: n.PhaseOne(), bound: math.Inf(-1), list: n.list, listed: n.listed}
		if _, err := t.generate(ctx, trial, 1e-10, func() float64 { return unbroken }); err != nil {
			return proof, err
		}
		if trial.bound >= unbroken {
			n.bound = math.Inf(1)
			return proof, nil
		}
		for _, s := range trial.Support() {
			if !slices.Contains(n.Routes, s.Route) {
				n.Add(s.Route)
			}
		}
		n.SetPenalty(10 * n.Penalty())
	}
	return certificate{}, lp.ErrStalled
}

// generate adds routes until none has a reduced cost below −epsilon, or the bound
// reaches the cutoff.
func (t *Tree) generate(ctx context.Context, n *node, epsilon float64, cutoff func() float64) (proof certificate, err error) {
	var smoothed []float64
	pruned := math.Inf(-1)
	for thorough := false; ; {
		if t.MaxIterations > 0 && t.Iterations >= t.MaxIterations {
			return proof, ErrIterations
		}
		pivots := n.LP.Pivots
		if err := n.Solve(ctx, epsilon/2); err != nil {
			return proof, err
		}
		t.Iterations++
		t.Round(n.Master)
		if t.Report != nil {
			t.Report()
		}
		// Routes that change nothing were below the cutoff only by rounding.
		idle := smoothed != nil && n.LP.Pivots == pivots
		if idle && thorough {
			return proof, nil
		}
		n.Thin(maxColumns)

		var routes []*pricing.Route
		smoothed = blend(smoothed, n.Duals)
		if !n.listed && !idle {
			if routes, err = t.priceHeuristically(ctx, n, smoothed, epsilon); err != nil {
				return proof, err
			}
		}
		thorough = len(routes) == 0
		if thorough {
			if cuts := n.CapacityCuts(); len(cuts) > 0 && !n.listed && n.Broken < unbroken {
				if n.Objective > pruned+epsilon { // or the same cuts could come and go for ever
					pruned = n.Objective
					n.Prune(math.Inf(1), true)
				}
				n.Require(cuts...)
				smoothed = nil
				continue
			}
			effort, leeway := pricing.Prove, t.leeway(n, cutoff())
			if n.provisional && !n.listed && t.Found() && n.Broken < unbroken && t.tooWide(n, cutoff()-n.Objective) {
				effort = pricing.Restricted
			}
			routes, proof, err = t.price(ctx, n, n.Prices(n.Duals), max(epsilon, leeway), effort)
			n.bound = max(n.bound, proof.bound)
			if err != nil || len(routes) == 0 || n.bound >= cutoff() {
				return proof, err
			}
			// A node that stays open in any case is not worth another proof for so little.
			if leeway > 0 && n.Objective < cutoff() && n.Objective-proof.bound < 2*leeway*t.vehicles && n.Broken < unbroken && n.Fractional() {
				return proof, nil
			}
		}
		n.Add(routes...)
	}
}

// leeway returns the reduced cost that is not worth labelling for. The last routes
// are dear to find, and hardly move the bound: it is enough to come within a tenth
// of the gap, or else above the cutoff.
func (t *Tree) leeway(n *node, cutoff float64) float64 {
	if n.listed || math.IsInf(cutoff, 1) {
		return 0
	}
	gap := cutoff - n.Objective
	return max(gap/10, -gap/2) / t.vehicles
}

// blend moves smoothed duals towards the latest. Early duals swing between
// extremes, and routes made for those are of no use later.
func blend(smoothed, latest []float64) []float64 {
	const inertia = 0.6
	if smoothed == nil {
		return slices.Clone(latest)
	}
	for i, y := range latest {
		smoothed[i] = inertia*smoothed[i] + (1-inertia)*y
	}
	return smoothed
}

// priceHeuristically looks quickly for routes of negative reduced cost: at the smoothed duals,
// and failing that at the true ones.
func (t *Tree) priceHeuristically(ctx context.Context, n *node, smoothed []float64, epsilon float64) ([]*pricing.Route, error) {
	prices := n.Prices(n.Duals)
	routes, _, err := t.price(ctx, n, n.Prices(smoothed), epsilon, pricing.Heuristic)
	useful := slices.ContainsFunc(routes, func(r *pricing.Route) bool {
		valueCutoff := prices.Cutoffs[r.Kind.Index] - epsilon
		return prices.Value(r, valueCutoff) < valueCutoff
	})
	if err != nil || useful || slices.Equal(smoothed, n.Duals) {
		return routes, err
	}
	copy(smoothed, n.Duals)
	routes, _, err = t.price(ctx, n, prices, epsilon, pricing.Heuristic)
	return routes, err
}

// price returns routes of negative reduced cost. The certificate is valid even
// with an error.
func (t *Tree) price(ctx context.Context, n *node, prices master.Prices, epsilon float64, effort pricing.Effort) (
	routes []*pricing.Route, proof certificate, err error,
) {
	proof = certificate{Prices: prices, least: slices.Repeat([]float64{math.Inf(-1)}, len(prices.Cutoffs))}
	if n.listed {
		routes = inspect(n.list, &proof, epsilon)
	}
	for kind := 0; kind < len(t.pricers) && !n.listed && err == nil; kind++ {
		var res pricing.Result
		res, err = t.pricers[kind].Price(ctx, prices.Duals, prices.Cutoffs[kind]-epsilon, effort)
		routes, proof.least[kind] = append(routes, res.Routes...), res.Bound
		t.archive.Add(res.Routes...)
	}
	proof.bound = prices.Bound(proof.least)
	return routes, proof, err
}

// inspect is pricing over a list. It fills in the least values.
func inspect(list []*pricing.Route, proof *certificate, epsilon float64) []*pricing.Route {
	const most = 150
	var found []scored
	copy(proof.least, proof.Cutoffs)
	for _, r := range list {
		valueCutoff, least := proof.Cutoffs[r.Kind.Index], &proof.least[r.Kind.Index]
		value := proof.Value(r, valueCutoff)
		*least = min(*least, value)
		if value < valueCutoff-epsilon {
			found = append(found, scored{r, value - valueCutoff})
		}
	}
	return lowest(found, most)
}

type scored struct {
	route   *pricing.Route
	reduced float64
}

func lowest(found []scored, most int) []*pricing.Route {
	slices.SortFunc(found, func(a, b scored) int { return cmp.Compare(a.reduced, b.reduced) })
	routes := make([]*pricing.Route, min(most, len(found)))
	for i := range routes {
		routes[i] = found[i].route
	}
	return routes
}
