package label

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/vrpfss/vrpfss/internal/network"
)

// StationIndex is what the labellers of one solve share: a [Profile] for each kind
// of vehicle, made when first needed. It is safe for concurrent use.
type StationIndex struct {
	Net *network.Network

	sellers map[*network.Market]func() *stationSet

	mu        sync.Mutex
	byKind    []*Profile
	profiles  map[profileKey]*Profile
	regions   []region
	shortcuts map[*network.Market]*shortcuts
	arcs      map[way][]atomic.Pointer[network.Arcs]
	arcsHeld  atomic.Int64
	goods     float64 // of all customers, in the first dimension
}

// NewStationIndex returns an index with no profile yet.
func NewStationIndex(net *network.Network) *StationIndex {
	x := &StationIndex{
		Net: net, byKind: make([]*Profile, len(net.Kinds)), profiles: make(map[profileKey]*Profile),
		arcs:  make(map[way][]atomic.Pointer[network.Arcs]),
		goods: net.Goods(0), sellers: make(map[*network.Market]func() *stationSet), shortcuts: make(map[*network.Market]*shortcuts),
	}
	for _, k := range net.Kinds {
		if market := k.Roads.Market; x.sellers[market] == nil {
			x.sellers[market] = sync.OnceValue(func() *stationSet { return x.newSet(slices.Clone(market.Sellers)) })
		}
	}
	return x
}

// everywhere returns all the stations that sell a kind its fuel, given its roads.
func (x *StationIndex) everywhere(roads *network.Network) *stationSet {
	return x.sellers[roads.Market]()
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
	net := k.Roads
	key = profileKey{
		net: net, room: k.Room, consumption: k.Consumption, heaviest: k.Burn(min(x.goods, k.Limit[0])),
		fuelValue: k.FuelValue, perDistance: k.CostPerDistance + k.CostPerTime*net.Pace(),
		timeMatters: k.Timed || k.CostPerTime > 0, takesShortcuts: takesShortcuts(net, k),
		fills: k.Fills,
		idle:  net.Stations() == 0 || (net.Metric && k.Burn(1) == 0 && k.Initial == k.Room),
	}
	if k.Fills {
		key.wage = k.CostPerTime
	}
	first, hop := k.Initial, distanceOn(k.Room, k.Consumption)
	if first < 0 {
		first += k.Reserve
	}
	key.outward, err = x.region(ctx, net, network.Outward, k.From, distanceOn(first, k.Consumption), hop)
	key.homeward = key.outward // an open route may end anywhere
	if err == nil && k.To != network.Nowhere {
		key.homeward, err = x.region(ctx, net, network.Inward, k.To, distanceOn(k.Room-k.Final, k.Consumption), hop)
	}
	return key, err
}

// stationSet is an index of some stations, which remembers the nearest to each site.
type stationSet struct {
	*network.Index
	outward, inward []atomic.Int32 // by site: the station plus one, or zero until it is known
}

func (x *StationIndex) newSet(stations []node) *stationSet {
	sites := x.Net.FirstStation
	return &stationSet{x.Net.Index(stations), make([]atomic.Int32, sites), make([]atomic.Int32, sites)}
}

// nearest returns the station nearest to a site, or Nowhere.
func (r *stationSet) nearest(dir network.Direction, site node) node {
	known := &r.outward[site]
	if dir == network.Inward {
		known = &r.inward[site]
	}
	if known.Load() == 0 {
		found := append(r.Nearest(dir, site, 1), network.Nowhere)
		known.Store(int32(found[0]) + 1)
	}
	return node(known.Load() - 1)
}

// region is stations that no hop leads out of, in one direction.
type region struct {
	*stationSet
	market  *network.Market
	outside []node
	dir     network.Direction
	hop     float64
}

// region returns the stations that chains join to a site. Each truck on the road is
// a kind of its own, so a region is used again for any site whose first hops all
// land in it. It may then hold more stations than chains reach.
func (x *StationIndex) region(ctx context.Context, net *network.Network, dir network.Direction, origin node, first, hop float64) (*stationSet, error) {
	entry := func(s node) bool { return s != network.Nowhere && net.Along(dir, origin, s) <= first }
	for _, r := range x.regions {
		alike := r.hop == hop && r.market == net.Market && (r.dir == dir || net.Symmetric)
		if alike && (len(r.Nodes) == 0 || entry(r.nearest(dir, origin))) && !slices.ContainsFunc(r.outside, entry) {
			return r.stationSet, nil
		}
	}
	t, err := reach(ctx, net, dir, origin, first, hop)
	if err != nil {
		return nil, err
	}
	r := region{market: net.Market, outside: t.outside, dir: dir, hop: hop}
	if len(t.outside) == 0 {
		r.stationSet = x.everywhere(net)
	} else {
		r.stationSet = x.newSet(t.stations)
	}
	x.regions = append(x.regions, r)
	return r.stationSet, nil
}
