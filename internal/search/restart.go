package search

import (
	"time"

	"github.com/vrpfss/vrpfss"
)

// restart has every worker anneal the whole plan, in rounds, each from the best
// so far. After each it recombines the routes that they have met. On rugged
// prices, every other round is a walk.
func (s *search) restart() vrpfss.StopReason {
	length := float64(max(300, roundSteps*len(s.customers)*len(s.customers)))
	for round, stale := 0, 0; stale < patience; round++ {
		if reason, done := s.exhausted(); done {
			return reason
		}
		before := s.score(s.best)
		s.round(int(length), s.rugged && !s.exact && round%2 == 1 && before.missing < stranded)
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

// round has each worker cool the best plan once, in up to so many steps.
func (s *search) round(steps int, walk bool) {
	cooling := schedule{to: 1, scale: s.scale(s.best), collect: true, worth: s.worth}
	if s.byClock() {
		cooling.began, cooling.ends = time.Now(), s.ends
	}
	n := len(s.workers)
	found, taken := make([]state, n), make([]int, n)
	s.together(n, func(i int, w *worker) {
		own := cooling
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
