package thesis

import (
	"context"
	"slices"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/plan"
	"github.com/vrpfss/vrpfss/internal/run"
)

// Job is one solve by one of the package's methods.
type Job struct {
	*plan.Tracker

	// ctx ends with the solve, and late a moment after it: until its routes have
	// fuel there is no plan at all.
	ctx, late context.Context
	stations  *label.StationIndex
	labellers []*label.Labeller // by worker
	options   *optionCache

	// spare is a plan to return if the solve is stopped with less to show.
	spare   []label.Itinerary
	steps   int
	stopped vrpfss.StopReason
}

// Begin is [run.Begin] for a job. Unless there is an error, call stop when done.
func Begin(ctx context.Context, p *vrpfss.Problem, opts vrpfss.Options, solver network.Support) (_ *Job, stop func(), _ error) {
	ctx, r, end, err := run.Begin(ctx, p, opts, solver)
	if err != nil {
		return nil, nil, err
	}
	late, cancel := run.WithGrace(ctx)
	stations := label.NewStationIndex(r.Net)
	j := &Job{Tracker: plan.Track(r, stations), ctx: ctx, late: late, stations: stations, options: newOptionCache(r.Net), stopped: vrpfss.Finished}
	j.labellers = j.stations.NewLabellers(r.Workers)
	return j, func() { cancel(); end() }, nil
}

// Finish returns the plan that drives the routes, and reports it as progress.
func (j *Job) Finish(routes []label.Itinerary) (*vrpfss.Solution, error) {
	if j.ctx.Err() != nil && j.missing(j.spare) < j.missing(routes) {
		routes = j.spare
	}
	var explain plan.Explainer
	if j.late.Err() != nil { // there is no time left for a diagnosis
		explain = func(customer node) (vrpfss.Cause, string, bool) {
			if j.Net.Required(customer) {
				return vrpfss.NotPlanned, "the solver was stopped before it refuelled a route to this customer; allow more time", false
			}
			return vrpfss.Skipped, "optional, and on no route when the solver was stopped", false
		}
	}
	j.Show(j.ctx, routes)
	s, err := plan.Finish(j.ctx, j.stations, routes, explain)
	j.Report(vrpfss.Progress{Iterations: j.steps, Cost: s.Cost, Unserved: j.missing(routes)})
	j.End(s, run.Stopped(j.ctx, j.stopped), j.steps)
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

// done reports whether the routes serve every required customer, and use every
// vehicle that must be used.
func (j *Job) done(routes []label.Itinerary) bool {
	for i, unused := range label.Unused(j.Net, routes) {
		if j.Net.Kinds[i].MustUse && unused > 0 {
			return false
		}
	}
	return j.missing(routes) == 0
}

// missing counts the required customers that are on no route.
func (j *Job) missing(routes []label.Itinerary) (count int) {
	for _, c := range label.Unserved(j.Net, routes) {
		if j.Net.Required(c) {
			count++
		}
	}
	return count
}

// orElse returns the routes, with the fallback's in place of those that have no nodes.
func orElse(routes, fallback []label.Itinerary) []label.Itinerary {
	routes = slices.Clone(routes)
	for i := range routes {
		if routes[i].Nodes == nil {
			routes[i] = fallback[i]
		}
	}
	return routes
}
