package route

import (
	"math"

	"github.com/vrpfss/vrpfss/internal/segment"
)

// change is a splice of a route that is not simple, which can be costed before it is made:
// in time that grows with its visits, and not with the route. Only a new release has to go
// over its trip, and a load that burns fuel or is on board already over the route. It keeps shipments whole.
type change struct {
	route      *Route
	first, end int    // the sites that go
	visits     []node // those that take their place

	// below is the cost from which it is of no interest. A scheduler is spared the work on those.
	below float64

	// For the load that burns fuel, and for a scheduler.
	path   []node
	aboard []float64
}

// cost returns what a change adds to its route's estimate and penalties, or +Inf as soon as
// it is plain that the penalty on its excess alone reaches a cutoff.
func (m *Model) cost(c *change, penalty Violation, cutoff float64) float64 {
	r := c.route
	v, k := r.Vehicle, r.Vehicle.Kind
	added := Violation{Excess: m.excessAfter(c)}
	if added.At(penalty) >= cutoff {
		return math.Inf(1)
	}
	distance, whole := m.driveAfter(c)
	cost := v.PerDistance*(distance-r.stops[len(r.legs)].distance) + (k.Moves(c.visits) - k.Moves(r.Sites[c.first:c.end]))
	added.Lateness = m.overrun(k, distance)
	if v.Clocked {
		cost += k.CostPerTime * (whole.Duration - r.after[0].Duration - r.paused)
		added.Lateness += whole.Excess(k.Longest)
	}
	added.Lateness -= r.Lateness
	if v.PerHaul > 0 {
		cost += v.PerHaul * (m.hauledAfter(c) - r.hauled)
	}
	if cost += added.At(penalty); k.Duty != nil {
		cost += m.pausesAfter(c, whole, penalty, c.below-cost)
	}
	return cost
}

// pausesAfter returns what a scheduler adds to the cost of a route with some segment after a change,
// or +Inf if that is plainly no less than a cutoff.
func (m *Model) pausesAfter(c *change, whole segment.Time, penalty Violation, cutoff float64) float64 {
	r, wage := c.route, c.route.Vehicle.Kind.CostPerTime
	least, longest := 0.0, math.Inf(1)
	if grows := len(c.visits) > c.end-c.first; grows && !m.released { // more visits take no less time
		least = max(0, r.after[0].Duration+r.paused-whole.Duration)
	}
	if wage*least >= cutoff {
		return math.Inf(1)
	}
	if wage > 0 {
		longest = whole.Duration + cutoff/wage
	}
	paused, late := m.pause(r.Vehicle, c.sites(), whole, longest)
	if late > 0 && longest < r.Vehicle.Kind.Longest && late*penalty.Lateness < cutoff {
		paused, late = m.pause(r.Vehicle, c.path, whole, math.Inf(1))
	}
	return wage*paused + late*penalty.Lateness
}

// sites returns the route's after the change, which are valid until the next call.
func (c *change) sites() []node {
	sites := c.route.Sites
	c.path = append(append(append(c.path[:0], sites[:c.first]...), c.visits...), sites[c.end:]...)
	return c.path
}

