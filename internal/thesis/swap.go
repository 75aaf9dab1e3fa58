package thesis

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// tour is a route under local search.
type tour struct {
	network.Path // Buy is nil once the route has changed
	load         []float64
	// changed is the swap that last changed it.
	changed int
}

// swapper tries swaps, and keeps those that cost no more.
type swapper struct {
	net    *network.Network
	legs   *legs
	tours  []tour
	tourOf []*tour // by site

	trip   trip
	drafts [2][]node
}

func newSwapper(l *legs, paths []network.Path) *swapper {
	s := &swapper{net: l.net, legs: l, tours: make([]tour, len(paths)), tourOf: make([]*tour, l.net.FirstStation)}
	for i, p := range paths {
		p.Nodes = slices.Clone(p.Nodes)
		s.tours[i] = tour{Path: p, load: s.net.Load(p.Nodes)}
		for _, v := range p.Nodes {
			if s.net.IsCustomer(v) {
				s.tourOf[v] = &s.tours[i]
			}
		}
	}
	return s
}

// swap exchanges two customers as swap number now, unless that breaks a rule or
// costs more. It reports whether it did.
func (s *swapper) swap(a, b node, now int) bool {
	first, second := s.tourOf[a], s.tourOf[b]
	if first != second && (!s.takes(first, a, b) || !s.takes(second, b, a)) {
		return false
	}
	i, j := slices.Index(first.Nodes, a), slices.Index(second.Nodes, b)
	s.drafts[0] = append(s.drafts[0][:0], first.Nodes...)
	x := s.drafts[0]

	if first == second {
		x[i], x[j] = b, a
		if s.net.IsStation(x[j+1]) {
			s.price(first.Kind, x, j)
		}
		cost := s.price(first.Kind, x, i)
		if cost > first.Cost {
			return false
		}
		first.take(x, cost, now)
		return true
	}

	x[i] = b
	costX := s.price(first.Kind, x, i)
	if math.IsInf(costX, 1) {
		return false
	}
	s.drafts[1] = append(s.drafts[1][:0], second.Nodes...)
	y := s.drafts[1]
	y[j] = a
	costY := s.price(second.Kind, y, j)
	if costX+costY > first.Cost+second.Cost {
		return false
	}
	first.take(x, costX, now)
	second.take(y, costY, now)
	for d := range first.load {
		moved := s.net.Demand(b)[d] - s.net.Demand(a)[d]
		first.load[d], second.load[d] = first.load[d]+moved, second.load[d]-moved
	}
	s.tourOf[a], s.tourOf[b] = second, first
	return true
}

func (t *tour) take(nodes []node, cost float64, now int) {
	copy(t.Nodes, nodes)
	t.Buy, t.Cost, t.changed = nil, cost, now
}

// takes reports whether a tour may serve one customer in place of another.
func (s *swapper) takes(t *tour, out, in node) bool {
	less, more := s.net.Demand(out), s.net.Demand(in)
	for d, load := range t.load {
		if load-less[d]+more[d] > t.Kind.Limit[d]+slack {
			return false
		}
	}
	return s.net.Allows(t.Kind, in)
}

// price returns the cost of a route with a new customer at an index. If a station
// follows that customer, it first puts the best one in its place.
func (s *swapper) price(k *network.Kind, nodes []node, customer int) float64 {
	at := customer + 1
	if !s.net.IsStation(nodes[at]) {
		s.trip.measure(s.net, k, nodes, noVacancy)
		return s.trip.cost(nil)
	}
	s.trip.measure(s.net, k, nodes, at)
	best, lowest := nodes[at], math.Inf(1)
	options := s.legs.options(nodes[customer], nodes[at+1])
	for i := range options {
		o := &options[i]
		if cost := s.trip.costVia(o); cost < lowest && (o.station == nodes[at] || !s.legs.barred(o.station, nodes)) {
			best, lowest = o.station, cost
		}
	}
	nodes[at] = best
	return lowest
}

// paths returns the routes as they stand.
func (s *swapper) paths() []network.Path {
	paths := make([]network.Path, len(s.tours))
	for i, t := range s.tours {
		if paths[i] = t.Path; t.Buy == nil {
			paths[i] = tidy(s.net, fill(s.net, t.Kind, t.Nodes))
		}
	}
	return paths
}
