package main

import (
	"context"
	"errors"

	"github.com/spf13/pflag"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/mip/ortools"
	"github.com/vrpfss/vrpfss/model"
)

var (
	mipMethod = method{"mip", "a mixed-integer program, by HiGHS (small problems; needs OR-Tools)",
		withORTools(func(library string, cold bool) vrpfss.Solver { return model.MIP{Library: library, Cold: cold} })}
	cpsatMethod = method{"cpsat", "the same, by CP-SAT (small problems; needs OR-Tools)",
		withORTools(func(library string, cold bool) vrpfss.Solver { return model.CPSAT{Library: library, Cold: cold} })}
)

// withORTools is the setup of the methods that share --ortools and --cold.
func withORTools(solver func(library string, cold bool) vrpfss.Solver) func(*pflag.FlagSet) solverBuilder {
	return func(flags *pflag.FlagSet) solverBuilder {
		if flags.Lookup("ortools") == nil {
			flags.String("ortools", "", "load OR-Tools from `PATH`, for mip and cpsat (default $VRPFSS_ORTOOLS, or where it was installed)")
			flags.Bool("cold", false, "for mip and cpsat, solve the model over arcs, with no search first, as in the thesis")
		}
		return func(console) (vrpfss.Solver, error) {
			cold, err := flags.GetBool("cold")
			return modelSolver{solver(orTools(flags), cold)}, err
		}
	}
}

// orTools returns the path of the library, for a solve that is about to use it.
func orTools(flags *pflag.FlagSet) string {
	ortools.DivertOutput() // HiGHS can print, and the standard output may be a plan
	return flags.Lookup("ortools").Value.String()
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
