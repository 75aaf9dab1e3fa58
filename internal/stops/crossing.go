package stops

import (
	"cmp"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label/fuel"
	"github.com/vrpfss/vrpfss/internal/network"
)

// maxLabels bounds the labels made on one leg, to some 100 MB.
const maxLabels = 1_000_000

// crossing takes labels over one leg of a route, in either direction.
type crossing struct {
	*sweep
	dir      network.Direction
	tariff   fuel.Tariff
	leg      int
	from, to node
	burn     float64
	// strict puts the rules of purchases, visits and time in force.
	strict bool
	// passing is true if it can pay to buy no more than the minimum at a dearer
	// station, so that such labels are needed too.
	passing bool

	// excused is true on the first leg of a vehicle that starts below its reserve.
	// Backwards, that vehicle may use up an allowance beyond the usual room.
	excused   bool
	allowance float64
	// farthest is the longest way for which there is time.
	farthest float64
	bounds   *bounds // nil if nothing is ruled out

	departed, arrived []*label
	// short is the least fuel that was lacking on a road to the end of the leg.
	short      float64
	made, work int
	err        error
}

// candidate is a station that a crossing looks at.
type candidate struct {
	station node
	// in and out are no more than the distances from the leg's start and to its
	// end, by any stations. onward is likewise the time to the end.
	in, out, onward float64
	premium         float64
	// worth rules out the labels whose net cost on arrival is no lower. again does
	// so for those that go on to a station no cheaper.
	worth, again float64
	// labels leave the station. opposite, in a strict crossing, are those of the
	// relaxation that leave it backwards.
	labels, opposite []*label
	// seen sums up the purchases opened there, in the relaxation. They all have
	// the same premium and the same top, so two numbers compare them.
	seen []summary
}

// summary is a label's cost, and its net cost at its own premium.
type summary struct {
	net, cost float64
}

// newCrossing starts a crossing, with the labels that need no stop on the leg.
func (s *sweep) newCrossing(dir network.Direction, leg int, labels []*label, strict bool) *crossing {
	c := &crossing{
		sweep: s, dir: dir, tariff: s.Tariff, leg: leg, from: s.sites[leg], to: s.sites[leg+1], burn: s.burns[leg],
		strict: strict, excused: leg == 0 && s.Kind.Initial < 0, farthest: never, departed: labels, short: math.Inf(1),
	}
	c.passing = !s.Net.Metric || (strict && s.Kind.MinPurchase > 0)
	if dir == network.Inward {
		if c.from, c.to = c.to, c.from; c.excused {
			c.allowance = s.Kind.Reserve
		}
	}
	if c.tariff.PerTime = s.wage(leg); strict && s.Kind.Timed {
		c.tariff.PerTime = 0
	}
	for _, l := range labels {
		c.arrive(l)
	}
	return c
}

// hasStations reports whether the leg may, and might want to, stop anywhere.
func (c *crossing) hasStations() bool { return !c.Idle && c.sites[c.leg+1] != network.Nowhere }

func (c *crossing) result() ([]*label, error) { return c.arrived, cmp.Or(c.err, c.ctx.Err()) }

// road returns the road that a label takes from a to b.
func (c *crossing) road(a, b node) road {
	if c.dir == network.Inward {
		a, b = b, a
	}
	return c.Chart.road(a, b)
}

// explore tries every chain of the candidates.
func (c *crossing) explore(stations []candidate) {
	// Any order would do. In this one few labels turn up behind the front.
	slices.SortFunc(stations, func(s, t candidate) int {
		return cmp.Or(cmp.Compare(s.in*(t.in+t.out), t.in*(s.in+s.out)), cmp.Compare(s.station, t.station))
	})
	for i := range stations {
		c.slots[stations[i].station-c.Net.FirstStation] = int32(i)
		r := c.road(c.from, stations[i].station)
		for _, l := range c.departed {
			c.stop(l, r, &stations[i])
		}
	}
	for again := true; again; {
		again = false
		for i := range stations {
			s := &stations[i]
			for _, l := range s.labels {
				if !l.driven && c.err == nil && (c.bounds == nil || c.bounds.goesOn(l.Label, s)) {
					c.fanOut(l, s, stations)
					again = true
				}
				l.driven = true
			}
		}
	}
}

// fanOut drives a label from its station to each of the others.
func (c *crossing) fanOut(l *label, from *candidate, stations []candidate) {
	if l.passes {
		for _, s := range c.beyond(l.before.at, l.at) {
			if i := int(c.slots[s-c.Net.FirstStation]); i < len(stations) && stations[i].station == s {
				c.stop(l, c.road(l.at, s), &stations[i])
			}
		}
		return
	}
	perDistance, farthest := c.perDistance(0), distanceOn(l.Top(), c.burn)
	held := l.Label
	held.Cost += c.Kind.StopCost + l.wages
	for i := range stations {
		t := &stations[i]
		// Most are ruled out unmeasured, as the road is at least this long.
		least := t.in - from.in
		if back := from.out - t.out; back > least {
			least = back
		}
		if least < 0 {
			least = 0
		}
		if least > farthest || t == from || c.rulesOut(held, t, least*c.burn, least*perDistance) {
			continue
		}
		if r := c.road(from.station, t.station); !c.rulesOut(held, t, r.distance*c.burn, r.distance*perDistance) {
			c.stop(l, r, t)
		}
	}
	c.spend(len(stations) / 8)
}

