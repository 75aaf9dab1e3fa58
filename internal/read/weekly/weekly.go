// Package weekly reads opening hours, as Spain's ministry writes them ("L-V: 06:00-22:00; S:
// 08:00-14:00") and in the common forms of OpenStreetMap's opening_hours ("Mo-Fr 06:00-22:00; Su
// off"). It refuses whatever depends on more than the day of the week, but for public holidays.
package weekly

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

const day = 24 * time.Hour

// span runs between two times from a day's midnight. It may end on the next day.
type span struct{ open, close time.Duration }

// Hours is a week's opening hours.
type Hours struct {
	// Holidays is true if the text has a rule for public holidays, which is left out.
	Holidays bool

	days [7][]span // from Monday
	off  [7]bool   // stated to be closed, even to the night before
}

// token matches one: a word for all day, a range of times, a word, or a sign.
var token = regexp.MustCompile(`^\s*(?:24/7|24 ?h(?:oras|ours|rs)?\b|(\d\d?):(\d\d) ?- ?(\d\d?):(\d\d)|[a-z]+|[-,;:])`)

// Parse reads a text, and reports whether it understood all of it.
func Parse(text string) (*Hours, bool) {
	const longest = 1000
	var p parser
	rest := strings.NewReplacer("–", "-", "—", "-", "\u00a0", " ").Replace(strings.ToLower(strings.TrimSpace(text)))
	for rest != "" {
		m := token.FindStringSubmatch(rest)
		if m == nil || len(text) > longest {
			return nil, false
		}
		rest, m[0] = rest[len(m[0]):], strings.TrimSpace(m[0])
		p.tokens = append(p.tokens, m)
	}
	rules := 0
	for adds := false; len(p.tokens) > 0; rules++ {
		if !p.rule(adds) {
			return nil, false
		}
		if adds = p.accept(","); !adds && !p.accept(";") && len(p.tokens) > 0 {
			return nil, false
		}
	}
	return &p.hours, rules > 0 && p.stated
}

type parser struct {
	tokens [][]string // each with its submatches
	hours  Hours
	// stated is true once a rule has been about an ordinary day.
	stated bool
}

// peek returns the token so many ahead, or "".
func (p *parser) peek(ahead int) string {
	if ahead >= len(p.tokens) {
		return ""
	}
	return p.tokens[ahead][0]
}

func (p *parser) accept(texts ...string) bool {
	found := len(p.tokens) > 0 && slices.Contains(texts, p.peek(0))
	if found {
		p.tokens = p.tokens[1:]
	}
	return found
}

// rule reads some days and their times. They take the place of those days' earlier ones, unless it adds to them.
func (p *parser) rule(adds bool) bool {
	days, named, ok := p.days()
	var spans []span
	off := p.accept("off", "closed", "cerrado")
	for more := !off && p.atTimes(0); more && ok; more = p.atTimes(1) && p.accept(",", "y") {
		var s span
		s, ok = p.times()
		spans = append(spans, s)
	}
	if spans == nil && !off { // days alone are open throughout
		spans, ok = []span{{0, day}}, ok && named
	}
	for d, chosen := range days {
		if !chosen {
			continue
		}
		if !adds || off {
			p.hours.days[d] = nil
		}
		p.hours.days[d], p.hours.off[d], p.stated = append(p.hours.days[d], spans...), off, true
	}
	return ok
}

// days reads a list of days and ranges of them. Where it names none, it is all.
func (p *parser) days() (days [7]bool, named, ok bool) {
	letters := false // which only a colon tells from other languages'
	for more := weekday(p.peek(0)) >= 0 || p.peek(0) == "ph"; more; more = (weekday(p.peek(1)) >= 0 || p.peek(1) == "ph") && p.accept(",") {
		if named = true; p.accept("ph") {
			p.hours.Holidays = true
			continue
		}
		first := weekday(p.peek(0))
		last := first
		letters, p.tokens = letters || len(p.peek(0)) == 1, p.tokens[1:]
		if p.accept("-") {
			if last = weekday(p.peek(0)); last < 0 {
				return days, named, false
			}
			p.tokens = p.tokens[1:]
		}
		for n := range (last-first+7)%7 + 1 {
			days[(first+n)%7] = true
		}
	}
	if !named {
		return [7]bool{true, true, true, true, true, true, true}, false, true
	}
	return days, true, p.accept(":") || !letters
}

// weekday returns a day's number from Monday, or −1.
func weekday(word string) int {
	for _, names := range [...]string{"l m x j v s d", "mo tu we th fr sa su", "mon tue wed thu fri sat sun"} {
		if d := slices.Index(strings.Fields(names), word); d >= 0 {
			return d
		}
	}
	return -1
}

func (p *parser) atTimes(ahead int) bool {
	text := p.peek(ahead)
	return text != "" && text[0] >= '0' && text[0] <= '9'
}

// times reads a range. One that closes no later than it opens runs past midnight.
func (p *parser) times() (span, bool) {
	m := p.tokens[0]
	if p.tokens = p.tokens[1:]; m[1] == "" {
		return span{0, day}, true
	}
	clock := func(hours, minutes string) time.Duration {
		h, _ := strconv.Atoi(hours) // the token has only digits there
		m, _ := strconv.Atoi(minutes)
		return time.Duration(h)*time.Hour + time.Duration(m)*time.Minute
	}
	s := span{clock(m[1], m[2]), clock(m[3], m[4])}
	if s.close == day-time.Minute { // as forms that refuse 24:00 have it
		s.close = day
	}
	if s.close <= s.open {
		s.close += day
	}
	return s, m[2] < "60" && m[4] < "60" && s.open < day && s.close <= s.open+day
}
