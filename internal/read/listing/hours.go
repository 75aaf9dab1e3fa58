package listing

import (
	"strings"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/read/weekly"
)

var hoursRule = rule{needs: mHours | mOpen | mTime | mWindow, prefers: mHours | mOpen, allows: mMode | mStation, rejects: mID | mName | mPrice | mDate | mUpdate | mService}

// hoursColumn reads stations' opening hours.
type hoursColumn struct {
	*source
	column int
	known  map[string]*weekly.Hours // by cell; nil for one that cannot be read

	unread, holidays, oneDay tally
	example                  string // of a cell that cannot be read
}

// findHours takes the column of opening hours, and reports whether there is one. It is nil if there is
// none, or no start to count from.
func (s *source) findHours() (_ *hoursColumn, found bool, _ error) {
	column, err := s.only(Hours, s.rank(Hours, hoursRule, func(cell string) bool {
		_, ok := weekly.Parse(cell)
		return ok && strings.ContainsAny(cell, "0123456789")
	}))
	switch {
	case column < 0:
		return nil, false, err
	case s.opts.StartTime.IsZero():
		s.warn("the opening hours in column %q mean nothing without a start_time, so every station is taken to be open; give the problem one, or use --start-time", s.Header[column])
		return nil, true, nil
	}
	return &hoursColumn{source: s, column: s.take(Hours, column), known: make(map[string]*weekly.Hours)}, true, nil
}

// read returns a row's opening, which is nil if the station never closes or nothing is known.
func (c *hoursColumn) read(row int) (*vrpfss.Opening, *flaw) {
	if c == nil || blank(c.Text(row, c.column)) {
		return nil, nil
	}
	cell := c.Text(row, c.column)
	hours, seen := c.known[cell]
	if !seen {
		if parsed, ok := weekly.Parse(cell); ok {
			hours = parsed
		}
		c.known[cell] = hours
	}
	line := c.Line(row)
	switch {
	case hours == nil:
		if c.unread.add(line); c.unread.first == line {
			c.example = cell
		}
		return nil, nil
	case hours.Days() == 0 && c.opts.KeepImplausible:
		return nil, nil
	case hours.Days() == 0:
		return nil, flawf(ClosedStation, "column %q says %.40q", c.Header[c.column], cell)
	case hours.Days() == 1:
		c.oneDay.add(line)
	}
	if hours.Holidays {
		c.holidays.add(line)
	}
	return hours.Opening(c.opts.StartTime, c.opts.TimeUnit), nil
}

// warnOfGaps counts the hours that did not carry over whole.
func (c *hoursColumn) warnOfGaps() {
	if c == nil {
		return
	}
	if c.unread.count > 0 {
		c.warn("cannot read the opening hours of %s, such as %.60q: those stations have no windows, so a plan may stop there at any time", c.unread, c.example)
	}
	if c.holidays.count > 0 {
		c.warn("public holidays are not known, so the rule for them is left out in %s", c.holidays)
	}
	if c.oneDay.count > 0 {
		c.warn("the station opens on only one day of the week in %s, which is taken as written", c.oneDay)
	}
}
