package colgen

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/plan"
	"github.com/vrpfss/vrpfss/internal/proof/branchprice"
	"github.com/vrpfss/vrpfss/internal/proof/pricing"
	"github.com/vrpfss/vrpfss/internal/run"
	"github.com/vrpfss/vrpfss/internal/search"
)

// DefaultMemory is the memory, in bytes, of a solver that states none.
const DefaultMemory = 1 << 30

// solve is what the two solvers share: the best plan, the bound, and the ending.
type solve struct {
	*plan.Tracker
	ctx      context.Context
	stations *label.StationIndex
	labeller *label.Labeller
	memory   int64

	best *branchprice.Incumbent
	// partial is the plan to return while there is no complete one.
	partial []label.Itinerary
	// bound is +Inf if there is no plan better than the best.
	bound      float64
	iterations int
	shown      vrpfss.Progress
	fallback   bool
}

func begin(ctx context.Context, p *vrpfss.Problem, opts vrpfss.Options, support network.Support, memory int64) (context.Context, *solve, context.CancelFunc, error) {
	if memory < 0 {
		return nil, nil, nil, fmt.Errorf("%w: %w", vrpfss.ErrInvalidOptions,
			vrpfss.Faults{{Path: "Memory", Message: fmt.Sprintf("%d is negative", memory)}})
	}
	ctx, r, stop, err := run.Begin(ctx, p, opts, support)
	if err != nil {
		return nil, nil, nil, err
	}
	stations := label.NewStationIndex(r.Net)
	s := &solve{Tracker: plan.Track(r, stations), ctx: ctx, stations: stations, labeller: stations.NewLabeller(), memory: cmp.Or(memory, DefaultMemory),
		best: branchprice.NewIncumbent(r.Net), bound: branchprice.Floor(r.Net)}
	s.offer(nil) // which is complete if there is no customer
	return ctx, s, stop, nil
}

// offer keeps valid paths, if they are the best plan so far.
func (s *solve) offer(paths []label.Itinerary) {
	s.best.Offer(paths)
	unserved, cost := s.score(paths)
	if before, costBefore := s.score(s.partial); unserved < before || (unserved == before && cost < costBefore) {
		s.partial = paths
	}
}

func (s *solve) score(paths []label.Itinerary) (unserved int, cost float64) {
	unserved = s.Net.Customers()
	for _, p := range paths {
		unserved, cost = unserved-(len(s.Net.Sites(p.Nodes))-2), cost+p.Cost
	}
	return unserved, cost
}

func (s *solve) paths() []label.Itinerary {
	if s.best.Found() {
		return s.best.Paths
	}
	return s.partial
}

// search runs the default search from the best plan, or else from the caller's.
// Where a limit is zero, only the solve's own deadline holds.
func (s *solve) search(ctx context.Context, limit time.Duration, iterations int) {
	opts := search.Options{Start: s.paths(), Steps: iterations, Seed: s.Seed, Workers: s.Workers, Tracker: s.Tracker}
	if len(opts.Start) == 0 {
		opts.Start = s.Salvaged()
	}
	if limit > 0 && s.Iterations == 0 { // or the result would depend on the clock
		var stop context.CancelFunc
		ctx, stop = context.WithTimeout(ctx, limit)
		defer stop()
	}
	if deadline, ok := ctx.Deadline(); ok && s.Iterations == 0 {
		opts.FitTo(time.Until(deadline))
	}
	if s.Progress != nil {
		opts.Progress = func(p vrpfss.Progress) { s.show(p.Unserved, p.Cost) }
	}
	s.offer(search.Solve(ctx, s.stations, opts).Routes)
}

// effort is the iterations of search that are worth spending beside a proof.
func (s *solve) effort() int { return search.StepsBeforeProof(s.Net, s.Iterations) }

// advance records the work done, and a bound.
func (s *solve) advance(iterations int, bound float64) {
	s.iterations, s.bound = iterations, max(s.bound, bound)
	s.Show(s.ctx, s.paths())
	if s.Progress != nil {
		s.show(s.score(s.paths()))
	}
}

// show reports a better plan at once, and anything else ten times a second.
func (s *solve) show(unserved int, cost float64) {
	p := vrpfss.Progress{Elapsed: time.Since(s.Began), Iterations: s.iterations, Cost: cost, Unserved: unserved, LowerBound: s.best.Publish(s.bound)}
	if s.shown.Elapsed == 0 || cost != s.shown.Cost || p.Elapsed > s.shown.Elapsed+100*time.Millisecond || s.best.Proves(s.bound) {
		s.shown = p
		s.Report(p)
	}
}

// finish returns the best plan, given the error that ended the work.
func (s *solve) finish(ctx context.Context, cause error) (*vrpfss.Solution, error) {
	solution, err := plan.Finish(ctx, s.stations, s.paths(), nil)
	stopped := vrpfss.Finished
	switch proved := s.best.Proves(s.bound); {
	case proved && s.best.Found():
		plan.Claim(s.Net, solution, vrpfss.Optimal, vrpfss.Float(solution.Cost))
	case math.IsInf(s.bound, 1):
		plan.Claim(s.Net, solution, vrpfss.Infeasible, nil)
		s.explainProof(solution)
	default:
		if !plan.Hopeless(solution) {
			plan.Claim(s.Net, solution, solution.Status, s.best.Publish(s.bound))
		}
		switch {
		case errors.Is(cause, pricing.ErrTooLarge) && !errors.Is(ctx.Err(), context.Canceled):
			stopped = vrpfss.MemoryLimit
		case errors.Is(cause, branchprice.ErrIterations):
			stopped = vrpfss.IterationLimit
		case errors.Is(cause, context.DeadlineExceeded):
			stopped = run.Stopped(ctx, vrpfss.TimeLimit)
		default:
			stopped = run.Stopped(ctx, stopped)
		}
	}
	if solution.Status == vrpfss.Infeasible && math.IsInf(s.bound, 1) {
		first := solution.Unserved[0]
		err = fmt.Errorf("%w: no plan serves every customer; this one leaves out %d, such as %q: %s",
			vrpfss.ErrIncomplete, len(solution.Unserved), first.ID, first.Reason)
	}
	s.End(solution, stopped, s.iterations)
	solution.Run.Fallback = s.fallback
	return solution, err
}

// explainProof replaces the reasons that hold out hope of a longer run.
func (s *solve) explainProof(solution *vrpfss.Solution) {
	if solution.Status != vrpfss.Infeasible {
		return // the proof is over a shortlist
	}
	overloaded := plan.Overload(s.Net) != "" // which is a proof with figures
	for i := range solution.Unserved {
		if u := &solution.Unserved[i]; u.Cause == vrpfss.NotPlanned || (u.Cause == vrpfss.FleetTooSmall && !overloaded) {
			u.Cause, u.Reason = vrpfss.FleetTooSmall, "it is proved that the fleet cannot serve it as well as all the others"
		}
	}
}
