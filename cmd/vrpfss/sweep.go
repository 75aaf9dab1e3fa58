package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/vrpfss/vrpfss/study"
)

var sweepCommand = command{
	name:    "sweep",
	args:    "PROBLEM",
	summary: "show cost against the size of the tank or the reserve",
	details: `Solves the problem for several sizes of tank or of reserve, and shows what each
costs. With neither flag it tries half to twice the usable tank. --time is for
the whole sweep, and --iterations for each solve.

  vrpfss sweep samples/longhaul.json --tank 160:400:40 -o tank.svg
  vrpfss sweep samples/longhaul.json --reserve 0,20,80`,
	setup: func(flags *pflag.FlagSet) action {
		var tanks, reserves series
		flags.Var(&tanks, "tank", "try these tanks: a list such as 200,300, or FROM:TO:STEP, or auto")
		flags.Var(&reserves, "reserve", "try these reserves instead")
		vehicle := flags.String("vehicle", "", "change the kind of vehicle `ID`, if there are several")
		buildSolver, limits, input := addMethodFlags(flags), addSolverFlags(flags), addProblemFlags(flags)
		output := addStudyOutput(flags, studyFormats[*study.Curve]{
			".txt": (*study.Curve).WriteText, ".csv": (*study.Curve).WriteCSV, ".svg": (*study.Curve).WriteSVG,
		})

		return func(ctx context.Context, con console, args []string) (err error) {
			began := time.Now()
			sweep := study.Sweep{Vary: study.Tank, Values: tanks, Vehicle: *vehicle}
			if flags.Changed("reserve") {
				sweep.Vary, sweep.Values = study.Reserve, reserves
				if flags.Changed("tank") {
					return badUsage("a sweep takes --tank or --reserve, not both")
				}
			}
			if sweep.Solver, err = buildSolver(con); err != nil {
				return err
			}
			if err := output.prepare(args...); err != nil {
				return err
			}
			p, err := input.load(ctx, con, args[0])
			if err != nil {
				return err
			}
			curve, err := studyLive(ctx, con, p, limits.options(began), sweep.Run)
			if curve == nil {
				return err
			}
			return cmp.Or(output.write(con, curve), err)
		}
	},
}

// series is a flag for numbers: a list whose items may be ranges, or "auto" for none.
type series []float64

func (s *series) Type() string   { return "VALUES" }
func (s *series) String() string { return "" }

func (s *series) Set(text string) error {
	const most = 200
	if text == "auto" {
		return nil
	}
	for item := range strings.SplitSeq(text, ",") {
		var parts []float64
		for part := range strings.SplitSeq(item, ":") {
			x, err := strconv.ParseFloat(strings.TrimSpace(part), 64)
			if err != nil {
				return errors.New("it must be a list such as 200,300,450, or a range such as 200:500:50, or auto")
			}
			parts = append(parts, x)
		}
		switch {
		case len(parts) == 1:
			*s = append(*s, parts[0])
		case len(parts) == 3 && parts[0] <= parts[1] && parts[2] > 0:
			// The margin keeps 0:0.3:0.1 from losing its end to rounding.
			for i := 0.0; i <= (parts[1]-parts[0])/parts[2]+1e-9 && len(*s) <= most; i++ {
				*s = append(*s, min(parts[0]+i*parts[2], parts[1]))
			}
		default:
			return errors.New("a range is FROM:TO:STEP, rising by a step above zero")
		}
	}
	if len(*s) > most {
		return fmt.Errorf("it has more than %d values", most)
	}
	return nil
}
