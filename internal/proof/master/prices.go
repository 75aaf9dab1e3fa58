package master

import (
	"math"

	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/proof/pricing"
)

// Prices is a vector of duals, as pricing sees it.
type Prices struct {
	*pricing.Duals
	// Cutoffs is, by kind, the value below which a route has a negative reduced
	// cost: the dual of the fleet's row.
	Cutoffs []float64

	net      *network.Network
	constant float64
}

// Prices spreads duals over arcs and cuts. They need not be optimal, but must
// have the signs that their rows call for.
func (m *Master) Prices(duals []float64) Prices {
	n := m.net.Customers()
	p := Prices{Duals: pricing.NewDuals(duals[:n]), Cutoffs: duals[n:m.firstConstraint()], net: m.net}
	p.Free = m.free
	for _, y := range duals[:n] {
		p.constant += y
	}
	for i, c := range m.Constraints {
		if y := duals[m.firstConstraint()+i]; y != 0 {
			c.charge(p.Duals, y)
			p.constant += y * c.Limit
		}
	}
	return p
}

// Bound returns the Lagrangian bound on every plan that keeps the constraints,
// given a bound on the value of each kind's routes. It holds however far the
// duals are from optimal, and owes nothing to the penalty.
func (p Prices) Bound(least []float64) float64 {
	bound := p.constant
	for kind, value := range least {
		bound += Fleet(p.net, kind) * min(0, value)
	}
	return bound
}

// Penalty returns a cost of breaking a row that is above what a route is likely
// to cost: that of driving out and back to every customer on the dearest fuel.
func Penalty(net *network.Network) float64 {
	dearest, distance, duration, most := 0.0, 0.0, 0.0, 0.0
	for s := net.FirstStation; s < net.Len; s++ {
		dearest = max(dearest, net.Price(s))
	}
	for c, home := net.FirstCustomer, net.Kinds[0].From; c < net.FirstStation; c++ {
		if out, back := net.Road(home, c), net.Road(c, home); out.Exists() && back.Exists() {
			distance, duration = distance+out.Distance+back.Distance, duration+out.Duration+net.Service(c)+back.Duration
		}
	}
	for _, k := range net.Kinds {
		rate := k.CostPerDistance + k.Consumption*max(dearest, k.FuelValue)
		most = max(most, k.FixedCost+k.StopCost*float64(net.Customers())+rate*distance+k.CostPerTime*duration+k.FuelValue*(k.Room-k.Initial))
	}
	return 1 + math.Ceil(most)
}