// excessAfter returns what a change adds to its route's excess.
func (m *Model) excessAfter(c *change) float64 {
	net, r, dims := m.Net, c.route, len(m.Unit)
	if r.Vehicle.Kind.UnderWay {
		return m.excessAlong(r.Vehicle, c.sites()) - r.Excess
	}
	overload := 0.0
	for dim := range dims {
		from := &r.loads[(c.first-1)*dims+dim]
		trip, shipments := from.head, from.shipments
		for _, v := range c.visits {
			if net.IsDepot(v) {
				trip, overload = segment.Carrying(shipments), overload+m.Excess(r.Vehicle, trip, dim)
			} else {
				trip, shipments = trip.Concat(net.Load(v, dim)), shipments+net.Shipped(v, dim)
			}
		}
		overload += m.Excess(r.Vehicle, trip.Concat(r.loads[c.end*dims+dim].tail), dim)
	}
	overload -= r.stops[r.stops[c.end].ends].overload - r.stops[c.first-1].overload

	last := len(r.Sites) - 1
	_, gone := net.Count(r.Sites[c.first:c.end])
	_, reloads := net.Count(c.visits)
	visits, reloads := last-1-(c.end-c.first)+len(c.visits), r.reloads-gone+reloads
	final := r.Sites[last-1]
	switch {
	case c.end < last:
	case len(c.visits) > 0:
		final = c.visits[len(c.visits)-1]
	default:
		final = r.Sites[c.first-1]
	}
	surplus := m.surplusVisits(r.Vehicle.Kind, visits-reloads, reloads, visits > 0 && net.IsDepot(final))
	return overload + (surplus - math.Round(r.Excess-r.overload))
}

// excessAlong returns the excess of the route through some sites.
func (m *Model) excessAlong(v *Vehicle, sites []node) (excess float64) {
	for dim := range m.Unit {
		for trip := range m.Net.Trips(v.Kind, sites, dim) {
			excess += m.Excess(v, trip, dim)
		}
	}
	_, reloads := m.Net.Count(sites[1 : len(sites)-1])
	return excess + m.strayVisits(v.Kind, sites, reloads)
}

// driveAfter returns a route's distance after a change and, if it is clocked, its duration segment.
func (m *Model) driveAfter(c *change) (distance float64, clock segment.Time) {
	net, r := m.Net, c.route
	k, clocked, pending := r.Vehicle.Kind, r.Vehicle.Clocked, r.stops[c.end].pending
	if clocked {
		clock = m.upTo(r, c.first-1, max(r.stops[c.first-1].released, m.firstRelease(c.visits, pending)))
	}
	at, distance := r.Sites[c.first-1], r.stops[c.first-1].distance
	for i, v := range c.visits {
		leg := m.Distance(at, v)
		if visit := net.Time(v); clocked {
			if net.IsDepot(v) {
				visit = net.Reload(v, m.firstRelease(c.visits[i+1:], pending))
			}
			clock = clock.Concat(m.Driving(k, at, v, leg), visit)
		}
		at, distance = v, distance+leg
	}
	leg := m.Distance(at, r.Sites[c.end])
	if clocked {
		clock = clock.Concat(m.Driving(k, at, r.Sites[c.end], leg), r.after[c.end])
	}
	return distance + leg + (r.stops[len(r.legs)].distance - r.stops[c.end].distance), clock
}

// firstRelease returns the latest release among some visits up to their first reload. If
// they have none, their trip goes on to goods with a pending release.
func (m *Model) firstRelease(visits []node, pending float64) (release float64) {
	if !m.released {
		return 0
	}
	for _, v := range visits {
		if m.Net.IsDepot(v) {
			return release
		}
		release = max(release, m.Net.Release(v))
	}
	return max(release, pending)
}

// upTo returns a route's duration segment up to and with Sites[i], if that trip had another release.
func (m *Model) upTo(r *Route, i int, release float64) segment.Time {
	if release == r.release(i) {
		return r.before[i]
	}
	depot := int(r.stops[i].begins)
	clock := r.Vehicle.Kind.Leave(release)
	if depot > 0 {
		clock = r.before[depot-1].Concat(r.times[depot-1], m.Net.Reload(r.Sites[depot], release))
	}
	for j := depot + 1; j <= i; j++ {
		clock = clock.Concat(r.times[j-1], m.Net.Time(r.Sites[j]))
	}
	return clock
}

// hauledAfter returns a route's load times its distance after a change.
func (m *Model) hauledAfter(c *change) (hauled float64) {
	c.aboard = m.Net.Aboard(c.aboard, c.route.Vehicle.Kind, c.sites(), 0)
	for leg, load := range c.aboard {
		hauled += load * m.Distance(c.path[leg], c.path[leg+1])
	}
	return hauled
}
