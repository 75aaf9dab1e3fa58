package label

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// ErrTooHard means that a proof needs more memory, or more work, than it may have.
var ErrTooHard = errors.New("too many ways to refuel to compare them all")

// ErrUnproved means that a mix of rules defeats the proof.
var ErrUnproved = errors.New("the time to fill, with the driver's hours or a longest duration, defeats the proof")

// Undrivable is the proof that there is no way to drive an order.
type Undrivable struct {
	Why Why
	// Leg is where a vehicle runs out of range, and Short the fuel that it lacks
	// there: +Inf if there is no road.
	Leg   int
	Short float64
}

func (*Undrivable) Error() string { return "the order cannot be driven" }

// Why is the way in which an order fails.
type Why int

// The ways to fail.
const (
	OutOfRange  Why = iota // no chain of stations covers a leg
	Late                   // it is late even with no stop
	TooFar                 // it is too long even with no stop
	Unscheduled            // it has no schedule, under the driver's hours and all windows, even with no stop
	RuledOut               // every chain breaks a rule of time, distance, purchases or visits
)

// Exact returns the provably cheapest itinerary through the sites in order, from
// the kind's start to its end. If there is none, the error is an [*Undrivable].
//
// If the context ends, or with [ErrTooHard] or [ErrUnproved], it returns the best found
// so far, or [None], and nothing is proved.
//
// It first solves a relaxation that has no clock, no minimum purchase and no limit
// on distance or visits, which is often the answer. If not, the same relaxation run backwards
// bounds what the rest of the route costs from any site and level, and that
// confines a pass under all the rules to labels near the optimum.
func (l *Labeller) Exact(ctx context.Context, k *network.Kind, sites []network.Node) (Itinerary, error) {
	x := exact{ctx: ctx, labeller: l, best: None(k)}
	if x.set(k, sites); x.proveAtOnce() {
		return l.Tidy(ctx, x.best), nil
	}
	x.best, x.heuristic = l.QuickItinerary(ctx, k, sites), false
	if !x.best.Found() {
		x.offer(slices.Clone(sites))
	}
	prove := x.prove
	if k.Fills {
		prove = x.proveFilling
	}
	err := prove()
	if !x.best.Found() {
		return x.best, cmp.Or(err, error(&Undrivable{Why: RuledOut}))
	}
	return l.Tidy(ctx, x.best), err
}

// exact is the state of [Labeller.Exact].
type exact struct {
	order
	ctx      context.Context
	labeller *Labeller
	profile  *Profile
	best     Itinerary

	forward, backward pass

	// The relaxation has no clock, but still pays for time. Between two windows that
	// force a wait, it charges the time from one to the other, whatever is done in
	// it. On the other legs it charges driving and service.
	waitFrom, waitTo int     // legs
	waiting          float64 // the cost of that time

	// The strict pass drops whatever cannot finish within the cutoff.
	cutoff      float64
	completions [][]label       // the relaxation's backward labels, at each site
	once        map[node]uint64 // a bit for each station that may not repeat

	// duty is nil unless the kind takes a scheduler. It then says which legs are charged for.
	duty *duty
	// relaxed is the relaxation's cost.
	relaxed float64
	// farthest, if not nil, is the longest way over each leg that could beat the best itinerary.
	farthest []float64

	// heuristic is true once a strict pass may have passed over the best amounts.
	heuristic bool
	// budget is the work that is left for such passes over levels.
	budget int
	// offered holds the paths whose amounts have been searched for.
	offered [][]node
	// promised is the least cost that one found for a kind that charges.
	promised float64
	needs    []float64 // the order's, where amounts are chosen among levels
}

// offer keeps a path if it obeys every rule and is the cheapest so far.
func (x *exact) offer(path []node) {
	if path == nil {
		return
	}
	buy := x.labeller.Buy
	if x.kind.Fills && !charges(x.kind) {
		if slices.ContainsFunc(x.offered, func(old []node) bool { return slices.Equal(old, path) }) {
			return
		}
		x.offered, buy = append(x.offered, path), x.labeller.buyThoroughly
	}
	if it := buy(x.ctx, x.kind, path); it.Cost < x.best.Cost-tie {
		x.best = it
	}
}

// meets reports whether the best itinerary costs no more than a lower bound.
func (x *exact) meets(bound float64) bool { return x.best.Cost <= bound+tie*(1+math.Abs(bound)) }

func (x *exact) prove() error {
	err := x.bound()
	if x.duty != nil && x.duty.scheduler.Truncated {
		return cmp.Or(x.ctx.Err(), ErrTooHard)
	}
	return err
}

