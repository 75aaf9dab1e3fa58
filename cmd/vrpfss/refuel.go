package main

import (
	"cmp"
	"context"
	"time"

	"github.com/spf13/pflag"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/refuel"
)

var refuelCommand = command{
	name:    "refuel",
	args:    "PROBLEM [PLAN]",
	summary: "find the cheapest stops and amounts for routes that you already have",
	details: `Finds the cheapest stations and amounts for each of PLAN's routes, and keeps
their customers and reloads in order. With no PLAN, it does so for the first
vehicle through all the customers as they are listed, capacity aside.

  vrpfss refuel todays-prices.json plan.json -o drivers.csv`,
	setup: func(flags *pflag.FlagSet) action {
		var limit timeLimit
		flags.Var(&limit, "time", "stop after this long, even if the purchases are not proved cheapest (default none)")
		input := addProblemFlags(flags)
		output := addPlanOutput(flags, input)

		return func(ctx context.Context, con console, args []string) error {
			began := time.Now()
			if err := output.prepare(args[0]); err != nil {
				return err
			}
			p, given, err := input.loadWithPlan(ctx, con, args[0], args[1:]...)
			if err != nil {
				return err
			}
			routes := given.plan
			if routes == nil {
				p.Vehicles[0].Capacity = nil // or the reports would list the overload as a fault
			}
			plan, err := refuelWithin(ctx, limit.left(began.Add(input.roads.waited)), p, routes)
			if plan == nil {
				return err
			}
			if plan.Run.Stopped == vrpfss.Unproved {
				con.note("the purchases are valid and the best that were found, but not proved cheapest: %v", refuel.ErrUnproved)
			} else if plan.Run.Stopped != vrpfss.Finished {
				con.note("stopped early (%s): the purchases are valid, but not proved cheapest", plan.Run.Stopped)
			}
			return cmp.Or(output.write(ctx, con, outcome{problem: p, plan: plan}), err)
		}
	},
}

func refuelWithin(ctx context.Context, limit time.Duration, p *vrpfss.Problem, routes *vrpfss.Solution) (*vrpfss.Solution, error) {
	ctx, stop := interruptible(ctx)
	defer stop()
	if limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	if routes == nil {
		return refuel.AsListed(ctx, p)
	}
	return refuel.Plan(ctx, p, routes)
}
