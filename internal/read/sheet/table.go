// Package sheet reads tables as people and agencies save them: CSV with any
// common separator and encoding, and xlsx. It finds the header and reads numbers
// and dates, but does not know what a column means.
package sheet

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Table is a header and the rows below it. Empty rows are left out.
type Table struct {
	// Worksheet is the table's name in its workbook; empty for CSV.
	Worksheet string
	// Header names the columns. Where the file has no header, they are "1", "2", ...
	Header []string
	// Separator is the byte between cells; zero for a workbook.
	Separator byte
	// Warnings says what was guessed.
	Warnings []string

	// The cells lie end to end in one string, so that a million of them cost
	// the garbage collector nothing. Cell i is text[bounds[i]:bounds[i+1]].
	text   string
	bounds []uint32
	stored []bool // by cell, in a workbook: a number rather than typed text
	rows   []extent
}

// extent is a row's place in the file and among the cells.
type extent struct{ line, first, width int32 }

// Len returns the number of rows.
func (t *Table) Len() int { return len(t.rows) }

// Line returns the line of the file, or the row of the worksheet, where a row starts.
func (t *Table) Line(row int) int { return int(t.rows[row].line) }

// Width returns the number of cells in a row, up to the last that is not empty.
func (t *Table) Width(row int) int { return int(t.rows[row].width) }

// Text returns a cell, without the space around it, a leading apostrophe or
// control characters. A cell outside the row is empty.
func (t *Table) Text(row, column int) string {
	r := t.rows[row]
	if column < 0 || column >= int(r.width) {
		return ""
	}
	i := int(r.first) + column
	return tidy(t.text[t.bounds[i]:t.bounds[i+1]])
}

// Stored reports whether a workbook holds the cell as a number, in which case
// its point is a decimal point whatever the language.
func (t *Table) Stored(row, column int) bool {
	return t.stored != nil && column >= 0 && column < t.Width(row) && t.stored[int(t.rows[row].first)+column]
}

// Sample returns up to n of a column's cells that are not empty, from all over
// the table.
func (t *Table) Sample(column, n int) []string {
	var cells []string
	step := max(1, t.Len()/n)
	for start := 0; start < step && len(cells) < n; start++ {
		for row := start; row < t.Len() && len(cells) < n; row += step {
			if cell := t.Text(row, column); cell != "" {
				cells = append(cells, cell)
			}
		}
	}
	return cells
}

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

// builder gathers a table's cells, row by row.
type builder struct {
	text   strings.Builder
	bounds []uint32
	stored []bool
	rows   []extent
	first  int // of the row under way
}

func newBuilder(bytes, cells int) *builder {
	b := &builder{bounds: make([]uint32, 1, cells+1)}
	b.text.Grow(bytes)
	return b
}

func (b *builder) cells() int { return len(b.bounds) - 1 }

func (b *builder) add(cell string) {
	b.text.WriteString(cell)
	b.bounds = append(b.bounds, uint32(b.text.Len()))
}

// endRow closes the row under way, and keeps it if there is anything in it.
func (b *builder) endRow(line int) {
	text, end := b.text.String(), b.cells()
	for end > b.first && tidy(text[b.bounds[end-1]:b.bounds[end]]) == "" {
		end--
	}
	if end > b.first {
		b.rows = append(b.rows, extent{int32(line), int32(b.first), int32(end - b.first)})
	}
	b.first = b.cells()
}

func (b *builder) table() *Table {
	return &Table{text: b.text.String(), bounds: b.bounds, stored: b.stored, rows: b.rows}
}
