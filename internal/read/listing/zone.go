package listing

import (
	"fmt"
	"strings"
	"time"

	"github.com/vrpfss/vrpfss/internal/read/sheet"
)

var zoneRule = rule{needs: mZone, allows: subjects | mWindow}

// zoneColumn reads the time zone of each row's times.
type zoneColumn struct {
	*source
	column int
	known  map[string]*time.Location // by cell; nil for one that is no zone
}

// findZone takes the column of zones. It is nil if there is none.
func (s *source) findZone() (*zoneColumn, error) {
	column, err := s.only(Zone, s.rank(Zone, zoneRule, anyText))
	if s.take(Zone, column) < 0 {
		return nil, err
	}
	c := &zoneColumn{source: s, column: column, known: make(map[string]*time.Location)}
	for _, cell := range s.Column(column) {
		const most = 1000 // there are some 600, and each is looked up on disk
		if _, seen := c.known[cell]; !seen && len(c.known) < most {
			c.known[cell] = parseZone(cell)
		}
	}
	return c, nil
}

// parseZone reads an offset, an abbreviation, or a name such as Europe/Madrid. It is nil for anything else.
func parseZone(cell string) *time.Location {
	if offset, ok := sheet.ParseZone(cell); ok {
		return time.FixedZone(cell, int(offset.Seconds()))
	}
	if !strings.Contains(cell, "/") { // "Local" would depend on the machine
		return nil
	}
	zone, _ := time.LoadLocation(cell) // nil with an error
	return zone
}

// read returns a row's zone, which is nil if it gives none.
func (c *zoneColumn) read(row int) (*time.Location, *flaw) {
	if c == nil || blank(c.Text(row, c.column)) {
		return nil, nil
	}
	if zone := c.known[c.Text(row, c.column)]; zone != nil {
		return zone, nil
	}
	return nil, c.notA(Unreadable, "a time zone, such as +01:00 or Europe/Madrid", row, c.column)
}

// zoneIn returns the zone that a heading such as "From (UTC)" or "due UTC+2" names, or nil.
func zoneIn(h heading) *time.Location {
	for _, word := range strings.FieldsFunc(h.text, func(r rune) bool { return strings.ContainsRune(" ()[]_,", r) }) {
		if upper := strings.ToUpper(word); len(word) > 2 && (word == upper || strings.HasPrefix(upper, "UTC")) && !strings.Contains(word, "/") {
			if zone := parseZone(word); zone != nil {
				return zone
			}
		}
	}
	return nil
}

// offsetAt returns a zone's offset when its clocks show some time. With no date, that of winter in the north.
func offsetAt(zone *time.Location, shown time.Time) time.Duration {
	if shown.Year() < 1900 {
		shown = time.Date(2025, time.January, 15, 12, 0, 0, 0, time.UTC)
	}
	_, seconds := time.Date(shown.Year(), shown.Month(), shown.Day(), shown.Hour(), shown.Minute(), 0, 0, zone).Zone()
	return time.Duration(seconds) * time.Second
}

func zoneName(offset time.Duration) string {
	return fmt.Sprintf("UTC%c%02d:%02d", "+-"[oneIf(offset < 0)], int(offset.Abs().Hours()), int(offset.Abs().Minutes())%60)
}
