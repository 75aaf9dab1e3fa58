package fuel

import "github.com/vrpfss/vrpfss/internal/network"

// Tariff is what driving and stopping cost one kind of vehicle.
//
// Every unit of fuel is worth at least a base price: the lower of the cheapest
// station's and the fuel value. A tariff charges that as the fuel is burnt, and
// leaves only the premium over it to the labels. The total is the same, but a
// label that holds more fuel is credited for it, and so dominates more.
type Tariff struct {
	net  *network.Network
	kind *network.Kind
	// market is the network's, which is read for every station.
	market *network.Market
	base   float64
	// Fixed is what a route costs however it is driven.
	Fixed float64
}

// NewTariff returns the tariff of a kind.
func NewTariff(k *network.Kind) Tariff {
	return Tariff{k.Roads, k, k.Roads.Market, min(k.FuelValue, k.Roads.LowestPrice), k.FixedCost}
}

// LeastPremium returns that of the cheapest station.
func (t *Tariff) LeastPremium() float64 { return t.net.LowestPrice - t.base }

// Value returns the premium at which the fuel that is left at the end is credited.
func (t *Tariff) Value() float64 { return t.kind.FuelValue - t.base }

// ToFinish returns the least that it costs to burn so much and finish, if all the fuel for that is
// bought at one premium.
func (t *Tariff) ToFinish(burnt, premium float64) float64 {
	if loss := premium - t.Value(); loss >= 0 {
		return premium*burnt + loss*t.kind.Final
	}
	return premium*burnt + (premium-t.Value())*t.kind.Room
}

// Premium returns a station's price as labels see it.
func (t *Tariff) Premium(station network.Node) float64 { return t.market.Price(station) - t.base }

// PerDistance returns the cost of a unit of distance at a rate of burn, time
// and premiums aside.
func (t *Tariff) PerDistance(burn float64) float64 { return t.kind.CostPerDistance + t.base*burn }

// PerStop returns the cost of stopping at a station, fuel aside.
func (t *Tariff) PerStop(station network.Node, perTime float64) float64 {
	return t.kind.StopCost + perTime*t.net.Service(station)
}

// First returns the label at the start of a route.
func (t *Tariff) First() Label {
	return Label{Cost: t.Fixed + t.Value()*t.kind.Initial, Fuel: t.kind.Initial}
}

// Last returns the backward label at the end of a route: it credits whatever
// fuel is left, and leaves no more space than the final level allows.
func (t *Tariff) Last() Label {
	value := t.Value()
	return Label{Cost: -value * t.kind.Room, Extra: t.kind.Room - t.kind.Final, Price: value}
}

// Floor returns what a route costs at the least, if less than nothing. It can only
// by ending with more fuel than it began with, bought below its value.
func (t *Tariff) Floor() float64 { return min(0, t.First().Cost+t.Last().Cost) }

// Finish returns the cost of a route that ends with this label, and the level
// at which it ends. It reports whether the final level can be met.
func (t *Tariff) Finish(l Label) (cost, level float64, ok bool) {
	value := t.Value()
	level = max(l.Fuel, t.kind.Final)
	if level > l.Top()+slack {
		return 0, 0, false
	}
	if l.Price < value {
		level = l.Top()
	}
	return l.At(level) - value*level, level, true
}
