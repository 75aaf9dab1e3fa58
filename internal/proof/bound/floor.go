package bound

import (
	"context"
	"math"

	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/spatial"
)

// floor returns a quick bound, with all fuel at the lowest price. A customer pays for the shortest
// road into it, or else for its share of a trip there and back (Haimovich and Rinnooy Kan, 1985); or
// else the farthest pays for its whole trip.
// The roads may be nil.
func floor(ctx context.Context, net *network.Network, trucks []*truck, r *roads) float64 {
	rate, wage, routes, cheapest, capacity := math.Inf(1), math.Inf(1), emptyRoutes(trucks), math.Inf(1), largestLoad(net, 0)
	for _, t := range trucks {
		idle := t.idle(t.lowestPrice())
		rate, wage = min(rate, t.perDistance+t.kind.Consumption*t.lowestPrice()), min(wage, t.kind.CostPerTime)
		routes, cheapest = routes+t.count*min(0, idle), min(cheapest, max(0, idle))
	}
	var nearest, radial, farthest, required float64
	approaches := shortestApproaches(ctx, net, r)
	for c := net.FirstCustomer; c < net.FirstStation; c++ {
		skip, service, trip := net.SkipCost(c), wage*net.Service(c), 0.0
		if net.Metric && ctx.Err() == nil {
			trip = shortestTrip(net, trucks, c)
		}
		share := min(1, net.Demand(c)[0]/capacity) * trip
		farthest = max(farthest, min(skip, service+rate*trip))
		nearest, radial = nearest+min(skip, service+rate*approaches[c]), radial+min(skip, service+rate*share)
		if net.Required(c) {
			required += max(net.Demand(c)[0], math.SmallestNonzeroFloat64)
		}
	}
	if required > 0 {
		routes += cheapest * fewestRoutes(required, capacity)
	}
	return routes + max(nearest, radial, farthest)
}

// largestLoad returns the most that any route delivers in a dimension.
func largestLoad(net *network.Network, dim int) (most float64) {
	for i := range net.Kinds {
		most = max(most, loadLimit(&net.Kinds[i], dim))
	}
	return most
}

func loadLimit(k *network.Kind, dim int) float64 {
	return (k.Limit[dim] + 100*network.Slack) * (1 + float64(k.MostReloads))
}

// fewestRoutes returns how many it takes to serve some customers with this much demand.
func fewestRoutes(demand, capacity float64) float64 { return max(1, math.Ceil(demand/capacity-1e-9)) }

func shortestTrip(net *network.Network, trucks []*truck, customer network.Node) float64 {
	shortest := math.Inf(1)
	for _, t := range trucks {
		shortest = min(shortest, net.Distance(t.kind.From, customer)+net.Distance(customer, t.kind.To))
	}
	return shortest
}

// shortestApproaches returns, by customer, the shortest way to it from another site. It is zero
// where there is none, or no time to find it.
func shortestApproaches(ctx context.Context, net *network.Network, r *roads) []float64 {
	approaches, sites := make([]float64, net.FirstStation), network.Range(1, net.FirstStation)
	candidates := func(network.Node) []network.Node { return sites }
	if r != nil && net.Symmetric && r.closure == nil && r.hub[0] == nil {
		items := make([]spatial.Item[network.Node], len(sites))
		for i, v := range sites {
			items[i] = spatial.Item[network.Node]{At: net.Point(v), ID: v}
		}
		tree := spatial.NewTree(items)
		candidates = func(c network.Node) []network.Node { return tree.Nearest(net.Point(c), 2) }
	}
	for c := net.FirstCustomer; c < net.FirstStation && r != nil && ctx.Err() == nil; c++ {
		shortest := math.Inf(1)
		for _, v := range candidates(c) {
			if v != c {
				shortest = min(shortest, r.distance(v, c))
			}
		}
		if shortest <= math.MaxFloat64 {
			approaches[c] = shortest
		}
	}
	return approaches
}
