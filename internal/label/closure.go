package label

import (
	"context"
	"sync/atomic"

	"github.com/vrpfss/vrpfss/internal/network"
)

// origin is a site, with the way that roads are driven from it and measured.
type origin struct {
	at node
	way
}

type way struct {
	roads   *network.Network
	dir     network.Direction
	measure network.Measure
}

// The most numbers in a labeller's closures and in an index's arcs: 8 MB and 256 MB.
const maxClosed, maxArcsHeld = 1 << 20, 1 << 25

// closure returns the least lengths between a site and the stations, grown to at
// least a radius. Bounds need them in place of direct roads where the triangle
// inequality fails. It is valid even with an error, which is the context's.
func (l *Labeller) closure(ctx context.Context, from origin, radius float64) (*network.Closure, error) {
	if from.measure == network.ByDistance { // which is the same at any speed
		from.roads = l.Net
	}
	net := from.roads
	if net.Symmetric {
		from.dir = network.Outward
	}
	c := l.closures[from]
	if c == nil {
		if l.closures == nil || len(l.closures)*net.Stations() > maxClosed {
			l.closures = make(map[origin]*network.Closure)
		}
		c = net.Closure(net.Lengths(from.measure, from.dir, from.at, net.FirstStation, net.Len))
		l.closures[from] = c
	}
	if radius <= c.Radius() {
		return c, nil
	}
	return c, c.Grow(ctx, radius, l.stations.arcsOf(from.way))
}

// arcsOf returns the function that gives the roads from a station to the others. All
// workers share them, as far as memory allows.
func (x *StationIndex) arcsOf(w way) func(station int) network.Arcs {
	x.mu.Lock()
	defer x.mu.Unlock()
	net := w.roads
	if x.arcs[w] == nil {
		x.arcs[w] = make([]atomic.Pointer[network.Arcs], net.Stations())
	}
	held := x.arcs[w]
	build := func(station int) network.Arcs {
		return network.NewArcs(net.Lengths(w.measure, w.dir, net.FirstStation+node(station), net.FirstStation, net.Len))
	}
	return func(station int) network.Arcs {
		// Columns of a matrix that share cache lines are far quicker to read together.
		const block = 8
		if held[station].Load() == nil && x.arcsHeld.Add(block*int64(len(held))) <= maxArcsHeld {
			for s := station / block * block; s < min(station/block*block+block, len(held)); s++ {
				arcs := build(s)
				held[s].Store(&arcs)
			}
		}
		if arcs := held[station].Load(); arcs != nil {
			return *arcs
		}
		return build(station)
	}
}
