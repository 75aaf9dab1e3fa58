// Package replan cuts a plan at a moment, and returns the problem that is left: each truck where it
// is, with its fuel, its goods and its driver's clocks.
//
// Change that problem as the news requires, and solve it from the rest of the plan:
//
//	left, err := replan.At(problem, plan, now)
//	left.Problem.Customers = append(left.Problem.Customers, order)
//	plan, err = heuristics.Search{MoveCost: 50}.Solve(ctx, left.Problem, vrpfss.Options{Start: left.Plan})
package replan

import (
	"fmt"
	"math"

	"github.com/vrpfss/vrpfss"
)

// Remainder is what is left of a problem and its plan.
type Remainder struct {
	// Problem has the customers that are still to be served, and times that count as before. Its lists
	// are its own, but what their entries point to may be the old problem's too.
	Problem *vrpfss.Problem
	// Plan is the rest of the old plan, which is valid for Problem. It costs what is still to pay.
	Plan *vrpfss.Solution
	// Vehicles holds, for each of the old plan's routes, the ID of the vehicle in Problem that drives it.
	Vehicles []string
}

// At returns what is left at a time, if the plan has been followed until then. [vrpfss.Problem.Time]
// gives that of a date.
//
// Each route's vehicle becomes a kind of its own. One that has left is [vrpfss.Vehicle.UnderWay] from a new
// depot, and has to finish. It first completes the stop that it is at, and any break or rest that would be
// lost, so its shift may open later than now. One that is home again, or can no longer leave, stays in the
// fleet with a MaxCustomers of zero. Limits count what has been used, but for StationOncePerRoute.
//
// Since the plan was made, the problem may have gained customers, and prices may have changed. If the plan
// is not valid otherwise, the error is that of [vrpfss.Check].
func At(p *vrpfss.Problem, plan *vrpfss.Solution, now float64) (*Remainder, error) {
	if !(math.Abs(now) <= vrpfss.MaxMagnitude) {
		return nil, fmt.Errorf("%w: %w", vrpfss.ErrInvalidOptions, vrpfss.Faults{{Path: "now", Message: fmt.Sprintf("%g is not a usable time", now)}})
	}
	if p != nil && plan != nil {
		plan = &vrpfss.Solution{Routes: plan.Routes, Unserved: unserved(p, plan), Stranded: plan.Stranded}
	}
	plan, err := vrpfss.Check(p, plan)
	if err != nil {
		return nil, err
	}

	b := newBuilder(p, now)
	left, rest := new(Remainder), &vrpfss.Solution{Unserved: plan.Unserved}
	for _, r := range plan.Routes {
		id, stops := b.addRoute(r)
		if left.Vehicles = append(left.Vehicles, id); stops != nil {
			rest.Routes = append(rest.Routes, vrpfss.Route{Vehicle: id, Stops: stops})
		}
	}
	left.Problem = b.problem()
	if left.Plan, err = vrpfss.Check(left.Problem, rest); err != nil {
		return nil, fmt.Errorf("replan: in what is left: %w", err)
	}
	return left, nil
}

// unserved lists the customers that are on none of a plan's routes, with the reasons that it gives.
func unserved(p *vrpfss.Problem, plan *vrpfss.Solution) (list []vrpfss.Unserved) {
	served, given := make(map[string]bool), make(map[string]vrpfss.Unserved)
	for _, r := range plan.Routes {
		for _, id := range r.Customers() {
			served[id] = true
		}
	}
	for _, u := range plan.Unserved {
		given[u.ID] = u
	}
	for _, c := range p.Customers {
		if u, listed := given[c.ID]; listed && !served[c.ID] {
			list = append(list, u)
		} else if !served[c.ID] {
			list = append(list, vrpfss.Unserved{ID: c.ID, Cause: vrpfss.NotPlanned, Reason: "it is newer than the plan"})
		}
	}
	return list
}
