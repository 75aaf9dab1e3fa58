package search

import (
	"slices"

	"github.com/vrpfss/vrpfss/internal/route"
)

// reassign gives a route another class of vehicle: a free one, or that of another
// route, in exchange.
func (w *worker) reassign(at int32) {
	r, v := &w.plan.Routes[at], w.model.Vehicles[w.rng.IntN(len(w.model.Vehicles))]
	own := r.Vehicle
	if own == nil || own == v || !suits(v, r) {
		return
	}
	if w.plan.Free[v.Index] > 0 && !own.Kind.MustUse {
		w.plan.Reassign(at, v, 0)
		return
	}
	first := w.rng.IntN(len(w.plan.Routes))
	for n := range w.plan.Routes {
		i := (first + n) % len(w.plan.Routes)
		if other := &w.plan.Routes[i]; other.Vehicle == v && suits(own, other) && len(other.Sites) > 2 && len(r.Sites) > 2 {
			w.plan.Reassign(int32(i), own, 0)
			w.plan.Reassign(at, v, 0)
			return
		}
	}
}

// suits reports whether a vehicle is able to serve all of a route's customers.
func suits(v *route.Vehicle, r *route.Route) bool {
	return !slices.ContainsFunc(r.Customers(), func(c node) bool { return !v.Able[c] })
}
