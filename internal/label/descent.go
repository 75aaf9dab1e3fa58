package label

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// This file is a local search over amounts and stations, where filling takes time under a driver's hours.
// It does for long routes what the passes over levels do for short ones.

// shift improves the best amounts by moving fuel from a stop to one of the next, or to the end of the route:
// first to each of its choices, and then if asked in ever smaller steps.
func (g *given) shift(ctx context.Context, finely bool) {
	const mostRounds, reach, halvings = 4, 2, 20
	var stops []int
	for i, v := range g.sites {
		if g.net.IsStation(v) {
			stops = append(stops, i)
		}
	}
	move := func(i, j int, amount float64) bool {
		g.trial = append(g.trial[:0], g.best.amounts...)
		if g.trial[stops[i]] += amount; j < len(stops) {
			g.trial[stops[j]] -= amount
		}
		return ctx.Err() == nil && g.try(g.trial)
	}
	// descend tries each pair of stops in turn, until that gains nothing.
	descend := func(try func(i, j int) bool) {
		for moved, round := g.best.cost < huge, 0; moved && round < mostRounds; round++ {
			moved = false
			for i := range stops {
				for j := max(0, i-1); j <= min(i+reach, len(stops)); j++ {
					moved = (j != i && try(i, j)) || moved
				}
			}
		}
	}
	needs := g.needs()
	g.minimum = g.kind.MinPurchase
	descend(func(i, j int) (moved bool) {
		at := stops[i]
		g.amountsAt = g.choices(g.amountsAt, g.sites[at], g.levelsOn(g.best.amounts)[at]-g.best.amounts[at], needs[at])
		for _, amount := range g.amountsAt {
			moved = (j <= i+1 && move(i, j, amount-g.best.amounts[at])) || moved
		}
		return moved
	})
	if !finely {
		return
	}
	// Costs are piecewise linear, so only a move that gains by the least step can gain by more.
	step := levelStep(g.kind)
	descend(func(i, j int) (moved bool) {
		for _, sign := range [...]float64{1, -1} {
			if j > i && move(i, j, sign*math.Ldexp(step, -halvings)) {
				for n := range halvings {
					moved = move(i, j, sign*math.Ldexp(step, -n)) || moved
				}
			}
		}
		return moved
	})
}

// levelsOn returns the level on leaving each node, with some amounts.
func (g *given) levelsOn(amounts []float64) []float64 {
	levels := make([]float64, len(amounts))
	levels[0] = g.kind.Initial
	for i := 1; i < len(levels); i++ {
		levels[i] = levels[i-1] - g.burnt(i) + amounts[i]
	}
	return levels
}

// mostSchedules bounds the work of [exact.descend], to some 0.3 s on a route of several days.
const mostSchedules = 3000

// descend improves the best itinerary by dropping a stop, moving one to a station of a corridor nearby, or
// adding one, until none of those gains.
func (x *exact) descend() {
	g, first := &x.labeller.given, x.best.Nodes
	g.schedules = 0
	for moved := true; moved; {
		moved = false
		for _, path := range x.neighbours() {
			if x.ctx.Err() != nil || g.schedules > mostSchedules {
				break
			}
			if moved = x.tryPath(path); moved {
				break
			}
		}
	}
	if !slices.Equal(x.best.Nodes, first) {
		x.labeller.Reprice(x.ctx, x.best)
		g.improve(x.ctx)
		x.best = Cheaper(x.best, g.itinerary())
	}
}

// neighbours returns the paths that one such change makes, the cheapest first if pauses are left out.
func (x *exact) neighbours() [][]node {
	type neighbour struct {
		path []node
		cost float64
	}
	var found []neighbour
	g, best := &x.labeller.given, x.best.Nodes
	add := func(path []node) {
		g.set(x.kind, path)
		if _, cost, _ := g.buy(x.ctx, x.kind.CostPerTime/2); cost < huge {
			for leg := range g.legs() {
				cost += x.kind.CostPerTime * g.direct(leg).Duration
			}
			found = append(found, neighbour{path, cost})
		}
	}
	// addOn adds a stop on each of some legs.
	addOn := func(path []node, first, last int) {
		for i, leg := 1, 0; i < len(path) && x.ctx.Err() == nil; i++ {
			if first <= leg && leg <= last {
				for _, c := range x.labeller.corridors.get(x.ctx, x.profile, x.sites[leg], x.sites[leg+1]).candidates {
					if more := slices.Insert(slices.Clone(path), i, c.station); c.station != path[i-1] && c.station != path[i] && !slices.Equal(more, best) {
						add(more)
					}
				}
			}
			if !x.net.IsStation(path[i]) {
				leg++
			}
		}
	}
	addOn(best, 0, x.legs())
	for i, leg := 1, 0; i < len(best); i++ {
		if !x.net.IsStation(best[i]) {
			leg++
			continue
		}
		fewer := slices.Delete(slices.Clone(best), i, i+1)
		add(fewer)
		addOn(fewer, leg-1, leg+1)
	}
	slices.SortStableFunc(found, func(a, b neighbour) int { return cmp.Compare(a.cost, b.cost) })
	paths := make([][]node, len(found))
	for i := range found {
		paths[i] = found[i].path
	}
	return paths
}

// tryPath makes a path the best if it finds amounts that cost less, and reports whether it does. Only one
// that comes near is worth a search for its amounts.
func (x *exact) tryPath(path []node) bool {
	g, wage := &x.labeller.given, x.kind.CostPerTime
	g.set(x.kind, x.best.Nodes)
	levels := g.levelsOn(x.best.Buy)
	g.set(x.kind, path)
	_, fuel, _ := g.buy(x.ctx, 0)
	g.schedules++
	least := g.time(nil)
	if fuel+least.cost(wage) >= x.best.Cost-tie {
		return false
	}
	g.foldTime(x.ctx)
	g.least = least.duration
	g.try(g.matching(x.best.Nodes, levels))
	if near := wage * min(x.kind.Duty.Hours.Break, g.net.MostPace*x.kind.Room); g.best.cost < x.best.Cost+near {
		g.shift(x.ctx, false)
	}
	if g.best.cost >= x.best.Cost-tie*(1+math.Abs(x.best.Cost)) {
		return false
	}
	x.best = g.itinerary()
	return true
}

// matching returns the amounts that leave each station at the level that another path does. A station that
// is not on that path fills for a break, or as far as it has to.
func (g *given) matching(other []node, levels []float64) []float64 {
	amounts, needs, level := make([]float64, len(g.sites)), g.needs(), g.kind.Initial
	for i := 1; i < len(g.sites); i++ {
		v := g.sites[i]
		if level -= g.burnt(i); !g.net.IsStation(v) {
			continue
		}
		target := g.net.Curve(v).Level(level, g.kind.Duty.Hours.Break)
		if j := slices.Index(other, v); j >= 0 {
			target, other, levels = levels[j], other[j+1:], levels[j+1:]
		}
		amounts[i] = max(min(max(target, needs[i]), g.kind.Room)-level, g.kind.MinPurchase)
		level += amounts[i]
	}
	return amounts
}
