package listing

import (
	"fmt"
	"math"
	"slices"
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
	return flawf(cause, "%.40q in column %q is not %s", s.Text(row, column), s.Header[column], what)
}

// blank reports whether a cell is one of the ways to write that there is no value.
func blank(cell string) bool {
	return len(cell) <= 4 && slices.Contains([]string{"", "-", "--", "–", "—", "n/a", "na", "n/d", "nd", "null", "nan", "none", "#n/a"}, strings.ToLower(cell))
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

// isTotal reports whether a row sums up the table. "Total" is a brand of fuel as
// well, so the row has to be at the foot, with no position or with a sum for one.
func (s *source) isTotal(row int, at *locator) bool {
	if row < s.Len()-3 {
		return false
	}
	label := ""
	for column := 0; label == "" && column < s.Width(row); column++ {
		label = s.Text(row, column)
	}
	if h := readHeading(label); !h.has(mTotal) || len(h.words) > 2 {
		return false
	}
	stated, ok := s.Number(row, at.first)
	if !ok {
		return s.Text(row, at.first) == ""
	}
	sum := 0.0
	for above := range row {
		n, _ := s.Number(above, at.first) // an empty cell adds nothing
		sum += n.Value
	}
	return row > 1 && math.Abs(sum-stated.Value) < 0.01
}

// isRemark reports whether a row is a comment, or the fence around pasted text.
func (s *source) isRemark(row int) bool {
	first := s.Text(row, 0)
	return s.Width(row) == 1 && (strings.HasPrefix(first, "# ") || strings.HasPrefix(first, "```"))
}

// id returns a cell as an ID. Spreadsheets and data frames write 12 as 12.0.
func (s *source) id(row, column int) string {
	cell := s.Text(row, column)
	if whole, ok := strings.CutSuffix(cell, ".0"); ok && whole != "" && strings.Trim(whole, "0123456789") == "" {
		return whole
	}
	return cell
}

// label joins the distinct cells of some columns.
func (s *source) label(row int, columns []int) string {
	var parts []string
	for _, column := range columns {
		if cell := s.Text(row, column); cell != "" && !slices.Contains(parts, cell) {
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
