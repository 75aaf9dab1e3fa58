package main

import (
	"context"

	"github.com/spf13/pflag"
)

var convertCommand = command{
	name:    "convert",
	args:    "PROBLEM",
	summary: "write any problem that it reads as JSON",
	details: `Writes a problem as JSON, exactly as the other commands understand it.

  vrpfss convert A-n32-k5.vrp --vehicles 5 -o A-n32-k5.json`,
	setup: func(flags *pflag.FlagSet) action {
		input, output := addProblemFlags(flags), addProblemOutput(flags)

		return func(ctx context.Context, con console, args []string) error {
			if err := output.prepare(); err != nil {
				return err
			}
			p, err := input.load(ctx, con, args[0])
			if err != nil {
				return err
			}
			return output.write(con, p)
		}
	},
}
