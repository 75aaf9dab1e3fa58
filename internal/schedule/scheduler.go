package schedule

import (
	"cmp"
	"math"
	"slices"
)

// Visit is a stop on a path. The first is the departure, and takes no work.
type Visit struct {
	// Drive is the driving time from the visit before.
	Drive, Work float64
	// Idle follows the work, and is a pause: the time in which a vehicle fills unattended.
	Idle float64
	// Work starts from Earliest to Latest, and inside the opening.
	Earliest, Latest float64
	Opening          *Opening
	// Fillable leaves waiting out of the duration, from leaving the visit before until this one's work.
	// It applies to bounds on the rest of a path, and not to [Scheduler.Reach] and [Scheduler.Detour].
	Fillable bool
}

// outlook is what lies ahead of a visit, at the least.
type outlook struct {
	// latest is the last time at which its work can start.
	latest float64
	// busy is the driving and work after it, and driving the first of those.
	busy, driving float64
	// finish is when the route can end, as far as later windows say, and counted is the same for the
	// windows whose waiting counts.
	finish, counted float64
}

// Scheduler schedules one path at a time. It reuses its buffers, so each goroutine needs its own.
// The zero value is ready to use.
type Scheduler struct {
	// Truncated is set once labels have been dropped to bound the work, as when windows recur
	// far more often than any place opens. Results are then valid, but need not be the best.
	Truncated bool

	*Rules
	visits   []Visit
	outlooks []outlook
	// longest is the longest duration of interest, and first and last bound the departure.
	longest, first, last float64

	arrived, here, next []Label
	rested              []underway
	unexplored          []int

	// events is nil unless the choices are being recorded. With tidy, so are the pauses that
	// only a dispatcher would prefer, and labels are also compared on that.
	events []event
	tidy   bool
}

// Limits on the work: the labels at a point, the windows that one tries, and the pauses on a leg.
const maxLabels, maxWindows, maxPauses = 256, 64, 20_000

// Set makes a path the scheduler's, and keeps the slice. Durations above longest are of no
// interest. It reports false if it is already plain that there is no schedule.
func (s *Scheduler) Set(r *Rules, visits []Visit, longest float64) bool {
	s.Rules, s.visits = r, visits
	s.Limit(longest)
	s.outlooks = slices.Grow(s.outlooks[:0], len(visits))[:len(visits)]
	last := len(visits) - 1
	s.outlooks[last] = outlook{latest: min(visits[last].Latest, never), finish: -never, counted: -never}
	for i := last - 1; i >= 0; i-- {
		s.outlooks[i] = s.before(&visits[i], i+1, visits[i+1].Drive)
		if !(s.outlooks[i].latest >= visits[i].Earliest-slack) {
			return false
		}
	}
	whole := s.outlooks[0]
	s.first, s.last = visits[0].Earliest, max(visits[0].Earliest, min(whole.latest, r.Horizon))
	return whole.driving <= r.Hours.MaxDrive+slack && whole.busy <= r.Hours.MaxWork+slack
}

// ownLast returns the last departure of use to a path that makes no detour. Its own windows may recur
// sooner than all of the problem's do, as daily ones do beside a station's weekly hours.
func (s *Scheduler) ownLast() float64 {
	cycle := 0.0
	for i := 0; s.Cycle > 0 && i < len(s.visits); i++ {
		if o := s.visits[i].Opening; o != nil && o.period > 0 && o.period != cycle {
			if math.Mod(max(cycle, o.period), cmp.Or(min(cycle, o.period), o.period)) != 0 {
				return s.last
			}
			cycle = max(cycle, o.period)
		}
	}
	return max(s.first, min(s.last, s.Horizon-s.Cycle+cycle))
}

// before returns the outlook of a visit from which it takes some driving to reach one of the path's.
func (s *Scheduler) before(v *Visit, next int, drive float64) outlook {
	to, o := &s.visits[next], &s.outlooks[next]
	latest := o.latest - drive - s.leastPauses(drive, 0, 0, false) - v.Work - v.Idle
	opens := to.Earliest + to.Work + o.busy
	own := outlook{
		latest: v.Opening.latest(min(v.Latest, latest)),
		busy:   drive + to.Work + o.busy, driving: drive + o.driving,
		finish: max(o.finish, opens), counted: max(o.counted, opens),
	}
	if to.Fillable {
		own.counted = -never
	}
	return own
}

// Limit sets the longest duration of interest.
func (s *Scheduler) Limit(longest float64) { s.longest = min(longest, s.Longest) }

// Departures returns the range in which the path may be begun.
func (s *Scheduler) Departures() (first, last float64) { return s.first, s.last }

// Ahead returns the least driving, and driving and work, from reaching a visit to the end.
func (s *Scheduler) Ahead(visit int) (driving, busy float64) {
	return s.outlooks[visit].driving, s.visits[visit].Work + s.outlooks[visit].busy
}

// Start appends to dst[:0] the labels that leave within a range of time.
func (s *Scheduler) Start(dst []Label, first, last float64) []Label {
	leaves := anchor{latest: last}
	l := Label{time: first, departure: leaves, lastRest: leaves, lastBreak: leaves, until: -never}
	s.record(&l, event{kind: departs})
	used := s.Hours.Used
	if dst = dst[:0]; used == nil {
		return append(dst, l)
	}
	l.sinceRest, l.lastRest = used.DriveSinceRest, anchor{used.SpanSinceRest, s.ShiftOpens - used.SpanSinceRest}
	l.sinceBreak, l.lastBreak = used.DriveSinceBreak, anchor{used.SpanSinceBreak, s.ShiftOpens - used.SpanSinceBreak}
	l.relaxed = first < last && s.Relaxed()
	for _, kind := range [...]pause{resting, onBreak} {
		if paused := l; finite(s.length(kind)) { // since the shift opened, at no cost in duration
			paused.pause, paused.until = kind, s.ShiftOpens+s.length(kind)
			paused.relaxed = l.relaxed && kind == onBreak && s.spansRest
			s.reset(&paused)
			s.record(&paused, event{kind: pausesUntil, time: paused.until, pause: kind})
			if dst = append(dst, paused); paused.until <= first {
				return dst
			}
		}
	}
	return append(dst, l)
}

