package listing

import (
	"cmp"
	"slices"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/read/sheet"
)

// never closes a window that has an opening time only.
const never = 1e9

const (
	aboutWindows = mWindow | mTime | mDate | timeUnits | mService | mCustomer
	notWindows   = mID | mCompany | mName | mAddress | mTown | mArea | mLat | mLon | mPosition | mWeight | mDemand | mUpdate | mCost | mPrice | mOther | mZone
)

var (
	openRule   = rule{needs: mOpen, prefers: mWindow, allows: aboutWindows, rejects: notWindows | mClose}
	closeRule  = rule{needs: mClose, prefers: mWindow, allows: aboutWindows, rejects: notWindows | mOpen}
	windowRule = rule{needs: mWindow | mTime | mHours | mOpen, prefers: mWindow, allows: aboutWindows | mClose, rejects: notWindows}
	// "Order date" is when it was placed, and says nothing of the visit.
	dayRule = rule{needs: mDate, allows: mDestination | mOrigin | mService | mWindow, rejects: notWindows | mOrder | mRelease | mOpen | mClose}
)

// windowColumns reads windows from two columns, or from one that holds ranges. Their date may
// be in a column of its own, and that of the close in another.
type windowColumns struct {
	open, close, both, day, lastDay *timeColumn // any may be nil
	zone                            *zoneColumn
}

// windowChoice is those columns before they are taken. -1 is none.
type windowChoice struct{ open, close, both, day, lastDay int }

func (s *source) findWindow(at *locator) (*windowColumns, error) {
	chosen, err := s.chooseWindow()
	if err != nil {
		return nil, err
	}
	var w windowColumns
	for _, part := range []struct {
		role   Role
		column int
		into   **timeColumn
	}{{Open, chosen.open, &w.open}, {Close, chosen.close, &w.close}, {Window, chosen.both, &w.both}, {Date, chosen.day, &w.day}, {Date, chosen.lastDay, &w.lastDay}} {
		if *part.into, err = s.times(part.role, part.column, at, false); err != nil {
			return nil, err
		}
	}
	s.settleNotation(w.open, w.close, w.both)
	w.settleDays()
	if len(w.columns()) > 0 {
		w.zone, err = s.findZone()
	}
	return &w, err
}

func (s *source) chooseWindow() (c windowChoice, err error) {
	c = windowChoice{-1, -1, -1, -1, -1}
	if named, _ := s.named(Window); named == nil {
		if c.open, c.day, err = s.chooseEnd(Open, openRule); err != nil {
			return c, err
		}
		if c.close, c.lastDay, err = s.chooseEnd(Close, closeRule); err != nil {
			return c, err
		}
	}
	// Beside a column of ranges, a due date is their day.
	if _, stated := s.named(Close); c.open < 0 && (c.close < 0 || (!stated && s.holdsDays(c.close))) {
		if c.both, err = s.only(Window, s.rankTimes(Window, windowRule, isRange)); err != nil {
			return c, err
		}
		if c.both >= 0 && c.close >= 0 {
			c.close, c.lastDay = -1, c.close
		}
	}
	switch named, stated := s.named(Date); {
	case stated:
		named = append(named, -1, -1)
		c.day, c.lastDay = named[0], named[1]
	case c.day < 0 && (!s.opts.StartTime.IsZero() || max(c.open, c.close, c.both) >= 0):
		if c.day, err = s.only(Date, s.rankTimes(Date, dayRule, isDay)); c.day >= 0 {
			c.lastDay = -1
		}
	}
	if c.day < 0 {
		c.day, c.lastDay = c.lastDay, -1
	}
	return c, err
}

// chooseEnd returns the column where a window opens or closes. Of "start date" and "start time",
// it is the time, and the date is its day.
func (s *source) chooseEnd(role Role, r rule) (column, day int, err error) {
	var times, days []candidate
	for _, c := range s.rankTimes(role, r, isTime) {
		if s.holdsDays(c.column) {
			days = append(days, c)
		} else {
			times = append(times, c)
		}
	}
	if times == nil || !s.hasClocks(best(times)) || slices.ContainsFunc(s.Sample(best(times), sampleSize), isMoment) {
		times, days = s.rankTimes(role, r, isTime), nil
	}
	if column, err = s.only(role, times); err != nil {
		return -1, -1, err
	}
	day, err = s.only(Date, days)
	return column, day, err
}

func (s *source) holdsDays(column int) bool {
	cells := slices.DeleteFunc(s.Sample(column, sampleSize), blank)
	return len(cells) > 0 && all(cells, isDay)
}

// rankTimes is rank, less the headings that have a word for opening or closing by chance, as
// "distance to depot" has. Unless their cells are times of day, they have to say more than that.
func (s *source) rankTimes(role Role, r rule, test func(string) bool) []candidate {
	ranked := s.rank(role, r, test)
	if _, stated := s.named(role); stated {
		return ranked
	}
	return slices.DeleteFunc(ranked, func(c candidate) bool {
		h := s.headings[c.column]
		if s.hasClocks(c.column) || h.has(mWindow) {
			return false
		}
		word := h.first(r.needs)
		vague := word >= 0 && vocabulary[h.words[word]]&mVague != 0 && !h.has(mTime|mDate|mDestination|mOrigin)
		towards := word > 0 && word < len(h.words)-1 && weakEnd(h.words[word]) != "" && vocabulary[h.words[word+1]]&(mTime|mDate|timeUnits) == 0
		return vague || (towards && h.has(mCustomer|mOpen|mClose) && (h.unknown > 0 || h.has(mCustomer))) ||
			(!h.has(mTime) && (h.unknown > 0 || (h.has(mCustomer) && word == 0 && !h.has(mDate))))
	})
}

