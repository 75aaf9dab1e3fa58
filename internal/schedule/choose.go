package schedule

import (
	"cmp"
	"math"
	"slices"
)

// This file chooses, among schedules of equal cost, the one that a dispatcher would.

// event is one of a label's choices, linked to the one before.
type event struct {
	kind  eventKind
	pause pause
	// roadside is true of a pause that begins between stops.
	roadside bool
	before   int32
	// time is the length that is driven or idled, that a pause has to last, or that it still owes; or else
	// when a window opens, or when the first pause may end.
	time float64
	// busy is the label's, since its departure.
	busy float64
	fuss fuss
}

type eventKind uint8

const (
	departs eventKind = iota
	drives
	pauses
	pausesUntil
	resumes
	works
	idles
)

// fuss is what a dispatcher dislikes in a schedule so far, the worst first.
type fuss struct {
	roadside, pauses int
	// lag sums the times at which work starts. The less it is, the more slack deadlines have.
	lag float64
}

func (a fuss) compare(b fuss) int {
	lag := a.lag - b.lag
	if math.Abs(lag) <= slack {
		lag = 0
	}
	return cmp.Or(a.roadside-b.roadside, a.pauses-b.pauses, cmp.Compare(lag, 0))
}

// record adds to a label's events, if they are being kept.
func (s *Scheduler) record(l *Label, e event) {
	if s.events != nil {
		s.append(l, e)
	}
}

func (s *Scheduler) append(l *Label, e event) {
	if e.busy = l.departure.busy; e.kind != departs {
		e.before, e.fuss = l.event, s.events[l.event].fuss
	}
	switch {
	case e.roadside:
		e.fuss.roadside++
	case e.kind == resumes && e.time > slack:
		e.fuss.pauses++
	case e.kind == works:
		e.fuss.lag += l.time - s.first
	}
	l.event, s.events = int32(len(s.events)), append(s.events, e)
}

// choice is a label at the end of the path, with its events in order.
type choice struct {
	Label
	fuss   fuss
	events []event
}

// choose returns the best of the labels at the end of the path, or nil if there are none.
func (s *Scheduler) choose(tidy bool) *choice {
	s.events, s.tidy = make([]event, 0, 64), tidy
	defer func() { s.events, s.tidy = nil, false }()
	var best *choice
	for _, l := range s.run(s.first, s.last) {
		if c := (&choice{Label: l, fuss: s.events[l.event].fuss}); !l.relaxed && s.prefers(c, best) {
			best = c
		}
	}
	if best == nil {
		return nil
	}
	for i := best.event; s.events[i].kind != departs; i = s.events[i].before {
		best.events = append(best.events, s.events[i])
	}
	slices.Reverse(best.events)
	return best
}

// prefers reports whether a is the better choice. Where time is free, an early finish comes first,
// but a pause at a stop in place of the roadside is worth one more break.
func (s *Scheduler) prefers(a, b *choice) bool {
	if a == nil || b == nil {
		return a != nil
	}
	worse := a.duration() - b.duration()
	if !s.Paid {
		worse = a.time - b.time
		if finite(s.Hours.Break) {
			worse += 1.5 * s.Hours.Break * float64(a.fuss.roadside-b.fuss.roadside)
		}
	}
	if math.Abs(worse) > 2*slack {
		return worse < 0
	}
	return a.fuss.compare(b.fuss) < 0
}
