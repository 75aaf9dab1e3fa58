package listing

import (
	"cmp"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/read/sheet"
)

// calendar turns a sheet's dates and times of day into the problem's times.
type calendar struct {
	// start is time zero: the problem's, or else the midnight before the sheet's first date. Like a
	// date in the sheet, it is as its clock shows it, with UTC for a zone.
	start time.Time
	// offset is its zone's, if the problem has a start.
	offset *time.Duration
	unit   vrpfss.TimeUnit
	order  string // of day and month
	// daily is true if a column gives each row its date.
	daily bool
}

// find settles time zero, and the order of day and month, from the dates in some columns.
func (w *calendar) find(s *source, columns []*timeColumn) error {
	if w.unit = s.opts.TimeUnit; !s.opts.StartTime.IsZero() {
		_, seconds := s.opts.StartTime.Zone()
		offset := time.Duration(seconds) * time.Second
		w.start, w.offset = s.opts.StartTime.UTC().Add(offset), &offset
	}
	var dates []sheet.Date
	column := -1
	for _, c := range columns {
		for row := range s.Len() {
			if d, ok := moment(s.Text(row, c.column)); ok {
				dates, column = append(dates, d), c.column
			}
		}
	}
	if dates == nil {
		return nil
	}
	orders := s.dateOrders(column, dates)
	w.order = orders[0]
	for _, d := range dates {
		day := midnight(reading(d, w.order))
		// With no start, one day is as good as another.
		if len(orders) > 1 && (w.offset != nil || !day.Equal(midnight(reading(dates[0], w.order)))) {
			return s.askDateOrder(column, "when the windows are")
		}
		if w.offset == nil && !day.IsZero() && (w.start.IsZero() || day.Before(w.start)) {
			w.start = day
		}
	}
	if w.offset == nil {
		s.warn("windows are in %ss from the start of %s; for a plan with dates, give a start_time", cmp.Or(w.unit, vrpfss.Hour), w.start.Format("2 January 2006"))
	}
	return nil
}

// moment reads a date, with or without a time of day. A bare number is none.
func moment(cell string) (sheet.Date, bool) {
	if len(cell) < len("1/1/25") || sheet.IsNumber(cell) || isClock(cell) || (!strings.Contains(cell, ":") && !wholeDate(cell)) {
		return sheet.Date{}, false
	}
	return sheet.ParseDate(cell)
}

// wholeDate reports whether a cell has the three parts of one, as "8-12" and "March 2026" do not.
func wholeDate(cell string) bool { return len(sheet.Words(cell)) >= 3 }

func isDay(cell string) bool {
	d, ok := moment(cell)
	return ok && dayOnly(cell, cmp.Or(d.DayFirst, d.MonthFirst), true)
}

// dayOnly reports whether a date has no time of day or, if that counts as none, has midnight.
func dayOnly(cell string, date time.Time, orMidnight bool) bool {
	return !strings.Contains(cell, ":") || (orMidnight && date.Equal(midnight(date)))
}

func (w *calendar) since(date time.Time) float64 { return w.unit.Of(date.Sub(w.start)) }

// whole returns the window of a whole day.
func (w *calendar) whole(day time.Time) vrpfss.Window {
	return vrpfss.Window{Open: w.since(day), Close: w.since(day.AddDate(0, 0, 1))}
}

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

// read returns a row's point in time, on a day unless it has its own. A deadline that is only a date
// is the end of that day.
func (w *calendar) read(c *timeColumn, row int, day time.Time, deadline bool) (float64, *flaw) {
	cell := c.Text(row, c.column)
	d, dated := moment(cell)
	switch date := reading(d, w.order); {
	case w.isSerial(cell):
		return 0, flawf(Unreadable, "column %q has %s, which looks like a spreadsheet's number for a date: format the column as dates", c.Header[c.column], cell)
	case !dated || date.IsZero():
		if x, ok := w.parse(c, cell, c.Stored(row, c.column), day); ok {
			return x, nil
		}
		return 0, c.notA(Unreadable, "a time", row, c.column)
	case deadline && dayOnly(cell, date, false):
		return w.whole(date).Close, nil
	case d.Zoned && w.offset != nil:
		return w.since(date.Add(*w.offset - d.Offset)), nil
	default:
		return w.since(date), nil
	}
}

// isSerial reports whether a cell is a number of days since 1900 that falls within a year of the
// problem's start. In seconds, such a number is an ordinary time of day.
func (w *calendar) isSerial(cell string) bool {
	if w.offset == nil || w.unit == vrpfss.Second {
		return false
	}
	days, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	start := w.start.Sub(time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)).Hours() / 24
	return err == nil && math.Abs(days-start) < 366
}

// parse reads a time of day. A number counts from time zero, unless rows have dates.
func (w *calendar) parse(c *timeColumn, text string, stored bool, day time.Time) (float64, bool) {
	x, ok := c.parse(text, stored)
	if !sheet.IsNumber(text) || w.daily {
		x += w.since(day)
	}
	return x, ok
}

// has reports whether there is such a column, with something in a row.
func (c *timeColumn) has(row int) bool { return c != nil && !blank(c.Text(row, c.column)) }
