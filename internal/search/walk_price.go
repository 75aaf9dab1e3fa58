package search

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// weigh sets a draft's overload and counts its customers. It reports whether its
// kind may serve them all.
func (k *walker) weigh(d *trail) bool {
	var sum cargo
	for _, v := range d.stops {
		sum.weight += k.cargo[v].weight
		sum.worth += k.cargo[v].worth
		sum.customers += k.cargo[v].customers
	}
	d.customers, d.weight, d.worth, d.excess = sum.customers, sum.weight, sum.worth, 0
	for dim, limit := range d.kind.Limit {
		load := sum.weight
		if dim > 0 {
			load = 0
			for _, v := range d.stops {
				if k.net.IsCustomer(v) {
					load += k.net.Demand(v)[dim]
				}
			}
		}
		if load > limit+slack {
			d.excess += (load - limit) / k.unit[dim]
		}
	}
	return len(k.kinds) == 1 || !slices.ContainsFunc(d.stops, func(v node) bool { return k.net.IsCustomer(v) && !d.kind.able[v] })
}

// drive sets a draft's cost and missing fuel: the cost is +Inf if it breaks any
// other rule.
func (k *walker) drive(d *trail) {
	of, chart, net := d.kind, d.kind.chart, k.net
	if d.cost, d.missing = math.Inf(1), 0; d.customers == 0 && !of.MustUse {
		d.stops, d.cost = d.stops[:0], 0
		return
	}
	if n := len(d.stops); of.To == network.Nowhere && n > 0 && net.IsStation(d.stops[n-1]) {
		return
	}
	aboard := 0.0
	if of.LoadConsumption > 0 {
		for _, v := range d.stops {
			aboard += k.cargo[v].weight
		}
	}

	// The label needs driving only from one station to the next.
	k.stamp++
	l, at, missing := chart.First(), of.From, 0.0
	var distance, haul float64
	for i := 0; i <= len(d.stops); i++ {
		v := of.To
		if i < len(d.stops) {
			v = d.stops[i]
		}
		leg := chart.Shortest(at, v)
		at, distance, haul, aboard = v, distance+leg, haul+leg*aboard, aboard-k.cargo[v].weight
		if net.IsCustomer(v) {
			continue
		}
		burn, ok := distance*of.Consumption+haul*of.LoadConsumption, false
		if l, ok = chart.ToStation(l, burn, chart.Driving(distance, burn), i == 0 && net.IsStation(v)); !ok {
			if !(l.Extra < 0) || math.IsInf(distance, 1) {
				return
			}
			missing -= l.Extra
			l.Cost, l.Extra = l.Cost+l.Price*l.Extra, 0
		}
		if distance, haul = 0, 0; net.IsStation(v) {
			if l, ok = l.Stop(chart.Premium(v), of.MinPurchase, of.Room); !ok || k.used[v] == k.stamp {
				return
			}
			if l.Cost += of.StopCost; net.Problem.StationOncePerRoute {
				k.used[v] = k.stamp
			}
		}
	}
	if lack := of.Final - l.Top(); lack > slack {
		missing, l.Fuel = missing+lack, l.Fuel+lack
	}
	cost, _, _ := chart.Finish(l)
	if of.clocked {
		span, ok := net.Schedule(of.Kind, k.wayOf(d))
		if !ok {
			return
		}
		cost += of.CostPerTime * span.Duration
	}
	d.cost, d.missing = cost, missing
}

// wayOf returns a trail with its ends, until the next call.
func (k *walker) wayOf(t *trail) []node {
	k.way = append(append(append(k.way[:0], t.kind.From), t.stops...), t.kind.To)
	return k.way
}
