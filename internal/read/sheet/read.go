package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"golang.org/x/text/encoding"
)

// Limits on a file. They sit far above a country's price list, and keep a small
// hostile workbook from filling the memory.
const (
	maxBytes   = 512 << 20 // of a file, of a workbook once unzipped, and of its cells' text
	maxCells   = 64 << 20
	maxRows    = 5_000_000
	maxColumns = 16_384 // as in Excel
)

var errTooLarge = fmt.Errorf("the table is too large: the limits are %d MB of text, %d rows, %d columns and %d million cells",
	maxBytes>>20, maxRows, maxColumns, maxCells>>20)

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
}

// Read returns the table in a text file, or those on a workbook's visible
// worksheets. It tells them apart by content, and returns at least one.
func Read(r io.Reader, opts Options) ([]*Table, error) {
	if r == nil {
		return nil, errors.New("there is nothing to read")
	}
	buffer := bytes.NewBuffer(make([]byte, 0, min(sizeOf(r), maxBytes)+bytes.MinRead))
	if _, err := buffer.ReadFrom(io.LimitReader(r, maxBytes+1)); err != nil {
		return nil, &ReadError{err}
	}
	data := buffer.Bytes()

	var tables []*Table
	var err error
	switch {
	case len(data) > maxBytes:
		err = errTooLarge
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		tables, err = readWorkbook(data)
	case bytes.HasPrefix(data, []byte("\xD0\xCF\x11\xE0")):
		err = errors.New("this is an old Excel workbook (.xls) or one with a password: save it as plain .xlsx or as CSV")
	case bytes.HasPrefix(data, []byte("\x1F\x8B")):
		err = errors.New("this is compressed with gzip: unpack it first")
	case bytes.HasPrefix(data, []byte("%PDF")):
		err = errors.New("this is a PDF, not a CSV file or an xlsx workbook")
	default:
		tables = make([]*Table, 1)
		tables[0], err = readText(data, opts)
	}
	if err != nil {
		return nil, err
	}

	filled := tables[:0]
	for _, t := range tables {
		if t.Len() > 0 {
			t.takeHeader(opts.IsHeading)
			filled = append(filled, t)
		}
	}
	if len(filled) == 0 {
		return nil, errors.New("the file is empty")
	}
	return filled, nil
}

// sizeOf returns the bytes to expect, or zero if that cannot be known.
func sizeOf(r io.Reader) int64 {
	switch r := r.(type) {
	case interface{ Len() int }:
		return int64(max(r.Len(), 0))
	case fs.File:
		if info, err := r.Stat(); err == nil {
			return max(info.Size(), 0)
		}
	}
	return 0
}
