package bound

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sort"
	"sync/atomic"

	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/run"
)

// arcCosts works out what each arc costs a truck, over all stations, given the value of fuel at each
// customer. Customers count from 0, and the number after the last is the depot.
//
// A way that buys fuel below what both its ends value it at is cut at its cheapest station. Each half
// may call at dearer ones, and is a shortest path that ignores the size of the tank. So an arc takes
// time by the stations that are cheaper than its ends, and not by their square.
type arcCosts struct {
	*truck
	roads   *roads
	n       int
	sellers []network.Node // cheapest first
	prices  []float64
	// highest is the most that fuel may be worth at a customer, which bounds the work.
	highest float64

	values []float64 // of fuel, by customer
	// halves has, by direction and by site, the way between it and each of the cheaper sellers.
	halves [2][][]half
	rows   [2][]atomic.Pointer[[]float64] // by node: the distances to or from the first sellers
	cached atomic.Int64
}

// half is the way from a site to a station, or from a station to a site, with the fuel there at its price.
type half struct {
	cost  float64
	level float64 // at the site
}

// The directions of a half.
const (
	outward = iota
	inward
)

// choice is one way to drive an arc. It costs base + leaving × value at its tail − arriving × value at its head.
type choice struct{ base, leaving, arriving float64 }

func newArcCosts(t *truck, r *roads, mostSellers int) *arcCosts {
	net := t.kind.Roads
	a := &arcCosts{truck: t, roads: r, n: net.Customers(), sellers: net.ByPrice(net.Sellers), highest: t.kind.FuelValue}
	for _, s := range a.sellers {
		a.prices = append(a.prices, net.Price(s))
	}
	if len(a.prices) > mostSellers {
		a.highest = a.prices[mostSellers]
	} else if len(a.prices) > 0 && t.room > 0 { // where stations are few, fuel can be worth more than at any
		a.highest = 2 * (max(a.highest, a.prices[len(a.prices)-1]) + t.perStop/t.room)
	}
	for dir := range a.halves {
		a.halves[dir], a.rows[dir] = make([][]half, a.n+1), make([]atomic.Pointer[[]float64], net.Len)
	}
	return a
}

// cheaper returns how many sellers ask less than a price.
func (a *arcCosts) cheaper(price float64) int { return sort.SearchFloat64s(a.prices, price) }

func (a *arcCosts) node(site, dir int) network.Node {
	switch {
	case site < a.n:
		return a.roads.net.FirstCustomer + network.Node(site)
	case dir == outward:
		return a.kind.From
	default:
		return a.kind.To
	}
}

func (a *arcCosts) tail(site int) tail {
	if site == a.n {
		return a.start()
	}
	return tail{a.values[site], a.room}
}

func (a *arcCosts) head(site int) head {
	if site == a.n {
		return a.end()
	}
	return head{a.values[site], 0}
}

// row returns the distances between a node and at least so many of the sellers.
func (a *arcCosts) row(v network.Node, dir, count int) []float64 {
	const mostCached = 12 << 20
	slot := &a.rows[dir][v]
	if a.roads.net.Symmetric {
		slot = &a.rows[outward][v]
	}
	var known []float64
	if old := slot.Load(); old != nil {
		known = *old
	}
	if len(known) >= count {
		return known[:count]
	}
	row := append(make([]float64, 0, count), known...)
	for _, s := range a.sellers[len(known):count] {
		if dir == outward {
			row = append(row, a.roads.distance(v, s))
		} else {
			row = append(row, a.roads.distance(s, v))
		}
	}
	if a.cached.Add(int64(count-len(known))) <= mostCached {
		slot.Store(&row)
	}
	return row
}

// update fills a matrix, by tail and then head, for these values of fuel. It stops if the context ends.
func (a *arcCosts) update(ctx context.Context, workers int, values []float64, costs [][]float64) {
	a.values = values
	count := a.cheaper(slices.Max(values))
	if a.halves[inward][a.n] == nil { // which no value changes
		a.findHalves(ctx, a.n, inward, a.cheaper(max(a.highest, a.end().price)))
	}
	run.Each(ctx, workers, a.n+1, func(ctx context.Context, _, site int) {
		a.findHalves(ctx, site, outward, count)
		if site < a.n {
			a.findHalves(ctx, site, inward, count)
		}
	})
	run.Each(ctx, workers, a.n+1, func(ctx context.Context, _, from int) {
		for to := 0; to <= a.n && ctx.Err() == nil; to++ {
			costs[from][to], _ = a.cheapest(from, to)
		}
	})
}

