package route

import (
	"math"

	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/segment"
)

// Coin is a source of chances, small enough to be inlined where every position is
// looked at. Any value is a seed.
type Coin uint64

// Float returns a number from 0 up to 1.
func (c *Coin) Float() float64 {
	*c = *c*6364136223846793005 + 1442695040888963407
	return float64(int64(*c>>32)) / (1 << 32)
}

// Chance is true with a probability.
func (c *Coin) Chance(p float64) bool { return c.Float() < p }

// IntN returns a whole number from 0 up to n.
func (c *Coin) IntN(n int) int { return int(c.Float() * float64(n)) }

// Insertion is the search for the cheapest position of a block of customers, which
// stay in a row, or of the two ends of a shipment. Most blocks are one customer.
type Insertion struct {
	// Penalty is the cost of a unit of each violation.
	Penalty Violation
	// Blink is the chance of overlooking a position.
	Blink float64
	Coin  Coin
	// Floor rules out the positions that cost no more.
	Floor float64

	// Cost is what the best position so far adds to its route's estimate and
	// penalties. Set it to the most that is of interest.
	Cost float64
	Position

	customers   []node
	first, last node
	shipment    bool
	// distance is that from first to last, and hauled the weight that the block's
	// own goods carry over it.
	distance, hauled float64
	service          float64 // in all
	time             segment.Time
	load             []segment.Load // by dimension
	// weight is the demand in the first dimension, and perWeight the penalty on it.
	weight, perWeight float64

	change change
	probe  Route
}

// Found reports whether there is a position.
func (q *Insertion) Found() bool { return q.Route >= 0 || q.Vehicle != nil }

// Begin makes an insertion that of a block, or of a shipment's pickup and delivery. It keeps the slice.
func (m *Model) Begin(q *Insertion, customers []network.Node) {
	q.customers, q.first, q.last = customers, customers[0], customers[len(customers)-1]
	q.Floor, q.load, q.shipment = math.Inf(-1), q.load[:0], m.Net.Partner(q.first) != network.Nowhere
	for dim := range m.Unit {
		q.load = append(q.load, segment.Delivery(m.Net.Demands(customers, dim)))
	}
	q.weight, q.perWeight = q.load[0].Peak, q.Penalty.Excess/m.Unit[0]
	q.distance, q.hauled, q.time = 0, 0, m.Net.Time(q.first)
	q.service = q.time.Duration
	for i, c := range customers[1:] {
		leg := m.Distance(customers[i], c)
		q.distance, q.service = q.distance+leg, q.service+m.Net.Service(c)
		q.hauled += q.distance * m.Net.Weight(c)
		q.time = q.time.Concat(m.Duration(customers[i], c, leg), m.Net.Time(c))
	}
}

// tryLeg reports whether it improves on an insertion with the position after Sites[i]
// of a simple route.
func (p *Plan) tryLeg(q *Insertion, route int32, i int) bool {
	m, r := p.model, &p.Routes[route]
	v := r.Vehicle
	in, out := m.Distance(r.Sites[i], q.first), m.Distance(q.last, r.Sites[i+1])
	detour := in + q.distance + out - r.legs[i]
	cost := v.PerDistance * detour
	if v.PerHaul > 0 {
		cost += v.PerHaul * ((r.hauls[i].distance+in)*q.weight + q.hauled + r.aboard(i)*detour)
	}
	var added Violation
	if v.Clocked {
		whole := m.visiting(q, r.before[i], r.Sites[i], in, out, r.Sites[i+1], r.after[i+1])
		cost += v.Kind.CostPerTime * (whole.Duration - r.after[0].Duration)
		added.Lateness = whole.Excess(v.Kind.Longest) - r.Lateness
	}
	for dim, load := range q.load {
		added.Excess += m.Excess(v, r.load[dim].Concat(load), dim)
	}
	added.Excess -= r.Excess
	cost += added.At(q.Penalty)
	if cost < q.Cost && cost > q.Floor && v.Serves(q.customers) && !q.Coin.Chance(q.Blink) {
		q.Cost, q.Position = cost, Position{Route: route, After: i}
		return true
	}
	return false
}

// visiting returns the segment of a run that ends at a, the block, and a run that
// starts at b. The block is at the distances in and out from those.
func (m *Model) visiting(q *Insertion, before segment.Time, a node, in, out float64, b node, after segment.Time) segment.Time {
	return before.Concat(m.Duration(a, q.first, in), q.time).Concat(m.Duration(q.last, b, out), after)
}

// Alone returns the estimate and the penalties of a route for the block alone, and its
// position there. The cost is +Inf if the vehicle cannot serve it.
func (m *Model) Alone(q *Insertion, v *Vehicle) (float64, Position) {
	if !v.Serves(q.customers) {
		return math.Inf(1), Position{}
	}
	if !v.Simple {
		return m.aloneOnTrips(q, v)
	}
	k := v.Kind
	in, out := m.Distance(k.From, q.first), m.Distance(q.last, k.To)
	cost := k.FixedCost + v.PerDistance*(in+q.distance+out) + v.PerHaul*(in*q.weight+q.hauled)
	var broken Violation
	if v.Clocked {
		whole := m.visiting(q, k.Leaving, k.From, in, out, k.To, k.Available)
		cost, broken.Lateness = cost+k.CostPerTime*whole.Duration, whole.Excess(k.Longest)
	}
	for dim, load := range q.load {
		broken.Excess += m.Excess(v, load, dim)
	}
	return cost + broken.At(q.Penalty), Position{Vehicle: v}
}
