package label

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label/fuel"
	"github.com/vrpfss/vrpfss/internal/network"
)

// This file is the amounts where filling takes time under a driver's hours. A longer stop may then
// move every later pause, and no label describes all amounts at once. So they are searched for.

// foldTime tries the amounts that are cheapest if the time to fill is free, if it costs the wage, and
// if it costs far more than fuel.
func (g *given) foldTime(ctx context.Context) {
	g.forget()
	dearest := 0.0
	for _, v := range g.sites {
		dearest = max(dearest, g.net.Price(v))
	}
	for _, fold := range [...]float64{g.kind.CostPerTime, 0, g.kind.CostPerTime + 1000*(dearest+tie)/g.net.MostPace} {
		if last, cost, level := g.buy(ctx, fold); cost < huge {
			g.trial = g.amounts(g.trial, last, level)
			g.try(g.trial)
		}
	}
}

// Reprice is [Labeller.Buy] for a route that may have amounts already. Where filling takes time under a
// driver's hours, it keeps those if it finds no better. If there are none, and it cannot match the
// route's cost at once, it searches as [Labeller.Exact] does, whatever the context says.
func (l *Labeller) Reprice(ctx context.Context, r Itinerary) Itinerary {
	it, g := l.Buy(ctx, r.Kind, r.Nodes), &l.given
	switch {
	case !r.Kind.Fills || !g.allowed():
		return it
	case r.Buy != nil:
		g.try(r.Buy)
	case !charges(r.Kind) && it.Cost > r.Cost+tie*(1+math.Abs(r.Cost)):
		g.improve(context.WithoutCancel(ctx))
	}
	return g.itinerary()
}

// buyThoroughly is [Labeller.Buy] with that search.
func (l *Labeller) buyThoroughly(ctx context.Context, k *network.Kind, path []node) Itinerary {
	g := &l.given
	if g.fill(ctx, k, path); g.allowed() {
		g.improve(ctx)
	}
	return g.itinerary()
}

// improve searches for better amounts than the best.
func (g *given) improve(ctx context.Context) {
	if !slices.ContainsFunc(g.sites, g.net.IsStation) {
		return
	}
	if g.least = g.time(nil).duration; g.least < huge {
		g.tryLevels(ctx)
		g.shift(ctx, true)
	}
}

// levelStep returns a round amount that is from a sixteenth to an eighth of a kind's usable tank.
func levelStep(k *network.Kind) float64 {
	return math.Exp2(math.Floor(math.Log2(max(k.Room, tie) / 8)))
}

// choices appends to dst[:0] the amounts that are worth a try at a station, from a level: the minimum,
// and those that fill a break or a rest, or end at a round level, a step of the curve, a full tank, or
// the level that some stretch ahead needs.
func (p *pass) choices(dst []float64, station node, level, need float64) []float64 {
	k, curve, hours := p.kind, p.net.Curve(station), &p.kind.Duty.Hours
	dst = append(dst[:0], level+p.minimum, need, k.Room)
	for _, piece := range curve {
		dst = append(dst, piece.Top)
	}
	if *hours.WorkCountsAsBreak {
		dst = append(dst, curve.Level(level, max(0, hours.Break-p.net.Service(station))))
	}
	if p.net.Station(station).Unattended {
		dst = append(dst, curve.Level(level, hours.Break), curve.Level(level, hours.Rest))
	}
	step := levelStep(k)
	for i, first := 0.0, step*math.Ceil(k.Reserve/step)-k.Reserve; first+i*step < k.Room; i++ {
		dst = append(dst, first+i*step)
	}
	dst = slices.DeleteFunc(dst, func(x float64) bool { return !(x >= max(0, level+p.minimum)-tie && x <= k.Room+slack) })
	slices.Sort(dst)
	dst = slices.CompactFunc(dst, func(a, b float64) bool { return math.Abs(a-b) <= tie })
	for i := range dst {
		dst[i] = max(dst[i]-level, p.minimum)
	}
	return dst
}

