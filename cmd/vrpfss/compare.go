package main

import (
	"cmp"
	"context"
	"time"

	"github.com/spf13/pflag"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/study"
)

var compareCommand = command{
	name:    "compare",
	args:    "PROBLEM [PLAN]",
	summary: "show what a plan saves against simpler ways to refuel",
	details: `Shows what PLAN saves against the shortest routes with the cheapest fuel on them,
and against the same routes with drivers who fill up at the most convenient
station when the tank runs low. With no PLAN it finds one first. --time is for
the whole comparison, and --iterations for each solve.

  vrpfss compare samples/longhaul.json --time 3s`,
	setup: func(flags *pflag.FlagSet) action {
		limits, input := addSolverFlags(flags), addProblemFlags(flags)
		output := addStudyOutput(flags, studyFormats[*study.Comparison]{".txt": (*study.Comparison).WriteText})

		return func(ctx context.Context, con console, args []string) error {
			began := time.Now()
			if err := output.prepare(args...); err != nil {
				return err
			}
			p, given, err := input.loadWithPlan(ctx, con, args[0], args[1:]...)
			if err != nil {
				return err
			}
			comparison, err := studyLive(ctx, con, p, limits.options(began),
				func(ctx context.Context, p *vrpfss.Problem, opts vrpfss.Options) (*study.Comparison, error) {
					return study.Compare(ctx, p, given.plan, opts)
				})
			if comparison == nil {
				return err
			}
			return cmp.Or(output.write(con, comparison), err)
		}
	},
}
