package heuristics

import (
	"context"
	"fmt"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/plan"
	"github.com/vrpfss/vrpfss/internal/run"
	"github.com/vrpfss/vrpfss/internal/search"
)

// Search is the default solver. It chooses routes and stations together, by
// simulated annealing, and models every field of a problem.
//
// It paces itself to the limit that it is given, so a time limit does a little
// better than cancelling a longer run at the same moment. With an iteration limit it
// paces itself by that alone. An iteration removes some ten customers and puts
// them back, and the limit counts those of all workers. On a small problem it
// returns early once it has long stopped improving.
//
// A starting plan is repaired where it breaks a rule, and a valid one is never
// made worse. Routes come back refuelled as by package refuel, unless time runs out first.
type Search struct {
	// MoveCost is the price of serving a customer with another vehicle than in the starting plan, so
	// that a small change to the problem makes a small change to the plan. The search adds it to the
	// cost that it lowers, and that [vrpfss.Progress] shows. It is no part of the plan's Cost.
	//
	// With a price, the vehicles that keep a route come first in the plan, in the order of the start.
	MoveCost float64
}

var _ vrpfss.Solver = Search{}

// Solve implements [vrpfss.Solver].
func (s Search) Solve(ctx context.Context, p *vrpfss.Problem, opts vrpfss.Options) (*vrpfss.Solution, error) {
	if !(s.MoveCost >= 0 && s.MoveCost <= vrpfss.MaxMagnitude) {
		return nil, fmt.Errorf("%w: %w", vrpfss.ErrInvalidOptions,
			vrpfss.Faults{{Path: "MoveCost", Message: fmt.Sprintf("%g is outside 0 to %g", s.MoveCost, vrpfss.MaxMagnitude)}})
	}
	ctx, r, stop, err := run.Begin(ctx, p, opts, network.Support{Solver: "the search", Features: search.Features()})
	if err != nil {
		return nil, err
	}
	defer stop()
	stations := label.NewStationIndex(r.Net)
	t := plan.Track(r, stations)
	found := search.Solve(ctx, stations, search.Options{
		Start: t.Salvaged(), Steps: r.Iterations, Seed: r.Seed, Workers: r.Workers, Progress: r.Reporter(), Tracker: t, MoveCost: s.MoveCost,
	})
	solution, err := plan.Finish(ctx, stations, found.Routes, nil)
	t.End(solution, found.Stopped, found.Steps)
	return solution, err
}
