package stops

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// relax returns the cheapest way if there were no clock, no minimum purchase and
// no limit on visits, and its cost.
func (s *sweep) relax() (float64, []node, error) {
	labels := []*label{{Label: s.First(), at: s.sites[0]}}
	for leg := range s.burns {
		c := s.crossRelaxed(network.Outward, leg, labels)
		var err error
		if labels, err = c.result(); err != nil {
			return 0, nil, err
		}
		if len(labels) == 0 {
			return 0, nil, &Undrivable{Why: Stranded, Leg: leg, Short: c.shortfall()}
		}
	}
	cost, way := s.finish(labels, func(*label) float64 { return s.waiting })
	if way == nil {
		return 0, nil, &Undrivable{Why: Stranded, Leg: len(s.burns) - 1, Short: s.Kind.Final - highest(labels)}
	}
	return cost, way, nil
}

// shortfall returns how much more fuel it would take to cross a leg that no label
// crosses, both on leaving and in a full tank.
func (c *crossing) shortfall() float64 {
	low, high := 0.0, c.short
	for i := 0; i < 24 && high < never && c.hasStations(); i++ {
		extra := (low + high) / 2
		r, err := c.reach(extra)
		if err != nil {
			break
		}
		if _, gap := r.closest(c.Net, c.dir, c.to); gap <= distanceOn(c.Kind.Room+extra, c.burn) {
			high = extra
		} else {
			low = extra
		}
	}
	return high
}

// reach returns the stations that the labels could get to with this much more fuel.
func (c *crossing) reach(extra float64) (reach, error) {
	level := highest(c.departed) + extra
	if c.excused {
		level += c.Kind.Reserve
	}
	return spread(c.ctx, c.Net, c.dir, c.from, distanceOn(level, c.burn), distanceOn(c.Kind.Room+extra, c.burn))
}

// relaxBackwards fills in ahead, from the end of the route to its first customer.
func (s *sweep) relaxBackwards() (err error) {
	last := len(s.burns)
	s.ahead = make([][]*label, last+1)
	s.ahead[last] = []*label{{Label: s.Last(), at: s.sites[last]}}
	for leg := last - 1; leg > 0 && err == nil; leg-- {
		s.ahead[leg], err = s.crossRelaxed(network.Inward, leg, s.ahead[leg+1]).result()
	}
	return err
}

// crossRelaxed finds the cheapest label for every level at the far end of a leg.
// It goes by the leg's corridor first. Any other station matters only if it beats
// those labels at some level, and bounds show that most cannot.
func (s *sweep) crossRelaxed(dir network.Direction, leg int, labels []*label) *crossing {
	c := s.newCrossing(dir, leg, labels, false)
	if !c.hasStations() {
		return c
	}
	all := c.candidates()
	if c.err != nil {
		return c
	}
	y := c.byCorridor(all)
	if dir == network.Outward && leg == len(s.burns)-1 {
		// At the end of the route only the cheapest finish matters.
		if cost, way := s.finish(c.arrived, func(*label) float64 { return 0 }); way != nil {
			y = remainder(cost-20*tie, []*label{{Label: s.Last()}}, s.Kind.Room)
		}
	}
	c.bounds = c.newBounds(all, y)
	c.explore(c.bounds.narrow(all))
	return c
}

// byCorridor crosses the leg by likely stations only, and returns the labels that
// arrive as a yardstick. For that they must hold every level that can be held at
// all, so it adds the chain that arrives fullest.
func (c *crossing) byCorridor(all []candidate) yardstick {
	var stations []node
	for _, p := range c.corridor(c.ctx, c.sites[c.leg], c.sites[c.leg+1]).posts {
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

	short := c.short
	if try(reach{stations: network.Range(c.Net.FirstStation, c.Net.Len)}) && len(c.arrived) > 0 {
		return envelope(c.arrived)
	}
	// Not every station is within reach, so find out which are.
	var r reach
	if r, c.err = c.reach(0); c.err != nil {
		return nil
	}
	if c.short = short; !try(r) {
		return yardstick{{lowCost: math.Inf(1)}} // missed by rounding: rule nothing out
	}
	return envelope(c.arrived)
}
