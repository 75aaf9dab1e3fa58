package search

import (
	"math"
	"slices"
)

// maxColumns bounds a pool. A full one takes only better routes for known sets.
const maxColumns = 100_000

// pool holds the cheapest route seen for each set of customers and kind.
type pool struct {
	index map[uint64]int32
	tours []tour
	ways  []node // backs the tours' ways, a block at a time
}

// worth is what recombining would pay for a route: so much for each customer, and
// so much for its kind. A route that costs less deserves a place in the pool.
type worth struct {
	customer []float64 // by site
	kind     []float64
}

// setKey identifies the set of nodes below end, on a kind of vehicle.
func setKey(kind int, nodes []node, end node) (key uint64) {
	for i, v := range nodes {
		if v < end {
			key += hash(kind, nodes[i:i+1])
		}
	}
	return key
}

func (p *pool) add(r *route) {
	if r.kind != nil && r.excess == 0 && len(r.sites) > 2 {
		p.addTour(tour{r.kind.Index, r.way, r.cost}, r.kind.chart.Net.FirstStation)
	}
}

// wants reports whether a way at this cost would be the best for its customers.
func (p *pool) wants(kind int, way []node, cost float64, firstStation node) bool {
	i, known := p.index[setKey(kind, way, firstStation)]
	if known {
		return cost < p.tours[i].cost-tie*math.Abs(cost)
	}
	return len(p.tours) < maxColumns
}

// addTour copies a tour into the pool, if it is the best for its customers.
func (p *pool) addTour(t tour, firstStation node) {
	key := setKey(t.kind, t.way, firstStation)
	i, known := p.index[key]
	if (known && p.tours[i].cost <= t.cost) || (!known && len(p.tours) >= maxColumns) {
		return
	}
	if cap(p.ways)-len(p.ways) < len(t.way) {
		p.ways = make([]node, 0, 1<<14+len(t.way))
	}
	p.ways = append(p.ways, t.way...)
	if t.way = slices.Clip(p.ways[len(p.ways)-len(t.way):]); known {
		p.tours[i] = t
		return
	}
	if p.index == nil {
		p.index = make(map[uint64]int32)
	}
	p.index[key] = int32(len(p.tours))
	p.tours = append(p.tours, t)
}

func (p *pool) clear() {
	clear(p.index)
	p.tours = p.tours[:0]
}