// direct returns a half that calls nowhere cheaper than both its ends.
func (a *arcCosts) direct(site, dir int, price, distance float64) half {
	if dir == outward {
		from, to := a.tail(site), head{price, 0}
		level, _ := a.levels(from, to, distance)
		return half{a.link(from, to, distance), level}
	}
	from, to := tail{price, a.room}, a.head(site)
	_, level := a.levels(from, to, distance)
	return half{a.link(from, to, distance) + a.perStop, level}
}

// findHalves finds a site's with the first sellers, by Dijkstra's algorithm. Only a station below the site's
// own price is worth calling at, and only if no cheaper one could supply the whole way through it.
func (a *arcCosts) findHalves(ctx context.Context, site, dir, count int) {
	// Inwards, a half's cost has a full tank at its station's price in it, which the search leaves out.
	own, full := a.tail(site).price, 0.0
	if dir == inward {
		own, full = a.head(site).price, a.room
	}
	halves := a.halves[dir][site][:0]
	for s, distance := range a.row(a.node(site, dir), dir, count) {
		h := a.direct(site, dir, a.prices[s], distance)
		halves = append(halves, half{h.cost - full*a.prices[s], h.level})
	}
	open := make([]int, min(count, a.cheaper(own)))
	for s := range open {
		open[s] = s
	}
	for len(open) > 0 && ctx.Err() == nil {
		next := slices.MinFunc(open, func(s, t int) int { return cmp.Compare(halves[s].cost, halves[t].cost) })
		here, rate := halves[next], a.perDistance+a.kind.Consumption*a.prices[next]
		distances := a.row(a.sellers[next], dir, count)
		open = slices.DeleteFunc(open, func(s int) bool { return s == next || (s > next && here.cost+rate*distances[s] <= halves[s].cost) })
		for s, distance := range distances[:min(count, a.cheaper(own))] {
			if cost := here.cost + a.perStop + rate*distance; cost < halves[s].cost {
				halves[s] = half{cost, here.level}
			}
		}
	}
	for s := range halves {
		halves[s].cost += full * a.prices[s]
	}
	a.halves[dir][site] = halves
}

// cheapest returns an arc's cost, and the way to drive it at that.
func (a *arcCosts) cheapest(from, to int) (float64, choice) {
	customer := a.roads.net.FirstCustomer + network.Node(to)
	if from == to || (to < a.n && !a.roads.net.Allows(a.kind, customer)) {
		return math.Inf(1), choice{base: math.Inf(1)}
	}
	t, h, distance := a.tail(from), a.head(to), a.roads.distance(a.node(from, outward), a.node(to, inward))
	cost := a.link(t, h, distance)
	leaving, arriving := a.levels(t, h, distance)

	out, in := a.halves[outward][from], a.halves[inward][to][:a.cheaper(max(t.price, h.price))]
	if len(in) > len(out) { // into the depot, where fuel may be worth more than at any customer
		out = slices.Clip(out)
		for _, distance := range a.row(a.node(from, outward), outward, len(in))[len(out):] {
			out = append(out, a.direct(from, outward, a.prices[len(out)], distance))
		}
	}
	best := -1
	for s := range in {
		if through := out[s].cost + in[s].cost; through < cost {
			cost, best = through, s
		}
	}
	if best >= 0 {
		leaving, arriving = out[best].level, in[best].level
	}

	if from == a.n {
		cost, leaving = cost+a.outlay(), 0
	}
	if to == a.n {
		arriving = 0
	} else {
		cost += a.kind.CostPerTime * a.roads.net.Service(customer)
	}
	if cost > math.MaxFloat64 {
		return cost, choice{base: cost}
	}
	return cost, choice{cost - leaving*t.price + arriving*h.price, leaving, arriving}
}
