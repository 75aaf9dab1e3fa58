package spell

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestNearest(t *testing.T) {
	known := []string{"id", "x", "lat", "buy", "reserve", "service"}
	for _, c := range []struct {
		word, want string
		slip       bool
	}{
		{"RESERVE ", "reserve", true},
		{"resrev", "reserve", true},
		{"byu", "buy", true},
		{"day", "lat", false},
		{"latitude", "lat", false},
		{"z", "x", false},
	} {
		got, slip := Nearest(c.word, known)
		assert.Equal(t, c.want, got, c.word)
		assert.Equal(t, c.slip, slip, c.word)
	}
}
