package thesis

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
)

// route is a route under local search.
type route struct {
	label.Itinerary // Buy is nil once the route has changed
	// changed is the swap that last changed it.
	changed int
}

// swapper tries swaps, and keeps those that cost no more.
type swapper struct {
	net     *network.Network
	options *optionCache
	routes  []route
	routeOf []*route // by site

	fillUp fillUp
	drafts [2][]node
}

func newSwapper(l *optionCache, routes []label.Itinerary) *swapper {
	s := &swapper{net: l.net, options: l, routes: make([]route, len(routes)), routeOf: make([]*route, l.net.FirstStation)}
	for i, p := range routes {
		p.Nodes = slices.Clone(p.Nodes)
		s.routes[i] = route{Itinerary: p}
		for _, v := range p.Nodes {
			if s.net.IsCustomer(v) {
				s.routeOf[v] = &s.routes[i]
			}
		}
	}
	return s
}

// swap exchanges two customers as swap number now, unless that breaks a rule or
// costs more. It reports whether it did.
func (s *swapper) swap(a, b node, now int) bool {
	first, second := s.routeOf[a], s.routeOf[b]
	if !s.net.Allows(first.Kind, b) || !s.net.Allows(second.Kind, a) {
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

	s.drafts[1] = append(s.drafts[1][:0], second.Nodes...)
	y := s.drafts[1]
	x[i], y[j] = b, a
	if !s.net.Holds(first.Kind, x) || !s.net.Holds(second.Kind, y) {
		return false
	}
	costX := s.price(first.Kind, x, i)
	if math.IsInf(costX, 1) {
		return false
	}
	costY := s.price(second.Kind, y, j)
	if costX+costY > first.Cost+second.Cost {
		return false
	}
	first.take(x, costX, now)
	second.take(y, costY, now)
	s.routeOf[a], s.routeOf[b] = second, first
	return true
}

func (t *route) take(nodes []node, cost float64, now int) {
	copy(t.Nodes, nodes)
	t.Buy, t.Cost, t.changed = nil, cost, now
}

// price returns the cost of a route with a new customer at an index. If a station
// follows that customer, it first puts the best one in its place.
func (s *swapper) price(k *network.Kind, nodes []node, customer int) float64 {
	at := customer + 1
	if !s.net.IsStation(nodes[at]) {
		s.fillUp.measure(s.net, k, nodes, noVacancy)
		return s.fillUp.cost(nil)
	}
	s.fillUp.measure(s.net, k, nodes, at)
	best, lowest := nodes[at], math.Inf(1)
	options := s.options.between(nodes[customer], nodes[at+1])
	for i := range options {
		o := &options[i]
		if cost := s.fillUp.costVia(o); cost < lowest && (o.station == nodes[at] || !s.options.barred(o.station, nodes)) {
			best, lowest = o.station, cost
		}
	}
	nodes[at] = best
	return lowest
}

// itineraries returns the routes as they stand.
func (s *swapper) itineraries() []label.Itinerary {
	routes := make([]label.Itinerary, len(s.routes))
	for i, t := range s.routes {
		routes[i] = t.Itinerary
		if t.Buy == nil {
			routes[i] = tidy(s.net, fill(s.net, t.Kind, t.Nodes))
		}
	}
	return routes
}
