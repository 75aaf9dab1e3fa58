package route

import (
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/segment"
)

// Route is an order of customers and reloads, with the segments that follow from it.
type Route struct {
	// Vehicle is nil while the route is not in use.
	Vehicle *Vehicle
	// Sites runs from the vehicle's start to its end.
	Sites []network.Node
	legs  []float64 // legs[i] is the distance from Sites[i] to the next
	// room is the capacity left in the first dimension, and perCost the distance that a
	// unit of cost buys. They and the vehicle's wage stand here to be read for every position.
	room, perCost, wage float64

	Violation
	// Priced is the search's to set. Undo restores it, and no move changes it.
	Priced Priced

	load  []segment.Load // by dimension, on a simple vehicle
	trips                // on any other

	// On a clocked vehicle, before[i] is the segment up to and with Sites[i], and
	// after[i] that from Sites[i] on. times is like legs.
	before, after []segment.Time
	times         []float64
	// hauls is like before, on a simple vehicle whose load costs fuel.
	hauls []haul
}

// Priced is a route's cost as last worked out.
type Priced struct {
	Estimate, Cost float64
	// Distance breaks ties between costs.
	Distance float64
	// Path is the sites with their stations, or nil if the cost is the estimate.
	// Nothing changes its nodes.
	Path []network.Node
	// Stranded is true if no way to drive the route is known.
	Stranded bool
}

// haul is the distance driven so far, and the load segment in the dimension that
// burns fuel.
type haul struct {
	distance float64
	load     segment.Load
}

// Visits returns the sites without the ends.
func (r *Route) Visits() []network.Node { return r.Sites[1 : len(r.Sites)-1] }

// Empty reports whether the route has no customer.
func (r *Route) Empty() bool { return len(r.Sites) == 2+r.reloads }

// Legs returns the distance from each site to the next. Do not change it.
func (r *Route) Legs() []float64 { return r.legs }

// Valid reports whether the route keeps the rules that a [Violation] measures.
func (r *Route) Valid() bool { return r.Violation == Violation{} }

// Assign makes r a copy of other, in r's own buffers.
func (r *Route) Assign(other *Route) {
	r.Vehicle, r.Violation, r.Priced, r.room, r.perCost = other.Vehicle, other.Violation, other.Priced, other.room, other.perCost
	r.reloads, r.wage = other.reloads, other.wage
	if r.Vehicle == nil {
		return
	}
	r.Sites = append(r.Sites[:0], other.Sites...)
	r.legs = append(r.legs[:0], other.legs...)
	r.load = append(r.load[:0], other.load...)
	if !r.Vehicle.Simple {
		r.assignTrips(&other.trips)
	}
	if r.Vehicle.Clocked {
		r.times = append(r.times[:0], other.times...)
		r.before = append(r.before[:0], other.before...)
		r.after = append(r.after[:0], other.after...)
	}
	r.hauls = append(r.hauls[:0], other.hauls...)
}

// Set makes r the route of a vehicle through some visits, which must not be r's own.
func (m *Model) Set(r *Route, v *Vehicle, visits []network.Node) {
	k := v.Kind
	r.Vehicle, r.Sites, r.legs = v, append(r.Sites[:0], k.From, k.To), append(r.legs[:0], 0)
	r.load = slices.Grow(r.load[:0], len(m.Unit))[:len(m.Unit)]
	clear(r.load)
	r.wage = v.wage
	r.perCost, r.reloads, r.hauls = 1/(v.PerDistance+v.wage*m.pace), 0, r.hauls[:0]
	if v.Clocked {
		r.times = append(r.times[:0], 0)
		r.before, r.after = append(r.before[:0], k.Leaving), append(r.after[:0], k.Available, k.Available)
	}
	m.splice(r, 1, 1, visits)
}

