// Package pool collects the routes that a search meets, for set partitioning to
// recombine.
package pool

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
)

// maxRoutes bounds a pool. A full one takes only better routes for known sets.
const maxRoutes = 100_000

// Pool holds the cheapest route seen for each set of customers and kind of vehicle.
type Pool struct {
	Routes []label.Itinerary

	net   *network.Network
	index map[uint64]int32
	block []network.Node // backs the latest routes' nodes
}

// New returns an empty pool.
func New(net *network.Network) *Pool { return &Pool{net: net, index: make(map[uint64]int32)} }

// key identifies a route's set of customers and its kind.
func (p *Pool) key(r label.Itinerary) (key uint64) {
	key = network.Hash(r.Kind)
	for _, v := range r.Nodes {
		if p.net.IsCustomer(v) {
			key += network.Hash(r.Kind, v)
		}
	}
	return key
}

func (p *Pool) wants(key uint64, cost float64) bool {
	if i, known := p.index[key]; known {
		return cost < p.Routes[i].Cost-1e-10*math.Abs(cost)
	}
	return len(p.Routes) < maxRoutes && !math.IsInf(cost, 1)
}

// Wants reports whether Add would keep a route.
func (p *Pool) Wants(r label.Itinerary) bool { return p.wants(p.key(r), r.Cost) }

// Add keeps a copy of a route's path, if it is the best for its customers.
func (p *Pool) Add(r label.Itinerary) {
	key := p.key(r)
	if !p.wants(key, r.Cost) {
		return
	}
	if cap(p.block)-len(p.block) < len(r.Nodes) {
		p.block = make([]network.Node, 0, 1<<14+len(r.Nodes))
	}
	p.block = append(p.block, r.Nodes...)
	r.Nodes, r.Buy = slices.Clip(p.block[len(p.block)-len(r.Nodes):]), nil
	if i, known := p.index[key]; known {
		p.Routes[i] = r
		return
	}
	p.index[key] = int32(len(p.Routes))
	p.Routes = append(p.Routes, r)
}

// Clear empties the pool. The nodes of its routes stay valid.
func (p *Pool) Clear() {
	clear(p.index)
	p.Routes = p.Routes[:0]
}

// Duals is what set partitioning would pay for a route: so much for each customer,
// and so much for its vehicle. A route that costs less deserves a place in the pool.
type Duals struct {
	Customer []float64 // by site
	Vehicle  []float64 // by class
}
