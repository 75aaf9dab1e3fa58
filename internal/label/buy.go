package label

import (
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/schedule"
)

// given is the pass along a path whose stations are given. Each is one of the
// order's sites, so that no leg has a choice.
type given struct {
	pass
	here, next []label

	scheduler schedule.Scheduler
	agenda    []schedule.Visit
}

// freeWork is what pricing a path may spend before it looks at the context: a few
// milliseconds, so that a solve that has been stopped can still price its routes.
const freeWork = 1 << 20

// run returns the path's last step, its cost and its final level.
func (g *given) run(ctx context.Context, k *network.Kind, path []node) (last int32, cost, level float64) {
	last, cost, level = g.buy(ctx, k, path)
	if k.Duty != nil && cost < huge {
		cost += g.costOfTime()
	}
	return last, cost, level
}

// costOfTime schedules the path, and returns +Inf if it cannot.
func (g *given) costOfTime() float64 {
	g.agenda = g.net.Agenda(g.agenda, g.sites, g.visits, func(leg int) float64 { return g.net.Road(g.sites[leg], g.sites[leg+1]).Duration })
	if duration := g.scheduler.Duration(g.kind.Duty, g.agenda); duration < huge {
		return g.kind.CostPerTime * duration
	}
	return math.Inf(1)
}

// buy is run, but for the time of a kind that takes a scheduler.
func (g *given) buy(ctx context.Context, k *network.Kind, path []node) (last int32, cost, level float64) {
	g.set(k, path)
	if !g.allowed() {
		return 0, math.Inf(1), 0
	}
	own := rulesOf(k)
	if k.Duty != nil {
		own.timed, own.wage = false, 0
	}
	// With no surplus, a tie never ends in buying fuel that is not needed.
	g.here = append(g.here[:0], g.begin(own, path[0], g.tariff.First(), 0))
	g.ctx, g.work = ctx, -freeWork
	for leg, to := range path[1:] {
		g.enter(leg, own.wage)
		g.next = g.next[:0]
		r := g.net.Road(path[leg], to)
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

// allowed applies the rules that the path alone decides.
func (g *given) allowed() bool {
	net, path := g.net, g.sites
	if g.kind.To == network.Nowhere && net.IsStation(path[len(path)-2]) {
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
	_, cost, _ := l.given.run(ctx, k, path)
	return cost
}

// Buy returns the itinerary along exactly this path, which it keeps, with the
// cheapest amounts. It is [None] if the path breaks a rule of fuel, time, distance or
// station visits; [network.Network.Fits] is the caller's concern. Only a path of many
// thousands of stops is given up because the context has ended.
func (l *Labeller) Buy(ctx context.Context, k *network.Kind, path []network.Node) Itinerary {
	g := &l.given
	last, cost, level := g.run(ctx, k, path)
	if math.IsInf(cost, 1) {
		return None(k)
	}
	it := Itinerary{Kind: k, Nodes: path, Buy: make([]float64, len(path)), Cost: cost}
	for i := len(path) - 2; i > 0; i-- {
		last = g.steps[last].before
		level += g.burns[i] * l.Net.Distance(path[i], path[i+1])
		if s := g.steps[last]; s.buy == buyOpen && level-s.level > k.MinPurchase+tie {
			it.Buy[i] = level - s.level
		} else if s.buy != buyNothing {
			it.Buy[i] = k.MinPurchase
		}
		level -= it.Buy[i]
	}
	return it
}

// Valid returns those of the routes that keep every rule with the stations that they
// have, at their cheapest amounts.
func (l *Labeller) Valid(ctx context.Context, routes []Itinerary) (valid []Itinerary) {
	for _, r := range routes {
		if !r.Found() || !l.Net.Fits(r.Kind, r.Nodes) {
			continue
		}
		if it := l.Buy(ctx, r.Kind, r.Nodes); it.Found() {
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
