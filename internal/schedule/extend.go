package schedule

import (
	"math"

	"github.com/vrpfss/vrpfss"
)

// This file is the rules of driving and of a visit.

// underway is a label with some driving left to the next visit.
type underway struct {
	Label
	left float64
}

// drive takes a label to a visit, with every choice of pauses on the way.
func (s *Scheduler) drive(l Label, to *Visit, o *outlook) {
	if to.Drive <= slack {
		s.arrived = s.keep(s.arrived, &l)
		return
	}
	s.rested, s.unexplored = s.rested[:0], s.unexplored[:0]
	if s.tidy && l.owed == 0 { // a pause before leaving gains no time, but is at a stop
		s.restFirst(l, to.Drive, false)
		if paused := l; l.pause == noPause && finite(s.Hours.Break) {
			s.start(&paused, onBreak, false)
			s.driveOn(paused, to.Drive, o, maxPauses)
		}
	}
	// The rest that could not be put off is explored first: it is likeliest to dominate.
	budget := s.driveOn(l, to.Drive, o, maxPauses)
	for n := len(s.unexplored); n > 0 && budget > 0; n = len(s.unexplored) {
		u := s.rested[s.unexplored[n-1]]
		s.unexplored = s.unexplored[:n-1]
		budget = s.driveOn(u.Label, u.left, o, budget)
	}
	s.Truncated = s.Truncated || budget <= 0
}

// driveOn drives a label from limit to limit. At each it leaves a rest to be explored, and goes on
// after a break if that will do. It returns what is left of a budget of pauses.
func (s *Scheduler) driveOn(l Label, left float64, o *outlook, budget int) int {
	h := &s.Hours
	for ; budget > 0; budget-- {
		if l.pause != noPause {
			s.resume(&l)
		}
		if l.time+left > o.latest+slack {
			break
		}
		untilRest := min(h.DriveBeforeRest-l.sinceRest, h.SpanBeforeRest-l.lastRest.elapsed(l.time))
		stint := min(untilRest, h.DriveBeforeBreak-l.sinceBreak, h.SpanBeforeBreak-l.lastBreak.elapsed(l.time))
		if left <= stint+slack {
			s.advance(&l, left)
			s.arrived = s.keep(s.arrived, &l)
			break
		}
		moves := stint > slack
		if moves {
			s.advance(&l, stint)
			left -= stint
		}
		if l.time+h.Rest+left <= o.latest+slack {
			s.restFirst(l, left, moves)
		}
		if untilRest <= max(stint, 0)+slack || !finite(h.Break) {
			return budget - 1
		}
		s.start(&l, onBreak, moves)
	}
	return budget
}

// advance drives, within the limits.
func (s *Scheduler) advance(l *Label, length float64) {
	l.spend(length)
	l.sinceRest, l.sinceBreak = l.sinceRest+length, l.sinceBreak+length
	s.keepsSpans(l)
	s.record(l, event{kind: drives, time: length})
}

// restFirst leaves a label to go on after a rest, unless one that has just rested further on
// dominates it.
func (s *Scheduler) restFirst(l Label, left float64, roadside bool) {
	const recent = 32
	if !finite(s.Hours.Rest) {
		return
	}
	s.start(&l, resting, roadside)
	s.resume(&l)
	for i := max(0, len(s.rested)-recent); i < len(s.rested); i++ {
		if rival := &s.rested[i]; rival.left <= left+tie && s.dominates(&rival.Label, &l, false) {
			return
		}
	}
	s.unexplored, s.rested = append(s.unexplored, len(s.rested)), append(s.rested, underway{l, left})
}

// start begins a pause, and resume ends it.
func (s *Scheduler) start(l *Label, kind pause, roadside bool) {
	s.begin(l, kind)
	s.record(l, event{kind: pauses, time: l.owed, pause: kind, roadside: roadside})
}

func (s *Scheduler) resume(l *Label) {
	s.record(l, event{kind: resumes, time: l.owed, pause: l.pause})
	s.end(l)
}

// visit adds to some labels those that leave a visit, for one that has arrived.
func (s *Scheduler) visit(dst []Label, l *Label, v *Visit, o *outlook) []Label {
	dst, prompt := s.work(dst, *l, v, o, math.Inf(-1))
	// Where work can start at once, a pause does more good after it. It may still fill the wait
	// for a later window.
	after := math.Inf(-1)
	if prompt {
		after = l.time
	}
	for kind := l.pause + 1; kind <= resting; kind++ {
		shares := kind == onBreak && s.workIsBreak && v.Work > slack
		if !finite(s.length(kind)) || (prompt && v.Opening == nil && !shares) {
			continue
		}
		paused := *l
		s.start(&paused, kind, false)
		if shares {
			dst, _ = s.work(dst, paused, v, o, math.Inf(-1))
		} else {
			dst, _ = s.work(dst, paused, v, o, after)
		}
	}
	return dst
}

