package listing

import (
	"slices"
	"strings"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/read/sheet"
)

// never closes a window that has an opening time only.
const never = 1e9

const (
	aboutWindows = mWindow | mTime | mDate | timeUnits | mService | mCustomer
	notWindows   = mID | mCompany | mName | mAddress | mTown | mArea | mLat | mLon | mPosition | mWeight | mDemand | mUpdate | mCost | mPrice
)

var (
	openRule   = rule{needs: mOpen, prefers: mWindow, allows: aboutWindows, rejects: notWindows | mClose}
	closeRule  = rule{needs: mClose, prefers: mWindow, allows: aboutWindows, rejects: notWindows | mOpen}
	windowRule = rule{needs: mWindow | mTime | mHours | mOpen, prefers: mWindow, allows: aboutWindows | mClose, rejects: notWindows}
)

// windowColumns reads windows from two columns, or from one that holds ranges.
type windowColumns struct {
	open, close, both *timeColumn // any may be nil
}

// calendar turns a sheet's dates into hours. It holds time zero, and the order of day and month.
type calendar struct {
	origin time.Time
	order  string
}

func (s *source) findWindow(at *locator) (*windowColumns, error) {
	var w windowColumns
	for _, part := range []struct {
		role Role
		rule rule
		test func(string) bool
		into **timeColumn
	}{
		{Open, openRule, isTime, &w.open}, {Close, closeRule, isTime, &w.close}, {Window, windowRule, isRange, &w.both},
	} {
		if part.role == Window && (w.open != nil || w.close != nil) {
			break
		}
		if named, _ := s.named(Window); named != nil && part.role != Window {
			continue
		}
		ranked := s.rank(part.role, part.rule, part.test)
		if _, stated := s.named(part.role); !stated {
			// "Distance to depot" has a word for closing, and numbers.
			ranked = slices.DeleteFunc(ranked, func(c candidate) bool {
				h := s.headings[c.column]
				return h.unknown > 0 && !h.has(mWindow|mTime) && !s.hasClocks(c.column)
			})
		}
		column, err := s.only(part.role, ranked)
		if err == nil {
			*part.into, err = s.times(part.role, column, at, false)
		}
		if err != nil {
			return nil, err
		}
	}
	return &w, nil
}

// columns lists those in use.
func (w *windowColumns) columns() []*timeColumn {
	return slices.DeleteFunc([]*timeColumn{w.open, w.close, w.both}, func(c *timeColumn) bool { return c == nil })
}

// clocks reports whether windows are times of day, which puts the problem in hours.
func (w *windowColumns) clocks() bool {
	return slices.ContainsFunc(w.columns(), func(c *timeColumn) bool { return c.hasClocks(c.column) })
}

func (s *source) hasClocks(column int) bool {
	return slices.ContainsFunc(s.Sample(column, sampleSize), func(cell string) bool { return strings.ContainsAny(cell, ":h") })
}

// findOrigin starts time at the midnight before the first date in some columns, if they have any.
func (w *calendar) findOrigin(s *source, columns []*timeColumn) error {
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
		if len(orders) > 1 && !day.Equal(midnight(reading(dates[0], w.order))) {
			return s.askDateOrder(column, "when the windows are")
		}
		if !day.IsZero() && (w.origin.IsZero() || day.Before(w.origin)) {
			w.origin = day
		}
	}
	s.warn("windows are in hours from the start of %s", w.origin.Format("2 January 2006"))
	return nil
}

func moment(cell string) (sheet.Date, bool) {
	if len(cell) < len("1/1/25 8:00") || !strings.Contains(cell, ":") {
		return sheet.Date{}, false
	}
	return sheet.ParseDate(cell)
}

func isRange(cell string) bool {
	_, _, ok := cutRange(cell)
	return ok
}

// cutRange splits "08:00-12:00", "8 to 12" or "[8, 12]".
func cutRange(cell string) (from, to string, ok bool) {
	bracketed := strings.HasPrefix(cell, "[")
	cell = strings.ToLower(strings.Trim(cell, "[]()"))
	for _, separator := range [...]string{"-", "–", "—", "..", ";", "|", "/", ", ", " to ", " a ", " à ", " às ", " bis ", " alle ", ","} {
		if strings.Count(cell, separator) != 1 || (separator == "," && !bracketed && !strings.Contains(cell, ":")) {
			continue
		}
		from, to, _ = strings.Cut(cell, separator)
		from, to = strings.TrimSpace(from), strings.TrimSpace(to)
		if (sheet.IsNumber(from) || isClock(from)) && (sheet.IsNumber(to) || isClock(to)) {
			return from, to, true
		}
	}
	return "", "", false
}

// read returns a row's window, which is nil if it has none.
func (w *windowColumns) read(row int, dates *calendar) (*vrpfss.Window, *flaw) {
	window, given := vrpfss.Window{Close: never}, false
	if c := w.both; c != nil && !blank(c.Text(row, c.column)) {
		from, to, _ := cutRange(c.Text(row, c.column))
		var opens, closes bool
		window.Open, opens = c.parse(from, false)
		window.Close, closes = c.parse(to, false)
		given = true
		if !opens || !closes {
			return nil, c.notA(Unreadable, "one window, such as 08:00-12:00", row, c.column)
		}
	}
	for i, c := range [...]*timeColumn{w.open, w.close} {
		if c == nil || blank(c.Text(row, c.column)) {
			continue
		}
		x, f := dates.hours(c, row)
		if f != nil {
			return nil, f
		}
		*[...]*float64{&window.Open, &window.Close}[i], given = x, true
	}
	switch {
	case !given:
		return nil, nil
	case window.Close < window.Open:
		return nil, flawf(Unreadable, "the window closes at %s, before it opens at %s; for 06:00 on the next day, write 30:00", plain(window.Close), plain(window.Open))
	default:
		return &window, nil
	}
}

// hours returns a row's point in time, which is zero if there is none.
func (w *calendar) hours(c *timeColumn, row int) (float64, *flaw) {
	if c == nil {
		return 0, nil
	}
	if d, ok := moment(c.Text(row, c.column)); ok && !reading(d, w.order).IsZero() {
		return reading(d, w.order).Sub(w.origin).Hours(), nil
	}
	return c.read(row)
}
