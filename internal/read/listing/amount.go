package listing

import (
	"cmp"
	"strings"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/read/sheet"
)

// amountColumn reads quantities, such as weights and costs.
type amountColumn struct {
	*source
	column int
	mark   sheet.Mark
	unit   string // the heading's, or else the first that a cell states
}

// amounts settles whether 1.200 in a column is about one or about a thousand.
// Its other cells decide if they can, and then the way the coordinates are
// written. Where the signs conflict, the user has to say.
func (s *source) amounts(column int, at *locator) (*amountColumn, error) {
	a := &amountColumn{source: s, column: column, mark: sheet.Mark(s.opts.DecimalMark)}
	for _, word := range s.headings[column].words {
		if vocabulary[word]&(mWeight|mVolume) != 0 {
			a.unit = cmp.Or(a.unit, measures[word])
		}
	}
	doubt, doubtRow, hundreds := sheet.Mark(0), 0, false
	shown := map[sheet.Mark]bool{}
	for row := range s.Column(column) {
		n, ok := s.Number(row, column)
		a.unit = cmp.Or(a.unit, unitOf(n))
		switch {
		case !ok:
		case n.Doubtful && doubt == 0:
			doubt, doubtRow = n.Mark, row
		case !n.Doubtful && n.Mark != 0:
			shown[n.Mark] = true
		case !n.Doubtful:
			hundreds = hundreds || n.Value >= 100
		}
	}
	if a.mark != 0 || doubt == 0 {
		return a, nil
	}
	if len(shown) == 1 {
		a.mark = '.'
		if shown[','] {
			a.mark = ','
		}
		return a, nil
	}

	// Coordinates are often pasted in with points, whatever the language. A
	// semicolon between the cells is the sign of a language with decimal commas.
	a.mark = s.markOf(at)
	suspect := a.mark == '.' && s.Separator == ';'
	if len(shown) > 0 || a.mark == 0 || (a.mark == doubt && hundreds) || (suspect && !hundreds) {
		return nil, s.askMark(doubtRow, column)
	}
	if a.mark != doubt {
		n, _ := s.Number(doubtRow, column)
		s.warn("read %q in column %q as %s", s.Text(doubtRow, column), s.Header[column], plain(n.Under(a.mark)))
	}
	return a, nil
}

// markOf returns the decimal mark of the coordinates, or else the likely one.
func (s *source) markOf(at *locator) sheet.Mark {
	for _, cell := range s.Sample(at.first, sampleSize) {
		if n, ok := sheet.ParseNumber(cell); ok && n.Mark != 0 && (!n.Doubtful || at.frame == vrpfss.Geographic) && s.Separator != 0 {
			return n.Mark
		}
	}
	if s.Separator == ',' {
		return '.'
	}
	return 0
}

func (s *source) askMark(row, column int) error {
	n, _ := s.Number(row, column)
	return s.choose("DecimalMark", []string{".", ","}, "line %d: %q in column %q may be %s or %s. The decimal mark is one of",
		s.Line(row), s.Text(row, column), s.Header[column], plain(n.Value), plain(1000*n.Value))
}

// unitOf gives one name to all spellings of a number's unit.
func unitOf(n sheet.Number) string {
	if n.Unit == "" {
		return ""
	}
	unit := strings.ReplaceAll(strings.TrimSuffix(n.Unit, "."), "³", "3")
	return cmp.Or(measures[unit], currencies[unit], strings.ToUpper(strings.TrimSuffix(unit, "s")))
}

// read returns a row's amount, and whether it has one.
func (a *amountColumn) read(row int) (x float64, given bool, f *flaw) {
	if a == nil || blank(a.Text(row, a.column)) {
		return 0, false, nil
	}
	n, ok := a.Number(row, a.column)
	x = n.Under(a.mark)
	switch {
	case !ok || x < 0 || x > vrpfss.MaxMagnitude:
		return 0, true, a.notA(Unreadable, "a number from 0 up", row, a.column)
	case n.Unit != "" && unitOf(n) != a.unit:
		return 0, true, a.notA(Unreadable, "in "+a.unit+", as the column is", row, a.column)
	default:
		return x, true, nil
	}
}
