package label

import (
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/vrpfss/vrpfss/internal/network"
)

// StationIndex is what the labellers of one solve share: a [Profile] for each kind
// of vehicle, made when first needed. It is safe for concurrent use.
type StationIndex struct {
	Net *network.Network

	mu        sync.Mutex
	byKind    []*Profile
	profiles  map[profileKey]*Profile
	regions   []*region
	all       *region
	shortcuts *shortcuts
	demand    float64 // of all customers, in the first dimension
}

// NewStationIndex returns an index with no profile yet.
func NewStationIndex(net *network.Network) *StationIndex {
	return &StationIndex{
		Net: net, byKind: make([]*Profile, len(net.Kinds)), profiles: make(map[profileKey]*Profile),
		demand: net.PathLoad(network.Range(net.FirstCustomer, net.FirstStation), 0).Peak,
	}
}

// Profile returns a kind's profile. The only error is the context's.
func (x *StationIndex) Profile(ctx context.Context, k *network.Kind) (*Profile, error) {
	x.mu.Lock()
	defer x.mu.Unlock()
	if p := x.byKind[k.Index]; p != nil {
		return p, nil
	}
	key, err := x.key(ctx, k)
	if err != nil {
		return nil, err
	}
	if x.profiles[key] == nil {
		p, err := x.newProfile(ctx, key)
		if err != nil {
			return nil, err
		}
		x.profiles[key] = p
	}
	x.byKind[k.Index] = x.profiles[key]
	return x.byKind[k.Index], nil
}

func (x *StationIndex) key(ctx context.Context, k *network.Kind) (key profileKey, err error) {
	if err := ctx.Err(); err != nil {
		return key, err
	}
	net := x.Net
	key = profileKey{
		room: k.Room, consumption: k.Consumption, heaviest: k.Burn(min(x.demand, k.Limit[0])),
		fuelValue: k.FuelValue, perDistance: k.CostPerDistance + k.CostPerTime*net.Pace(),
		timeMatters: k.Timed || k.CostPerTime > 0, takesShortcuts: takesShortcuts(net, k),
		idle: net.Stations() == 0 || (net.Metric && k.Burn(1) == 0 && k.Initial == k.Room),
	}
	first, hop := k.Initial, distanceOn(k.Room, k.Consumption)
	if first < 0 {
		first += k.Reserve
	}
	key.outward, err = x.region(ctx, network.Outward, k.From, distanceOn(first, k.Consumption), hop)
	key.homeward = key.outward // an open route may end anywhere
	if err == nil && k.To != network.Nowhere {
		key.homeward, err = x.region(ctx, network.Inward, k.To, distanceOn(k.Room-k.Final, k.Consumption), hop)
	}
	return key, err
}

// region is stations that no hop leads out of, in one direction.
type region struct {
	*network.Index
	outside []node
	dir     network.Direction
	hop     float64
	// nearestTo caches a station by site, for each direction. Zero is not known yet.
	nearestTo map[network.Direction][]atomic.Int32
}

func (x *StationIndex) newRegion(stations, outside []node, dir network.Direction, hop float64) *region {
	cache := func() []atomic.Int32 { return make([]atomic.Int32, x.Net.FirstStation) }
	return &region{x.Net.Index(stations), outside, dir, hop, map[network.Direction][]atomic.Int32{network.Outward: cache(), network.Inward: cache()}}
}

// nearest returns the region's station nearest to a site, or Nowhere.
func (r *region) nearest(dir network.Direction, site node) node {
	known := &r.nearestTo[dir][site]
	if known.Load() == 0 {
		found := append(r.Nearest(dir, site, 1), network.Nowhere)
		known.Store(int32(found[0]) + 1)
	}
	return node(known.Load() - 1)
}

// region returns the stations that chains join to a site. Each truck on the road is
// a kind of its own, so a region is used again for any site whose first hops all
// land in it. It may then hold more stations than chains reach.
func (x *StationIndex) region(ctx context.Context, dir network.Direction, origin node, first, hop float64) (*region, error) {
	net := x.Net
	entry := func(s node) bool { return s != network.Nowhere && net.Along(dir, origin, s) <= first }
	for _, r := range x.regions {
		alike := r.hop == hop && (r.dir == dir || net.Symmetric)
		if alike && (len(r.Nodes) == 0 || entry(r.nearest(dir, origin))) && !slices.ContainsFunc(r.outside, entry) {
			return r, nil
		}
	}
	t, err := reach(ctx, net, dir, origin, first, hop)
	if err != nil {
		return nil, err
	}
	x.regions = append(x.regions, x.newRegion(t.stations, t.outside, dir, hop))
	return x.regions[len(x.regions)-1], nil
}

// everywhere returns the region of all stations.
func (x *StationIndex) everywhere() *region {
	if x.all == nil {
		x.all = x.newRegion(network.Range(x.Net.FirstStation, x.Net.Len), nil, network.Outward, math.Inf(1))
	}
	return x.all
}
