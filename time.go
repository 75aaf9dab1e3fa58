package vrpfss

import (
	"cmp"
	"fmt"
	"math"
	"time"
)

// TimeUnit is the unit of all of a problem's times and durations. Left empty it is
// [Hour], wherever a unit is needed.
type TimeUnit string

// The units.
const (
	Hour   TimeUnit = "hour"
	Minute TimeUnit = "minute"
	Second TimeUnit = "second"
)

// Of returns a duration as a number of the unit.
func (u TimeUnit) Of(d time.Duration) float64 { return d.Seconds() / u.seconds() }

func (u TimeUnit) seconds() float64 {
	switch u {
	case Second:
		return 1
	case Minute:
		return 60
	default:
		return 3600
	}
}

// Time returns a moment as one of the problem's times, which count from its StartTime.
func (p *Problem) Time(moment time.Time) float64 {
	// Not Sub, which stops at 292 years.
	seconds := float64(moment.Unix()-p.StartTime.Unix()) + float64(moment.Nanosecond()-p.StartTime.Nanosecond())/1e9
	return seconds / p.TimeUnit.seconds()
}

// Between returns the window from one moment to another.
func (p *Problem) Between(opens, closes time.Time) *Window {
	return &Window{Open: p.Time(opens), Close: p.Time(closes)}
}

// Date returns one of the problem's times as a moment, to the second, in the zone of its
// StartTime. It is the zero time if there is no StartTime, or if RFC 3339 has no such year.
func (p *Problem) Date(t float64) time.Time {
	const millennia = 1e12 // seconds, past any such year
	seconds := math.Round(t*p.TimeUnit.seconds() + float64(p.StartTime.Nanosecond())/1e9)
	if p.StartTime.IsZero() || !(math.Abs(seconds) < millennia) {
		return time.Time{}
	}
	moment := time.Unix(p.StartTime.Unix()+int64(seconds), 0).In(p.StartTime.Location())
	if year := moment.Year(); year < 1 || year > 9999 {
		return time.Time{}
	}
	return moment
}

// when words a time for a message, with its date if it has one.
func (p *Problem) when(t float64) string {
	if moment := p.Date(t); !moment.IsZero() {
		return fmt.Sprintf("%.10g (%s)", t, moment.Format("Mon 2 Jan 15:04"))
	}
	return fmt.Sprintf("%.10g", t)
}

func (p *Problem) unit() TimeUnit { return cmp.Or(p.TimeUnit, Hour) }

// Opening is when work may start at a place. It starts as early as it can, and may run past
// the window's close.
type Opening struct {
	// Windows may come in any order, and overlap. There is at least one.
	Windows []Window
	// Repeat, unless it is zero, is the period with which the windows recur, both ways: 24
	// for daily hours, 168 for weekly ones.
	Repeat float64 `json:",omitempty"`
}

// next returns the first time from t on at which work may start, and reports whether there is one.
func (o *Opening) next(t float64) (start float64, found bool) {
	start = math.Inf(1)
	for _, w := range o.Windows {
		shift := 0.0
		if o.Repeat > 0 {
			shift = o.Repeat * math.Ceil((t-w.Close-Tolerance)/o.Repeat)
		}
		if o.Repeat > 0 || t <= w.Close+Tolerance {
			start, found = min(start, max(t, w.Open+shift)), true
		}
	}
	return start, found
}

// lastClose returns when the last of the windows closes, repeats aside.
func (o *Opening) lastClose() float64 {
	last := math.Inf(-1)
	for _, w := range o.Windows {
		last = max(last, w.Close)
	}
	return last
}
