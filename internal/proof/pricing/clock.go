package pricing

import (
	"math"

	"github.com/vrpfss/vrpfss/internal/segment"
)

// clock is the rules of time, for labels that go in one direction.
type clock struct {
	start segment.Time
	// visits is by place. The depot's is for the end.
	visits []segment.Time
	// horizon is the time after which nothing can make a route wait.
	horizon float64
	wage    float64
	limited bool // the route's duration is
}

func (p *Pricer) newClock(dir direction, scale float64) clock {
	k := p.kind
	c := clock{start: k.Leaving, visits: make([]segment.Time, len(p.nodes)), horizon: math.Inf(-1)}
	c.wage, c.limited = scale*k.CostPerTime, !math.IsInf(k.Longest, 1)
	c.visits[0] = k.Available
	for place := 1; place < len(p.nodes); place++ {
		c.visits[place] = k.Roads.Time(p.nodes[place])
	}
	if dir == backward {
		c.start, c.visits[0] = mirror(c.visits[0]), c.start
		for place, visit := range c.visits {
			c.visits[place] = mirror(visit)
		}
	}
	for _, visit := range c.visits {
		c.horizon = max(c.horizon, visit.Earliest)
	}
	return c
}

// mirror returns a run of visits with time going backwards, so that the same rules hold from the end
// of a route to its start.
func mirror(t segment.Time) segment.Time {
	length := t.Duration - t.Lateness
	t.Earliest, t.Latest = -(t.Latest + length), -(t.Earliest + length)
	return t
}

// handicap reports whether a rival is in time for every way on that a label is, and returns the most
// that it may pay for waiting which the label would be spared by setting out later.
func (c *clock) handicap(rival, l *segment.Time) (float64, bool) {
	if rival.Finish() > l.Finish()+tie {
		return 0, false
	}
	wait := 0.0
	if own, other := min(l.Latest+l.Duration, c.horizon), rival.Latest+rival.Duration; own > other {
		wait = own - other
	}
	return c.wage * wait, !c.limited || rival.Duration+wait <= l.Duration+tie
}
