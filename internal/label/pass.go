package label

import (
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label/fuel"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/segment"
)

// order is the visits that a kind of vehicle has to make, from its start to its
// end. A leg leads from one to the next, through any stations.
type order struct {
	net    *network.Network
	kind   *network.Kind
	tariff fuel.Tariff
	sites  []node
	burns  []float64      // by leg: fuel per unit of distance
	visits []segment.Time // by site
	// rest is the duration segment from each site to the end, at the quickest, and ahead
	// the distance, at the shortest.
	rest  []segment.Time
	ahead []float64
}

// set makes this the order of the sites, in its own buffers.
func (o *order) set(k *network.Kind, sites []node) {
	o.net, o.kind, o.tariff, o.sites = k.Roads, k, fuel.NewTariff(k), sites
	o.tariff.Fixed += k.Moves(sites)
	o.burns, o.visits = o.net.Burns(o.burns, k, sites), o.net.Visits(o.visits, k, sites)
}

func (o *order) legs() int { return len(o.burns) }

// lookAhead fills in rest, given the least time that each leg takes. It reports
// whether the order can be on time at all.
func (o *order) lookAhead(quickest func(leg int) float64) bool {
	o.rest = slices.Grow(o.rest[:0], len(o.sites))[:len(o.sites)]
	o.rest[o.legs()] = o.visits[o.legs()]
	for leg := o.legs() - 1; leg >= 0; leg-- {
		o.rest[leg] = o.visits[leg].Concat(quickest(leg), o.rest[leg+1])
	}
	return o.rest[0].OnTime(o.kind.Longest)
}

// measureAhead fills in ahead, given the least distance of each leg. It reports whether
// the order can be short enough at all.
func (o *order) measureAhead(shortest func(leg int) float64) bool {
	o.ahead = slices.Grow(o.ahead[:0], len(o.sites))[:len(o.sites)]
	o.ahead[o.legs()] = 0
	for leg := o.legs() - 1; leg >= 0; leg-- {
		o.ahead[leg] = shortest(leg) + o.ahead[leg+1]
	}
	return o.ahead[0] <= o.kind.Farthest+slack
}

// pass is one run of labels along an order.
type pass struct {
	order
	rules
	ctx context.Context
	err error // why it had to stop

	// The leg that labels are on, and its rates.
	leg                        int
	burn, perDistance, perTime float64
	// perService and perFill are those of the time at a station. With sparesUnattended, filling that is
	// a pause is free.
	perService, perFill float64
	sparesUnattended    bool
	// amount is what a visit buys, if that is chosen there, and filling the time that it takes.
	amount, filling float64
	amountsAt       []float64 // to choose from
	// onward is the least driving from the station that is being visited to the end of the leg.
	onward float64

	// steps holds the visits that labels have made, and resources their state after
	// each, where the rules track any.
	steps     []step
	resources []resources
	// overran is true once a label has been dropped for the clock or the longest distance.
	overran bool
	work    int
	// budget, if not nil, is the work that is left. Once that is spent, the pass gives up.
	budget *int
	// allowance is likewise, for all of a labeller's proofs.
	allowance *int
}

// label is a partial route. Without a clock or a limit on distance or visits, its four
// numbers of fuel are all of its state.
type label struct {
	fuel.Label
	step int32 // its last visit
}

// step is a visit, linked to the one before.
type step struct {
	at     node
	before int32
	buy    purchase
	// extended is true once its label has been driven on to the other stations.
	extended bool
	// level is the fuel on arrival, which is settled if a purchase was opened. If the amount was chosen,
	// it is the fuel on leaving, less the minimum.
	level float64
}

// begin starts the pass anew under some rules. It returns a label at a site, which
// has paid so much for time already.
func (p *pass) begin(r rules, at node, l fuel.Label, paid float64) label {
	p.rules, p.overran, p.err = r, false, nil
	p.steps, p.resources = append(p.steps[:0], step{at: at}), p.resources[:0]
	if p.tracks() {
		first := resources{time: p.visits[0], paid: paid}
		if p.duty != nil {
			first.spare = p.duty.fronts[0].spare
		} else if p.timed {
			first.spare = first.time.Spare(p.rest[1], p.kind.Longest)
		}
		if p.limited {
			first.leeway = p.kind.Farthest - p.ahead[1] + slack
		}
		p.resources = append(p.resources, first)
	}
	l.Cost += paid
	return label{Label: l}
}