// bound raises a lower bound until it meets the best itinerary.
func (x *exact) bound() (err error) {
	x.profile, err = x.labeller.profile(x.ctx, x.kind)
	if err = cmp.Or(err, x.ctx.Err()); err != nil {
		return err
	}
	schedulable := true
	if x.kind.Duty != nil && !charges(x.kind) {
		schedulable = x.boundDuration()
	} else if x.best.Found() {
		x.findWait(x.best.Nodes)
	}
	bound, path, err := x.relax()
	if err != nil {
		return err
	}
	x.offer(path)
	if x.relaxed = bound; x.meets(bound) {
		return nil
	}
	if x.kind.Limited() && !x.measureAhead(x.least(network.ByDistance)) {
		return cmp.Or(x.ctx.Err(), error(&Undrivable{Why: TooFar}))
	}
	if x.kind.Timed && !x.lookAhead(x.least(network.ByDuration)) {
		return cmp.Or(x.ctx.Err(), error(&Undrivable{Why: Late}))
	}
	if !schedulable {
		return cmp.Or(x.ctx.Err(), error(&Undrivable{Why: Unscheduled}))
	}
	if x.duty != nil && x.kind.Fills {
		if x.heuristic = true; x.best.Found() && len(x.profile.usable.Nodes) > fewStations {
			return ErrUnproved
		}
	}
	if x.duty != nil {
		x.limitLegs()
	}
	if err := x.relaxBackwards(); err != nil {
		return err
	}
	if x.duty != nil {
		return x.proveSchedule(bound)
	}
	_, err = x.raiseCutoff(bound)
	return err
}

// raiseCutoff makes strict passes until one proves the best itinerary. Their work
// grows steeply with the cutoff, so that rises by stages from a lower bound. It
// returns the bound that it reaches.
func (x *exact) raiseCutoff(bound float64) (float64, error) {
	const stages = 16
	gap := (math.Abs(bound) + x.profile.Rate(x.profile.ReferencePrice)*min(x.profile.span(), 1e6)) / 1e4
	if x.duty != nil { // whose bound is further from the optimum
		gap *= 35
	}
	if x.best.Found() {
		gap = max(gap, (x.best.Cost-bound)/16)
	}
	enforce := x.enforce
	if charges(x.kind) { // whose quick pass seldom misses the best
		if enforce = x.enforceCharging; x.best.Found() {
			gap = huge
		}
	}
	for stage := 0; !x.meets(bound); {
		x.cutoff = x.best.Cost
		if stage < stages {
			x.cutoff = min(x.cutoff, bound+gap)
		}
		cost, path, err := enforce()
		if err != nil {
			return bound, err
		}
		if path != nil {
			x.offer(path)
		}
		repeats, err := x.restrict(path)
		if err != nil || (!repeats && cost <= x.cutoff) {
			return cost, err
		}
		bound = max(bound, min(cost, x.cutoff))
		if repeats {
			continue
		}
		if gap, stage = 1.6*gap, stage+1; x.duty != nil { // whose work grows more steeply still
			gap = min(gap, (bound-x.relaxed)/2)
		}
	}
	return bound, nil
}

// begin starts a pass, and returns its first labels.
func (x *exact) begin(p *pass, r rules) []label {
	p.order, p.ctx, p.allowance = x.order, x.ctx, &x.labeller.allowance
	if p.budget = nil; r.strict && x.kind.Fills {
		p.budget = &x.budget
	}
	return []label{p.begin(r, x.sites[0], x.tariff.First(), x.waiting)}
}

// perTime returns the relaxation's cost of time on a leg.
func (x *exact) perTime(leg int) float64 {
	if (x.waitFrom <= leg && leg < x.waitTo) || (x.duty != nil && !x.duty.charges(leg)) {
		return 0
	}
	return x.kind.CostPerTime
}

// findWait finds the two windows that force the longest wait on a path.
func (x *exact) findWait(path []node) {
	var clock, longest float64 // the clock runs as if there were no waiting
	tightest, from, site := x.visits[0].Latest, 0, 0
	for i, v := range path[1:] {
		visit := x.net.Time(v)
		clock += x.net.Road(path[i], v).Duration
		if !x.net.IsStation(v) {
			site++
			visit = x.visits[site]
			if wait := visit.Earliest - clock - tightest; wait > longest {
				first := x.visits[from]
				longest, x.waitFrom, x.waitTo = wait, from, site
				x.waiting = x.kind.CostPerTime * (visit.Finish() - first.Latest - first.Duration)
			}
			if visit.Latest-clock < tightest {
				tightest, from = visit.Latest-clock, site
			}
		}
		clock += visit.Duration
	}
}