// rulesOut reports whether a label is of no use at the station, if getting there
// burns and costs this much or more.
func (c *crossing) rulesOut(l fuel.Label, t *candidate, burn, cost float64) bool {
	net := l.Net(t.premium) + cost + burn*t.premium
	if net >= t.worth {
		return true
	}
	if l.Price < t.premium && !c.passing {
		burn = l.Top() // it would fill up first
	}
	cost += l.At(burn)
	for _, seen := range t.seen {
		if net >= seen.net && cost >= seen.cost {
			return true
		}
	}
	return false
}

// spend counts work, and now and then looks whether the crossing must end.
func (c *crossing) spend(work int) {
	if c.work += work; c.work > 20_000 && c.err == nil {
		c.work, c.err = 0, c.ctx.Err()
		if c.made > maxLabels {
			c.err = ErrTooHard
		}
	}
}

// stop drives a label to a station and makes the labels that leave it.
func (c *crossing) stop(from *label, r road, t *candidate) {
	if c.spend(1); c.err != nil {
		return
	}
	cost := c.driving(r) + c.tariff.PerStop(t.station)
	reached, ok := c.ToStation(from.Label, r.distance*c.burn, cost, c.excused && from.before == nil)
	net := reached.Net(t.premium)
	if !ok || net+from.wages >= t.worth {
		return
	}
	next, minimum := label{at: t.station, before: from}, 0.0
	if c.strict {
		if minimum = c.Kind.MinPurchase; !c.admit(&next, r, t) {
			return
		}
	}

	leave := func(l fuel.Label, passes bool) {
		if next.Label, next.passes = l, passes; c.strict && !c.promises(&next, t) {
			return
		}
		if kept := c.keep(&t.labels, next); kept != nil {
			c.arrive(kept)
		}
	}
	if c.passing {
		if l, ok := reached.Pass(t.premium, minimum, c.Kind.Room); ok {
			leave(l, minimum == 0)
		}
	}
	if l, ok := reached.Stop(t.premium, minimum, c.Kind.Room); ok {
		if leave(l, false); !c.strict {
			t.seen = append(slices.DeleteFunc(t.seen, func(s summary) bool {
				return s.net >= net-tie && s.cost >= l.Cost-tie
			}), summary{net - tie, l.Cost - tie})
		}
	}
}

// arrive drives a label to the end of the leg, and keeps it if it is useful there.
func (c *crossing) arrive(from *label) {
	r := c.road(from.at, c.to)
	l, ok := from.Drive(r.distance*c.burn, c.driving(r)+c.tariff.PerTime*c.Net.Service(c.sites[c.leg+1]))
	if !ok {
		c.fallShort(r.distance, from.Top())
		return
	}
	if next := (label{Label: l, at: c.to, before: from}); !c.strict || c.receive(&next, r) {
		c.keep(&c.arrived, next)
	}
}

// fallShort notes by how much a level fails to cover the last road of the leg.
func (c *crossing) fallShort(distance, level float64) {
	if short := distance*c.burn - level; short < c.short {
		c.short = short
	}
}

// keep adds what is useful of l to the labels at a place, and trims them by it.
// It returns the label as kept, or nil.
func (c *crossing) keep(labels *[]*label, l label) *label {
	c.spend(len(*labels))
	surplus := !c.strict || c.Kind.MinPurchase == 0
	for _, rival := range *labels {
		if (!c.strict || c.covers(rival, &l)) && !l.Trim(&rival.Label, surplus) {
			return nil
		}
	}
	kept := new(label)
	*kept = l
	*labels = append(slices.DeleteFunc(*labels, func(old *label) bool {
		return (!c.strict || c.covers(kept, old)) && !old.Trim(&kept.Label, surplus)
	}), kept)
	c.made++
	return kept
}

// driving returns the cost of a road, premiums aside.
func (c *crossing) driving(r road) float64 {
	return r.distance*c.tariff.PerDistance(c.burn) + r.duration*c.tariff.PerTime
}

// perDistance returns the least cost of a unit of distance, on fuel at a premium.
func (c *crossing) perDistance(premium float64) float64 {
	return c.tariff.PerDistance(c.burn) + c.burn*premium + c.tariff.PerTime*c.Net.Pace()
}

func highest(labels []*label) float64 {
	top := math.Inf(-1)
	for _, l := range labels {
		top = max(top, l.Top())
	}
	return top
}
