package listing

import (
	"cmp"
	"slices"
	"strings"

	"github.com/vrpfss/vrpfss/internal/read/sheet"
)

// match is how closely a fuel's name answers the one asked for. Less is closer.
// Parts of words never match, or "diesel" would find "biodiesel".
type match int

const (
	sameText     match = iota
	sameSpelling       // but for case, accents and punctuation
	sameLabel          // but for "price" and prefixes: "gasoleo a" and "Precio gasóleo A"
	sameMeaning        // "diesel" and "Gazole"
	someWords          // "s10" and "DIESEL S10"
	noMatch
)

func closeness(asked, offered heading) match {
	a, b := label(asked), label(offered)
	switch {
	case strings.EqualFold(asked.text, offered.text):
		return sameText
	case len(a) == 0:
		return noMatch
	case sameWords(asked.words, offered.words):
		return sameSpelling
	case sameWords(a, b):
		return sameLabel
	case !isCode(a) && sameWords(english(a), english(b)):
		return sameMeaning
	case slices.ContainsFunc(b, func(word string) bool { return slices.Contains(notForRoads, word) && !slices.Contains(a, word) }):
		return noMatch
	case within(a, offered.words), !isCode(a) && within(english(a), english(offered.words)):
		return someWords
	default:
		return noMatch
	}
}

// notForRoads marks a product that shares a fuel's name, but that no truck may run on.
var notForRoads = strings.Fields(`additive cleaner red dyed offroad road marine heating agricultural b c
	agricola colorido aquecimento calefaccion bonificado riscaldamento agricolo`)

// isCode reports whether a label is a code such as B7S. It is a kind of diesel,
// but so is B7P, and the one does not answer for the other.
func isCode(label []string) bool {
	return len(label) == 1 && strings.ContainsAny(label[0], "0123456789")
}

// label returns the words that tell a fuel from the others: those after the last
// prefix, less "price", "fuel" and units.
func label(h heading) []string {
	words := h.words
	if dot := strings.LastIndexByte(h.text, '.'); dot >= 0 {
		if last := readHeading(h.text[dot+1:]); last.has(mGrade) {
			words = last.words
		}
	}
	words = slices.DeleteFunc(slices.Clone(words), func(word string) bool { return vocabulary[word]&(mPrice|mFuel) != 0 })
	// The A of "gasóleo A" is a filler elsewhere, and DIE is diesel in Austria.
	telling := slices.DeleteFunc(slices.Clone(words), func(word string) bool {
		return vocabulary[word]&^mUnit == mFiller && word != "a" && synonyms[word] == ""
	})
	if len(telling) == 0 && len(words) == 1 { // a code, such as DI
		return words
	}
	return telling
}

func english(words []string) (translated []string) {
	for i := 0; i < len(words); i++ {
		word := words[i]
		if i+1 < len(words) && synonyms[word+words[i+1]] != "" { // "gas oil"
			word, i = word+words[i+1], i+1
		}
		translated = append(translated, cmp.Or(synonyms[word], word))
	}
	return translated
}

func within(some, all []string) bool {
	return !slices.ContainsFunc(some, func(word string) bool {
		return !slices.ContainsFunc(all, func(other string) bool { return sheet.Alike(word, other) })
	})
}

// pickFuel returns the index of the one closest match, or of the only fuel if
// none is asked for.
func (s *source) pickFuel(wanted string, fuels []heading) (int, error) {
	switch {
	case len(fuels) == 0:
		return 0, s.errorf("the column of fuels is empty")
	case wanted == "" && len(fuels) == 1:
		return 0, nil
	case wanted == "":
		return 0, s.choose("Fuel", texts(fuels), "there are prices for %d fuels", len(fuels))
	}
	asked := readHeading(wanted)
	closest, index, rivals := noMatch, 0, []string(nil)
	for i, fuel := range fuels {
		m := closeness(asked, fuel)
		if m < closest {
			closest, index, rivals = m, i, nil
		}
		if m == closest {
			rivals = append(rivals, fuel.text)
		}
	}
	switch {
	case closest == noMatch:
		return 0, absentError{s.choose("Fuel", rivals, "there is no fuel %q; there are", wanted)}
	case len(rivals) > 1:
		return 0, s.choose("Fuel", rivals, "%q could be any of", wanted)
	case closest > sameLabel:
		s.warn("took %q for the fuel %q", fuels[index].text, wanted)
	}
	return index, nil
}
