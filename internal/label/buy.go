package label

import (
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/schedule"
	"github.com/vrpfss/vrpfss/internal/segment"
)

// given is the pass along a path whose stations are given. Each is one of the
// order's sites, so that no leg has a choice.
type given struct {
	pass
	here, next []label

	scheduler schedule.Scheduler
	agenda    []schedule.Visit

	purchases
}

// freeWork is what pricing a path may spend before it looks at the context: a few
// milliseconds, so that a solve that has been stopped can still price its routes.
const freeWork = 1 << 20

// run returns the last step, the cost and the final level of a path on which filling takes no time.
func (g *given) run(ctx context.Context, k *network.Kind, path []node) (last int32, cost, level float64) {
	g.set(k, path)
	last, cost, level = g.buy(ctx, 0)
	if k.Duty != nil && cost < huge {
		cost += g.time(nil).cost(k.CostPerTime)
	}
	return last, cost, level
}

// timing is a route's duration, which is +Inf if it has no schedule, and the part of that which it
// spends driving and at stops.
type timing struct{ duration, busy float64 }

func (t timing) cost(wage float64) float64 {
	if t.duration > huge {
		return t.duration
	}
	return wage * t.duration
}

// time schedules the path, with the time spent filling at each node, or nil for none.
func (g *given) time(filling []float64) (t timing) {
	g.agenda = g.net.Agenda(g.agenda, g.sites, g.visits, func(leg int) float64 { return g.direct(leg).Duration })
	var whole segment.Time
	for i := range g.agenda {
		call, visit := &g.agenda[i], g.visits[i]
		if filling != nil && filling[i] > 0 {
			g.net.Fill(call, g.sites[i], filling[i])
			visit.Duration += filling[i]
		}
		if t.busy += call.Drive + visit.Duration; i > 0 {
			visit = whole.Concat(call.Drive, visit)
		}
		whole = visit
	}
	switch t.duration = whole.Duration; {
	case !whole.OnTime(g.kind.Longest):
		t.duration = math.Inf(1)
	case g.kind.Duty != nil:
		t.duration = g.scheduler.Duration(g.kind.Duty, g.agenda)
	}
	return t
}

// buy is run, but for the time of a kind that takes a scheduler. Each unit of the least time that
// filling takes costs fold.
func (g *given) buy(ctx context.Context, fold float64) (last int32, cost, level float64) {
	if !g.allowed() {
		return 0, math.Inf(1), 0
	}
	own, path := rulesOf(g.kind), g.sites
	if own.fold = fold; g.kind.Duty != nil {
		own.timed, own.wage = false, 0
	}
	// With no surplus, a tie never ends in buying fuel that is not needed.
	g.here = append(g.here[:0], g.begin(own, path[0], g.tariff.First(), 0))
	g.ctx, g.work = ctx, -freeWork
	for leg, to := range path[1:] {
		g.enter(leg, own.wage)
		g.next = g.next[:0]
		r := g.direct(leg)
		for i := range g.here {
			l := &g.here[i]
			if !g.net.IsStation(to) {
				g.extend(&g.next, l, r)
			} else if arrived, ok := g.drive(l, r, to, 0); ok {
				g.keepVisit(&g.next, arrived, l.step, r, to, buyMinimum)
				g.keepVisit(&g.next, arrived, l.step, r, to, buyOpen)
			}
			g.spend(len(g.next))
		}
		if g.err != nil {
			return 0, math.Inf(1), 0
		}
		g.here, g.next = g.next, g.here
	}
	return g.finish(g.here)
}

// amounts appends to dst[:0] what is bought at each node, on the way to a last step and a final level.
func (g *given) amounts(dst []float64, last int32, level float64) []float64 {
	path := g.sites
	dst = append(dst[:0], make([]float64, len(path))...)
	for i := len(path) - 2; i > 0; i-- {
		last = g.steps[last].before
		level += g.burnt(i + 1)
		switch s := g.steps[last]; {
		case s.buy == buyAmount:
			dst[i] = max(g.minimum, level-g.leftWith(s.before)+g.burnt(i))
		case s.buy == buyOpen && level-s.level > g.minimum+tie:
			dst[i] = level - s.level
		case s.buy != buyNothing:
			dst[i] = g.minimum
		}
		level -= dst[i]
	}
	return dst
}

// leftWith returns the level on leaving a step, where no purchase is open.
func (g *given) leftWith(step int32) float64 {
	if step == 0 {
		return g.kind.Initial
	}
	return g.steps[step].level + g.minimum
}

