package search

import (
	"context"
	"log/slog"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/plan"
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
	// Draft leaves out the last, exact refuelling, which under drivers' hours can take seconds for a route.
	Draft bool
	// Progress, if not nil, is told how the search is going, by one goroutine at a time.
	Progress func(vrpfss.Progress)
	// Tracker, if not nil, is told of the repair, the phases and the best plans.
	Tracker *plan.Tracker
	// MoveCost is added for each customer that is served by another vehicle than at the start.
	MoveCost float64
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
	if err != nil {
		return Result{Routes: unsearched(ctx, stations, opts), Stopped: run.Stopped(ctx, vrpfss.Cancelled)}
	}
	s.progress.show(s.score(s.best), s.best)
	stopped := vrpfss.Finished
	if len(s.customers) > 0 {
		stopped = s.improve()
	}
	if !opts.Draft {
		s.phase("exact refuelling", s.polish)
	}
	s.progress.show(s.score(s.best), s.best)
	return Result{s.workers[0].handOver(s.best, s.start), s.budget.steps, run.Stopped(ctx, stopped)}
}

// Construct returns the plan that [Solve] would begin with: what is valid of the
// start, with the other customers inserted.
func Construct(ctx context.Context, stations *label.StationIndex, opts Options) []label.Itinerary {
	opts.Workers = 1
	s, err := newSearch(ctx, stations, opts)
	if err != nil {
		return unsearched(ctx, stations, opts)
	}
	return s.workers[0].handOver(s.best, s.start)
}

// unsearched returns the valid routes of the start, when there was no time even to set up.
func unsearched(ctx context.Context, stations *label.StationIndex, opts Options) []label.Itinerary {
	routes := stations.NewLabeller().Valid(ctx, opts.Start)
	opts.Tracker.Repaired(ctx, routes)
	return routes
}

// search directs the workers. They meet only between stretches of annealing, and in
// a fixed order, which is what makes a run repeatable.
type search struct {
	*instance
	ctx      context.Context
	budget   budget
	workers  []*worker
	progress progress
	log      *run.Run // may be nil

	start []label.Itinerary
	best  solution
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
	s := &search{ctx: ctx, budget: newBudget(ctx, opts.Steps), start: opts.Start, exact: make(map[uint64]label.Itinerary)}
	if opts.Tracker != nil {
		s.log = opts.Tracker.Run
	}
	done := s.log.Phase("set-up")
	if opts.MoveCost > 0 && len(s.start) > 0 {
		stations, s.start = assign(stations.Net, s.start, opts.MoveCost)
	}
	in, err := newInstance(ctx, stations, opts.Workers)
	if err != nil {
		return nil, err
	}
	s.instance, s.pool = in, pool.New(in.net)
	s.progress = progress{report: opts.Progress, unservable: in.unservable, best: noScore()}
	for i := range opts.Workers {
		s.workers = append(s.workers, newWorker(ctx, in, opts.Seed, i))
	}
	if t := opts.Tracker; t.Watched() { // a worker of its own leaves the others' caches, and so the run, as they would be
		w := newWorker(ctx, in, 0, 0)
		s.progress.preview = func(best solution) { t.Show(ctx, w.handOver(best, s.start)) }
	}
	done()
	s.phase("first plan", func() { s.firstPlan(opts.Tracker) })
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

func (s *search) firstPlan(tracker *plan.Tracker) {
	given := s.start
	if len(given) == 0 {
		given = s.workers[0].savings()
	}
	began := time.Now()
	repaired := s.repairAll(given)
	tracker.Repaired(s.ctx, repaired)
	s.best = s.workers[0].complete(repaired)
	s.constructing = time.Since(began)
}

// phase does some work, and logs how long it took and what it came to.
func (s *search) phase(name string, work func()) {
	done := s.log.Phase(name)
	work()
	best := s.score(s.best)
	done(slog.Float64("cost", best.cost+s.unservable.cost), slog.Int("unserved", best.missing+s.unservable.missing), slog.Int("iterations", s.budget.steps))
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
		s.progress.note(sc, func() solution { return found }, 0)
	}
}
