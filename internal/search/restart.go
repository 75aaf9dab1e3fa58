package search

import (
	"time"

	"github.com/vrpfss/vrpfss"
)

// restart has every worker anneal the whole plan, in rounds, each from the best
// so far. After each it recombines the routes that they have met.
func (s *search) restart() vrpfss.StopReason {
	n := len(s.customers)
	length := max(500, int(roundSteps*float64(n*n)))
	for round, stale := 0, 0; stale < patience; round, stale = round+1, stale+1 {
		if reason, done := s.exhausted(); done {
			return reason
		}
		found, taken := make([]state, len(s.workers)), make([]int, len(s.workers))
		s.together(len(s.workers), func(i int, w *worker) {
			cooling := schedule{to: 1, steps: s.allot(i, len(s.workers), length), scale: s.scale(s.best), collect: true, worth: s.worth}
			if s.run.Iterations == 0 {
				cooling.began, cooling.ends = time.Now(), s.ends
			}
			if s.rugged && s.score(s.best).missing < stranded {
				if round%walkRounds != walkRounds-1 {
					found[i], taken[i] = w.walk(s.best, cooling, func(steps int) { s.announce(noScore(), steps, false) })
					return
				}
				cooling.steps = min(cooling.steps, int(ruinSteps)*n)
			}
			w.load(s.best, s.spare(s.best))
			taken[i] = w.anneal(cooling, func(steps int) { s.announce(w.record.score, steps, false) })
			found[i], _ = w.best()
		})

		before := s.score(s.best)
		for i, w := range s.workers {
			s.steps += taken[i]
			s.consider(found[i])
			for _, t := range w.pool.tours {
				s.pool.addTour(t, s.net.FirstStation)
			}
			w.pool.clear()
		}
		if st, ok := s.recombine(); ok {
			s.consider(st)
		}
		if s.score(s.best).beats(before) {
			stale = -1
		}
	}
	return vrpfss.Finished
}

// consider makes a plan the best, if it is.
func (s *search) consider(st state) {
	if sc := s.score(st); sc.beats(s.score(s.best)) {
		s.best = st
		s.announce(sc, 0, false)
	}
}
