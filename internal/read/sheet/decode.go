package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"

	"github.com/vrpfss/vrpfss/internal/read/textenc"
)

// Encoding looks up an encoding by one of its usual names, such as
// "windows-1250", "cp850" or "macintosh". It returns nil if there is none.
func Encoding(name string) encoding.Encoding {
	if enc, err := htmlindex.Get(name); err == nil {
		return enc
	}
	enc, _ := ianaindex.IANA.Encoding(name) // nil with an error, and for some names without one
	return enc
}

// decode returns a file as UTF-8. Bytes that are not Unicode are read in the
// legacy code page or, if that is nil, as Windows-1252 with a warning.
func decode(data []byte, legacy encoding.Encoding) (text, warning string, err error) {
	if data, err = textenc.Decode(data); err != nil {
		return "", "", err
	}
	if top := data[:min(len(data), 4096)]; len(top) > 0 && bytes.Count(top, []byte{0}) > len(top)/2 {
		return "", "", errors.New("this is not text, nor an xlsx workbook")
	}
	switch {
	case utf8.Valid(data):
		return string(data), "", nil
	case legacy != nil:
		data, err = legacy.NewDecoder().Bytes(data)
		return string(data), "", err
	}

	// Byte by byte, as files that were edited on two systems mix both encodings.
	var b strings.Builder
	b.Grow(len(data) + len(data)/16)
	first := -1
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[i])
			if first < 0 {
				first = i
			}
		}
		b.WriteRune(r)
		i += size
	}
	line := 1 + max(bytes.Count(data[:first], []byte("\n")), bytes.Count(data[:first], []byte("\r")))
	return b.String(), fmt.Sprintf("line %d is not UTF-8, and was read as Windows-1252: if names look wrong, give the encoding", line), nil
}
