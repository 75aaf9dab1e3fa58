package stops

import (
	"context"
	"math"

	"github.com/vrpfss/vrpfss/internal/label/fuel"
	"github.com/vrpfss/vrpfss/internal/network"
)

// Chart is what one kind of vehicle needs to know about the stations. It is
// immutable.
type Chart struct {
	fuel.Tariff
	// Going is the price that a careful buyer expects to pay.
	Going float64
	// Spread is how far the lowest price lies below the median.
	Spread float64
	lowest float64
	// Idle is true if no stop can ever help the kind.
	Idle bool

	// outward holds the stations that chains reach from the start, and homeward
	// those from which chains reach the end.
	outward, homeward *network.Index
	// usable holds the stations that a route might visit, and notable those of
	// them that have no better neighbour.
	usable, notable *network.Index
	shortcuts       *shortcuts // nil if the kind takes none
}

// thin drops the stations that a cheaper one nearby makes pointless: there and
// back to it costs less than it saves on half a tank.
func (c *Chart) thin(ctx context.Context, byPrice []node) ([]node, error) {
	net, span := c.Net, c.span()
	perDistance := c.Rate(c.Going)
	radius := func(saving float64) float64 {
		if saving > 0 {
			return min(span/20, span/500+saving*c.Kind.Room/4/perDistance)
		}
		return span / 500
	}
	var notable []node
	kept := make([]bool, net.Len)
	for i, s := range byPrice {
		if i%256 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		beaten := c.usable.Any(s, radius(net.Price(s)-net.Price(byPrice[0])), func(rival node) bool {
			return kept[rival] && max(net.Distance(s, rival), net.Distance(rival, s)) <= radius(net.Price(s)-net.Price(rival))
		})
		if !beaten {
			notable, kept[s] = append(notable, s), true
		}
	}
	return notable, nil
}

// Around returns stations that are worth a stop near a node: those with no more
// than one cheaper station nearer.
func (c *Chart) Around(v network.Node) []network.Node {
	var around []node
	lowest, second := math.Inf(1), math.Inf(1)
	for i, s := range c.notable.Nearest(network.Outward, v, crowded/2) {
		if price := c.Net.Price(s); s != v && (price < second || i < 4) {
			around = append(around, s)
			lowest, second = min(lowest, price), min(second, max(lowest, price))
		}
	}
	return around
}

// span returns how far a full tank takes the empty vehicle.
func (c *Chart) span() float64 { return distanceOn(c.Kind.Room, c.Kind.Consumption) }

// Rate returns the cost of driving a unit of distance empty, on fuel at a price.
func (c *Chart) Rate(price float64) float64 {
	k := c.Kind
	return k.CostPerDistance + k.Consumption*price + k.CostPerTime*c.Net.Pace()
}

// Shortfall returns how much more fuel the kind would need to reach a customer
// and get away again, on the best chains of stations and with no other customer
// on the route. It is +Inf if no road leads there or away.
//
// Where the triangle inequality holds, a positive shortfall proves that the kind
// cannot serve the customer.
func (c *Chart) Shortfall(customer node) float64 {
	net, k := c.Net, c.Kind
	burnt := func(a, b node, weight float64) float64 {
		if d := net.Distance(a, b); !math.IsInf(d, 1) {
			return d * k.Burn(weight)
		}
		return math.Inf(1)
	}
	weight := net.Weight(customer)
	have := k.Initial - burnt(k.From, customer, weight)
	for _, s := range c.outward.Nearest(network.Inward, customer, 1) {
		have = max(have, k.Room-burnt(s, customer, weight))
	}
	need := k.Final + burnt(customer, k.To, 0)
	for _, s := range c.homeward.Nearest(network.Outward, customer, 1) {
		need = min(need, burnt(customer, s, 0))
	}
	return need - have
}
