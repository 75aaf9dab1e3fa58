package search

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/route"
)

// place puts a block of pending customers in its best position, or leaves it out, and
// returns what that adds. It looks at no position that adds the cutoff or more.
func (w *worker) place(customers []node, p policy, cutoff float64) float64 {
	const tries = 5
	leavingOut := 0.0
	for _, c := range customers {
		leavingOut += w.leavingOut(c)
	}
	if !p.eager {
		cutoff = min(cutoff, leavingOut)
	}
	if p.priced {
		return w.placePriced(customers, p, leavingOut, cutoff)
	}
	q := &w.insertion
	w.model.Begin(q, customers)
	for try := 1; try <= tries; try++ {
		w.plan.Restart(q, min(cutoff, max(leavingOut, w.bigM)))
		if try < tries {
			w.tryPositions(q, customers, p)
		}
		if w.alone[customers[0]] < q.Cost {
			w.tryFreeVehicles(q, customers, p.careful)
		}
		if !q.Found() {
			break
		}
		if q.Vehicle != nil || !p.careful || w.drivable(customers, q.Position) {
			w.insert(q, customers)
			return q.Cost
		}
		q.Floor = q.Cost
	}
	return w.leaveOut(customers, leavingOut)
}

// leaveOut makes customers absent, and returns the cost of that.
func (w *worker) leaveOut(customers []node, cost float64) float64 {
	for _, c := range customers {
		w.plan.LeaveOut(c)
	}
	return cost
}

// insert makes an insertion that has a position. A block goes in backwards if that adds less.
func (w *worker) insert(q *route.Insertion, customers []node) {
	if at := q.Position; len(customers) > 1 && at.Vehicle == nil && w.model.Symmetric && !w.net.Sends(customers[0]) {
		slices.Reverse(customers)
		w.model.Begin(q, customers)
		w.plan.Restart(q, q.Cost)
		w.plan.Try(q, at.Route)
		if !q.Found() {
			slices.Reverse(customers)
			q.Position = at
		}
	}
	w.plan.Insert(customers, q.Position)
}

// tryPositions improves on an insertion with those that a policy looks at.
func (w *worker) tryPositions(q *route.Insertion, customers []node, p policy) {
	if p.thorough || len(customers) > 1 {
		w.tryRoutes(q, customers)
	} else {
		w.tryNear(q, customers[0])
	}
}

// tryNear improves on an insertion with the likely positions: in the gaps, beside the
// customer's neighbours, and at the ends of the routes that have changed.
func (w *worker) tryNear(q *route.Insertion, c node) {
	for _, g := range w.gaps {
		if at, known := w.position(g); known {
			w.plan.TryAround(q, at.Route, at.After)
		}
	}
	for _, i := range w.plan.Touched() {
		w.plan.TryAround(q, i, 0)
	}
	w.plan.TryNear(q, w.near[c])
}

// tryRoutes improves on an insertion with all of the routes near its customers, and the
// ends of a few others. It tries more only if none of those will do.
func (w *worker) tryRoutes(q *route.Insertion, customers []node) {
	routes := len(w.plan.Routes)
	touched := w.plan.Touched()
	for _, i := range touched[max(0, len(touched)-8):] {
		w.plan.Try(q, i)
	}
	first := w.coin.IntN(routes)
	if routes > fewRoutes {
		w.tryNeighbours(q, customers[0])
		if w.net.Sends(customers[0]) {
			w.tryNeighbours(q, customers[1])
		}
		for _, i := range w.pinned {
			w.plan.Try(q, i)
		}
		for n := range min(routes, passingRoutes) {
			w.plan.TryEnds(q, int32((first+n)%routes))
		}
		if q.Cost < q.Penalty.Excess/2 && q.Cost < w.bigM/100 {
			return
		}
	}
	for n := range min(routes, maxRoutesTried) {
		w.plan.Try(q, int32((first+n)%routes))
	}
}

func (w *worker) tryNeighbours(q *route.Insertion, c node) {
	near := w.neighbours[c]
	for _, v := range near[:min(nearby, len(near))] {
		if i := w.plan.Where(v); i >= 0 {
			w.plan.Try(q, i)
		}
	}
}

// tryFreeVehicles improves on an insertion with a new route for its block.
func (w *worker) tryFreeVehicles(q *route.Insertion, customers []node, careful bool) {
	for i, free := range w.plan.Free {
		if free == 0 {
			continue
		}
		cost, at := w.model.Alone(q, w.model.Vehicles[i])
		if cost < q.Cost && !w.chance(q.Blink) && (!careful || w.drivable(customers, at)) {
			q.Cost, q.Position = cost, at
		}
	}
}

// drivable reports whether a route could be refuelled with the customers put there.
func (w *worker) drivable(customers []node, at route.Position) bool {
	r := w.with(customers, at)
	return !w.refuels(r.Vehicle) || w.refuel(r, math.MaxFloat64)
}
