package search

import (
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// route is a route being worked on. Stations are no part of its order: they are
// chosen when it is priced.
type route struct {
	kind  *kind     // nil while the route is not in use
	sites []node    // from the kind's start to its end
	legs  []float64 // legs[i] is the distance from sites[i] to the next
	load  []float64
	// excess is the overload, in mean demands.
	excess float64

	// On a clocked kind, before[i] spans the route up to and with sites[i], and
	// after[i] from sites[i] on.
	before, after []network.Span
	times         []float64 // like legs
	late          bool

	// visited is the stamp of the last look for a position on it.
	visited uint64

	// As last priced.
	estimate, cost float64
	way            []node // empty if it cannot be driven
}

func (r *route) customers() []node { return r.sites[1 : len(r.sites)-1] }

// assign makes r a copy of other, in r's own buffers.
func (r *route) assign(other *route) {
	r.kind, r.excess, r.late, r.estimate, r.cost = other.kind, other.excess, other.late, other.estimate, other.cost
	r.sites = append(r.sites[:0], other.sites...)
	r.legs = append(r.legs[:0], other.legs...)
	r.load = append(r.load[:0], other.load...)
	r.way = append(r.way[:0], other.way...)
	if r.kind != nil && r.kind.clocked {
		r.times = append(r.times[:0], other.times...)
		r.before = append(r.before[:0], other.before...)
		r.after = append(r.after[:0], other.after...)
	}
}

// refresh works out what follows from the route's sites.
func (s *space) refresh(r *route) {
	r.legs = r.legs[:0]
	for i, v := range r.sites[1:] {
		r.legs = append(r.legs, s.distance(r.sites[i], v))
	}
	r.load = r.load[:0]
	for d := range s.net.Dimensions {
		load := 0.0
		for _, c := range r.customers() {
			load += s.net.Demand(c)[d]
		}
		r.load = append(r.load, load)
	}
	r.excess, r.late = s.excess(r, network.Nowhere), false
	if r.kind.clocked {
		r.times = r.times[:0]
		for i, leg := range r.legs {
			r.times = append(r.times, s.duration(r.sites[i], r.sites[i+1], leg))
		}
		r.before = slices.Grow(r.before[:0], len(r.sites))[:len(r.sites)]
		r.after = slices.Grow(r.after[:0], len(r.sites))[:len(r.sites)]
		r.before[0], r.after[len(r.legs)] = r.kind.Hours, r.kind.Hours
		s.schedule(r, 1, len(r.legs)-1)
	}
}

// insert puts a customer after sites[at].
func (s *space) insert(r *route, at int, c node) {
	r.sites = insertAt(r.sites, at+1, c)
	r.legs = insertAt(r.legs, at, s.distance(r.sites[at], c))
	r.legs[at+1] = s.distance(c, r.sites[at+2])
	r.excess = s.excess(r, c)
	for d, x := range s.net.Demand(c) {
		r.load[d] += x
	}
	if r.kind.clocked {
		r.times = insertAt(r.times, at, s.duration(r.sites[at], c, r.legs[at]))
		r.times[at+1] = s.duration(c, r.sites[at+2], r.legs[at+1])
		r.before, r.after = append(r.before, network.Span{}), insertAt(r.after, at+1, network.Span{})
		if r.late {
			s.refresh(r) // it may be late where the spans would not be worked out again
		} else {
			s.schedule(r, at+1, at+1)
		}
	}
}

// insertAt is [slices.Insert] for one element, which is much the faster.
func insertAt[T any](s []T, i int, x T) []T {
	s = append(s, x)
	copy(s[i+1:], s[i:])
	s[i] = x
	return s
}

// excess returns the route's overload with one more site on it.
func (s *space) excess(r *route, extra node) (excess float64) {
	for d, x := range s.net.Demand(extra) {
		if over := r.load[d] + x - r.kind.Limit[d]; over > slack {
			excess += over / s.unit[d]
		}
	}
	return excess
}

// schedule works out before from index first on, and after from index last back.
func (s *space) schedule(r *route, first, last int) {
	for i := first; i < len(r.legs); i++ {
		r.before[i], _ = r.before[i-1].Then(r.times[i-1], s.net.Visit(r.sites[i]))
	}
	for i := last; i >= 0; i-- {
		visit, ok := r.kind.Hours, false
		if i > 0 {
			visit = s.net.Visit(r.sites[i])
		}
		r.after[i], ok = visit.Then(r.times[i], r.after[i+1])
		r.late = r.late || !ok
	}
	r.late = r.late || r.after[0].Duration > r.kind.Longest+slack
}

// estimate returns the route's cost if fuel were sold everywhere at the going price.
func (s *space) estimate(r *route) float64 {
	k, distance, haul := r.kind, 0.0, 0.0
	for i, leg := range r.legs {
		if distance += leg; k.perHaul > 0 {
			haul += distance * s.net.Weight(r.sites[i+1])
		}
	}
	cost := k.FixedCost + k.perDistance*distance + k.perHaul*haul
	if k.clocked {
		cost += k.CostPerTime * r.after[0].Duration
	}
	return cost
}
