package heuristics

import (
	"context"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/thesis"
)

// Greedy is Algorithm 1 of the thesis. It drives the shortest routes, and where
// the next customer is out of reach it takes the station with the least weighted
// sum of detour and price on that leg, or on the one before if the bill there is
// lower. It fills the tank, but at the last stop buys only what it needs. Of 65
// pairs of weights, the one that gives the cheapest plan wins.
//
// Where no one stop bridges a leg it makes several. A route that still meets a
// dead end has its stations chosen as [Search] would, and one that cannot be
// driven in either direction is repaired as by [RouteFirst].
//
// The routes are the starting plan's, whose stations are chosen anew even if that
// costs more. With no such plan they come from [Search] with fuel ignored, in half
// of the time limit. The iterations are that search's: at most 50,000 and 200 for
// each customer, which is also what ends a solve that has no limit.
//
// It models depots, open routes, several dimensions of load, consumption that follows the load, and optional
// customers and those tied to vehicles. It refuses the other fleet rules, such as those of time.
type Greedy struct{}

var _ vrpfss.Solver = Greedy{}

// Solve implements [vrpfss.Solver].
func (Greedy) Solve(ctx context.Context, p *vrpfss.Problem, opts vrpfss.Options) (*vrpfss.Solution, error) {
	job, stop, err := beginThesis(ctx, p, opts, "greedy")
	if err != nil {
		return nil, err
	}
	defer stop()
	return job.Finish(greedy(job, opts))
}

// beginThesis starts a solve by either of the thesis's heuristics. Both end by
// themselves, so neither takes the default time limit.
func beginThesis(ctx context.Context, p *vrpfss.Problem, opts vrpfss.Options, method string) (*thesis.Job, func(), error) {
	if opts.Iterations == 0 {
		opts.Iterations = defaultSwaps
	}
	return thesis.Begin(ctx, p, opts, network.Support{Solver: method, Features: []network.Feature{
		network.Core, network.MustUse, network.SeveralDimensions, network.StartBelowReserve, network.StartDepots,
		network.EndDepots, network.OpenRoutes, network.LoadConsumption, network.AllowedVehicles, network.OptionalCustomers,
	}})
}

// greedy returns Algorithm 1's plan, for the options as the caller gave them.
func greedy(job *thesis.Job, given vrpfss.Options) []label.Itinerary {
	steps := min(job.Iterations, 50_000+200*job.Net.Customers())
	if given.Iterations == 0 && job.TimeLimit > 0 {
		steps = 0 // the search paces itself by the clock
	}
	return job.Greedy(job.Orders(steps, 0.5))
}
