package sheet

import (
	"errors"
	"fmt"
	"strconv"
)

func (w *workbook) readStrings(part string) error {
	text, err := w.unzip(part, maxBytes)
	if err != nil {
		return err
	}
	for s := (scanner{rest: text}); s.next(); {
		if s.name == "si" && !s.closing {
			if len(w.strings) == maxCells/4 {
				return errTooLarge
			}
			w.strings = append(w.strings, s.content("t"))
		}
	}
	return nil
}

func (w *workbook) readWorksheet(part string) (*Table, error) {
	text, err := w.unzip(part, maxBytes)
	if err != nil {
		return nil, err
	}
	b, line, whole := newBuilder(len(text)/4, len(text)/32), 0, false
	for s := (scanner{rest: text}); s.next(); {
		switch {
		case s.closing:
			whole = whole || s.name == "worksheet"
		case s.name == "row":
			b.endRow(line)
			line++
			for name, value := s.attribute(); name != ""; name, value = s.attribute() {
				if name == "r" {
					line, _ = strconv.Atoi(value) // zero or huge if it is no row's number
					break
				}
			}
			if line < 1 || line > maxRows || len(b.rows) > maxRows {
				return nil, errTooLarge
			}
		case s.name == "c":
			if err := w.readCell(&s, b); err != nil {
				return nil, fmt.Errorf("row %d: %w", line, err)
			}
		}
	}
	if !whole {
		return nil, errors.New("it is cut short")
	}
	b.endRow(line)
	return b.table(), nil
}

func (w *workbook) readCell(s *scanner, b *builder) error {
	var reference, kind, style string
	for name, value := s.attribute(); name != ""; name, value = s.attribute() {
		switch name {
		case "r":
			reference = value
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
	value, stored := s.content(holder), false
	switch {
	case value == "" && reference != "":
		return nil
	case kind == "s" && value != "":
		i, err := strconv.Atoi(value)
		if err != nil || i < 0 || i >= len(w.strings) {
			return fmt.Errorf("there is no shared string %.20q", value)
		}
		value = w.strings[i]
	case kind == "b":
		value = strconv.FormatBool(value == "1")
	case kind == "" || kind == "n":
		value, stored = w.display(value, style)
	}

	filled := b.cells() - b.first
	column := max(filled, columnOf(reference))
	w.cells -= column - filled + 1
	w.text -= len(value)
	if column >= maxColumns || w.cells < 0 || w.text < 0 {
		return errTooLarge
	}
	for range column - filled {
		b.add("")
		b.stored = append(b.stored, false)
	}
	b.add(value)
	b.stored = append(b.stored, stored)
	return nil
}

// columnOf returns 27 for "AB12", and -1 for no reference.
func columnOf(reference string) int {
	column := 0
	for i := 0; i < len(reference) && reference[i] >= 'A' && reference[i] <= 'Z' && column <= maxColumns; i++ {
		column = 26*column + int(reference[i]-'A') + 1
	}
	return column - 1
}
