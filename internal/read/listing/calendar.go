package listing

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/read/sheet"
)

// calendar turns a sheet's dates and times of day into the problem's times.
type calendar struct {
	// start is time zero: the problem's, or else the midnight before the sheet's first date. Like a
	// date in the sheet, it is as its clock shows it, with UTC for a zone.
	start time.Time
	// started is true if the problem has a start.
	started bool
	// offset is that of the start's zone. With none it is the sheet's easternmost, so that no time
	// falls before zero.
	offset time.Duration
	unit   vrpfss.TimeUnit
	order  string // of day and month
	// daily is true if a column gives each row its date, and manyDays if the dates are not all one.
	daily, manyDays bool
}

// find settles time zero, its zone, and the order of day and month, from the times in some columns.
func (w *calendar) find(s *source, columns []*timeColumn, zones []*time.Location) error {
	if w.unit, w.started = s.opts.TimeUnit, !s.opts.StartTime.IsZero(); w.started {
		_, seconds := s.opts.StartTime.Zone()
		w.offset = time.Duration(seconds) * time.Second
		w.start = s.opts.StartTime.UTC().Add(w.offset)
	}
	var dates []sheet.Date
	column, offsets := -1, make(map[time.Duration]bool)
	for _, c := range columns {
		zones = append(zones, c.zone)
		for _, cell := range s.Column(c.column) {
			if c.ranged && len(cell) < len("1/1/25 8:00-9:00") {
				continue
			}
			for _, text := range c.pointsIn(cell) {
				if d, ok := moment(text); ok {
					dates, column = append(dates, d), c.column
				}
			}
		}
	}
	if err := w.findStart(s, column, dates); err != nil {
		return err
	}
	for _, d := range dates {
		if d.Zoned {
			offsets[d.Offset] = true
		}
	}
	for _, zone := range zones {
		if zone != nil {
			offsets[offsetAt(zone, w.start)] = true
		}
	}
	if !w.started && len(offsets) > 0 {
		if w.offset = slices.Max(slices.Collect(maps.Keys(offsets))); len(offsets) > 1 {
			s.warn("the times are in several zones, and all are put in %s", zoneName(w.offset))
		}
	}
	return nil
}

func (w *calendar) findStart(s *source, column int, dates []sheet.Date) error {
	if dates == nil {
		return nil
	}
	orders := s.dateOrders(column, dates)
	w.order = orders[0]
	for _, d := range dates {
		day := midnight(reading(d, w.order))
		w.manyDays = w.manyDays || !day.Equal(midnight(reading(dates[0], w.order)))
		// With no start, one day is as good as another.
		if len(orders) > 1 && (w.started || w.manyDays) {
			return s.askDateOrder(column, "when the windows are")
		}
		if !w.started && !day.IsZero() && (w.start.IsZero() || day.Before(w.start)) {
			w.start = day
		}
	}
	if !w.started {
		s.warn("windows are in %ss from the start of %s; for a plan with dates, give a start_time", cmp.Or(w.unit, vrpfss.Hour), w.start.Format("2 January 2006"))
	}
	return nil
}

// moment reads a date, with or without a time of day. A bare number is none.
func moment(cell string) (sheet.Date, bool) {
	if len(cell) < len("1/1/25") || sheet.IsNumber(cell) || isClock(cell) {
		return sheet.Date{}, false
	}
	d, ok := sheet.ParseDate(cell)
	return d, ok && (d.Timed || wholeDate(cell))
}

// wholeDate reports whether a cell has the three parts of one, as "8-12" and "March 2026" do not.
func wholeDate(cell string) bool {
	return len(strings.FieldsFunc(cell, func(r rune) bool { return !unicode.IsDigit(r) })) >= 3 || len(sheet.Words(cell)) >= 3
}

// isDay reports whether a cell is a date with no time of day, or with midnight.
func isDay(cell string) bool {
	d, ok := moment(cell)
	date := cmp.Or(d.DayFirst, d.MonthFirst)
	return ok && date.Equal(midnight(date))
}

func (w *calendar) since(date time.Time) float64 { return w.unit.Of(date.Sub(w.start)) }

// day returns the midnight that a row's times of day count from.
func (w *calendar) day(c *timeColumn, row int) (time.Time, *flaw) {
	if !c.has(row) {
		return midnight(w.start), nil
	}
	cell := c.Text(row, c.column)
	if d, _ := moment(cell); isDay(cell) && !reading(d, w.order).IsZero() {
		return reading(d, w.order), nil
	}
	return time.Time{}, c.notA(Unreadable, "a date", row, c.column)
}

