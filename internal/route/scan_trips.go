package route

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/segment"
)

// This file finds the positions that are worth costing on routes that are not simple. Its
// bounds take a visit to add distance and time, as it does under the triangle inequality.

// scanTrips tries the legs of a route from first up to end for a block, or for the pickup of
// a shipment.
func (p *Plan) scanTrips(q *Insertion, route int32, first, end int) {
	m, r := p.model, &p.Routes[route]
	if !r.Vehicle.Serves(q.customers) {
		return
	}
	if !r.splitsReleases(m) {
		first, end = q.window(r, m.Net.Time(q.first), first, end)
	}
	if first == end {
		return
	}
	last, within := q.last, q.distance
	if q.shipment {
		last, within = q.first, 0
	}
	detours := p.detours[:end-first]
	least := m.detours(detours, q.first, last, r.Sites[first:end+1], r.legs[first:end])
	var deliveries stretch
	for n := range detours {
		i := first + (least+n)%len(detours) // the likeliest first
		if r.Vehicle.PerDistance*(detours[i-first]+within) >= q.Cost+q.credit(r) {
			continue
		}
		if !q.shipment {
			m.tryInARow(q, r, Position{Route: route, After: i})
			continue
		}
		if deliveries.end == 0 {
			deliveries = p.findDeliveries(q, r, first)
		}
		p.scanDeliveries(q, route, i, detours[i-first], deliveries)
	}
}

// splitsReleases reports whether a reload could let the first part of a trip leave earlier.
func (r *Route) splitsReleases(m *Model) bool { return m.released && r.MayReload() }

// window narrows some legs to those on which a visit is not too late to beat the best.
func (q *Insertion) window(r *Route, visit segment.Time, first, end int) (int, int) {
	if !r.Vehicle.Kind.Timed {
		return first, end
	}
	return r.window(visit, r.Lateness+max(q.Cost, 0)/q.Penalty.Lateness+segment.Slack, first, end)
}

// credit returns the most of a route's penalties that an insertion can take away.
func (q *Insertion) credit(r *Route) float64 {
	if r.MayReload() {
		return r.At(q.Penalty)
	}
	return q.Penalty.Lateness * r.Lateness
}

// findDeliveries returns the legs, from first on, on which a shipment might be delivered, and
// notes the detour for each, and the least from each on.
func (p *Plan) findDeliveries(q *Insertion, r *Route, first int) (legs stretch) {
	legs.first, legs.end = q.window(r, p.model.Net.Time(q.last), first, len(r.legs))
	if legs.first < legs.end {
		p.model.detours(p.deliveries[legs.first:], q.last, q.last, r.Sites[legs.first:legs.end+1], r.legs[legs.first:legs.end])
	}
	least := math.Inf(1)
	for j := legs.end - 1; j >= first; j-- {
		if j >= legs.first && p.deliveries[j] < least {
			least = p.deliveries[j]
		}
		p.leastDeliveries[j] = least
	}
	return legs
}

// scanDeliveries tries a shipment's pickup on a leg, at some detour, with its delivery on
// that leg and on each later one. It carries the duration segment and the load along, so
// that it costs only the pairs that may beat the best, and stops once none can.
func (p *Plan) scanDeliveries(q *Insertion, route int32, leg int, detour float64, deliveries stretch) {
	m, r := p.model, &p.Routes[route]
	v, k, dims := r.Vehicle, r.Vehicle.Kind, len(m.Unit)
	at := Position{Route: route, After: leg}
	if r.MayReload() || (deliveries.first <= leg && leg < deliveries.end) {
		m.tryInARow(q, r, at)
	}
	if leg+1 >= deliveries.end || v.PerDistance*(detour+p.leastDeliveries[leg+1]) >= q.Cost+q.Penalty.Lateness*r.Lateness {
		return
	}
	late := func(whole segment.Time) float64 { return q.Penalty.Lateness * (whole.Excess(k.Longest) - r.Lateness) }
	var clock segment.Time
	pickup, lateness, onward := v.PerDistance*detour, -q.Penalty.Lateness*r.Lateness, 0.0
	if k.Timed {
		clock = r.before[leg].Concat(m.drive(k, r.Sites[leg], q.first), m.Net.Time(q.first))
		onward = m.drive(k, q.first, r.Sites[leg+1])
		lateness = late(clock.Concat(onward, r.after[leg+1]))
	}
	delivery, room, overload := m.Net.Time(q.last), k.Limit[0]-m.Net.Shipped(q.first, 0)+r.overload*m.Unit[0]+segment.Slack, 0.0
	for j := leg + 1; j < deliveries.end; j++ {
		if over := r.onBoard(j, dims) - room; over > 0 {
			overload = max(overload, q.perWeight*over)
		}
		if pickup+v.PerDistance*p.leastDeliveries[j]+lateness+overload >= q.Cost {
			return
		}
		if k.Timed {
			clock, onward = clock.Concat(onward, m.visit(r, j)), r.times[j]
			if q.Penalty.Lateness*(clock.Finish()-delivery.Latest-r.Lateness-segment.Slack) >= max(q.Cost-pickup, 0) {
				return
			}
		}
		cost := pickup + v.PerDistance*p.deliveries[j] + overload
		if j < deliveries.first || cost+lateness >= q.Cost {
			continue
		}
		if k.Timed {
			delivered := clock.Concat(m.drive(k, r.Sites[j], q.last), delivery)
			if cost+late(delivered.Concat(m.drive(k, q.last, r.Sites[j+1]), r.after[j+1])) >= q.Cost {
				continue
			}
		}
		at.Skip = j - leg
		m.try(q, r, at, v.PerDistance*(detour+p.deliveries[j]))
	}
}

