package colgen

import (
	"cmp"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// byDuals is Algorithm 3 of the thesis. It loads the customers with the highest
// duals, visits the nearest first, and stops for fuel when the next is out of
// range. The path is nil if that makes no route.
func byDuals(net *network.Network, k *network.Kind, duals []float64) []network.Node {
	ranked := network.Range(net.FirstCustomer, net.FirstStation)
	slices.SortStableFunc(ranked, func(a, b network.Node) int {
		return cmp.Or(cmp.Compare(duals[b-net.FirstCustomer], duals[a-net.FirstCustomer]), cmp.Compare(net.Weight(a), net.Weight(b)))
	})
	var aboard []network.Node
	for _, c := range ranked {
		if net.Holds(k, append(aboard, c)) {
			aboard = append(aboard, c)
		}
	}
	if len(aboard) == 0 {
		return nil
	}

	nodes, level := []network.Node{k.From}, k.Initial
	for at := k.From; at != k.To || len(aboard) > 0; {
		next, keep := k.To, k.Final
		if len(aboard) > 0 {
			next, keep = slices.MinFunc(aboard, func(a, b network.Node) int { return cmp.Compare(net.Distance(at, a), net.Distance(at, b)) }), 0
			aboard = slices.DeleteFunc(aboard, func(c network.Node) bool { return c == next })
		}
		if level-net.Distance(at, next)*k.Consumption < keep {
			station, found := cheapestFill(net, k, nodes, level, next, keep)
			if !found {
				return nil
			}
			nodes, at, level = append(nodes, station), station, k.Room
		}
		nodes, at, level = append(nodes, next), next, level-net.Distance(at, next)*k.Consumption
	}
	return nodes
}

// cheapestFill returns the station, on the way to next, where filling up costs least.
func cheapestFill(net *network.Network, k *network.Kind, route []network.Node, level float64, next network.Node, keep float64) (network.Node, bool) {
	best, least := network.Nowhere, math.Inf(1)
	for s := net.FirstStation; s < net.Len; s++ {
		left := level - net.Distance(route[len(route)-1], s)*k.Consumption
		usable := left >= 0 && k.Room-net.Distance(s, next)*k.Consumption >= keep &&
			(!net.Problem.StationOncePerRoute || !slices.Contains(route, s))
		if cost := net.Price(s) * (k.Room - left); usable && cost < least {
			best, least = s, cost
		}
	}
	return best, best != network.Nowhere
}
