package search

import (
	"context"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/run"
	"github.com/vrpfss/vrpfss/internal/search/pool"
)

// Features returns what the search models: every rule that its labeller keeps.
func Features() []network.Feature { return label.Features() }

// Options are the settings of a search. Its time limit is the context's deadline.
type Options struct {
	// Start is routes to improve on. They need no amounts and may break any rule of
	// load, time or fuel, but serve no customer twice and keep within the fleet.
	Start []label.Itinerary
	// Steps bounds the steps of all workers together. Zero means no limit.
	Steps   int
	Seed    uint64
	Workers int
	// Draft leaves out the last, exact refuelling, which under drivers' hours can take a minute.
	Draft bool
	// Progress, if not nil, is told how the search is going, by one goroutine at a time.
	Progress func(vrpfss.Progress)
}

// Result is the best plan that a search found.
type Result struct {
	Routes  []label.Itinerary
	Steps   int
	Stopped vrpfss.StopReason
}

// Solve searches until its limits or the context end it, or it stops finding
// better plans.
func Solve(ctx context.Context, stations *label.StationIndex, opts Options) Result {
	s, err := newSearch(ctx, stations, opts)
	if err != nil { // there was no time even to set up
		return Result{Routes: stations.NewLabeller().Valid(ctx, opts.Start), Stopped: run.Stopped(ctx, vrpfss.Cancelled)}
	}
	s.progress.show(s.score(s.best))
	stopped := vrpfss.Finished
	if len(s.customers) > 0 {
		stopped = s.improve()
	}
	if !opts.Draft {
		s.polish()
	}
	s.progress.show(s.score(s.best))
	return Result{s.workers[0].handOver(s.best, opts.Start), s.budget.steps, run.Stopped(ctx, stopped)}
}

// Construct returns the plan that [Solve] would begin with: what is valid of the
// start, with the other customers inserted.
func Construct(ctx context.Context, stations *label.StationIndex, start []label.Itinerary, seed uint64) []label.Itinerary {
	s, err := newSearch(ctx, stations, Options{Start: start, Seed: seed, Workers: 1})
	if err != nil {
		return stations.NewLabeller().Valid(ctx, start)
	}
	return s.workers[0].handOver(s.best, start)
}

// search directs the workers. They meet only between stretches of annealing, and in
// a fixed order, which is what makes a run repeatable.
type search struct {
	*instance
	ctx      context.Context
	budget   budget
	workers  []*worker
	progress progress

	best solution
	// constructing is how long the first plan took to refuel.
	constructing time.Duration
	// misled is true once the surrogate objective has led to routes that cannot be driven.
	misled bool
	exact  map[uint64]label.Itinerary // the orders that have been refuelled exactly, by hash
	pool   *pool.Pool
	duals  *pool.Duals // nil until routes have been recombined
	// multipliers are those of the last set partitioning, from which the next starts.
	multipliers []float64
}

// newSearch returns a search that has its first plan. The only error is the context's.
func newSearch(ctx context.Context, stations *label.StationIndex, opts Options) (*search, error) {
	b := newBudget(ctx, opts.Steps)
	in, err := newInstance(ctx, stations, opts.Workers)
	if err != nil {
		return nil, err
	}
	s := &search{instance: in, ctx: ctx, budget: b, exact: make(map[uint64]label.Itinerary), pool: pool.New(in.net)}
	s.progress = progress{report: opts.Progress, unservable: in.unservable, best: noScore()}
	for i := range opts.Workers {
		s.workers = append(s.workers, newWorker(ctx, in, opts.Seed, i))
	}
	start := opts.Start
	if len(start) == 0 {
		start = s.workers[0].savings()
	}
	began := time.Now()
	s.best = s.construct(start)
	s.constructing = time.Since(began)
	first := firstPenalty * max(s.costPerCustomer(s.best), s.scaleOf(s.best).coarse)
	for _, w := range s.workers {
		w.excess.Value, w.lateness.Value = first, first/s.visitTime
		if s.overbooked { // so that overloading is no way to serve more
			w.excess.Value = maxPenalty * s.bigM
		}
		if s.small() {
			w.pool = pool.New(s.net)
		}
	}
	return s, nil
}

// together runs work on the first n workers at once.
func (s *search) together(n int, work func(i int, w *worker)) {
	run.Parallel(s.ctx, n, func(ctx context.Context, i int) {
		w := s.workers[i]
		w.ctx = ctx
		work(i, w)
		w.ctx = s.ctx
	})
}

// consider makes a plan the best, if it is.
func (s *search) consider(found solution) {
	if sc := s.score(found); sc.beats(s.score(s.best)) {
		s.best = found
		s.progress.note(sc, 0)
	}
}
