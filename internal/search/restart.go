package search

import (
	"math"
	"slices"
	"time"

	"github.com/vrpfss/vrpfss"
)

// restart has every worker anneal the whole plan, in rounds, each from the best
// so far. After each it recombines the routes that they have met. Rounds that
// find nothing make the next ones longer, and let them start hotter.
func (s *search) restart() vrpfss.StopReason {
	length := float64(max(300, roundSteps*len(s.customers)*len(s.customers)))
	for round, stale := 0, 0; stale < patience; round++ {
		if reason, done := s.exhausted(); done {
			return reason
		}
		before := s.score(s.best)
		s.round(int(length), min(maxHeat, 1+float64(stale)/2), s.walks(round, stale))
		if st, ok := s.recombine(); ok {
			s.consider(st)
		}
		if s.score(s.best).beats(before) {
			stale = 0
		} else {
			stale, length = stale+1, length*roundGrowth
		}
	}
	return vrpfss.Finished
}

// walks reports whether a round is to be a walk. On rugged prices nearly all are,
// or every other one if there is something that a walk is blind to. Under windows
// hardly any of its steps would be on time.
func (s *search) walks(round, stale int) bool {
	missing := s.score(s.best).missing
	switch {
	case !s.rugged || s.exact || missing >= stranded,
		slices.ContainsFunc(s.customers, func(c node) bool { return s.net.Customer(c).Window != nil }):
		return false
	case missing > 0,
		slices.ContainsFunc(s.kinds, func(k kind) bool { return k.Timed || k.MinPurchase > 0 }),
		slices.ContainsFunc(s.customers, func(c node) bool { return !s.required[c] }):
		return round%2 == 0
	default:
		return stale%8 != 7
	}
}

// round has each worker cool the best plan once, in up to so many steps.
func (s *search) round(steps int, heat float64, walk bool) {
	cooling := schedule{to: 1, scale: s.scale(s.best), collect: true, worth: s.worth}
	if s.byClock() {
		cooling.began, cooling.ends = time.Now(), s.ends
	}
	n := len(s.workers)
	found, taken := make([]state, n), make([]int, n)
	s.together(n, func(i int, w *worker) {
		own := cooling
		own.heat = math.Pow(heat, w.rng.Float64())
		if own.steps = s.allot(i, n, steps); walk {
			found[i], taken[i] = w.walk(s.best, own, func(steps int) { s.announce(noScore(), steps, false) })
			return
		}
		w.load(s.best, s.spare(s.best))
		taken[i] = w.anneal(own, func(steps int) { s.announce(w.record.score, steps, false) })
		found[i], _ = w.best()
	})
	for i, w := range s.workers {
		s.steps += taken[i]
		s.consider(found[i])
		for j := 0; j < len(w.pool.tours) && s.ctx.Err() == nil; j++ {
			s.pool.addTour(w.pool.tours[j], s.net.FirstStation)
		}
		w.pool.clear()
	}
}

// consider makes a plan the best, if it is.
func (s *search) consider(st state) {
	if sc := s.score(st); sc.beats(s.score(s.best)) {
		s.best = st
		s.announce(sc, 0, false)
	}
}
