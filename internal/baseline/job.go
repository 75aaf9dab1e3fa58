package baseline

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/plan"
	"github.com/vrpfss/vrpfss/internal/run"
	"github.com/vrpfss/vrpfss/internal/search"
	"github.com/vrpfss/vrpfss/internal/stops"
)

const (
	// grace is how long a stopped solve may go on, to give its routes some fuel.
	// Until they have it there is no plan at all.
	grace = 40 * time.Millisecond
	// maxRepairSteps bounds the last and longest attempt at a repair.
	maxRepairSteps = 100_000
)

// Job is one solve by one of the package's methods.
type Job struct {
	*run.Run

	// ctx ends with the solve, and late a moment after it.
	ctx, late context.Context
	atlas     *stops.Atlas
	legs      *legs

	steps   int
	stopped vrpfss.StopReason
}

// Begin is [run.Begin] for a job. Unless there is an error, call stop when done.
func Begin(ctx context.Context, p *vrpfss.Problem, opts vrpfss.Options) (_ *Job, stop func(), _ error) {
	ctx, r, end, err := run.Begin(ctx, p, opts)
	if err != nil {
		return nil, nil, err
	}
	late, cancel := context.WithCancel(context.WithoutCancel(ctx))
	release := context.AfterFunc(ctx, func() { time.AfterFunc(grace, cancel) })
	j := &Job{Run: r, ctx: ctx, late: late, atlas: stops.NewAtlas(r.Net), legs: newLegs(r.Net), stopped: vrpfss.Finished}
	return j, func() { release(); cancel(); end() }, nil
}

// Finish returns the plan that drives the paths, and reports it as progress.
func (j *Job) Finish(paths []network.Path) (*vrpfss.Solution, error) {
	s, err := plan.FinishWith(j.ctx, j.atlas, paths)
	j.Report(vrpfss.Progress{Iterations: j.steps, Cost: s.Cost, Unserved: j.missing(paths)})
	s.Run = j.End(run.Stopped(j.ctx, j.stopped), j.steps)
	return s, err
}

// refueller returns a path for each order, with no nodes where it finds no way.
type refueller func(orders []network.Path) []network.Path

// complete refuels the orders. If that leaves work undone it has the search
// repair the plan, with as few steps as will do, and refuels the result.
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

// repair returns valid paths that keep what they can of the draft.
func (j *Job) repair(draft []network.Path) []network.Path {
	for steps := 1; steps <= maxRepairSteps; steps *= 10 {
		opts := vrpfss.Options{Iterations: steps, Seed: j.Seed, Workers: j.Workers, Start: j.outline(draft)}
		draft, _ = search.Solve(j.ctx, &run.Run{Options: opts, Net: j.Net, Began: time.Now()}, j.atlas)
		if j.done(draft) || j.ctx.Err() != nil {
			break
		}
		if s, _ := plan.FinishWith(j.ctx, j.atlas, draft); s.Status == vrpfss.Infeasible && steps >= 1000 {
			break
		}
	}
	return draft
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

// done reports whether the paths serve every required customer, and use every
// vehicle that must be used.
func (j *Job) done(paths []network.Path) bool {
	used := make([]int, len(j.Net.Kinds))
	for _, p := range paths {
		used[p.Kind.Index]++
	}
	idle := func(k network.Kind) bool { return k.MustUse && used[k.Index] < k.Fleet }
	return j.missing(paths) == 0 && !slices.ContainsFunc(j.Net.Kinds, idle)
}

// missing counts the required customers that are on no path.
func (j *Job) missing(paths []network.Path) (count int) {
	for _, c := range j.absent(paths) {
		if math.IsInf(j.Net.SkipCost(c), 1) {
			count++
		}
	}
	return count
}

// absent returns the customers that are on no path.
func (j *Job) absent(paths []network.Path) []node {
	served := make([]bool, j.Net.Len)
	for _, p := range paths {
		for _, v := range p.Nodes {
			served[v] = true
		}
	}
	return slices.DeleteFunc(network.Range(j.Net.FirstCustomer, j.Net.FirstStation), func(c node) bool { return served[c] })
}

// orElse returns the paths, with the fallback's in place of those that have no nodes.
func orElse(paths, fallback []network.Path) []network.Path {
	paths = slices.Clone(paths)
	for i := range paths {
		if paths[i].Nodes == nil {
			paths[i] = fallback[i]
		}
	}
	return paths
}

// cheaper returns the better of two paths, either of which may have no nodes.
func cheaper(a, b network.Path) network.Path {
	if a.Nodes == nil || (b.Nodes != nil && b.Cost < a.Cost-1e-9*math.Abs(a.Cost)) {
		return b
	}
	return a
}
