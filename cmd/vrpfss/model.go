package main

import (
	"context"
	"errors"

	"github.com/spf13/pflag"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/model"
)

var (
	mipMethod = method{"mip", "the thesis's MIP, by HiGHS (small problems; needs OR-Tools)",
		withORTools(func(library string) vrpfss.Solver { return model.MIP{Library: library} })}
	cpsatMethod = method{"cpsat", "a circuit model, by CP-SAT (small problems; needs OR-Tools)",
		withORTools(func(library string) vrpfss.Solver { return model.CPSAT{Library: library} })}
)

// withORTools is the setup of the methods that share --ortools.
func withORTools(solver func(library string) vrpfss.Solver) func(*pflag.FlagSet) solverBuilder {
	return func(flags *pflag.FlagSet) solverBuilder {
		if flags.Lookup("ortools") == nil {
			flags.String("ortools", "", "load OR-Tools from `PATH`, for mip and cpsat (default $VRPFSS_ORTOOLS, or where it was installed)")
		}
		return func(console) (vrpfss.Solver, error) {
			return modelSolver{solver(flags.Lookup("ortools").Value.String())}, nil
		}
	}
}

// modelSolver gives a model that is too large the exit status of bad usage.
type modelSolver struct{ vrpfss.Solver }

func (m modelSolver) Solve(ctx context.Context, p *vrpfss.Problem, opts vrpfss.Options) (*vrpfss.Solution, error) {
	plan, err := m.Solver.Solve(ctx, p, opts)
	return plan, markTooLarge(err)
}

func markTooLarge(err error) error {
	if errors.Is(err, model.ErrTooLarge) {
		return badInput(err)
	}
	return err
}
