package thesis

import (
	"context"
	"slices"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/plan"
	"github.com/vrpfss/vrpfss/internal/run"
	"github.com/vrpfss/vrpfss/internal/search"
)

// The steps in the last attempt at a repair, and in the last if no plan can be complete.
const (
	maxRepairSteps      = 100_000
	hopelessRepairSteps = 1000
)

// refueller returns a path for each order, with no nodes where it finds no way.
type refueller func(orders []network.Path) []network.Path

// complete refuels the orders. If that leaves work undone it has the search
// repair the plan, and refuels the result.
func (j *Job) complete(orders []network.Path, refuel refueller) []network.Path {
	var overloaded []network.Path
	orders = slices.DeleteFunc(slices.Clone(orders), func(o network.Path) bool {
		fits := o.Kind.Fits(j.Net.Load(o.Nodes))
		if !fits {
			overloaded = append(overloaded, o)
		}
		return !fits
	})
	paths := refuel(orders)
	draft := slices.Concat(orElse(paths, orders), overloaded)
	paths = slices.DeleteFunc(paths, func(p network.Path) bool { return p.Nodes == nil })
	if (len(paths) == len(draft) && j.done(paths)) || j.ctx.Err() != nil {
		return paths
	}
	repaired := j.repair(draft)
	if j.missing(repaired) > j.missing(paths) {
		return paths
	}
	return orElse(refuel(repaired), repaired)
}

// repair returns valid paths that keep what they can of the draft, after as few
// steps of the search as will complete them.
func (j *Job) repair(draft []network.Path) []network.Path {
	paths := search.Construct(j.ctx, j.atlas, j.outline(draft), j.Seed)
	for steps := 10; steps <= maxRepairSteps && !j.done(paths) && j.ctx.Err() == nil; steps *= 10 {
		if steps > hopelessRepairSteps {
			if s, _ := plan.FinishWith(j.ctx, j.atlas, paths); s.Status == vrpfss.Infeasible {
				break
			}
		}
		// Unchecked, the search would spend what is left on refuelling exactly.
		ctx, stop := j.part(0.4)
		found := j.search(ctx, vrpfss.Options{Iterations: steps, Start: j.outline(paths)})
		if stop(); j.missing(found) <= j.missing(paths) {
			paths = found
		}
	}
	return paths
}

func (j *Job) search(ctx context.Context, opts vrpfss.Options) []network.Path {
	opts.Seed, opts.Workers = j.Seed, j.Workers
	paths, _ := search.Solve(ctx, &run.Run{Options: opts, Net: j.Net, Began: time.Now()}, j.atlas)
	return paths
}

// outline returns the paths as a starting plan. They need not be valid.
func (j *Job) outline(paths []network.Path) *vrpfss.Solution {
	s := &vrpfss.Solution{Routes: make([]vrpfss.Route, len(paths))}
	for i, p := range paths {
		s.Routes[i].Vehicle = p.Kind.ID
		for _, v := range p.Nodes {
			if v != network.Nowhere {
				place := j.Net.Place(v)
				s.Routes[i].Stops = append(s.Routes[i].Stops, vrpfss.Stop{Type: place.Type, ID: place.ID})
			}
		}
	}
	return s
}
