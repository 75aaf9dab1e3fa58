package label

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label/fuel"
	"github.com/vrpfss/vrpfss/internal/network"
)

// The bounds in this file rest on one fact. If no fuel on a stretch of road has a
// premium below p, then a label's net cost at p rises along that stretch by at
// least the cost of driving it on fuel at p, plus the cost of its stops.

// bounds rules out what cannot beat an envelope on a leg.
type bounds struct {
	ext      *extension
	toBeat   envelope
	frontier []offer // by rising distance, and so by falling premium
	perStop  float64 // the least that a stop costs
	length   float64 // the most that a chain can have
}

// offer is a station that is cheaper than any with a shorter way through it.
type offer struct {
	through, premium float64
	net              float64 // the envelope's, at the premium
}

// narrow returns the stations through which a label might beat an envelope, and
// sets the extension's bounds.
//
// Its closures begin as loose lower bounds, which hold but rule out little. It grows
// them until they are exact for the stations that are left.
func (e *extension) narrow(toBeat envelope) []vertex {
	const growth = 1.4
	var stations []node
	toBeat = toBeat.less(e.perTime * e.visits[e.leg+1].Duration)
	inRadius := e.road(e.from, e.to).Distance + distanceOn(e.kind.Room, e.burn)/30
	for outRadius, loose := inRadius, true; loose; {
		in, out := e.closure(e.from, e.dir, network.ByDistance, inRadius), e.closure(e.to, !e.dir, network.ByDistance, outRadius)
		if e.err != nil {
			return nil
		}
		e.bounds = e.newBounds(in, out, toBeat)
		stations, loose = stations[:0], false
		first := e.net.FirstStation
		for _, station := range e.net.Sellers {
			s := int(station - first)
			a, b := in.Bound(s), out.Bound(s)
			if a+b > e.bounds.length {
				continue
			}
			stations = append(stations, station)
			if a == in.Radius() {
				inRadius, loose = growth*a+slack, true
			}
			if b == out.Radius() {
				outRadius, loose = growth*b+slack, true
			}
		}
	}
	vertices := e.vertices(stations)
	for i := range vertices {
		e.bounds.appraise(&vertices[i])
	}
	e.cover = e.newCover(e.bounds.toBeat, vertices, e.bounds.length)
	return vertices
}

func (e *extension) newBounds(in, out *network.Closure, toBeat envelope) *bounds {
	b := &bounds{ext: e, toBeat: toBeat, perStop: e.perStop(e.net.Quickest)}
	first := e.net.FirstStation
	for _, station := range e.net.CheapestFirst() { // in which order the first offer beats nearly all
		s := int(station - first)
		next, at := offer{through: in.Bound(s) + out.Bound(s), premium: e.tariff.Premium(station) + e.surcharge(station)}, 0
		for at < len(b.frontier) && b.frontier[at].through <= next.through && b.frontier[at].premium > next.premium {
			at++
		}
		if next.through < huge && (at == len(b.frontier) || b.frontier[at].through > next.through) {
			beaten := at
			for beaten < len(b.frontier) && b.frontier[beaten].premium >= next.premium {
				beaten++
			}
			b.frontier = slices.Replace(b.frontier, at, beaten, next)
		}
	}
	if len(b.frontier) > 0 {
		b.dropUnbeatable(b.frontier[0].through)
	}
	for i := range b.frontier {
		b.frontier[i].net = b.toBeat.net(b.frontier[i].premium, huge)
	}
	b.length = b.longest() + slack
	return b
}

// dropUnbeatable takes out of the envelope the pieces that are no dearer than the
// shortest way by a station would be on free fuel. They would loosen the bounds,
// which credit a label for fuel that these levels have no use for.
func (b *bounds) dropUnbeatable(shortest float64) {
	least := math.Inf(1)
	for _, l := range b.ext.departed {
		least = min(least, l.Cost+b.onward(shortest, 0, l.Top()))
	}
	b.toBeat = slices.DeleteFunc(slices.Clone(b.toBeat), func(p piece) bool { return max(p.lowCost, p.highCost) <= least })
}

// onward returns the least that a distance adds to a net cost, with one stop or
// more, on fuel at a premium, starting with no more than a level.
func (b *bounds) onward(distance, premium, level float64) float64 {
	e, stops := b.ext, 1.0
	if short := distance*e.burn - level - e.allowance; short > 0 && e.kind.Room > 0 {
		stops = max(stops, math.Ceil(short/e.kind.Room-1e-6))
	}
	return distance*e.rate(premium) + stops*b.perStop
}

// longest bounds the length of any chain that beats the envelope. One that is as
// long as the way through an offer, but not the next, pays that premium or more.
func (b *bounds) longest() float64 {
	e, longest := b.ext, -1.0
	for _, o := range b.frontier {
		net := math.Inf(1)
		for _, l := range e.departed {
			net = min(net, l.Net(o.premium))
		}
		if spare := o.net - net - b.onward(o.through, o.premium, highest(e.departed)); spare > 0 {
			longest = max(longest, o.through+spare/e.rate(o.premium))
		}
	}
	return min(longest, e.farthest, huge)
}

// appraise sets a vertex's worth. From there a label drives to the end, or stops
// again at no lower a premium, or at a lower one that is as far off as an offer.
func (b *bounds) appraise(v *vertex) {
	e, room := b.ext, b.ext.kind.Room
	least := 0.0
	if !e.passing && !e.belowReserve { // fuel that is no cheaper is of use only for the levels that a full tank here falls short of
		least = room - v.out*e.burn - slack
	}
	v.again = b.toBeat.netFrom(v.premium, least) - b.onward(v.out, v.premium, room)
	v.worth = max(v.again, b.toBeat.net(v.premium, room+e.allowance-v.out*e.burn)-v.out*e.rate(v.premium))
	for _, o := range b.frontier {
		if o.premium < v.premium {
			v.worth = max(v.worth, o.net-b.onward(max(v.out, o.through-v.in), o.premium, room))
		}
	}
	v.worth -= e.drivingTime(v)
}

// drivingTime returns the least cost of the time from a station to the end of the
// leg, where the cost of distance does not include it.
func (e *extension) drivingTime(v *vertex) float64 {
	if e.net.Pace() > 0 {
		return 0
	}
	return e.perTime * v.onward
}

// goesOn reports whether a label that leaves a station might beat the envelope
// after stopping again.
func (b *bounds) goesOn(l fuel.Label, v *vertex) bool {
	if b == nil {
		return true
	}
	l.Cost += b.ext.drivingTime(v)
	if l.Net(v.premium) < v.again {
		return true
	}
	// Where a station is no shortcut, stopping here before a cheaper one makes sense
	// only if that one is beyond the fuel in hand.
	e, least := b.ext, v.out
	if e.net.Metric && e.burn > 0 && !e.belowReserve {
		least = max(least, l.Fuel/e.burn)
	}
	return slices.ContainsFunc(b.frontier, func(o offer) bool {
		return o.premium < v.premium && l.Net(o.premium)+b.onward(max(least, o.through-v.in), o.premium, l.Top()) < o.net
	})
}
