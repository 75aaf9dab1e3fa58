package stops

import (
	"cmp"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/fuel"
	"github.com/vrpfss/vrpfss/internal/network"
)

// maxLabels bounds the labels made on one leg, to some 200 MB.
const maxLabels = 2_000_000

// crossing takes a sweep's labels over one leg.
type crossing struct {
	*sweep
	from, to node
	end      int // the index of the site at which the labels arrive
	burn     float64
	leaving  bool // the leg starts the route

	departed, arrived []*label
	made, work        int
	err               error
}

// candidate is a station that a crossing looks at.
type candidate struct {
	station node
	// in and out are no more than the distances from the leg's start and to its
	// end, by any stations. onward is likewise the time to the end.
	in, out, onward float64
	premium         float64
	// worth rules out the labels whose net cost on arrival is no lower.
	worth  float64
	labels []*label
}

// cross returns the labels at the far end of a leg.
//
// It needs a yardstick to rule stations out. A strict sweep has its ceiling. In
// the relaxation it is the labels that the leg's corridor gives, since another
// label matters only if it beats those at some level.
func (s *sweep) cross(leg int, labels []*label) ([]*label, error) {
	c := &crossing{sweep: s, from: s.sites[leg], to: s.sites[leg+1], end: leg + 1, burn: s.burns[leg], departed: labels}
	c.leaving = leg == 0
	if s.dir == network.Inward {
		c.from, c.to, c.end = c.to, c.from, leg
	}
	s.stranded = &Undrivable{Leg: leg, Short: math.Inf(1)}
	for _, l := range labels {
		c.arrive(l)
	}
	if s.Idle || s.sites[leg+1] == network.Nowhere {
		return c.arrived, s.ctx.Err()
	}

	all, err := c.candidates()
	if err != nil {
		return nil, err
	}
	var y yardstick
	if s.ahead != nil {
		y = c.fromCeiling()
	} else if y, err = c.fromCorridor(all, s.corridor(s.ctx, s.sites[leg], s.sites[leg+1])); err != nil {
		return nil, err
	}
	c.explore(c.narrow(all, y))
	return c.arrived, cmp.Or(c.err, s.ctx.Err())
}

// fromCorridor crosses the leg by likely stations only, and returns the labels
// that arrive as a yardstick. For that they must hold every level that can be
// held at all, so it adds the chain that arrives fullest if need be.
func (c *crossing) fromCorridor(all []candidate, likely *corridor) (yardstick, error) {
	var stations []node
	for _, p := range likely.posts {
		stations = append(stations, p.station)
	}
	// try reports whether the labels now arrive as full as any could from r.
	try := func(r reach) bool {
		last, gap := r.closest(c.Net, c.dir, c.to)
		if gap > distanceOn(c.Kind.Room, c.burn) {
			c.fallShort(gap, c.Kind.Room)
			return true
		}
		stations = append(stations, r.chain(last)...)
		slices.Sort(stations)
		stations = slices.Compact(stations)
		few := make([]candidate, len(stations))
		for i, s := range stations {
			few[i] = all[s-c.Net.FirstStation]
		}
		c.explore(few)
		return highest(c.arrived) >= c.Kind.Room-gap*c.burn-slack
	}

	if try(reach{stations: network.Range(c.Net.FirstStation, c.Net.Len)}) && len(c.arrived) > 0 {
		return envelope(c.arrived), nil
	}
	level := highest(c.departed)
	if c.leaving && level < 0 {
		level += c.Kind.Reserve
	}
	r, err := spread(c.ctx, c.Net, c.dir, c.from, distanceOn(level, c.burn), distanceOn(c.Kind.Room, c.burn))
	if err != nil {
		return nil, err
	}
	if c.stranded.Short = math.Inf(1); !try(r) {
		return yardstick{{cost: math.Inf(1)}}, nil // missed by rounding: rule nothing out
	}
	c.fallShort(c.road(c.from, c.to).distance, highest(c.departed))
	return envelope(c.arrived), nil
}

func highest(labels []*label) float64 {
	top := math.Inf(-1)
	for _, l := range labels {
		top = max(top, l.Top())
	}
	return top
}

// explore tries every chain of the candidates.
func (c *crossing) explore(stations []candidate) {
	// Any order would do. In this one few labels turn up behind the front.
	slices.SortFunc(stations, func(s, t candidate) int {
		return cmp.Or(cmp.Compare(s.in*(t.in+t.out), t.in*(s.in+s.out)), cmp.Compare(s.station, t.station))
	})
	for i := range stations {
		for _, l := range c.departed {
			c.stop(l, &stations[i])
		}
	}
	var pending []*label
	for again := true; again; {
		again = false
		for i := range stations {
			pending = append(pending[:0], stations[i].labels...)
			for _, l := range pending {
				if !l.driven && c.err == nil {
					l.driven, again = true, true
					c.fanOut(l, &stations[i], stations)
				}
			}
		}
	}
}

