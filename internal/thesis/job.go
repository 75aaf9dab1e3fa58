package thesis

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/plan"
	"github.com/vrpfss/vrpfss/internal/run"
	"github.com/vrpfss/vrpfss/internal/stops"
)

// grace is how long a stopped solve may go on, to give its routes some fuel.
// Until they have it there is no plan at all.
const grace = 30 * time.Millisecond

// Job is one solve by one of the package's methods.
type Job struct {
	*run.Run

	// ctx ends with the solve, and late a moment after it.
	ctx, late context.Context
	atlas     *stops.Atlas
	legs      *legs

	// spare is a plan to return if the solve is stopped with less to show.
	spare   []network.Path
	steps   int
	stopped vrpfss.StopReason
}

// Begin is [run.Begin] for a job. Unless there is an error, call stop when done.
func Begin(ctx context.Context, p *vrpfss.Problem, opts vrpfss.Options) (_ *Job, stop func(), _ error) {
	ctx, r, end, err := run.Begin(ctx, p, opts)
	if err != nil {
		return nil, nil, err
	}
	late, cancel := plan.WithGrace(ctx, grace)
	j := &Job{Run: r, ctx: ctx, late: late, atlas: stops.NewAtlas(r.Net), legs: newLegs(r.Net), stopped: vrpfss.Finished}
	return j, func() { cancel(); end() }, nil
}

// Finish returns the plan that drives the paths, and reports it as progress.
func (j *Job) Finish(paths []network.Path) (*vrpfss.Solution, error) {
	if j.ctx.Err() != nil && j.missing(j.spare) < j.missing(paths) {
		paths = j.spare
	}
	var s *vrpfss.Solution
	var err error
	if j.late.Err() == nil {
		s, err = plan.FinishWith(j.ctx, j.atlas, paths)
	} else { // there is no time left for a diagnosis
		s, err = plan.Build(j.ctx, j.Net, plan.SendHome(j.late, j.atlas, paths), func(customer node) (vrpfss.Cause, string, bool) {
			if math.IsInf(j.Net.SkipCost(customer), 1) {
				return vrpfss.NotPlanned, "the solver was stopped before it refuelled a route to this customer; allow more time", false
			}
			return vrpfss.Skipped, "optional, and on no route when the solver was stopped", false
		})
	}
	j.Report(vrpfss.Progress{Iterations: j.steps, Cost: s.Cost, Unserved: j.missing(paths)})
	s.Run = j.End(run.Stopped(j.ctx, j.stopped), j.steps)
	return s, err
}

// part returns a context that ends after a share of the time that is left. Its
// stop function notes whether that cut the work short.
func (j *Job) part(share float64) (_ context.Context, stop func()) {
	deadline, ok := j.ctx.Deadline()
	if !ok {
		return j.ctx, func() {}
	}
	ctx, cancel := context.WithTimeout(j.ctx, time.Duration(share*float64(time.Until(deadline))))
	return ctx, func() {
		j.stopped = run.Stopped(ctx, j.stopped)
		cancel()
	}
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
