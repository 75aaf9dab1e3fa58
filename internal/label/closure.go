package label

import (
	"context"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// origin is a node, with the way that roads are driven from it and measured.
type origin struct {
	at      node
	dir     network.Direction
	measure network.Measure
}

// closures is a labeller's cache of the least lengths between sites and stations.
// Bounds need them in place of direct roads where the triangle inequality fails.
type closures struct {
	known map[origin]*network.Closure
	rows  map[origin][]float64 // the direct lengths from a station to the others
}

// The caches start afresh beyond so many numbers, which is some 12 MB and 64 MB.
const maxClosed, maxRows = 1 << 20, 1 << 23

// get returns the closure from an origin, settled as far as a count of stations and
// a radius. It is valid even with an error, which is the context's.
func (cs *closures) get(ctx context.Context, net *network.Network, from origin, count int, radius float64) (*network.Closure, error) {
	if net.Symmetric {
		from.dir = network.Outward
	}
	lengths := func(v node) []float64 { return net.Lengths(from.measure, from.dir, v, net.FirstStation, net.Len) }
	c := cs.known[from]
	if c == nil {
		if cs.known == nil || len(cs.known)*net.Stations() > maxClosed {
			cs.known = make(map[origin]*network.Closure)
		}
		c = net.Closure(slices.Clone(lengths(from.at)))
		cs.known[from] = c
	}
	return c, c.Settle(ctx, count, radius, func(station int) []float64 {
		key := origin{net.FirstStation + node(station), from.dir, from.measure}
		row := cs.rows[key]
		if row == nil {
			if cs.rows == nil || len(cs.rows)*net.Stations() > maxRows {
				cs.rows = make(map[origin][]float64)
			}
			row = lengths(key.at)
			cs.rows[key] = row
		}
		return row
	})
}