// needs returns, by site, the level on leaving that just reaches the next one that is a station, or the end.
func (o *order) needs() []float64 {
	needs := make([]float64, len(o.sites))
	needs[o.legs()] = o.kind.Final
	for leg := o.legs() - 1; leg >= 0; leg-- {
		if needs[leg] = o.burns[leg] * o.direct(leg).Distance; !o.net.IsStation(o.sites[leg+1]) {
			needs[leg] += needs[leg+1]
		}
	}
	return needs
}

// tryLevels tries combinations of choices, by labels that each have their schedules.
func (g *given) tryLevels(ctx context.Context) {
	var ahead outlooks
	d, needs := &g.own, g.needs()
	if !ahead.look(&g.order, g.direct, math.Inf(1)) || d.plan(&g.order, func(leg int) float64 { return g.direct(leg).Duration }) > huge {
		return
	}
	r := rulesOf(g.kind)
	r.wage, r.duty, r.strict, r.surplus = 0, d, true, r.minimum == 0
	d.begin(&g.order, huge)
	g.here = append(g.here[:0], g.begin(r, g.sites[0], g.tariff.First(), 0))
	g.ctx, g.work = ctx, 0
	for leg := 0; leg < g.legs() && g.err == nil; leg++ {
		g.enter(leg, 0)
		g.crossByLevels(needs[leg+1], &ahead.leaving[leg+1])
	}
	for _, l := range g.here {
		if cost, level, ok := g.tariff.Finish(l.Label); ok && g.err == nil && cost < g.best.cost {
			g.trial = g.amounts(g.trial, l.step, level)
			g.try(g.trial)
		}
	}
}

// crossByLevels takes the labels over a leg. It drops those that cannot beat the best amounts.
func (g *given) crossByLevels(need float64, ahead *outlook) {
	to, r, premium := g.sites[g.leg+1], g.direct(g.leg), g.tariff.LeastPremium()
	hopeless := func(cost, level float64) bool {
		return cost+ahead.cost+g.tariff.ToFinish(ahead.burnt-level, premium) >= g.best.cost-tie
	}
	g.next = g.next[:0]
	leave := func(arrived fuel.Label, from int32, buy purchase) {
		if paid, _ := g.pay(arrived, to, buy); !hopeless(paid.Cost, paid.Fuel) {
			if l, ok := g.visit(arrived, from, r, to, buy); ok {
				g.next = append(g.next, l)
			}
		}
	}
	for i := range g.here {
		l := &g.here[i]
		if arrived, ok := g.drive(l, r, to, 0); ok && g.net.IsStation(to) {
			g.amountsAt = g.choices(g.amountsAt, to, arrived.Fuel, need)
			for _, g.amount = range g.amountsAt {
				leave(arrived, l.step, buyAmount)
			}
		} else if ok {
			leave(arrived, l.step, buyNothing)
		}
	}
	g.keepByLevel(hopeless)
}

// keepByLevel moves the cheapest labels near each round level from g.next to g.here: many on a short
// path, and a few on a long one. Scheduling the rest of the route only raises a label's cost, so
// most need not be.
func (g *given) keepByLevel(hopeless func(cost, level float64) bool) {
	const beam = 4000
	most, step, premium := 2+beam/(len(g.sites)*len(g.sites)), levelStep(g.kind), g.tariff.LeastPremium()
	near := func(l label) float64 { return math.Round(l.Fuel / step) }
	byCost := func(a, b label) int { return cmp.Compare(a.Cost-premium*a.Fuel, b.Cost-premium*b.Fuel) }
	slices.SortFunc(g.next, func(a, b label) int { return cmp.Or(cmp.Compare(near(b), near(a)), byCost(a, b)) })
	g.here = g.here[:0]
	var kept []label
	for i, l := range g.next {
		if len(kept) < most || byCost(l, kept[most-1]) < 0 {
			dominated := slices.ContainsFunc(g.here, func(rival label) bool { return g.dominates(&rival, &l) })
			if !dominated && g.err == nil && g.refine(&l) && !hopeless(l.Cost, l.Fuel) && g.admit(&kept, l) {
				slices.SortFunc(kept, byCost)
				kept = kept[:min(len(kept), most)]
			}
		}
		if i+1 == len(g.next) || near(g.next[i+1]) != near(l) {
			g.here, kept = append(g.here, kept...), kept[:0]
		}
	}
}
