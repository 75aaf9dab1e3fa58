package textenc

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestReadGivesUTF8(t *testing.T) {
	const text = "{ São 🚚"
	for _, enc := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		saved, err := enc.NewEncoder().String(text)
		require.NoError(t, err)
		got, err := Read(strings.NewReader(saved), 100)
		require.NoError(t, err)
		assert.Equal(t, text, string(got), enc)
	}
}

func TestReadKeepsToItsLimit(t *testing.T) {
	got, err := Read(strings.NewReader("caf\xe9"), 4)
	require.NoError(t, err)
	assert.Equal(t, "caf\xe9", string(got), "a code page is left alone")

	_, err = Read(strings.NewReader("cafes"), 4)
	assert.Equal(t, &TooLargeError{Limit: 4}, err)
}
