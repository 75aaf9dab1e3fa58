package testkit

import (
	"cmp"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
)

// CheapestByUnits is [Cheapest] for a problem from [WholeUnits]. It tries everything that a driver
// can do in each unit of time, and every whole amount of fuel, with up to two stations in a row.
func CheapestByUnits(p *vrpfss.Problem, v *vrpfss.Vehicle, order []int) float64 {
	if !allowed(p, v, order) {
		return math.Inf(1)
	}
	u := units{brute: newBrute(p, v, order, 2), hours: v.Hours.Resolved(p.TimeUnit), known: make(map[[16]int8]float64)}
	s, best := state{time: v.Shift.Open, fuel: u.start}, math.Inf(1)
	if used := u.hours.Used; used != nil {
		s.clocks = *used
	}
	for ; s.time <= *cmp.Or(v.LatestDeparture, &v.Shift.Close); s.time++ {
		if s.deadline = v.Shift.Close; v.MaxDuration != nil {
			s.deadline = min(s.deadline, s.time+*v.MaxDuration)
		}
		if s.time >= u.release {
			best = min(best, u.leave(s, u.from))
		}
		if u.hours.Used != nil {
			u.stand(&s, 1, true)
		}
	}
	return best + v.FixedCost + v.FuelValue*u.start
}

type units struct {
	*brute
	hours vrpfss.Hours
	known map[[16]int8]float64
}

// state is a vehicle that has some driving left to a station, or else to the next of the order's visits.
type state struct {
	time, deadline, left, fuel    float64
	done, inARow, station         int // the last is from 1
	clocks                        vrpfss.Clocks
	paused, stood, driven, worked float64
}

func (s *state) key() (key [16]int8) {
	c := &s.clocks
	for i, x := range [...]float64{
		s.time, s.deadline, s.left, s.fuel, float64(s.done), float64(s.inARow), float64(s.station),
		c.DriveSinceBreak, c.SpanSinceBreak, c.DriveSinceRest, c.SpanSinceRest, s.paused, s.stood, s.driven, s.worked,
	} {
		key[i] = int8(x)
	}
	return key
}

// leave returns the least cost from leaving a place to the end.
func (u *units) leave(s state, from place) float64 {
	if s.done == len(u.ahead) {
		if s.time > s.deadline || s.fuel < *cmp.Or(u.v.EndFuel, &u.v.Reserve) {
			return math.Inf(1)
		}
		return -u.v.FuelValue * s.fuel
	}
	best := math.Inf(1)
	for i, to := range append([]place{u.ahead[s.done]}, u.stations...) {
		distance, duration := u.road(from, to)
		next := s
		next.left, next.station, next.fuel = duration, i, s.fuel-distance*u.v.Consumption
		if next.fuel >= u.v.Reserve && (i == 0 || (s.inARow < u.perLeg && to.row != from.row)) {
			best = min(best, u.v.CostPerDistance*distance+u.onward(next))
		}
	}
	return best
}

// onward returns the least cost from a state to the end.
func (u *units) onward(s state) float64 {
	if s.time+s.left > s.deadline {
		return math.Inf(1)
	}
	// States that no limit tells apart are one.
	h := &u.hours
	for _, c := range [...]struct {
		value *float64
		limit float64
	}{
		{&s.clocks.DriveSinceBreak, h.DriveBeforeBreak}, {&s.clocks.SpanSinceBreak, h.SpanBeforeBreak}, {&s.clocks.DriveSinceRest, h.DriveBeforeRest},
		{&s.clocks.SpanSinceRest, h.SpanBeforeRest}, {&s.driven, h.MaxDrive}, {&s.worked, h.MaxWork}, {&s.stood, h.Break},
	} {
		if *c.value = min(*c.value, c.limit); math.IsInf(c.limit, 1) {
			*c.value = 0
		}
	}
	if s.paused = min(s.paused, h.Rest); math.IsInf(h.Rest, 1) {
		s.paused = min(s.paused, s.stood)
	}
	if !*h.WorkCountsAsBreak {
		s.stood = min(s.stood, s.paused)
	}
	key := s.key()
	if cost, ok := u.known[key]; ok {
		return cost
	}

	paused := s
	paused.time++
	u.stand(&paused, 1, true)
	best := u.v.CostPerTime + u.onward(paused)
	if s.left == 0 {
		best = min(best, u.work(s))
	} else if on, ok := u.drive(s); ok {
		best = min(best, u.v.CostPerTime+u.onward(on))
	}
	u.known[key] = best
	return best
}