// settleDays recognises deadlines that are dates, which an export has given the time 00:00:00.
func (w *windowColumns) settleDays() {
	c := w.close
	if c == nil || !c.holdsDays(c.column) || (w.open != nil && !c.holdsDays(w.open.column)) {
		return
	}
	example, meant := "", w.open == nil
	for row, cell := range c.Column(c.column) {
		d, dated := moment(cell)
		if dated && !isDay(cell) {
			return
		}
		if d.Timed {
			example, meant = cell, meant || cell == c.Text(row, w.open.column)
		}
	}
	if c.days = meant && example != ""; c.days {
		c.warn("every deadline in column %q is at midnight, such as %q, so each is taken to be the end of its day", c.Header[c.column], example)
	}
}

// columns lists those in use.
func (w *windowColumns) columns() []*timeColumn {
	return slices.DeleteFunc([]*timeColumn{w.open, w.close, w.both, w.day, w.lastDay}, func(c *timeColumn) bool { return c == nil })
}

// clocks reports whether windows are times of day, which puts the problem in hours.
func (w *windowColumns) clocks() bool {
	return slices.ContainsFunc(w.columns(), func(c *timeColumn) bool { return c == w.day || c.notation != asNumbers || c.hasClocks(c.column) })
}

func (s *source) hasClocks(column int) bool {
	return slices.ContainsFunc(s.Sample(column, sampleSize), showsClock)
}

// showsClock reports whether a cell has a time of day, alone, with a date or in a range.
func showsClock(cell string) bool {
	if d, dated := moment(cell); dated || isClock(cell) {
		return !dated || d.Timed
	}
	return slices.ContainsFunc(cutRanges(cell), func(ends [2]string) bool { return !sheet.IsNumber(ends[0]) || isClock(ends[0]) || isClock(ends[1]) })
}

// read gives a customer its row's windows, if it has any.
func (w *windowColumns) read(row int, dates *calendar, c *vrpfss.Customer) *flaw {
	windows, f := w.written(row, dates)
	if f != nil || windows == nil {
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

// written returns a row's windows as they stand.
func (w *windowColumns) written(row int, dates *calendar) ([]vrpfss.Window, *flaw) {
	day, noDay := dates.day(w.day, row)
	zone, noZone := w.zone.read(row)
	lastDay, noLastDay := day, (*flaw)(nil)
	if w.lastDay.has(row) {
		lastDay, noLastDay = dates.day(w.lastDay, row)
	}
	if f := cmp.Or(noDay, noZone, noLastDay); f != nil {
		return nil, f
	}
	if w.both.has(row) {
		return w.ranges(w.both.at(row, day, zone), lastDay, dates)
	}
	window := vrpfss.Window{Close: never}
	// With no start and one date, the problem may well know nothing of days.
	allDay := w.day.has(row) && (dates.started || dates.manyDays)
	if allDay {
		window = vrpfss.Window{Open: dates.shown(day, zone), Close: dates.shown(lastDay.AddDate(0, 0, 1), zone)}
	} else if !w.open.has(row) && !w.close.has(row) {
		return nil, nil
	}
	f := dates.narrow(&window, w.open.at(row, day, zone), w.close.at(row, lastDay, zone))
	return []vrpfss.Window{window}, f
}

func (w *windowColumns) ranges(cell point, lastDay time.Time, dates *calendar) ([]vrpfss.Window, *flaw) {
	ranges := cutRanges(cell.text)
	windows, ok := make([]vrpfss.Window, len(ranges)), ranges != nil
	for i, ends := range ranges {
		from, to := cell, cell
		from.text, to.text, to.day = ends[0], ends[1], lastDay
		ok = ok && dates.narrow(&windows[i], from, to) == nil
	}
	if !ok {
		return nil, cell.notA(Unreadable, "a window, such as 08:00-12:00", cell.row, cell.column)
	}
	return windows, nil
}

// pairUp reads two headings that differ only as "first" and "last" do as the ends of a window.
// Alone, such a word says too little: "last delivery time" may be a record of the past.
func (s *source) pairUp() {
	for _, pair := range [][2]string{{"first", "last"}, {"min", "max"}, {"early", "late"}} {
		firsts := make(map[string]int)
		for i, word := range pair {
			for column, h := range s.headings {
				at := slices.Index(h.words, word)
				if at < 0 || !h.has(mTime|mWindow) || h.has(mService|mDuration) {
					continue
				}
				if first, paired := firsts[h.with(at, "").key()]; i == 1 && paired {
					s.headings[first], s.headings[column] = s.headings[first].with(at, "earliest"), h.with(at, "latest")
				} else if i == 0 {
					firsts[h.with(at, "").key()] = column
				}
			}
		}
	}
}
