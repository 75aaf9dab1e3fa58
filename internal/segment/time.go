package segment

import "math"

// Time is a duration segment. Started between Earliest and Latest, the run takes
// Duration, waiting included, and is late by Lateness; both are the least that
// they can be. Started earlier it waits the difference, and started later it is
// that much later too.
//
// A late visit is taken to start when its window closes, so that one delay counts
// once however many visits follow (the literature's time warp).
type Time struct {
	Duration, Lateness float64
	Earliest, Latest   float64
}

// Anytime returns the segment of a visit that has no window.
func Anytime(service float64) Time { return Time{Duration: service, Latest: math.Inf(1)} }

// Concat returns the segment of a, some travel, and b. If the travel is endless,
// the result is not [Time.OnTime].
func (a Time) Concat(travel float64, b Time) Time {
	lead := a.Duration - a.Lateness + travel
	a.Duration += travel + b.Duration
	a.Lateness += b.Lateness
	opens, closes := b.Earliest-lead, b.Latest-lead
	switch {
	case opens > a.Latest:
		a.Duration += opens - a.Latest
		a.Earliest = a.Latest
	case closes >= a.Earliest:
		if opens > a.Earliest {
			a.Earliest = opens
		}
		if closes < a.Latest {
			a.Latest = closes
		}
	default:
		a.Lateness += a.Earliest - closes
		a.Latest = a.Earliest
	}
	return a
}

// Finish returns the earliest time at which the run can be over.
func (a Time) Finish() float64 { return a.Earliest + a.Duration - a.Lateness }

// OnTime reports whether the run keeps its windows and lasts no more than longest.
func (a Time) OnTime(longest float64) bool { return a.Lateness <= Slack && a.Duration <= longest+Slack }

// Excess returns by how much the run is late and lasts longer than longest, or zero.
func (a Time) Excess(longest float64) (excess float64) {
	if a.Lateness > Slack {
		excess = a.Lateness
	}
	if over := a.Duration - longest; over > Slack {
		excess += over
	}
	return excess
}

// Spare returns the most travel between a and b for which their concatenation is
// [Time.OnTime]. It is negative if there is none.
func (a Time) Spare(b Time, longest float64) float64 {
	if !(a.Lateness+b.Lateness <= Slack) || b.Finish()-a.Latest > longest+Slack {
		return -1
	}
	return min(b.Latest-a.Finish(), longest-a.Duration-b.Duration) + Slack
}
