package sheet

import (
	"slices"
	"strconv"
	"strings"
)

// searchedRows is how far down a header is looked for.
const searchedRows = 50

// findHeader returns the row with the most headings, and their number. If none
// has two, it returns the first of the widest rows, and zero.
func (t *Table) findHeader(isHeading func(string) bool) (header, headings int) {
	widest := 0
	for row := range min(t.Len(), searchedRows) {
		if t.Width(row) > t.Width(widest) {
			widest = row
		}
		count, numbers := 0, t.numbersIn(row)
		for _, cell := range t.Row(row) {
			if isHeading(cell) {
				count++
			}
		}
		// A row of data may mention diesel and a station, but has numbers too.
		if count > max(headings, 1) && (numbers == 0 || count > numbers+1) {
			header, headings = row, count
		}
		if headings > 0 && numbers > 1 {
			break
		}
	}
	if headings == 0 {
		return widest, 0
	}
	return header, headings
}

func (t *Table) numbersIn(row int) (count int) {
	for _, cell := range t.Row(row) {
		if IsNumber(cell) {
			count++
		}
	}
	return count
}

// takeHeader sets the header, and drops it, the title above it and its repeats
// from the rows.
func (t *Table) takeHeader(isHeading func(string) bool) {
	row, headings := t.findHeader(isHeading)
	if headings == 0 && t.numbersIn(row) > 0 {
		for column := range t.Width(row) {
			t.Header = append(t.Header, strconv.Itoa(column+1))
		}
		t.Headless = true
		return
	}
	own := t.cellsOf(row)
	t.Header = slices.Clone(own)
	if row > 0 && t.Line(row-1) == t.Line(row)-1 && slices.Contains(own, "") {
		// Cells merged over two rows leave their text in the upper one.
		for column, cell := range t.cellsOf(row - 1) {
			if column < len(own) && own[column] == "" && cell != "" && isHeading(cell) {
				t.Header[column] = cell
			}
		}
	}
	if row+1 < t.Len() && t.continuesHeader(row+1, isHeading) {
		row++
		for column, cell := range t.cellsOf(row) {
			if column == len(t.Header) {
				t.Header = append(t.Header, "")
			}
			if strings.Trim(cell, "-") != "" {
				t.Header[column] = strings.TrimSpace(t.Header[column] + " " + cell)
			}
		}
	}

	for column, merges := range t.merges { // a heading is no value for the rows below it
		t.merges[column] = slices.DeleteFunc(merges, func(m merge) bool { return m.top <= t.Line(row) })
	}
	kept, written := t.rows[:0], len(slices.DeleteFunc(slices.Clone(own), func(cell string) bool { return cell == "" }))
	for row++; row < t.Len(); row++ {
		if !t.repeats(row, own, written) {
			kept = append(kept, t.rows[row])
		}
	}
	t.rows = kept
}

// repeats reports whether a row is the same as a header with so many cells written.
func (t *Table) repeats(row int, header []string, written int) bool {
	for column, cell := range t.Row(row) {
		if column >= len(header) || cell != header[column] {
			return false
		}
		written--
	}
	return written == 0
}

// continuesHeader reports whether a row holds only units or further headings.
// It must leave a gap or name a unit, as a row of data would not.
func (t *Table) continuesHeader(row int, isHeading func(string) bool) bool {
	cells, units, headings := t.cellsOf(row), 0, 0
	for _, cell := range cells {
		switch {
		case cell == "":
		case isUnit(strings.Trim(cell, "-:")):
			units++
		case isHeading(cell):
			headings++
		default:
			return false
		}
	}
	return units > 0 || (headings > 1 && cells[0] == "")
}

func (t *Table) cellsOf(row int) []string {
	cells := make([]string, t.Width(row))
	for column, cell := range t.Row(row) {
		cells[column] = cell
	}
	return cells
}