// enter moves on to a leg, on which time is charged at a rate as it passes.
func (p *pass) enter(leg int, perTime float64) {
	p.leg, p.burn, p.perTime, p.perService = leg, p.burns[leg], perTime, perTime
	p.perDistance, p.perFill, p.sparesUnattended = p.tariff.PerDistance(p.burn)+p.toll, 0, false
	if p.kind.Fills {
		p.perFill = perTime + p.fold
	}
}

// surcharge returns the least cost of the time that a unit of fuel takes at a station on the leg. It adds
// to the premium, and is small enough to be inlined.
func (p *pass) surcharge(station node) float64 {
	if p.perFill == 0 {
		return 0
	}
	return p.leastFillCost(station)
}

func (p *pass) leastFillCost(station node) float64 {
	return p.perFillAt(station) * p.net.Curve(station).Quickest()
}

func (p *pass) perFillAt(station node) float64 {
	if p.sparesUnattended && p.net.Station(station).Unattended {
		return 0
	}
	return p.perFill
}

// perStop returns the cost of stopping at a station on the leg, fuel aside.
func (p *pass) perStop(station node) float64 { return p.tariff.PerStop(station, p.perService) }

// finish returns the cheapest of the labels at the last site, with its cost and
// its final level. Among equals it takes the one that ends with the least fuel.
// The cost is +Inf if there is none.
func (p *pass) finish(labels []label) (last int32, cost, level float64) {
	cost = math.Inf(1)
	for _, l := range labels {
		c, x, ok := p.tariff.Finish(l.Label)
		if ok && (c < cost-tie || (c < cost+tie && x < level)) {
			last, cost, level = l.step, c, x
		}
	}
	return last, cost, level
}

// trace appends to dst[:0] the path that ends with a step.
func (p *pass) trace(dst []node, last int32) []node {
	dst = dst[:0]
	for ; last != 0; last = p.steps[last].before {
		dst = append(dst, p.steps[last].at)
	}
	dst = append(dst, p.steps[0].at)
	slices.Reverse(dst)
	return dst
}

// truncate drops the steps from an index on.
func (p *pass) truncate(end int32) {
	p.steps = p.steps[:end]
	if p.tracks() {
		p.resources = p.resources[:end]
	}
}

// compact drops the steps from first on that lead to none of the labels, so that
// memory follows the hardest leg and not the whole route.
func (p *pass) compact(first int32, labels []label) {
	moved := make([]int32, int32(len(p.steps))-first) // the new index, or zero
	for _, l := range labels {
		for s := l.step; s >= first && moved[s-first] == 0; s = p.steps[s].before {
			moved[s-first] = 1
		}
	}
	end := first
	for i, s := range p.steps[first:] {
		if moved[i] == 0 {
			continue
		}
		if s.before >= first {
			s.before = moved[s.before-first]
		}
		if p.tracks() {
			p.resources[end] = p.resources[int(first)+i]
		}
		p.steps[end], moved[i] = s, end
		end++
	}
	p.truncate(end)
	for i := range labels {
		labels[i].step = moved[labels[i].step-first]
	}
}

// maxSteps bounds the labels that a pass holds, to some 100 MB.
const maxSteps = 1_000_000

// spend counts work, and now and then looks whether the pass has to stop.
func (p *pass) spend(work int) {
	p.work += work
	if p.work > 20_000 {
		p.checkLimits()
	}
}

func (p *pass) checkLimits() {
	if p.budget != nil {
		if *p.budget -= p.work; *p.budget < 0 {
			p.err = ErrUnproved
		}
	}
	if p.allowance != nil {
		if *p.allowance -= p.work; *p.allowance < 0 {
			p.err = ErrTooHard
		}
	}
	p.work = 0
	if p.err == nil {
		p.err = p.ctx.Err()
	}
	if p.err == nil && (len(p.steps) > maxSteps || (p.duty != nil && len(p.duty.labels) > maxSteps)) {
		p.err = ErrTooHard
	}
}
