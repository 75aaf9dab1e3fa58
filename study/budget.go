package study

import (
	"context"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/run"
	"github.com/vrpfss/vrpfss/internal/search"
)

// budget shares a study's time among its solves.
type budget struct {
	ctx  context.Context
	opts vrpfss.Options
}

// newBudget validates a study's input and starts its clock. Unless there is an
// error, call stop when done.
func newBudget(ctx context.Context, p *vrpfss.Problem, opts vrpfss.Options) (_ budget, stop func(), _ error) {
	ctx, _, stop, err := run.Begin(ctx, p, opts, network.Support{Solver: "a study", Features: search.Features()})
	return budget{ctx, opts}, stop, err
}

// solve runs a solver on a share of the time that is left. An incomplete plan is
// an outcome like any other, and no error.
func (b budget) solve(s vrpfss.Solver, p *vrpfss.Problem, start *vrpfss.Solution, share float64) (Outcome, error) {
	opts := b.opts
	opts.Start, opts.Improved = start, nil // most of its plans are for other problems than the caller's
	if deadline, ok := b.ctx.Deadline(); ok {
		opts.TimeLimit = max(time.Duration(share*float64(time.Until(deadline))), 1)
	}
	plan, err := s.Solve(b.ctx, p, opts)
	if plan == nil {
		return Outcome{}, err
	}
	return outcomeOf(plan), nil
}
