package search

import (
	"context"
	"slices"
	"sync/atomic"
	"time"
)

// polish returns the plan with each route refuelled exactly, as far as time allows.
func (s *search) polish(st state) state {
	st.tours = slices.Clone(st.tours)
	keys := make([]uint64, len(st.tours))
	var next atomic.Int64
	s.together(min(len(s.workers), len(st.tours)), func(_ int, w *worker) {
		for i := next.Add(1) - 1; i < int64(len(st.tours)) && s.ctx.Err() == nil; i = next.Add(1) - 1 {
			t := &st.tours[i]
			if k := &s.kinds[t.kind]; !k.plain && t.way != nil {
				sites := s.net.Sites(t.way)
				keys[i] = hash(t.kind, sites)
				exact, known := s.refuelled[keys[i]]
				if !known {
					// Cut short, it still gives the best way that it found.
					path, _ := w.pricer(k).Cheapest(s.ctx, sites)
					exact = tour{t.kind, path.Nodes, path.Cost}
				}
				if exact.cost < t.cost {
					*t = exact
				}
			}
		}
	})
	for i, key := range keys {
		if key != 0 {
			s.refuelled[key] = st.tours[i]
		}
	}
	return st
}

// reserveTime sets when annealing ends. It times the exact refuelling of one of
// the first plan's routes, and leaves enough for them all. That is the longest,
// unless there are so many that their times even out.
func (s *search) reserveTime() {
	const many = 16
	limit := s.run.TimeLimit
	if limit == 0 {
		return
	}
	reserve := limit / 200
	if n := len(s.best.tours); s.priced && n > 0 {
		byLength := slices.SortedStableFunc(slices.Values(s.best.tours), func(a, b tour) int { return len(b.way) - len(a.way) })
		sample := byLength[0]
		if n > many {
			sample = byLength[n/2]
		}
		if sample.way != nil {
			ctx, cancel := context.WithTimeout(s.ctx, limit/20)
			defer cancel()
			pricer, sites := s.workers[0].pricer(&s.kinds[sample.kind]), s.net.Sites(sample.way)
			began := time.Now()
			_, _ = pricer.Cheapest(ctx, sites) // only its time matters
			reserve += time.Since(began) * time.Duration(1+n/len(s.workers))
		}
	}
	s.ends = s.run.Began.Add(limit - min(reserve, limit/4))
}

// regainTime polishes the best plan once annealing has ended. If too much time
// was kept for that, it moves the end back and reports true.
func (s *search) regainTime() bool {
	began, limit := time.Now(), s.run.TimeLimit
	s.best = s.polish(s.best)
	ends := s.run.Began.Add(limit - limit/200 - time.Since(began)*3/2)
	if s.run.Iterations > 0 || time.Until(ends) < limit/20 {
		return false
	}
	s.ends = ends
	return true
}
