package label

import (
	"github.com/vrpfss/vrpfss/internal/label/fuel"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/segment"
)

// This file is the rules of a route, for every pass.

// rules says which rules a pass keeps, and how it compares labels.
type rules struct {
	// timed follows the clock, and wage is the cost of a unit of the route's duration.
	timed bool
	wage  float64
	// limited follows the distance, and toll is added to the cost of a unit of it.
	limited bool
	toll    float64
	// minimum is the least that a stop buys.
	minimum float64
	// once has a bit for each station that may not be visited twice.
	once map[node]uint64

	// strict compares labels on all their resources. Without it they are compared on
	// cost alone, which is a heuristic unless they all share one path.
	strict bool
	// surplus lets a label stand for every level of fuel below its own.
	surplus bool
}

// rulesOf returns all of a kind's rules, but that on visits.
func rulesOf(k *network.Kind) rules {
	return rules{timed: k.Timed, wage: k.CostPerTime, limited: k.Limited(), minimum: k.MinPurchase}
}

// tracks reports whether labels have resources beside fuel.
func (r *rules) tracks() bool { return r.timed || r.limited || r.once != nil }

// resources is a label's state beside fuel.
type resources struct {
	// time runs from the start of the shift to the end of the visit, and spare is
	// the most that can pass before the next site is reached.
	time  segment.Time
	spare float64
	// paid is the part of the label's cost that is for time.
	paid float64
	// distance has been driven, and leeway is the most that can be before the next site.
	distance, leeway float64
	visited          uint64
}

// drive extends a label along a road to a node, from which it takes at least the
// time onward to reach the end of the leg. It reports whether there is fuel,
// time and distance enough.
func (p *pass) drive(l *label, r road, to node, onward float64) (fuel.Label, bool) {
	burn, cost := r.Distance*p.burn, r.Distance*p.perDistance+r.Duration*p.perTime
	arrived, ok := l.Drive(burn, cost)
	if !ok {
		// A vehicle that leaves below its reserve may reach its first station empty.
		if l.step != 0 || l.Fuel >= 0 || !p.net.IsStation(to) || !(l.Fuel-burn >= -p.kind.Reserve-slack) {
			return arrived, false
		}
		arrived = fuel.Label{Cost: l.Cost + cost, Fuel: l.Fuel - burn}
	}
	if (p.timed && r.Duration+onward > p.resources[l.step].spare) || (p.limited && r.Distance > p.resources[l.step].leeway) {
		p.overran = true
		return arrived, false
	}
	return arrived, true
}

// purchase is what a visit buys.
type purchase uint8

const (
	buyNothing purchase = iota // it is no station
	buyOpen                    // an amount that is decided later: see [fuel.Label.Stop]
	buyMinimum                 // the least that it may: see [fuel.Label.Pass]
)

// visit returns the label that leaves a node, given the fuel that arrived there
// along a road from a step. It reports whether the rules allow the
// visit. Pass the label to keep, or else to discard, before the next visit.
func (p *pass) visit(l fuel.Label, from int32, r road, v node, buy purchase) (label, bool) {
	ok := true
	switch buy {
	case buyNothing:
		l.Cost += p.perTime * p.visits[p.leg+1].Duration
	case buyOpen:
		l.Cost += p.tariff.PerStop(v, p.perTime)
		l, ok = l.Stop(p.tariff.Premium(v), p.minimum, p.kind.Room)
	case buyMinimum:
		l.Cost += p.tariff.PerStop(v, p.perTime)
		l, ok = l.Pass(p.tariff.Premium(v), p.minimum, p.kind.Room)
	}
	if ok && p.tracks() {
		var owed float64
		owed, ok = p.track(from, r, v)
		l.Cost += owed
	}
	if !ok {
		return label{}, false
	}
	p.steps = append(p.steps, step{at: v, before: from, buy: buy, level: l.Fuel - p.minimum})
	return label{l, int32(len(p.steps) - 1)}, true
}

// track adds the resources after a visit, and returns what the label owes for
// time beyond what has been charged as it passed.
func (p *pass) track(from int32, r road, v node) (owed float64, ok bool) {
	before := &p.resources[from]
	after := resources{visited: before.visited}
	if p.once != nil {
		if before.visited&p.once[v] != 0 {
			return 0, false
		}
		after.visited |= p.once[v]
	}
	next, visit, arrived := p.leg+1, p.net.Time(v), v == p.sites[p.leg+1]
	if arrived {
		next, visit = min(next+1, p.legs()), p.visits[next]
	}
	if p.timed {
		after.time = before.time.Concat(r.Duration, visit)
		after.paid = before.paid + p.perTime*(r.Duration+visit.Duration)
		// Labels that are compared on cost alone pay for the whole route as it would
		// now go at its quickest, so that a stop is free where there is a wait anyway.
		if arrived && p.wage > 0 && (!p.strict || p.leg+1 == p.legs()) {
			owed = p.wage*before.time.Concat(r.Duration, p.rest[p.leg+1]).Duration - after.paid
			after.paid += owed
		}
		after.spare = after.time.Spare(p.rest[next], p.kind.Longest)
	}
	if p.limited {
		after.distance = before.distance + r.Distance
		after.leeway = p.kind.Farthest - after.distance - p.ahead[next] + slack
	}
	p.resources = append(p.resources, after)
	return owed, true
}

// discard takes back the visit that made a label.
func (p *pass) discard(l *label) { p.truncate(l.step) }

// dominates reports whether a rival at the same node leaves a label with no use.
// If it does so for only some levels of fuel, it trims those from the label.
func (p *pass) dominates(rival, l *label) bool {
	if !p.strict || !p.tracks() {
		return !l.Trim(&rival.Label, p.surplus)
	}
	a, b := &p.resources[rival.step], &p.resources[l.step]
	if a.visited&^b.visited != 0 || a.time.Finish() > b.time.Finish()+tie || a.distance > b.distance+tie {
		return false
	}
	durationMatters := p.wage > 0 || p.kind.Longest < huge
	if durationMatters && (a.time.Duration > b.time.Duration+tie || a.time.Latest < b.time.Latest-tie) {
		return false
	}
	// The rival will pay no more for time in the end, whatever each has paid so far.
	even := rival.Label
	even.Cost += b.paid - a.paid
	return !l.Trim(&even, p.surplus)
}

// keep adds a label to those at its node, unless they dominate it, and drops those
// that it dominates. It reports whether it did: the label is then the last.
func (p *pass) keep(labels *[]label, l label) bool {
	rivals := *labels
	for i := range rivals {
		if p.dominates(&rivals[i], &l) {
			p.discard(&l)
			return false
		}
	}
	kept := rivals[:0]
	for i := range rivals {
		if !p.dominates(&l, &rivals[i]) {
			kept = append(kept, rivals[i])
		}
	}
	kept = append(kept, l)
	*labels = kept
	return true
}

// extend drives a label to the end of the leg, and keeps it there if it is of use.
func (p *pass) extend(labels *[]label, l *label, r road) {
	site := p.sites[p.leg+1]
	if arrived, ok := p.drive(l, r, site, 0); ok {
		p.keepVisit(labels, arrived, l.step, r, site, buyNothing)
	}
}

// keepVisit is visit and then keep.
func (p *pass) keepVisit(labels *[]label, l fuel.Label, from int32, r road, v node, buy purchase) {
	if next, ok := p.visit(l, from, r, v, buy); ok {
		p.keep(labels, next)
	}
}
