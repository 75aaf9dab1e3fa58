package thesis

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/schedule"
)

// fillUp is a route cut at its stations, to be priced as the thesis buys: fill the
// tank at each, but take no more than it needs to finish. That is a habit rather
// than a choice, which is why it is not the business of the labeller.
type fillUp struct {
	kind     *network.Kind
	distance float64
	// burnt is the fuel used before each station, and after the last.
	burnt, prices []float64
	rates         []float64 // of burn, by leg
	// stationFirst is true if the route begins with a stop for fuel.
	stationFirst bool

	// vacancy is the station that measure left out, and rate the burn around it.
	vacancy int
	rate    float64
}

// measure sets t to follow the nodes. If vacant is the index of a station
// among them, the roads to and from it are left out.
func (t *fillUp) measure(net *network.Network, k *network.Kind, nodes []node, vacant int) {
	t.kind, t.distance, t.stationFirst = k, 0, net.IsStation(nodes[1])
	t.burnt, t.prices = t.burnt[:0], t.prices[:0]
	t.rates = net.Burns(t.rates, k, nodes)
	burnt := 0.0
	for i := 1; i < len(nodes); i++ {
		v, rate := nodes[i], t.rates[i-1]
		if i == vacant {
			t.vacancy, t.rate = len(t.prices), rate
		} else if i-1 != vacant {
			d := net.Distance(nodes[i-1], v)
			t.distance, burnt = t.distance+d, burnt+d*rate
		}
		if net.IsStation(v) {
			t.burnt, t.prices, burnt = append(t.burnt, burnt), append(t.prices, net.Price(v)), 0
		}
	}
	t.burnt = append(t.burnt, burnt)
}

// noVacancy tells measure to leave nothing out.
const noVacancy = -1

// cost returns what the route costs, time aside, or +Inf if it cannot be driven.
// It writes the amounts to buy, unless that is nil.
func (t *fillUp) cost(buy []float64) float64 {
	k := t.kind
	floor := 0.0
	if k.Initial < 0 && t.stationFirst {
		floor = -k.Reserve
	}
	if math.IsInf(t.distance, 1) || k.Initial < floor-slack {
		return math.Inf(1)
	}
	needed := k.Final
	for _, x := range t.burnt {
		needed += x
	}
	level := k.Initial
	cost := k.FixedCost + k.CostPerDistance*t.distance + k.StopCost*float64(len(t.prices))
	for i, price := range t.prices {
		level, needed = level-t.burnt[i], needed-t.burnt[i]
		amount := max(min(k.Room, needed)-level, k.MinPurchase)
		if level < floor-slack || level+amount > k.Room+slack {
			return math.Inf(1)
		}
		level, cost, floor = level+amount, cost+price*amount, 0
		if buy != nil {
			buy[i] = amount
		}
	}
	level -= t.burnt[len(t.prices)]
	if level < k.Final-slack {
		return math.Inf(1)
	}
	return cost + k.FuelValue*(k.Initial-level)
}

// costVia returns the cost with the vacancy filled by a station.
func (t *fillUp) costVia(o *option) float64 {
	i := t.vacancy
	before, after, distance := t.burnt[i], t.burnt[i+1], t.distance
	to, from := before+o.to*t.rate, after+o.from*t.rate
	if room := t.kind.Room + slack; from > room || (to > room && t.kind.Initial >= 0) {
		return math.Inf(1)
	}
	t.burnt[i], t.burnt[i+1], t.prices[i], t.distance = to, from, o.price, distance+o.to+o.from
	cost := t.cost(nil)
	t.burnt[i], t.burnt[i+1], t.distance = before, after, distance
	return cost
}

// fill returns the path through the nodes, bought for by that habit. It has no
// nodes if that breaks a rule of fuel, time or distance.
func fill(net *network.Network, k *network.Kind, nodes []node) label.Itinerary {
	if nodes == nil {
		return label.Itinerary{}
	}
	var t fillUp
	t.measure(net, k, nodes, noVacancy)
	amounts := make([]float64, len(t.prices))
	cost := t.cost(amounts)
	whole := net.PathTime(k, nodes)
	if k.Duty != nil && whole.OnTime(k.Longest) && !math.IsInf(cost, 1) {
		whole.Duration = new(schedule.Scheduler).Duration(k.Duty, net.DirectAgenda(k, nodes))
	}
	if math.IsInf(cost+whole.Duration, 1) || !whole.OnTime(k.Longest) || t.distance > k.Farthest+slack {
		return label.Itinerary{}
	}
	path := label.Itinerary{Kind: k, Nodes: nodes, Buy: make([]float64, len(nodes)), Cost: cost + k.CostPerTime*whole.Duration}
	for i, v := range nodes {
		if net.IsStation(v) {
			path.Buy[i], amounts = amounts[0], amounts[1:]
		}
	}
	return path
}

// tidy drops the stops at which a filled path buys nothing, where that costs no more.
func tidy(net *network.Network, path label.Itinerary) label.Itinerary {
	for i := len(path.Nodes) - 2; i > 0; i-- {
		if net.IsStation(path.Nodes[i]) && path.Buy[i] <= slack {
			path = label.Cheaper(fill(net, path.Kind, slices.Delete(slices.Clone(path.Nodes), i, i+1)), path)
		}
	}
	return path
}
