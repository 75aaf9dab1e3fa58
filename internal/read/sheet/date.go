package sheet

import (
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// Date is a cell that holds a date, with or without a time of day. Text such as
// 03/04/2025 has two readings; most have one, given in both fields. A reading
// that is no date, such as the 13th month, is the zero time.
type Date struct {
	DayFirst, MonthFirst time.Time     // as written, with UTC for a zone
	Offset               time.Duration // from UTC
	Zoned                bool          // the offset is written
	Timed                bool          // so is a time of day
	// UnknownZone says that the time of day has a zone's abbreviation which is not known, or has several meanings.
	UnknownZone bool
}

// serialZero is day zero of a spreadsheet's calendar.
func serialZero() time.Time { return time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC) }

// ParseDate reads a date in figures or with a month's name, a spreadsheet's
// serial number, or Unix time.
func ParseDate(cell string) (Date, bool) {
	if n, ok := parseBare(cell); ok {
		t, ok := fromCount(n.Value)
		return Date{DayFirst: t, MonthFirst: t}, ok
	}
	var s stamp
	if len(cell) > 100 || !s.scan(westernise(cell)) {
		return Date{}, false
	}
	d := Date{Offset: s.offset, Zoned: s.zoned, Timed: s.timed, UnknownZone: s.unknownZone && !s.zoned}
	switch a, b, c := s.parts[0], s.parts[1], s.parts[2]; {
	case s.month > 0 && s.count == 2 && a > 31:
		d.DayFirst = s.on(a, s.month, b)
	case s.month > 0 && s.count == 2:
		d.DayFirst = s.on(b, s.month, a)
	case s.month > 0 || s.count < 2:
	case a > 31:
		d.DayFirst = s.on(a, b, max(c, 3-s.count))
	case s.count == 3 && s.dotted:
		d.DayFirst = s.on(c, b, a)
	case s.count == 3:
		d.DayFirst, d.MonthFirst = s.on(c, b, a), s.on(c, a, b)
		return d, !d.DayFirst.IsZero() || !d.MonthFirst.IsZero()
	}
	d.MonthFirst = d.DayFirst
	return d, !d.DayFirst.IsZero()
}

func fromCount(x float64) (time.Time, bool) {
	switch {
	case x > 20_000 && x < 80_000:
		return serialZero().Add(time.Duration(x * float64(24*time.Hour))).Round(time.Second), true
	case x > 1900_00_00 && x < 2200_00_00:
		t, err := time.Parse("20060102", strconv.Itoa(int(x)))
		return t, err == nil
	case x > 1e8 && x < 1e10:
		return time.Unix(int64(x), 0).UTC(), true
	case x > 1e11 && x < 1e13:
		return time.UnixMilli(int64(x)).UTC(), true
	default:
		return time.Time{}, false
	}
}

// stamp is the pieces of a written date.
type stamp struct {
	parts  [3]int // the numbers outside the time of day
	count  int
	month  int // if named
	dotted bool
	clock  time.Duration // since midnight
	offset time.Duration

	timed, zoned, unknownZone bool
}

func (s *stamp) scan(text string) bool {
	for text != "" {
		digits := text[:len(text)-len(strings.TrimLeft(text, "0123456789"))]
		letters := text[:len(text)-len(strings.TrimLeftFunc(text, unicode.IsLetter))]
		switch {
		case digits != "" && !s.timed && (strings.HasPrefix(text[len(digits):], ":") || s.count == 3 || (s.count == 2 && s.month > 0)):
			written := clockAt.FindString(text)
			clock, ok := ParseClock(written)
			if !ok {
				return false
			}
			s.clock, s.timed, text = clock, true, text[len(written):]
		case s.timed && s.count >= 2 && (text[0] == '+' || text[0] == '-'):
			rest := strings.TrimLeft(text[1:], "0123456789:")
			s.offset, s.zoned = offset(text[:len(text)-len(rest)]), true
			text = rest
		case digits != "":
			if s.count == len(s.parts) || len(digits) > 4 {
				return false
			}
			s.parts[s.count], _ = strconv.Atoi(digits) // four digits at most
			s.count, text = s.count+1, text[len(digits):]
			s.dotted = s.dotted || (s.count == 1 && strings.HasPrefix(text, "."))
		case letters != "":
			if !s.word(letters) {
				return false
			}
			text = text[len(letters):]
		default:
			text = text[1:]
		}
	}
	return true
}

// clockAt finds a time of day at the start of a text.
var clockAt = regexp.MustCompile(`(?i)^[\d:.]+(?:h\d\d)?(?: ?(?:[ap]\.? ?m\b\.?|uhr\b|h\b))?`)

// word takes a month or a zone. It fails on "am" or "pm" after something that was no time of day.
func (s *stamp) word(letters string) bool {
	switch zone, known := namedZone(letters); {
	case s.timed && known && !s.zoned:
		s.offset, s.zoned = zone, true
	case len(letters) >= 3 && monthNamed(letters) > 0:
		s.month = monthNamed(letters) // the last one wins, as "mar" is Tuesday too
	case s.timed && len(letters) >= 2 && len(letters) <= 4 && letters == strings.ToUpper(letters) && strings.HasSuffix(letters, "T"):
		s.unknownZone = true
	case !s.timed && s.count > 0 && (strings.EqualFold(letters, "am") || strings.EqualFold(letters, "pm")):
		return false
	}
	return true
}

func (s *stamp) on(year, month, day int) time.Time {
	if year < 100 {
		year += 2000
	}
	t := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	if t.Day() != day || int(t.Month()) != month {
		return time.Time{}
	}
	return t.Add(s.clock)
}

// monthNamed knows how the months start in the six languages.
func monthNamed(word string) int {
	word = Fold(word)
	for i, starts := range [...]string{
		"jan ene gen", "feb fev", "mar mrz", "apr abr avr", "may mai mag", "jun juin giu",
		"jul juil lug", "aug ago aou", "sep set", "oct out okt ott", "nov", "dec dez dic",
	} {
		for start := range strings.FieldsSeq(starts) {
			if strings.HasPrefix(word, start) {
				return i + 1
			}
		}
	}
	return 0
}
