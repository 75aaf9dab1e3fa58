package search

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/route"
)

// policy is how a step puts customers back.
type policy struct {
	// blink is the chance of overlooking a position.
	blink float64
	// penalty is the cost of a unit of excess load.
	penalty float64
	// careful refuels each insertion, and passes over those that cannot be driven.
	careful bool
	// eager serves optional customers whatever it costs: a group of them may be
	// worth a trip that none is worth alone.
	eager bool
}

// recreate puts the pending customers back, one by one, each where it adds least.
func (w *worker) recreate(p policy) {
	w.pending = w.pending[:0]
	for _, m := range w.plan.Moved() {
		w.pending = append(w.pending, m.Customer)
	}
	pending := w.pending
	w.sort(pending)

	// A new route seldom looks best for its first customer, yet it brings room and a
	// tank of fuel.
	for odds := max(openChance, p.blink/2); len(pending) > 0 && w.chance(odds); odds = p.blink {
		v := w.vehicleNear(pending[0])
		if w.plan.Free[v.Index] == 0 || math.IsInf(w.model.Alone(v, pending[0]), 1) {
			break
		}
		w.plan.Insert(pending[0], route.Position{Vehicle: v})
		pending = pending[1:]
	}
	for _, c := range pending {
		w.place(c, p)
	}
}

// sort puts customers in one of several orders for insertion.
func (w *worker) sort(customers []node) {
	order := w.rng.IntN(12)
	w.ranks = w.ranks[:0]
	for i, c := range customers {
		var rank float64
		switch {
		case order < 2 && len(w.wanted) > 0:
			rank = w.net.Weight(c)
		case order < 4:
			rank = w.rng.Float64()
		case order < 8:
			rank = -w.net.Weight(c)
		case order < 10:
			rank = -w.remoteness[c]
		case order < 11 || !w.net.Kinds[0].Timed:
			rank = w.remoteness[c]
		default:
			rank = w.net.Time(c).Latest - w.net.Time(c).Earliest
		}
		// There are a dozen or so, too few to pay for a call on each comparison.
		w.ranks = append(w.ranks, rank)
		for ; i > 0 && w.ranks[i-1] > rank; i-- {
			customers[i], w.ranks[i] = customers[i-1], w.ranks[i-1]
		}
		customers[i], w.ranks[i] = c, rank
	}
}

// place puts a pending customer in its best position, or leaves it out.
func (w *worker) place(c node, p policy) {
	const tries = 5
	cutoff := w.leavingOut(c)
	if p.eager && !w.required[c] {
		cutoff = w.bigM
	}
	q := &w.insertion
	w.model.Begin(q, c)
	q.Penalty, q.Blink = p.penalty, p.blink
	for try := 1; try <= tries; try++ {
		q.Cost, q.Position = cutoff, route.Position{Route: -1}
		if try < tries {
			w.tryRoutes(q)
		}
		if w.alone[c] < q.Cost {
			w.tryFreeVehicles(q, p.careful)
		}
		if !q.Found() {
			break
		}
		if q.Vehicle != nil || !p.careful || w.drivable(c, q.Position) {
			w.plan.Insert(c, q.Position)
			return
		}
		q.Floor = q.Cost
	}
	w.plan.LeaveOut(c)
}

// tryRoutes improves on an insertion with the routes near its customer. It tries
// the others only if none of those will do.
func (w *worker) tryRoutes(q *route.Insertion) {
	routes := w.plan.Routes
	w.attempt++
	for len(w.tried) < len(routes) {
		w.tried = append(w.tried, 0)
	}
	try := func(i int32) {
		if w.tried[i] != w.attempt {
			w.tried[i] = w.attempt
			w.plan.Try(q, i)
		}
	}
	touched := w.plan.Touched()
	for _, i := range touched[max(0, len(touched)-8):] {
		try(i)
	}
	if len(routes) > fewRoutes {
		near := w.neighbours[q.Customer]
		for _, v := range near[:min(nearby, len(near))] {
			if i := w.plan.Where(v); i >= 0 {
				try(i)
			}
		}
		for _, i := range w.pinned {
			try(i)
		}
		if q.Found() && (!routes[q.Route].Vehicle.Kind.Timed || w.model.ExcessWith(q, &routes[q.Route]) == 0) {
			return
		}
	}
	for i := range routes {
		try(int32(i))
	}
}

// tryFreeVehicles improves on an insertion with a new route for its customer.
func (w *worker) tryFreeVehicles(q *route.Insertion, careful bool) {
	for i, free := range w.plan.Free {
		if free == 0 {
			continue
		}
		at := route.Position{Vehicle: w.model.Vehicles[i]}
		cost := w.model.Alone(at.Vehicle, q.Customer)
		if cost < q.Cost && !w.chance(q.Blink) && (!careful || w.drivable(q.Customer, at)) {
			q.Cost, q.Position = cost, at
		}
	}
}

// drivable reports whether a route could be refuelled with the customer put there.
func (w *worker) drivable(c node, at route.Position) bool {
	r := &w.probe
	if at.Vehicle != nil {
		r.Vehicle, r.Sites = at.Vehicle, append(r.Sites[:0], at.Vehicle.Kind.From, c, at.Vehicle.Kind.To)
	} else {
		own := &w.plan.Routes[at.Route]
		r.Vehicle, r.Sites = own.Vehicle, slices.Insert(append(r.Sites[:0], own.Sites...), at.After+1, c)
	}
	return !w.refuels(r.Vehicle) || w.refuel(r, math.MaxFloat64)
}
