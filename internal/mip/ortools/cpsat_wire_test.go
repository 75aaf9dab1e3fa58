package ortools

import (
	"testing"

	"github.com/stretchr/testify/require"
)

// A response that parses still does with an unknown field after it, as a later
// release of OR-Tools may add.
func FuzzResponse(f *testing.F) {
	f.Add([]byte(message{}.integer(1, 4).nested(2, message{1, 0, 3}).double(4, 12)))
	f.Fuzz(func(t *testing.T, data []byte) {
		want, err := decodeResponse(data)
		if err != nil {
			return
		}
		got, err := decodeResponse(append(message{}, data...).integer(999, 1))
		require.NoError(t, err)
		require.Equal(t, want.Status, got.Status)
	})
}
