package main

import (
	"context"
	"fmt"
	"math"

	"github.com/spf13/pflag"

	"github.com/vrpfss/vrpfss"
)

var checkCommand = command{
	name:    "check",
	args:    "PROBLEM PLAN",
	summary: "validate and price a plan from anywhere",
	details: `Holds a plan to the problem's rules, lists every one that it breaks, and works
out its cost afresh. PLAN is JSON or a .sol file. The exit status is 3 unless it
is valid and complete.

  vrpfss check samples/longhaul.json plan.json -o map.html`,
	setup: func(flags *pflag.FlagSet) action {
		input := addProblemFlags(flags)
		output := addPlanOutput(flags, input)

		return func(ctx context.Context, con console, args []string) error {
			if err := output.prepare(args[0]); err != nil {
				return err
			}
			p, given, err := input.loadWithPlan(ctx, con, args[0], args[1])
			if err != nil {
				return err
			}
			priced, broken := vrpfss.Check(p, given.plan)
			if priced == nil {
				return broken
			}
			if cost := given.stated; cost != nil && math.Abs(*cost-priced.Cost) > 0.05+1e-6*math.Abs(priced.Cost) {
				con.note("warning: the file gives a cost of %.10g, but its routes cost %.10g here; it may be scaled, or rounded otherwise", *cost, priced.Cost)
			}
			if err := output.write(ctx, con, outcome{problem: p, plan: priced, claimed: given.plan}); err != nil {
				return err
			}
			switch {
			case broken != nil:
				return exitError{broken, exitNoPlan}
			case !priced.Status.Complete():
				return fmt.Errorf("%w: the routes are valid, but required customers are unserved", vrpfss.ErrIncomplete)
			}
			return nil
		}
	},
}
