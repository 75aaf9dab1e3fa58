package route

import (
	"math"

	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/segment"
)

// Coin is a source of chances, small enough to be inlined where every position is
// looked at. Any value is a seed.
type Coin uint64

// Chance is true with a probability.
func (c *Coin) Chance(p float64) bool {
	*c = *c*6364136223846793005 + 1442695040888963407
	return float64(int64(*c>>32)) < p*(1<<32)
}

// Insertion is the search for the cheapest position of one customer.
type Insertion struct {
	Customer network.Node
	// Penalty is the cost of a unit of excess load.
	Penalty float64
	// Blink is the chance of overlooking a position.
	Blink float64
	Coin  Coin
	// Floor rules out the positions that cost no more.
	Floor float64

	// Cost is what the best position so far adds to its route's estimate and
	// penalty. Set it to the most that is of interest.
	Cost float64
	Position

	load []segment.Load // the customer's, by dimension
}

// Found reports whether there is a position.
func (q *Insertion) Found() bool { return q.Route >= 0 || q.Vehicle != nil }

// Begin starts an insertion of a customer, with no position yet.
func (m *Model) Begin(q *Insertion, customer network.Node) {
	q.Customer, q.Floor, q.Position, q.load = customer, math.Inf(-1), Position{Route: -1}, q.load[:0]
	for dim := range m.Unit {
		q.load = append(q.load, m.Net.Load(customer, dim))
	}
}

// ExcessWith returns a route's excess load with the customer on it.
func (m *Model) ExcessWith(q *Insertion, r *Route) (excess float64) {
	for dim, load := range q.load {
		excess += m.Excess(r.Vehicle, r.load[dim].Concat(load), dim)
	}
	return excess
}

// Try improves on an insertion with the positions on a route that are on time.
func (p *Plan) Try(q *Insertion, route int32) {
	r := &p.Routes[route]
	if r.Vehicle == nil {
		return
	}
	m, penalty := p.model, 0.0
	excess := m.Excess(r.Vehicle, r.load[0].Concat(q.load[0]), 0) // in line, as most routes fail here
	if len(q.load) > 1 {
		excess = m.ExcessWith(q, r)
	}
	if excess > r.Excess {
		penalty = q.Penalty * (excess - r.Excess)
	}
	if (penalty == 0 || penalty < q.Cost) && r.Vehicle.Able[q.Customer] {
		p.scan(q, route, penalty)
	}
}

// scan tries each position on a route, at a penalty.
func (p *Plan) scan(q *Insertion, route int32, penalty float64) {
	m, r, c := p.model, &p.Routes[route], q.Customer
	v := r.Vehicle
	first, end := 0, len(r.legs)
	if v.Kind.Timed {
		first, end = r.window(m.Net.Time(c))
	}
	legs, sites := r.legs[first:end], r.Sites[first:end+1]
	to, from := p.row, p.row
	if m.from != nil {
		to, from = m.to[c], m.from[c]
	} else {
		m.Net.Scatter(p.row, c, sites)
	}

	distanceOnly := !v.Clocked && v.PerHaul == 0
	longest := (q.Cost - penalty) / v.PerDistance
	for i, leg := range legs {
		in, out := to[sites[i]], from[sites[i+1]]
		if in+out-leg >= longest {
			continue
		}
		cost := penalty + v.PerDistance*(in+out-leg)
		if !distanceOnly {
			cost += m.surcharge(r, first+i, c, in, out)
		}
		if cost < q.Cost && cost > q.Floor && !q.Coin.Chance(q.Blink) {
			q.Cost, q.Position = cost, Position{Route: route, After: first + i}
			longest = (cost - penalty) / v.PerDistance
		}
	}
}

// window returns the legs, from first up to end, that a visit's window leaves.
func (r *Route) window(visit segment.Time) (first, end int) {
	end = len(r.legs)
	for first < end && r.after[first+1].Latest+segment.Slack < visit.Finish() {
		first++
	}
	for end > first && r.before[end-1].Finish() > visit.Latest+segment.Slack {
		end--
	}
	return first, end
}

// surcharge returns what time and load add to the cost of putting c after Sites[i],
// at these distances from its new neighbours: +Inf if that is late.
func (m *Model) surcharge(r *Route, i int, c node, in, out float64) (cost float64) {
	if k := r.Vehicle.Kind; r.Vehicle.Clocked {
		whole := m.through(r.before[i], r.Sites[i], in, c, out, r.Sites[i+1], r.after[i+1])
		if !whole.OnTime(k.Longest) {
			return math.Inf(1)
		}
		cost = k.CostPerTime * (whole.Duration - r.after[0].Duration)
	}
	if perHaul := r.Vehicle.PerHaul; perHaul > 0 {
		cost += perHaul * ((r.hauls[i].distance+in)*m.Net.Weight(c) + r.aboard(i)*(in+out-r.legs[i]))
	}
	return cost
}

// through returns the segment of a run that ends at a, a visit to c, and a run that
// starts at b.
func (m *Model) through(before segment.Time, a node, in float64, c node, out float64, b node, after segment.Time) segment.Time {
	return before.Concat(m.Duration(a, c, in), m.Net.Time(c)).Concat(m.Duration(c, b, out), after)
}

// Alone returns the estimate of a route for one customer: +Inf if the vehicle
// cannot serve it, or would be late.
func (m *Model) Alone(v *Vehicle, customer network.Node) float64 {
	if !v.Able[customer] {
		return math.Inf(1)
	}
	k := v.Kind
	in, out := m.Distance(k.From, customer), m.Distance(customer, k.To)
	cost := k.FixedCost + v.PerDistance*(in+out) + v.PerHaul*in*m.Net.Weight(customer)
	if !v.Clocked {
		return cost
	}
	whole := m.through(k.Available, k.From, in, customer, out, k.To, k.Available)
	if !whole.OnTime(k.Longest) {
		return math.Inf(1)
	}
	return cost + k.CostPerTime*whole.Duration
}
