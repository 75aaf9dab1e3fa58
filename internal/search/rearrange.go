package search

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/route"
)

// reassign gives a route another class of vehicle: a free one, or that of another
// route, in exchange.
func (w *worker) reassign(at int32) {
	r := &w.plan.Routes[at]
	own := r.Vehicle
	if own == nil || len(r.Sites) == 2 {
		return
	}
	v := w.vehicleNear(r.Customers()[w.rng.IntN(len(r.Customers()))])
	if v == own || !suits(v, r) {
		return
	}
	if w.plan.Free[v.Index] > 0 && !own.Kind.MustUse {
		w.plan.Reassign(at, v)
		return
	}
	first := w.rng.IntN(len(w.plan.Routes))
	for n := range w.plan.Routes {
		i := (first + n) % len(w.plan.Routes)
		if other := &w.plan.Routes[i]; other.Vehicle == v && suits(own, other) && len(other.Sites) > 2 {
			w.plan.Reassign(int32(i), own)
			w.plan.Reassign(at, v)
			return
		}
	}
}

// vehicleNear returns a random class of vehicle, but likelier one that starts near a
// customer: in a fleet of trucks on the road, few others could gain.
func (w *worker) vehicleNear(c node) *route.Vehicle {
	vehicles := w.model.Vehicles
	best := vehicles[w.rng.IntN(len(vehicles))]
	draws := int(math.Pow(float64(min(2*len(vehicles), maxVehicleDraws)), w.rng.Float64()))
	for range draws - 1 {
		if v := vehicles[w.rng.IntN(len(vehicles))]; w.model.Distance(v.Kind.From, c) < w.model.Distance(best.Kind.From, c) {
			best = v
		}
	}
	return best
}

// suits reports whether a vehicle is able to serve all of a route's customers.
func suits(v *route.Vehicle, r *route.Route) bool {
	return !slices.ContainsFunc(r.Customers(), func(c node) bool { return !v.Able[c] })
}
