package stops

import (
	"slices"

	"github.com/vrpfss/vrpfss/internal/label/fuel"
	"github.com/vrpfss/vrpfss/internal/network"
)

// enforce returns the cheapest way within the ceiling under every rule, but for
// repeats of the stations that are not yet restricted. The way is nil if there is
// none. A way that it returns above the ceiling is valid, but need not be the best.
func (s *sweep) enforce() (cost float64, way []node, err error) {
	labels := []*label{{Label: s.First(), at: s.sites[0], span: s.Kind.Hours, wages: s.waiting}}
	for leg := 0; leg < len(s.burns) && len(labels) > 0; leg++ {
		if labels, err = s.crossStrictly(leg, labels); err != nil {
			return 0, nil, err
		}
	}
	cost, way = s.finish(labels, func(l *label) float64 {
		if !s.Kind.Timed {
			return 0
		}
		whole, _ := l.span.Then(0, s.Kind.Hours)
		return s.PerTime * whole.Duration
	})
	return cost, way, nil
}

// crossStrictly first crosses the leg backwards under the relaxation, to meet
// the labels. That leaves the few stations at which the ceiling can be kept, each
// with the least that the route can cost from there.
func (s *sweep) crossStrictly(leg int, labels []*label) ([]*label, error) {
	c := s.newCrossing(network.Outward, leg, labels, true)
	if !c.hasStations() {
		return c.result()
	}
	back := s.newCrossing(network.Inward, leg, s.ahead[leg+1], false)
	// A minimum purchase can pay where the relaxation would buy nothing, and the
	// cost from such a station on must be bounded too.
	back.passing = c.passing
	if pace := s.Net.Pace(); s.Kind.Timed && pace > 0 {
		back.farthest = -1
		for _, l := range labels {
			back.farthest = max(back.farthest, l.span.Spare(s.rest[leg+1], s.Kind.Longest)/pace)
		}
	}
	all := back.candidates()
	back.bounds = back.newBounds(all, remainder(s.ceiling, labels, s.Kind.Room))
	met := back.bounds.narrow(all)
	if back.explore(met); back.err != nil {
		return nil, back.err
	}

	var stations []candidate
	all = c.candidates()
	for i := 0; i < len(met) && c.err == nil; i++ {
		if m := &met[i]; len(m.labels) > 0 {
			t := all[m.station-s.Net.FirstStation]
			t.opposite, t.worth = m.labels, s.worth(m)+back.tariff.PerStop(t.station)
			stations = append(stations, t)
		}
	}
	c.explore(stations)
	return c.result()
}

// worth returns the net cost at a station, at its premium, above which a label
// cannot meet any of the station's backward labels within the ceiling.
func (s *sweep) worth(t *candidate) float64 {
	return remainder(s.ceiling, t.labels, s.Kind.Room).net(t.premium, never)
}

// admit sets the clock and the visits of a label that drives a road to a station,
// and reports whether the rules allow that.
func (c *crossing) admit(l *label, r road, t *candidate) bool {
	from, bit := l.before, c.once[t.station]
	if l.visited = from.visited | bit; from.visited&bit != 0 {
		return false
	}
	if !c.Kind.Timed {
		return true
	}
	l.span, _ = from.span.Then(r.duration, c.Net.Visit(t.station))
	l.wages = from.wages + c.wage(c.leg)*(r.duration+c.Net.Service(t.station))
	return t.onward <= l.span.Spare(c.rest[c.leg+1], c.Kind.Longest)
}

// promises reports whether a label that leaves a station can keep the ceiling.
func (c *crossing) promises(l *label, t *candidate) bool {
	held := l.Label
	if held.Fuel < 0 {
		held, _ = held.Drive(0, 0)
	}
	// The backward labels have paid for this stop too.
	twice := c.Kind.StopCost + c.wage(c.leg)*c.Net.Service(t.station)
	return c.meetsAny(held, l.wages-twice, t.opposite)
}

// receive is admit and promises for the site at the end of the leg.
func (c *crossing) receive(l *label, r road) bool {
	from := l.before
	if l.visited = from.visited; c.Kind.Timed {
		if !(r.duration <= from.span.Spare(c.rest[c.leg+1], c.Kind.Longest)) {
			return false
		}
		l.span, _ = from.span.Then(r.duration, c.Net.Visit(c.to))
		l.wages = from.wages + c.wage(c.leg)*(r.duration+c.Net.Service(c.to))
	}
	return c.meetsAny(l.Label, l.wages, c.ahead[c.leg+1])
}

func (c *crossing) meetsAny(l fuel.Label, extra float64, opposite []*label) bool {
	return slices.ContainsFunc(opposite, func(rest *label) bool {
		cost, ok := fuel.Join(l, rest.Label, c.Kind.Room)
		return ok && cost+extra <= c.ceiling+10*tie
	})
}

// covers reports whether rival is no worse than l in everything but fuel.
func (s *sweep) covers(rival, l *label) bool {
	if rival.visited&^l.visited != 0 || rival.span.Finish() > l.span.Finish()+tie {
		return false
	}
	durationMatters := s.PerTime > 0 || s.Kind.Longest < never
	return !durationMatters || (rival.span.Duration <= l.span.Duration+tie && rival.span.Latest >= l.span.Latest-tie)
}

// restrict forbids repeats of the stations that a way visits twice against the
// rules, and reports whether there are any. Forbidding only those keeps labels
// comparable.
func (s *sweep) restrict(way []node) (bool, error) {
	if !s.Net.Problem.StationOncePerRoute {
		return false, nil
	}
	if s.once == nil {
		s.once = make(map[node]uint64)
	}
	known := len(s.once)
	for i, v := range way {
		if s.Net.IsStation(v) && s.once[v] == 0 && slices.Contains(way[:i], v) {
			if len(s.once) == 64 {
				return true, ErrTooHard
			}
			s.once[v] = 1 << len(s.once)
		}
	}
	return len(s.once) > known, nil
}

// lookAhead fills in rest. It fails if the order is late even with no stop.
func (s *sweep) lookAhead() error {
	last := len(s.burns)
	s.rest = make([]network.Span, last+1)
	s.rest[last] = s.Kind.Hours
	for i := last - 1; i >= 0; i-- {
		quickest, err := s.quickest(s.sites[i], s.sites[i+1])
		if err != nil {
			return err
		}
		var ok bool
		if s.rest[i], ok = s.Net.Visit(s.sites[i]).Then(quickest, s.rest[i+1]); !ok {
			return &Undrivable{Why: Late}
		}
	}
	if s.Kind.Hours.Spare(s.rest[0], s.Kind.Longest) < 0 {
		return &Undrivable{Why: Late}
	}
	return nil
}
