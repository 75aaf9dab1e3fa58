package sheet

import (
	"math"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestParseNumber(t *testing.T) {
	for cell, want := range map[string]Number{
		"12":        {Value: 12},
		"-3.70":     {Value: -3.7, Mark: '.'},
		"−3,70":     {Value: -3.7, Mark: ','},
		"(3.70)":    {Value: -3.7, Mark: '.'},
		"3.70-":     {Value: -3.7, Mark: '.'},
		",5":        {Value: 0.5, Mark: ','},
		"４０.４":      {Value: 40.4, Mark: '.'},
		"1,2E+03":   {Value: 1200},
		"1.459":     {Value: 1.459, Mark: '.', Doubtful: true},
		"0.459":     {Value: 0.459, Mark: '.'},
		"1234,567":  {Value: 1234.567, Mark: ','},
		"1.234,5":   {Value: 1234.5, Mark: ',', Grouped: true},
		"1,234,567": {Value: 1234567, Mark: '.', Grouped: true},
		"1 234,5":   {Value: 1234.5, Mark: ',', Grouped: true},
		"12'000":    {Value: 12000, Grouped: true},
		"1,659 €":   {Value: 1.659, Mark: ',', Doubtful: true, Unit: "€"},
		"R$ 6,19":   {Value: 6.19, Mark: ',', Unit: "r$"},
		"$3.20/gal": {Value: 3.2, Mark: '.', Unit: "$/gal"},
		"139.9p":    {Value: 139.9, Mark: '.', Unit: "p"},
		"1.5 EUR/l": {Value: 1.5, Mark: '.', Unit: "eur/l"},
		"2,5 m³":    {Value: 2.5, Mark: ',', Unit: "m³"},
		"1 200 kg":  {Value: 1200, Grouped: true, Unit: "kg"},
	} {
		got, ok := ParseNumber(cell)
		assert.True(t, ok, cell)
		assert.Equal(t, want, got, cell)
	}
	for _, cell := range []string{"", "-", ".", "NaN", "inf", "1e999", "0x10", "1_000", "1.2.3", "40.416.77", "1,23,4", "1 2", "about 4", "4 or 5", "8-12", "8:30", "A1", "C-31", "12%", "2025-03-04"} {
		assert.False(t, IsNumber(cell), cell)
	}
}

func TestADoubtfulNumberFollowsItsColumn(t *testing.T) {
	n, _ := ParseNumber("1.001")
	assert.Equal(t, []float64{1.001, 1.001, 1001}, []float64{n.Under(0), n.Under('.'), n.Under(',')})
}

func TestParseDate(t *testing.T) {
	want := time.Date(2025, 3, 14, 13, 30, 0, 0, time.UTC)
	for _, cell := range []string{
		"2025-03-14 13:30", "2025-03-14T13:30:00.000Z", "2025-03-14 14:30:00+01", "2025-03-14T10:00:00-03:30", "2025/03/14 13:30",
		"14/03/2025 13:30:00", "14.03.25 13:30", "3/14/2025 1:30 PM", "14 Mar 2025 13:30", "14 de março de 2025, 13:30",
		"Fri Mar 14 2025 14:30:00 GMT+0100 (Central European Time)", "Fri Mar 14 13:30:00 2025", "2025-03-14 14:30 CET", "14.03.2025 13.30 Uhr", "2025年3月14日 下午1时30分", "2025-03-14 19:00+5:30", "14/03/2025 1.30 p.m.", "45730.5625", "1741959000", "1741959000000",
	} {
		d, ok := ParseDate(cell)
		require.True(t, ok, cell)
		if d.DayFirst.IsZero() {
			d.DayFirst = d.MonthFirst
		}
		assert.Equal(t, want, d.DayFirst.Add(-d.Offset), cell)
	}
	d, _ := ParseDate("03/04/2025")
	assert.Equal(t, []time.Month{time.April, time.March}, []time.Month{d.DayFirst.Month(), d.MonthFirst.Month()})
	for _, cell := range []string{"", "soon", "1.459", "08:00", "31/02/2025", "2025-13-01", "1/2/3/4", "08:00-22:00", "4 March 8am"} {
		_, ok := ParseDate(cell)
		assert.False(t, ok, cell)
	}
}

func TestParseClock(t *testing.T) {
	for cell, hours := range map[string]float64{"8:30": 8.5, "08:30:00": 8.5, "8h30": 8.5, "8h": 8, "8:30 Uhr": 8.5, "2:30 PM": 14.5, "12am": 0, "30:00": 30,
		"2.30pm": 14.5, "930 a.m.": 9.5, "8.30 Uhr": 8.5, "8 Uhr": 8, "8時30分": 8.5, "오후 2:30": 14.5, "midnight": 0,
	} {
		d, ok := ParseClock(cell)
		assert.True(t, ok, cell)
		assert.Equal(t, hours, d.Hours(), cell)
	}
	for _, cell := range []string{"", "8", "8:75", "-1:00", "14 pm", "8:00-9:00", "nan:00", "h", "2.5pm", "8.30"} {
		_, ok := ParseClock(cell)
		assert.False(t, ok, cell)
	}
}

func TestParseDuration(t *testing.T) {
	for cell, minutes := range map[string]float64{"1h 30m": 90, "5 min 30 s": 5.5, `5'30"`: 5.5, "PT15M": 15, "2 hours": 120} {
		d, ok := ParseDuration(cell)
		assert.True(t, ok, cell)
		assert.Equal(t, minutes, d.Minutes(), cell)
	}
	for _, cell := range []string{"", "pt", "5", "1 day"} {
		_, ok := ParseDuration(cell)
		assert.False(t, ok, cell)
	}
}

func TestWords(t *testing.T) {
	assert.Equal(t, []string{"desc", "carburante", "gasoleo", "b7s", "strasse", "m3"}, Words("descCarburante_GASÓLEO.B7S (Straße, m³)"))
	assert.Equal(t, []string{"gasoleo"}, Words("gasÃ³leo"))
	assert.True(t, Alike(Words("gas\uFFFDleo")[0], "gasoleo"))
	assert.False(t, Alike("gas\uFFFD", "gasoleo"))
}

func FuzzValues(f *testing.F) {
	for _, cell := range []string{"1.234,5 €", "(3)", "14 Mar 2025 1:30 pm +01:00", "8h30"} {
		f.Add(cell)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		if n, ok := ParseNumber(cell); ok {
			if x, err := strconv.ParseFloat(cell, 64); err == nil {
				require.Equal(t, x, n.Value)
			}
			require.False(t, math.IsNaN(n.Value) || math.IsInf(n.Value, 0))
		}
		if d, ok := ParseClock(cell); ok {
			require.GreaterOrEqual(t, d, time.Duration(0))
		}
		if d, ok := ParseDuration(cell); ok {
			require.GreaterOrEqual(t, d, time.Duration(0))
		}
		if offset, ok := ParseZone(cell); ok {
			require.LessOrEqual(t, offset.Abs(), 14*time.Hour)
		}
		if d, ok := ParseDate(cell); ok {
			require.False(t, d.DayFirst.IsZero() && d.MonthFirst.IsZero())
		}
	})
}
