package listing

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/vrpfss/vrpfss/internal/read/sheet"
)

// flaw is why a row cannot be used.
type flaw struct{ cause, reason string }

func flawf(cause, format string, args ...any) *flaw {
	return &flaw{cause, cause + ": " + fmt.Sprintf(format, args...)}
}

// notA is the flaw of a cell that does not hold what its column should.
func (s *source) notA(cause, what string, row, column int) *flaw {
	if f := s.broken(row, column); f != nil {
		return flawf(cause, "%s", strings.TrimPrefix(f.reason, f.cause+": "))
	}
	return flawf(cause, "%.40q in column %q is not %s", s.Text(row, column), s.Header[column], what)
}

// broken is the flaw of the first of some cells that a spreadsheet failed to compute.
func (s *source) broken(row int, columns ...int) *flaw {
	for _, column := range columns {
		switch cell := s.Text(row, column); {
		case sheet.IsFormula(cell):
			return flawf(Unreadable, "column %q has the formula %.40q, which was never computed: open the file in a spreadsheet, and save it", s.Header[column], cell)
		case sheet.IsError(cell):
			return flawf(Unreadable, "column %q has the error value %s", s.Header[column], cell)
		}
	}
	return nil
}

// blank reports whether a cell is one of the ways to write that there is no value.
func blank(cell string) bool {
	return len(cell) <= 4 && slices.Contains([]string{"", "-", "--", "–", "—", "n/a", "na", "n/d", "nd", "null", "nan", "none"}, strings.ToLower(cell))
}

// shifted finds the rows where a separator inside a value has moved the numbers
// into other columns. Such a row is too long, and has a number to the right of
// the last one that is read. Extra cells further right do no harm.
func (s *source) shifted(row int) *flaw {
	if s.Separator == 0 || s.Width(row) <= len(s.Header) {
		return nil
	}
	for column := s.lastNumeric + 1; column < s.Width(row); column++ {
		if cell := s.Text(row, column); sheet.IsNumber(cell) || isTime(cell) || isPair(cell) {
			return flawf(Unreadable, "it has %d cells where the header has %d, so a value with a %q in it needs quotes",
				s.Width(row), len(s.Header), rune(s.Separator))
		}
	}
	return nil
}

// isTotal reports whether a row sums up the table. "Total" is a brand of fuel and starts other
// names too, so the row has to be at the foot, and hold only sums.
func (s *source) isTotal(row int, at *locator) bool {
	if row < s.Len()-3 {
		return false
	}
	var label heading
	sums := 0
	for column, cell := range s.Row(row) {
		switch stated, number := s.Number(row, column); {
		case label.text == "":
			if label = readHeading(cell); !label.has(mTotal) || len(label.words) > 2 {
				return false
			}
		case blank(cell) || sheet.IsFormula(cell):
		case number && s.sumsUp(row, column, stated, column == at.first):
			sums++
		case !number && (isClock(cell) || isUnitOnly(cell)):
		default:
			return false
		}
	}
	return sums > 0 || label.unknown == 0 || label.says("grand", "general", "geral")
}

func isUnitOnly(cell string) bool { return sheet.IsNumber("1 " + cell) }

// sumsUp reports whether a number is the sum, the mean or the count of the cells above it. Rounding
// and cells that cannot be read leave it a little off. A latitude near the mean is only a place.
func (s *source) sumsUp(row, column int, stated sheet.Number, exactly bool) bool {
	for _, mark := range [...]sheet.Mark{'.', ','} {
		sum, numbers := 0.0, 0.0
		for above := range s.Column(column) {
			if n, ok := s.Number(above, column); ok && above < row {
				sum, numbers = sum+n.Under(mark), numbers+1
			}
		}
		x := stated.Under(mark)
		switch near := func(y float64) bool { return math.Abs(x-y) <= 0.05*math.Abs(y) }; {
		case exactly:
			return row > 1 && math.Abs(sum-x) < 0.01
		case near(sum), x == float64(row), column < len(s.headings) && s.headings[column].has(mPrice|mGrade) && near(sum/numbers):
			return true
		}
	}
	return false
}

// isRemark reports whether a row is a comment, or the fence around pasted text.
func (s *source) isRemark(row int) bool {
	first := s.Text(row, 0)
	return s.Width(row) == 1 && (strings.HasPrefix(first, "# ") || strings.HasPrefix(first, "```"))
}

// id returns a cell as an ID. Spreadsheets and data frames write 12 as 12.0, and 12345678 as 1.2345678E7.
func (s *source) id(row, column int) string {
	cell := s.Text(row, column)
	whole, fraction, pointed := strings.Cut(cell, ".")
	if !pointed || whole == "" || strings.Trim(whole, "0123456789") != "" {
		return cell
	}
	if fraction == "0" || (fraction == "00" && s.Stored(row, column)) {
		return whole
	}
	digits, exponent, _ := strings.Cut(fraction, "E")
	if n, err := strconv.Atoi(exponent); err == nil && len(whole) == 1 && exponent[0] != '+' && n >= len(digits) && n < 16 && strings.Trim(digits, "0123456789") == "" {
		return whole + digits + strings.Repeat("0", n-len(digits))
	}
	return cell
}

// label joins the distinct cells of some columns.
func (s *source) label(row int, columns []int) string {
	var parts []string
	for _, column := range columns {
		if cell := s.Text(row, column); cell != "" && !sheet.IsBroken(cell) && !slices.Contains(parts, cell) {
			parts = append(parts, cell)
		}
	}
	return strings.Join(parts, ", ")
}

// distinct hands out IDs, and numbers those that are asked for again.
type distinct map[string]int

func (d distinct) id(wanted string) string {
	id := wanted
	for d[id] > 0 {
		d[wanted]++
		id = fmt.Sprintf("%s#%d", wanted, d[wanted])
	}
	d[id] = 1
	return id
}

// tally counts the rows that one warning is about.
type tally struct{ count, first int }

func (t *tally) add(line int) {
	t.count++
	if t.first == 0 || line < t.first {
		t.first = line
	}
}

func (t tally) String() string {
	if t.count == 1 {
		return fmt.Sprintf("1 row (line %d)", t.first)
	}
	return fmt.Sprintf("%d rows (the first is line %d)", t.count, t.first)
}
