package main

import (
	"context"
	"fmt"

	"github.com/spf13/pflag"

	"github.com/vrpfss/vrpfss"
)

var checkCommand = command{
	name:    "check",
	args:    "PROBLEM PLAN",
	summary: "validate and price a plan from anywhere",
	details: `Holds a plan to the problem's rules, lists every one that it breaks, and works
out its cost afresh. The exit status is 3 unless it is valid and complete.

  vrpfss check samples/longhaul.json plan.json -o map.html`,
	setup: func(flags *pflag.FlagSet) action {
		input := addProblemFlags(flags)
		output := addPlanOutput(flags, input)

		return func(ctx context.Context, con console, args []string) error {
			if err := output.prepare(args[0]); err != nil {
				return err
			}
			claimed, err := readPlan(args[1])
			if err != nil {
				return err
			}
			p, err := input.load(ctx, con, args[0], claimed)
			if err != nil {
				return err
			}
			priced, broken := vrpfss.Check(p, claimed)
			if priced == nil {
				return broken
			}
			if err := output.write(ctx, con, outcome{problem: p, plan: priced, claimed: claimed}); err != nil {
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
