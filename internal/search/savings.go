package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/route"
	"github.com/vrpfss/vrpfss/internal/segment"
)

// savingsNeighbours is how many neighbours each customer may be joined to.
const savingsNeighbours = 30

// chain is customers in a row, on their way to being a route.
type chain struct {
	vehicle   *route.Vehicle
	customers []node
	load      []segment.Load // by dimension
	time      segment.Time
}

// savings returns orders for the required customers, by Clarke and Wright's (1964)
// method. Each customer gets the vehicle that would carry it most cheaply as part of a
// full load. The orders are within the fleet, and only for simple vehicles, so some
// customers may be on none. They take no account of stations.
func (w *worker) savings() []label.Itinerary {
	on := make([]*chain, w.net.FirstStation) // for the customers at an end of one
	for _, c := range w.customers {
		if v := w.cheapestVehicle(c); v != nil && w.required[c] {
			on[c] = &chain{vehicle: v, customers: []node{c}, time: w.net.Time(c)}
			for dim := range w.net.Dimensions {
				on[c].load = append(on[c].load, w.net.Load(c, dim))
			}
		}
	}
	for i, s := range w.listSavings(on) {
		if i%1024 == 0 && w.ctx.Err() != nil {
			return nil
		}
		if a, b := on[s.from], on[s.to]; a != nil && b != nil && a != b && w.join(a, s.from, s.to, b) {
			on[s.from], on[s.to] = nil, nil
			on[a.customers[0]], on[a.customers[len(a.customers)-1]] = a, a
		}
	}

	var chains []*chain
	for c, ch := range on {
		if ch != nil && ch.customers[0] == node(c) {
			chains = append(chains, ch)
		}
	}
	slices.SortStableFunc(chains, func(a, b *chain) int { return len(b.customers) - len(a.customers) })
	var orders []label.Itinerary
	free := w.free(nil)
	for _, ch := range chains {
		if k := ch.vehicle.Kind; free[ch.vehicle.Index] > 0 {
			free[ch.vehicle.Index]--
			orders = append(orders, label.Itinerary{Kind: k, Nodes: slices.Concat([]node{k.From}, ch.customers, []node{k.To})})
		}
	}
	return orders
}

func (w *worker) cheapestVehicle(c node) (best *route.Vehicle) {
	q, least := &w.insertion, math.Inf(1)
	q.Penalty = route.Forbidden()
	w.model.Begin(q, []node{c})
	all := w.model.Unit[0] * float64(len(w.customers))
	for _, v := range w.model.Vehicles {
		if !v.Simple {
			continue
		}
		alone, _ := w.model.Alone(q, v)
		if cost := alone / min(v.Kind.Limit[0]+segment.Slack, all); alone < w.bigM && cost < least {
			best, least = v, cost
		}
	}
	return best
}

// saving is the distance saved by driving from one customer on to another.
type saving struct {
	distance float64
	from, to node
}

func (w *worker) listSavings(on []*chain) (savings []saving) {
	m := w.model
	for _, a := range w.customers {
		for _, b := range w.neighbours[a][1:min(1+savingsNeighbours, len(w.neighbours[a]))] {
			if on[a] == nil || on[b] == nil || on[a].vehicle != on[b].vehicle {
				continue
			}
			k := on[a].vehicle.Kind
			if saved := m.Distance(a, k.To) + m.Distance(k.From, b) - m.Distance(a, b); saved >= 0 || k.FixedCost > 0 {
				savings = append(savings, saving{saved, a, b})
			}
		}
	}
	slices.SortFunc(savings, func(s, t saving) int {
		if s.distance != t.distance {
			return cmp.Compare(t.distance, s.distance)
		}
		return int(cmp.Or(s.from-t.from, s.to-t.to))
	})
	return savings
}

// join appends b to a, so that the customer to follows from. It reports whether the
// rules allow that.
func (w *worker) join(a *chain, from, to node, b *chain) bool {
	m, k := w.model, a.vehicle.Kind
	turnA, turnB := a.customers[len(a.customers)-1] != from, b.customers[0] != to
	if (turnA || turnB) && (k.Timed || !m.Symmetric || k.From != k.To) {
		return false
	}
	for dim, limit := range k.Limit {
		if a.load[dim].Concat(b.load[dim]).Excess(limit) > 0 {
			return false
		}
	}
	if k.Timed {
		drive := func(x, y node) float64 { return m.Duration(x, y, m.Distance(x, y)) }
		joined := a.time.Concat(drive(from, to), b.time)
		whole := k.Leaving.Concat(drive(k.From, a.customers[0]), joined).Concat(drive(b.customers[len(b.customers)-1], k.To), k.Available)
		if !whole.OnTime(k.Longest) {
			return false
		}
		a.time = joined
	}
	if turnA {
		slices.Reverse(a.customers)
	}
	if turnB {
		slices.Reverse(b.customers)
	}
	a.customers = append(a.customers, b.customers...)
	for dim := range a.load {
		a.load[dim] = a.load[dim].Concat(b.load[dim])
	}
	return true
}
