package listing

import (
	"cmp"
	"regexp"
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
	// "Order date" is when it was placed, and says nothing of the visit.
	dayRule = rule{needs: mDate, allows: mDestination | mOrigin | mService | mWindow, rejects: notWindows | mOrder | mRelease | mOpen | mClose}
)

// windowColumns reads windows from two columns, or from one that holds ranges. Their date may
// be in a column of its own.
type windowColumns struct {
	open, close, both, day *timeColumn // any may be nil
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
		{Date, dayRule, isDay, &w.day},
	} {
		if part.role == Window && (w.open != nil || w.close != nil) {
			continue
		}
		if _, stated := s.named(Date); part.role == Date && !stated && s.opts.StartTime.IsZero() && len(w.columns()) == 0 {
			continue
		}
		if named, _ := s.named(Window); named != nil && (part.role == Open || part.role == Close) {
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
	return slices.DeleteFunc([]*timeColumn{w.open, w.close, w.both, w.day}, func(c *timeColumn) bool { return c == nil })
}

// clocks reports whether windows are times of day, which puts the problem in hours.
func (w *windowColumns) clocks() bool {
	return slices.ContainsFunc(w.columns(), func(c *timeColumn) bool { return c == w.day || c.hasClocks(c.column) })
}

func (s *source) hasClocks(column int) bool {
	return slices.ContainsFunc(s.Sample(column, sampleSize), func(cell string) bool { return strings.ContainsAny(cell, ":h") })
}

func isRange(cell string) bool {
	return cutRanges(cell) != nil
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

// cutRanges splits a cell of one range, or of several as in "08:00-12:00; 14:00-18:00".
func cutRanges(cell string) (ranges [][2]string) {
	if from, to, ok := cutRange(cell); ok {
		return [][2]string{{from, to}}
	}
	for _, part := range betweenRanges.Split(strings.ToLower(cell), vrpfss.MaxWindows) {
		from, to, ok := cutRange(strings.TrimSpace(part))
		if !ok || !isClock(from) || !isClock(to) {
			return nil
		}
		ranges = append(ranges, [2]string{from, to})
	}
	return ranges
}

var betweenRanges = regexp.MustCompile(`[;,/|&+]| (?:and|or|y|o|e|ou|et|und|oder) `)

// read gives a customer its row's windows, if it has any.
func (w *windowColumns) read(row int, dates *calendar, c *vrpfss.Customer) *flaw {
	day, f := dates.day(w.day, row)
	windows := []vrpfss.Window{{Close: never}}
	// With no start, the problem may well know nothing of days.
	allDay := w.day.has(row) && dates.offset != nil
	if allDay {
		windows[0] = dates.whole(day)
	}
	if column := w.both; column.has(row) && f == nil {
		windows, f = w.ranges(row, dates, day)
	}
	var flaws [2]*flaw
	if w.open.has(row) {
		windows[0].Open, flaws[0] = dates.read(w.open, row, day, false)
	}
	if w.close.has(row) {
		windows[0].Close, flaws[1] = dates.read(w.close, row, day, true)
	}
	stated := allDay || w.both.has(row) || w.open.has(row) || w.close.has(row)
	if f = cmp.Or(f, flaws[0], flaws[1]); f != nil || !stated {
		return f
	}
	for i, window := range windows {
		if window.Close < window.Open && window.Close >= 0 {
			return flawf(Unreadable, "the window closes at %s, before it opens at %s; for 06:00 on the next day, write 30:00", plain(window.Close), plain(window.Open))
		}
		windows[i].Open = max(0, window.Open)
	}
	switch windows = slices.DeleteFunc(windows, func(w vrpfss.Window) bool { return w.Close < 0 }); len(windows) {
	case 0:
		return flawf(Unreadable, "the window never opens: it closes before the start time, %s", dates.start.Format("2 January 2006 15:04"))
	case 1:
		c.Window = &windows[0]
	default:
		c.Opening = &vrpfss.Opening{Windows: windows}
	}
	return nil
}

func (w *windowColumns) ranges(row int, dates *calendar, day time.Time) (windows []vrpfss.Window, _ *flaw) {
	c, ok := w.both, true
	for _, ends := range cutRanges(c.Text(row, c.column)) {
		from, opens := dates.parse(c, ends[0], false, day)
		to, closes := dates.parse(c, ends[1], false, day)
		windows, ok = append(windows, vrpfss.Window{Open: from, Close: to}), ok && opens && closes
	}
	if !ok || windows == nil {
		return []vrpfss.Window{{}}, c.notA(Unreadable, "a window, such as 08:00-12:00", row, c.column)
	}
	return windows, nil
}
