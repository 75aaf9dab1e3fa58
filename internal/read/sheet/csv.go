package sheet

import "strings"

// separators are the bytes that may lie between cells. The space comes last, as
// the first wins a tie.
const separators = ",;\t| "

func readCSV(text string, isHeading func(string) bool) (*Table, error) {
	text = withLineFeeds(text)
	separator, width := sniff(text, isHeading)
	return split(text, separator, width)
}

func withLineFeeds(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

// sniff picks the separator under which the top of the file has the best header,
// or else the most regular rows. Counting separators would not do: with decimal
// commas there are more commas than semicolons.
func sniff(text string, isHeading func(string) bool) (separator byte, width int) {
	top := text[:min(len(text), 128<<10)]
	separator, best := ',', 0
	for i := range len(separators) {
		candidate := separators[i]
		if !strings.Contains(top, separators[i:i+1]) || (candidate == ' ' && best > searchedRows) {
			continue
		}
		t, err := split(top, candidate, 0)
		if err != nil || t.Len() == 0 {
			continue
		}
		header, headings := t.findHeader(isHeading)
		regular := 0
		for row := header; row < min(t.Len(), header+searchedRows); row++ {
			if t.Width(row) > 1 && t.Width(row) == t.Width(header) {
				regular++
			}
		}
		if candidate == ' ' && regular < min(t.Len()-header, 3) {
			continue // the words of a title
		}
		if score := headings*(searchedRows+1) + regular; score > best {
			separator, width, best = candidate, t.Width(header), score
		}
	}
	return separator, width
}

// splitter cuts text into cells. Unlike encoding/csv it survives stray quotes:
// there, one quote that is never closed swallows the rows that follow.
type splitter struct {
	text      string
	separator byte
	width     int // of the header; zero if not known
	line      int
}

func split(text string, separator byte, width int) (*Table, error) {
	lines := strings.Count(text, "\n") + 1
	cells := strings.Count(text, string(separator)) + lines
	if cells > maxCells || lines > maxRows {
		return nil, errTooLarge
	}
	b := newBuilder(len(text), cells)
	s := splitter{text: text, separator: separator, width: width, line: 1}
	for s.text != "" {
		line := s.line
		if !s.row(b) {
			return nil, errTooLarge
		}
		b.endRow(line, false)
	}
	t := b.table()
	t.Separator = separator
	return t, nil
}

// row adds the cells of the next row, and moves past it. It fails on one with too many columns.
func (s *splitter) row(b *builder) bool {
	for column := 0; ; column++ {
		for s.text != "" && s.text[0] == ' ' {
			s.text = s.text[1:]
		}
		cell, ok := "", false
		if s.text != "" && s.text[0] == '"' {
			cell, ok = s.quoted(column)
		}
		if !ok {
			cell = s.plain()
		}
		if column < maxColumns {
			b.add(cell)
		} else if tidy(cell) != "" {
			return false
		}
		if s.text == "" {
			return true
		}
		end := s.text[0]
		s.text = s.text[1:]
		if end == '\n' {
			s.line++
			return true
		}
	}
}

func (s *splitter) plain() (cell string) {
	text, end := s.text, 0
	for end < len(text) && text[end] != s.separator && text[end] != '\n' {
		end++
	}
	cell, s.text = text[:end], text[end:]
	if cell != "" && cell[0] == '"' && strings.Count(cell, `"`)%2 == 1 {
		return cell[1:]
	}
	return cell
}

// quoted reads a cell that starts with a quote, unless that quote is a stray.
func (s *splitter) quoted(column int) (cell string, ok bool) {
	// Quotes inside the cell may not be doubled, as long as they come in pairs.
	// The search past such a quote is short, which keeps the whole linear.
	const patience = 500
	limit, inner, strayed := len(s.text), false, false
	for i := 1; i < limit; i++ {
		skip := strings.IndexByte(s.text[i:limit], '"')
		if skip < 0 {
			break
		}
		i += skip
		if !strayed && i+1 < limit && s.text[i+1] == '"' {
			i++
			continue
		}
		if rest, ends := s.endsCell(i + 1); ends && !inner {
			cell = s.text[1:i]
			if strings.Contains(cell, "\n") {
				if strayed || s.spansRows(cell, column) {
					break
				}
				s.line += strings.Count(cell, "\n")
			}
			s.text = rest
			return strings.ReplaceAll(cell, `""`, `"`), true
		}
		limit, inner, strayed = min(limit, i+patience), !inner, true
	}
	return "", false
}

// endsCell reports whether only spaces lie between index i and the end of a
// cell, and returns the text from that end.
func (s *splitter) endsCell(i int) (rest string, ends bool) {
	rest = s.text[i:]
	if s.separator != ' ' {
		rest = strings.TrimLeft(rest, " ")
	}
	return rest, rest == "" || rest[0] == s.separator || rest[0] == '\n'
}

// spansRows reports whether a quoted cell with line breaks is really the end of
// one row and the start of another: its first line completes the row, and it
// goes on to hold more separators.
func (s *splitter) spansRows(cell string, column int) bool {
	first, rest, _ := strings.Cut(cell, "\n")
	separator := string(s.separator)
	if s.width < 3 || column+strings.Count(first, separator)+1 != s.width {
		return false
	}
	return column+1 < s.width || strings.Count(rest, separator) >= s.width-1
}
