package vrpfss

import "math"

// MaxWindows is the most windows that a place may have.
const MaxWindows = 10_000

func (v *validator) calendar() {
	switch v.p.TimeUnit {
	case "", Hour, Minute, Second:
	default:
		v.faults.add(top("time_unit"), "%q is none of %s, %s and %s", v.p.TimeUnit, Hour, Minute, Second)
	}
	if year := v.p.StartTime.Year(); year < 1 || year > 9999 {
		v.faults.add(top("start_time"), "the year %d is outside 1 to 9999", year)
	}
}

// moment is amount for a point in time.
func (v *validator) moment(at path, t float64) bool {
	if t < 0 && !v.p.Date(t).IsZero() {
		v.faults.add(at, "%s is before start_time", v.p.when(t))
		return false
	}
	return v.amount(at, t)
}

func (v *validator) shift(at path, w *Window) {
	if w == nil {
		return
	}
	if opens, closes := v.moment(at, w.Open), v.moment(at, w.Close); opens && closes {
		v.window(at, *w)
	}
}

// window reports whether a window's ends are usable and in order.
func (v *validator) window(at path, w Window) bool {
	if opens, closes := v.number(at, w.Open), v.number(at, w.Close); !opens || !closes {
		return false
	}
	if w.Close < w.Open {
		v.faults.add(at, "closes at %s, before it opens at %s", v.p.when(w.Close), v.p.when(w.Open))
	}
	return w.Close >= w.Open
}

// customerWindow lets a window of dates be open already at time 0.
func (v *validator) customerWindow(at path, c *Customer) {
	switch {
	case c.Window == nil:
		v.opening(at, c.Opening)
	case c.Opening != nil:
		v.faults.add(at.dot("windows"), "takes the place of window: give one of them")
	case v.p.StartTime.IsZero():
		v.shift(at.dot("window"), c.Window)
	case v.window(at.dot("window"), *c.Window) && c.Window.Close < 0:
		v.faults.add(at.dot("window"), "never opens: it closes at %s, before start_time", v.p.when(c.Window.Close))
	}
}

func (v *validator) opening(place path, o *Opening) {
	if o == nil {
		return
	}
	at, sound := place.dot("windows"), v.length(place.dot("repeat"), o.Repeat)
	switch n := len(o.Windows); {
	case n == 0 && o.Repeat != 0:
		v.faults.add(place.dot("repeat"), "has no windows to repeat, so the place never opens; leave it out for any time")
	case n == 0:
		v.faults.add(at, "is empty, so the place never opens; leave it out for any time")
	case n > MaxWindows:
		v.faults.add(at, "has %d entries; the limit is %d", n, MaxWindows)
	default:
		for _, w := range o.Windows {
			sound = v.window(at, w) && sound
		}
		if last := o.lastClose(); sound && o.Repeat == 0 && last < 0 {
			v.faults.add(at, "never opens: the last one closes at %s, before time 0", v.p.when(last))
		}
	}
}

// length is amount for a length of time that, unless it is zero, has to outweigh rounding.
func (v *validator) length(at path, x float64) bool {
	const least = 100 * Tolerance
	if x > 0 && x < least {
		v.faults.add(at, "%g is too short; the limit is %g", x, least)
		return false
	}
	return v.amount(at, x)
}

func (v *validator) hours(vehicle path, h *Hours, underWay bool) {
	if h == nil {
		return
	}
	at, faults := func(key string) path { return vehicle.dot("hours." + key) }, len(v.faults)
	if h.Rules != "" && h.Rules != EU && h.Rules != US {
		v.faults.add(at("rules"), "%q is neither %s nor %s", h.Rules, EU, US)
	}
	for _, l := range h.lengths() {
		v.length(at(l.key), *l.value)
	}
	if len(v.faults) > faults {
		return
	}

	// A preset's limit may be put out of reach by a tighter one. A stated limit has to be within reach.
	r := h.Resolved(v.p.TimeUnit)
	within := func(key string, stated float64, otherKey string, other float64) {
		if stated > other {
			v.faults.add(at(key), "%g contradicts the %s of %g, which would always come first", stated, otherKey, other)
		}
	}
	within("drive_before_break", h.DriveBeforeBreak, "span_before_break", r.SpanBeforeBreak)
	within("drive_before_break", h.DriveBeforeBreak, "drive_before_rest", r.DriveBeforeRest)
	within("drive_before_rest", h.DriveBeforeRest, "span_before_rest", r.SpanBeforeRest)
	if r.Break > r.Rest && !math.IsInf(r.Break, 1) {
		v.faults.add(at("break"), "%g contradicts the rest of %g: a rest is a break too, and so is no shorter", r.Break, r.Rest)
	}
	if h.Used != nil {
		v.clocks(func(key string) path { return at("used." + key) }, *h.Used, underWay)
	}
}

// clocks holds each clock to those that include it. One at zero counts as not given, so under way
// a clock may have run on from that.
func (v *validator) clocks(at func(key string) path, c Clocks, underWay bool) {
	driveBreak, spanBreak := length{"drive_since_break", &c.DriveSinceBreak}, length{"span_since_break", &c.SpanSinceBreak}
	driveRest, spanRest := length{"drive_since_rest", &c.DriveSinceRest}, length{"span_since_rest", &c.SpanSinceRest}
	for _, clock := range []length{driveBreak, spanBreak, driveRest, spanRest} {
		v.amount(at(clock.key), *clock.value)
	}
	for _, pair := range [][2]length{{driveBreak, spanBreak}, {driveBreak, driveRest}, {spanBreak, spanRest}, {driveRest, spanRest}} {
		if part, whole := pair[0], pair[1]; !underWay && *whole.value > 0 && *part.value > *whole.value+Tolerance {
			v.faults.add(at(part.key), "%g contradicts the %s of %g, which includes it", *part.value, whole.key, *whole.value)
		}
	}
}
