package schedule

import (
	"math"

	"github.com/vrpfss/vrpfss"
)

// Rules is what a kind of vehicle's schedules keep to. It is immutable.
type Rules struct {
	// Hours is resolved.
	Hours vrpfss.Hours
	Terms

	limitsWork, workIsBreak bool
	// These say which of a label's resources can matter.
	drivesBreak, drivesRest, spansBreak, spansRest, timed bool
	// shortest is the shortest pause that resets a clock. stint and day are the most driving
	// between two of those, and between two rests.
	shortest, stint, day float64
}

// Terms is the rules beside the driver's hours.
type Terms struct {
	// ShiftOpens is when the driver's used clocks were read.
	ShiftOpens float64
	// All that opens after Settled recurs with the period Cycle. Horizon is a time after which leaving
	// therefore gains nothing.
	Settled, Cycle, Horizon float64
	// Longest is the longest duration, and Paid is true if duration has a cost.
	Longest float64
	Paid    bool
}

// NewRules returns the rules for some resolved hours.
func NewRules(h vrpfss.Hours, t Terms) *Rules {
	day := min(h.DriveBeforeRest, h.SpanBeforeRest)
	return &Rules{
		Hours: h, Terms: t, limitsWork: *h.SpansLimitWork, workIsBreak: *h.WorkCountsAsBreak,
		drivesBreak: finite(h.DriveBeforeBreak), drivesRest: finite(h.DriveBeforeRest),
		spansBreak: finite(h.SpanBeforeBreak), spansRest: finite(h.SpanBeforeRest), timed: t.Paid || finite(t.Longest),
		shortest: min(h.Break, h.Rest), stint: min(h.DriveBeforeBreak, h.SpanBeforeBreak, day), day: day,
	}
}

// WithoutHours returns the rules for a driver who needs no pause.
func (r *Rules) WithoutHours() *Rules { return NewRules(new(vrpfss.Hours).Resolved(""), r.Terms) }

// Unbounded returns the rules with no longest duration.
func (r *Rules) Unbounded() *Rules {
	terms := r.Terms
	terms.Longest = math.Inf(1)
	return NewRules(r.Hours, terms)
}

func finite(x float64) bool { return x < never }

// length returns that of a kind of pause, which is +Inf if the rules have none.
func (r *Rules) length(kind pause) float64 {
	if kind == resting {
		return r.Hours.Rest
	}
	return r.Hours.Break
}

// leastPauses returns no more than the time of the pauses that some driving needs, for a driver
// who has driven so much since a break and a rest. With stops, some work may be a break.
func (r *Rules) leastPauses(driving, sinceBreak, sinceRest float64, stops bool) (time float64) {
	if driving <= slack || driving+max(sinceBreak, sinceRest) <= r.stint {
		return 0
	}
	needed := func(since, most float64) float64 {
		return max(0, math.Ceil((min(since, most)+driving)/most-1e-6)-1)
	}
	rests := needed(sinceRest, r.day)
	if rests > 0 {
		time = rests * r.Hours.Rest
	}
	if breaks := needed(sinceBreak, r.stint) - rests; breaks > 0 && (!stops || !r.workIsBreak) {
		time += breaks * r.shortest
	}
	return time
}

// Relaxed reports whether labels can understate a duration. That is so for a driver whose spans
// are running before the route leaves: leaving later then means driving less before the first
// pause, a trade that labels ignore. They are exact for any one departure.
func (r *Rules) Relaxed() bool {
	return r.Hours.Used != nil && r.timed && (r.spansBreak || r.spansRest)
}

// Bisect splits a range of departures until each part is settled, or narrower than rounding. The
// relaxation is out by no more than a part's width, so few are split at each depth, unless a whole
// range is equally good. It then gives up, and reports false.
func (r *Rules) Bisect(first, last float64, settled func(first, last float64) bool) bool {
	const mostParts = 400
	if settled(first, last) {
		return true
	}
	open := []vrpfss.Window{{Open: first, Close: last}}
	for i := 0; i < len(open); i++ {
		if i == mostParts {
			return false
		}
		part := open[i]
		middle, ok := r.split(part.Open, part.Close)
		for _, half := range [...]vrpfss.Window{{Open: part.Open, Close: middle}, {Open: middle, Close: part.Close}} {
			if ok && !settled(half.Open, half.Close) {
				open = append(open, half)
			}
		}
	}
	return true
}

// split returns a round number near the middle of a range, so that a round answer is met exactly.
// It reports false if the range is too narrow.
func (r *Rules) split(first, last float64) (float64, bool) {
	// Beyond the longest length in the rules, the used clocks have no effect.
	longest := 0.0
	for _, length := range [...]float64{r.Hours.Break, r.Hours.Rest, r.Hours.SpanBeforeBreak, r.Hours.SpanBeforeRest} {
		if finite(length) {
			longest = max(longest, length)
		}
	}
	width := min(last-first, 4*longest)
	step := math.Exp2(math.Floor(math.Log2(width / 2)))
	middle := math.Ceil((first+width/4)/step) * step
	return middle, last-first > 10*slack && first < middle && middle < last
}
