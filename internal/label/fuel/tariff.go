package fuel

import "github.com/vrpfss/vrpfss/internal/network"

// Tariff is what driving and stopping cost one kind of vehicle.
//
// Every unit of fuel is worth at least a base price: the lower of the cheapest
// station's and the fuel value. A tariff charges that as the fuel is burnt, and
// leaves only the premium over it to the labels. The total is the same, but a
// label that holds more fuel is credited for it, and so dominates more.
type Tariff struct {
	Net  *network.Network
	Kind *network.Kind

	base float64
	// PerTime is charged on driving and service as they happen. A caller that
	// follows the clock itself sets it to zero in a copy.
	PerTime float64
}

// NewTariff returns the tariff of a kind.
func NewTariff(net *network.Network, k *network.Kind) Tariff {
	t := Tariff{Net: net, Kind: k, base: k.FuelValue, PerTime: k.CostPerTime}
	for s := net.FirstStation; s < net.Len; s++ {
		t.base = min(t.base, net.Price(s))
	}
	return t
}

// Premium returns a station's price as labels see it.
func (t *Tariff) Premium(station network.Node) float64 { return t.Net.Price(station) - t.base }

// PerDistance returns the cost of a unit of distance at a rate of burn, time
// and premiums aside.
func (t *Tariff) PerDistance(burn float64) float64 { return t.Kind.CostPerDistance + t.base*burn }

// Driving returns the cost of a distance that burns this much fuel, time and
// premiums aside.
func (t *Tariff) Driving(distance, burnt float64) float64 {
	return t.Kind.CostPerDistance*distance + t.base*burnt
}

// PerStop returns the cost of stopping at a station, fuel aside.
func (t *Tariff) PerStop(station network.Node) float64 {
	return t.Kind.StopCost + t.PerTime*t.Net.Service(station)
}

// First returns the label at the start of a route.
func (t *Tariff) First() Label {
	return Label{Cost: t.Kind.FixedCost + (t.Kind.FuelValue-t.base)*t.Kind.Initial, Fuel: t.Kind.Initial}
}

// Last returns the backward label at the end of a route: it credits whatever
// fuel is left, and leaves no more space than the final level allows.
func (t *Tariff) Last() Label {
	value := t.Kind.FuelValue - t.base
	return Label{Cost: -value * t.Kind.Room, Extra: t.Kind.Room - t.Kind.Final, Price: value}
}

// Floor returns what a route costs at the least, if less than nothing. It can only
// by ending with more fuel than it began with, bought below its value.
func (t *Tariff) Floor() float64 { return min(0, t.First().Cost+t.Last().Cost) }

// Finish returns the cost of a route that ends with this label, and the level
// at which it ends. It reports whether the final level can be met.
func (t *Tariff) Finish(l Label) (cost, level float64, ok bool) {
	value := t.Kind.FuelValue - t.base
	level = max(l.Fuel, t.Kind.Final)
	if level > l.Top()+slack {
		return 0, 0, false
	}
	if l.Price < value {
		level = l.Top()
	}
	return l.At(level) - value*level, level, true
}

// ToStation is [Label.Drive] for a road that ends at a station. There a vehicle
// that left below its reserve may arrive with anything from empty up.
func (t *Tariff) ToStation(l Label, burn, cost float64, leaving bool) (Label, bool) {
	if leaving && l.Fuel < 0 {
		return Label{Cost: l.Cost + cost, Fuel: l.Fuel - burn}, l.Fuel-burn >= -t.Kind.Reserve-slack
	}
	return l.Drive(burn, cost)
}

// Burns returns the fuel used per unit of distance on each leg of a route,
// appended to dst[:0]. It falls as the load is delivered.
func (t *Tariff) Burns(dst []float64, nodes []network.Node) []float64 {
	dst = append(dst[:0], make([]float64, len(nodes)-1)...)
	weight := 0.0
	for i := len(dst) - 1; i >= 0; i-- {
		weight += t.Net.Weight(nodes[i+1])
		dst[i] = t.Kind.Burn(weight)
	}
	return dst
}
