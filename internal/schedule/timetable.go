package schedule

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
)

// Times is when things happen at a visit.
type Times struct {
	// Pauses come after the visit before, and before work starts. Wait is the rest of the time
	// from Arrival to then.
	Pauses                   []vrpfss.Pause
	Arrival, Wait, Departure float64
}

// Timetable returns the times of each visit on a path's cheapest schedule, or nil if it has none.
// Of equally cheap ones it takes pauses at stops, then few of them, and then everything as early as
// it can be, but for leaving only to wait.
func (s *Scheduler) Timetable(r *Rules, visits []Visit) []Times {
	if !s.Set(r, visits, math.Inf(1)) {
		return nil
	}
	least := s.settleDeparture()
	if !finite(least) {
		return nil
	}
	if r.Paid {
		s.longest = least + slack
	}
	c := s.choose(true)
	if plain := s.choose(false); s.prefers(plain, c) { // if too many were tidy to compare
		c = plain
	}
	if c == nil {
		return nil
	}

	t := timing{Scheduler: s, choice: c, ends: slices.Repeat([]float64{-never}, len(c.events)), departure: s.first}
	t.longest = c.duration()
	if !r.Paid { // a route that may last only so long keeps half of its spare time
		t.longest += (r.Longest - t.longest) / 2
	}
	t.settle()
	t.departure = max(t.departure, t.lastDeparture())
	t.settle()
	return t.times
}

// timing finds the earliest times for a choice's events. Its limits are all on differences of
// times, so raising whatever starts one that is passed leads there.
type timing struct {
	*Scheduler
	choice  *choice
	longest float64

	departure float64
	ends      []float64 // by event: the earliest that a pause may end
	times     []Times
}

func (t *timing) settle() {
	for range len(t.ends) + 2 {
		if !t.follow() {
			return
		}
	}
}

// start is an anchor's time. If it can be put off, raise points to its lower bound.
type start struct {
	time  float64
	raise *float64
}

// follow fills in the times, and reports whether it has had to put something off.
func (t *timing) follow() (raised bool) {
	h, clock, until := &t.Hours, t.departure, -never
	t.times = append(t.times[:0], Times{Arrival: clock, Departure: clock})
	left := start{clock, &t.departure}
	lastRest, lastBreak, at := left, left, Times{Arrival: clock}
	if h.Used != nil {
		lastRest, lastBreak = start{time: t.ShiftOpens - h.Used.SpanSinceRest}, start{time: t.ShiftOpens - h.Used.SpanSinceBreak}
	}
	within := func(from start, span float64) {
		if from.raise != nil && clock-from.time > span+2*slack {
			*from.raise, raised = max(*from.raise, clock-span), true
		}
	}
	for i, e := range t.choice.events {
		limited := e.kind == drives
		switch v := &t.visits[min(len(t.times), len(t.visits)-1)]; e.kind {
		case drives:
			clock += e.time
			at.Arrival = clock
		case pauses:
			until = clock + e.time
		case pausesUntil:
			until = e.time
		case resumes:
			clock = at.pause(clock, max(until, t.ends[i]))
			if lastBreak = (start{clock, &t.ends[i]}); e.pause == resting {
				lastRest = lastBreak
			}
		case works:
			clock = at.wait(clock, e.time, v) + v.Work
			at.Departure, limited = clock, t.limitsWork && v.Work > slack
			t.times, at = append(t.times, at), Times{Arrival: clock}
		case idles:
			clock += e.time
			t.times[len(t.times)-1].Departure, at.Arrival = clock, clock
		default:
		}
		if limited {
			within(lastRest, h.SpanBeforeRest)
			within(lastBreak, h.SpanBeforeBreak)
		}
	}
	within(left, t.longest)
	return raised
}

// pause states one between two times, and returns when it ends.
func (t *Times) pause(from, to float64) float64 {
	switch last := len(t.Pauses) - 1; {
	case to <= from+slack:
		return from
	case t.pausing(from):
		t.Pauses[last].Duration = to - t.Pauses[last].Start
	default:
		t.Pauses = append(t.Pauses, vrpfss.Pause{Start: from, Duration: to - from})
	}
	return to
}

// pausing reports whether the last pause ends at some time.
func (t *Times) pausing(time float64) bool {
	last := len(t.Pauses) - 1
	return last >= 0 && t.Pauses[last].Start+t.Pauses[last].Duration >= time-slack
}

// wait returns when work starts in a window. The wait is a stated pause if it lengthens one, or if
// work would otherwise start in an earlier window.
func (t *Times) wait(ready, opens float64, v *Visit) float64 {
	if t.pausing(ready) || v.Opening.earliest(max(ready, v.Earliest)) < opens-slack {
		return t.pause(ready, opens)
	}
	if opens > ready+slack {
		t.Wait = opens - ready
	}
	return max(ready, opens)
}

// lastDeparture returns the latest that delays no work at a place with a window.
func (t *timing) lastDeparture() float64 {
	events, latest := t.choice.events, t.choice.departure.latest
	if first := events[0]; t.Hours.Used != nil && (first.kind != pausesUntil || first.pause != resting) {
		// The spans are running, so only the pause that has begun is free to fill, if it holds no work.
		ends := slices.IndexFunc(events, func(e event) bool { return e.kind == resumes })
		if first.kind != pausesUntil || ends < 0 || events[ends].busy > slack {
			return t.departure
		}
		latest = min(latest, first.time)
	}
	// A pause that lasts through the first such place may delay the next.
	visit, pausing, reached := 0, false, false
	for _, e := range events {
		if e.kind != works {
			pausing = e.kind == pauses || e.kind == pausesUntil || (pausing && e.kind == idles)
			continue
		}
		visit++
		v, last := &t.visits[visit], visit == len(t.visits)-1
		if reached = reached || last || v.Opening != nil || v.Earliest > 0 || finite(v.Latest); reached {
			if latest = min(latest, t.times[visit].Departure-v.Idle-v.Work-e.busy); !pausing {
				break
			}
		}
	}
	return latest
}