// work adds the labels that do a visit's work, in a window that opens after some time. It
// reports whether the work can start at once.
func (s *Scheduler) work(dst []Label, l Label, v *Visit, o *outlook, after float64) (_ []Label, prompt bool) {
	if l.pause == noPause || v.Work <= slack {
		return s.tryWindows(dst, &l, v, o, after)
	}
	if l.pause == onBreak && s.workIsBreak {
		dst, prompt = s.tryWindows(dst, &l, v, o, after)
		if !s.limitsWorkInBreak() {
			return dst, prompt
		}
	}
	ready := l.time
	s.resume(&l)
	if s.workIsBreak && finite(s.Hours.Break) { // the driver is still off the wheel
		l.pause = onBreak
	}
	dst, atOnce := s.tryWindows(dst, &l, v, o, after)
	return dst, prompt || (atOnce && l.time == ready)
}

// tryWindows is work for a label that is ready. A later window is of use only to put off an anchor.
func (s *Scheduler) tryWindows(dst []Label, l *Label, v *Visit, o *outlook, after float64) (_ []Label, prompt bool) {
	ready := max(l.time, v.Earliest)
	if v.Opening == nil {
		dst, done := s.workIn(dst, *l, v, o, vrpfss.Window{Open: v.Earliest, Close: never})
		return dst, done && ready <= l.time
	}
	c, settled := v.Opening.from(ready), never // the close of the first window that lets the departure be
	for n := 0; ; n++ {
		w := c.window()
		if w.Open = max(w.Open, v.Earliest); w.Open > o.latest+slack {
			return dst, prompt
		}
		if w.Open > after {
			var done bool
			dst, done = s.workIn(dst, *l, v, o, w)
			prompt = prompt || (done && w.Open <= l.time)
		}
		if !s.timed || !l.departure.binds(w.Close) {
			settled = min(settled, w.Close)
		}
		c.advance()
		gap := c.window().Open - settled // in which a pause would do as well
		putsOff := func(a anchor, pause float64) bool { return a.binds(w.Close) && gap < pause }
		if finite(settled) && (!s.spansRest || !putsOff(l.lastRest, s.Hours.Rest)) && (!s.spansBreak || !putsOff(l.lastBreak, s.shortest)) {
			return dst, prompt
		}
		if n == maxWindows {
			s.Truncated = true
			return dst, prompt
		}
	}
}

// workIn adds the label that works in one window, and reports whether the hours allow that.
func (s *Scheduler) workIn(dst []Label, l Label, v *Visit, o *outlook, w vrpfss.Window) ([]Label, bool) {
	deadline := min(w.Close, o.latest)
	if l.time = max(l.time, w.Open); l.time > deadline+slack {
		return dst, false
	}
	l.departure.due(deadline)
	l.lastRest.due(deadline)
	l.lastBreak.due(deadline)
	s.record(&l, event{kind: works, time: w.Open})
	l.spend(v.Work)
	if v.Work > slack && s.limitsWork && !s.keepsSpans(&l) {
		return dst, false
	}
	if l.pause != noPause {
		if l.owed = max(0, l.owed-v.Work); v.Work > slack && s.limitsWork {
			s.keepOwed(&l)
		}
		s.reset(&l)
	}

	ahead := o.busy + s.leastPauses(o.driving, l.sinceBreak, l.sinceRest, true)
	if max(l.time+ahead, o.finish) > s.outlooks[len(s.outlooks)-1].latest+slack || max(l.duration()+ahead, o.counted-l.departure.latest) > s.longest+slack {
		return dst, true
	}
	return s.keep(dst, &l), true
}

// idle adds the labels that stand idle for some time after a visit's work. That may begin a break or
// a rest, or be a part of one that has begun.
func (s *Scheduler) idle(dst []Label, from *Label, length float64) []Label {
	for kind := from.pause; kind <= resting; kind++ {
		l := *from
		if kind > from.pause {
			if !finite(s.length(kind)) {
				continue
			}
			s.start(&l, kind, false)
		}
		s.record(&l, event{kind: idles, time: length})
		if l.spend(length); l.pause != noPause {
			l.owed = max(0, l.owed-length)
			s.reset(&l)
		}
		dst = s.keep(dst, &l)
	}
	return dst
}

// dominates reports whether a leaves b with no use.
func (s *Scheduler) dominates(a, b *Label, mayPause bool) bool {
	lead, ok := s.covers(a, b, mayPause && !s.tidy)
	return ok && lead <= tie && (!s.tidy || s.events[a.event].fuss.compare(s.events[b.event].fuss) <= 0)
}

// keep adds a label to those at a point, unless one dominates it, and drops those that it dominates.
func (s *Scheduler) keep(labels []Label, l *Label) []Label {
	for i := range labels {
		if s.dominates(&labels[i], l, true) {
			return labels
		}
	}
	for i := len(labels) - 1; i >= 0; i-- {
		if s.dominates(l, &labels[i], true) {
			labels[i], labels = labels[len(labels)-1], labels[:len(labels)-1]
		}
	}
	if len(labels) < maxLabels {
		return append(labels, *l)
	}
	s.Truncated = true
	return labels
}
