package heuristics

import (
	"context"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/plan"
	"github.com/vrpfss/vrpfss/internal/run"
	"github.com/vrpfss/vrpfss/internal/search"
	"github.com/vrpfss/vrpfss/internal/stops"
)

// Search is the default solver. It chooses routes and stations together, by
// simulated annealing, and models every field of a problem.
//
// It paces itself to the limit that it is given, so a time limit does better
// than cancelling a longer run at the same moment. With an iteration limit it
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
	ctx, r, stop, err := run.Begin(ctx, p, opts)
	if err != nil {
		return nil, err
	}
	defer stop()
	atlas := stops.NewAtlas(r.Net)
	paths, outcome := search.Solve(ctx, r, atlas)
	s, err := plan.FinishWith(ctx, atlas, paths)
	s.Run = outcome
	return s, err
}
