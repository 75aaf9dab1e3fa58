package main

import (
	"context"
	"os"
	"strings"

	"github.com/spf13/pflag"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
)

// standardInput is the path that stands for it.
const standardInput = "-"

// problemFlags are the flags of every command that takes a PROBLEM.
type problemFlags struct {
	rounding string
	vehicles positive
}

func addProblemFlags(flags *pflag.FlagSet) *problemFlags {
	f := new(problemFlags)
	flags.Var(&f.vehicles, "vehicles", "set the fleet to `N` vehicles, if it is of one kind")
	flags.StringVar(&f.rounding, "rounding", "",
		"round a benchmark file's distances by `RULE`: none, nearest or truncate (default: as its published costs do)")
	return f
}

// load returns the valid problem that the file and the flags describe, and
// prints its warnings.
func (f *problemFlags) load(_ context.Context, con console, path string) (*vrpfss.Problem, error) {
	p, err := readProblem(instance.ProblemReader{Rounding: instance.Rounding(f.rounding)}, path)
	if err != nil {
		return nil, err
	}
	if err := f.resizeFleet(p); err != nil {
		return nil, err
	}
	for _, w := range p.Warnings() {
		con.note("warning: %v", w)
	}
	return p, nil
}

func (f *problemFlags) resizeFleet(p *vrpfss.Problem) error {
	if f.vehicles == 0 {
		return nil
	}
	if len(p.Vehicles) != 1 {
		var ids []string
		for _, v := range p.Vehicles {
			ids = append(ids, v.ID)
		}
		return badUsage("--vehicles needs one kind of vehicle, but there are %d, %.200q: set each count in the problem",
			len(ids), strings.Join(ids, ", "))
	}
	p.Vehicles[0].Count, p.Vehicles[0].Unlimited = int(f.vehicles), false
	return p.Validate()
}

func readProblem(reader instance.ProblemReader, path string) (p *vrpfss.Problem, err error) {
	if path == standardInput {
		p, err = reader.Read(os.Stdin)
	} else {
		p, err = reader.ReadFile(path)
	}
	return p, badInput(err)
}

func readPlan(path string) (plan *vrpfss.Solution, err error) {
	if path == standardInput {
		plan, err = instance.ReadPlan(os.Stdin)
	} else {
		plan, err = instance.ReadPlanFile(path)
	}
	return plan, badInput(err)
}
