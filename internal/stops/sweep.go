package stops

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/fuel"
	"github.com/vrpfss/vrpfss/internal/network"
)

// sweep carries every label that may matter along a route, leg by leg.
type sweep struct {
	*proof
	tariff fuel.Tariff
	dir    network.Direction
	burns  []float64

	// The rules in force. Left at zero they give the relaxation.
	minimum float64
	timed   bool
	once    map[node]uint64 // a bit for each station that may not repeat

	// A strict sweep knows the backward labels at each site, and drops whatever
	// cannot finish within the ceiling.
	ahead   [][]fuel.Label
	ceiling float64
	rest    []network.Span // from each site to the end, at the quickest

	stranded *Undrivable // where the relaxation would fail, as of the last leg
}

// label is a fuel label with the rest of a partial route's state.
type label struct {
	fuel.Label
	span network.Span
	// wages is the least that the whole route's time can cost, in a timed sweep.
	// Any other sweep counts time in the fuel label.
	wages   float64
	visited uint64
	at      node
	driven  bool // it has been driven on to the other stations
	before  *label
}

func (p *proof) newSweep(dir network.Direction) *sweep {
	return &sweep{proof: p, tariff: p.Tariff, dir: dir, burns: p.Burns(nil, p.sites)}
}

// run returns the cheapest way under the sweep's rules, and its cost. The nodes
// are nil if there is none.
func (s *sweep) run() (cost float64, nodes []node, err error) {
	labels := []*label{{Label: s.First(), span: s.Kind.Hours, at: s.sites[0]}}
	for leg := 0; leg < len(s.burns) && len(labels) > 0; leg++ {
		if labels, err = s.cross(leg, labels); err != nil {
			return 0, nil, err
		}
	}
	if len(labels) > 0 {
		s.stranded = &Undrivable{Leg: len(s.burns) - 1, Short: s.Kind.Final - highest(labels)}
	}
	var best *label
	cost = math.Inf(1)
	for _, l := range labels {
		if c, _, ok := s.Finish(l.Label); ok && c+l.wages < cost-tie {
			best, cost = l, c+l.wages
		}
	}
	for ; best != nil; best = best.before {
		nodes = append(nodes, best.at)
	}
	slices.Reverse(nodes)
	return cost, nodes, nil
}

// restrict forbids repeats of the stations that the nodes visit twice against
// the rules, and reports whether there are any. Forbidding only those keeps
// labels comparable.
func (s *sweep) restrict(nodes []node) (bool, error) {
	if !s.Net.Problem.StationOncePerRoute {
		return false, nil
	}
	if s.once == nil {
		s.once = make(map[node]uint64)
	}
	known := len(s.once)
	for i, v := range nodes {
		if s.Net.IsStation(v) && s.once[v] == 0 && slices.Contains(nodes[:i], v) {
			if len(s.once) == 64 {
				return true, ErrTooHard
			}
			s.once[v] = 1 << len(s.once)
		}
	}
	return len(s.once) > known, nil
}

// lookAhead fills in rest, and reports whether the order can be on time at all.
func (s *sweep) lookAhead() (bool, error) {
	last := len(s.sites) - 1
	s.rest = make([]network.Span, last+1)
	s.rest[last] = s.Kind.Hours
	for i := last - 1; i >= 0; i-- {
		quickest, err := s.quickest(s.sites[i], s.sites[i+1])
		if err != nil {
			return false, err
		}
		var ok bool
		if s.rest[i], ok = s.Net.Visit(s.sites[i]).Then(quickest, s.rest[i+1]); !ok {
			return false, nil
		}
	}
	return true, nil
}

// road returns the road that a label takes from a to b.
func (s *sweep) road(a, b node) road {
	if s.dir == network.Inward {
		a, b = b, a
	}
	return s.Chart.road(a, b)
}

// covers reports whether rival is no worse than l in everything but fuel.
func (s *sweep) covers(rival, l *label) bool {
	if rival.visited&^l.visited != 0 {
		return false
	}
	if !s.timed {
		return true
	}
	if rival.span.Finish() > l.span.Finish()+tie {
		return false
	}
	durationMatters := s.Kind.CostPerTime > 0 || s.Kind.Longest < never
	return !durationMatters || (rival.span.Duration <= l.span.Duration+tie && rival.span.Latest >= l.span.Latest-tie)
}

// keep adds what is useful of l to the labels at a place, and trims them by it.
// It returns the label as kept, or nil.
func (s *sweep) keep(labels *[]*label, l label) *label {
	surplus := s.minimum == 0
	for _, rival := range *labels {
		if s.covers(rival, &l) && !l.Trim(&rival.Label, surplus) {
			return nil
		}
	}
	kept := new(label)
	*kept = l
	*labels = append(slices.DeleteFunc(*labels, func(old *label) bool {
		return s.covers(kept, old) && !old.Trim(&kept.Label, surplus)
	}), kept)
	return kept
}
