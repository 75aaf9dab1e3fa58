package network

import "math"

// Span sums up the timing of a run of stops, so that two runs join in constant
// time (Vidal et al., 2013). Started between Earliest and Latest, the run takes
// Duration, waiting included, which is the least that it can. Started earlier it
// waits the difference, and started later it is late somewhere.
type Span struct {
	Duration, Earliest, Latest float64
}

// Anytime returns the span of something that has no window.
func Anytime(duration float64) Span { return Span{Duration: duration, Latest: math.Inf(1)} }

// Finish returns the earliest time at which the run can be over.
func (s Span) Finish() float64 { return s.Earliest + s.Duration }

// Then returns the span of s, some travel, and next. It reports whether every
// window can be kept.
func (s Span) Then(travel float64, next Span) (Span, bool) {
	lead := s.Duration + travel
	joined := Span{Duration: lead + next.Duration, Earliest: s.Earliest, Latest: s.Latest}
	if opens := next.Earliest - lead; opens > s.Latest {
		joined.Duration += opens - s.Latest
		joined.Earliest = s.Latest
	} else if opens > s.Earliest {
		joined.Earliest = opens
	}
	closes := next.Latest - lead
	if closes < s.Latest {
		joined.Latest = closes
	}
	return joined, s.Earliest <= closes+Slack
}

// Spare returns the most travel that fits between s and next, if together they
// may last no more than longest. It is negative if none does.
func (s Span) Spare(next Span, longest float64) float64 {
	if next.Finish()-s.Latest > longest+Slack {
		return -1
	}
	return min(next.Latest-s.Finish(), longest-s.Duration-next.Duration) + Slack
}
