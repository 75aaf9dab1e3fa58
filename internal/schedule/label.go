package schedule

// Label is a driver's state at a point of the path, for all the schedules that make the same
// choices of pauses and windows.
//
// Those schedules differ only in lengths of time, under limits on differences. So for any time
// at which the point is reached, one of them has all three anchors at their latest, and it is
// the best in every respect.
type Label struct {
	// time is the earliest at which the point can be reached.
	time float64

	departure, lastRest, lastBreak anchor
	// sinceRest and sinceBreak are the driving.
	sinceRest, sinceBreak float64

	// A pause that has begun lasts through visits that take no time and, if it is a break and work
	// counts as one, through work too. The clocks are reset already. It ends no sooner than until,
	// and owed is the part of it that no work has covered.
	pause       pause
	owed, until float64

	// relaxed is true if its spans were running before the departure: see [Rules.Relaxed].
	relaxed bool
	// event is its last, where the scheduler keeps them.
	event int32
}

// pause is a kind of pause. Each resets all that the one before does.
type pause uint8

const (
	noPause pause = iota
	onBreak
	resting
)

// anchor is a past moment from which a limit counts, and which may still be put off: the
// departure, or the end of a pause.
type anchor struct {
	// busy is the least time since, waiting aside, and latest is how far it can be put off
	// without missing a window.
	busy, latest float64
}

// now is the anchor at the point itself.
func now() anchor { return anchor{latest: never} }

// elapsed returns the least time from the anchor to a time.
func (a anchor) elapsed(t float64) float64 {
	if since := t - a.latest; since > a.busy {
		return since
	}
	return a.busy
}

// due has the point be reached by a deadline.
func (a *anchor) due(deadline float64) {
	if latest := deadline - a.busy; latest < a.latest {
		a.latest = latest
	}
}

// binds reports whether a deadline would limit the anchor.
func (a anchor) binds(deadline float64) bool { return a.latest+a.busy > deadline+tie }

// spend passes time.
func (l *Label) spend(length float64) {
	l.time += length
	l.departure.busy += length
	l.lastRest.busy += length
	l.lastBreak.busy += length
}

// duration returns the least time since the departure.
func (l *Label) duration() float64 { return l.departure.elapsed(l.time) }

// forgiveWaiting keeps the duration so far, and lets the departure absorb any waiting until the next
// deadline. While a pause is owed, waiting may be a part of it, and must not count twice. A wait
// of over a cycle past the horizon would gain nothing.
func (r *Rules) forgiveWaiting(l *Label) {
	if l.owed == 0 {
		l.departure.busy = l.duration()
	}
	l.departure.latest = min(never, max(r.Horizon, max(l.time, l.until)+r.Cycle)-l.departure.busy)
}

// begin starts a pause.
func (r *Rules) begin(l *Label, kind pause) {
	l.pause, l.owed, l.until = kind, r.length(kind), l.time+r.length(kind)
	r.reset(l)
}

// reset sets the clocks that a label's pause resets. Work inside a break has to end within
// the span before it, if that limits work.
func (r *Rules) reset(l *Label) {
	l.sinceBreak = 0
	if l.pause == resting {
		l.sinceRest, l.lastRest = 0, now()
	}
	if l.pause == resting || !r.limitsWorkInBreak() {
		l.lastBreak = now()
	}
}

func (r *Rules) limitsWorkInBreak() bool { return r.workIsBreak && r.limitsWork && r.spansBreak }

// end ends a label's pause.
func (r *Rules) end(l *Label) {
	time := max(l.time, l.until)
	l.spend(l.owed)
	r.reset(l)
	l.time, l.lastBreak, l.pause, l.owed, l.until = time, now(), noPause, 0, -never
}

// keepsSpans reports whether driving or work may go on up to the label's point. The span since the
// rest is then a deadline, which limits how far the break can be put off.
func (r *Rules) keepsSpans(l *Label) bool {
	if r.spansRest {
		l.lastBreak.due(l.lastRest.latest + r.Hours.SpanBeforeRest)
	}
	return l.lastRest.elapsed(l.time) <= r.Hours.SpanBeforeRest+slack && l.lastBreak.elapsed(l.time) <= r.Hours.SpanBeforeBreak+slack
}

// keepOwed is for work inside a break that has to end within the spans. If that puts an anchor off,
// the arrival is later too, and less waiting counts towards the break.
func (r *Rules) keepOwed(l *Label) {
	spare := min(r.Hours.SpanBeforeRest-l.lastRest.busy, r.Hours.SpanBeforeBreak-l.lastBreak.busy)
	l.until = max(l.until, l.time+l.owed-spare)
}

// covers reports whether a can do all that b can, from the same point, and returns the most by
// which its route would then last longer. If it may pause, it can do so first.
func (r *Rules) covers(a, b *Label, mayPause bool) (lead float64, ok bool) {
	if a.time > b.time+tie {
		return 0, false
	}
	// While a pause is owed, waiting may yet turn out to be a part of it.
	t := b.time
	if a.owed > 0 {
		t = -never
	}
	outlasts := func(a, b anchor, pause float64) bool {
		return a.latest >= b.latest-tie && a.busy+pause <= b.elapsed(t)+tie
	}
	dayLasts := func(pause float64) bool {
		return (!r.drivesRest || a.sinceRest <= b.sinceRest+tie) && (!r.spansRest || outlasts(a.lastRest, b.lastRest, pause))
	}
	pause := 0.0
	switch {
	case (a.pause == b.pause || (a.pause == onBreak && b.pause == noPause)) && a.owed <= b.owed+tie && a.until <= max(b.time, b.until)+tie &&
		(!r.drivesBreak || a.sinceBreak <= b.sinceBreak+tie) && (!r.spansBreak || outlasts(a.lastBreak, b.lastBreak, 0)) && dayLasts(0):
	case !mayPause:
		return 0, false
	case a.pause != resting && b.pause != resting && a.time+r.Hours.Break <= b.time+tie && dayLasts(r.Hours.Break):
		pause = r.Hours.Break
	case a.time+r.Hours.Rest <= b.time+tie:
		pause = r.Hours.Rest
	default:
		return 0, false
	}
	if !r.timed {
		return 0, true
	}
	return max(a.departure.busy+pause-b.departure.elapsed(t), b.departure.latest-a.departure.latest), true
}

// Lead reports whether some labels can do all that others can, from the same point, and returns
// the most by which their route would then last longer.
func (r *Rules) Lead(rivals, labels []Label) (lead float64, ok bool) {
	lead = -never
	for i := range labels {
		least := never
		for j := range rivals {
			if own, ok := r.covers(&rivals[j], &labels[i], true); ok && own < least {
				least = own
			}
		}
		if least == never || (least > tie && finite(r.Longest)) {
			return 0, false
		}
		lead = max(lead, least)
	}
	return lead, true
}
