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
	length := 2 * len(s.customers)
	if s.refuelled && !surrogate {
		length /= 4 // as its steps are slower
	}
	for steps := 0; ; {
		c.byClock = s.budget.byClock()
		_, going := c.progress(steps)
		if _, done := s.budget.exhausted(s.ctx); done || !going {
			break
		}
		n := max(1, min(len(s.workers), len(current.routes)/minShare))
		epoch := min(c.steps-steps, max(50*n, min(length, c.steps/20)))
		shares, free := s.shareOut(current, n)

		bests, sound, taken := make([]solution, n), make([]bool, n), make([]int, n)
		var over atomic.Bool // by the clock, none waits for another
		s.together(n, func(i int, w *worker) {
			w.load(shares[i], free[i])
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
