package network

import (
	"cmp"
	"iter"
	"slices"

	"github.com/vrpfss/vrpfss/internal/segment"
)

// A path is the nodes of a route, from its kind's start to its end, through
// customers, stations and reloads. The methods here fold segments along one.

// Sites returns a path without its stations.
func (n *Network) Sites(path []Node) []Node {
	return slices.DeleteFunc(slices.Clone(path), n.IsStation)
}

// PathLoad returns the load segment of some visits on one trip, in one dimension.
func (n *Network) PathLoad(visits []Node, dim int) (load segment.Load) {
	for _, v := range visits {
		load = load.Concat(n.Load(v, dim))
	}
	return load
}

// Trips yields the load segment of each of a kind's trips along a path, in one dimension.
func (n *Network) Trips(k *Kind, path []Node, dim int) iter.Seq[segment.Load] {
	return func(yield func(segment.Load) bool) {
		var trip segment.Load
		shipments := 0.0
		for i, v := range path {
			switch {
			case !n.IsDepot(v):
				trip, shipments = trip.Concat(n.Load(v, dim)), shipments+n.Shipped(v, dim)
			case i > 0 && !yield(trip):
				return
			default:
				trip = segment.Carrying(shipments + n.Carried(k, path, i, dim))
			}
		}
		if len(path) > 0 && !n.IsDepot(path[len(path)-1]) {
			yield(trip)
		}
	}
}

// Heaviest returns the one of those on which it carries most.
func (n *Network) Heaviest(k *Kind, path []Node, dim int) (heaviest segment.Load) {
	for trip := range n.Trips(k, path, dim) {
		if trip.Peak > heaviest.Peak {
			heaviest = trip
		}
	}
	return heaviest
}

// Holds reports whether a kind has the capacity for some visits. Unless it is under way, they need no ends.
func (n *Network) Holds(k *Kind, visits []Node) bool {
	for dim, limit := range k.Limit {
		if n.Heaviest(k, visits, dim).Excess(limit) > 0 {
			return false
		}
	}
	return true
}

// Fits reports whether a path keeps the rules that neither stations nor the clock affect:
// those of capacity, shipments, reloads and the number of customers.
func (n *Network) Fits(k *Kind, path []Node) bool {
	customers, reloads := n.Count(path[1 : len(path)-1])
	unfetched, _ := n.Unfetched(k, path)
	return n.Holds(k, path) && unfetched == 0 && customers <= k.MostCustomers && n.Unpaired(path) == Nowhere &&
		(reloads == 0 || (reloads <= k.MostReloads && n.Misplaced(k, path) == Nowhere))
}

// Count returns how many of some visits are customers, and how many are reloads.
func (n *Network) Count(visits []Node) (customers, reloads int) {
	for _, v := range visits {
		if n.IsDepot(v) {
			reloads++
		} else if !n.IsStation(v) {
			customers++
		}
	}
	return customers, reloads
}

// Misplaced returns the first depot at which a path reloads against its kind's rules, or Nowhere.
func (n *Network) Misplaced(k *Kind, path []Node) Node {
	for i, v := range path[1 : len(path)-1] {
		if n.IsDepot(v) && (!slices.Contains(k.Reloads, v) || path[i+2] == Nowhere) {
			return v
		}
	}
	return Nowhere
}

// Unpaired returns an end of a shipment that some visits do not pick up and then deliver,
// or Nowhere.
func (n *Network) Unpaired(visits []Node) Node {
	if n.partners == nil {
		return Nowhere
	}
	aboard := make([]Node, 0, 32)
	for _, v := range visits {
		other := n.Partner(v)
		if other == Nowhere {
			continue
		}
		if i := slices.Index(aboard, other); i >= 0 {
			aboard = slices.Delete(aboard, i, i+1)
		} else if n.Sends(v) {
			aboard = append(aboard, v)
		} else {
			return v
		}
	}
	return at(aboard, 0)
}

