package vrpfss

// hoursTolerance is how far a driver's clock may pass its limit. Each sums many rounded times.
const hoursTolerance = 10 * Tolerance

// driver follows a route's time, and holds it to the driver's hours.
type driver struct {
	check *routeChecker
	hours Hours
	now   float64
	stop  int // that the driver is at, or on the way to
	// paused is the length of the pause under way, and stood that of the time off the wheel.
	paused, stood float64

	driveBreak, spanBreak, driveRest, spanRest, driving, working clock
}

// clock is time that counts towards a limit.
type clock struct {
	// key names the limit, and counts says what counts.
	key, counts string
	limit, used float64
	// breach is where the limit was first passed since the last reset, and the most by which it was.
	breach struct {
		stop         int
		driving      bool
		time, excess float64
	}
}

func (c *routeChecker) newDriver(shiftOpens, departure float64) *driver {
	h := c.vehicle.Hours.Resolved(c.p.TimeUnit)
	used := valueOr(h.Used, Clocks{})
	d := &driver{
		check: c, hours: h, now: departure,
		driveBreak: clock{key: "drive_before_break", counts: "driving with no break", limit: h.DriveBeforeBreak, used: used.DriveSinceBreak},
		spanBreak:  clock{key: "span_before_break", counts: "the time since a break", limit: h.SpanBeforeBreak, used: used.SpanSinceBreak},
		driveRest:  clock{key: "drive_before_rest", counts: "driving with no rest", limit: h.DriveBeforeRest, used: used.DriveSinceRest},
		spanRest:   clock{key: "span_before_rest", counts: "the time since a rest", limit: h.SpanBeforeRest, used: used.SpanSinceRest},
		driving:    clock{key: "max_drive", counts: "the route's driving", limit: h.MaxDrive},
		working:    clock{key: "max_work", counts: "the route's driving and work", limit: h.MaxWork},
	}
	if h.Used != nil {
		d.pause(departure - shiftOpens)
		d.now = departure
	}
	return d
}

func (d *driver) clocks() [6]*clock {
	return [...]*clock{&d.driveBreak, &d.spanBreak, &d.driveRest, &d.spanRest, &d.driving, &d.working}
}

// What takes no time interrupts nothing, so each of the next three methods may only move the time on.

func (d *driver) drive(length float64) {
	d.now += length
	if length <= Tolerance {
		return
	}
	d.paused, d.stood = 0, 0
	for _, c := range d.clocks() {
		c.used += length
		d.hold(c, length, true)
	}
}

func (d *driver) work(length float64) {
	d.now += length
	if length <= Tolerance {
		return
	}
	d.paused = 0
	d.working.used += length
	d.hold(&d.working, length, false)
	d.stand(length, *d.hours.SpansLimitWork)
}

func (d *driver) pause(length float64) {
	d.now += length
	if length > Tolerance {
		d.paused += length
		d.stand(length, false)
	}
}

// stand passes time off the wheel, which may have to end inside the spans.
func (d *driver) stand(length float64, limited bool) {
	d.stood += length
	for _, span := range [...]*clock{&d.spanBreak, &d.spanRest} {
		if span.used += length; limited {
			d.hold(span, length, false)
		}
	}
	off := d.paused
	if *d.hours.WorkCountsAsBreak {
		off = d.stood
	}
	rested := d.paused >= d.hours.Rest-Tolerance
	if rested || off >= d.hours.Break-Tolerance {
		d.reset(&d.driveBreak, &d.spanBreak)
	}
	if rested {
		d.reset(&d.driveRest, &d.spanRest)
	}
}

// hold notes a clock that is past its limit, after driving or work of some length.
func (d *driver) hold(c *clock, length float64, driving bool) {
	excess := c.used - c.limit
	if excess <= hoursTolerance {
		return
	}
	if c.breach.excess == 0 {
		c.breach.stop, c.breach.driving, c.breach.time = d.stop, driving, d.now-min(excess, length)
	}
	c.breach.excess = excess
}

// reset reports each clock's breach, and starts it afresh.
func (d *driver) reset(clocks ...*clock) {
	for _, c := range clocks {
		if b, p := c.breach, d.check.p; b.excess > 0 {
			where := "in the work at"
			if b.driving {
				where = "on the way to"
			}
			d.check.faults.add(d.check.stop(b.stop), "the driver passes %s by %.6g %ss, from %s %s %q: %s comes to %.6g, where the limit is %.6g",
				c.key, b.excess, p.unit(), p.when(b.time), where, d.check.path[b.stop].ID, c.counts, c.limit+b.excess, c.limit)
		}
		c.used, c.breach.excess = 0, 0
	}
}

// finish reports the breaches that last to the end of the route.
func (d *driver) finish() {
	clocks := d.clocks()
	d.reset(clocks[:]...)
}
