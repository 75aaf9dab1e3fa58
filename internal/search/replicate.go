package search

import (
	"math"

	"github.com/vrpfss/vrpfss/internal/search/pool"
	"github.com/vrpfss/vrpfss/internal/search/walk"
)

// replicate has each worker cool the whole plan, from up to heat times as hot as
// usual. It pools the routes that they meet, and returns the best plan.
func (s *search) replicate(start solution, c cooling, m method, heat float64) solution {
	n := len(s.workers)
	found, taken := make([]solution, n), make([]int, n)
	s.together(n, func(i int, w *worker) {
		own := c
		own.steps = split(c.steps, i, n)
		found[i], taken[i] = s.cool(w, start, s.free(start.routes), own, m, heat)
	})
	best := found[0]
	for i, w := range s.workers {
		s.budget.steps += taken[i]
		if s.score(found[i]).beats(s.score(best)) {
			best = found[i]
		}
		for j := 0; j < len(w.pool.Routes) && s.ctx.Err() == nil; j++ {
			s.pool.Add(w.pool.Routes[j])
		}
		w.pool.Clear()
	}
	return best
}

// cool has one worker cool a plan or a share of one, with some vehicles free. It returns
// the best that it met, and the steps that it took.
func (s *search) cool(w *worker, start solution, free []int, c cooling, m method, heat float64) (solution, int) {
	w.load(start, free)
	if m != byWalk {
		w.markup = skipMarkup
		if heat > 1 && w.chance(0.5) { // serving fewer can allow quite other routes
			w.markup = -w.rng.Float64()
		}
		c.hot *= math.Pow(heat, w.rng.Float64())
		steps := c.anneal(w.ctx, w, c.steps, s.reporting(w, c.progress))
		best, _ := w.best()
		return best, steps
	}
	c.hot, c.cold = walk.Temperatures(c.scale.coarse, heat, w.rng)
	if !w.startWalk(start, c.scale.coarse, s.duals) {
		return start, c.steps
	}
	steps := c.anneal(w.ctx, w.walk, c.steps, s.reporting(w, c.progress))
	if routes := w.walk.Best(); routes != nil {
		return w.detach(routes), steps
	}
	return start, steps
}

// reporting wraps a cooling's progress function, so that it reports a worker's steps,
// and its record if that is a whole plan at its true cost.
func (s *search) reporting(w *worker, progress func(steps int) (float64, bool)) func(int) (float64, bool) {
	reported, record := 0, func() solution { return w.detach(w.record.routes) }
	return func(steps int) (float64, bool) {
		best := noScore()
		if s.small() && !w.surrogate {
			best = w.record.score
		}
		s.progress.note(best, record, steps-reported)
		reported = steps
		return progress(steps)
	}
}

// startWalk sets the worker's walk to a plan, and reports whether it has anything to move.
func (w *worker) startWalk(start solution, scale float64, duals *pool.Duals) bool {
	if w.walk == nil {
		w.walk = walk.New(walk.Config{
			Model: w.model, Profiles: w.profiles, Neighbours: w.neighbours, Labeller: w.labeller, Pool: w.pool,
			Rand: w.rng, Windows: w.windows, Sort: w.sort, Penalty: w.excess.Value, MaxPenalty: maxPenalty * w.bigM,
		})
	}
	return w.walk.Start(w.ctx, start.routes, w.plan.Free, w.wanted, scale, duals)
}
