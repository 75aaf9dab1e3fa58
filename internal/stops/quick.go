package stops

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// maxBranches bounds the passes spent on keeping one route from repeating a station.
const maxBranches = 24

// quick is the state of [Pricer.Quick].
type quick struct {
	*Chart
	sites []node
	legs  []*corridor
	burns []float64
	rest  []network.Span // from each site to the end, at the quickest

	bans        []ban
	branches    int
	cutoff      float64 // only a cheaper way is of interest
	floor       float64 // the least cost of the ways that were cut off
	best, spelt []node

	pass
}

// ban keeps a station out of some consecutive legs.
type ban struct {
	station     node
	first, last int
}

func (q *quick) solve(sites []node, cutoff float64) (float64, []node) {
	q.sites, q.burns = sites, q.Burns(q.burns, sites)
	if q.Kind.Timed && !q.lookAhead() {
		return math.Inf(1), nil
	}
	q.bans, q.branches, q.best = q.bans[:0], 0, q.best[:0]
	q.cutoff, q.floor = cutoff, math.Inf(1)
	q.branch()
	if len(q.best) == 0 {
		return q.floor, nil
	}
	return q.cutoff, q.best
}

// lookAhead fills in rest, and reports whether the order can be on time at all.
func (q *quick) lookAhead() bool {
	last := len(q.legs)
	q.rest = slices.Grow(q.rest[:0], last+1)[:last+1]
	q.rest[last] = q.Kind.Hours
	for i := last - 1; i >= 0; i-- {
		var ok bool
		if q.rest[i], ok = q.Net.Visit(q.sites[i]).Then(q.legs[i].quickest, q.rest[i+1]); !ok {
			return false
		}
	}
	return true
}

// branch finds the best way under the bans. If that visits a station twice where
// it may not, it bans one visit, and then the other.
func (q *quick) branch() {
	q.branches++
	cost := q.cheapest()
	if cost >= q.cutoff {
		q.floor = min(q.floor, cost)
		return
	}
	first, second, twice := 0, 0, false
	if q.Net.Problem.StationOncePerRoute {
		first, second, twice = q.Net.Repeated(q.way)
	}
	if !twice {
		if q.spelt, cost = q.Spell(q.spelt, q.way, cost); cost < q.cutoff {
			q.cutoff, q.best, q.spelt = cost, q.spelt, q.best
		} else {
			q.floor = min(q.floor, cost)
		}
		return
	}
	station, early, late := q.way[first], q.legOf(first), q.legOf(second)
	for _, b := range [...]ban{{station, min(early+1, late), len(q.legs)}, {station, 0, early}} {
		// Past the budget, only finish the descent that leads to a first answer.
		if q.branches < maxBranches || (len(q.best) == 0 && q.branches < maxBranches+len(q.way)) {
			q.bans = append(q.bans, b)
			q.branch()
			q.bans = q.bans[:len(q.bans)-1]
		}
	}
}

// legOf returns the leg that holds the way's i-th node.
func (q *quick) legOf(i int) (leg int) {
	for _, v := range q.way[1:i] {
		if !q.Net.IsStation(v) {
			leg++
		}
	}
	return leg
}

func (q *quick) banned(station node, leg int) bool {
	for _, b := range q.bans {
		if b.station == station && b.first <= leg && leg <= b.last {
			return true
		}
	}
	return false
}

// cheapest returns the cost of the best way that a pass finds, and leaves it in
// q.way. A pass compares labels by cost alone, so it can drop the only ones
// that are on time. Then a second one, to which time is dear, looks for those.
func (q *quick) cheapest() float64 {
	cost := q.drive(q.PerTime)
	if cost < never || !q.late {
		return cost
	}
	const haste = 1000
	if q.drive(haste*(q.Rate(q.Going)+tie)/max(q.Net.Pace(), 1e-3)) < never {
		if path, ok := q.Buy(q.way); ok {
			return path.Cost
		}
	}
	return math.Inf(1)
}
