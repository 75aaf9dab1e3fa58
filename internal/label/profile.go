package label

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// Crowded is the number of stations above which rules of thumb thin them out.
const Crowded = 300

// profileKey is all that the choice of candidate stations depends on. Kinds that
// differ only in other things, such as their start, their fuel on leaving or the
// hours of their shift, share a profile and its corridors.
type profileKey struct {
	net             *network.Network // the kinds' roads
	room, fuelValue float64
	// consumption and heaviest are the rates of burn when empty and when full.
	consumption, heaviest float64
	// perDistance is the cost of a unit of distance, fuel aside.
	perDistance                       float64
	timeMatters, takesShortcuts, idle bool
	// fills is true if the time to fill matters, and wage is then the cost of a unit of it.
	fills bool
	wage  float64
	// outward holds the stations that chains reach from the start, and homeward those
	// from which chains reach the end.
	outward, homeward *stationSet
}

// Profile is what some kinds of vehicle need to know about the stations. It is
// safe for concurrent use.
type Profile struct {
	// ReferencePrice is what a careful buyer expects to pay, with the time that filling takes.
	ReferencePrice float64
	// Spread is how far the lowest price lies below the median.
	Spread float64

	profileKey
	id     uint64
	lowest float64
	// usable holds the stations that a route might visit, and notable those of them
	// that have no better neighbour.
	usable    *stationSet
	notable   *network.Index
	stale     int        // the prices that have changed since those were chosen
	shortcuts *shortcuts // nil if the kinds take none
}

func (x *StationIndex) newProfile(ctx context.Context, key profileKey) (_ *Profile, err error) {
	net := key.net
	p := &Profile{profileKey: key, id: uint64(len(x.profiles)), usable: key.outward, ReferencePrice: key.fuelValue}
	if !net.Metric { // a customer can be a stepping stone to more stations
		p.usable = x.everywhere(net)
	}
	if key.takesShortcuts {
		if x.shortcuts[net.Market] == nil {
			x.shortcuts[net.Market], err = findShortcuts(ctx, net)
		}
		if err != nil {
			return nil, err
		}
		p.shortcuts = x.shortcuts[net.Market]
	}
	for _, twin := range x.profiles {
		if p.thinsLike(twin) {
			p.ReferencePrice, p.Spread, p.lowest, p.notable, p.stale = twin.ReferencePrice, twin.Spread, twin.lowest, twin.notable, twin.stale
			return p, nil
		}
	}

	byPrice := slices.Clone(net.CheapestFirst())
	if len(p.usable.Nodes) < len(byPrice) {
		byPrice = net.ByPrice(p.usable.Nodes)
	}
	if p.fills {
		slices.SortStableFunc(byPrice, func(a, b node) int {
			return cmp.Or(cmp.Compare(p.price(a), p.price(b)), cmp.Compare(net.Curve(a).Quickest(), net.Curve(b).Quickest()))
		})
	}
	if n := len(byPrice); n > 0 {
		p.lowest, p.ReferencePrice = p.price(byPrice[0]), p.price(byPrice[n/10])
		p.Spread = p.price(byPrice[n/2]) - p.lowest
	}
	p.notable = p.usable.Index
	if len(byPrice) > Crowded {
		p.notable, err = p.thin(ctx, byPrice)
	}
	return p, err
}

// thinsLike reports whether another profile has this one's notable stations.
func (p *Profile) thinsLike(other *Profile) bool {
	return p.usable == other.usable && len(p.usable.Nodes) > 0 &&
		p.room == other.room && p.consumption == other.consumption && p.perDistance == other.perDistance &&
		p.fills == other.fills && (!p.fills || (p.net == other.net && p.wage == other.wage))
}

// price returns a station's price, with the cost of the least time that a unit takes to fill.
func (p *Profile) price(station node) float64 {
	return p.net.Price(station) + p.wage*p.net.Curve(station).Quickest()
}

// fillsAsWell reports whether the time to fill is no reason to prefer a station to a rival.
func (p *Profile) fillsAsWell(rival, station node) bool {
	return !p.fills || p.net.FillsAsWell(rival, station)
}

// thin drops the stations that a cheaper one nearby makes pointless: there and
// back to it costs less than it saves on half a tank, and it is as quick and open as long.
func (p *Profile) thin(ctx context.Context, byPrice []node) (*network.Index, error) {
	net, span, rate := p.net, p.span(), p.Rate(p.ReferencePrice)
	radius := func(saving float64) float64 {
		if saving > 0 {
			return min(span/20, span/500+saving*p.room/4/rate)
		}
		return span / 500
	}
	prices := make([]float64, net.Len)
	for _, s := range byPrice {
		prices[s] = p.price(s)
	}
	// The index lags behind the list, and is rebuilt once the rest is slow to scan.
	var notable []node
	index := net.Index(nil)
	for i, s := range byPrice {
		if i%256 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		beats := func(rival node) bool {
			within := radius(prices[s] - prices[rival])
			return net.Distance(s, rival) <= within && net.Distance(rival, s) <= within && net.Opening(rival).Covers(net.Opening(s)) && p.fillsAsWell(rival, s)
		}
		recent := notable[len(index.Nodes):]
		if index.Any(s, radius(prices[s]-p.lowest), beats) || slices.ContainsFunc(recent, beats) {
			continue
		}
		notable = append(notable, s)
		if len(recent)*len(recent) > 16*len(notable) {
			index = net.Index(notable)
		}
	}
	return net.Index(notable), nil
}

// Idle reports whether no stop can ever help.
func (p *Profile) Idle() bool { return p.idle }

// thinned reports whether some usable stations are not notable.
func (p *Profile) thinned() bool { return p.notable != p.usable.Index }

// span returns how far a full tank takes the empty vehicle.
func (p *Profile) span() float64 { return distanceOn(p.room, p.consumption) }

// Rate returns the cost of driving a unit of distance empty, on fuel at a price.
func (p *Profile) Rate(price float64) float64 { return p.perDistance + p.consumption*price }

// Around returns stations that are worth a stop near a node: those with no more
// than one cheaper station nearer.
func (p *Profile) Around(v network.Node) []network.Node {
	around := []node{}
	lowest, second := math.Inf(1), math.Inf(1)
	for i, s := range p.notable.Nearest(network.Outward, v, Crowded/2) {
		if price := p.net.Price(s); s != v && (price < second || i < 4) {
			around = append(around, s)
			lowest, second = min(lowest, price), min(second, max(lowest, price))
		}
	}
	return around
}

// Shortfall returns how much more fuel one of the profile's kinds would need to
// reach a customer and get away again, on the best chains of stations and with no
// other customer on the route. It is +Inf if no road leads there or away.
//
// Where the triangle inequality holds, a positive shortfall proves that the kind
// cannot serve the customer.
func (p *Profile) Shortfall(k *network.Kind, customer network.Node) float64 {
	burnt := func(a, b node, weight float64) float64 {
		if d := p.net.Distance(a, b); !math.IsInf(d, 1) {
			return d * k.Burn(weight)
		}
		return math.Inf(1)
	}
	weight := p.net.Demand(customer)[0]
	if k.Reloads != nil { // it may be loaded just before
		weight = 0
	}
	have, need := k.Initial-burnt(k.From, customer, weight), k.Final+burnt(customer, k.To, 0)
	if s := p.outward.nearest(network.Inward, customer); s != network.Nowhere {
		have = max(have, k.Room-burnt(s, customer, weight))
	}
	if s := p.homeward.nearest(network.Outward, customer); s != network.Nowhere {
		need = min(need, burnt(customer, s, 0))
	}
	return need - have
}
