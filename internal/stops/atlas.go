package stops

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"github.com/vrpfss/vrpfss/internal/fuel"
	"github.com/vrpfss/vrpfss/internal/network"
)

// crowded is the number of stations above which rules of thumb thin them out.
const crowded = 300

// Atlas holds a [Chart] for each kind of vehicle, drawn when first needed. It is
// safe for concurrent use.
type Atlas struct {
	Net *network.Network

	mu        sync.Mutex
	charts    []*Chart
	shortcuts *shortcuts
}

// NewAtlas returns an atlas with nothing drawn yet.
func NewAtlas(net *network.Network) *Atlas {
	return &Atlas{Net: net, charts: make([]*Chart, len(net.Kinds))}
}

// Chart returns a kind's chart. The only error is the context's.
func (a *Atlas) Chart(ctx context.Context, k *network.Kind) (*Chart, error) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.charts[k.Index] == nil {
		c, err := draw(ctx, a.Net, k)
		if err != nil {
			return nil, err
		}
		if takesShortcuts(a.Net, k) {
			if a.shortcuts == nil {
				if a.shortcuts, err = findShortcuts(ctx, a.Net); err != nil {
					return nil, err
				}
			}
			c.shortcuts = a.shortcuts
		}
		a.charts[k.Index] = c
	}
	return a.charts[k.Index], nil
}

// Chart is what one kind of vehicle needs to know about the stations. It is
// immutable.
type Chart struct {
	fuel.Tariff
	// Going is the price that a careful buyer expects to pay.
	Going float64
	// Spread is how far the lowest price lies below the median.
	Spread float64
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

func draw(ctx context.Context, net *network.Network, k *network.Kind) (*Chart, error) {
	c := &Chart{Tariff: fuel.NewTariff(net, k), Going: k.FuelValue}
	c.Idle = net.Stations() == 0 || (net.Metric && k.Burn(1) == 0 && k.Initial == k.Room)

	first := k.Initial
	if first < 0 {
		first += k.Reserve
	}
	hop := distanceOn(k.Room, k.Consumption)
	out, err := spread(ctx, net, network.Outward, k.From, distanceOn(first, k.Consumption), hop)
	if err != nil {
		return nil, err
	}
	home := out // an open route may end anywhere
	if k.To != network.Nowhere {
		if home, err = spread(ctx, net, network.Inward, k.To, distanceOn(k.Room-k.Final, k.Consumption), hop); err != nil {
			return nil, err
		}
	}
	slices.Sort(out.stations)
	slices.Sort(home.stations)
	c.outward = net.Index(out.stations)
	if c.homeward = c.outward; !slices.Equal(out.stations, home.stations) {
		c.homeward = net.Index(home.stations)
	}
	// Off the triangle inequality, a customer can be a stepping stone to more.
	if c.usable = c.outward; !net.Metric {
		c.usable = net.Index(network.Range(net.FirstStation, net.Len))
	}

	byPrice := slices.Clone(c.usable.Nodes)
	slices.SortFunc(byPrice, func(a, b node) int { return cmp.Or(cmp.Compare(net.Price(a), net.Price(b)), cmp.Compare(a, b)) })
	if n := len(byPrice); n > 0 {
		c.Going = net.Price(byPrice[n/10])
		c.Spread = net.Price(byPrice[n/2]) - net.Price(byPrice[0])
	}
	if c.notable = c.usable; len(byPrice) > crowded {
		notable, err := c.thin(ctx, byPrice)
		if err != nil {
			return nil, err
		}
		c.notable = net.Index(notable)
	}
	return c, nil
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
