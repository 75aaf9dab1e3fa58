package charge

import (
	"math"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
)

// Rules is what a pass keeps to, and how it compares labels.
type Rules struct {
	// Room is the usable part of the tank, Minimum the least purchase, and Wage the cost of time.
	Room, Minimum, Wage float64
	// Timed is true if there are deadlines.
	Timed bool
	// Anchored is true if a route may wait and its duration matters, so that the departure is a
	// choice. Bounded is true if that duration also has a limit.
	Anchored, Bounded bool
	// Surplus lets a state stand for those with less fuel.
	Surplus bool
	// EdgesOnly keeps two sides of each polygon in its place: the cheap one and the quick one.
	// That is a heuristic.
	EdgesOnly bool
}

// Pass extends labels. It reuses its memory, so each goroutine needs its own.
type Pass struct {
	Rules
	// Lossy is set once the best amounts may have been lost. Under a limit on the duration, the rest
	// of a route sees the departure too, so that three amounts can be open at once.
	Lossy bool

	// criteria are the things in which a state has to be no higher to cover another.
	criteria []Linear
	// scratch holds the regions of one extension, and kept those of the labels.
	scratch, kept arena
	steps         []step
}

// Start begins a pass anew, and returns its label at a node.
func (p *Pass) Start(r Rules, at network.Node, first State) Label {
	p.Rules, p.Lossy, p.steps = r, false, append(p.steps[:0], step{at: at})
	p.setCriteria()
	p.kept.reset()
	return Label{Region: p.kept.clone(first)}
}

// Drive begins an extension. It returns the states after a road that burns, costs and takes so
// much, which arrive with at least some level. They are valid until the next call.
func (p *Pass) Drive(r Region, burn, cost, time, floor float64) Region {
	p.scratch.reset()
	r = p.scratch.clone(r...)
	for i := range r {
		r[i].Fuel -= burn
	}
	p.Spend(r, cost, time)
	return p.Clip(r, &Linear{Fuel: -1}, -floor)
}

// Spend adds a cost, and time at the wage.
func (p *Pass) Spend(r Region, cost, time float64) {
	for i := range r {
		s := &r[i]
		s.Cost, s.Time, s.Busy = s.Cost+cost+p.Wage*time, s.Time+time, s.Busy+time
	}
}

// Clip returns the part of a region where f is at most a limit.
func (p *Pass) Clip(r Region, f *Linear, limit float64) Region { return p.scratch.clip(r, f, limit) }

// Open appends the states in which work starts inside a window. It reports whether a later window
// could be of use too: to a state that misses this one, or whose departure it would limit.
func (p *Pass) Open(dst []Region, r Region, w vrpfss.Window) (_ []Region, later bool) {
	clock, held := &Linear{Time: 1}, &Linear{Busy: 1, Latest: 1}
	_, last := clock.Range(r)
	if p.Anchored {
		_, last = held.Range(r)
	}
	early, prompt := p.scratch.split(p.Clip(p.scratch.clone(r...), clock, w.Close), clock, w.Open)
	for i := range early {
		early[i].Time = w.Open
	}
	if !p.Anchored {
		return p.add(p.add(dst, p.reduce(early)), prompt), last > w.Close+tie
	}
	waits, putOff := p.scratch.split(early, held, w.Open)
	for i := range waits {
		s := &waits[i]
		s.Cost, s.Busy = s.Cost+p.Wage*(w.Open-s.Latest-s.Busy), w.Open-s.Latest
	}
	for _, part := range [...]Region{waits, putOff, prompt} {
		loose, tight := p.scratch.split(part, held, w.Close)
		for i := range tight {
			tight[i].Latest = w.Close - tight[i].Busy
		}
		dst = p.add(p.add(dst, p.reduce(loose)), p.reduce(tight))
	}
	return dst, last > w.Close+tie
}

func (*Pass) add(dst []Region, r Region) []Region {
	if r == nil {
		return dst
	}
	return append(dst, r)
}

