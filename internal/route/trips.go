package route

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/segment"
)

// trips is the segments of a route that is not simple. A trip runs from one of its
// depots to the next.
type trips struct {
	reloads int
	// hauled is the load times the distance, if the vehicle pays for it, and overload the
	// part of the route's excess that is load.
	hauled, overload float64
	// paused is what a scheduler adds to the duration of the route's segment.
	paused float64

	stops []stop      // by site
	loads []tripLoads // by site, and then by dimension
}

// stop is where a site stands in its trip. A depot ends one trip and begins the next, and
// adds nothing to either.
type stop struct {
	// begins and ends are the indices of the trip's depots.
	begins, ends int32
	// distance is that up to the site, and overload that of the trips that have ended by then.
	distance, overload float64
	// released is the trip's latest release up to and with the site, and pending that from
	// the site on.
	released, pending float64
}

// tripLoads is a trip's load segments up to and with a site, and from the site on.
type tripLoads struct {
	head, tail segment.Load
	shipments  float64 // on board on leaving
}

func (t *trips) assignTrips(other *trips) {
	t.hauled, t.overload, t.paused = other.hauled, other.overload, other.paused
	t.stops, t.loads = append(t.stops[:0], other.stops...), append(t.loads[:0], other.loads...)
}

// release returns the latest release on the trip that leaves a site.
func (t *trips) release(i int) float64 { return max(t.stops[i].released, t.stops[i+1].pending) }

// onBoard returns the load on leaving Sites[i], in the first of some dimensions.
func (t *trips) onBoard(i, dims int) float64 {
	head := t.loads[i*dims].head
	return head.Initial + head.Delta + t.loads[(i+1)*dims].tail.Initial
}

// layOut works out the segments of a route that has the new Sites[first:end].
func (m *Model) layOut(r *Route, first, end int) {
	k, last := r.Vehicle.Kind, len(r.Sites)-1
	m.findTrips(r)
	m.loadTrips(r)
	r.Excess = r.overload + m.strayVisits(k, r.Sites, r.reloads)
	r.room = math.Inf(1)
	if k.Reloads == nil && r.overload == 0 {
		r.room = max(0, k.Limit[0]-r.onBoard(0, len(m.Unit)))
	}
	if r.Vehicle.Clocked {
		m.scheduleTrips(r, first, end)
		r.Lateness = r.after[0].Excess(k.Longest)
	}
	if r.paused = 0; k.Duty != nil {
		var late float64
		r.paused, late = m.pause(r.Vehicle, r.Sites, r.after[0], math.Inf(1))
		r.Lateness += late
	}
	r.Lateness += m.overrun(k, r.stops[last].distance)
}

func (m *Model) findTrips(r *Route) {
	net, n := m.Net, len(r.Sites)
	r.stops, r.reloads = slices.Grow(r.stops[:0], n)[:n], -2
	var s stop
	for i, v := range r.Sites {
		if i > 0 {
			s.distance += r.legs[i-1]
		}
		if net.IsDepot(v) {
			s.begins, s.released, r.reloads = int32(i), 0, r.reloads+1
		} else if release := net.Release(v); release > s.released {
			s.released = release
		}
		r.stops[i] = s
	}
	for i, v := range slices.Backward(r.Sites) {
		if net.IsDepot(v) {
			s.ends, s.pending = int32(i), 0
		} else if release := net.Release(v); release > s.pending {
			s.pending = release
		}
		r.stops[i].ends, r.stops[i].pending = s.ends, s.pending
	}
}

func (m *Model) loadTrips(r *Route) {
	net, dims, last := m.Net, len(m.Unit), len(r.Sites)-1
	r.loads = slices.Grow(r.loads[:0], len(r.Sites)*dims)[:len(r.Sites)*dims]
	for dim := range dims {
		var head, tail segment.Load
		shipments, overload := 0.0, 0.0
		for i, v := range r.Sites {
			at := &r.loads[i*dims+dim]
			if net.IsDepot(v) {
				head, overload = segment.Carrying(shipments+net.Carried(r.Vehicle.Kind, r.Sites, i, dim)), overload+m.Excess(r.Vehicle, head, dim)
			} else {
				at.tail = net.Load(v, dim)
				head, shipments = head.Concat(at.tail), shipments+net.Shipped(v, dim)
			}
			at.head, at.shipments = head, shipments
			r.stops[i].overload += overload
		}
		for i, v := range slices.Backward(r.Sites) {
			at := &r.loads[i*dims+dim]
			tail = at.tail.Concat(tail)
			if net.IsDepot(v) {
				tail = segment.Load{}
			}
			at.tail = tail
		}
	}
	r.overload, r.hauled = r.stops[last].overload, 0
	for i := 0; r.Vehicle.PerHaul > 0 && i < last; i++ {
		r.hauled += r.legs[i] * r.onBoard(i, dims)
	}
}

// scheduleTrips works out the duration segments that take in the new Sites[first:end].
func (m *Model) scheduleTrips(r *Route, first, end int) {
	k := r.Vehicle.Kind
	for i := first - 1; i < end; i++ {
		r.times[i] = m.Driving(k, r.Sites[i], r.Sites[i+1], r.legs[i])
	}
	if m.released { // the trip's depot may wait for other goods now
		first, r.before[0] = max(1, int(r.stops[first-1].begins)), k.Leave(r.release(0))
	}
	for i := first; i < len(r.before); i++ {
		r.before[i] = r.before[i-1].Concat(r.times[i-1], m.visit(r, i))
	}
	for i := end - 1; i > 0; i-- {
		r.after[i] = m.visit(r, i).Concat(r.times[i], r.after[i+1])
	}
	r.after[0] = r.before[0].Concat(r.times[0], r.after[1])
}

// visit returns the duration segment of one of a route's visits.
func (m *Model) visit(r *Route, i int) segment.Time {
	if v := r.Sites[i]; !m.Net.IsDepot(v) {
		return m.Net.Time(v)
	}
	return m.Net.Reload(r.Sites[i], r.stops[i+1].pending)
}

// strayVisits returns how many of a route's visits are beyond its kind's limits, or lack their goods.
func (m *Model) strayVisits(k *network.Kind, sites []node, reloads int) float64 {
	last := len(sites) - 1
	unfetched, _ := m.Net.Unfetched(k, sites)
	return float64(unfetched) + m.surplusVisits(k, last-1-reloads, reloads, last > 1 && m.Net.IsDepot(sites[last-1]))
}

// surplusVisits returns how many visits a route has beyond its kind's limits. An open route
// may not end with a reload.
func (m *Model) surplusVisits(k *network.Kind, customers, reloads int, reloadsLast bool) float64 {
	surplus := max(0, customers-k.MostCustomers) + max(0, reloads-k.MostReloads)
	if reloadsLast && k.Open {
		surplus++
	}
	return float64(surplus)
}

// overrun returns the lateness that stands for driving past a kind's longest distance.
func (m *Model) overrun(k *network.Kind, distance float64) float64 {
	if over := distance - k.Farthest; over > segment.Slack {
		return over * m.pace
	}
	return 0
}