// drive returns a kind's driving time between two sites.
func (m *Model) drive(k *network.Kind, a, b node) float64 {
	return m.Driving(k, a, b, m.Distance(a, b))
}

// tryInARow improves on an insertion with its customers in a row on a leg: by themselves, and
// with a reload before or after them, or between the ends of a shipment.
func (m *Model) tryInARow(q *Insertion, r *Route, at Position) {
	a, b, rate := r.Sites[at.After], r.Sites[at.After+1], r.Vehicle.PerDistance
	in, out := m.Distance(a, q.first), m.Distance(q.last, b)
	detour := in + q.distance + out - r.legs[at.After]
	m.try(q, r, at, rate*detour)
	if !r.MayReload() {
		return
	}
	for _, at.Reload = range r.Vehicle.Kind.Reloads {
		via := func(index int, from, to node, direct float64) {
			at.ReloadAt = index
			m.try(q, r, at, rate*(detour+m.Distance(from, at.Reload)+m.Distance(at.Reload, to)-direct))
		}
		via(0, a, q.first, in)
		via(len(q.customers), q.last, b, out)
		if q.shipment {
			via(1, q.first, q.last, q.distance)
		}
	}
}

// try improves on an insertion with a position, whose distance costs so much.
func (m *Model) try(q *Insertion, r *Route, at Position, driving float64) {
	if driving >= q.Cost+q.credit(r) {
		return
	}
	c := &q.change
	c.route, c.first, c.end, c.visits = r, at.After+1, at.After+1+at.Skip, at.Visits(c.visits, r, q.customers)
	c.below = q.Cost
	cost := m.cost(c, q.Penalty, q.Cost+q.Penalty.Lateness*r.Lateness-driving)
	if cost < q.Cost && cost > q.Floor && !q.Coin.Chance(q.Blink) {
		q.Cost, q.Position = cost, at
	}
}

// Visits appends to dst[:0] the visits that take the place of a route's skipped sites, when
// customers are put in the position.
func (at Position) Visits(dst []network.Node, r *Route, customers []network.Node) []network.Node {
	dst = append(dst[:0], customers[0])
	if at.Skip > 0 {
		dst = append(dst, r.Sites[at.After+1:][:at.Skip]...)
	}
	dst = append(dst, customers[1:]...)
	if at.Reload != network.Nowhere {
		dst = slices.Insert(dst, at.ReloadAt, at.Reload)
	}
	return dst
}

// aloneOnTrips is [Model.Alone] for a vehicle that is not simple.
func (m *Model) aloneOnTrips(q *Insertion, v *Vehicle) (float64, Position) {
	r, cutoff, best, floor, blink := &v.idle, q.Cost, q.Position, q.Floor, q.Blink
	q.Cost, q.Position, q.Floor, q.Blink = math.Inf(1), Position{Vehicle: v}, math.Inf(-1), 0
	m.tryInARow(q, r, q.Position)
	cost, at := q.Cost+r.Estimate(), q.Position
	if !r.Valid() { // which the cost of the change leaves out
		c := &q.change
		m.Set(&q.probe, v, at.Visits(c.visits, r, q.customers))
		cost = q.probe.Estimate() + q.probe.At(q.Penalty)
	}
	q.Cost, q.Position, q.Floor, q.Blink = cutoff, best, floor, blink
	return cost, at
}
