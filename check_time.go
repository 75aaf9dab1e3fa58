package vrpfss

import (
	"cmp"
	"math"
)

// schedule follows the clock.
func (c *routeChecker) schedule(departure *float64, durations []float64) {
	k, when := c.vehicle, c.p.when
	shift := cmp.Or(k.Shift, &Window{Close: math.Inf(1)})
	leave := *cmp.Or(departure, &shift.Open)
	c.leave(leave, shift)

	d, first := c.newDriver(shift.Open, leave), &c.out.Stops[0]
	first.Arrival, first.Departure = leave, Float(leave)
	for i := 1; i < len(c.path); i++ {
		d.stop = i
		s := &c.out.Stops[i]
		c.travel(d, s, durations[i])
		if s.Type != DepotStop || c.reloadsAt(i) {
			wait := c.opens(i, d.now) - d.now
			s.Wait += wait
			d.pause(wait)
			d.work(c.path[i].Service)
			if station := c.path[i].station; station != nil && station.Unattended {
				d.pause(s.Filling)
			} else {
				d.work(s.Filling)
			}
			s.Departure = Float(d.now)
		}
	}
	d.finish()
	for i := range c.out.Stops {
		s := &c.out.Stops[i]
		if s.ArrivalTime = c.p.Date(s.Arrival); s.Departure != nil {
			s.DepartureTime = c.p.Date(*s.Departure)
		}
	}

	c.out.Duration = d.now - leave
	if d.now > shift.Close+Tolerance {
		c.faults.add(c.at(), "finishes at %s, after the shift closes at %s", when(d.now), when(shift.Close))
	}
	if limit := k.MaxDuration; limit != nil && c.out.Duration > *limit+Tolerance {
		c.faults.add(c.at(), "takes %.10g, above the longest duration of %.10g", c.out.Duration, *limit)
	}
	c.out.Costs.Time = k.CostPerTime * c.out.Duration
}

func (c *routeChecker) leave(leave float64, shift *Window) {
	when := c.p.when
	if leave < shift.Open-Tolerance {
		c.faults.add(c.stop(0), "leaves at %s, before the shift opens at %s", when(leave), when(shift.Open))
	}
	if last := c.vehicle.LatestDeparture; last != nil && leave > *last+Tolerance {
		c.faults.add(c.stop(0), "leaves at %s, after the latest departure of %s", when(leave), when(*last))
	}
	if last := c.lastReleased(0); last.Release > 0 && leave < last.Release-Tolerance {
		c.faults.add(c.stop(0), "leaves at %s, before the goods of %q are released at %s", when(leave), last.ID, when(last.Release))
	}
	if len(c.out.Stops[0].Pauses) > 0 {
		c.faults.add(c.stop(0), "has a pause before the route leaves; give it a later departure instead")
	}
}

// travel takes the driver to a stop, and through its pauses.
func (c *routeChecker) travel(d *driver, s *Stop, left float64) {
	arrived := false
	for _, pause := range s.Pauses {
		if pause.Start < d.now-hoursTolerance {
			c.faults.add(c.stop(d.stop), "its pause from %s overlaps what comes before it, which lasts until %s", c.p.when(pause.Start), c.p.when(d.now))
		}
		driven := max(0, min(left, pause.Start-d.now))
		d.drive(driven)
		if left -= driven; left <= Tolerance && !arrived {
			s.Arrival, arrived = d.now, true
		}
		if idle := pause.Start - d.now; idle > Tolerance {
			s.Wait += idle
		}
		d.pause(max(0, pause.Start+pause.Duration-d.now))
	}
	if !arrived {
		d.drive(left)
		s.Arrival = d.now
	}
}

// opens returns when work starts at a stop, for a driver who is ready at some time.
func (c *routeChecker) opens(i int, ready float64) float64 {
	at, when := &c.path[i], c.p.when
	verb := "arrives"
	if ready > c.out.Stops[i].Arrival+Tolerance {
		verb = "ends its pause"
	}
	switch {
	case c.reloadsAt(i):
		return max(ready, c.lastReleased(i).Release)
	case at.Window != nil:
		if ready > at.Window.Close+Tolerance {
			c.faults.add(c.stop(i), "is late at %q: it %s at %s, and the window closes at %s", at.ID, verb, when(ready), when(at.Window.Close))
		}
		return max(ready, at.Window.Open)
	case at.Opening != nil:
		if start, found := at.Opening.next(ready); found {
			return start
		}
		c.faults.add(c.stop(i), "is late at %q: it %s at %s, and the last window closes at %s", at.ID, verb, when(ready), when(at.Opening.lastClose()))
	}
	return ready
}
