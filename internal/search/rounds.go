package search

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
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
func (s *search) improve() vrpfss.StopReason {
	n, full := len(s.customers), math.MaxInt/2
	if s.small() {
		full = max(300, roundSteps*n*n) * len(s.workers)
	}
	s.warmUp(full)
	s.reserveTime()
	if !s.small() {
		s.coolOnce()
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
		c := s.budget.cooling(steps, (warmUpShare-spent)/(1-spent), s.scale(s.best))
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
func (s *search) approximates() bool { return s.refuelled && !s.dispersed && !s.misled }

// coolOnce spends the rest of the budget on one cooling.
//
// While it is hot, most steps are kept, and refuelling them all would take nearly all
// the time for differences that the temperature drowns. So it starts on the surrogate.
func (s *search) coolOnce() {
	start, from := s.best, 0.0
	if s.approximates() {
		hot := s.budget.cooling(math.MaxInt, surrogateBudget, s.scale(s.best))
		hot.to = surrogateCooling
		if found := s.round(start, hot, bySurrogate, 1); !s.misled {
			start, from = found, surrogateCooling
		}
	}
	rest := s.budget.cooling(math.MaxInt, 1, s.scale(s.best))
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
		s.round(s.best, s.budget.cooling(steps, 1, s.scale(s.best)), s.method(round, stale), min(maxHeat, 1+float64(stale)/2))
		s.recombine()
		if s.score(s.best).beats(before) {
			stale = 0
		} else {
			stale, steps = stale+1, int(float64(steps)*roundGrowth)
		}
	}
	return vrpfss.Finished
}

// method chooses for a round. On dispersed prices nearly all are walks, or every
// other one if there is something that a walk cannot see. Under windows hardly any
// of its steps would be on time.
func (s *search) method(round, stale int) method {
	best, walks := s.score(s.best), stale%8 != 7
	unseen := func(v *route.Vehicle) bool { return v.Kind.Timed || v.Kind.MinPurchase > 0 }
	if !best.complete() || s.net.Uses(network.OptionalCustomers) || slices.ContainsFunc(s.model.Vehicles, unseen) {
		walks = round%2 == 0
	}
	if walks && s.dispersed && s.small() && !s.tiny && best.stranded == 0 && !s.net.Uses(network.Windows) {
		return byWalk
	}
	return byRefuelling
}

// round cools a plan, and returns the best that it met, at its true cost.
func (s *search) round(start solution, c cooling, m method, heat float64) solution {
	for _, w := range s.workers {
		w.surrogate = m == bySurrogate
	}
	var found solution
	if s.small() {
		found = s.replicate(start, c, m, heat)
	} else {
		found = s.decompose(start, c)
	}
	if m == bySurrogate {
		s.workers[0].surrogate = false
		found = s.workers[0].construct(found.routes)
		s.misled = s.score(s.best).fullerThan(s.score(found))
	}
	s.consider(found)
	return found
}
