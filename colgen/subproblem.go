package colgen

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/plan"
	"github.com/vrpfss/vrpfss/internal/proof/branchprice"
	"github.com/vrpfss/vrpfss/internal/proof/pricing"
)

// subproblem finds routes for one kind of vehicle.
type subproblem struct {
	net      *network.Network
	kind     *network.Kind
	labels   *pricing.Pricer
	labeller *label.Labeller
	// spare is all that labelling has found. An iteration takes one route, and the
	// others may serve a later one.
	spare branchprice.Archive
}

type answer struct {
	route *pricing.Route // or nil
	// least is a bound on a route's cost less its customers' duals, or −Inf.
	least       float64
	byHeuristic bool
}

// pricerError is the failure of a caller's pricer, which ends the solve.
type pricerError struct{ error }

// solve looks for a route whose reduced cost is below −epsilon.
func (s *subproblem) solve(ctx context.Context, t Thesis, d Duals, epsilon float64) (answer, error) {
	duals, cutoff, a := pricing.NewDuals(d.Customers), d.Fleet-epsilon, answer{least: math.Inf(-1)}
	consider := func(routes ...*pricing.Route) bool {
		for _, r := range routes {
			if value := duals.Value(r, cutoff); value < cutoff {
				a.route, cutoff = r, value
			}
		}
		return a.route != nil
	}
	if t.Heuristic {
		valid := s.labeller.Valid(ctx, []label.Itinerary{{Kind: s.kind, Nodes: byDuals(s.net, s.kind, d.Customers)}})
		if len(valid) > 0 && consider(pricing.NewRoute(s.net, valid[0])) {
			a.byHeuristic = true
			return a, nil
		}
	}
	if t.Pricer != nil {
		routes, err := s.ask(ctx, t.Pricer, d, &a.least)
		consider(routes...)
		return a, err
	}
	if consider(s.spare.Routes...) {
		return a, nil
	}
	for _, effort := range []pricing.Effort{pricing.Heuristic, pricing.Prove} {
		res, err := s.labels.Price(ctx, duals, cutoff, effort)
		s.spare.Add(res.Routes...)
		a.least = res.Bound
		if consider(res.Routes...) || err != nil {
			return a, err
		}
	}
	return a, nil
}

// ask returns a caller's pricer's route, if it has one, and sets its bound.
func (s *subproblem) ask(ctx context.Context, pricer Pricer, d Duals, least *float64) ([]*pricing.Route, error) {
	d.Customers = slices.Clone(d.Customers)
	c, err := pricer.Price(ctx, s.net.Problem, d)
	switch {
	case err != nil && ctx.Err() != nil:
		return nil, ctx.Err()
	case err != nil:
		return nil, pricerError{fmt.Errorf("pricing a route for %q: %w", s.kind.ID, err)}
	case c.Bound != nil && !math.IsNaN(*c.Bound):
		*least = *c.Bound + d.Fleet
	}
	if c.Route == nil {
		return nil, nil
	}
	route := vrpfss.Route{Vehicle: s.kind.ID, Stops: c.Route.Stops}
	paths := s.labeller.Valid(ctx, plan.Salvage(s.net, &vrpfss.Solution{Routes: []vrpfss.Route{route}}))
	if len(paths) == 0 || len(paths[0].Nodes) != len(route.Stops) {
		return nil, pricerError{fmt.Errorf("%w: %q cannot drive the pricer's route through %q", vrpfss.ErrInvalidPlan, s.kind.ID, route.Customers())}
	}
	return []*pricing.Route{pricing.NewRoute(s.net, paths[0])}, nil
}

// refuel returns a cheap route through the sites, or nil if it finds none.
func (s *subproblem) refuel(ctx context.Context, sites []network.Node) *pricing.Route {
	if !s.net.Holds(s.kind, sites) {
		return nil
	}
	if it := s.labeller.QuickItinerary(ctx, s.kind, sites); it.Found() {
		return pricing.NewRoute(s.net, it)
	}
	return nil
}
