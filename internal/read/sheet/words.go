package sheet

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// Lost stands, in a word, for a letter that a wrong encoding destroyed.
const Lost = '\uFFFD'

// Words splits text at punctuation and at camelCase humps, into words in lower
// case without accents: "descCarburante_Gasóleo" gives desc, carburante, gasoleo.
func Words(text string) []string {
	var b strings.Builder
	last := ' '
	for _, r := range norm.NFKD.String(unscramble(text)) {
		switch {
		case unicode.Is(unicode.Mn, r):
			continue
		case r == 'ß':
			b.WriteString("ss")
		case unicode.IsLetter(r), unicode.IsDigit(r), r == Lost:
			if unicode.IsUpper(r) && unicode.IsLower(last) {
				b.WriteByte(' ')
			}
			b.WriteRune(unicode.ToLower(r))
		default:
			b.WriteByte(' ')
		}
		last = r
	}
	return strings.Fields(b.String())
}

// unscramble undoes UTF-8 that was read as Windows-1252 and saved again, which
// turns "gasóleo" into "gasÃ³leo".
func unscramble(text string) string {
	if !strings.Contains(text, "Ã") {
		return text
	}
	if original, err := charmap.Windows1252.NewEncoder().String(text); err == nil && utf8.ValidString(original) {
		return original
	}
	return text
}

// Alike reports whether two words are equal, where [Lost] equals any letter.
func Alike(a, b string) bool {
	for a != "" && b != "" {
		x, i := utf8.DecodeRuneInString(a)
		y, j := utf8.DecodeRuneInString(b)
		if x != y && x != Lost && y != Lost {
			return false
		}
		a, b = a[i:], b[j:]
	}
	return a == b
}

// Fold returns a text's words run together, so that spellings of it can be compared.
func Fold(text string) string { return strings.Join(Words(text), "") }
