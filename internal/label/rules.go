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
	// duty, if not nil, follows the clock in its stead, and charges for the duration.
	duty *duty
	// limited follows the distance, and toll is added to the cost of a unit of it.
	limited bool
	toll    float64
	// fold is added to the cost of a unit of the time spent filling.
	fold float64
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
	front int32 // takes its place under a duty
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
	buyAmount                  // the pass's amount, for a label with no purchase open
)

// pay returns the fuel that leaves a node, and reports whether the purchase can be made.
func (p *pass) pay(l fuel.Label, v node, buy purchase) (fuel.Label, bool) {
	if buy == buyNothing {
		l.Cost += p.perTime * p.visits[p.leg+1].Duration
		return l, true
	}
	switch l.Cost += p.perStop(v); buy {
	case buyOpen:
		return l.Stop(p.tariff.Premium(v)+p.surcharge(v), p.minimum, p.kind.Room)
	case buyAmount:
		p.filling = p.net.Filling(v, l.Fuel, p.amount)
		return fuel.Label{Cost: l.Cost + p.amount*p.tariff.Premium(v) + p.filling*p.perFillAt(v), Fuel: l.Fuel + p.amount}, true
	default:
		return l.Pass(p.tariff.Premium(v)+p.surcharge(v), p.minimum, p.kind.Room)
	}
}

// visit returns the label that leaves a node, given the fuel that arrived there
// along a road from a step. It reports whether the rules allow the
// visit. Pass the label to keep, or else to discard, before the next visit.
func (p *pass) visit(l fuel.Label, from int32, r road, v node, buy purchase) (label, bool) {
	p.filling = 0
	l, ok := p.pay(l, v, buy)
	if ok && p.tracks() {
		var owed float64
		owed, ok = p.track(from, r, v)
		l.Cost += owed
	}
	if !ok {
		return label{}, false
	}
	p.steps = append(p.steps, step{at: v, before: from, buy: buy, level: l.Fuel - p.minimum})
	next := label{l, int32(len(p.steps) - 1)}
	if p.duty != nil && !p.strict && !p.refine(&next) {
		p.discard(&next)
		return label{}, false
	}
	return next, true
}

// refine has a label under a duty pay for the least time that it can finish in, and reports whether
// it can. It has to come before the label drives on.
func (p *pass) refine(l *label) bool {
	r := &p.resources[l.step]
	f := &p.duty.fronts[r.front]
	p.spend(200)
	if !p.duty.refine(f) {
		return false
	}
	paid := p.kind.CostPerTime * f.least
	l.Cost, r.paid, r.spare = l.Cost+paid-r.paid, paid, f.spare
	return true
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
	if p.duty != nil {
		if after.front = p.duty.visit(&p.order, before.front, r.Duration, v, p.leg+1, p.onward, p.filling); after.front == noFront {
			return 0, false
		}
		after.paid = before.paid + p.kind.CostPerTime*(p.duty.fronts[after.front].charged-p.duty.fronts[before.front].charged)
	} else if p.timed {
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
func (p *pass) discard(l *label) {
	if p.duty != nil {
		p.duty.discard(p.resources[l.step].front)
	}
	p.truncate(l.step)
}

// dominates reports whether a rival at the same node leaves a label with no use.
// If it does so for only some levels of fuel, it trims those from the label.
func (p *pass) dominates(rival, l *label) bool {
	if !p.strict || !p.tracks() {
		return !l.Trim(&rival.Label, p.surplus)
	}
	a, b := &p.resources[rival.step], &p.resources[l.step]
	if a.visited&^b.visited != 0 || a.distance > b.distance+tie {
		return false
	}
	lead, ok := p.lead(a, b)
	if !ok {
		return false
	}
	// The rival will pay no more than that for time in the end, whatever each has paid so far.
	even := rival.Label
	even.Cost += b.paid - a.paid + p.kind.CostPerTime*lead
	return !l.Trim(&even, p.surplus)
}

// lead reports whether a has all the time that b has, and returns the most by which its route
// would last longer.
func (p *pass) lead(a, b *resources) (float64, bool) {
	if p.duty != nil {
		return p.duty.lead(a.front, b.front)
	}
	durationMatters := p.wage > 0 || p.kind.Longest < huge
	return 0, a.time.Finish() <= b.time.Finish()+tie &&
		(!durationMatters || (a.time.Duration <= b.time.Duration+tie && a.time.Latest >= b.time.Latest-tie))
}

// keep adds a label to those at its node, unless they dominate it, and drops those
// that it dominates. It reports whether it did: the label is then the last.
func (p *pass) keep(labels *[]label, l label) bool {
	kept := p.admit(labels, l)
	if !kept {
		p.discard(&l)
	}
	return kept
}

// admit is keep for a label whose visit need not be the last.
func (p *pass) admit(labels *[]label, l label) bool {
	rivals := *labels
	for i := range rivals {
		if p.dominates(&rivals[i], &l) {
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
