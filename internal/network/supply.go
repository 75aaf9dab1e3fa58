package network

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/vrpfss/vrpfss"
)

// supply is the stations as a kind of vehicle finds them. A network's own is that of a vehicle
// that names no fuel and has no fill rate.
type supply struct {
	*Market
	// LeastPace is the least time that a unit of fuel takes at any of the sellers, and
	// MostPace the most.
	LeastPace, MostPace float64

	rateOf []int32 // by station: the index of its curve; nil if no station has a rate
	curves []Curve // nil if filling takes no time
}

// Market is the stations that sell one fuel.
type Market struct {
	// Sellers are in order. Do not change them.
	Sellers []Node
	// LowestPrice is that of the cheapest, or +Inf.
	LowestPrice float64
	// CheapestFirst returns the sellers by price. Do not change them.
	CheapestFirst func() []Node
	// Quickest is the seller with the shortest service, if there is any.
	Quickest Node

	prices []float64 // by node; +Inf at the other stations
}

func (n *Network) newMarket(fuel string) *Market {
	m := &Market{LowestPrice: math.Inf(1), prices: make([]float64, n.Len)}
	for v := n.FirstStation; v < n.Len; v++ {
		price, sold := n.Station(v).PriceOf(fuel)
		if sold {
			m.Sellers, m.LowestPrice = append(m.Sellers, v), min(m.LowestPrice, price)
		} else {
			price = math.Inf(1)
		}
		if m.prices[v] = price; sold && (m.Quickest == Nowhere || n.Service(v) < n.Service(m.Quickest)) {
			m.Quickest = v
		}
	}
	m.CheapestFirst = sync.OnceValue(func() []Node { return m.ByPrice(m.Sellers) })
	return m
}

// WithPrices returns the network of a problem that differs from n's only in what its sellers charge.
func (n *Network) WithPrices(p *vrpfss.Problem) *Network {
	priced := *n
	priced.Problem, priced.Kinds, priced.supply = p, slices.Clone(n.Kinds), supply{}
	priced.Market = priced.newMarket("")
	priced.indexRoads()
	return &priced
}

// Price returns a station's price, which is +Inf if it is no seller. At any other node it is zero.
func (m *Market) Price(station Node) float64 { return m.prices[station] }

// Sells reports whether a node is a seller, or no station at all.
func (m *Market) Sells(v Node) bool { return m.prices[v] <= math.MaxFloat64 }

// ByPrice returns the stations, cheapest first.
func (m *Market) ByPrice(stations []Node) []Node {
	sorted := slices.Clone(stations)
	slices.SortFunc(sorted, func(a, b Node) int {
		if m.prices[a] != m.prices[b] {
			return cmp.Compare(m.prices[a], m.prices[b])
		}
		return cmp.Compare(a, b)
	})
	return sorted
}

// Station returns the station at a node.
func (n *Network) Station(v Node) *vrpfss.Station { return &n.Problem.Stations[v-n.FirstStation] }

// Curve returns how long it takes to fill at a station.
func (n *Network) Curve(station Node) Curve {
	return at(n.curves, int(at(n.rateOf, int(station-n.FirstStation))))
}

// Filling returns how long a purchase takes at a station, from a level.
func (n *Network) Filling(station Node, level, amount float64) float64 {
	return n.onClock(n.Curve(station).Time(level, level+amount))
}

// FillsAsWell reports whether filling at a station is no slower than at another, and no more work.
func (n *Network) FillsAsWell(station, other Node) bool {
	curve := n.Curve(station)
	return curve == nil || (curve.Covers(n.Curve(other)) && (n.Station(station).Unattended || !n.Station(other).Unattended))
}

// indexRates numbers the stations' distinct rates from 1, and returns them after a nil.
func (n *Network) indexRates() []*vrpfss.FillRate {
	rates, numbers := []*vrpfss.FillRate{nil}, make(map[vrpfss.FillStep][]int32) // by the last step
	for i, s := range n.Problem.Stations {
		if s.FillRate == nil {
			continue
		}
		if n.rateOf == nil {
			n.rateOf = make([]int32, n.Stations())
		}
		last := (*s.FillRate)[len(*s.FillRate)-1]
		const recent = 16 // which keeps the time linear; a rate may then get two numbers
		similar := numbers[last][max(0, len(numbers[last])-recent):]
		if j := slices.IndexFunc(similar, func(number int32) bool { return slices.Equal(*rates[number], *s.FillRate) }); j >= 0 {
			n.rateOf[i] = similar[j]
			continue
		}
		n.rateOf[i] = int32(len(rates))
		rates, numbers[last] = append(rates, s.FillRate), append(numbers[last], n.rateOf[i])
	}
	return rates
}

// setCurves makes the supply that of a vehicle with a rate and a reserve.
func (n *Network) setCurves(stations []*vrpfss.FillRate, own *vrpfss.FillRate, reserve float64) {
	n.curves, n.LeastPace, n.MostPace = nil, math.Inf(1), 0
	for _, rate := range stations {
		n.curves = append(n.curves, newCurve(rate, own, reserve))
	}
	for _, s := range n.Sellers {
		c := n.Curve(s)
		n.LeastPace, n.MostPace = min(n.LeastPace, c.Quickest()), max(n.MostPace, at(c, max(len(c)-1, 0)).Pace)
	}
	if n.MostPace == 0 {
		n.curves, n.LeastPace = nil, 0
	}
}

// indexRoads gives each kind its roads: the network at its speed, with its supply. They share
// everything else.
func (n *Network) indexRoads() {
	type view struct {
		speed, reserve float64
		fuel, rate     string
	}
	rates := n.indexRates()
	markets, views := map[string]*Market{"": n.Market}, make(map[view]*Network)
	if n.rateOf == nil {
		views[view{speed: 1}] = n
	}
	for i := range n.Kinds {
		k := &n.Kinds[i]
		key := view{speed: cmp.Or(k.SpeedFactor, 1), fuel: k.Fuel}
		if k.FillRate != nil || n.rateOf != nil {
			key.rate, key.reserve = fmt.Sprint(valueOr(k.FillRate, nil)), k.Reserve
		}
		if markets[k.Fuel] == nil {
			markets[k.Fuel] = n.newMarket(k.Fuel)
		}
		if views[key] == nil {
			roads := n.AtSpeed(key.speed)
			roads.Market, views[key] = markets[k.Fuel], roads
			roads.setCurves(rates, k.FillRate, k.Reserve)
		}
		k.Roads = views[key]
		k.Fills = k.Roads.curves != nil && (k.Timed || k.CostPerTime > 0)
	}
}
