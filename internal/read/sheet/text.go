package sheet

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

func tidy(s string) string {
	for _, r := range s {
		if r < ' ' || (r >= 0x7F && r <= 0xA0) || r >= 0x300 { // Latin letters need no work
			s = norm.NFC.String(strings.Map(printable, s))
			break
		}
	}
	s = strings.TrimSpace(s)
	if len(s) > 1 && s[0] == '\'' && !startsWord(s[1:]) {
		s = strings.TrimSpace(strings.TrimSuffix(s[1:], "'"))
	}
	if len(s) > 2 && strings.HasPrefix(s, `="`) && s[len(s)-1] == '"' { // keeps Excel from dropping leading zeros
		s = s[2 : len(s)-1]
	}
	return s
}

// startsWord reports whether an apostrophe before s belongs to a name, as in
// 's-Hertogenbosch or 't Hoekje.
func startsWord(s string) bool {
	return len(s) > 2 && (s[0] == 's' || s[0] == 't') && (s[1] == '-' || s[1] == ' ')
}

func printable(r rune) rune {
	switch {
	case unicode.IsSpace(r):
		return ' '
	case unicode.IsControl(r), r == '\uFEFF', r == '\u200B', r == '\u200E', r == '\u200F':
		return -1
	default:
		return r
	}
}

// IsFormula reports whether a cell holds a formula in place of its result.
func IsFormula(cell string) bool { return len(cell) > 1 && cell[0] == '=' }

// IsError reports whether a cell holds one of a spreadsheet's error values, such as #N/A or #REF!,
// in any language. A column that was too narrow to save gives ####.
func IsError(cell string) bool {
	if len(cell) < 3 || len(cell) > 16 || cell[0] != '#' {
		return false
	}
	return strings.ContainsAny(cell[len(cell)-1:], "!?#") || slices.Contains([]string{"#N/A", "#N/D", "#N/B", "#NV", "#ND"}, strings.ToUpper(cell))
}

// IsBroken reports whether a spreadsheet failed to give a cell its value.
func IsBroken(cell string) bool { return IsFormula(cell) || IsError(cell) }
