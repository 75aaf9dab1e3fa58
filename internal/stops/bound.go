package stops

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label/fuel"
)

// The bounds in this file rest on one fact. If no fuel on a stretch of road has
// a premium below p, then a label's net cost at p rises along that stretch by
// at least the cost of driving it on fuel at p, plus the cost of its stops.

// yardstick gives, for each level at the end of a leg, a cost that a label has
// to beat if it is to matter.
type yardstick []segment

// segment is a yardstick's straight line from one level up to another.
type segment struct {
	low, high         float64
	lowCost, highCost float64
}

// net returns the net cost, at a premium, that beats the yardstick at no level
// up to most.
func (y yardstick) net(premium, most float64) float64 {
	net := math.Inf(-1)
	for _, s := range y {
		if s.low > most+slack {
			continue
		}
		low, high := s.lowCost-premium*s.low, s.highCost-premium*s.high
		if high > low && s.high > most+slack {
			high = low + (high-low)*(most+slack-s.low)/(s.high-s.low)
		}
		net = max(net, low, high)
	}
	return net
}

// envelope returns a yardstick that lies nowhere below the cheapest label.
func envelope(labels []*label) yardstick {
	if len(labels) == 0 {
		return nil
	}
	levels := []float64{0}
	for _, l := range labels {
		levels = append(levels, max(l.Fuel, 0), max(l.Top(), 0))
	}
	slices.Sort(levels)
	if levels = slices.Compact(levels); len(levels) == 1 {
		levels = append(levels, 0)
	}
	var y yardstick
	for i, high := range levels[1:] {
		// No label bends in between, so any one that reaches this high will do.
		s := segment{levels[i], high, math.Inf(1), math.Inf(1)}
		for _, l := range labels {
			if low, top := l.At(s.low)-tie, l.At(high)-tie; max(l.Top(), 0) >= high && low+top < s.lowCost+s.highCost {
				s.lowCost, s.highCost = low, top
			}
		}
		y = append(y, s)
	}
	return y
}

// remainder returns the yardstick that a ceiling on the route's cost sets, given
// the labels that come the other way.
func remainder(ceiling float64, opposite []*label, room float64) yardstick {
	y := make(yardstick, len(opposite))
	for i, l := range opposite {
		left := ceiling + 10*tie - l.wages
		y[i] = segment{room - l.Top(), room - l.Fuel, left - l.At(l.Top()), left - l.Cost}
	}
	return y
}

// bargain is a station that is cheaper than any with a shorter way through it.
type bargain struct {
	through, premium float64
	net              float64 // the yardstick's, at the premium
}

// bounds rules out what cannot beat a yardstick on a leg.
type bounds struct {
	*crossing
	yardstick yardstick
	bargains  []bargain // by rising distance, and so by falling premium
	perStop   float64   // the least that a stop costs
}

func (c *crossing) newBounds(stations []candidate, y yardstick) *bounds {
	b := &bounds{crossing: c, yardstick: y, perStop: math.Inf(1)}
	for i := range stations {
		b.perStop = min(b.perStop, c.tariff.PerStop(stations[i].station))
		next := bargain{through: stations[i].in + stations[i].out, premium: stations[i].premium}
		at := len(b.bargains)
		for at > 0 && b.bargains[at-1].through > next.through {
			at--
		}
		if next.through < never && (at == 0 || b.bargains[at-1].premium > next.premium) {
			beaten := at
			for beaten < len(b.bargains) && b.bargains[beaten].premium >= next.premium {
				beaten++
			}
			b.bargains = slices.Replace(b.bargains, at, beaten, next)
		}
	}
	if len(b.bargains) > 0 {
		b.dropUnbeatable(b.bargains[0].through)
	}
	for i := range b.bargains {
		b.bargains[i].net = b.yardstick.net(b.bargains[i].premium, never)
	}
	return b
}

// dropUnbeatable takes out of the yardstick the segments that are no dearer than
// the shortest way by a station would be on free fuel. They would loosen the
// bounds, which credit a label for fuel that these levels have no use for.
func (b *bounds) dropUnbeatable(shortest float64) {
	least := math.Inf(1)
	for _, l := range b.departed {
		least = min(least, l.Cost+b.onward(shortest, 0, l.Top()))
	}
	b.yardstick = slices.DeleteFunc(b.yardstick, func(s segment) bool { return max(s.lowCost, s.highCost) <= least })
}

// onward returns the least that a distance adds to a net cost, with one stop or
// more, on fuel at a premium, starting with no more than a level.
func (b *bounds) onward(distance, premium, level float64) float64 {
	stops := 1.0
	if short := distance*b.burn - level - b.allowance; short > 0 && b.Kind.Room > 0 {
		stops = max(stops, math.Ceil(short/b.Kind.Room-1e-6))
	}
	return distance*b.perDistance(premium) + stops*b.perStop
}

// narrow returns the stations through which a label might beat the yardstick,
// each with its worth.
func (b *bounds) narrow(all []candidate) []candidate {
	// A chain that is as long as the way through one bargain, but not the next,
	// pays that bargain's premium or more. This bounds the length of any chain.
	longest, level := -1.0, highest(b.departed)
	for _, k := range b.bargains {
		net := math.Inf(1)
		for _, l := range b.departed {
			net = min(net, l.Net(k.premium))
		}
		if spare := k.net - net - b.onward(k.through, k.premium, level); spare > 0 {
			longest = max(longest, k.through+spare/b.perDistance(k.premium))
		}
	}
	longest = min(longest, b.farthest, never)

	var kept []candidate
	for _, t := range all {
		if t.in+t.out > longest+slack {
			continue
		}
		// From here a label drives to the end, or stops again at no lower a
		// premium, or at a lower one that is at least as far off as a bargain.
		room := b.Kind.Room
		t.again = b.yardstick.net(t.premium, never) - b.onward(t.out, t.premium, room)
		t.worth = max(t.again, b.yardstick.net(t.premium, room+b.allowance-t.out*b.burn)-t.out*b.perDistance(t.premium))
		for _, k := range b.bargains {
			if k.premium < t.premium {
				t.worth = max(t.worth, k.net-b.onward(max(t.out, k.through-t.in), k.premium, room))
			}
		}
		t.worth -= b.drivingTime(&t)
		kept = append(kept, t)
	}
	return kept
}

// drivingTime returns the least cost of the time from a station to the end of
// the leg, where the cost of distance does not include it.
func (b *bounds) drivingTime(t *candidate) float64 {
	if b.Net.Pace() > 0 {
		return 0
	}
	return b.tariff.PerTime * t.onward
}

// goesOn reports whether a label that leaves a station might beat the yardstick
// after stopping again.
func (b *bounds) goesOn(l fuel.Label, t *candidate) bool {
	l.Cost += b.drivingTime(t)
	if l.Net(t.premium) < t.again {
		return true
	}
	// Where a station is no shortcut, stopping here before a cheaper one makes
	// sense only if that one is beyond the fuel in hand.
	least := t.out
	if b.Net.Metric && b.burn > 0 && !b.excused {
		least = max(least, l.Fuel/b.burn)
	}
	return slices.ContainsFunc(b.bargains, func(k bargain) bool {
		return k.premium < t.premium && l.Net(k.premium)+b.onward(max(least, k.through-t.in), k.premium, l.Top()) < k.net
	})
}
