// Package run applies [vrpfss.Options] in the same way for every solver, and
// starts their goroutines.
package run

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
)

// maxWorkers bounds the goroutines, and the memory, that an option can ask for.
const maxWorkers = 1024

// SolverFunc makes a [vrpfss.Solver] of a function.
type SolverFunc func(context.Context, *vrpfss.Problem, vrpfss.Options) (*vrpfss.Solution, error)

// Solve implements [vrpfss.Solver].
func (f SolverFunc) Solve(ctx context.Context, p *vrpfss.Problem, opts vrpfss.Options) (*vrpfss.Solution, error) {
	return f(ctx, p, opts)
}

// Run is one solve in progress.
type Run struct {
	// Options has its defaults filled in: Workers is positive, and TimeLimit is
	// the time from Began to the deadline, or zero if there is none.
	vrpfss.Options
	Net   *network.Network
	Began time.Time

	solver    string
	caller    context.Context // for the logger
	result    *vrpfss.Solution
	reporting sync.Mutex
}

// Begin validates a solve's input, refuses what the solver does not support, and
// starts the clock. The context that it returns ends at the time limit. Unless
// there is an error, call stop when done.
func Begin(ctx context.Context, p *vrpfss.Problem, opts vrpfss.Options, solver network.Support) (_ context.Context, _ *Run, stop context.CancelFunc, _ error) {
	r := &Run{Options: opts, Began: time.Now(), solver: solver.Solver, caller: ctx}
	if err := errors.Join(validate(opts), p.Validate()); err != nil {
		return nil, nil, nil, err
	}
	if err := solver.Refuse(p); err != nil {
		return nil, nil, nil, err
	}
	if r.Workers == 0 {
		r.Workers = runtime.GOMAXPROCS(0)
	}
	if deadline, ok := ctx.Deadline(); ok {
		if left := max(deadline.Sub(r.Began), 1); r.TimeLimit == 0 || left < r.TimeLimit {
			r.TimeLimit = left
		}
	} else if r.TimeLimit == 0 && r.Iterations == 0 {
		r.TimeLimit = vrpfss.DefaultTimeLimit
	}
	var cancel context.CancelFunc
	if r.TimeLimit > 0 {
		ctx, cancel = context.WithDeadline(ctx, r.Began.Add(r.TimeLimit))
	} else {
		ctx, cancel = context.WithCancel(ctx)
	}
	r.Net = network.New(p)
	r.logBegin()
	return ctx, r, func() { cancel(); r.logEnd() }, nil
}

// Within returns a context that ends after a share of the time limit, unless the solve is to be repeatable.
func (r *Run) Within(ctx context.Context, share float64) (context.Context, context.CancelFunc) {
	if r.Iterations > 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, time.Duration(share*float64(r.TimeLimit)))
}

func validate(opts vrpfss.Options) error {
	var faults vrpfss.Faults
	if opts.TimeLimit < 0 {
		faults = append(faults, vrpfss.Fault{Path: "TimeLimit", Message: fmt.Sprintf("%v is negative", opts.TimeLimit)})
	}
	if opts.Iterations < 0 {
		faults = append(faults, vrpfss.Fault{Path: "Iterations", Message: fmt.Sprintf("%d is negative", opts.Iterations)})
	}
	if opts.Workers < 0 || opts.Workers > maxWorkers {
		faults = append(faults, vrpfss.Fault{Path: "Workers", Message: fmt.Sprintf("%d is outside 0 to %d", opts.Workers, maxWorkers)})
	}
	if faults != nil {
		return fmt.Errorf("%w: %w", vrpfss.ErrInvalidOptions, faults)
	}
	return nil
}

// Report passes progress to the caller, with the time filled in. It is safe for
// concurrent use.
func (r *Run) Report(p vrpfss.Progress) {
	if r.Progress == nil {
		return
	}
	r.reporting.Lock()
	defer r.reporting.Unlock()
	if p.Elapsed = time.Since(r.Began); r.Net.Problem.OmittedStations > 0 {
		p.LowerBound = nil
	}
	r.Progress(p)
}

// Reporter returns Report, or nil if nobody listens.
func (r *Run) Reporter() func(vrpfss.Progress) {
	if r.Progress == nil {
		return nil
	}
	return r.Report
}

// Deliver passes a plan to [vrpfss.Options.Improved], which is not nil. It is safe for concurrent use.
func (r *Run) Deliver(s *vrpfss.Solution) {
	r.reporting.Lock()
	defer r.reporting.Unlock()
	s.Run.Elapsed = time.Since(r.Began)
	r.Improved(s)
}

// End describes the finished solve in its plan.
func (r *Run) End(s *vrpfss.Solution, stopped vrpfss.StopReason, iterations int) {
	r.result, s.Run = s, vrpfss.Run{Stopped: stopped, Iterations: iterations, Elapsed: time.Since(r.Began)}
}

// Grace is how long finishing a plan may take once a solve has been stopped.
const Grace = 30 * time.Millisecond

// WithGrace returns a context that ends [Grace] after its parent does.
func WithGrace(ctx context.Context) (context.Context, context.CancelFunc) {
	late, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(Grace, cancel) })
	return late, func() { stop(); cancel() }
}

// Stopped returns why the context ended, or otherwise if it has not.
func Stopped(ctx context.Context, otherwise vrpfss.StopReason) vrpfss.StopReason {
	switch err := ctx.Err(); {
	case err == nil:
		return otherwise
	case errors.Is(err, context.DeadlineExceeded):
		return vrpfss.TimeLimit
	default:
		return vrpfss.Cancelled
	}
}
