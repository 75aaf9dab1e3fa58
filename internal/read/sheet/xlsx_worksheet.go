package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// worksheet is one being read.
type worksheet struct {
	*workbook
	*builder
	line, column int // of the row under way, and of its next cell
	hidden       bool

	// trustsZeros says whether a formula's result of 0 is one. A program that cannot compute
	// formulas writes 0 for them all, and has the workbook recalculate.
	trustsZeros   bool
	zeros, others int // among the results

	spans         []string // of the merged cells, as "E2:E4"
	hiddenColumns [][2]int
}

func (w *workbook) readWorksheet(part string) (*Table, error) {
	text, err := w.unzip(part, maxBytes)
	if err != nil {
		return nil, err
	}
	before, s := *w, worksheet{workbook: w, trustsZeros: !w.recalculates}
	t, err := s.read(text)
	if err != nil || s.trustsZeros || s.zeros == 0 || s.others == 0 {
		return t, err
	}
	*w, s = before, worksheet{workbook: w, trustsZeros: true}
	if t, err = s.read(text); err == nil {
		t.Warnings = append(t.Warnings, fmt.Sprintf("the workbook asks to be recalculated, and %d of its formulas give 0: if they were never computed, open it and save it again", s.zeros))
	}
	return t, err
}

func (w *worksheet) read(text string) (*Table, error) {
	cells := len(text) / 32
	w.builder = newBuilder(len(text)/8, cells)
	w.slots = make([]slot, 0, cells)
	whole := false
	for s := (scanner{rest: text}); s.next(); {
		switch {
		case s.closing:
			whole = whole || s.name == "worksheet"
		case s.name == "c":
			if err := w.readCell(&s); err != nil {
				return nil, fmt.Errorf("row %d: %w", w.line, err)
			}
		case s.name == "row":
			if w.startRow(&s); w.line < 1 || w.line > maxRows || len(w.rows) > maxRows {
				return nil, errTooLarge
			}
		case s.name == "col":
			w.readColumn(&s)
		case s.name == "mergeCell":
			_, span := s.attribute()
			w.spans = append(w.spans, span)
		}
	}
	if !whole {
		return nil, errors.New("it is cut short")
	}
	w.endRow(w.line, w.hidden)
	t := w.table()
	t.shared, t.hiddenColumns, t.merges = w.strings, w.hiddenColumns, mergesOf(t, w.spans)
	return t, nil
}

func isTrue(attribute string) bool { return attribute == "1" || attribute == "true" }

func (w *worksheet) startRow(s *scanner) {
	w.endRow(w.line, w.hidden)
	w.line, w.column, w.hidden = w.line+1, 0, false
	for name, value := s.attribute(); name != ""; name, value = s.attribute() {
		switch name {
		case "r":
			w.line, _ = strconv.Atoi(value) // zero or huge if it is no row's number
		case "hidden":
			w.hidden = isTrue(value)
		}
	}
}

func (w *worksheet) readColumn(s *scanner) {
	var first, last int
	hidden := false
	for name, value := s.attribute(); name != ""; name, value = s.attribute() {
		switch name {
		case "min":
			first, _ = strconv.Atoi(value) // no column has the number zero
		case "max":
			last, _ = strconv.Atoi(value)
		case "hidden":
			hidden = isTrue(value)
		}
	}
	if hidden && len(w.hiddenColumns) < maxColumns {
		w.hiddenColumns = append(w.hiddenColumns, [2]int{first - 1, last - 1})
	}
}

func (w *worksheet) readCell(s *scanner) error {
	var kind, style string
	for name, value := s.attribute(); name != ""; name, value = s.attribute() {
		switch name {
		case "r":
			column, _ := position(value)
			w.column = max(w.column, column)
		case "t":
			kind = value
		case "s":
			style = value
		}
	}
	holder := "v"
	if kind == "inlineStr" {
		holder = "t"
	}
	c, at := s.content(holder), slot{column: uint16(w.column)}
	switch w.column++; {
	case c.formula != "" && !w.computed(c, kind):
		c.text = c.formula
	case c.text == "":
	case kind == "s":
		i, err := strconv.Atoi(c.text)
		if err != nil || i < 0 || i >= len(w.strings) {
			return fmt.Errorf("there is no shared string %.20q", c.text)
		}
		c.text, at.shared = w.strings[i], int32(i+1)
	case kind == "b":
		c.text = strconv.FormatBool(isTrue(c.text))
	case kind == "d" && w.formatOf(style).kind == dateFormat:
		c.text, _, _ = strings.Cut(c.text, "T00:00:00")
	case kind == "" || kind == "n":
		c.text, at.stored = w.formatOf(style).display(c.text, w.epoch)
	}
	return w.put(c.text, at)
}

// computed reports whether a formula's cell holds its result.
func (w *worksheet) computed(c content, kind string) bool {
	switch c.text {
	case "":
		return c.given && kind == "str"
	case "0":
		w.zeros++
		return w.trustsZeros
	default:
		w.others++
		return true
	}
}

// put charges a cell to the limits, and keeps it unless it is empty.
func (w *worksheet) put(text string, at slot) error {
	if at.shared == 0 {
		text = tidy(text)
	}
	if text == "" {
		return nil
	}
	w.workbook.cells--
	w.workbook.text -= len(text)
	if w.column > maxColumns || w.workbook.cells < 0 || w.workbook.text < 0 {
		return errTooLarge
	}
	if at.shared > 0 {
		text = ""
	}
	w.place(text, at)
	return nil
}

// position returns 27 and 12 for "AB12", and -1 and 0 for no reference.
func position(reference string) (column, line int) {
	i := 0
	for ; i < len(reference) && reference[i] >= 'A' && reference[i] <= 'Z' && column <= maxColumns; i++ {
		column = 26*column + int(reference[i]-'A') + 1
	}
	for ; i < len(reference) && reference[i] >= '0' && reference[i] <= '9' && line <= maxRows; i++ {
		line = 10*line + int(reference[i]-'0')
	}
	return column - 1, line
}

// mergesOf finds the cells that span several lines. One that spans several columns stays in the
// first, as it does in a CSV file: a title would otherwise pass for a row of headings.
func mergesOf(t *Table, spans []string) (merges map[int][]merge) {
	for _, span := range spans {
		from, to, _ := strings.Cut(span, ":")
		column, top := position(from)
		_, bottom := position(to)
		row, found := slices.BinarySearchFunc(t.rows, top, func(r extent, line int) int { return cmp.Compare(int(r.line), line) })
		if !found || bottom <= top || t.find(row, column) < 0 {
			continue
		}
		if merges == nil {
			merges = make(map[int][]merge)
		}
		merges[column] = append(merges[column], merge{top, bottom, t.find(row, column)})
	}
	for _, list := range merges {
		slices.SortFunc(list, func(a, b merge) int { return cmp.Compare(a.top, b.top) })
	}
	return merges
}
