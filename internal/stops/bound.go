package stops

import (
	"cmp"
	"math"
	"slices"
)

// The bounds in this file rest on one fact. If no fuel on a stretch of road has
// a premium below p, then a label's net cost at p rises along that stretch by
// at least the cost of driving it on fuel at p, plus the cost of its stops.

// yardstick is the corners of a function that gives, for each level at the end
// of a leg, the cost that a label has to beat.
type yardstick []corner

type corner struct {
	level, cost float64
}

// net returns the net cost, at a premium, that beats the yardstick nowhere.
func (y yardstick) net(premium float64) float64 {
	net := math.Inf(-1)
	for _, c := range y {
		if x := c.cost - premium*c.level; x > net {
			net = x
		}
	}
	return net
}

// envelope returns a yardstick that lies nowhere below the cheapest label.
func envelope(labels []*label) yardstick {
	byTop := slices.SortedFunc(slices.Values(labels), func(a, b *label) int { return cmp.Compare(a.Top(), b.Top()) })
	var y yardstick
	level := 0.0
	for _, l := range byTop {
		y = append(y, corner{level, l.At(level) - tie}, corner{l.Top(), l.At(l.Top()) - tie})
		level = l.Top()
	}
	return y
}

// fromCeiling returns the yardstick of a strict sweep: the ceiling, less what
// the rest of the route costs at least.
func (c *crossing) fromCeiling() yardstick {
	var y yardstick
	for _, l := range c.ahead[c.end] {
		for _, space := range [...]float64{l.Fuel, l.Top()} {
			y = append(y, corner{c.Kind.Room - space, c.ceiling + 10*tie - l.At(space)})
		}
	}
	return y
}

// bargain is a station that is cheaper than any with a shorter way through it.
type bargain struct {
	through, premium float64
	net              float64 // the yardstick's, at the premium
}

// bargains returns them by rising distance, and so by falling premium.
func bargains(stations []candidate, y yardstick) []bargain {
	var front []bargain
	for i := range stations {
		b := bargain{through: stations[i].in + stations[i].out, premium: stations[i].premium}
		at := len(front)
		for at > 0 && front[at-1].through > b.through {
			at--
		}
		if b.through < never && (at == 0 || front[at-1].premium > b.premium) {
			beaten := at
			for beaten < len(front) && front[beaten].premium >= b.premium {
				beaten++
			}
			front = slices.Replace(front, at, beaten, b)
		}
	}
	for i := range front {
		front[i].net = y.net(front[i].premium)
	}
	return front
}

// narrow returns the stations through which a label might beat the yardstick,
// each with its worth.
func (c *crossing) narrow(all []candidate, y yardstick) []candidate {
	front := bargains(all, y)
	stop := math.Inf(1)
	for i := range all {
		stop = min(stop, c.tariff.PerStop(all[i].station))
	}
	// stops returns the least cost of the stops needed to drive a distance.
	stops := func(distance, level, least float64) float64 {
		if short := distance*c.burn - level; short > 0 && c.Kind.Room > 0 {
			least = max(least, math.Ceil(short/c.Kind.Room-1e-6))
		}
		return least * stop
	}

	// A chain that is as long as the way through one bargain, but not the next,
	// pays that bargain's premium or more. This bounds the length of any chain.
	longest, level := -1.0, highest(c.departed)
	for _, b := range front {
		net := math.Inf(1)
		for _, l := range c.departed {
			net = min(net, l.Net(b.premium)+l.wages)
		}
		rate := c.perDistance(b.premium)
		if spare := b.net - net - stops(b.through, level, 1) - rate*b.through; spare > 0 {
			longest = max(longest, b.through+spare/rate)
		}
	}
	if pace := c.Net.Pace(); c.timed && pace > 0 {
		spare := -1.0
		for _, l := range c.departed {
			spare = max(spare, l.span.Spare(c.rest[c.end], c.Kind.Longest))
		}
		longest = min(longest, spare/pace)
	}

	var kept []candidate
	for _, t := range all {
		if t.in+t.out > min(longest+slack, never) {
			continue
		}
		// From here a label pays this station's premium, or stops again for a
		// lower one, which is at least as far off as a bargain.
		t.worth = y.net(t.premium) - c.perDistance(t.premium)*t.out - stops(t.out, c.Kind.Room, 0)
		for _, b := range front {
			if b.premium < t.premium {
				distance := max(t.out, b.through-t.in)
				t.worth = max(t.worth, b.net-c.perDistance(b.premium)*distance-stops(distance, c.Kind.Room, 1))
			}
		}
		if c.Net.Pace() == 0 {
			t.worth -= c.tariff.PerTime * t.onward
		}
		kept = append(kept, t)
	}
	return kept
}
