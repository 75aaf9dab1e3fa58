package label

import (
	"maps"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// maxStale is the share of the stations whose prices may change before they are thinned anew.
const maxStale = 0.02

// WithPrices returns the index for a network that differs from x's only in the prices of some stations.
// It shares all that does not depend on those.
func (x *StationIndex) WithPrices(net *network.Network, changed []network.Node) *StationIndex {
	x.mu.Lock()
	defer x.mu.Unlock()
	y := NewStationIndex(net)
	roads, markets := map[*network.Network]*network.Network{x.Net: net}, make(map[*network.Market]*network.Market)
	for i, old := range x.Net.Kinds {
		k := &net.Kinds[i]
		roads[old.Roads], markets[old.Roads.Market] = k.Roads, k.Roads.Market
		y.sellers[k.Roads.Market], y.shortcuts[k.Roads.Market] = x.sellers[old.Roads.Market], x.shortcuts[old.Roads.Market]
	}
	for _, r := range x.regions {
		r.market = markets[r.market]
		y.regions = append(y.regions, r)
	}
	for w, held := range x.arcs {
		w.roads = roads[w.roads]
		y.arcs[w] = held
	}
	y.arcsHeld.Store(x.arcsHeld.Load())
	for _, old := range slices.SortedFunc(maps.Values(x.profiles), func(a, b *Profile) int { return int(a.id) - int(b.id) }) {
		if p := old.withPrices(roads[old.net], changed); p != nil {
			p.id, y.profiles[p.profileKey] = uint64(len(y.profiles)), p
		}
	}
	return y
}

// withPrices returns the profile with the changed stations among its notable ones, or nil if it has to be made
// anew. Those only steer the search for a proof, so a few that are out of date cost time and nothing else.
func (p *Profile) withPrices(roads *network.Network, changed []node) *Profile {
	q := *p
	if q.stale += len(changed); !p.thinned() || float64(q.stale) > maxStale*float64(len(p.usable.Nodes)) {
		return nil
	}
	q.net = roads
	notable := slices.Clone(p.notable.Nodes)
	for _, s := range changed {
		if roads.Sells(s) && !slices.Contains(notable, s) {
			notable = append(notable, s)
		}
		q.lowest = min(q.lowest, q.price(s))
	}
	q.notable = roads.Index(notable)
	return &q
}