// burnt returns the fuel that is used on the way to a node.
func (g *given) burnt(to int) float64 {
	return g.burns[to-1] * g.net.Distance(g.sites[to-1], g.sites[to])
}

// allowed applies the rules that the path alone decides.
func (g *given) allowed() bool {
	net, path := g.net, g.sites
	if g.kind.To == network.Nowhere && net.IsStation(path[len(path)-2]) {
		return false
	}
	if len(net.Sellers) < net.Stations() && slices.ContainsFunc(path, func(v node) bool { return !net.Sells(v) }) {
		return false
	}
	if net.Problem.StationOncePerRoute {
		if _, _, twice := net.Repeated(path); twice {
			return false
		}
	}
	if g.kind.Limited() && !g.measureAhead(func(leg int) float64 { return net.Distance(path[leg], path[leg+1]) }) {
		return false
	}
	return !g.kind.Timed || g.lookAhead(func(leg int) float64 { return net.Road(path[leg], path[leg+1]).Duration })
}

// Cost is the cost that [Labeller.Buy] finds. Once warm, it does not allocate.
func (l *Labeller) Cost(ctx context.Context, k *network.Kind, path []network.Node) float64 {
	if k.Fills {
		return l.given.fill(ctx, k, path)
	}
	_, cost, _ := l.given.run(ctx, k, path)
	return cost
}

// Buy returns the itinerary along exactly this path, which it keeps, with the
// cheapest amounts. It is [None] if the path breaks a rule of fuel, time, distance or
// station visits; [network.Network.Fits] is the caller's concern. Only a path of many
// thousands of stops is given up because the context has ended.
//
// Where filling takes time under a driver's hours, the amounts are only good ones: see
// [Labeller.Reprice].
func (l *Labeller) Buy(ctx context.Context, k *network.Kind, path []network.Node) Itinerary {
	g := &l.given
	if k.Fills {
		g.fill(ctx, k, path)
		return g.itinerary()
	}
	last, cost, level := g.run(ctx, k, path)
	if math.IsInf(cost, 1) {
		return None(k)
	}
	return Itinerary{Kind: k, Nodes: path, Buy: g.amounts(nil, last, level), Cost: cost}
}

// Valid returns those of the routes that keep every rule with the stations that they
// have, at their cheapest amounts.
func (l *Labeller) Valid(ctx context.Context, routes []Itinerary) (valid []Itinerary) {
	for _, r := range routes {
		if !r.Found() || !l.Net.Fits(r.Kind, r.Nodes) {
			continue
		}
		if it := l.Reprice(ctx, r); it.Found() {
			valid = append(valid, it)
		}
	}
	return valid
}

// Tidy drops the stops at which an itinerary buys nothing, where that costs no
// more. Those that are plain detours go together, in linear time. The others are
// tried one by one, until the context ends.
func (l *Labeller) Tidy(ctx context.Context, it Itinerary) Itinerary {
	if !it.Found() {
		return it
	}
	try := func(path []node) bool {
		shorter := l.Buy(ctx, it.Kind, path)
		if shorter.Cost > it.Cost+tie*(1+math.Abs(it.Cost)) {
			return false
		}
		it = shorter
		return true
	}
	for {
		path := l.withoutDetours(it)
		if len(path) == len(it.Nodes) || !try(path) || ctx.Err() != nil {
			break
		}
	}
	for i := len(it.Nodes) - 2; i > 0; i-- {
		if l.Net.IsStation(it.Nodes[i]) && it.Buy[i] == 0 && ctx.Err() == nil {
			try(slices.Delete(slices.Clone(it.Nodes), i, i+1))
		}
	}
	return it
}

// withoutDetours returns an itinerary's path, less the stops that buy nothing and
// make it neither shorter nor quicker.
func (l *Labeller) withoutDetours(it Itinerary) []node {
	path := make([]node, 0, len(it.Nodes))
	for i, v := range it.Nodes {
		if !l.Net.IsStation(v) || it.Buy[i] > 0 {
			path = append(path, v)
			continue
		}
		a, b := path[len(path)-1], it.Nodes[i+1]
		if isShortcut(l.Net.Road(a, v), l.Net.Road(v, b), l.Net.Road(a, b)) {
			path = append(path, v)
		}
	}
	return path
}

// isShortcut reports whether two roads in a row are shorter or quicker than one.
func isShortcut(first, second, direct road) bool {
	return first.Distance+second.Distance < direct.Distance-tie || first.Duration+second.Duration < direct.Duration-tie
}
