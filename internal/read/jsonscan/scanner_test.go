package jsonscan

import (
	"encoding/json"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
)

func FuzzSyntaxAgreesWithEncodingJSON(f *testing.F) {
	for _, seed := range []string{
		`{"a": [1, -0.5e+3, true, false, null, "\u00e9\n"], "b": {}}`,
		`[1,]`, `[,1]`, `{"a" 1}`, `1.`, `-`, `01`, `.5`, `1e`, `"\x"`, `nulll`, `[1 2]`, "[]\x00", ``,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		s := New([]byte(text))
		s.Skip()
		s.End()
		// The scanner refuses more by its limits, and skips NaN and Infinity.
		lower := strings.ToLower(text)
		if !utf8.ValidString(text) || strings.Contains(s.Faults().Error(), "limit") || strings.Contains(lower, "nan") || strings.Contains(lower, "inf") {
			return
		}
		require.Equal(t, json.Valid([]byte(text)), !s.Stopped(), s.Faults())
	})
}

func TestLocateFallsBackOnTheEnclosingValue(t *testing.T) {
	faults := vrpfss.Faults{{Path: "a[1].b"}, {Path: "a[0].absent"}, {Path: "absent"}}
	Locate([]byte("{\"a\": [\n{},\n{\n\"b\": 1}]}"), faults)
	assert.Equal(t, vrpfss.Faults{{Path: "a[1].b", Message: " (line 4)"}, {Path: "a[0].absent", Message: " (line 2)"}, {Path: "absent"}}, faults)
}
