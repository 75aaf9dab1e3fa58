package sheet

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
)

const zipMagic = "PK\x03\x04"

// ReadError is a failure of the reader, rather than a fault in the content.
type ReadError struct{ Err error }

func (e *ReadError) Error() string { return e.Err.Error() }

func (e *ReadError) Unwrap() error { return e.Err }

// Options guide [Read].
type Options struct {
	// Legacy is the code page of text that is not Unicode. Nil means Windows-1252.
	Legacy encoding.Encoding
	// IsHeading reports whether a cell could name a column of interest. The row
	// with the most such cells is the header.
	IsHeading func(cell string) bool
	// Unfolds says how much a field of a feed calls for a row of its own, such as one of a station's
	// prices. Of the lists inside a record, the one with the highest such field gives a row for
	// each item. Zero, or a nil function, means not at all.
	Unfolds func(heading string) int
}

// Read returns the table in a text file, those on a workbook's visible worksheets, or the lists of
// records in a feed. It tells them apart by content, and returns at least one.
func Read(r io.Reader, opts Options) ([]*Table, error) {
	if r == nil {
		return nil, errors.New("there is nothing to read")
	}
	data, err := readWithin(r, opts.IsHeading)
	if err != nil {
		return nil, err
	}

	var tables []*Table
	switch {
	case bytes.HasPrefix(data, []byte(zipMagic)):
		tables, err = readWorkbook(data)
	case bytes.HasPrefix(data, []byte("\xD0\xCF\x11\xE0")):
		err = errors.New("this is an old Excel workbook (.xls) or one with a password: save it as plain .xlsx or as CSV")
	case bytes.HasPrefix(data, []byte("\x1F\x8B")):
		err = errors.New("this is compressed with gzip: unpack it first")
	case bytes.HasPrefix(data, []byte("%PDF")):
		err = errors.New("this is a PDF, not a CSV file, an xlsx workbook or JSON")
	default:
		tables, err = readText(data, opts)
	}
	if err != nil {
		return nil, err
	}

	if tables = slices.DeleteFunc(tables, func(t *Table) bool { return t.Len() == 0 }); len(tables) == 0 {
		return nil, errors.New("the file is empty")
	}
	for _, t := range tables {
		if t.Header == nil {
			t.takeHeader(opts.IsHeading)
		}
		t.indexColumns()
	}
	return tables, nil
}

func readText(data []byte, opts Options) (tables []*Table, err error) {
	text, warning, err := decode(data, opts.Legacy)
	if err != nil {
		return nil, err
	}
	switch start := opening(text); {
	case strings.HasPrefix(start, "<?xml"), strings.HasPrefix(start, "<!doctype"), strings.HasPrefix(start, "<html"):
		return nil, errors.New("this is XML or a web page, not a CSV file, an xlsx workbook or JSON")
	case (strings.HasPrefix(start, "//") || strings.HasPrefix(start, "/*") || strings.HasPrefix(start, "```")) && strings.Contains(start, `{"`):
		return nil, errors.New("the JSON has a comment or a code fence before it: remove that (line 1)")
	case isFeed(text):
		tables, err = readFeed(text, opts.Unfolds)
	default:
		tables = make([]*Table, 1)
		tables[0], err = readCSV(text, opts.IsHeading)
	}
	if err != nil {
		return nil, err
	}
	for _, t := range tables {
		if warning != "" {
			t.Warnings = append(t.Warnings, warning)
		}
	}
	return tables, nil
}

// opening returns the start of a text, in lower case and without white space.
func opening(text string) string {
	text = strings.TrimSpace(text)
	return strings.ToLower(strings.Join(strings.Fields(text[:min(len(text), 200)]), ""))
}
