package stops

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/vrpfss/vrpfss/internal/label/fuel"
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
	regions   []region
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
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		c, err := a.draw(ctx, k)
		if err != nil {
			return nil, err
		}
		a.charts[k.Index] = c
	}
	return a.charts[k.Index], nil
}

func (a *Atlas) draw(ctx context.Context, k *network.Kind) (c *Chart, err error) {
	net := a.Net
	c = &Chart{Tariff: fuel.NewTariff(net, k)}
	c.Idle = net.Stations() == 0 || (net.Metric && k.Burn(1) == 0 && k.Initial == k.Room)

	first := k.Initial
	if first < 0 {
		first += k.Reserve
	}
	if c.outward, err = a.region(ctx, network.Outward, k.From, distanceOn(first, k.Consumption), c.span()); err != nil {
		return nil, err
	}
	c.homeward = c.outward // an open route may end anywhere
	if k.To != network.Nowhere {
		if c.homeward, err = a.region(ctx, network.Inward, k.To, distanceOn(k.Room-k.Final, k.Consumption), c.span()); err != nil {
			return nil, err
		}
	}
	// Off the triangle inequality, a customer can be a stepping stone to more.
	if c.usable = c.outward; !net.Metric {
		c.usable = net.Index(network.Range(net.FirstStation, net.Len))
	}
	if takesShortcuts(net, k) {
		if a.shortcuts == nil {
			if a.shortcuts, err = findShortcuts(ctx, net); err != nil {
				return nil, err
			}
		}
		c.shortcuts = a.shortcuts
	}
	return c, a.appraise(ctx, c)
}

// region is stations that no hop leads out of, in one direction.
type region struct {
	*network.Index
	dir network.Direction
	hop float64
}

// region returns an index of the stations that chains join to a place. Each truck
// on the road is a kind of its own, so a region is used again for any place whose
// first hops all land in it. It may then hold more stations than chains reach.
func (a *Atlas) region(ctx context.Context, dir network.Direction, origin node, first, hop float64) (*network.Index, error) {
	net := a.Net
	entries := slices.DeleteFunc(network.Range(net.FirstStation, net.Len), func(s node) bool { return net.Along(dir, origin, s) > first })
	for _, r := range a.regions {
		outside := func(s node) bool { _, found := slices.BinarySearch(r.Nodes, s); return !found }
		if r.hop == hop && (r.dir == dir || net.Symmetric) && len(entries) > 0 && !slices.ContainsFunc(entries, outside) {
			return r.Index, nil
		}
	}
	r, err := spread(ctx, net, dir, origin, first, hop)
	if err != nil {
		return nil, err
	}
	slices.Sort(r.stations)
	a.regions = append(a.regions, region{net.Index(r.stations), dir, hop})
	return a.regions[len(a.regions)-1].Index, nil
}

// appraise sets a chart's going price, spread and notable stations.
func (a *Atlas) appraise(ctx context.Context, c *Chart) error {
	for _, twin := range a.charts {
		if twin != nil && twin.usable == c.usable && len(c.usable.Nodes) > 0 &&
			twin.Kind.Room == c.Kind.Room && twin.Rate(twin.Going) == c.Rate(twin.Going) && twin.span() == c.span() {
			c.Going, c.Spread, c.lowest, c.notable = twin.Going, twin.Spread, twin.lowest, twin.notable
			return ctx.Err()
		}
	}
	net, byPrice := a.Net, slices.Clone(c.usable.Nodes)
	slices.SortFunc(byPrice, func(a, b node) int { return cmp.Or(cmp.Compare(net.Price(a), net.Price(b)), cmp.Compare(a, b)) })
	c.Going, c.notable = c.Kind.FuelValue, c.usable
	if n := len(byPrice); n > 0 {
		c.lowest, c.Going = net.Price(byPrice[0]), net.Price(byPrice[n/10])
		c.Spread = net.Price(byPrice[n/2]) - c.lowest
	}
	if len(byPrice) <= crowded {
		return nil
	}
	notable, err := c.thin(ctx, byPrice)
	c.notable = net.Index(notable)
	return err
}