// Pump is a station as a vehicle finds it.
type Pump struct {
	Price float64
	Curve network.Curve
	// Passing is true if it can pay to buy only the minimum there, which may be nothing.
	Passing bool
}

// Way is the states that leave a node, and what they bought there.
type Way struct {
	Region
	purchase
}

// purchase is the minimum or, if it is open, more.
type purchase struct {
	open bool
	// The ends of the edge that was swept: their levels with the minimum, and where they came from.
	levels, alongs [2]float64
}

// Fill appends the ways to leave a station, after its service.
func (p *Pass) Fill(dst []Way, r Region, at *Pump) []Way {
	level := &Linear{Fuel: 1}
	for r = p.Clip(r, level, p.Room-p.Minimum); r != nil; {
		var part Region // on which the time for the minimum, and the pace after it, do not bend
		low, _ := level.Range(r)
		part, r = p.scratch.split(r, level, nextBend(at.Curve, low, p.Minimum))
		for i := 0; p.Minimum > 0 && i < len(part); i++ {
			part[i] = p.raise(part[i], part[i].Fuel+p.Minimum, at)
		}
		if at.Passing {
			dst = append(dst, Way{Region: part})
		}
		p.Lossy = p.Lossy || (p.Bounded && len(part) > 2 && movesDeparture(part))
		for i := range part.Edges() {
			a, b := part.Edge(i)
			dst = p.sweep(dst, *a, *b, at)
		}
	}
	return dst
}

// nextBend returns the first level above one at which a step of a curve begins, or a minimum
// purchase reaches it.
func nextBend(c network.Curve, level, minimum float64) float64 {
	next := math.Inf(1)
	for _, piece := range c {
		for _, bend := range [...]float64{piece.Top - minimum, piece.Top} {
			if level < bend-tie && bend < next {
				next = bend
			}
		}
	}
	return next
}

// movesDeparture reports whether the range of good departures differs within a region.
func movesDeparture(r Region) bool {
	firstLow, firstHigh := (&Linear{Time: 1, Busy: -1}).Range(r)
	lastLow, lastHigh := (&Linear{Latest: 1}).Range(r)
	return firstHigh > firstLow+tie || lastHigh > lastLow+tie
}

// raise returns a state once it has filled up to a level.
func (p *Pass) raise(s State, level float64, at *Pump) State {
	time := at.Curve.Time(s.Fuel, level)
	s.Cost, s.Fuel = s.Cost+at.Price*(level-s.Fuel)+p.Wage*time, level
	s.Time, s.Busy = s.Time+time, s.Busy+time
	return s
}

// sweep appends the ways to buy more, for an edge that lies within one piece of the curve.
func (p *Pass) sweep(dst []Way, a, b State, at *Pump) []Way {
	bought := purchase{true, [2]float64{a.Fuel, b.Fuel}, [2]float64{a.along, b.along}}
	a.along, b.along = 0, 1
	for level := min(a.Fuel, b.Fuel); level < p.Room-tie; {
		level = min(nextBend(at.Curve, level, 0), p.Room)
		c, d := p.raise(a, level, at), p.raise(b, level, at)
		switch {
		case p.covers(&c, &d):
			dst, d = append(dst, Way{p.scratch.clone(a, c), bought}), c
		case p.covers(&d, &c):
			dst, c = append(dst, Way{p.scratch.clone(b, d), bought}), d
		case p.EdgesOnly:
			dst = append(dst, Way{p.scratch.clone(a, c), bought}, Way{p.scratch.clone(b, d), bought})
		default:
			dst = append(dst, Way{p.polygon(a, b, d, c), bought})
		}
		a, b = c, d
	}
	return dst
}

// polygon returns the region with some corners, of which two in a row may be the same.
func (p *Pass) polygon(corners ...State) Region {
	r := p.scratch.take(len(corners))
	for i := range corners {
		if a, b := Region(corners).Edge(i); !p.covers(a, b) || !p.covers(b, a) {
			r = append(r, *a)
		}
	}
	return r
}
