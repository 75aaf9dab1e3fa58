package pricing

import (
	"slices"

	refuelling "github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
)

// Route is a valid route: a column of the master problem.
type Route struct {
	refuelling.Itinerary
	// Order is its customers, counted from 1, and Set is the same as a set.
	Order []uint8
	Set   Set
}

// NewRoute returns the route that drives a path.
func NewRoute(net *network.Network, path refuelling.Itinerary) *Route {
	r := &Route{Itinerary: path, Order: make([]uint8, 0, len(path.Nodes)-2)}
	for _, v := range path.Nodes {
		if c := int(v-net.FirstCustomer) + 1; net.IsCustomer(v) {
			r.Order, r.Set = append(r.Order, uint8(c)), r.Set.With(c)
		}
	}
	return r
}

// SubsetRow counts the pairs of visits that a route makes to Base. It forgets an
// odd visit when the route leaves Memory, which includes Base (Pecin et al., 2017).
type SubsetRow struct {
	Base, Memory Set
}

// Count returns the route's coefficient.
func (s SubsetRow) Count(r *Route) (pairs int) {
	if s.Base.And(r.Set).Len() < 2 {
		return 0
	}
	odd := false
	for _, c := range r.Order {
		switch {
		case !s.Memory.Has(int(c)):
			odd = false
		case s.Base.Has(int(c)):
			if odd {
				pairs++
			}
			odd = !odd
		}
	}
	return pairs
}

// Cut is a subset row, with the positive penalty for each pair.
type Cut struct {
	SubsetRow
	Penalty float64
}

// Duals is what the master problem adds to the cost of a route. The sum is the
// route's value.
type Duals struct {
	// Arcs is added for going from one customer, or the depot, to the next,
	// whatever stations lie between. It is finite.
	Arcs [][]float64
	Cuts []Cut
	// Closed is the customers that no route may serve.
	Closed Set
	// Free leaves out the route's own cost, as a phase one does.
	Free bool
}

// NewDuals returns the duals that only take a prize off for each customer.
func NewDuals(prizes []float64) *Duals {
	row := make([]float64, len(prizes)+1)
	for i, prize := range prizes {
		row[i+1] = -prize
	}
	d := &Duals{Arcs: make([][]float64, len(row))}
	for i := range d.Arcs {
		d.Arcs[i] = slices.Clone(row)
	}
	return d
}

// Value returns a route's value, or something no less than cutoff if it is
// no less than that.
func (d *Duals) Value(r *Route, cutoff float64) (value float64) {
	if !d.Free {
		value = r.Cost
	}
	last := uint8(0)
	for _, c := range r.Order {
		value, last = value+d.Arcs[last][c], c
	}
	value += d.Arcs[last][0]
	for i := 0; i < len(d.Cuts) && value < cutoff; i++ {
		value += d.Cuts[i].Penalty * float64(d.Cuts[i].Count(r))
	}
	return value
}
