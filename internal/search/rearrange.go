package search

import (
	"math"

	"github.com/vrpfss/vrpfss/internal/route"
)

// rearrange now and then changes the ruined routes in a way that insertions cannot.
func (w *worker) rearrange() {
	touched := w.plan.Touched()
	if len(touched) == 0 {
		return
	}
	if len(w.gaps) > 1 && w.chance(reconnectChance) {
		for range reconnectTries {
			if w.reconnect() {
				break
			}
		}
	}
	if len(w.model.Vehicles) > 1 && w.chance(reassignChance) {
		w.reassign(touched[w.coin.IntN(len(touched))])
	}
	if ((w.refuelled && !w.surrogate) || !w.model.Symmetric) && w.chance(reverseChance) {
		w.plan.Reverse(touched[w.coin.IntN(len(touched))], route.Span{End: math.MaxInt})
	}
}

// reconnect joins the loose ends at two gaps in another way, if one keeps the rules:
// by 2-opt* between routes, or 2-opt within one. The routes have just been lightened,
// so far more ways do than in a whole plan.
func (w *worker) reconnect() bool {
	i, j := w.coin.IntN(len(w.gaps)), w.coin.IntN(len(w.gaps)-1)
	if j >= i {
		j++
	}
	a, knownA := w.position(w.gaps[i])
	b, knownB := w.position(w.gaps[j])
	switch crossed := w.model.Symmetric && w.chance(0.5); {
	case !knownA || !knownB:
		return false
	case a.Route == b.Route:
		return w.plan.Reverse(a.Route, route.Span{First: min(a.After, b.After) + 1, End: max(a.After, b.After) + 1})
	default:
		return w.plan.ExchangeTails(a, b, crossed) || (w.model.Symmetric && w.plan.ExchangeTails(a, b, !crossed))
	}
}

// reassign gives a route another class of vehicle: a free one, or that of another
// route, in exchange.
func (w *worker) reassign(at int32) {
	r := &w.plan.Routes[at]
	own := r.Vehicle
	if own == nil || len(r.Sites) == 2 {
		return
	}
	v := w.vehicleNear(r.Customers()[w.coin.IntN(len(r.Customers()))])
	if v == own || !v.Serves(r.Customers()) {
		return
	}
	if w.plan.Free[v.Index] > 0 && !own.Kind.MustUse {
		w.plan.Reassign(at, v)
		return
	}
	first := w.coin.IntN(len(w.plan.Routes))
	for n := range w.plan.Routes {
		i := (first + n) % len(w.plan.Routes)
		if other := &w.plan.Routes[i]; other.Vehicle == v && own.Serves(other.Customers()) && len(other.Sites) > 2 {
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
	best := vehicles[w.coin.IntN(len(vehicles))]
	draws := int(math.Pow(float64(min(2*len(vehicles), maxVehicleDraws)), w.coin.Float()))
	for range draws - 1 {
		if v := vehicles[w.coin.IntN(len(vehicles))]; w.model.Distance(v.Kind.From, c) < w.model.Distance(best.Kind.From, c) {
			best = v
		}
	}
	return best
}
