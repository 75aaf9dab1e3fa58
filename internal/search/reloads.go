package search

import (
	"math"

	"github.com/vrpfss/vrpfss/internal/route"
)

// This file is what a step does to reloads, beside removing those in its strings and
// bringing one in with a customer.

// ruinTrips removes the trip that a seed is on, and now and then that of a neighbour too, to
// be put back in one piece each. It returns the length below which a leg is then short.
func (w *worker) ruinTrips(seed node) (short float64) {
	trips := 1 + w.coin.IntN(2)
	for _, c := range w.neighbours[seed] {
		if at := w.plan.Where(c); at >= 0 && !w.plan.IsTouched(at) && trips > 0 {
			trip := w.plan.Routes[at].Trip(w.plan.Index(c))
			w.remove(at, trip.First, trip.End)
			trips--
		}
	}
	return math.Inf(1)
}

// mendReloads adds the reloads that the step's routes need, and drops those that do not pay: all
// of them, or only those of trips with no customer.
func (w *worker) mendReloads(penalty route.Violation, onlyIdle bool) {
	for _, i := range w.plan.Touched() {
		w.plan.Split(i, penalty)
		w.plan.Merge(i, penalty, onlyIdle)
	}
}

// strayReloads now and then adds reloads at random, and reports whether it did. One can lighten a
// vehicle on its way to a station, or lead past a cheaper one, which no estimate shows.
func (w *worker) strayReloads() (added bool) {
	odds, touched := strayReloadChance, w.plan.Touched()
	if w.tiny {
		odds = tinyStrayReloadChance
	}
	for w.refuelled && !w.surrogate && len(touched) > 0 && w.chance(odds) {
		i := touched[w.coin.IntN(len(touched))]
		if r := &w.plan.Routes[i]; r.MayReload() {
			depots := r.Vehicle.Kind.Reloads
			w.plan.AddReload(route.Position{Route: i, After: w.coin.IntN(len(r.Legs())), Reload: depots[w.coin.IntN(len(depots))]})
			added = true
		}
	}
	return added
}
