package thesis

import (
	"slices"

	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/plan"
	"github.com/vrpfss/vrpfss/internal/search"
)

// The steps in the last attempt at a repair, and in the last if no plan can be complete.
const (
	maxRepairSteps      = 100_000
	hopelessRepairSteps = 1000
)

// refueller returns a route for each order, with no nodes where it finds no way.
type refueller func(orders []label.Itinerary) []label.Itinerary

// complete refuels the orders. If that leaves work undone it has the search
// repair the plan, and refuels the result.
func (j *Job) complete(orders []label.Itinerary, refuel refueller) []label.Itinerary {
	defer j.Phase("refuelling")()
	var overloaded []label.Itinerary
	orders = slices.DeleteFunc(slices.Clone(orders), func(o label.Itinerary) bool {
		fits := j.Net.Fits(o.Kind, o.Nodes)
		if !fits {
			overloaded = append(overloaded, o)
		}
		return !fits
	})
	routes := refuel(orders)
	draft := slices.Concat(orElse(routes, orders), overloaded)
	routes = slices.DeleteFunc(routes, func(p label.Itinerary) bool { return p.Nodes == nil })
	if (len(routes) == len(draft) && j.done(routes)) || j.ctx.Err() != nil {
		j.Repaired(j.ctx, routes)
		return routes
	}
	repaired := j.repair(draft)
	if j.missing(repaired) > j.missing(routes) {
		return routes
	}
	return orElse(refuel(repaired), repaired)
}

// repair returns valid routes that keep what they can of the draft, after as few
// steps of the search as will complete them.
func (j *Job) repair(draft []label.Itinerary) []label.Itinerary {
	routes := search.Construct(j.ctx, j.stations, search.Options{Start: draft, Seed: j.Seed, Tracker: j.Tracker})
	for steps := 10; steps <= maxRepairSteps && !j.done(routes) && j.ctx.Err() == nil; steps *= 10 {
		if steps > hopelessRepairSteps {
			if s, _ := plan.Finish(j.ctx, j.stations, routes, nil); plan.Hopeless(s) {
				break
			}
		}
		// Unchecked, the search would spend what is left on refuelling exactly.
		ctx, stop := j.part(0.4)
		found := search.Solve(ctx, j.stations, search.Options{Start: routes, Steps: steps, Seed: j.Seed, Workers: j.Workers}).Routes
		stop()
		if j.missing(found) <= j.missing(routes) {
			routes = found
		}
	}
	return routes
}
