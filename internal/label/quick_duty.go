package label

import (
	"math"
	"slices"
)

// This file is the quick pass for a kind that takes a scheduler. Scheduling every label would take
// a hundred times as long, so stations are chosen with no thought of pauses, and the path is
// then scheduled. Only if its stops turn out to cost more than their own time are others tried.
// The time to fill is a part of the price until then.

// attempt is a way to choose the stations.
type attempt struct {
	alwaysOpen bool // passes over those that close
	hurried    bool // makes time dear
	scheduled  bool // schedules every label
}

// outcome is what the attempts have found out about an order.
type outcome struct {
	// least is its duration with no stop, and busy the driving and work in that.
	least, busy float64
	// These are about the last attempt: it found a path; that stops at a station which closes;
	// no other path is likely to be both cheaper and below the cutoff.
	drivable, closes, settled bool
}

func (q *quick) schedule() {
	d := &q.labeller.duty
	q.outcome = outcome{least: d.plan(&q.order, func(leg int) float64 { return q.corridors[leg].least.Duration })}
	if q.outcome.least > huge {
		return
	}
	_, q.outcome.busy = d.scheduler.Ahead(0)
	try := func(a attempt) bool {
		q.attempt, q.branches, q.outcome.drivable = a, 0, false
		q.branch()
		return q.outcome.settled
	}
	if try(attempt{}) || !q.outcome.drivable {
		return
	}
	closes := q.outcome.closes
	if closes && try(attempt{alwaysOpen: true}) {
		return
	}
	enough := q.outcome.drivable // the stations that never close are
	try(attempt{alwaysOpen: enough, hurried: true})
	if !enough && q.net.StationsClose {
		try(attempt{scheduled: true})
	}
}

// price returns the cost of the last pass's path or, if that is no less than the cutoff, perhaps
// only a lower bound.
func (q *quick) price() float64 {
	g, o, wage := &q.labeller.given, &q.outcome, q.kind.CostPerTime
	g.set(q.kind, q.path)
	_, cost, _ := g.buy(q.ctx, 0)
	o.drivable = true
	o.closes = slices.ContainsFunc(q.path, func(v node) bool { return q.net.IsStation(v) && q.net.Opening(v) != nil })
	if bound := cost + wage*o.least; bound >= q.cutoff {
		o.settled = cost < huge
		return bound
	}
	var took timing
	if q.kind.Fills {
		g.foldTime(q.ctx)
		cost, took = g.best.cost, g.best.timing
	} else {
		took = g.time(nil)
		cost += took.cost(wage)
	}
	o.settled = took.cost(wage) <= wage*(o.least+math.Max(took.busy-o.busy, 0)+slack)
	return cost
}
