package main

import (
	"cmp"
	"context"
	"time"

	"github.com/spf13/pflag"

	"github.com/vrpfss/vrpfss"
)

var solveCommand = command{
	name:    "solve",
	args:    "PROBLEM",
	summary: "plan routes and refuelling together",
	details: `Plans routes and refuelling together. PROBLEM is JSON, a VROOM request, VRPLIB,
Solomon, Li and Lim or WCCI .evrp; "-" reads standard input. Ctrl-C stops early
with the best plan so far.

  vrpfss solve samples/longhaul.json --time 2s -o plan.json -o map.html

` + methodHelp(),
	setup: func(flags *pflag.FlagSet) action {
		buildSolver, limits := addMethodFlags(flags), addSolverFlags(flags)
		start := flags.String("start", "", "improve on the plan in `FILE`, JSON or .sol")
		input := addProblemFlags(flags)
		output := addPlanOutput(flags, input)

		return func(ctx context.Context, con console, args []string) error {
			began := time.Now()
			solver, err := buildSolver(con)
			if err != nil {
				return err
			}
			if err := output.prepare(args[0]); err != nil {
				return err
			}
			var starts []string
			if flags.Changed("start") {
				starts = append(starts, *start)
			}
			p, first, err := input.loadWithPlan(ctx, con, args[0], starts...)
			if err != nil {
				return err
			}
			opts := limits.options(began.Add(input.roads.waited))
			opts.Start = first.plan
			plan, err := solveLive(ctx, con, solver, p, opts)
			if plan == nil {
				return err
			}
			return cmp.Or(output.write(ctx, con, outcome{problem: p, plan: plan}), err)
		}
	},
}

// solverFlags set the options that all solvers share.
type solverFlags struct {
	time                timeLimit
	iterations, workers positive
	seed                uint64
}

func addSolverFlags(flags *pflag.FlagSet) *solverFlags {
	f := new(solverFlags)
	flags.Var(&f.time, "time", "stop after this long, reading included (default "+vrpfss.DefaultTimeLimit.String()+", or none with --iterations)")
	flags.Var(&f.iterations, "iterations", "stop after N steps, which makes the plan repeatable")
	flags.Uint64Var(&f.seed, "seed", 0, "take random path number `N`")
	flags.Var(&f.workers, "workers", "use N cores (default all)")
	return f
}

// options charges the time since began to the limit.
func (f *solverFlags) options(began time.Time) vrpfss.Options {
	return vrpfss.Options{TimeLimit: f.time.left(began), Iterations: int(f.iterations), Seed: f.seed, Workers: int(f.workers)}
}

// solveLive is Solve with a progress line, and with Ctrl-C to end it early.
func solveLive(ctx context.Context, con console, solver vrpfss.Solver, p *vrpfss.Problem, opts vrpfss.Options) (*vrpfss.Solution, error) {
	ctx, stop := interruptible(ctx)
	defer stop()
	update, erase := showProgress(con.stderr)
	opts.Progress = update
	plan, err := solver.Solve(ctx, p, opts)
	erase()
	switch {
	case plan == nil:
	case ctx.Err() != nil:
		con.note("interrupted: this is the best plan so far")
	case plan.Run.Stopped == vrpfss.MemoryLimit:
		con.note("the problem is too large for this method to finish: this is the best plan so far")
	case plan.Run.Stopped == vrpfss.Unproved:
		con.note("the solver failed before it had a proof: this is the best plan so far")
	}
	if plan != nil {
		noteRemovals(con, plan.Removed)
	}
	if plan != nil && plan.Run.Fallback {
		con.note("the method made no plan by itself: this one is the default search's")
	}
	return plan, err
}

// noteRemovals says what was taken out of the starting plan.
func noteRemovals(con console, removed []vrpfss.Removal) {
	const most = 10
	for _, r := range removed[:min(len(removed), most)] {
		con.note("%s of the start, %q, was taken out: %s", r.Path, r.ID, r.Reason)
	}
	if len(removed) > most {
		con.note("%d more were taken out of the start", len(removed)-most)
	}
}
