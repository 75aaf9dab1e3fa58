package bound

import (
	"cmp"
	"math/bits"
	"slices"
)

// maxCuts is the most that a relaxation has at once.
const maxCuts = 512

// cutSet is a set of cuts, by their places.
type cutSet [maxCuts / 64]uint64

// cut says that a set of required customers is entered at least so often.
type cut struct {
	customers []int
	entries   float64
	key       uint64
}

// prices is the multipliers that an arc between two sites earns, whichever truck drives it.
type prices struct {
	visits []float64 // by site; at the depot, minus the price of a route
	cuts   []float64
	inside []cutSet // by site
}

func (p *prices) reward(from, to int) float64 {
	reward := p.visits[to]
	for word, members := range &p.inside[to] {
		for entered := members &^ p.inside[from][word]; entered != 0; entered &= entered - 1 {
			reward += p.cuts[64*word+bits.TrailingZeros64(entered)]
		}
	}
	return reward
}

// enter adds a flow on an arc to the entries of each cut.
func (p *prices) enter(entries []float64, from, to int, flow float64) {
	for word, members := range &p.inside[to] {
		for entered := members &^ p.inside[from][word]; entered != 0; entered &= entered - 1 {
			entries[64*word+bits.TrailingZeros64(entered)] += flow
		}
	}
}

// edge is the flow between a customer and another, both ways.
type edge struct {
	other int
	flow  float64
}

// breach is a cut, and by how much a flow breaks it.
type breach struct {
	cut
	by float64
}

// separator looks for broken capacity cuts. It grows a set from a customer, along the heaviest edges.
type separator struct {
	demands  []float64 // by customer; negative for one that is optional
	capacity float64
	edges    [][]edge
	inflow   []float64
}

// grow returns the most broken cut among the sets that it passes through, if any is.
func (s *separator) grow(seed, mostCustomers int, known map[uint64]bool) (worst breach) {
	const leastBreach = 0.04
	worst.by = leastBreach
	attached, inside := make([]float64, len(s.demands)), make([]bool, len(s.demands))
	var set, frontier []int
	var entered, demand float64
	var key uint64
	for next := seed; len(set) < mostCustomers; {
		set, inside[next], key = append(set, next), true, key^mix(uint64(next))
		entered, demand = entered+s.inflow[next]-attached[next], demand+s.demands[next]
		if needed := fewestRoutes(demand, s.capacity); needed-entered > worst.by && len(set) > 2 && !known[key] {
			worst = breach{cut{set, needed, key}, needed - entered}
		}
		for _, e := range s.edges[next] {
			if !inside[e.other] && s.demands[e.other] >= 0 {
				if attached[e.other] == 0 {
					frontier = append(frontier, e.other)
				}
				attached[e.other] += e.flow
			}
		}
		if frontier = slices.DeleteFunc(frontier, func(c int) bool { return inside[c] }); len(frontier) == 0 {
			break
		}
		next = slices.MaxFunc(frontier, func(a, b int) int { return cmp.Compare(attached[a]-s.inflow[a], attached[b]-s.inflow[b]) })
	}
	return worst
}

// all returns the cut on all the required customers.
func (s *separator) all() (b breach) {
	var entered, demand float64
	for c, own := range s.demands {
		if own < 0 {
			continue
		}
		b.customers, b.key, demand, entered = append(b.customers, c), b.key^mix(uint64(c)), demand+own, entered+s.inflow[c]
		for _, e := range s.edges[c] {
			if s.demands[e.other] >= 0 {
				entered -= e.flow / 2
			}
		}
	}
	if b.customers != nil {
		b.entries = fewestRoutes(demand, s.capacity)
		b.by = b.entries - entered
	}
	return b
}

// mix is the last step of SplitMix64.
func mix(x uint64) uint64 {
	x += 0x9E3779B97F4A7C15
	x = (x ^ x>>30) * 0xBF58476D1CE4E5B9
	x = (x ^ x>>27) * 0x94D049BB133111EB
	return x ^ x>>31
}
