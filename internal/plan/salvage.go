package plan

import (
	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
)

// Salvage returns what still makes sense of a plan that may be out of date, as
// itineraries with no amounts and no costs. It drops unknown places, repeated
// customers, customers that the vehicle may not serve, routes left with nothing
// to do, and routes beyond the fleet. Each route gets its kind's own ends.
//
// A route may still break the rules of load, time or fuel.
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
		nodes, serves := []network.Node{k.From}, false
		for _, stop := range r.Stops {
			switch v, _ := names.Node(stop.Type, stop.ID); {
			case net.IsStation(v):
				nodes = append(nodes, v)
			case net.IsCustomer(v) && !served[v] && net.Allows(k, v):
				nodes, served[v], serves = append(nodes, v), true, true
			}
		}
		if serves || k.MustUse {
			used[k.Index]++
			routes = append(routes, label.Itinerary{Kind: k, Nodes: append(nodes, k.To)})
		}
	}
	return routes
}
