package listing

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/vrpfss/vrpfss/internal/read/sheet"
)

// notation is how some columns write a time of day that has no colon.
type notation int

const (
	asNumbers notation = iota
	asHHMM             // 0930
	asDotted           // 9.30
)

// numeral is a cell of digits with at most one mark, which may be a time of day.
type numeral struct {
	text            string
	whole, fraction string
	value           int // of the whole
}

func numeralOf(text string) (n numeral, ok bool) {
	if text == "" || len(text) > 12 || strings.Contains(text, ":") {
		return n, false
	}
	digits := strings.TrimSpace(strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(text), "hrs"), "h"))
	n.text = text
	n.whole, n.fraction, _ = strings.Cut(strings.Replace(digits, ",", ".", 1), ".")
	n.value, _ = strconv.Atoi(n.whole) // checked below
	return n, n.whole != "" && strings.Trim(n.whole+n.fraction, "0123456789") == ""
}

// minutes returns the fraction's first two digits, or 100 if it has more.
func (n numeral) minutes() int {
	if len(n.fraction) > 2 {
		return 100
	}
	minutes, _ := strconv.Atoi((n.fraction + "00")[:2]) // they are digits
	return minutes
}

// clock returns a numeral with a colon, if it fits the notation.
func (n numeral) clock(under notation) (text string, ok bool) {
	if under == asDotted {
		return fmt.Sprintf("%02d:%02d", n.value, n.minutes()), n.minutes() < 60 && n.value < 48
	}
	fits := n.minutes() == 0 && n.value%100 < 60 && n.value <= 2400 && (len(n.whole) > 2 || n.value == 0)
	return fmt.Sprintf("%02d:%02d", n.value/100, n.value%100), fits
}

// settleNotation decides, for all the columns of a window at once, whether its numbers are times of
// day, and says how it read those that could be either.
func (s *source) settleNotation(columns ...*timeColumn) {
	columns = slices.DeleteFunc(columns, func(c *timeColumn) bool { return c == nil })
	var numerals []numeral
	var stated heading
	for _, c := range columns {
		for _, cell := range s.Sample(c.column, 2000) {
			for _, text := range c.pointsIn(cell) {
				if n, ok := numeralOf(text); ok {
					numerals = append(numerals, n)
				}
			}
		}
		stated.words, stated.means = append(stated.words, s.headings[c.column].words...), stated.means|s.headings[c.column].means
	}
	if len(numerals) == 0 {
		return
	}
	under, example := s.notationOf(numerals, stated, columns[0].unitKnown)
	for _, c := range columns {
		c.notation = under
	}
	switch clock, _ := example.clock(under); {
	case example.text == "":
	case under != asNumbers:
		s.warn("read times such as %q as %s; if they are plain numbers, give their unit in the heading, as in \"(h)\"", example.text, clock)
	default:
		s.warn("read times such as %q as plain numbers; if they are times of day, write them with a colon", example.text)
	}
}

// notationOf returns the likeliest notation, with an example unless that is beyond doubt.
func (s *source) notationOf(numerals []numeral, h heading, unitKnown bool) (notation, numeral) {
	find := func(test func(numeral) bool) (example numeral, count int) {
		for _, n := range numerals {
			if test(n) {
				if count++; count == 1 {
					example = n
				}
			}
		}
		return example, count
	}
	_, fitHHMM := find(func(n numeral) bool { _, ok := n.clock(asHHMM); return ok })
	_, fitDotted := find(func(n numeral) bool { _, ok := n.clock(asDotted); return ok })
	padded, _ := find(func(n numeral) bool { return len(n.whole) == 4 && n.whole[0] == '0' })
	daytime, days := find(func(n numeral) bool { _, ok := n.clock(asHHMM); return ok && n.value >= 500 })
	inHours := unitKnown && s.opts.TimeUnit.Of(time.Hour) == 1
	switch clocked := slices.Contains(h.words, "hhmm"); {
	case clocked && 2*fitHHMM > len(numerals):
		return asHHMM, numeral{}
	case clocked:
		return asDotted, numeral{}
	case h.has(mMinutes | mSeconds):
		return asNumbers, numeral{}
	case padded.text != "" && 2*fitHHMM > len(numerals):
		return asHHMM, padded
	case h.has(mHours) && !h.has(mWindow|mDestination|mOpen) || slices.Contains(h.words, "h"):
		return asNumbers, numeral{}
	case inHours && fitHHMM == len(numerals) && 2*days >= len(numerals):
		return asHHMM, daytime
	case inHours && 2*fitHHMM > len(numerals) && days > 0:
		return asNumbers, daytime
	case !unitKnown || fitDotted < len(numerals):
		return asNumbers, numeral{}
	}

	// Quarters of an hour are .15, .30 and .45 on a clock, and .25, .5 and .75 as numbers.
	onClock, _ := find(func(n numeral) bool {
		return len(n.fraction) == 2 && ((n.minutes()%5 == 0 && n.minutes()%25 != 0) || n.minutes() == 59 || (len(n.whole) == 2 && n.whole[0] == '0'))
	})
	doubtful, _ := find(func(n numeral) bool { return n.minutes() == 30 || (len(n.fraction) == 2 && n.minutes() > 0) })
	whole, _ := find(func(n numeral) bool { return len(n.fraction) == 2 })
	switch {
	case onClock.text != "":
		return asDotted, onClock
	case doubtful.text == "" && whole.text != "" && (!inHours || !s.opts.StartTime.IsZero()): // where 8.00 and 08:00 differ
		return asDotted, whole
	default:
		return asNumbers, doubtful
	}
}

// pointsIn returns the times in a cell: itself, or the ends of its ranges.
func (c *timeColumn) pointsIn(cell string) (texts []string) {
	if !c.ranged {
		return []string{cell}
	}
	for _, ends := range cutRanges(cell) {
		from, to := shareSuffix(ends[0], ends[1])
		texts = append(texts, from, to)
	}
	return texts
}

// withColon rewrites a numeral in the column's notation. It fails on one that does not fit.
func (c *timeColumn) withColon(text string) (string, bool) {
	if c.notation == asNumbers {
		return text, true
	}
	if n, ok := numeralOf(text); ok {
		return n.clock(c.notation)
	}
	n, plain := sheet.ParseNumber(text)
	return text, !plain || n.Unit != ""
}

// settleMinutes decides whether 15:00 in a column of durations is minutes and seconds. Under a
// heading in minutes it is, unless most are like 0:30, as no visit takes seconds.
func (c *timeColumn) settleMinutes() {
	h, example, pairs, short := c.headings[c.column], "", 0, 0
	for _, cell := range c.Sample(c.column, 2000) {
		if d, ok := parseClockPair(cell); ok {
			example, pairs, short = cell, pairs+1, short+oneIf(d < time.Hour)
		}
	}
	switch {
	case pairs == 0 || h.has(mHours) || slices.Contains(h.words, "hhmm"):
	case slices.Contains(h.words, "mmss") || h.has(mSeconds):
		c.minutesFirst = true
	case h.has(mMinutes):
		c.minutesFirst = 2*short < pairs
		c.warn("read %q in column %q as %s; a heading with \"h:mm\" or \"mm:ss\" says which", example, h.text,
			[...]string{"hours and minutes", "minutes and seconds"}[oneIf(c.minutesFirst)])
	}
}
