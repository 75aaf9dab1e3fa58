package replan

import (
	"math"

	"github.com/vrpfss/vrpfss"
)

// cut is where a route's vehicle is next free to do something else.
type cut struct {
	route vrpfss.Route
	day   day
	time  float64
	// next is the index of the first stop that it has not made, and share how much of the way there it has driven.
	next  int
	share float64
}

// dayOf returns what a route's driver does.
func (b *builder) dayOf(r vrpfss.Route, k *vrpfss.Vehicle) day {
	activities := b.old.Timeline(r)
	for i, a := range activities {
		if s := r.Stops[a.Stop]; a.Kind == vrpfss.Fuelling && a.Filling > 0 && b.index.place(s).unattended {
			activities[i].Kind = vrpfss.Waiting
		}
	}
	return newDay(k, b.old.TimeUnit, *r.Stops[0].Departure, activities)
}

func (b *builder) cut(r vrpfss.Route, d day) cut {
	c := cut{route: r, day: d, time: b.now, next: 1}
	for before := math.Inf(-1); c.time > before; {
		before = c.time
		for ; c.next < len(r.Stops) && b.begun(r.Stops[c.next], c.time); c.next++ {
			c.time = max(c.time, *r.Stops[c.next].Departure)
		}
		c.drive(b.old.Metric() == vrpfss.EuclideanRounded)
		if c.time == before {
			c.time = c.day.settle(c.time)
		}
	}
	return c
}

// begun reports whether the work at a stop has, by some time.
func (b *builder) begun(s vrpfss.Stop, t float64) bool {
	return s.Departure != nil && (*s.Departure <= t || *s.Departure-s.Filling-b.index.place(s).service < t-vrpfss.Tolerance)
}

// drive sets the share. If distances are whole numbers, the vehicle goes on until one is left.
func (c *cut) drive(whole bool) {
	c.share = 0
	if c.next == len(c.route.Stops) {
		return
	}
	var stretches []vrpfss.Activity
	driving, driven := 0.0, 0.0
	for _, a := range c.day.activities {
		if a.Kind == vrpfss.Driving && a.Stop == c.next {
			stretches, driving, driven = append(stretches, a), driving+a.End-a.Start, driven+max(0, min(a.End, c.time)-a.Start)
		}
	}
	switch {
	case c.time >= c.route.Stops[c.next].Arrival:
		c.share = 1
	case driving > 0:
		c.share = driven / driving
	}
	if !whole || c.leg() == 0 || driving == 0 {
		return
	}
	units := c.share * c.leg()
	if c.share = math.Ceil(units-1e-9) / c.leg(); c.share*c.leg()-units < 1e-9 {
		return
	}
	ahead := c.share * driving
	for _, a := range stretches {
		if ahead > 1e-12*driving {
			c.time, ahead = max(c.time, min(a.End, a.Start+ahead)), ahead-(a.End-a.Start)
		}
	}
}

// ends returns the last stop and the next, which are the same at the end of an open route.
func (c *cut) ends() (from, to vrpfss.Stop) {
	return c.route.Stops[c.next-1], c.route.Stops[min(c.next, len(c.route.Stops)-1)]
}

// leg returns the distance between those.
func (c *cut) leg() float64 {
	from, to := c.ends()
	return to.Distance - from.Distance
}

// distance returns how far the vehicle has driven.
func (c *cut) distance() float64 { return c.route.Stops[c.next-1].Distance + c.share*c.leg() }

// fuel returns what it has in the tank.
func (c *cut) fuel(k *vrpfss.Vehicle) float64 {
	from, to := c.ends()
	level := from.Fuel + from.Buy
	level += c.share * (to.Fuel - level)
	if level > k.Reserve-vrpfss.Tolerance { // rounding must not send it to a station first
		level = max(level, k.Reserve)
	}
	return max(0, min(level, k.Tank))
}
