package search

import (
	"math"
	"slices"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/route"
)

// method is how a round takes its steps.
type method int

const (
	byRefuelling method = iota // ruin and recreate, at true costs
	bySurrogate                // the same, at estimates
	byWalk
)

func (s *search) small() bool { return len(s.customers) <= maxSmall }

// improve anneals the best plan in rounds, and returns why it stopped.
func (s *search) improve() (stopped vrpfss.StopReason) {
	n, full := len(s.customers), math.MaxInt/2/surrogateSteps // no limit, even when multiplied
	switch {
	case s.small():
		full = max(300, roundSteps*n*n) * len(s.workers)
	case s.dispersed:
		full = walkSteps * n
	}
	s.phase("warm-up", func() { s.warmUp(full) })
	s.reserveTime()
	s.phase("fleet reduction", s.reduceFleet)
	s.phase("annealing", func() { stopped = s.annealFully(full) })
	return stopped
}

// annealFully spends the rest of the budget on rounds of some steps.
func (s *search) annealFully(full int) vrpfss.StopReason {
	if !s.small() && !s.dispersed {
		if s.approximates() {
			s.coolInStages(full, surrogateCooling, 1)
		} else {
			s.round(s.best, s.budget.cooling(full, 1, s.scaleOf(s.best)), byRefuelling, 1)
		}
		reason, _ := s.budget.exhausted(s.ctx)
		return reason
	}
	stopped := s.restart(full)
	for stopped == vrpfss.TimeLimit && s.regainTime() {
		stopped = s.restart(full)
	}
	return stopped
}

// warmUp runs short rounds, each twice as long as the last. A full round is hot
// for most of its length, and has nothing to show if it is stopped then.
func (s *search) warmUp(full int) {
	for steps := warmUpSteps * len(s.customers); steps < full/4 && s.ctx.Err() == nil; steps *= 2 {
		spent := s.budget.spent()
		c := s.budget.cooling(steps, (warmUpShare-spent)/(1-spent), s.scaleOf(s.best))
		if spent > warmUpShare/2 || c.steps < steps {
			return
		}
		m := s.method(0, 0)
		if m == byRefuelling && s.approximates() {
			m = bySurrogate
		}
		s.round(s.best, c, m, 1)
	}
}

// approximates reports whether the surrogate objective differs from the true one,
// and is still a good guide to it.
// Its routes are refuelled all at once, so there must be time for that.
func (s *search) approximates() bool {
	return s.refuelled && !s.dispersed && !s.misled && (!s.charges || !s.timed || s.stopShare(s.best) < maxStopShare) &&
		(!s.budget.byClock() || time.Until(s.budget.ends) > 4*s.constructing)
}

// coolInStages cools the best plan on the surrogate up to some progress, and from there
// at true costs.
//
// While it is hot, most steps are kept, and refuelling them all would take nearly all
// the time for differences that the temperature drowns.
func (s *search) coolInStages(steps int, progress, heat float64) {
	start, from := s.best, 0.0
	hot := s.budget.cooling(surrogateSteps*steps, surrogateBudget, s.scaleOf(s.best))
	hot.to = progress
	found := s.round(start, hot, bySurrogate, heat)
	if grew := s.charges && s.fixedCosts(found) > s.fixedCosts(start); !s.misled && !grew { // a cold search would not empty a route
		start, from = found, progress
	}
	rest := s.budget.cooling(int(float64(steps)*(1-from)), 1, s.scaleOf(s.best))
	rest.from = from
	s.round(start, rest, byRefuelling, 1)
}

// restart cools the best plan again and again, and recombines the routes met in each
// round. Rounds that find nothing make the next ones longer, and let them start hotter.
func (s *search) restart(steps int) vrpfss.StopReason {
	for round, stale := 0, 0; stale < patience; round++ {
		if reason, done := s.budget.exhausted(s.ctx); done {
			return reason
		}
		before := s.score(s.best)
		m, share := s.method(round, stale), 1.0
		if m == byWalk && s.freeDistance {
			share -= shortenShare
		}
		heat := min(maxHeat, 1+float64(stale)/2)
		// The surrogate finds good routes sooner, but only true costs find those that prices favour.
		if m == byRefuelling && stale%2 == 0 && s.approximates() {
			s.coolInStages(steps, smallSurrogateCooling, heat)
		} else {
			s.round(s.best, s.budget.cooling(steps, share, s.scaleOf(s.best)), m, heat)
		}
		if s.small() {
			s.recombine()
		} else {
			steps *= 2
		}
		if m == byWalk && s.freeDistance && s.score(s.best).beats(before) {
			s.shorten()
		}
		if s.score(s.best).beats(before) {
			stale = 0
		} else {
			stale, steps = stale+1, int(float64(steps)*roundGrowth)
		}
	}
	return vrpfss.Finished
}

// shorten takes a few cold steps from the best plan. A walk minds only costs, and so
// leaves routes longer than they need be where distance is free.
func (s *search) shorten() {
	c := s.budget.cooling(shortenSteps*len(s.customers), 1, s.scaleOf(s.best))
	c.hot, c.cold = c.cold/10, c.cold/100
	s.round(s.best, c, byRefuelling, 1)
}

// method chooses for a round. On dispersed prices nearly all are walks, or every
// other one if there is something that a walk cannot see. It knows no shipments, reloads, goods on board,
// pauses, times to fill or costs of moving.
func (s *search) method(round, stale int) method {
	best, walks := s.score(s.best), stale%8 != 7
	unseen := func(v *route.Vehicle) bool { return v.Kind.MinPurchase > 0 }
	if !best.complete() || s.optional || slices.ContainsFunc(s.model.Vehicles, unseen) {
		walks = round%2 == 0
	}
	if best.complete() && !s.stopsForFuel(s.best) {
		walks = false // prices play no part yet
	}
	if walks && s.dispersed && !s.tiny && !s.shipments && !s.reloads && !s.underWay && s.net.Kinds[0].Assignment == nil && !s.scheduled && !s.fills && best.stranded == 0 {
		return byWalk
	}
	return byRefuelling
}

// round cools a plan, and returns the best that it met, at its true cost.
func (s *search) round(start solution, c cooling, m method, heat float64) solution {
	slowing := 0.0
	if m == bySurrogate && s.charges {
		slowing = stopAllowance * s.stopShare(start)
	}
	s.prepare(c, m == bySurrogate, slowing)
	var found solution
	switch {
	case s.small():
		found = s.replicate(start, c, m, heat)
	case m == byWalk:
		found = s.walkShares(start, c, heat)
	default:
		found = s.decompose(start, c)
	}
	if m == bySurrogate {
		s.prepare(c, false, 0)
		found = s.construct(found.routes)
		s.misled = s.score(s.best).fullerThan(s.score(found))
	}
	s.consider(found)
	return found
}

// prepare sets the workers' scale and objective, and the share by which their driving is slowed.
func (s *search) prepare(c cooling, surrogate bool, slowing float64) {
	for _, w := range s.workers {
		w.surrogate, w.scale = surrogate, c.scale
		w.model.Slow(slowing)
	}
}