// Reach appends to dst[:0] the labels that leave the path's visit with some index. The driving there,
// and the time there, may be more than the path has.
func (s *Scheduler) Reach(dst, from []Label, v Visit, index int) []Label {
	return s.extend(dst, from, &v, &s.outlooks[index])
}

// Detour is [Scheduler.Reach] for a visit that is not the path's. From there it takes at least
// some driving to reach the next one that is.
func (s *Scheduler) Detour(dst, from []Label, v Visit, onward float64, next int) []Label {
	o := s.before(&v, next, onward)
	return s.extend(dst, from, &v, &o)
}

func (s *Scheduler) extend(dst, from []Label, v *Visit, o *outlook) []Label {
	s.arrived, dst = s.arrived[:0], dst[:0]
	for i := range from {
		s.drive(from[i], v, o)
	}
	for i := range s.arrived {
		dst = s.visit(dst, &s.arrived[i], v, o)
	}
	if v.Idle > slack {
		s.arrived, dst = append(s.arrived[:0], dst...), dst[:0]
		for i := range s.arrived {
			dst = s.idle(dst, &s.arrived[i], v.Idle)
		}
	}
	return dst
}

// Spare returns the most time that any of some labels has for reaching one of the path's visits.
func (s *Scheduler) Spare(labels []Label, visit int) float64 {
	_, busy := s.Ahead(visit)
	spare := -1.0
	for i := range labels {
		spare = max(spare, min(s.outlooks[visit].latest-labels[i].time, s.Longest-labels[i].departure.busy-busy)+slack)
	}
	return spare
}

// Least returns no more than the least duration of a route that goes on from some labels to one of
// the path's visits, after some driving, or has ended. It is +Inf if there is none of interest.
func (s *Scheduler) Least(from []Label, drive float64, next int) float64 {
	if l := shortest(s.finish(from, drive, next)); l != nil {
		return l.duration()
	}
	return math.Inf(1)
}

// finish returns the labels at the end of the path, which are valid until the next call.
func (s *Scheduler) finish(labels []Label, drive float64, next int) []Label {
	for i := next; i < len(s.visits) && len(labels) > 0; i++ {
		v := s.visits[i]
		if i == next {
			v.Drive = drive
		}
		if v.Fillable {
			s.here = append(s.here[:0], labels...)
			labels = s.here
			for j := range labels {
				s.forgiveWaiting(&labels[j])
			}
		}
		s.next = s.Reach(s.next, labels, v, i)
		s.here, s.next, labels = s.next, s.here, s.next
	}
	return labels
}

// run returns the labels at the end of the path, for a range of departures.
func (s *Scheduler) run(first, last float64) []Label {
	s.here = s.Start(s.here, first, last)
	return s.finish(s.here, s.visits[1].Drive, 1)
}

func shortest(labels []Label) (best *Label) {
	for i := range labels {
		if best == nil || labels[i].duration() < best.duration() {
			best = &labels[i]
		}
	}
	return best
}

// Bound returns [Scheduler.Duration] or, under rules that are [Rules.Relaxed], no more.
func (s *Scheduler) Bound(r *Rules, visits []Visit, longest float64) float64 {
	if !s.Set(r, visits, longest) {
		return math.Inf(1)
	}
	return s.Least(s.run(s.first, s.ownLast()), 0, len(visits))
}

// Duration returns the least duration of a path, or +Inf if it has no schedule. Where the rules
// give duration neither a cost nor a limit, it is that of any one schedule.
func (s *Scheduler) Duration(r *Rules, visits []Visit) float64 {
	if !s.Set(r, visits, math.Inf(1)) {
		return math.Inf(1)
	}
	return s.settleDeparture()
}

// settleDeparture returns the least duration, and narrows the departure to a range in which labels
// reach that and are exact.
func (s *Scheduler) settleDeparture() float64 {
	best := math.Inf(1)
	s.last = s.ownLast()
	// try returns the bound for a range, and the first departure that would meet it.
	try := func(first, last float64) (bound, departure float64) {
		l := shortest(s.run(first, last))
		if l == nil {
			return math.Inf(1), 0
		}
		if !l.relaxed && l.duration() < best-2*slack {
			best, s.first, s.last = l.duration(), first, last
		}
		return l.duration(), min(max(first, l.time-l.duration()), last)
	}
	settled := s.Bisect(s.first, s.last, func(first, last float64) bool {
		bound, departure := try(first, last)
		for _, at := range [...]float64{departure, first} {
			if bound < best-2*slack {
				try(at, at)
			}
		}
		return bound >= best-2*slack || (finite(best) && !s.Paid)
	})
	s.Truncated = s.Truncated || !settled
	return best
}

// Finish returns the earliest time at which a path can end, or +Inf.
func (s *Scheduler) Finish(r *Rules, visits []Visit) float64 {
	earliest := math.Inf(1)
	if s.Set(r, visits, earliest) {
		for _, l := range s.run(s.first, s.last) {
			earliest = min(earliest, l.time)
		}
	}
	return earliest
}
