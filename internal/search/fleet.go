package search

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/route"
)

// reduceFleet empties one route of the best plan after another, where a vehicle costs so much
// more than its driving that no step of a cooling would begin to. This is Christiaens and
// Vanden Berghe's fleet minimisation (2020).
//
// Each worker gives up a route of its own choice, and looks for room for its customers. They
// meet after every epoch, and all go on from the first plan that is complete.
func (s *search) reduceFleet() {
	if len(s.expendable()) == 0 {
		return
	}
	n, workers := len(s.customers), len(s.workers)
	c := s.budget.cooling(math.MaxInt, fleetShare, s.scaleOf(s.best))
	for _, w := range s.workers {
		defer w.beginEmptying(c.scale)()
	}
	for steps, lastGain, restart := 0, 0, true; steps-lastGain < fleetPatience*n*n*workers; {
		c.byClock = s.budget.byClock()
		if _, going := c.progress(steps); !going || s.ctx.Err() != nil || (restart && !s.giveUpRoutes()) {
			return
		}
		epoch, taken := min(c.steps-steps, fleetEpoch*workers), make([]int, workers)
		s.together(workers, func(i int, w *worker) {
			taken[i] = c.anneal(w.ctx, emptying{w}, split(epoch, i, workers), s.reporting(w, func(own int) (float64, bool) {
				_, going := c.progress(steps + own)
				return 0, going && len(w.wanted) > 0 // it stays hot
			}))
		})
		before := s.score(s.best)
		restart = false
		for i, w := range s.workers {
			steps, s.budget.steps = steps+taken[i], s.budget.steps+taken[i]
			if len(w.wanted) == 0 {
				found, _ := w.best()
				s.consider(found)
				restart, lastGain = true, steps
			}
		}
		if restart && !s.score(s.best).beats(before) {
			return
		}
	}
}

// giveUpRoutes loads each worker with the best plan less a short route, and no vehicle to
// spare. It reports false if no route is worth giving up.
func (s *search) giveUpRoutes() bool {
	candidates := s.expendable()
	for i := 0; len(candidates) > 0 && i < len(s.workers); i++ {
		gone := candidates[i%len(candidates)]
		s.workers[i].load(s.solutionOf(slices.Delete(slices.Clone(s.best.routes), gone, gone+1)), make([]int, len(s.model.Vehicles)))
	}
	return len(candidates) > 0
}

// expendable returns the indices of the best plan's routes, shortest first, whose vehicle
// dwarfs the cost of driving, and without which the others have room for the demands.
func (s *search) expendable() (indices []int) {
	routes := s.best.routes
	if len(routes) < 2 || !s.score(s.best).complete() {
		return nil
	}
	room := func(r label.Itinerary) float64 {
		return min(r.Kind.Limit[0]*float64(1+min(r.Kind.MostReloads, len(s.customers))), math.MaxFloat32)
	}
	driving, spare := 0.0, -s.net.Demands(slices.DeleteFunc(slices.Clone(s.customers), func(c node) bool { return !s.required[c] }), 0)
	for _, r := range routes {
		driving, spare = driving+math.Abs(r.Cost-r.Kind.FixedCost)/float64(len(routes)), spare+room(r)
	}
	for i, r := range routes {
		if !r.Kind.MustUse && r.Kind.FixedCost > dominantFixedCost*driving && room(r) <= spare {
			indices = append(indices, i)
		}
	}
	slices.SortStableFunc(indices, func(a, b int) int { return len(routes[a].Nodes) - len(routes[b].Nodes) })
	return indices
}

// emptying is a worker that looks for room for its absent customers. Leaving one out costs
// more the more often it has been, so that the hard ones are placed, and push out others.
type emptying struct{ *worker }

// beginEmptying has the worker break no rule and count absences, until the returned call.
func (w *worker) beginEmptying(sc scale) (end func()) {
	excess, lateness := w.excess, w.lateness
	w.excess.Value, w.lateness.Value = route.Forbidden().Excess, route.Forbidden().Lateness
	w.leftOut, w.surrogate, w.scale = make([]float64, w.net.FirstStation), false, sc
	return func() { w.excess, w.lateness, w.leftOut = excess, lateness, nil }
}

// Step implements neighbourhood.
func (e emptying) Step(temperature, _ float64) {
	if len(e.wanted) == 0 {
		return
	}
	e.worker.Step(temperature, tiltUntil)
	for _, c := range e.wanted {
		e.leftOut[c]++
	}
}

// Adapt implements neighbourhood. There is no penalty to steer.
func (emptying) Adapt(float64) {}
