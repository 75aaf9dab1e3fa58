package heuristics

import (
	"context"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/search"
	"github.com/vrpfss/vrpfss/internal/thesis"
)

// RouteFirst plans as commercial fuel optimisers do: the shortest routes first,
// and then the cheapest way to refuel each, in the cheaper of its two directions.
// It models every field of a problem.
//
// The routes are the starting plan's, if there is one. If not, they come from
// [Search] with no limit on range and with fuel at the median price, in three
// fifths of the time limit. The iterations are that search's.
//
// A route may turn out to have no stations within reach, or to be late once it
// stops at them, and a starting plan may leave customers out. [Search] then
// repairs the plan in no iterations, or ten, or a hundred, and so on until it is
// complete, so that the routes stay as blind to prices as they can.
//
// If it is stopped before it has refuelled its routes, which takes a while among
// thousands of stations, it returns the plan that Search would have begun with.
type RouteFirst struct{}

var _ vrpfss.Solver = RouteFirst{}

// Solve implements [vrpfss.Solver].
func (RouteFirst) Solve(ctx context.Context, p *vrpfss.Problem, opts vrpfss.Options) (*vrpfss.Solution, error) {
	job, stop, err := thesis.Begin(ctx, p, opts, network.Support{Solver: "route-first", Features: search.Features()})
	if err != nil {
		return nil, err
	}
	defer stop()
	return job.Finish(job.Exact(job.Orders(opts.Iterations, 0.6)))
}