// splice puts visits in place of Sites[first:end], and brings every segment up to date.
// All moves are made of it.
func (m *Model) splice(r *Route, first, end int, visits []node) {
	n := len(visits)
	r.Sites, r.legs = resize(r.Sites, first, end, n), resize(r.legs, first, end, n)
	for i, c := range visits {
		r.Sites[first+i] = c
	}
	for i := first - 1; i < first+n; i++ {
		r.legs[i] = m.Distance(r.Sites[i], r.Sites[i+1])
	}
	if r.Vehicle.Clocked {
		r.times, r.before, r.after = resize(r.times, first, end, n), resize(r.before, first, end, n), resize(r.after, first, end, n)
	}
	r.Violation = Violation{}
	if !r.Vehicle.Simple {
		m.layOut(r, first, first+n)
		return
	}

	for dim, load := range r.load {
		// Deliveries give the same segment in any order.
		if first == end {
			load = segment.Delivery(load.Peak + m.Net.Demands(visits, dim))
		} else {
			load = segment.Delivery(m.Net.Demands(r.Visits(), dim))
		}
		r.load[dim] = load
		r.Excess += m.Excess(r.Vehicle, load, dim)
	}
	r.room = max(0, r.Vehicle.Kind.Limit[0]-r.load[0].Peak)
	if r.Vehicle.Clocked {
		m.schedule(r, first, first+n)
	}
	if r.Vehicle.PerHaul > 0 {
		r.hauls = append(r.hauls[:0], haul{})
		for i, c := range r.Visits() {
			r.hauls = append(r.hauls, haul{r.hauls[i].distance + r.legs[i], r.hauls[i].load.Concat(m.Net.Load(c, 0))})
		}
	}
}

// schedule works out a simple route's duration segments that take in the new Sites[first:end].
func (m *Model) schedule(r *Route, first, end int) {
	for i := first - 1; i < end; i++ {
		r.times[i] = m.Duration(r.Sites[i], r.Sites[i+1], r.legs[i])
	}
	for i := first; i < len(r.before); i++ {
		r.before[i] = r.before[i-1].Concat(r.times[i-1], m.Net.Time(r.Sites[i]))
	}
	for i := end - 1; i > 0; i-- {
		r.after[i] = m.Net.Time(r.Sites[i]).Concat(r.times[i], r.after[i+1])
	}
	r.after[0] = r.before[0].Concat(r.times[0], r.after[1])
	r.Lateness = r.after[0].Excess(r.Vehicle.Kind.Longest)
}

// resize returns s with n elements, of any value, in place of s[first:end].
func resize[T any](s []T, first, end, n int) []T {
	size := len(s) + n - (end - first)
	if size > cap(s) {
		s = slices.Grow(s, size-len(s))
	}
	copy(s[first+n:size], s[end:])
	return s[:size]
}

// Excess returns by how many mean demands a load passes a vehicle's capacity in a dimension.
func (m *Model) Excess(v *Vehicle, load segment.Load, dim int) float64 {
	if excess := load.Excess(v.Kind.Limit[dim]); excess > 0 {
		return excess / m.Unit[dim]
	}
	return 0
}

// aboard returns the weight on board on leaving Sites[i], if the vehicle pays for it.
func (r *Route) aboard(i int) float64 { return r.load[0].Initial + r.hauls[i].load.Delta }

// Estimate returns the route's cost if fuel were sold everywhere at the reference price.
func (r *Route) Estimate() float64 {
	v, distance, hauled := r.Vehicle, 0.0, 0.0
	for _, leg := range r.legs {
		distance += leg
	}
	for i := range r.hauls {
		hauled += r.legs[i] * r.aboard(i)
	}
	fixed, paused := v.Kind.FixedCost, 0.0
	if !v.Simple {
		fixed, hauled, paused = fixed+v.Kind.Moves(r.Sites), r.hauled, r.paused
	}
	cost := fixed + v.PerDistance*distance + v.PerHaul*hauled
	if v.Clocked {
		cost += v.Kind.CostPerTime * (r.after[0].Duration + paused)
	}
	return cost
}
