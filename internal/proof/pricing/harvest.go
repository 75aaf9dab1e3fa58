package pricing

import (
	"context"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

const (
	maxRoutes = 60 // from one sweep
	lessons   = 12 // the walks to learn from, after one sweep
)

// walk returns the places on the way that ends with a label, as they are driven.
func (s *sweep) walk(dst []int, id int32) []int {
	dst = append(dst[:0], 0)
	for ; id != none; id = s.labels.at(id).parent {
		dst = append(dst, int(s.labels.at(id).place))
	}
	if s.dir == forward {
		slices.Reverse(dst)
	}
	return dst
}

// route returns the route that drives a walk with no repeats, or nil if it is
// short of fuel by a rounding error.
func (p *Pricer) route(ctx context.Context, walk []int) *Route {
	nodes := make([]network.Node, len(walk))
	for i, v := range walk {
		nodes[i] = p.nodes[v]
	}
	it := p.labeller.Buy(ctx, p.kind, nodes)
	if !it.Found() {
		return nil
	}
	return NewRoute(p.Net, it)
}

// harvest returns the best valid routes among those found, which are sorted. It
// takes one for each set of customers.
func (s *sweep) harvest(ctx context.Context, d *Duals) []*Route {
	const maxWalks = 50 * maxRoutes
	var routes []*Route
	var walk []int
	taken := make(map[Set]bool)
	for _, e := range s.found[:min(len(s.found), maxWalks)] {
		walk = s.walk(walk, e.label)
		var customers Set
		for _, v := range walk {
			if v < s.sites {
				customers = customers.With(v)
			}
		}
		if taken[customers] || s.repeats(walk) {
			continue
		}
		if r := s.route(ctx, walk); r != nil && d.Value(r, s.ceiling) < s.ceiling {
			r.Itinerary = s.labeller.Tidy(ctx, r.Itinerary)
			s.Favour(r)
			taken[customers], routes = true, append(routes, r)
			if len(routes) == maxRoutes {
				break
			}
		}
	}
	return routes
}

// study learns from the best walks found, and reports whether the memory grew.
func (s *sweep) study() bool {
	var walk []int
	learnt := 0
	for _, e := range s.found[:min(len(s.found), 20*lessons)] {
		walk = s.walk(walk, e.label)
		if s.learn(walk) {
			learnt++
			if learnt == lessons {
				break
			}
		}
	}
	return learnt > 0
}
