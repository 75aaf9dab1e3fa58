package search

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/route"
)

// This file puts customers back at what their stops cost too. Where filling takes time, the estimate
// knows neither how long a route takes nor whether it can be driven, so it only orders the positions.

// sketches works out surpluses over the estimate, and remembers them.
type sketches struct {
	byRoute []label.Sketch // after one for new routes
	known   []sketched     // by the hash of the order; a newer one takes an older one's place
}

type sketched struct {
	hash    uint64
	surplus float64
}

// knownSketches makes the table 2 MB.
const knownSketches = 1 << 17

// sketch returns the surplus of an order that is like the route with some index and sites, but near a
// leg. For a new route the index is −1.
func (w *worker) sketch(index int32, v *route.Vehicle, base, sites []node, leg int) float64 {
	if !v.Refuelled {
		return 0
	}
	s := &w.sketches
	if s.known == nil {
		s.known = make([]sketched, knownSketches)
	}
	hash := network.Hash(v.Kind, sites...)
	e := &s.known[hash>>1%knownSketches]
	if e.hash != hash {
		for len(s.byRoute) <= int(index)+1 {
			s.byRoute = append(s.byRoute, label.Sketch{})
		}
		*e = sketched{hash, w.labeller.Surplus(w.ctx, &s.byRoute[index+1], v.Kind, base, sites, leg)}
	}
	return e.surplus
}

// sketchStep returns what the step has added so far to its routes' surpluses.
func (w *worker) sketchStep() (added float64) {
	for n, i := range w.plan.Touched() {
		r, old, leg := &w.plan.Routes[i], w.plan.Before(n), 0
		if r.Vehicle == nil {
			continue
		}
		if j := slices.IndexFunc(w.gaps, func(g gap) bool { return g.route == i }); j >= 0 {
			leg = w.gaps[j].index
		}
		before := w.surplus(old)
		if old.Vehicle != nil {
			before = min(w.sketch(i, old.Vehicle, old.Sites, old.Sites, leg), before+w.scale.coarse)
		}
		added += w.sketch(i, r.Vehicle, r.Sites, r.Sites, leg) - before
	}
	return added
}

// placePriced is [worker.place] by sketches. It takes the positions in the order of their estimates,
// until those are above the best cost.
func (w *worker) placePriced(customers []node, p policy, leavingOut, cutoff float64) float64 {
	q := &w.insertion
	w.model.Begin(q, customers)
	least, best := min(cutoff, max(leavingOut, w.bigM)), route.Position{Route: -1}
	try := func(at route.Position, estimate float64) {
		if added := estimate + w.addedSurplus(customers, at); added < least {
			least, best = added, at
		}
	}
	for range pricedTries {
		w.plan.Restart(q, least)
		if w.tryPositions(q, customers, p); !q.Found() {
			break
		}
		try(q.Position, q.Cost)
		q.Floor = q.Cost
	}
	for i, free := range w.plan.Free {
		if free == 0 || w.alone[customers[0]] >= least {
			continue
		}
		if cost, at := w.model.Alone(q, w.model.Vehicles[i]); cost < least && !w.chance(q.Blink) {
			try(at, cost)
		}
	}
	if q.Position = best; !q.Found() {
		return w.leaveOut(customers, leavingOut)
	}
	w.plan.Insert(customers, best)
	return least
}

// addedSurplus returns what putting customers in a position adds to its route's surplus.
func (w *worker) addedSurplus(customers []node, at route.Position) float64 {
	r := w.with(customers, at)
	if at.Vehicle != nil {
		return w.sketch(-1, r.Vehicle, r.Sites, r.Sites, 0)
	}
	own := w.plan.Routes[at.Route].Sites
	if before := w.sketch(at.Route, r.Vehicle, own, own, at.After); before <= math.MaxFloat64 {
		return w.sketch(at.Route, r.Vehicle, own, r.Sites, at.After) - before
	}
	return math.Inf(1)
}

// with returns the vehicle and the sites of a route once customers are put in a position, in the probe.
func (w *worker) with(customers []node, at route.Position) *route.Route {
	r := &w.probe
	if at.Vehicle != nil {
		r.Vehicle, r.Sites = at.Vehicle, append(r.Sites[:0], at.Vehicle.Kind.From, at.Vehicle.Kind.To)
	} else {
		own := &w.plan.Routes[at.Route]
		r.Vehicle, r.Sites = own.Vehicle, append(r.Sites[:0], own.Sites...)
	}
	w.visits = at.Visits(w.visits, r, customers)
	r.Sites = slices.Replace(r.Sites, at.After+1, at.After+1+at.Skip, w.visits...)
	return r
}
