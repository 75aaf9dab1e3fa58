package ortools

import (
	"context"
	"math"
	"time"

	"github.com/vrpfss/vrpfss/internal/run"
)

// Options are the settings of one solve. Its time limit is the context's deadline.
type Options struct {
	// Start, if not nil, is a value for every variable.
	Start []float64
	// Steps bounds HiGHS's nodes or CP-SAT's deterministic milliseconds. Zero means no limit.
	Steps int
	Seed  uint64
	// Workers is CP-SAT's threads. HiGHS searches on one.
	Workers int
	// Improved, if not nil, is told of better solutions, on the goroutine that
	// called. CP-SAT's C API has no callbacks, so it tells only of a first one.
	Improved func(Result)
}

// Result is what a solve found, with costs in the model's own units.
type Result struct {
	Status Status
	// Values is the best solution, by variable, or nil if there is none.
	Values []float64
	// Bound is proved: no solution costs less. It may be −Inf.
	Bound float64
	// Duals is by row, for an optimal model with no integer variable. A column's
	// reduced cost is its cost less the sum of its coefficients times these.
	Duals []float64
	Steps int
}

// Status says whether a solve ran to its end.
type Status uint8

// The statuses.
const (
	Stopped Status = iota // by a limit or by the context
	Optimal
	Infeasible
)

func nothing() Result { return Result{Bound: math.Inf(-1)} }

// secondsLeft returns the time to the context's deadline, or +Inf.
func secondsLeft(ctx context.Context) float64 {
	deadline, ok := ctx.Deadline()
	if !ok {
		return math.Inf(1)
	}
	return max(time.Until(deadline).Seconds(), 0)
}

// ended does not wait, as ctx.Err does, for the deadline's timer to fire.
func ended(ctx context.Context) bool { return ctx.Err() != nil || secondsLeft(ctx) == 0 }

// outcome is what the goroutine that runs native code hands back.
type outcome struct {
	Result
	err      error
	panicked *run.Panic
}

// start runs a native solve on a goroutine of its own.
func start(solve func() (Result, error)) <-chan outcome {
	done := make(chan outcome, 1)
	go run.Catch(func() {
		r, err := solve()
		done <- outcome{Result: r, err: err}
	}, func(p *run.Panic) { done <- outcome{panicked: p} })
	return done
}

// await returns the outcome of a native solve, and passes on its news meanwhile.
// Once the context ends it waits only for the grace, as both solvers have phases
// in which they do not listen. The solve is then left to clean up after itself,
// and the last news stands for its result.
func await(ctx context.Context, grace time.Duration, done <-chan outcome, news <-chan Result, improved func(Result)) (Result, error) {
	last, stop := nothing(), ctx.Done()
	var late <-chan time.Time
	for {
		select {
		case out := <-done:
			out.panicked.Resume()
			if out.Status == Infeasible && ended(ctx) {
				// A search that was cut short can look like one that found nothing.
				return last, nil
			}
			return out.Result, out.err
		case r := <-news:
			if r.Values == nil {
				r.Values = last.Values
			} else if improved != nil {
				improved(r)
			}
			last = r
		case <-stop:
			stop, late = nil, time.After(grace)
		case <-late:
			return last, nil
		}
	}
}
