package listing

import (
	"regexp"
	"strings"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/read/sheet"
)

func isRange(cell string) bool { return cutRanges(cell) != nil }

// cutRanges splits a cell of one range, or of several as in "08:00-12:00; 14:00-18:00".
func cutRanges(cell string) (ranges [][2]string) {
	if len(cell) > 40*vrpfss.MaxWindows {
		return nil
	}
	if from, to, ok := cutRange(cell); ok {
		return [][2]string{{from, to}}
	}
	between := betweenRanges
	if strings.HasPrefix(cell, "[[") {
		between = betweenBrackets
	}
	for _, part := range between.Split(cell, vrpfss.MaxWindows) {
		from, to, ok := cutRange(strings.TrimSpace(part))
		if !ok {
			return nil
		}
		ranges = append(ranges, [2]string{from, to})
	}
	return ranges
}

var (
	betweenRanges   = regexp.MustCompile(`(?i)[;,/|&+]| (?:and|or|y|o|e|ou|et|und|oder) `)
	betweenBrackets = regexp.MustCompile(`\], ?\[`)
)

// cutRange splits "08:00-12:00", "from 8 to 12" or "[8, 12]".
func cutRange(cell string) (from, to string, ok bool) {
	bracketed := strings.HasPrefix(cell, "[")
	cell = strings.Trim(cell, "[]()")
	text := strings.ReplaceAll(strings.ReplaceAll(strings.ToLower(cell), "12 noon", "noon"), "noon", "12pm")
	if first, rest, _ := strings.Cut(text, " "); vocabulary[first]&(mOpen|mFiller) != 0 {
		text = rest
	}
	for _, separator := range [...]string{"-", "–", "—", "~", "～", "〜", "..", ";", "|", "/", ", ", " to ", " until ", " a ", " à ", " às ", " bis ", " alle ", ","} {
		if strings.Count(text, separator) != 1 || (separator == "," && !bracketed && !strings.Contains(text, ":")) {
			continue
		}
		from, to, _ = strings.Cut(text, separator)
		from, to = strings.TrimSpace(from), strings.TrimSpace(to)
		if (sheet.IsNumber(from) || isClock(from)) && (sheet.IsNumber(to) || isClock(to)) {
			return from, to, true
		}
	}
	return cutDatedRange(cell)
}

// cutDatedRange splits one that starts with a date: "2025-03-04 08:00-12:00", or an interval of ISO 8601.
func cutDatedRange(cell string) (from, to string, ok bool) {
	colon := strings.IndexByte(cell, ':')
	if colon < len("1/1/25 8") {
		return "", "", false
	}
	for _, separator := range [...]string{" - ", "–", " to ", "/", "-"} {
		before, after, found := strings.Cut(cell[colon:], separator)
		from, to = strings.TrimSpace(cell[:colon]+before), strings.TrimSpace(after)
		zone := separator == "-" && (strings.Contains(from, "T") || strings.Count(from, ":") > 1) // as in 08:00:00-05:00
		if found && !zone && isMoment(from) && (isClock(to) || isMoment(to)) {
			return from, to, true
		}
	}
	return "", "", false
}

// shareSuffix gives both ends of a range the "pm" or "Uhr" that only one has. Of morning and
// afternoon it takes the one that makes the range shortest: 1-3 pm starts at 1 pm, and 9-5 pm at 9 am.
func shareSuffix(from, to string) (string, string) {
	_, fromHalf := sheet.CutMeridiem(from)
	_, toHalf := sheet.CutMeridiem(to)
	opens, timedFrom := sheet.ParseClock(from)
	closes, timedTo := sheet.ParseClock(to)
	switch {
	case toHalf != 0 && fromHalf == 0 && timedTo:
		if closes == 0 {
			closes = 24 * time.Hour
		}
		for _, half := range [...]string{" pm", " am"} {
			if d, ok := sheet.ParseClock(from + half); ok && d < closes && !strings.HasPrefix(from, "0") {
				return from + half, to
			}
		}
	case fromHalf != 0 && toHalf == 0 && timedFrom:
		for _, half := range [...]string{" am", " pm"} {
			if d, ok := sheet.ParseClock(to + half); ok && d > opens {
				return from, to + half
			}
		}
	case !timedFrom && strings.HasSuffix(strings.ToLower(to), "uhr") && isClock(from+" uhr"):
		return from + " uhr", to
	}
	return from, to
}
