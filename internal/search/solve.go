package search

import (
	"context"
	"sync"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label/fuel"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/plan"
	"github.com/vrpfss/vrpfss/internal/run"
	"github.com/vrpfss/vrpfss/internal/stops"
)

// Solve searches until the run's limits or the context end it, or it stops
// finding better plans. It returns the best plan's paths.
func Solve(ctx context.Context, r *run.Run, atlas *stops.Atlas) ([]network.Path, vrpfss.Run) {
	given := plan.Salvage(r.Net, r.Start)
	sp, err := newSpace(ctx, atlas)
	if err != nil {
		return stillValid(r.Net, given), r.End(run.Stopped(ctx, vrpfss.Cancelled), 0)
	}
	s := &search{space: sp, ctx: ctx, run: r, refuelled: make(map[uint64]tour), shown: noScore()}
	for i := range r.Workers {
		s.workers = append(s.workers, newWorker(ctx, sp, r.Seed, i))
	}
	s.best = s.workers[0].construct(given)
	s.announce(s.score(s.best), 0, true)

	stopped := vrpfss.Finished
	if len(s.customers) > 0 {
		s.reserveTime()
		if len(s.customers) <= maxWhole {
			for stopped = s.restart(); stopped == vrpfss.TimeLimit && s.regainTime(); {
				stopped = s.restart()
			}
		} else {
			stopped = s.divide()
		}
	}
	s.best = s.polish(s.best)
	s.announce(s.score(s.best), 0, true)
	return s.paths(s.best.tours), r.End(run.Stopped(ctx, stopped), s.steps)
}

// Construct returns the plan that [Solve] would begin with: what is valid of the
// start, if there is one, with the other customers inserted.
func Construct(ctx context.Context, atlas *stops.Atlas, start *vrpfss.Solution, seed uint64) []network.Path {
	given := plan.Salvage(atlas.Net, start)
	sp, err := newSpace(ctx, atlas)
	if err != nil {
		return stillValid(atlas.Net, given)
	}
	return sp.paths(newWorker(ctx, sp, seed, 0).construct(given).tours)
}

// stillValid is the plan when there was no time even to set up: the given routes
// that obey the rules.
func stillValid(net *network.Network, given []network.Path) []network.Path {
	var paths []network.Path
	for i := range net.Kinds {
		k := &net.Kinds[i]
		tariff := fuel.NewTariff(net, k)
		for _, g := range given {
			if g.Kind != k || !k.Fits(net.Load(g.Nodes)) {
				continue
			}
			if path, ok := tariff.Buy(g.Nodes); ok {
				paths = append(paths, path)
			}
		}
	}
	return paths
}

// search directs the workers. They meet only between stretches of annealing, and
// in a fixed order, which is what makes a run repeatable.
type search struct {
	*space
	ctx     context.Context
	run     *run.Run
	workers []*worker

	best  state
	steps int
	// ends is when annealing must stop, to leave time for exact refuelling. It is
	// zero if there is no time limit.
	ends time.Time
	// cooling is when the one cooling of a large plan began.
	cooling time.Time
	// hurried is true once the clock has taken over from an iteration limit.
	hurried bool

	refuelled map[uint64]tour // the exact price of each order, by its hash
	pool      pool
	worth     *worth // nil until routes have been recombined

	progress sync.Mutex // guards the rest
	shown    score
	ticks    int
	lastShow time.Time
}

// together runs work on the first n workers at once.
func (s *search) together(n int, work func(i int, w *worker)) {
	var wg sync.WaitGroup
	for i, w := range s.workers[:n] {
		wg.Go(func() { work(i, w) })
	}
	wg.Wait()
}

// exhausted returns the limit that has been reached, if any.
func (s *search) exhausted() (vrpfss.StopReason, bool) {
	switch {
	case s.ctx.Err() != nil:
		return vrpfss.Cancelled, true
	case s.run.Iterations > 0 && s.steps >= s.run.Iterations && s.hurried:
		return vrpfss.TimeLimit, true
	case s.run.Iterations > 0 && s.steps >= s.run.Iterations:
		return vrpfss.IterationLimit, true
	default:
		return vrpfss.TimeLimit, !s.ends.IsZero() && !time.Now().Before(s.ends)
	}
}

// byClock reports whether cooling follows the clock. Under an iteration limit it
// follows the count, which is repeatable, until it is plain that the time will
// run out long before: then it must cool faster, or it would end hot.
func (s *search) byClock() bool {
	if s.run.Iterations > 0 && !s.ends.IsZero() && !s.hurried {
		spent := float64(time.Since(s.run.Began)) / float64(s.ends.Sub(s.run.Began))
		s.hurried = spent > 0.25 && float64(s.steps) < spent/2*float64(s.run.Iterations)
	}
	return s.run.Iterations == 0 || s.hurried
}

// allot returns worker i's share of the next steps, if each of n workers would
// like to take so many.
func (s *search) allot(i, n, steps int) int {
	if s.run.Iterations == 0 {
		return steps
	}
	return min(steps, (s.run.Iterations-s.steps+n-1-i)/n)
}

// announce counts steps and reports progress, ten times a second at most unless
// forced. It is safe for concurrent use.
func (s *search) announce(sc score, steps int, force bool) {
	if s.run.Progress == nil {
		return
	}
	s.progress.Lock()
	defer s.progress.Unlock()
	if s.ticks += steps; sc.beats(s.shown) {
		s.shown = sc
	}
	if !force && time.Since(s.lastShow) < 100*time.Millisecond {
		return
	}
	p := vrpfss.Progress{Iterations: s.ticks, Cost: s.shown.cost + s.forgone.cost, Unserved: s.shown.missing%stranded + s.forgone.missing}
	s.run.Report(p)
	s.lastShow = time.Now()
}
