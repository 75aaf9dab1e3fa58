package search

import (
	"cmp"
	"slices"
	"sync/atomic"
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
	// A short cooling can end before the penalty has driven out the last excess load.
	if s.score(current).beats(bestScore) && s.ctx.Err() == nil {
		if repaired := s.workers[0].construct(current.routes); s.score(repaired).beats(bestScore) {
			return repaired
		}
	}
	return best
}

func merge(shares []solution) (whole solution) {
	for _, s := range shares {
		whole.routes, whole.absent = append(whole.routes, s.routes...), append(whole.absent, s.absent...)
	}
	return whole
}

// shareOut splits a plan and its free vehicles n ways. It lines the routes up between
// two random customers, and cuts the line into parts of equal size.
func (s *search) shareOut(whole solution, n int) (shares []solution, free [][]int) {
	rng := s.workers[0].rng
	a, b := s.customers[rng.IntN(len(s.customers))], s.customers[rng.IntN(len(s.customers))]
	type entry struct {
		route    int // or −1 for an absent customer
		customer node
		size     int
		side     float64
	}
	side := func(c node) float64 { return s.model.Distance(a, c) - s.model.Distance(b, c) }
	var line []entry
	for i, r := range whole.routes {
		e := entry{route: i}
		for _, v := range r.Nodes {
			if s.net.IsCustomer(v) {
				e.size, e.side = e.size+1, e.side+side(v)
			}
		}
		e.side /= float64(max(e.size, 1))
		line = append(line, e)
	}
	for _, c := range whole.absent {
		line = append(line, entry{route: -1, customer: c, size: 1, side: side(c)})
	}
	slices.SortStableFunc(line, func(x, y entry) int { return cmp.Compare(x.side, y.side) })

	shares, free = make([]solution, n), make([][]int, n)
	before := 0
	for _, e := range line {
		share := &shares[min(n-1, (before+e.size/2)*n/len(s.customers))]
		before += e.size
		if e.route < 0 {
			share.absent = append(share.absent, e.customer)
		} else {
			share.routes = append(share.routes, whole.routes[e.route])
		}
	}
	for _, count := range s.free(whole.routes) {
		first := rng.IntN(n)
		for i := range free {
			free[i] = append(free[i], split(count, (first+i)%n, n))
		}
	}
	return shares, free
}
