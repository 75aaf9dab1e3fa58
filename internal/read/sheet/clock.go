package sheet

import (
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// ParseClock reads a time of day or a duration: 8:30, 08:30:15, 8h30, 2:30 pm, 8.30 Uhr or 8時30分.
// The hours may pass 24.
func ParseClock(cell string) (time.Duration, bool) {
	if len(cell) > 40 {
		return 0, false
	}
	cell, half := CutMeridiem(westernise(cell))
	cell, uhr := strings.CutSuffix(cell, "uhr")
	marked := uhr || half != 0
	switch cell = strings.TrimSpace(cell); {
	case cell == "midnight":
		return 0, true
	case strings.ContainsAny(cell, ":h"):
		cell = strings.TrimSuffix(strings.TrimSuffix(cell, "hrs"), "min")
	case marked && len(cell) > 2 && strings.Trim(cell, "0123456789") == "": // 930 am
		cell = cell[:len(cell)-2] + ":" + cell[len(cell)-2:]
	case marked && len(cell) > 3 && strings.ContainsAny(cell[len(cell)-3:len(cell)-2], ".,"):
		cell = cell[:len(cell)-3] + ":" + cell[len(cell)-2:]
	}
	if strings.Contains(cell, ":") {
		cell = strings.TrimSuffix(cell, "h")
	}
	hours, rest, found := strings.Cut(strings.Replace(cell, "h", ":", 1), ":")
	minutes, seconds, _ := strings.Cut(rest, ":")
	var total time.Duration
	for i, text := range [...]string{hours, minutes, seconds} {
		text = strings.TrimSpace(text)
		if text == "" && i > 0 {
			continue
		}
		x, err := strconv.ParseFloat(text, 64)
		if err != nil || !(x >= 0 && x < [...]float64{1e5, 60, 61}[i]) || text[0] == '-' || (i == 0 && marked && strings.Contains(text, ".")) {
			return 0, false
		}
		total += time.Duration(x * float64([...]time.Duration{time.Hour, time.Minute, time.Second}[i]))
	}
	if half != 0 {
		if total >= 13*time.Hour {
			return 0, false
		}
		if total %= 12 * time.Hour; half == 'p' {
			total += 12 * time.Hour
		}
	}
	return total, found || marked
}

// CutMeridiem returns a time in lower case without its "am" or "p.m.", and 'a', 'p' or else zero.
func CutMeridiem(cell string) (rest string, half byte) {
	cell = strings.ToLower(cell)
	rest, ok := strings.CutSuffix(strings.TrimSuffix(cell, "."), "m")
	if rest = strings.TrimRight(rest, ". "); !ok || (!strings.HasSuffix(rest, "a") && !strings.HasSuffix(rest, "p")) {
		return cell, 0
	}
	return strings.TrimSpace(rest[:len(rest)-1]), rest[len(rest)-1]
}

// westernise rewrites a date or a time from Chinese, Japanese or Korean: 2025年3月4日 下午2时30分
// becomes 2025-3-4 2:30pm.
func westernise(cell string) string {
	if len(cell) == utf8.RuneCountInString(cell) {
		return cell
	}
	cell = width.Fold.String(cell)
	for half, words := range [...]string{"上午 午前 오전", "下午 午後 오후"} {
		for word := range strings.FieldsSeq(words) {
			if strings.Contains(cell, word) {
				cell = strings.Replace(cell, word, " ", 1) + [...]string{"am", "pm"}[half]
			}
		}
	}
	return strings.TrimSpace(eastern.Replace(cell))
}

var eastern = strings.NewReplacer(
	"年", "-", "月", "-", "日", " ", "년", "-", "월", "-", "일", " ",
	"時", ":", "时", ":", "点", ":", "시 ", ":", "시", ":", "分", ":", "분 ", ":", "분", ":", "秒", "", "초", "",
)

// ParseDuration reads one that is spelt in units: 1h 30m, 5 min 30 s, 5'30" or PT15M.
func ParseDuration(cell string) (time.Duration, bool) {
	parts := duration.FindStringSubmatch(strings.ToLower(cell))
	total, given := time.Duration(0), false
	for i := 1; i < len(parts); i++ {
		if n, err := strconv.Atoi(parts[i]); err == nil {
			total, given = total+time.Duration(n)*[...]time.Duration{time.Hour, time.Minute, time.Second}[i-1], true
		}
	}
	return total, given
}

var duration = regexp.MustCompile(`^(?:pt)?(?:(\d{1,5}) ?(?:h|hrs?|hours?|std)\.?,? ?)?` +
	`(?:(\d{1,5}) ?(?:m|mn|mins?|minutes?|minutos|minuten|minuti|['′’])\.?,? ?)?(?:(\d{1,5}) ?(?:s|secs?|seconds?|sek|seg|["″”]|'')\.?)?$`)
