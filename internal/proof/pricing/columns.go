package pricing

import (
	"context"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

const (
	maxRoutes  = 60 // from one labelling
	maxGrowths = 12 // the walks that grow the memory, after one labelling
)

// walk returns the places on the way to an ending, as they are driven.
func (s *labelling) walk(dst []int, e ending) []int {
	dst = append(dst[:0], 0)
	for id, to, hop := e.label, int16(0), e.hop; id != none; {
		l := s.labels.at(id)
		passed := s.hops[to][l.place][hop].Passed
		for i := range passed {
			if s.dir == forward {
				i = len(passed) - 1 - i
			}
			dst = append(dst, int(passed[i]))
		}
		dst, id, to, hop = append(dst, int(l.place)), l.parent, l.place, l.hop
	}
	if s.dir == forward {
		slices.Reverse(dst)
	}
	return dst
}

// route returns the route that drives a walk with no repeats, or nil if it is
// short of fuel or time by a rounding error.
func (p *Pricer) route(ctx context.Context, walk []int) *Route {
	nodes := make([]network.Node, len(walk))
	for i, v := range walk {
		nodes[i] = p.nodes[v]
	}
	nodes[0], nodes[len(nodes)-1] = p.kind.From, p.kind.To
	it := p.labeller.Buy(ctx, p.kind, nodes)
	if !it.Found() {
		return nil
	}
	return NewRoute(p.Net, it)
}

// extractColumns returns the best valid routes among those found, which are sorted. It
// takes one for each set of customers.
func (s *labelling) extractColumns(ctx context.Context, d *Duals) []*Route {
	const maxWalks = 50 * maxRoutes
	var routes []*Route
	var walk []int
	taken := make(map[Set]bool)
	for _, e := range s.found[:min(len(s.found), maxWalks)] {
		walk = s.walk(walk, e)
		var customers Set
		for _, v := range walk {
			if v < s.sites {
				customers = customers.With(v)
			}
		}
		if taken[customers] || s.repeats(walk) {
			continue
		}
		if r := s.route(ctx, walk); r != nil && d.Value(r, s.cutoff) < s.cutoff {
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

// growMemory forbids the repeats of the best walks found, and reports whether any was new.
func (s *labelling) growMemory() bool {
	var walk []int
	growths := 0
	for _, e := range s.found[:min(len(s.found), 20*maxGrowths)] {
		walk = s.walk(walk, e)
		if s.forbidRepeats(walk) {
			growths++
			if growths == maxGrowths {
				break
			}
		}
	}
	return growths > 0
}
