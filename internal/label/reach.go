package label

import (
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// hopTree is the stations that chains of hops join to one place.
type hopTree struct {
	stations, outside []node
	via               map[node]node // the station one hop nearer to the place, if any
}

// reach finds the sellers joined to origin by a first hop of at most first,
// and further hops of at most hop, in as few hops as can be.
func reach(ctx context.Context, net *network.Network, dir network.Direction, origin node, first, hop float64) (hopTree, error) {
	r := hopTree{via: make(map[node]node)}
	left := slices.Clone(net.Sellers)
	for wave, limit := []node{origin}, first; len(wave) > 0 && len(left) > 0; limit = hop {
		index, before, kept := net.Index(wave), len(r.stations), left[:0]
		limit = min(limit, huge) // which still rules out "no road"
		for i, s := range left {
			if i%256 == 0 && ctx.Err() != nil {
				return hopTree{}, ctx.Err()
			}
			joined := index.Any(s, limit, func(from node) bool {
				near := net.Along(dir, from, s) <= limit
				if near && from != origin {
					r.via[s] = from
				}
				return near
			})
			if joined {
				r.stations = append(r.stations, s)
			} else {
				kept = append(kept, s)
			}
		}
		wave, left = r.stations[before:], kept
	}
	r.outside = left
	return r, nil
}

// closest returns the reached station from which the road to a place is
// shortest, and that road's length: +Inf if there is none.
func (r hopTree) closest(net *network.Network, dir network.Direction, place node) (node, float64) {
	best, gap := network.Nowhere, math.Inf(1)
	for _, s := range r.stations {
		if d := net.Along(dir, s, place); d < gap {
			best, gap = s, d
		}
	}
	return best, gap
}

// chain returns the hops from the origin to a reached station.
func (r hopTree) chain(last node) []node {
	var chain []node
	for s := last; s != network.Nowhere; s = r.via[s] {
		chain = append(chain, s)
	}
	slices.Reverse(chain)
	return chain
}

// distanceOn returns how far some fuel lasts: a negative distance if there is
// less than none.
func distanceOn(fuel, burn float64) float64 {
	if fuel+slack < 0 {
		return -1
	}
	return min((fuel+2*slack)/burn, huge)
}
