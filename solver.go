package vrpfss

import (
	"context"
	"log/slog"
	"time"
)

// Solver plans routes and refuelling. heuristics.Search is the one to start with.
//
// When the context or a limit ends the work, Solve returns the best plan so far
// with a nil error. When required customers are left over, it returns the
// partial plan together with an error that matches [ErrIncomplete]. With any
// other error the plan is nil: [ErrInvalidProblem], [ErrInvalidOptions], or
// [errors.ErrUnsupported] for a field in use that the solver does not model.
type Solver interface {
	Solve(ctx context.Context, p *Problem, opts Options) (*Solution, error)
}

// DefaultTimeLimit ends a solve that has no time limit, no iteration limit and
// no deadline in its context.
const DefaultTimeLimit = 10 * time.Second

// Options are the settings that all solvers share. The zero value is ready to use.
type Options struct {
	// TimeLimit bounds the whole solve, set-up included. A deadline in the
	// context acts as one too. See [DefaultTimeLimit].
	TimeLimit time.Duration
	// Iterations bounds the work in steps, which each solver defines. A solve
	// that ends by this limit is repeatable: the same problem, Seed, Iterations
	// and Workers give the same plan. Zero means no limit.
	Iterations int
	// Seed chooses among the solver's random paths.
	Seed uint64
	// Workers is how many goroutines may work at once. Zero means GOMAXPROCS.
	Workers int
	// Start is a plan to improve on. It may be partial, or out of date: [Solution.Removed] says what
	// was not kept. A stop needs no Type if its ID is in only one of the problem's lists.
	Start *Solution
	// Progress, if not nil, is told how the solve is going. Calls never overlap
	// and never outlast Solve. The solver waits for them, so keep them short.
	Progress func(Progress)
	// Improved, if not nil, is given the best plan so far: the first, and then better ones, some ten times
	// a second at most. Each passes [Check] and is the caller's to keep. It is called as Progress is. The
	// plan that Solve returns is no worse than the last.
	Improved func(*Solution)
	// Logger, if not nil, gets the outcome at the Info level, and each phase with its time at Debug.
	Logger *slog.Logger
}

// Progress describes the best plan so far. For the plan itself, see [Options.Improved].
type Progress struct {
	Elapsed    time.Duration
	Iterations int
	Cost       float64
	Unserved   int      // required customers that are not served yet
	LowerBound *float64 // nil unless one is proved
}