// Aboard appends to dst[:0] the load on each leg of a path, in one dimension.
func (n *Network) Aboard(dst []float64, k *Kind, path []Node, dim int) []float64 {
	dst = slices.Grow(dst[:0], len(path))[:len(path)-1]
	demands := 0.0
	for leg := len(dst) - 1; leg >= 0; leg-- {
		if v := path[leg+1]; n.IsDepot(v) {
			demands = 0
		} else {
			demands += at(n.demands, int(v)*n.Dimensions+dim)
		}
		dst[leg] = demands
	}
	collected, shipments, count := 0.0, 0.0, 0
	for leg := 0; n.shipped != nil && leg < len(dst); leg++ {
		v := path[leg]
		change := n.Shipped(v, dim)
		collected, shipments, count = collected+n.Collected(v, dim), shipments+change, count+cmp.Compare(change, 0)
		if n.IsDepot(v) {
			collected = 0
		}
		if count == 0 { // rounding must leave nothing on board
			shipments = 0
		}
		dst[leg] += collected + shipments
	}
	for leg, carried := 0, 0.0; k.UnderWay && leg < len(dst); leg++ {
		if n.IsDepot(path[leg]) {
			carried = n.Carried(k, path, leg, dim)
		}
		dst[leg] += carried
	}
	return dst
}

// Burns appends to dst[:0] the fuel used per unit of distance on each leg of a path.
func (n *Network) Burns(dst []float64, k *Kind, path []Node) []float64 {
	dst = n.Aboard(dst, k, path, 0)
	for leg, weight := range dst {
		dst[leg] = k.Burn(weight)
	}
	return dst
}

// Visits appends to dst[:0] the duration segment of each node of a path. Those of its
// depots hold the kind's shift, and the releases of the trips that begin there.
func (n *Network) Visits(dst []segment.Time, k *Kind, path []Node) []segment.Time {
	dst = slices.Grow(dst[:0], len(path))[:len(path)]
	release := 0.0
	for i := len(path) - 2; i > 0; i-- {
		if v := path[i]; n.IsDepot(v) {
			dst[i], release = n.Reload(v, release), 0
		} else if dst[i] = n.times[v]; n.Release(v) > release {
			release = n.Release(v)
		}
	}
	dst[0], dst[len(path)-1] = k.Leave(release), k.Available
	return dst
}

// Schedule appends to dst[:0] the duration segment of a path up to and with each node.
func (n *Network) Schedule(dst []segment.Time, k *Kind, path []Node) []segment.Time {
	return accumulate(k, path, n.Visits(dst, k, path))
}

// accumulate turns the segments of a path's visits into those up to and with each, in place.
func accumulate(k *Kind, path []Node, visits []segment.Time) []segment.Time {
	for i := 1; i < len(path); i++ {
		visits[i] = visits[i-1].Concat(k.Roads.Road(path[i-1], path[i]).Duration, visits[i])
	}
	return visits
}

// PathTime returns a path's duration segment, within the kind's shift. Its Earliest
// is the first departure that avoids needless waiting.
func (n *Network) PathTime(k *Kind, path []Node) segment.Time {
	return n.Schedule(make([]segment.Time, 0, 32), k, path)[len(path)-1]
}

// Departure returns when a path that is on time should be begun, given the segments of its visits.
// If time has a cost, that is the first time that avoids needless waiting. If it is free, the
// vehicle waits for no more than its first window, and so has slack there and after.
func (n *Network) Departure(k *Kind, path []Node, visits []segment.Time) float64 {
	upTo := accumulate(k, path, slices.Clone(visits))
	whole := upTo[len(path)-1]
	first := slices.IndexFunc(path, func(v Node) bool { return n.Time(v) != segment.Anytime(n.Service(v)) })
	if k.CostPerTime > 0 || first < 0 {
		return whole.Earliest
	}
	// A route that may last only so long keeps half of its spare time.
	return min(whole.Earliest, max(upTo[first].Earliest, whole.Earliest-(k.Longest-whole.Duration)/2))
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

// Hash identifies an order of nodes on a kind of vehicle. It is never zero.
func Hash(k *Kind, nodes ...Node) uint64 {
	h := uint64(k.Index+1) * 0x9e3779b97f4a7c15
	for _, v := range nodes {
		h = (h ^ uint64(v)) * 0xff51afd7ed558ccd
		h ^= h >> 32
	}
	return h | 1
}
