package colgen

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/plan"
	"github.com/vrpfss/vrpfss/internal/proof/pricing"
)

// Pricer solves the subproblem of column generation: it looks for a route of
// negative reduced cost. When the context ends it returns what it has, with a nil
// error.
type Pricer interface {
	Price(ctx context.Context, p *vrpfss.Problem, d Duals) (Column, error)
}

// Duals sets a subproblem. A route's reduced cost is its cost, less the duals of
// its customers, less that of its fleet.
type Duals struct {
	// VehicleIndex is the place in Problem.Vehicles of the kind that drives the route.
	VehicleIndex int
	// Customers has one for each of the problem's customers.
	Customers []float64
	Fleet     float64
}

// Column is the answer to a subproblem.
type Column struct {
	// Route is nil if none with a negative reduced cost was found. [Thesis] reads
	// only its stops, and works out the amounts and the cost anew.
	Route       *vrpfss.Route
	ReducedCost float64
	// Bound, if not nil, is proved: no route has a lower reduced cost.
	Bound *float64
}

// Validate returns an error that matches [vrpfss.ErrInvalidOptions] unless the
// duals fit the problem.
func (d Duals) Validate(p *vrpfss.Problem) error {
	var faults vrpfss.Faults
	unfit := func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) }
	if d.VehicleIndex < 0 || d.VehicleIndex >= len(p.Vehicles) {
		faults = append(faults, vrpfss.Fault{Path: "VehicleIndex", Message: fmt.Sprintf("%d is outside 0 to %d", d.VehicleIndex, len(p.Vehicles)-1)})
	}
	if len(d.Customers) != len(p.Customers) {
		faults = append(faults, vrpfss.Fault{Path: "Customers", Message: fmt.Sprintf("%d duals for %d customers", len(d.Customers), len(p.Customers))})
	}
	if i := slices.IndexFunc(d.Customers, unfit); i >= 0 {
		faults = append(faults, vrpfss.Fault{Path: fmt.Sprintf("Customers[%d]", i), Message: fmt.Sprintf("%v is not finite", d.Customers[i])})
	}
	if unfit(d.Fleet) {
		faults = append(faults, vrpfss.Fault{Path: "Fleet", Message: fmt.Sprintf("%v is not finite", d.Fleet)})
	}
	if faults != nil {
		return fmt.Errorf("%w: %w", vrpfss.ErrInvalidOptions, faults)
	}
	return nil
}

// Labelling is the [Pricer] that finds the route of least reduced cost by
// labelling. If that takes more than [DefaultMemory], or the problem is too large
// for [Exact], it returns what it has.
type Labelling struct{}

// Price implements [Pricer].
func (Labelling) Price(ctx context.Context, p *vrpfss.Problem, d Duals) (Column, error) {
	if err := p.Validate(); err != nil {
		return Column{}, err
	}
	if err := errors.Join(d.Validate(p), thesisSupport("labelling").Refuse(p)); err != nil {
		return Column{}, err
	}
	if len(p.Customers) == 0 {
		return Column{Bound: vrpfss.Float(0)}, nil
	}
	net, duals, res := network.New(p), pricing.NewDuals(d.Customers), pricing.Result{Bound: math.Inf(-1)}
	if graph, err := pricing.NewGraph(net, DefaultMemory, 1); err == nil {
		// An error says only that the search was cut short, which the bound shows.
		res, _ = graph.Pricer(&net.Kinds[d.VehicleIndex]).Price(ctx, duals, d.Fleet, pricing.Optimise)
	}
	var c Column
	if len(res.Routes) > 0 {
		route := plan.Route(net, res.Routes[0].Itinerary)
		c.Route, c.ReducedCost = &route, duals.Value(res.Routes[0], math.Inf(1))-d.Fleet
	}
	if !math.IsInf(res.Bound, -1) {
		c.Bound = vrpfss.Float(res.Bound - d.Fleet)
	}
	return c, nil
}
