package label

import (
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label/charge"
	"github.com/vrpfss/vrpfss/internal/network"
)

// Quick returns a cheap path through the sites in order, from the kind's start to
// its end, and its cost. It takes microseconds, and may miss the best. The path is
// valid until the next call.
//
// If it finds none that costs less than cutoff, the path is nil, and the cost is
// the least, from cutoff up, that it could not rule out. It is +Inf if it finds no
// way at all, or if the context has ended. Once the legs are known, Quick does not
// allocate.
func (l *Labeller) Quick(ctx context.Context, k *network.Kind, sites []network.Node, cutoff float64) (float64, []network.Node) {
	profile, err := l.profile(ctx, k)
	if err != nil {
		return math.Inf(1), nil
	}
	q := &l.quick
	q.labeller, q.profile, q.ctx, q.corridors = l, profile, ctx, q.corridors[:0]
	for leg, to := range sites[1:] {
		if leg%16 == 0 && ctx.Err() != nil {
			return math.Inf(1), nil
		}
		q.corridors = append(q.corridors, l.corridors.get(ctx, profile, sites[leg], to))
	}
	q.set(k, sites)
	if k.Timed && !q.lookAhead(func(leg int) float64 { return q.corridors[leg].least.Duration }) {
		return math.Inf(1), nil
	}
	if k.Limited() && !q.measureAhead(func(leg int) float64 { return q.corridors[leg].least.Distance }) {
		return math.Inf(1), nil
	}
	q.bans, q.branches, q.best = q.bans[:0], 0, q.best[:0]
	q.cutoff, q.floor = cutoff, math.Inf(1)
	if q.attempt = (attempt{}); k.Duty != nil {
		q.schedule()
	} else {
		q.branch()
	}
	if len(q.best) == 0 {
		return q.floor, nil
	}
	return q.cutoff, q.best
}

// QuickItinerary is [Labeller.Quick] with no cutoff, and then [Labeller.Buy].
func (l *Labeller) QuickItinerary(ctx context.Context, k *network.Kind, sites []network.Node) Itinerary {
	_, path := l.Quick(ctx, k, sites, huge)
	if path == nil {
		return None(k)
	}
	return l.Buy(ctx, k, slices.Clone(path))
}

// maxBranches bounds the passes spent on keeping one route from repeating a station.
const maxBranches = 24

// quick is the state of [Labeller.Quick].
type quick struct {
	pass
	labeller  *Labeller
	profile   *Profile
	corridors []*corridor // by leg

	bans     []ban
	branches int
	cutoff   float64 // only a cheaper path is of interest
	floor    float64 // the least cost of the paths that were cut off

	attempt attempt
	outcome outcome

	here, next           []label
	leaving              []departures // by candidate
	path, expanded, best []node

	charging charging
	ranks    []rank
	charged  [][]charge.Label // by candidate
}

// ban keeps a station out of some consecutive legs.
type ban struct {
	station     node
	first, last int
}

// branch finds the best path under the bans. If that visits a station twice where
// it may not, it bans one visit, and then the other.
func (q *quick) branch() {
	q.branches++
	cost := q.cheapest()
	first, second, twice := 0, 0, false
	if q.kind.Duty != nil && cost < huge { // which leaves out the pauses
		cost = -huge
	}
	if cost < q.cutoff && q.net.Problem.StationOncePerRoute {
		first, second, twice = q.net.Repeated(q.path)
	}
	if !twice {
		q.offer(cost)
		return
	}
	station, early, late := q.path[first], q.legOf(first), q.legOf(second)
	for _, b := range [...]ban{{station, min(early+1, late), q.legs()}, {station, 0, early}} {
		// Past the budget, only finish the descent that leads to a first answer.
		if q.branches < maxBranches || (len(q.best) == 0 && q.branches < maxBranches+len(q.path)) {
			q.bans = append(q.bans, b)
			q.branch()
			q.bans = q.bans[:len(q.bans)-1]
		}
	}
}

// offer makes the last pass's path the best, if it is.
func (q *quick) offer(cost float64) {
	if q.kind.Duty != nil && cost < huge {
		q.expanded, cost = append(q.expanded[:0], q.path...), q.price()
	} else if cost < q.cutoff {
		q.expanded, cost = q.labeller.Expand(q.ctx, q.expanded, q.kind, q.path, cost)
	}
	if cost < q.cutoff {
		q.cutoff, q.best, q.expanded = cost, q.expanded, q.best
	} else {
		q.floor = min(q.floor, cost)
	}
}

// legOf returns the leg that holds the path's i-th node.
func (q *quick) legOf(i int) (leg int) {
	for _, v := range q.path[1:i] {
		if !q.net.IsStation(v) {
			leg++
		}
	}
	return leg
}

func (q *quick) banned(station node) bool {
	if q.attempt.alwaysOpen && q.net.Opening(station) != nil {
		return true
	}
	for _, b := range q.bans {
		if b.station == station && b.first <= q.leg && q.leg <= b.last {
			return true
		}
	}
	return false
}

// cheapest returns the cost of the best path that a pass finds, and leaves it in
// q.path. A pass compares labels by cost alone, so it can drop the only ones that
// are on time and short enough. Then a second one, to which time and distance are dear,
// looks for those.
func (q *quick) cheapest() float64 {
	if q.kind.Fills && q.kind.Duty == nil {
		return q.charge()
	}
	r := rulesOf(q.kind)
	r.surplus = true
	if q.attempt.scheduled {
		r.duty, r.wage = &q.labeller.duty, 0
		r.duty.begin(&q.order, huge)
	}
	if !q.attempt.hurried {
		if cost := q.run(r); cost < huge || !q.overran || r.duty != nil {
			return cost
		}
	}
	dear := 1000 * (q.profile.Rate(q.profile.ReferencePrice) + tie)
	if r.timed {
		r.wage = dear / max(q.net.Pace(), 1e-3)
	}
	if r.limited {
		r.toll = dear
	}
	if cost := q.run(r); cost > huge || q.kind.Duty != nil {
		return cost
	}
	return q.labeller.Cost(q.ctx, q.kind, q.path)
}