// fanOut drives a label from its station to each of the others.
func (c *crossing) fanOut(l *label, from *candidate, stations []candidate) {
	perDistance, farthest := c.perDistance(0), distanceOn(l.Top(), c.burn)
	for i := range stations {
		t := &stations[i]
		// The triangle inequality rules most of them out before they are measured.
		least := max(t.in-from.in, from.out-t.out)
		if least <= farthest && t != from &&
			l.Net(t.premium)+l.wages+least*(perDistance+c.burn*t.premium)+c.Kind.StopCost < t.worth {
			c.stop(l, t)
		}
	}
	c.spend(len(stations) / 8)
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
func (c *crossing) stop(from *label, t *candidate) {
	if c.err != nil {
		return
	}
	c.spend(1)
	k, r := c.Kind, c.road(from.at, t.station)
	cost := c.driving(r) + c.tariff.PerStop(t.station)
	reached, ok := c.ToStation(from.Label, r.distance*c.burn, cost, c.leaving && from.before == nil)
	net := reached.Net(t.premium)
	if !ok || net+from.wages >= t.worth {
		return
	}
	next := label{wages: from.wages, visited: from.visited, at: t.station, before: from}
	if c.once != nil {
		if next.visited |= c.once[t.station]; c.once[t.station]&from.visited != 0 {
			return
		}
	}
	if c.timed {
		next.span, _ = from.span.Then(r.duration, c.Net.Visit(t.station))
		if !c.onTime(&next, next.span, t.onward) || net+next.wages >= t.worth {
			return
		}
	}

	leave := func(l fuel.Label) {
		next.Label = l
		c.spend(len(t.labels))
		if kept := c.keep(&t.labels, next); kept != nil {
			c.made++
			c.arrive(kept)
		}
	}
	if c.minimum > 0 || !c.Net.Metric {
		if l, ok := reached.Pass(t.premium, c.minimum, k.Room); ok {
			leave(l)
		}
	}
	if l, ok := reached.Stop(t.premium, c.minimum, k.Room); ok {
		leave(l)
		if c.ahead == nil && l.Fuel <= 0 {
			t.worth = net - tie // it holds every level, so only a cheaper label matters
		}
	}
}

// arrive drives a label to the end of the leg, and keeps it if it is useful there.
func (c *crossing) arrive(from *label) {
	r := c.road(from.at, c.to)
	site := c.sites[c.end]
	if c.dir == network.Inward {
		site = c.from // backwards, a site's service is paid on leaving it
	}
	l, ok := from.Drive(r.distance*c.burn, c.driving(r)+c.tariff.PerTime*c.Net.Service(site))
	if !ok {
		c.fallShort(r.distance, from.Top())
		return
	}
	next := label{Label: l, visited: from.visited, at: c.to, before: from}
	if c.timed {
		if !c.onTime(&next, from.span, r.duration) {
			return
		}
		next.span, _ = from.span.Then(r.duration, c.Net.Visit(c.to))
	}
	if c.ahead != nil && !slices.ContainsFunc(c.ahead[c.end], func(rest fuel.Label) bool {
		cost, ok := fuel.Join(l, rest, c.Kind.Room)
		return ok && cost+next.wages <= c.ceiling+tie
	}) {
		return
	}
	c.spend(len(c.arrived))
	if c.keep(&c.arrived, next) != nil {
		c.made++
	}
}

// fallShort notes by how much a level fails to cover the last road of the leg.
func (c *crossing) fallShort(distance, level float64) {
	if short := distance*c.burn - level; short < c.stranded.Short {
		c.stranded.Short = short
	}
}

// onTime reports whether the route can be finished in time, if the end of the
// leg is this much travel after the span. It sets the label's wages.
func (c *crossing) onTime(l *label, span network.Span, travel float64) bool {
	whole, ok := span.Then(travel, c.rest[c.end])
	l.wages = c.Kind.CostPerTime * whole.Duration
	return ok && whole.Duration <= c.Kind.Longest+slack
}

// driving returns the cost of a road, premiums aside.
func (c *crossing) driving(r road) float64 {
	return r.distance*c.tariff.PerDistance(c.burn) + r.duration*c.tariff.PerTime
}

// perDistance returns the least cost of a unit of distance, on fuel at a premium.
func (c *crossing) perDistance(premium float64) float64 {
	return c.tariff.PerDistance(c.burn) + c.burn*premium + c.tariff.PerTime*c.Net.Pace()
}
