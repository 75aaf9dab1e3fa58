package network

import (
	"slices"

	"github.com/vrpfss/vrpfss/internal/segment"
)

// A path is the nodes of a route, from its kind's start to its end, through
// customers and stations. The methods here fold segments along one.

// Sites returns a path without its stations.
func (n *Network) Sites(path []Node) []Node {
	return slices.DeleteFunc(slices.Clone(path), n.IsStation)
}

// PathLoad returns a path's load segment in one dimension.
func (n *Network) PathLoad(path []Node, dim int) (load segment.Load) {
	for _, v := range path {
		load = load.Concat(n.Load(v, dim))
	}
	return load
}

// Fits reports whether a kind has the capacity for a path.
func (n *Network) Fits(k *Kind, path []Node) bool {
	for dim, limit := range k.Limit {
		if n.PathLoad(path, dim).Excess(limit) > 0 {
			return false
		}
	}
	return true
}

// Aboard appends to dst[:0] the load on each leg of a path, in one dimension.
func (n *Network) Aboard(dst []float64, path []Node, dim int) []float64 {
	dst = slices.Grow(dst[:0], len(path))[:len(path)-1]
	var rest segment.Load
	for leg := len(dst) - 1; leg >= 0; leg-- {
		rest = n.Load(path[leg+1], dim).Concat(rest)
		dst[leg] = rest.Initial
	}
	return dst
}

// Burns appends to dst[:0] the fuel used per unit of distance on each leg of a path.
func (n *Network) Burns(dst []float64, k *Kind, path []Node) []float64 {
	dst = n.Aboard(dst, path, 0)
	for leg, weight := range dst {
		dst[leg] = k.Burn(weight)
	}
	return dst
}

// PathTime returns a path's duration segment, within the kind's shift. Its Earliest
// is the first departure that avoids needless waiting.
func (n *Network) PathTime(k *Kind, path []Node) segment.Time {
	whole := k.Available
	for i, v := range path[1:] {
		whole = whole.Concat(n.Road(path[i], v).Duration, n.Time(v))
	}
	return whole.Concat(0, k.Available)
}

// Departure returns when a path that is on time should be begun. If time has a cost, that
// is the first time that avoids needless waiting. If it is free, the vehicle waits for
// no more than its first window, and so has slack there and after.
func (n *Network) Departure(k *Kind, path []Node) float64 {
	whole := n.PathTime(k, path)
	first := slices.IndexFunc(path, func(v Node) bool { return n.Time(v) != segment.Anytime(n.Service(v)) })
	if k.CostPerTime > 0 || first < 0 {
		return whole.Earliest
	}
	// A route that may last only so long keeps half of its spare time.
	return min(whole.Earliest, max(n.PathTime(k, path[:first+1]).Earliest, whole.Earliest-(k.Longest-whole.Duration)/2))
}

// Repeated returns the indices of the first two visits to a station that a path
// visits more than once. It reports whether there is one.
func (n *Network) Repeated(path []Node) (first, second int, found bool) {
	for j, v := range path {
		if n.IsStation(v) {
			if i := slices.Index(path[:j], v); i >= 0 {
				return i, j, true
			}
		}
	}
	return 0, 0, false
}
