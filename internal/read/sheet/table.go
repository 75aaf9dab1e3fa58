// Package sheet reads tables as people and agencies save them: CSV with any
// common separator and encoding, xlsx, and the lists in JSON feeds. It finds the
// header and reads numbers and dates, but does not know what a column means.
package sheet

import (
	"cmp"
	"iter"
	"slices"
)

// Table is a header and the rows below it. Empty rows are left out.
type Table struct {
	// Worksheet is the table's name in its workbook, or its path in a feed; empty for CSV.
	Worksheet string
	// Header names the columns. Where the file has none, they are "1", "2", ...
	Header   []string
	Headless bool
	// Separator is the byte between cells; zero for a workbook or a feed.
	Separator byte
	// Feed is true of a table from JSON.
	Feed bool
	// Warnings says what was guessed.
	Warnings []string

	// The cells lie end to end in one string, so that a million of them cost
	// the garbage collector nothing. Cell i is text[bounds[i]:bounds[i+1]].
	text   string
	bounds []uint32
	rows   []extent
	// A workbook or a feed has only the cells that are filled. For CSV, slots is nil.
	slots  []slot
	shared []string

	merges        map[int][]merge // by column, from the top down
	hiddenColumns [][2]int        // first and last
	// filled lists the rows of the columns that are nearly empty, so that reading all columns
	// takes time by the cells that there are.
	filled map[int][]int32
}

// extent is a row's place in the file and among the cells.
type extent struct {
	line, first, cells int32
	hidden             bool
}

// slot places a cell in its row.
type slot struct {
	shared int32 // from 1, if its text is among the shared strings
	column uint16
	stored bool // as a number, rather than typed as text
}

// merge is a cell that spans several lines.
type merge struct{ top, bottom, cell int }

// Len returns the number of rows.
func (t *Table) Len() int { return len(t.rows) }

// Line returns the line of the file, or the row of the worksheet, where a row starts.
func (t *Table) Line(row int) int { return int(t.rows[row].line) }

// Hidden reports whether a workbook hides a row, as a filter does.
func (t *Table) Hidden(row int) bool { return t.rows[row].hidden }

// HiddenColumn reports whether a workbook hides a column.
func (t *Table) HiddenColumn(column int) bool {
	return slices.ContainsFunc(t.hiddenColumns, func(span [2]int) bool { return span[0] <= column && column <= span[1] })
}

// Merged reports whether any cell of a column spans several rows.
func (t *Table) Merged(column int) bool { return len(t.merges[column]) > 0 }

// Width returns the number of columns in a row, up to the last that is not empty.
func (t *Table) Width(row int) int {
	r := t.rows[row]
	return t.columnOf(r, int(r.first+r.cells-1)) + 1
}

func (t *Table) columnOf(r extent, cell int) int {
	if t.slots == nil {
		return cell - int(r.first)
	}
	return int(t.slots[cell].column)
}

// find returns the index of a cell, or -1 if there is none.
func (t *Table) find(row, column int) int {
	r := t.rows[row]
	if merges := t.merges[column]; merges != nil {
		i, _ := slices.BinarySearchFunc(merges, int(r.line), func(m merge, line int) int { return cmp.Compare(m.bottom, line) })
		if i < len(merges) && merges[i].top <= int(r.line) {
			return merges[i].cell
		}
	}
	i := int(r.first) + column
	switch {
	case column >= 0 && column < int(r.cells) && t.columnOf(r, i) == column:
		return i
	case column < 0 || t.slots == nil:
		return -1
	}
	i, found := slices.BinarySearchFunc(t.slots[r.first:r.first+r.cells], column, func(s slot, column int) int { return int(s.column) - column })
	if !found {
		return -1
	}
	return int(r.first) + i
}

func (t *Table) textOf(cell int) string {
	switch {
	case cell < 0:
		return ""
	case t.slots == nil:
		return tidy(t.text[t.bounds[cell]:t.bounds[cell+1]])
	case t.slots[cell].shared > 0:
		return t.shared[t.slots[cell].shared-1]
	default:
		return t.text[t.bounds[cell]:t.bounds[cell+1]]
	}
}

// Text returns a cell, without the space around it, a leading apostrophe or control characters.
// A merged cell is in every row that it spans, and a cell outside the row is empty.
func (t *Table) Text(row, column int) string { return t.textOf(t.find(row, column)) }

// Stored reports whether the file holds the cell as a number, in which case
// its point is a decimal point whatever the language.
func (t *Table) Stored(row, column int) bool {
	if t.slots == nil {
		return false
	}
	i := t.find(row, column)
	return i >= 0 && t.slots[i].stored
}

// Row yields the cells that are written in a row, with their columns.
func (t *Table) Row(row int) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		r := t.rows[row]
		for i := int(r.first); i < int(r.first+r.cells); i++ {
			if cell := t.textOf(i); cell != "" && !yield(t.columnOf(r, i), cell) {
				return
			}
		}
	}
}

// Column yields a column's cells that are not empty, with their rows.
func (t *Table) Column(column int) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		n, rowAt := t.rowsOf(column)
		for i := range n {
			if cell := t.Text(rowAt(i), column); cell != "" && !yield(rowAt(i), cell) {
				return
			}
		}
	}
}

// Sample returns up to n of a column's cells that are not empty, from all over
// the table.
func (t *Table) Sample(column, n int) []string {
	var cells []string
	rows, rowAt := t.rowsOf(column)
	step := max(1, rows/n)
	for start := 0; start < step && len(cells) < n; start++ {
		for i := start; i < rows && len(cells) < n; i += step {
			if cell := t.Text(rowAt(i), column); cell != "" {
				cells = append(cells, cell)
			}
		}
	}
	return cells
}

// rowsOf gives the rows where a column may be filled.
func (t *Table) rowsOf(column int) (n int, rowAt func(int) int) {
	if rows, few := t.filled[column]; few {
		return len(rows), func(i int) int { return int(rows[i]) }
	}
	return t.Len(), func(i int) int { return i }
}

// indexColumns sets filled, once the rows are final.
func (t *Table) indexColumns() {
	each := func(visit func(row, column int)) {
		for row, r := range t.rows {
			for i := int(r.first); i < int(r.first+r.cells); i++ {
				if column := t.columnOf(r, i); column < len(t.Header) && (t.slots != nil || t.bounds[i] < t.bounds[i+1]) {
					visit(row, column)
				}
			}
		}
	}
	counts := make([]int, len(t.Header))
	each(func(_, column int) { counts[column]++ })
	few, lists := func(column int) bool { return counts[column] <= t.Len()/64 }, make([][]int32, len(counts))
	each(func(row, column int) {
		if few(column) {
			lists[column] = append(lists[column], int32(row))
		}
	})
	t.filled = make(map[int][]int32)
	for column, rows := range lists {
		if few(column) && !t.Merged(column) {
			t.filled[column] = rows
		}
	}
}
