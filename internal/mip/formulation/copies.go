package formulation

import (
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// Copies says how a model allows for repeated visits. A route can pass through
// each vertex of a graph once, so a station needs a copy for each visit.
//
// Where the problem allows repeats, plain copies give a restriction of it: every
// solution is a plan, but nothing is proved. Pooled copies give a relaxation.
type Copies struct {
	// Count is by station, from the first, and at least 1.
	Count []int
	// Pooled lets each station's last copy take any number of visits, once the
	// others are used. Those visits share one balance of fuel, as if a vehicle
	// could leave fuel there for later, or borrow it. So every plan is a solution
	// at its own cost, and every solution can be driven, but maybe not so cheaply.
	Pooled bool
}

// Uniform returns as many plain copies of every station.
func Uniform(net *network.Network, count int) Copies {
	return Copies{Count: slices.Repeat([]int{count}, net.Stations())}
}

// Cover adds the copies that give each visit of a path its own.
func (c Copies) Cover(net *network.Network, nodes []network.Node) {
	for s, visits := range Visits(net, nodes) {
		c.Count[s] = max(c.Count[s], visits)
	}
}

// Visits counts a path's visits to each station.
func Visits(net *network.Network, nodes []network.Node) []int {
	visits := make([]int, net.Stations())
	for _, v := range nodes {
		if net.IsStation(v) {
			visits[v-net.FirstStation]++
		}
	}
	return visits
}

// mostVisits bounds the visits that a route of some optimal plan pays to one
// station: 2m+2 on each of at most n+1 legs.
func mostVisits(net *network.Network) float64 {
	return float64(net.Customers()+1) * float64(2*net.Stations()+2)
}

// Size returns the vehicles and the vertices of a [Fleet], and a bound on its
// arcs, without building it.
func Size(net *network.Network, c Copies) (vehicles, vertices int, arcs float64) {
	for i := range net.Kinds {
		vehicles += fleetSize(net, &net.Kinds[i])
	}
	vertices = 1 + net.Customers()
	for _, count := range c.Count {
		vertices += count
	}
	return vehicles, vertices, float64(vehicles) * float64(vertices) * float64(vertices-1)
}

func fleetSize(net *network.Network, k *network.Kind) int { return min(k.Fleet, net.Customers()) }
