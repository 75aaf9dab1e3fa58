package label

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label/fuel"
)

// run takes labels down the corridors, under some rules. It returns the cost of
// the best path that it finds, and leaves that in q.path.
func (q *quick) run(r rules) float64 {
	q.here = append(q.here[:0], q.begin(r, q.sites[0], q.tariff.First(), 0))
	for leg, c := range q.corridors {
		q.enter(leg, r.wage)
		q.cross(c)
		if len(q.here) == 0 {
			return math.Inf(1)
		}
	}
	last, cost, _ := q.finish(q.here)
	q.path = q.trace(q.path, last)
	return cost
}

// departures is the labels that leave a station.
type departures struct {
	labels [2]label
	count  int
}

// cross takes the labels in q.here over a leg.
func (q *quick) cross(c *corridor) {
	q.next = q.next[:0]
	for i := range q.here {
		q.extend(&q.next, &q.here[i], c.direct)
	}
	q.leaving = slices.Grow(q.leaving[:0], len(c.candidates))[:len(c.candidates)]
	firstArc := int32(0)
	for j := range c.candidates {
		at, out := &c.candidates[j], &q.leaving[j]
		out.count = 0
		if !q.banned(at.station) {
			q.stop(c, at, c.arcs[firstArc:at.lastArc], out)
			for i := range out.count {
				q.extend(&q.next, &out.labels[i], at.out)
			}
		}
		firstArc = at.lastArc
	}
	q.here, q.next = q.next, q.here
}

// arrival is a label that has been driven to a station.
type arrival struct {
	fuel fuel.Label
	from int32
	road road
}

// selection is the heuristic dominance at a station. Of the labels that arrive, it
// keeps the best if fuel is valued at the station's price, and the one that brings
// the least fuel, which may be better if little is needed.
type selection struct {
	station          node
	premium, fullest float64
	onward           float64 // the least time from arriving to the leg's end

	best, lean                  arrival
	bestNet, leanNet, leanLevel float64
}

// stop fills in the labels that leave a candidate.
func (q *quick) stop(c *corridor, at *candidate, arcs []arc, out *departures) {
	s := selection{
		station: at.station, premium: q.tariff.Premium(at.station) + q.surcharge(at.station), fullest: q.kind.Room - q.minimum + slack,
		onward: q.net.Service(at.station), bestNet: huge, leanLevel: huge,
	}
	if q.onward = 0; q.net.Metric {
		s.onward, q.onward = s.onward+at.out.Duration, at.out.Duration
	}
	q.consider(&s, q.here, at.in)
	for i := range arcs {
		from := &q.leaving[arcs[i].from]
		q.consider(&s, from.labels[:from.count], arcs[i].road)
	}
	if s.bestNet == huge || !q.leave(&s.best, at.station, buyOpen, out) {
		return
	}
	if s.lean.from != s.best.from && q.leave(&s.lean, at.station, buyOpen, out) {
		best, lean := &out.labels[0], &out.labels[1]
		if lean.Fuel < best.Fuel && lean.Cost < best.Cost {
			return
		}
		q.discard(lean)
		out.count--
	}
	if q.minimum > 0 || !at.out.Exists() || at.through() < c.direct.Distance {
		q.leave(&s.best, at.station, buyMinimum, out)
	}
}

// leave adds a visit to the departures, and reports whether the rules allow it.
func (q *quick) leave(a *arrival, station node, buy purchase, out *departures) (ok bool) {
	out.labels[out.count], ok = q.visit(a.fuel, a.from, a.road, station, buy)
	if ok {
		out.count++
	}
	return ok
}

// consider drives labels along a road to the selection's station.
func (q *quick) consider(s *selection, labels []label, r road) {
	for i := range labels {
		l, ok := q.drive(&labels[i], r, s.station, s.onward)
		if !ok || l.Fuel > s.fullest {
			continue
		}
		net, level := l.Net(s.premium), l.Fuel
		if l.Price < s.premium {
			level += l.Extra
		}
		if net < s.bestNet {
			s.best, s.bestNet = arrival{l, labels[i].step, r}, net
		}
		if level < s.leanLevel || (level == s.leanLevel && net < s.leanNet) {
			s.lean, s.leanNet, s.leanLevel = arrival{l, labels[i].step, r}, net, level
		}
	}
}
