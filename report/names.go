package report

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// plain returns a user's text as one line of valid UTF-8, without the
// characters that steer a terminal, reorder their neighbours or are illegal in XML.
func plain(s string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r), r == 0xFEFF, r == 0xFFFE, r == 0xFFFF:
			return -1
		}
		return r
	}, s))
}

// cells returns how many of a terminal's cells s takes.
func cells(s string) int {
	n := 0
	for _, r := range s {
		n += runeCells(r)
	}
	return n
}

func runeCells(r rune) int {
	if r <= unicode.MaxASCII {
		return 1
	}
	if unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf) {
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

// shorten cuts s to at most limit cells, and marks the cut.
func shorten(s string, limit int) string {
	if cells(s) <= limit {
		return s
	}
	for i, r := range s {
		limit -= runeCells(r)
		if limit < 1 {
			return strings.TrimSpace(s[:i]) + "…"
		}
	}
	return s
}
