package search

import (
	"cmp"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
)

// assign returns the network in which it costs a price to move a customer off some routes, and those routes in it.
func assign(net *network.Network, start []label.Itinerary, price float64) (*label.StationIndex, []label.Itinerary) {
	kinds, paths := make([]*network.Kind, len(start)), make([][]node, len(start))
	for i, r := range start {
		kinds[i], paths[i] = r.Kind, r.Nodes
	}
	net, kinds = net.Assign(kinds, paths, price)
	start = slices.Clone(start)
	for i := range start {
		start[i].Kind = kinds[i]
	}
	return label.NewStationIndex(net), start
}

// unassign takes routes back to the problem's own kinds. Those that were assigned come first, in their order.
func unassign(routes []label.Itinerary) []label.Itinerary {
	if len(routes) == 0 || routes[0].Kind.Assignment == nil {
		return routes
	}
	slices.SortStableFunc(routes, func(a, b label.Itinerary) int { return cmp.Compare(a.Kind.Assignment.Route, b.Kind.Assignment.Route) })
	for i := range routes {
		routes[i].Kind = routes[i].Kind.Assignment.Listed
	}
	return routes
}
