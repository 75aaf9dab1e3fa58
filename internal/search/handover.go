package search

import (
	"cmp"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
)

// handOver returns a plan's routes with their amounts, each on one of the kinds in
// its class. As far as they can, kinds keep the customers that they had at the start.
func (w *worker) handOver(s solution, start []label.Itinerary) []label.Itinerary {
	routes := slices.Clone(s.routes)
	for i, r := range routes { // amounts that were given may be better than any that can be found
		same := func(given label.Itinerary) bool { return slices.Equal(given.Nodes, r.Nodes) }
		if r.Kind.Fills && r.Buy == nil && slices.ContainsFunc(start, same) {
			routes[i].Buy = start[slices.IndexFunc(start, same)].Buy
		}
	}
	routes = w.labeller.Valid(w.ctx, routes)
	for i := range routes {
		routes[i] = w.labeller.Tidy(w.ctx, routes[i])
	}

	unused, assigned := label.Unused(w.net, nil), make([]bool, len(routes))
	assign := func(i int, k *network.Kind) {
		if !assigned[i] && unused[k.Index] > 0 {
			routes[i].Kind, assigned[i] = k, true
			unused[k.Index]--
		}
	}
	for _, m := range w.matches(routes, start) {
		assign(m.route, m.kind)
	}
	for i := range routes {
		for _, k := range w.model.VehicleOf(routes[i].Kind).Kinds {
			assign(i, k)
		}
	}
	return unassign(routes)
}

// match is a kind that could drive a route, and how many of its customers it had.
type match struct {
	route  int
	kind   *network.Kind
	shared int
}

// matches returns the routes' matches in the starting plan, closest first.
func (in *instance) matches(routes, start []label.Itinerary) (matches []match) {
	had := make(map[node]*network.Kind)
	for _, r := range start {
		for _, v := range r.Nodes {
			had[v] = r.Kind
		}
	}
	for i, r := range routes {
		first := len(matches)
		for _, c := range r.Nodes {
			k := had[c]
			if k == nil || !in.net.IsCustomer(c) || in.model.VehicleOf(k) != in.model.VehicleOf(r.Kind) {
				continue
			}
			if at := slices.IndexFunc(matches[first:], func(m match) bool { return m.kind == k }); at >= 0 {
				matches[first+at].shared++
			} else {
				matches = append(matches, match{i, k, 1})
			}
		}
	}
	slices.SortStableFunc(matches, func(a, b match) int { return cmp.Compare(b.shared, a.shared) })
	return matches
}
