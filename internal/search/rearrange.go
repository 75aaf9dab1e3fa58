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

// reconnection is another way to join the loose ends at two gaps: by 2-opt* between
// routes, or 2-opt within one.
type reconnection struct {
	a, b route.Position
	// crossed joins what comes before one gap to what comes before the other.
	crossed bool
	// added is the distance that it adds: +Inf if there is no such way.
	added float64
}

// reconnect makes the shortest of a few reconnections, if it keeps the rules. The routes
// have just been lightened, so far more do than in a whole plan.
func (w *worker) reconnect() bool {
	best := w.drawReconnection()
	for range reconnectDraws - 1 {
		if r := w.drawReconnection(); r.added < best.added {
			best = r
		}
	}
	switch a, b := best.a, best.b; {
	case math.IsInf(best.added, 1):
		return false
	case a.Route == b.Route:
		return w.plan.Reverse(a.Route, route.Span{First: min(a.After, b.After) + 1, End: max(a.After, b.After) + 1})
	default:
		return w.plan.ExchangeTails(a, b, best.crossed)
	}
}

func (w *worker) drawReconnection() reconnection {
	i, j := w.coin.IntN(len(w.gaps)), w.coin.IntN(len(w.gaps)-1)
	if j >= i {
		j++
	}
	a, knownA := w.position(w.gaps[i])
	b, knownB := w.position(w.gaps[j])
	if !knownA || !knownB || a == b {
		return reconnection{added: math.Inf(1)}
	}
	// Windows seldom allow half of a route to be turned around.
	r := reconnection{a: a, b: b, crossed: a.Route == b.Route || (w.model.Symmetric && !w.windows && w.chance(0.5))}
	x, y := &w.plan.Routes[a.Route], &w.plan.Routes[b.Route]
	from, to := y.Sites[b.After], y.Sites[b.After+1]
	if r.crossed {
		from, to = to, from
	}
	r.added = w.model.Distance(x.Sites[a.After], to) + w.model.Distance(from, x.Sites[a.After+1]) - x.Legs()[a.After] - y.Legs()[b.After]
	return r
}

// reassign gives a route another class of vehicle: a free one, or that of another
// route, in exchange.
func (w *worker) reassign(at int32) {
	r := &w.plan.Routes[at]
	own := r.Vehicle
	if own == nil || r.Empty() {
		return
	}
	v := w.vehicleNear(w.customerOn(r))
	if v == own || !v.Serves(r.Visits()) {
		return
	}
	if w.plan.Free[v.Index] > 0 && !own.Kind.MustUse {
		w.plan.Reassign(at, v)
		return
	}
	first := w.coin.IntN(len(w.plan.Routes))
	for n := range w.plan.Routes {
		i := (first + n) % len(w.plan.Routes)
		if other := &w.plan.Routes[i]; other.Vehicle == v && own.Serves(other.Visits()) && !other.Empty() {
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
