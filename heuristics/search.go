package heuristics

import (
	"context"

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
// made worse. Routes come back exactly refuelled unless time runs out first.
type Search struct{}

var _ vrpfss.Solver = Search{}

// Solve implements [vrpfss.Solver].
func (Search) Solve(ctx context.Context, p *vrpfss.Problem, opts vrpfss.Options) (*vrpfss.Solution, error) {
	ctx, r, stop, err := run.Begin(ctx, p, opts, network.Support{Solver: "the search", Features: search.Features()})
	if err != nil {
		return nil, err
	}
	defer stop()
	stations := label.NewStationIndex(r.Net)
	found := search.Solve(ctx, stations, search.Options{
		Start: plan.Salvage(r.Net, r.Start), Steps: r.Iterations, Seed: r.Seed, Workers: r.Workers, Progress: r.Reporter(),
	})
	s, err := plan.Finish(ctx, stations, found.Routes, nil)
	s.Run = r.End(found.Stopped, found.Steps)
	return s, err
}
