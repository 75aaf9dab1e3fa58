package sheet

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
)

// Limits on a file. They sit far above a country's price list, and keep a small
// hostile workbook from filling the memory.
const (
	maxBytes   = 512 << 20 // of a file, of a workbook once unzipped, and of its cells' text
	maxCells   = 64_000_000
	maxValues  = 16_000_000 // in a feed
	maxRows    = 5_000_000
	maxColumns = 16_384 // as in Excel
)

var errTooLarge = fmt.Errorf("the table is too large: the limits are %d MB of text, %d rows, %d columns and %d million cells, or %d million in JSON",
	maxBytes>>20, maxRows, maxColumns, maxCells/1_000_000, maxValues/1_000_000)

// readWithin returns all of r. A file that is past the limits is refused before it is in memory.
func readWithin(r io.Reader, isHeading func(string) bool) ([]byte, error) {
	const small = 16 << 20
	size := sizeOf(r)
	if size > maxBytes {
		return nil, errTooLarge
	}
	if at, ok := r.(io.ReaderAt); ok && size > small && tooManyCells(io.NewSectionReader(at, 0, size), isHeading) {
		return nil, errTooLarge
	}
	buffer := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	if _, err := buffer.ReadFrom(io.LimitReader(r, maxBytes+1)); err != nil {
		return nil, &ReadError{err}
	}
	if buffer.Len() > maxBytes {
		return nil, errTooLarge
	}
	return buffer.Bytes(), nil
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

// tooManyCells counts the lines and separators of a text without keeping it. A failure to read is
// left for the reading proper to report.
func tooManyCells(r io.Reader, isHeading func(string) bool) bool {
	chunk := make([]byte, 1<<20)
	n, _ := io.ReadFull(r, chunk)
	top, _, err := decode(chunk[:n], nil)
	if err != nil || bytes.HasPrefix(chunk, []byte(zipMagic)) {
		return false
	}
	separator, lineEnd, feed := byte(','), byte('\n'), isFeed(top)
	if !feed {
		separator, _ = sniff(withLineFeeds(top), isHeading)
	}
	if bytes.IndexByte(chunk[:n], '\n') < 0 {
		lineEnd = '\r'
	}
	for lines, cells := 0, 0; n > 0; n, _ = io.ReadFull(r, chunk) {
		lines += bytes.Count(chunk[:n], []byte{lineEnd})
		cells += bytes.Count(chunk[:n], []byte{separator})
		if (feed && cells > maxValues) || (!feed && (lines > maxRows || lines+cells > maxCells)) {
			return true
		}
	}
	return false
}

// tooManyRows counts those of a worksheet, likewise.
func tooManyRows(r io.Reader) bool {
	chunk := make([]byte, 1<<20)
	for rows := 0; rows <= maxRows; {
		n, _ := io.ReadFull(r, chunk)
		if n == 0 {
			return false
		}
		rows += bytes.Count(chunk[:n], []byte("</row>"))
	}
	return true
}
