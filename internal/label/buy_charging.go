package label

import (
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label/charge"
	"github.com/vrpfss/vrpfss/internal/network"
)

// This file chooses the amounts along a path on which filling takes time.

// purchases is the state of that.
type purchases struct {
	best struct {
		amounts []float64
		cost    float64
		timing
	}
	// least is no more than the path's duration, and schedules counts those that are worked out.
	least     float64
	schedules int
	// trial is the amounts to try next, tried those that were last scheduled, and fillTimes their times.
	trial, tried, fillTimes []float64

	charging charging
	own      duty // as the labeller's may be in use
}

// fill finds the amounts for a path, and returns its cost.
func (g *given) fill(ctx context.Context, k *network.Kind, path []node) float64 {
	g.set(k, path)
	if g.forget(); !g.allowed() {
		return g.best.cost
	}
	if k.Duty != nil {
		g.foldTime(ctx)
	}
	g.charge(ctx)
	return g.best.cost
}

func (g *given) forget() {
	g.best.cost, g.best.timing, g.tried = math.Inf(1), timing{duration: math.Inf(1)}, g.tried[:0]
	g.least = 0
}

// itinerary returns the path with its best amounts.
func (g *given) itinerary() Itinerary {
	if g.best.cost > huge {
		return None(g.kind)
	}
	return Itinerary{Kind: g.kind, Nodes: g.sites, Buy: slices.Clone(g.best.amounts), Cost: g.best.cost}
}

// try makes some amounts the best if they keep the rules and cost less, and reports whether they do.
func (g *given) try(amounts []float64) bool {
	if slices.Equal(amounts, g.tried) {
		return false
	}
	k, level, cost := g.kind, g.kind.Initial, g.tariff.First().Cost
	g.fillTimes = append(g.fillTimes[:0], make([]float64, len(amounts))...)
	for i, v := range g.sites[1:] {
		distance, station, amount := g.net.Distance(g.sites[i], v), g.net.IsStation(v), amounts[i+1]
		level, cost = level-distance*g.burns[i], cost+distance*g.tariff.PerDistance(g.burns[i])
		floor := 0.0
		if i == 0 && station && k.Initial < 0 {
			floor = -k.Reserve
		}
		if !(level >= floor-slack) || (station && !(amount >= k.MinPurchase && level+amount <= k.Room+slack)) || (!station && amount != 0) {
			return false
		}
		if station {
			g.fillTimes[i+1] = g.net.Filling(v, level, amount)
			level, cost = level+amount, cost+k.StopCost+amount*g.tariff.Premium(v)
		}
	}
	if cost -= g.tariff.Value() * level; level < k.Final-slack || cost+k.CostPerTime*g.least >= g.best.cost-tie {
		return false
	}
	g.tried = append(g.tried[:0], amounts...)
	g.schedules++
	took := g.time(g.fillTimes)
	if cost += took.cost(k.CostPerTime); !(cost < g.best.cost-tie) {
		return false
	}
	g.best.amounts, g.best.cost, g.best.timing = append(g.best.amounts[:0], amounts...), cost, took
	return true
}

// charge tries the amounts that are cheapest if there are no driver's hours.
func (g *given) charge(ctx context.Context) {
	g.charging.margin = 0
	if !charges(g.kind) { // they are only one more guess
		g.chargeBy(ctx, charge.Rules{}, guessWork)
		return
	}
	if !g.chargeBy(ctx, charge.Rules{}, polygonWork) {
		g.chargeBy(ctx, charge.Rules{EdgesOnly: true, Surplus: g.kind.MinPurchase == 0}, math.MaxInt)
	}
	// Times near the epoch are so coarse that rounding those of several stops may miss a deadline.
	if epoch := g.net.Epoch; g.best.cost > huge && epoch > 0 {
		g.charging.margin = 2 * (math.Nextafter(epoch, huge) - epoch)
		g.chargeBy(ctx, charge.Rules{}, polygonWork)
	}
}

// The work that a pass over polygons may take, some 0.1 s, and that where it is only a guess.
const polygonWork, guessWork = 1_000_000, 5000

// chargeBy is charge under some rules of dominance and a budget, whatever the context says. It reports
// whether the pass came to its end.
func (g *given) chargeBy(ctx context.Context, r charge.Rules, budget int) bool {
	c := &g.charging
	c.begin(context.WithoutCancel(ctx), &g.order, r, g.direct, math.Inf(1))
	c.passing, c.budget = true, budget
	for c.leg = 0; c.leg < g.legs() && c.err == nil; c.leg++ {
		c.next = c.next[:0]
		for i := 0; i < len(c.here) && c.err == nil; i++ {
			c.visit(&c.next, c.here[i], g.direct(c.leg), g.sites[c.leg+1], road{})
		}
		c.here, c.next = c.next, c.here
	}
	if c.err != nil {
		return false
	}
	if end, found := c.cheapest(); found {
		g.trial = slices.Grow(g.trial[:0], len(g.sites))[:len(g.sites)]
		c.Amounts(g.trial, end, g.burnt, g.net.IsStation)
		g.try(g.trial)
	}
	return true
}
