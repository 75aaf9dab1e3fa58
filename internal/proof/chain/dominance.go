package chain

import (
	"math"
	"slices"
)

// link is two hops with a stop between them.
type link struct {
	stop                    int
	in, out                 float64 // the fuel burnt before and after the stop
	cost, duration, premium float64
}

// contest compares the links between two places.
type contest struct {
	*Finder
	stops []int
	// own is, by place, a link with only the stop's own share. A site's premium is +Inf.
	own []link
	// before and after are the premiums at the two places.
	before, after float64

	rivals, kept []link
}

func (f *Finder) newContest(stops []int) *contest {
	c := &contest{Finder: f, stops: stops, own: make([]link, len(f.nodes))}
	for place := range c.own {
		if c.own[place].premium = math.Inf(1); place >= f.sites {
			c.own[place] = link{stop: place, cost: f.Fee(place), duration: f.stay(place), premium: f.tariff.Premium(f.nodes[place])}
		}
	}
	return c
}

func (c *contest) through(stop int, in, out *lengths) link {
	l := c.own[stop]
	l.in, l.out, l.cost, l.duration = in.burn, out.burn, l.cost+in.cost+out.cost, l.duration+in.duration+out.duration
	return l
}

// survivors returns the links between two places. The result is good until the next call.
func (c *contest) survivors(from, to int) []link {
	leaving, reaching := c.from[from], c.to[to]
	c.before, c.after, c.rivals, c.kept = c.own[from].premium, c.own[to].premium, c.rivals[:0], c.kept[:0]
	direct := leaving[to].sure
	if from == to && from != 0 {
		direct = lengths{}
	}
	for _, stop := range c.stops {
		l := c.through(stop, &leaving[stop].least, &reaching[stop].least)
		if l.cost > math.MaxFloat64 || c.needless(&l, direct) || c.beaten(&l) {
			continue
		}
		c.kept = append(c.kept, l)
		if r := c.through(stop, &leaving[stop].sure, &reaching[stop].sure); r.cost <= math.MaxFloat64 && c.marks[stop] == 0 {
			c.rivals = append(c.rivals, r)
		}
	}
	return slices.DeleteFunc(c.kept, func(l link) bool { return c.beaten(&l) })
}

// outright returns by how much a cost has to be lower for no rounding to account for it.
func outright(cost float64) float64 { return 1e-6 + 1e-9*cost }

// needless reports whether it is cheaper to leave the stop out, and buy its fuel at the stations on either side.
func (c *contest) needless(l *link, direct lengths) bool {
	return c.before <= l.premium && c.after <= l.premium &&
		direct.burn <= l.in+l.out && direct.duration <= l.duration && direct.cost < l.cost-outright(l.cost)
}

func (c *contest) beaten(l *link) bool {
	for i := range c.rivals {
		if c.beats(&c.rivals[i], l) {
			// Most links lose to the same few rivals, which so drift to the head.
			c.rivals[i/2], c.rivals[i] = c.rivals[i], c.rivals[i/2]
			return true
		}
	}
	return false
}

// beats reports whether a rival does as well as a link. It buys the same amount, which is at most a
// tank. A longer hop will do only if there is a station at its other end, to make up what the rival cannot.
func (c *contest) beats(r, l *link) bool {
	cost := r.cost
	if r.in > l.in {
		cost += (r.in - l.in) * max(c.before, r.premium)
	}
	if r.out > l.out {
		cost += (r.out - l.out) * max(c.after, r.premium)
	}
	if r.premium > l.premium {
		cost += (r.premium - l.premium) * c.kind.Room
	}
	return cost <= l.cost && r.duration <= l.duration && (r.stop < l.stop || cost < l.cost-outright(l.cost))
}
