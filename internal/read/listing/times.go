package listing

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/read/sheet"
)

const timeUnits = mSeconds | mMinutes | mHours

var serviceRule = rule{
	needs: mService | mDuration, prefers: mService, allows: mTime | timeUnits,
	rejects: mID | mName | mStation | mDate | mWindow | mOpen | mClose | mPrice | mCost | mMode | mOther | mDemand,
}

// timeColumn reads times and durations. Clock times are put in the problem's unit. Plain
// numbers are left as they are, unless they state a unit and the problem's is known.
type timeColumn struct {
	*amountColumn
	unitKnown bool
	ranged    bool // its cells are like 08:00-12:00
	notation  notation
	zone      *time.Location // that its heading names
	// minutesFirst is true where 15:00 is minutes and seconds, and days where 00:00 after a date means all of it.
	minutesFirst, days bool
}

func isClock(cell string) bool {
	_, ok := sheet.ParseClock(cell)
	return ok
}

func isMoment(cell string) bool {
	_, ok := moment(cell)
	return ok
}

func isTime(cell string) bool { return sheet.IsNumber(cell) || isClock(cell) || isMoment(cell) }

func isDuration(cell string) bool {
	_, spelt := sheet.ParseDuration(cell)
	return spelt || isTime(cell)
}

// parseClockPair reads a clock of two parts, as 15:00 is and 0:15:00 is not.
func parseClockPair(cell string) (time.Duration, bool) {
	d, ok := sheet.ParseClock(cell)
	return d, ok && strings.Count(cell, ":") == 1
}

// times takes a column of times, unless it is -1.
func (s *source) times(role Role, column int, at *locator, clocks bool) (*timeColumn, error) {
	if s.take(role, column) < 0 {
		return nil, nil
	}
	a, err := s.amounts(column, at)
	if err != nil {
		return nil, err
	}
	c := &timeColumn{
		amountColumn: a, unitKnown: clocks || at.frame == vrpfss.Geographic || s.opts.TimeUnit != "", ranged: role == Window, zone: zoneIn(s.headings[column]),
	}
	if unit := s.headings[column].means | vocabulary[strings.ToLower(a.unit)]; c.unitKnown && unit&timeUnits != 0 && perHour(unit) != s.opts.TimeUnit.Of(time.Hour) {
		s.warn("converted column %q to %ss", s.Header[column], cmp.Or(s.opts.TimeUnit, vrpfss.Hour))
	}
	return c, nil
}

func perHour(m meaning) float64 {
	switch {
	case m&mMinutes != 0:
		return 60
	case m&mSeconds != 0:
		return 3600
	default:
		return 1
	}
}

// findService takes the column of service times, if there is one.
func (s *source) findService(at *locator, clocks bool) (*timeColumn, error) {
	ranked := s.rank(Service, serviceRule, isDuration)
	if _, stated := s.named(Service); !stated {
		ranked = slices.DeleteFunc(ranked, func(c candidate) bool {
			h := s.headings[c.column]
			return h.unknown > 0 || (slices.Contains(h.words, "stop") && !h.has(mTime|mDuration|timeUnits)) // "Stop" alone is its number
		})
	}
	column, err := s.only(Service, ranked)
	if err != nil {
		return nil, err
	}
	c, err := s.times(Service, column, at, clocks)
	if c != nil {
		c.settleMinutes()
		c.warnOfLongVisits()
	}
	return c, err
}

// warnOfLongVisits names a service of many hours that may have been meant in minutes.
func (c *timeColumn) warnOfLongVisits() {
	h := c.headings[c.column]
	for row, cell := range c.Column(c.column) {
		x, f := c.read(row)
		if f != nil || x < 5*c.opts.TimeUnit.Of(time.Hour) || h.has(mHours) {
			continue
		}
		switch n, number := sheet.ParseNumber(cell); {
		case !number && strings.Contains(cell, ":"):
			c.warn("line %d: %q in column %q is read as hours and minutes; if it is minutes and seconds, add \"mm:ss\" to the heading", c.Line(row), cell, h.text)
			return
		case number && n.Unit == "" && c.unitKnown && c.opts.TimeUnit.Of(time.Hour) == 1 && !h.has(timeUnits):
			c.warn("line %d: column %q gives %s with no unit; if that is minutes and the problem is in hours, add \"min\" to the heading", c.Line(row), h.text, plain(x))
			return
		}
	}
}

// read returns a row's time, which is zero if there is none.
func (c *timeColumn) read(row int) (float64, *flaw) {
	if c == nil || blank(c.Text(row, c.column)) {
		return 0, nil
	}
	if x, ok := c.parse(c.Text(row, c.column), c.Stored(row, c.column)); ok {
		return x, nil
	}
	return 0, c.notA(Unreadable, "a time", row, c.column)
}

func (c *timeColumn) parse(text string, stored bool) (float64, bool) {
	n, ok := sheet.ParseNumber(text)
	if !ok {
		d, ok := sheet.ParseClock(text)
		if !ok {
			d, ok = sheet.ParseDuration(text)
		} else if c.minutesFirst && strings.Count(text, ":") == 1 {
			d /= 60
		}
		return c.opts.TimeUnit.Of(d), ok
	}
	x, unit := n.Value, c.headings[c.column].means
	if !stored {
		x = n.Under(c.mark)
	}
	if n.Unit != "" {
		unit = vocabulary[strings.TrimSuffix(n.Unit, ".")]
	}
	if c.unitKnown && unit&timeUnits != 0 {
		x = x * c.opts.TimeUnit.Of(time.Hour) / perHour(unit)
	}
	return x, x >= 0 && x <= vrpfss.MaxMagnitude && (n.Unit == "" || unit&timeUnits != 0)
}

// midnight returns the start of a moment's day.
func midnight(t time.Time) time.Time { return t.Truncate(24 * time.Hour) }
