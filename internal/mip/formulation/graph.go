package formulation

import (
	"math"

	"github.com/vrpfss/vrpfss/internal/network"
)

// Graph is the roads that one kind of vehicle can drive, in a model's units.
type Graph struct {
	Net  *network.Network
	Kind *network.Kind
	// Vertices holds the depot, then the customers, then the stations' copies.
	// One that the kind cannot visit has no arcs.
	Vertices []Vertex
	Arcs     []Arc

	pooled         bool
	first          map[network.Node]int // each place's first vertex
	fuel           ruler
	room, capacity float64
}

// depot is the vertex where routes start and end.
const depot = 0

// Vertex is a place, or one copy of a station.
type Vertex struct {
	Node network.Node
	// Copy counts from zero.
	Copy int

	visits  float64 // the most: 1 unless it is pooled
	demand  float64
	most    float64 // the most fuel on leaving
	need    float64 // the least fuel on arrival from which the route can finish
	in, out []int   // arcs
}

// Arc is a road between two vertices.
type Arc struct {
	From, To       int
	distance, burn float64
}

// NewGraph returns the graph of a kind.
func NewGraph(net *network.Network, k *network.Kind, copies Copies, units Units) *Graph {
	g := &Graph{Net: net, Kind: k, pooled: copies.Pooled, first: make(map[network.Node]int)}
	g.addPlace(k.From, 1)
	for v := net.FirstCustomer; v < net.FirstStation; v++ {
		g.addPlace(v, 1)
	}
	for s, count := range copies.Count {
		g.addPlace(net.FirstStation+network.Node(s), count)
		if copies.Pooled {
			g.Vertices[len(g.Vertices)-1].visits = mostVisits(net)
		}
	}
	g.addRoads()
	g.measureLoad(units)
	g.measureFuel(units)
	g.keepInRange()
	return g
}

func (g *Graph) addPlace(v network.Node, copies int) {
	g.first[v] = len(g.Vertices)
	for c := range copies {
		g.Vertices = append(g.Vertices, Vertex{Node: v, Copy: c, visits: 1, most: math.Inf(-1), need: math.Inf(1)})
	}
}

// addRoads joins no two copies of a station: two stops in a row are never better
// than one.
func (g *Graph) addRoads() {
	net, k := g.Net, g.Kind
	for i, from := range g.Vertices {
		for j, to := range g.Vertices {
			if from.Node == to.Node || net.Weight(from.Node)+net.Weight(to.Node) > k.Limit[0]+network.Slack {
				continue
			}
			if d := net.Distance(from.Node, to.Node); !math.IsInf(d, 1) && d*k.Consumption <= k.Room+network.Slack {
				g.Arcs = append(g.Arcs, Arc{From: i, To: j, distance: d, burn: d * k.Consumption})
			}
		}
	}
}

func (g *Graph) measureLoad(units Units) {
	limit, total := g.Kind.Limit[0], 0.0
	demands := make([]float64, len(g.Vertices))
	for i, v := range g.Vertices {
		if q := g.Net.Weight(v.Node); q <= limit+network.Slack {
			demands[i], total = q, total+q
		}
	}
	limit = min(limit, total)
	load := units.ruler(limit, append(demands, limit))
	g.capacity = load.up(limit)
	for i, q := range demands {
		g.Vertices[i].demand = min(load.down(q), g.capacity)
	}
}

func (g *Graph) measureFuel(units Units) {
	k := g.Kind
	amounts := []float64{k.Room, k.Initial, k.Final}
	for _, a := range g.Arcs {
		amounts = append(amounts, a.burn)
	}
	g.fuel = units.ruler(k.Room, amounts)
	g.room = g.fuel.up(k.Room)
	g.Vertices[depot].most, g.Vertices[depot].need = g.fuel.up(k.Initial), g.fuel.down(k.Final)
	for i := range g.Arcs {
		g.Arcs[i].burn = g.fuel.down(g.Arcs[i].burn)
	}
}

// keepInRange works out the fuel that is possible at each vertex, and drops the
// arcs that it rules out. It follows paths through customers too, as a detour
// can be a shortcut.
func (g *Graph) keepInRange() {
	slack := network.Slack * g.fuel.scale
	for changed := true; changed; {
		changed = false
		for _, a := range g.Arcs {
			from, to := &g.Vertices[a.From], &g.Vertices[a.To]
			if left := from.most - a.burn; left >= -slack && a.To != depot {
				if g.Net.IsStation(to.Node) {
					left = g.room
				}
				if left > to.most {
					to.most, changed = left, true
				}
			}
			if need := a.burn + to.need; need <= g.room+slack && a.From != depot {
				if g.Net.IsStation(from.Node) {
					need = 0
				}
				if need < from.need {
					from.need, changed = need, true
				}
			}
		}
	}

	kept := g.Arcs[:0]
	for _, a := range g.Arcs {
		if from, to := &g.Vertices[a.From], &g.Vertices[a.To]; a.burn+to.need <= from.most+slack {
			from.out, to.in = append(from.out, len(kept)), append(to.in, len(kept))
			kept = append(kept, a)
		}
	}
	g.Arcs = kept
}

// uses returns how often a route may drive an arc.
func (g *Graph) uses(a Arc) float64 { return min(g.Vertices[a.From].visits, g.Vertices[a.To].visits) }
