package search

import (
	"slices"
	"sync/atomic"
	"time"
)

// decompose cools a large plan in short epochs, and returns the best plan that it
// met. For each epoch the routes are shared out among the workers by region, along
// a new boundary.
func (s *search) decompose(start solution, c cooling) solution {
	current, best, bestScore := start, start, noScore()
	surrogate := s.workers[0].surrogate
	shortest := 2.0 // steps for each customer in an epoch
	if s.refuelled && !surrogate {
		shortest /= 4 // as they are slower
	}
	for steps := 0; ; {
		c.byClock = s.budget.byClock()
		at, going := c.progress(steps)
		if _, done := s.budget.exhausted(s.ctx); done || !going {
			break
		}
		n := max(1, min(len(s.workers), len(current.routes)/minShare))
		dwell := dwellFor(len(s.customers), steps, (at-c.from)/(c.to-c.from))
		length := int(max(shortest, dwell) * float64(len(s.customers)))
		epoch := min(c.steps-steps, max(50*n, min(length, c.steps/20)))
		shares, free := s.shareOut(current, n)

		bests, sound, taken := make([]solution, n), make([]bool, n), make([]int, n)
		var over atomic.Bool // by the clock, none waits for another
		s.together(n, func(i int, w *worker) {
			w.load(shares[i], free[i])
			w.dwell = dwell
			if len(w.mine) > 0 {
				taken[i] = c.anneal(w.ctx, w, split(epoch, i, n), s.reporting(w, func(own int) (float64, bool) {
					at, going := c.progress(steps + n*own)
					return at, !c.byClock || (going && !over.Load())
				}))
				over.Store(true)
			}
			shares[i] = w.solution()
			bests[i], sound[i] = w.best()
		})
		for _, own := range taken {
			steps, s.budget.steps = steps+own, s.budget.steps+own
		}
		current = merge(shares)
		if found := merge(bests); !slices.Contains(sound, false) && s.score(found).beats(bestScore) {
			best, bestScore = found, s.score(found)
			if !surrogate {
				s.consider(best)
			}
		}
	}
	// A short cooling can end before the penalty has driven out the last violation.
	if s.score(current).beats(bestScore) && s.ctx.Err() == nil {
		if repaired := s.construct(current.routes); surrogate || s.score(repaired).beats(bestScore) {
			return repaired
		}
	}
	return best
}

// dwellFor returns the steps that a sweep should take for each customer, in a cooling of
// which some steps have done a share. Slow sweeps miss the processor's cache less often,
// but every customer needs its turn at every temperature.
func dwellFor(customers, steps int, done float64) float64 {
	if done <= 0 {
		return minDwell
	}
	return min(max(float64(steps)/done/minSweeps/float64(customers), minDwell), maxDwell)
}

// walkShares cuts a large plan into regions of a size that suits a walk, and cools each
// in turn.
func (s *search) walkShares(start solution, c cooling, heat float64) solution {
	n := len(s.workers)
	parts := max(1, min((len(s.customers)/walkShare/n+1)*n, len(start.routes)/2))
	shares, free := s.shareOut(start, parts)
	taken := make([]int, parts)
	s.together(min(n, parts), func(i int, w *worker) {
		for j := i; j < parts && w.ctx.Err() == nil; j += n {
			own := c
			own.steps, own.began = split(c.steps, j, parts), time.Now()
			own.ends = own.began.Add(c.ends.Sub(own.began) / time.Duration(split(parts-j, 0, n)))
			shares[j], taken[j] = s.cool(w, shares[j], free[j], own, byWalk, heat)
		}
	})
	for _, steps := range taken {
		s.budget.steps += steps
	}
	return merge(shares)
}

func merge(shares []solution) (whole solution) {
	for _, s := range shares {
		whole.routes, whole.absent = append(whole.routes, s.routes...), append(whole.absent, s.absent...)
	}
	return whole
}