func (u *units) drive(s state) (state, bool) {
	c, h := &s.clocks, &u.hours
	for _, x := range []*float64{&s.time, &c.DriveSinceBreak, &c.SpanSinceBreak, &c.DriveSinceRest, &c.SpanSinceRest, &s.driven, &s.worked} {
		*x++
	}
	s.left, s.paused, s.stood = s.left-1, 0, 0
	return s, c.DriveSinceBreak <= h.DriveBeforeBreak && c.SpanSinceBreak <= h.SpanBeforeBreak && c.DriveSinceRest <= h.DriveBeforeRest &&
		c.SpanSinceRest <= h.SpanBeforeRest && s.driven <= h.MaxDrive && s.worked <= h.MaxWork
}

// stand passes time off the wheel, and reports whether it ends inside the spans.
func (u *units) stand(s *state, length float64, pause bool) (inside bool) {
	c, h := &s.clocks, &u.hours
	c.SpanSinceBreak, c.SpanSinceRest, s.stood, s.paused = c.SpanSinceBreak+length, c.SpanSinceRest+length, s.stood+length, s.paused+length
	if inside = c.SpanSinceBreak <= h.SpanBeforeBreak && c.SpanSinceRest <= h.SpanBeforeRest; !pause {
		s.paused = 0
	}
	switch {
	case s.paused >= h.Rest:
		*c = vrpfss.Clocks{}
	case s.paused >= h.Break, *h.WorkCountsAsBreak && s.stood >= h.Break:
		c.DriveSinceBreak, c.SpanSinceBreak = 0, 0
	}
	return inside
}

// work returns the least cost from starting work at once to the end.
func (u *units) work(s state) float64 {
	at, best := u.ahead[s.done], math.Inf(1)
	if s.station > 0 {
		at = u.stations[s.station-1]
	}
	if !at.isOpen(s.time) {
		return best
	}
	if at.service > 0 {
		s.time, s.worked = s.time+at.service, s.worked+at.service
		if inside := u.stand(&s, at.service, false); (!inside && *u.hours.SpansLimitWork) || s.worked > u.hours.MaxWork {
			return best
		}
	}
	if s.station == 0 {
		s.done, s.inARow = s.done+1, 0
		return u.v.CostPerTime*at.service + u.leave(s, at)
	}
	s.inARow++
	for buy, filling := 0.0, 0.0; s.fuel <= u.v.Tank && s.time+filling <= s.deadline; buy, s.fuel = buy+1, s.fuel+1 {
		if filled, ok := u.fill(s, filling, at.unattended); ok && buy >= u.v.MinPurchase {
			best = min(best, buy*at.price+u.v.CostPerTime*filling+u.leave(filled, at))
		}
		filling += at.pace(s.fuel)
	}
	return best + u.v.StopCost + u.v.CostPerTime*at.service
}

// fill passes the time that filling takes, and reports whether the hours allow it.
func (u *units) fill(s state, length float64, unattended bool) (state, bool) {
	if length == 0 {
		return s, true
	}
	s.time += length
	if inside := u.stand(&s, length, unattended); !unattended {
		s.worked += length
		return s, (inside || !*u.hours.SpansLimitWork) && s.worked <= u.hours.MaxWork
	}
	return s, true
}

func (at place) isOpen(t float64) bool {
	if at.opening == nil {
		return at.window == nil || (at.window.Open <= t && t <= at.window.Close)
	}
	return slices.ContainsFunc(at.opening.Windows, func(w vrpfss.Window) bool {
		since := t - w.Open
		if period := at.opening.Repeat; period > 0 {
			since -= period * math.Floor(since/period)
		}
		return since >= 0 && since <= w.Close-w.Open
	})
}
