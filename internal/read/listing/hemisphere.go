package listing

import (
	"math"
	"slices"
	"strings"

	"github.com/vrpfss/vrpfss/internal/read/sheet"
)

// hemisphere is what gives a column of coordinates its signs where the cells have none: a heading
// such as "Longitude (W)", or a column of letters beside it.
type hemisphere struct {
	negative bool
	letters  int // from 1, if there is such a column
	// o is the sign of the letter O, which is east beside W, west beside E, and else NaN.
	o float64
}

// findHemispheres sets those of a locator with two columns.
func (s *source) findHemispheres(l *locator) {
	for i, column := range [...]int{l.first, l.second} {
		positive, negative := "n north norte nord", "s south sur sul sud"
		if s.headings[column].has(mLon | mX) {
			positive, negative = "e east este leste est ost", "w west oeste ouest ovest"
		}
		says := func(words []string, list string) bool {
			return slices.ContainsFunc(strings.Fields(list), func(word string) bool { return slices.Contains(words, word) })
		}
		words := s.headings[column].words
		// Cells that are negative already have their sign.
		l.hemispheres[i].negative = says(words, negative) && !says(words, positive) && mostly(s.Sample(column, sampleSize), func(cell string) bool {
			n, ok := sheet.ParseNumber(cell)
			return ok && n.Value > 0
		})
		for other, h := range s.headings {
			beside := other == column+1 && (len(h.words) == 0 || says(h.words, "dir direction ref"))
			about := h.means&s.headings[column].means&(mLat|mLon) != 0 || says(h.words, "hemisphere hem ns ew") || (says(h.words, positive) && says(h.words, negative))
			if other == column || (!beside && !about) {
				continue
			}
			values := s.fewValues(other)
			if len(values) > 0 && all(values, func(cell string) bool { return says([]string{sheet.Fold(cell)}, positive+" o "+negative) }) {
				l.hemispheres[i] = hemisphere{letters: other + 1, o: signOfO(values)}
			}
		}
	}
}

func signOfO(letters []string) float64 {
	for _, letter := range letters {
		switch sheet.Fold(letter) {
		case "w":
			return 1
		case "e":
			return -1
		}
	}
	return math.NaN()
}

// signed gives a row's coordinate its sign.
func (s *source) signed(x float64, row, column int, h hemisphere) float64 {
	if h == (hemisphere{}) || strings.ContainsAny(s.Text(row, column), "NSEWnsw") {
		return x
	}
	if h.negative {
		return -x
	}
	switch letter := sheet.Fold(s.Text(row, h.letters-1)); {
	case x <= 0 || letter == "" || letter == "ost":
	case letter == "o":
		return h.o * x
	case strings.ContainsAny(letter[:1], "swo"):
		return -x
	}
	return x
}
