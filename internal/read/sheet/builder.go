package sheet

import "strings"

// builder gathers a table's cells, row by row. A table takes them all through add, or all through place.
type builder struct {
	text   strings.Builder
	bounds []uint32
	slots  []slot
	rows   []extent
	first  int // of the row under way
}

func newBuilder(bytes, cells int) *builder {
	b := &builder{bounds: make([]uint32, 1, cells+1)}
	b.text.Grow(bytes)
	return b
}

func (b *builder) cells() int { return len(b.bounds) - 1 }

// add appends the next column's cell, which may be empty.
func (b *builder) add(cell string) {
	b.text.WriteString(cell)
	b.bounds = append(b.bounds, uint32(b.text.Len()))
}

// place appends a cell to the right of the last. It is tidy, and empty only if it is shared.
func (b *builder) place(cell string, at slot) {
	b.add(cell)
	b.slots = append(b.slots, at)
}

// endRow closes the row under way, and keeps it if there is anything in it.
func (b *builder) endRow(line int, hidden bool) {
	text, end := b.text.String(), b.cells()
	for b.slots == nil && end > b.first && tidy(text[b.bounds[end-1]:b.bounds[end]]) == "" {
		end--
	}
	if end > b.first {
		b.rows = append(b.rows, extent{int32(line), int32(b.first), int32(end - b.first), hidden})
	}
	b.first = b.cells()
}

func (b *builder) table() *Table {
	return &Table{text: b.text.String(), bounds: b.bounds, slots: b.slots, rows: b.rows}
}
