package listing

import (
	"math/bits"
	"slices"
	"strings"

	"github.com/vrpfss/vrpfss/internal/read/sheet"
)

// heading is a column's name, understood.
type heading struct {
	text    string
	words   []string
	means   meaning
	unknown int // words
	number  int // the 2 of "demand 2"
}

func readHeading(text string) heading {
	if len(text) > 200 {
		return heading{text: text}
	}
	var words []string
	for _, word := range sheet.Words(strings.ReplaceAll(text, "+", " plus ")) { // Diesel+ is not Diesel
		if last := len(words) - 1; last >= 0 && phrases[[2]string{words[last], word}] != "" {
			words[last] = phrases[[2]string{words[last], word}]
		} else {
			words = append(words, segment(word)...)
		}
	}
	return headingOf(text, words)
}

func headingOf(text string, words []string) heading {
	h := heading{text: text, words: words}
	for _, word := range h.words {
		m := vocabulary[word]
		h.means |= m
		if m != 0 {
			continue
		}
		if n, ok := sheet.ParseNumber(word); ok && n.Value < 100 {
			h.number = int(n.Value)
		} else {
			h.unknown++
		}
	}
	return h
}

// segment splits words that were run together, such as "idimpianto",
// "dieselpreis" and "demand2", and mends a letter that was lost.
func segment(word string) []string {
	if strings.ContainsRune(word, sheet.Lost) {
		for _, letter := range "aeioucn" {
			if mended := strings.ReplaceAll(word, string(sheet.Lost), string(letter)); vocabulary[mended] != 0 {
				return []string{mended}
			}
		}
	}
	if stem := strings.TrimRight(word, "0123456789"); vocabulary[word] == 0 && stem != word && len(stem) > 2 && vocabulary[stem] != 0 {
		return []string{stem, word[len(stem):]}
	}
	if parts := compound(word, 3); parts != nil {
		return parts
	}
	return []string{word}
}

// compound returns the known words, up to most, that make up the whole word.
func compound(word string, most int) []string {
	if vocabulary[word] != 0 {
		return []string{word}
	}
	// Other short words turn up by chance: "total" is not "to", "tal".
	usable := func(part string) bool {
		return len(part) > 2 || slices.Contains([]string{"id", "nr", "dt", "is", "tw", "e5", "kg"}, part)
	}
	for cut := min(len(word)-2, 16); cut >= 2 && most > 1; cut-- {
		if head := word[:cut]; vocabulary[head] != 0 && usable(head) {
			if rest := compound(word[cut:], most-1); rest != nil && usable(rest[len(rest)-1]) {
				return append([]string{head}, rest...)
			}
		}
	}
	return nil
}

func (h heading) has(m meaning) bool { return h.means&m != 0 }

// with returns the heading with another word in place of one.
func (h heading) with(at int, word string) heading {
	words := slices.Clone(h.words)
	words[at] = word
	return headingOf(h.text, words)
}

// key is the same for headings with the same words.
func (h heading) key() string { return strings.Join(h.words, " ") }

// says reports whether the heading has any of some words.
func (h heading) says(words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(h.words, word) })
}

// first returns the position of the first word with a meaning, or -1.
func (h heading) first(m meaning) int {
	return slices.IndexFunc(h.words, func(word string) bool { return vocabulary[word]&m != 0 })
}

// rule says which headings suit a role.
type rule struct {
	needs   meaning // any of these
	prefers meaning // each of these counts for it
	allows  meaning // these do not count against it
	rejects meaning // any of these rules it out
}

// rate returns how well a heading suits: the less else it says, the better.
func (r rule) rate(h heading) (score int, ok bool) {
	if !h.has(r.needs) || h.has(r.rejects) {
		return 0, false
	}
	score = 3*bits.OnesCount64(uint64(h.means&r.prefers)) - h.unknown
	for _, word := range h.words {
		m := vocabulary[word]
		if m != 0 && m&(r.needs|r.prefers|r.allows|mFiller) == 0 {
			score--
		}
		if m&mVague != 0 && m&r.needs != 0 {
			score--
		}
	}
	return score, true
}

// isHeading reports whether a cell reads like a column's name.
func isHeading(cell string) bool {
	if len(cell) > 80 || sheet.IsNumber(cell) {
		return false
	}
	h := readHeading(cell)
	return h.has(^(mFiller | mVague | mSeconds | mMinutes | mHours | mTotal | mOther | mUnit)) && h.unknown <= 2
}

func sameWords(a, b []string) bool { return sheet.Alike(strings.Join(a, ""), strings.Join(b, "")) }

// unfolds ranks the fields of a feed that call for a row of their own: a position, and then a price.
func unfolds(text string) int {
	h := readHeading(text)
	return 2*oneIf(h.has(mLat|mLon)) + oneIf(h.has(mPrice|mFuel|mGrade))
}
