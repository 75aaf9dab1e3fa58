package jsonscan

import (
	"regexp"
	"strings"
	"time"

	"github.com/vrpfss/vrpfss"
)

// SetCalendar gives the scanner a problem whose start and unit turn dates into times.
func (s *Scanner) SetCalendar(p *vrpfss.Problem) { s.calendar = p }

// Time reads a point in time: a number, or a date.
func (s *Scanner) Time() float64 {
	start := s.Offset()
	if s.peek() != '"' || !dateLike.Match(s.data[start:min(start+16, len(s.data))]) {
		x, _ := s.Number()
		return x
	}
	date := s.Date()
	switch {
	case date.IsZero():
	case s.calendar == nil || s.calendar.StartTime.IsZero():
		s.Fault("is a date, but the problem has no start_time to count from: give it one, or write a number")
	default:
		return s.calendar.Time(date)
	}
	return 0
}

var dateLike = regexp.MustCompile(`^"\d+[-/.]\d+[-/.]\d`)

// Date reads a moment in RFC 3339. It is the zero time after a fault.
func (s *Scanner) Date() time.Time {
	if s.peek() != '"' {
		s.mismatch("a date in quotes")
		return time.Time{}
	}
	text := s.Text()
	date, ok := ParseDate(text)
	if !ok {
		s.Fault(`"%s" is not a date in RFC 3339, with a time and a zone, such as "2026-03-02T06:00:00+01:00"`, printable([]byte(text)))
	}
	return date
}

// ParseDate reads RFC 3339, with or without the seconds. The zone is the fixed one that is written,
// whatever this machine's is.
func ParseDate(text string) (time.Time, bool) {
	text = strings.Replace(strings.ToUpper(text), " ", "T", 1)
	for _, layout := range [...]string{time.RFC3339, "2006-01-02T15:04Z07:00"} {
		date, err := time.ParseInLocation(layout, text, time.UTC)
		if _, offset := date.Zone(); err == nil && !date.IsZero() && date.Year() > 0 && max(offset, -offset) < 24*60*60 {
			return date, true
		}
	}
	return time.Time{}, false
}