// point is a time as a row writes it.
type point struct {
	*timeColumn
	row  int
	text string         // its cell, or one end of a range there; empty if it is not given
	day  time.Time      // unless the text has a date
	in   *time.Location // the row's zone, or nil
}

// at returns a row's point on some day.
func (c *timeColumn) at(row int, day time.Time, zone *time.Location) point {
	p := point{timeColumn: c, row: row, day: day, in: zone}
	if c.has(row) {
		p.text = c.Text(row, c.column)
	}
	return p
}

// shown returns the problem's time when the clocks of a zone, which may be nil, show some time.
func (w *calendar) shown(date time.Time, zone *time.Location) float64 {
	if zone != nil {
		date = date.Add(w.offset - offsetAt(zone, date))
	}
	return w.since(date)
}

// read returns a point in the problem's time. A deadline that is only a date is the end of that day.
// A number counts from time zero, unless rows have dates.
func (w *calendar) read(p point, deadline bool) (float64, *flaw) {
	zone := cmp.Or(p.zone, p.in)
	d, dated := moment(p.text)
	switch date := reading(d, w.order); {
	case w.isSerial(p.text):
		return 0, flawf(Unreadable, "column %q has %s, which looks like a spreadsheet's number for a date: format the column as dates", p.Header[p.column], p.text)
	case !dated || date.IsZero():
	case d.UnknownZone:
		return 0, p.notA(Unreadable, "in a zone that is known: write its offset, such as -06:00", p.row, p.column)
	case deadline && (!d.Timed || p.days):
		return w.shown(date.AddDate(0, 0, 1), zone), nil
	case d.Zoned:
		return w.since(date.Add(w.offset - d.Offset)), nil
	default:
		return w.shown(date, zone), nil
	}

	text, fits := p.withColon(p.text)
	x, ok := p.parse(text, p.Stored(p.row, p.column))
	switch {
	case !fits || !ok:
		return 0, p.notA(Unreadable, "a time", p.row, p.column)
	case sheet.IsNumber(text) && !w.daily:
		return x, nil
	case zone != nil: // whose offset may change during the day
		hours := min(x/w.unit.Of(time.Hour), 1e5)
		x += w.unit.Of(w.offset - offsetAt(zone, p.day.Add(time.Duration(hours*float64(time.Hour)))))
	}
	return x + w.since(p.day), nil
}

// isSerial reports whether a cell is a number of days since 1900 that falls within a year of the
// problem's start. In seconds, such a number is an ordinary time of day.
func (w *calendar) isSerial(cell string) bool {
	if !w.started || w.unit == vrpfss.Second {
		return false
	}
	days, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	start := w.start.Sub(time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)).Hours() / 24
	return err == nil && math.Abs(days-start) < 366
}

// narrow sets the ends of a window that are given.
func (w *calendar) narrow(window *vrpfss.Window, from, to point) *flaw {
	var flaws [2]*flaw
	if from.text != "" && to.text != "" {
		from.text, to.text = shareSuffix(from.text, to.text)
	}
	if from.text != "" {
		window.Open, flaws[0] = w.read(from, false)
	}
	if to.text == "" {
		return flaws[0]
	}
	if d, dated := moment(from.text); dated && !w.daily {
		to.day = midnight(reading(d, w.order))
	}
	window.Close, flaws[1] = w.read(to, true)
	if window.Close <= window.Open && w.isMidnight(to, from) {
		window.Close += w.unit.Of(24 * time.Hour)
	}
	return cmp.Or(flaws[:]...)
}

// isMidnight reports whether a deadline is written as the start of a day, which then stands for its end.
func (w *calendar) isMidnight(to, from point) bool {
	text, _ := to.withColon(to.text)
	if n, ok := sheet.ParseNumber(text); ok {
		opens, _ := sheet.ParseNumber(from.text)
		return n.Value == 0 && to.unitKnown && w.unit.Of(time.Hour) == 1 && (isClock(from.text) || (opens.Value > 0 && opens.Value < 24))
	}
	if d, dated := moment(text); dated {
		return d.Timed && !to.days && isDay(text) && from.text != ""
	}
	clock, ok := sheet.ParseClock(text)
	return ok && clock == 0
}

// has reports whether there is such a column, with something in a row.
func (c *timeColumn) has(row int) bool { return c != nil && !blank(c.Text(row, c.column)) }
