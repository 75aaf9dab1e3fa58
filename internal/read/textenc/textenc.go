// Package textenc reads text as editors and shells save it, and returns UTF-8.
package textenc

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// TooLargeError reports input that is longer than its limit.
type TooLargeError struct {
	Limit int64 // in bytes
}

func (e *TooLargeError) Error() string {
	return fmt.Sprintf("the file is larger than the limit of %d MiB", e.Limit>>20)
}

// Read returns all of r, through [Decode]. Input of more than limit bytes is a
// [TooLargeError], which for a regular file is known without reading it.
func Read(r io.Reader, limit int64) ([]byte, error) {
	data, err := readAll(r, limit)
	if err != nil {
		return nil, err
	}
	if int64(len(data)) > limit {
		return nil, &TooLargeError{limit}
	}
	return Decode(data)
}

func readAll(r io.Reader, limit int64) ([]byte, error) {
	limited := io.LimitReader(r, limit+1)
	f, ok := r.(fs.File)
	if !ok {
		return io.ReadAll(limited)
	}
	info, err := f.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return io.ReadAll(limited)
	}
	if info.Size() > limit {
		return nil, &TooLargeError{limit}
	}
	buf := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
	_, err = buf.ReadFrom(limited)
	return buf.Bytes(), err
}

// Decode converts UTF-16 and UTF-32 to UTF-8, and drops byte order marks from
// the start. Other data comes back as it is: a legacy code page cannot be told
// from the bytes, so that choice is the caller's.
func Decode(data []byte) ([]byte, error) {
	if enc := wide(data); enc != nil {
		var err error
		if data, err = enc.NewDecoder().Bytes(data); err != nil {
			return nil, fmt.Errorf("decoding %v: %w", enc, err)
		}
	}
	const mark = "\ufeff"
	for bytes.HasPrefix(data, []byte(mark)) {
		data = data[len(mark):]
	}
	return data, nil
}

// wide returns the encoding that a byte order mark names or, without one, that
// the zero bytes in two leading ASCII characters give away.
func wide(b []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(b, []byte(mark)) }
	zeros := func(i int) bool { return len(b) >= 4 && b[i] == 0 && b[i+2] == 0 && b[1-i] != 0 && b[3-i] != 0 }
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), zeros(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), zeros(0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}
