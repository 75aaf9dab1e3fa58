package report

import (
	"math"
	"slices"
	"time"

	"github.com/vrpfss/vrpfss"
)

// timeline is a route's activities, and its stops' windows, against time. Its coordinates are
// percentages of its width.
type timeline struct {
	Spans   []timeSpan
	Windows []timeWindow
	Ticks   []tick
	Keys    []timeSpan // one of each kind that there is
	// Height is in pixels, as are the windows' rows.
	Height int
}

type timeSpan struct {
	Kind            vrpfss.ActivityKind
	X, Width, Label string
}

type timeWindow struct {
	timeSpan
	Y     int
	Start string // of the work
}

func activityName(kind vrpfss.ActivityKind) string { return capitalized(string(kind)) }

func (d *document) timeline(r route) *timeline {
	const barHeight = 26
	if !d.timed || len(r.timeline) == 0 || r.Duration <= 0 {
		return nil
	}
	t, first := &timeline{Height: barHeight}, r.Stops[0].Arrival
	x := func(at float64) float64 { return max(0, min(100, 100*(at-first)/r.Duration)) }
	span := func(from, to float64, label string) timeSpan {
		return timeSpan{X: digits(2).format(x(from)), Width: digits(2).format(x(to) - x(from)), Label: label}
	}
	for _, a := range r.timeline {
		s := span(a.Start, a.End, activityName(a.Kind)+": "+d.describe(pause{Activity: a, place: r.stops[a.Stop].place}))
		s.Kind = a.Kind
		t.Spans = append(t.Spans, s)
	}
	for _, kind := range []vrpfss.ActivityKind{vrpfss.Driving, vrpfss.Working, vrpfss.Fuelling, vrpfss.Waiting, vrpfss.OnBreak, vrpfss.Resting} {
		if slices.ContainsFunc(t.Spans, func(s timeSpan) bool { return s.Kind == kind }) {
			t.Keys = append(t.Keys, timeSpan{Kind: kind, Label: activityName(kind)})
		}
	}

	const rowHeight = 7
	var rows []float64 // how far each is taken
	for _, s := range r.stops {
		w := s.windowUsed()
		if w == nil || s.Departure == nil {
			continue
		}
		row := slices.IndexFunc(rows, func(taken float64) bool { return taken < x(w.Open) })
		if row < 0 {
			row, rows = len(rows), append(rows, 0)
		}
		rows[row], t.Height = x(w.Close)+0.5, barHeight+len(rows)*rowHeight
		label := s.label() + ": open from " + d.moment(w.Open)
		if w.Close < first+100*r.Duration { // as "never" is written in some
			label += " to " + d.momentAfter(w.Open, w.Close)
		}
		t.Windows = append(t.Windows, timeWindow{span(w.Open, w.Close, label), barHeight + row*rowHeight, digits(2).format(x(s.workStarts()))})
	}
	for _, at := range d.tickTimes(first, r.Duration) {
		day, label := d.dayAndClock(at)
		if label == "00:00" && day != "" {
			label = day
		}
		t.Ticks = append(t.Ticks, tick{digits(2).format(x(at)), label})
	}
	return t
}

// tickTimes returns a few round times within a duration. Where the unit is known, they divide days.
func (d *document) tickTimes(first, duration float64) (times []float64) {
	const most = 6
	step, midnight := roundDown(duration/2.5), 0.0
	if d.hours {
		steps := []float64{0.25, 0.5, 1, 2, 3, 6, 12, 24}
		step = 24 * math.Ceil(duration/d.hour/24/most)
		if i := slices.IndexFunc(steps, func(hours float64) bool { return duration <= most*hours*d.hour }); i >= 0 {
			step = steps[i]
		}
		step *= d.hour
	}
	if start := d.problem.StartTime; d.dated() {
		midnight = d.problem.Time(time.Date(start.Year(), start.Month(), start.Day(), 0, 0, 0, 0, start.Location()))
	}
	for at := midnight + step*math.Ceil((first-midnight)/step); at <= first+duration && len(times) <= most; at += step {
		times = append(times, at)
	}
	return times
}
