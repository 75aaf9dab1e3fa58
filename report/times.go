package report

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/vrpfss/vrpfss"
)

// This file words points in time and lengths of it.

// knowsTimeUnit reports whether the problem states its unit of time, or needs one. Seconds since
// 1970 are left as they are, unless there is a start to count from.
func (d *document) knowsTimeUnit() bool {
	const decade = 87_660 * time.Hour
	p := d.problem
	preset := slices.ContainsFunc(p.Vehicles, func(v vrpfss.Vehicle) bool { return v.Hours != nil && v.Hours.Rules != "" })
	late := slices.ContainsFunc(d.routes, func(r route) bool { return r.driven && r.Stops[0].Arrival > p.TimeUnit.Of(decade) })
	return d.dated() || ((p.TimeUnit != "" || preset) && !late)
}

func (d *document) dated() bool { return !d.problem.StartTime.IsZero() }

// byDay reports whether times are shown by day, as they are where drivers rest.
func (d *document) byDay() bool {
	return d.dated() || (d.hours && slices.ContainsFunc(d.problem.Vehicles, func(v vrpfss.Vehicle) bool { return v.Hours != nil }))
}

// dayAndClock returns a point in time in two parts. The day is "" unless times are shown by day.
func (d *document) dayAndClock(t float64) (day, clock string) {
	if date := d.problem.Date(t); !date.IsZero() {
		date = date.Round(time.Minute)
		return date.Format("Mon 2 Jan"), date.Format("15:04")
	}
	if !d.byDay() {
		return "", d.clock(t)
	}
	const perDay = 24 * 60
	minutes := math.Round(t / d.hour * 60)
	days := math.Floor(minutes / perDay)
	minutes -= days * perDay
	return fmt.Sprintf("day %.0f", days+1), fmt.Sprintf("%02.0f:%02.0f", math.Floor(minutes/60), math.Mod(minutes, 60))
}

// moment returns a point in time.
func (d *document) moment(t float64) string {
	day, clock := d.dayAndClock(t)
	if day == "" {
		return clock
	}
	return day + " " + clock
}

// momentAfter is moment, but leaves out the day if an earlier time has it.
func (d *document) momentAfter(earlier, t float64) string {
	first, _ := d.dayAndClock(earlier)
	if day, clock := d.dayAndClock(t); day == first {
		return clock
	}
	return d.moment(t)
}

// lasting returns a length of time, with its unit if that is known.
func (d *document) lasting(length float64) string {
	if d.hours {
		return d.clock(length) + " h"
	}
	return d.clock(length)
}

// stamp returns a point in time for a spreadsheet: a date, or else a day and a clock time.
func (d *document) stamp(t float64) string {
	if date := d.problem.Date(t); !date.IsZero() {
		return date.Round(time.Minute).Format("2006-01-02 15:04")
	}
	return d.moment(t)
}

// workStarts returns when it does at a stop that has a departure.
func (s stop) workStarts() float64 { return *s.Departure - s.Filling - s.service }

// windowUsed returns the window in which a stop's work starts, or nil if there is none.
func (s stop) windowUsed() *vrpfss.Window {
	if s.opening == nil || s.Departure == nil {
		return s.window
	}
	start := s.workStarts()
	for _, w := range s.opening.Windows {
		if period := s.opening.Repeat; period > 0 {
			shift := period * math.Ceil((start-w.Close-vrpfss.Tolerance)/period)
			w = vrpfss.Window{Open: w.Open + shift, Close: w.Close + shift}
		}
		if w.Open <= start+vrpfss.Tolerance && start <= w.Close+vrpfss.Tolerance {
			return &w
		}
	}
	return nil
}
