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

// mendReloads adds the reloads that the ruined routes need, and drops some that they do not.
// It reports whether the step should drop more once its customers are back.
func (w *worker) mendReloads(penalty route.Violation) (merge bool) {
	onlyIdle, touched := !w.chance(mergeChance), w.plan.Touched()
	for _, i := range touched {
		w.plan.Split(i, penalty)
		w.plan.Merge(i, penalty, onlyIdle)
	}
	// A reload can also lighten a vehicle enough to reach a station, which no estimate shows.
	if len(touched) == 0 || !w.chance(strayReloadChance) {
		return true
	}
	i := touched[w.coin.IntN(len(touched))]
	if r := &w.plan.Routes[i]; r.MayReload() {
		depots := r.Vehicle.Kind.Reloads
		w.plan.AddReload(route.Position{Route: i, After: w.coin.IntN(len(r.Legs())), Reload: depots[w.coin.IntN(len(depots))]})
	}
	return !w.refuelled || w.chance(0.5)
}

// settleReloads adds the reloads that the recreated routes need, and drops those that do not pay.
func (w *worker) settleReloads(penalty route.Violation) {
	for _, i := range w.plan.Touched() {
		w.plan.Split(i, penalty)
		w.plan.Merge(i, penalty, false)
	}
}
