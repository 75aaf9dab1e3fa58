package plan

import (
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
)

// Salvage returns what still makes sense of a plan that may be out of date, as
// itineraries with no costs, and with the amounts that they came with. It drops unknown places, repeated
// customers, visits that the vehicle may not make, shipments that are not whole and in
// order, routes left with nothing to do, and routes beyond the fleet. Each route gets its
// kind's own ends.
//
// A route may still break the rules of load, time or fuel, or a limit on its size.
func Salvage(net *network.Network, s *vrpfss.Solution) []label.Itinerary {
	if s == nil {
		return nil
	}
	var routes []label.Itinerary
	names := net.Names()
	served, used := make([]bool, net.FirstStation), make([]int, len(net.Kinds))
	for _, r := range s.Routes {
		k := names.Kind(r.Vehicle)
		if k == nil || used[k.Index] == k.Fleet {
			continue
		}
		nodes, bought := []network.Node{k.From}, []float64(nil) // the second by station
		for i, stop := range r.Stops {
			switch v, _ := names.Node(stop.Type, stop.ID); {
			case net.IsStation(v) && k.Roads.Sells(v):
				nodes, bought = append(nodes, v), append(bought, stop.Buy)
			case IsReload(r.Stops, i) && slices.Contains(k.Reloads, v):
				nodes = append(nodes, v)
			case net.IsCustomer(v) && !served[v] && net.Allows(k, v):
				nodes, served[v] = append(nodes, v), true
			}
		}
		for end := net.Unpaired(nodes); end != network.Nowhere; end = net.Unpaired(nodes) {
			nodes, served[end] = slices.DeleteFunc(nodes, func(v network.Node) bool { return v == end }), false
		}
		if k.MustUse || slices.ContainsFunc(nodes, net.IsCustomer) {
			used[k.Index]++
			routes = append(routes, WithAmounts(k, append(nodes, k.To), bought))
		}
	}
	return routes
}

// WithAmounts returns the itinerary along a path that buys so much at each of its stations.
func WithAmounts(k *network.Kind, path []network.Node, bought []float64) label.Itinerary {
	it := label.Itinerary{Kind: k, Nodes: path, Buy: make([]float64, len(path))}
	for i, v := range path {
		if k.Roads.IsStation(v) {
			it.Buy[i], bought = bought[0], bought[1:]
		}
	}
	return it
}

// IsReload reports whether the stop at an index is a depot in mid-route.
func IsReload(stops []vrpfss.Stop, i int) bool {
	return stops[i].Type == vrpfss.DepotStop && i > 0 && i < len(stops)-1
}
