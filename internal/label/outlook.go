package label

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/segment"
)

// outlook is what lies ahead of a point of an order, at the least. It is that of a vehicle which could
// fill anywhere, at the best price and pace, with no detour.
type outlook struct {
	// latest is the last time to be there. With a level, it is also no later than empty plus the time
	// that that much would take to fill.
	latest, empty float64
	// The rest of the route's driving and service, its distance, the fuel for that, and the cost of
	// all but time and premiums.
	busy, distance, burnt, cost float64
}

// before returns the outlook from the start of a road that leads here, on a leg of an order.
func (a outlook) before(o *order, leg int, r road) outlook {
	burnt := r.Distance * o.burns[leg]
	a.latest, a.empty = a.latest-r.Duration, a.empty-r.Duration-burnt*o.net.LeastPace
	a.busy, a.distance, a.burnt = a.busy+r.Duration, a.distance+r.Distance, a.burnt+burnt
	a.cost += r.Distance * o.tariff.PerDistance(o.burns[leg])
	return a
}

// outlooks is, by site, the outlook on arriving and that on leaving.
type outlooks struct {
	arriving, leaving []outlook
}

// look fills them in, given the least lengths of each leg and a time by which the route has to end.
// It reports whether the order leaves time to fill at all.
func (a *outlooks) look(o *order, least func(leg int) road, deadline float64) bool {
	n, pace := len(o.sites), o.net.LeastPace
	a.arriving, a.leaving = slices.Grow(a.arriving[:0], n)[:n], slices.Grow(a.leaving[:0], n)[:n]
	next := outlook{latest: deadline, empty: deadline - pace*o.kind.Final}
	for i := n - 1; i > 0; i-- {
		visit := &o.visits[i]
		if i == n-1 {
			next.latest, next.empty = min(next.latest, visit.Latest), min(next.empty, visit.Latest-pace*o.kind.Final)
		}
		a.leaving[i] = next
		next.latest = min(visit.Latest, next.latest-visit.Duration, next.empty+pace*o.kind.Room-visit.Duration)
		next.empty, next.busy = min(next.latest, next.empty-visit.Duration), next.busy+visit.Duration
		if a.arriving[i] = next; next.latest < visit.Earliest-segment.Slack {
			return false
		}
		next = next.before(o, i-1, least(i-1))
	}
	a.leaving[0] = next
	return next.distance < math.Inf(1)
}

// direct returns the road on a leg.
func (o *order) direct(leg int) road { return o.net.Road(o.sites[leg], o.sites[leg+1]) }
