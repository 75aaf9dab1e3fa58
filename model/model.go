package model

import (
	"context"
	"errors"
	"fmt"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/mip/formulation"
	"github.com/vrpfss/vrpfss/internal/mip/linear"
	"github.com/vrpfss/vrpfss/internal/mip/ortools"
	"github.com/vrpfss/vrpfss/internal/network"
)

// Errors to test for with [errors.Is].
var (
	// ErrNoORTools means that the library is missing, or of the wrong version.
	ErrNoORTools = ortools.ErrUnavailable
	// ErrTooLarge means that vehicles × places² is above half a million.
	ErrTooLarge = errors.New("model too large")
)

// MIP solves a problem with HiGHS, which runs on one thread. An iteration is a node of its branch and
// bound, or a round of pricing before that.
//
// HiGHS 1.12 can print a line to C's standard output, which none of its options prevents. A program
// whose standard output is data should send that to a file or a descriptor of its own.
//
// HiGHS does not listen for a stop while it presolves, solves an LP or runs a
// heuristic. Solve returns 0.2 s after its context ends all the same, and leaves
// the thread to stop at its next check, or at the time limit.
type MIP struct {
	// Library is the path of OR-Tools' library, or of a folder that holds it.
	// Empty means the usual places.
	Library string
	// Cold solves only the thesis's three-index model, from the caller's start or from nothing. Otherwise
	// the solve begins with a short search, and uses the model over routes where it can.
	Cold bool
}

// Solve implements [vrpfss.Solver].
func (m MIP) Solve(ctx context.Context, p *vrpfss.Problem, opts vrpfss.Options) (*vrpfss.Solution, error) {
	return solve(ctx, p, opts, m.Library, method{
		name: "the MIP", units: formulation.Normal, cold: m.Cold,
		call: func(ctx context.Context, lib *ortools.Library, model *linear.Model, _ []linear.Circuit, opts ortools.Options) (ortools.Result, error) {
			return lib.HiGHS(ctx, model, opts)
		},
	})
}

// CPSAT solves a problem with CP-SAT. An iteration is a thousandth of its deterministic second, or a round
// of pricing before that, and under an iteration limit it uses one worker. Progress is reported only
// between runs of CP-SAT, whose C API has no callbacks.
//
// CP-SAT counts in whole numbers. Data that does not scale to them exactly, such as unrounded
// distances, is rounded so that the bound still holds, and plans are priced on the true figures.
// In the model over arcs the two may then end a little apart, and the plan is only called feasible.
type CPSAT struct {
	// Library is the path of OR-Tools' library, or of a folder that holds it.
	// Empty means the usual places.
	Library string
	// Cold solves only a circuit model over arcs, from the caller's start or from nothing. Otherwise
	// the solve begins with a short search, and uses the model over routes where it can.
	Cold bool
}

// Solve implements [vrpfss.Solver].
func (c CPSAT) Solve(ctx context.Context, p *vrpfss.Problem, opts vrpfss.Options) (*vrpfss.Solution, error) {
	return solve(ctx, p, opts, c.Library, method{
		name: "the CP-SAT model", units: formulation.Whole, cold: c.Cold,
		call: func(ctx context.Context, lib *ortools.Library, model *linear.Model, circuits []linear.Circuit, opts ortools.Options) (ortools.Result, error) {
			return lib.CPSAT(ctx, model, circuits, opts)
		},
	})
}

// method is all that differs between the two solvers.
type method struct {
	name  string
	units formulation.Units
	cold  bool
	call  func(context.Context, *ortools.Library, *linear.Model, []linear.Circuit, ortools.Options) (ortools.Result, error)
}

// maxArcs admits the thesis's largest instances. Each arc brings three variables
// and up to five rows.
const maxArcs = 500_000

func tooLarge(net *network.Network, copies formulation.Copies) bool {
	_, _, arcs := formulation.Size(net, copies)
	return arcs > maxArcs
}

func checkSize(net *network.Network, copies formulation.Copies) error {
	if !tooLarge(net, copies) {
		return nil
	}
	vehicles, vertices, arcs := formulation.Size(net, copies)
	return fmt.Errorf("%w: a fleet of %d among %d places makes up to %.0f arcs, and the limit is %d; use the default search (heuristics.Search)",
		ErrTooLarge, vehicles, vertices, arcs, maxArcs)
}
