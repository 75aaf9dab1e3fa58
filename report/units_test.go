package report

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestDigitsFollowTheValues(t *testing.T) {
	for _, c := range []struct {
		values []float64
		least  digits
		want   string // the first value
	}{
		{[]float64{1234.5678, 3}, 1, "1234.6"},
		{[]float64{12.34567}, 1, "12.35"},
		{[]float64{0.00123456}, 2, "0.001235"},
		{[]float64{120, 45.0000001}, 2, "120"},
		{[]float64{1.5, 1.459}, 3, "1.500"},
		{[]float64{-1e-9, 300.5}, 1, "0.0"},
		{[]float64{0}, 2, "0"},
	} {
		assert.Equal(t, c.want, digitsFor(c.values, c.least).format(c.values[0]))
	}
}

func TestClockRoundsToTheMinute(t *testing.T) {
	for hours, want := range map[float64]string{0: "0:00", 8.5: "8:30", 9.999: "10:00", 53.1: "53:06", -0.25: "-0:15", -1e-9: "0:00"} {
		assert.Equal(t, want, units{hours: true, hour: 1}.clock(hours))
	}
}

func TestGroupedPartsThousands(t *testing.T) {
	for s, want := range map[string]string{"999.1234": "999.1234", "-123": "-123", "-1234567.5 km": "-1\u202f234\u202f567.5 km"} {
		assert.Equal(t, want, grouped(s))
	}
}
