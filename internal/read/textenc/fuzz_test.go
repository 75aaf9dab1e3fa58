package textenc

import (
	"encoding/binary"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
)

func FuzzDecode(f *testing.F) {
	f.Add("gasóleo;1,349\r\n")
	f.Add("\xff\xfe\x00\x00a\x00\x00")
	f.Fuzz(func(t *testing.T, text string) {
		_, _ = Decode([]byte(text)) // any bytes may be refused, but not by a panic
		if !utf8.ValidString(text) || strings.ContainsAny(text, "\x00\ufeff") {
			return
		}
		for _, order := range []binary.AppendByteOrder{binary.LittleEndian, binary.BigEndian} {
			var saved []byte
			for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
				saved = order.AppendUint16(saved, unit)
			}
			got, err := Decode(saved)
			require.NoError(t, err)
			require.Equal(t, text, string(got))
		}
	})
}
