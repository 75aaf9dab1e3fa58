package weekly

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
)

func monday() time.Time { return time.Date(2026, 3, 2, 0, 0, 0, 0, time.FixedZone("", 3600)) }

func TestCommonFormsAreRead(t *testing.T) {
	for want, texts := range map[string][]string{
		"<nil>":                             {"L-D: 24H", "24/7", "Mo-Su 00:00-24:00", "L-D: 00:00-23:59", "00:00-00:00", "L-V: 24H; S-D: 24 h", "Mo-Su"},
		"&{[{6 22}] 24}":                    {"L-D: 06:00-22:00", "06:00-22:00", "Mo-Su,PH 6:00 – 22:00", "mon-sun 06:00-22:00;", "Mo-Su 06:00-22:00; PH off"},
		"&{[{6 26}] 24}":                    {"L-D: 06:00-02:00", "Mo-Su 06:00-26:00", "L-D: 00:00-02:00 y 06:00-23:59"},
		"&{[{9 14} {16 19.5}] 24}":          {"L-D: 09:00-14:00 y 16:00-19:30", "09:00-14:00,16:00-19:30", "Mo-Su 09:00-14:00, Mo-Su 16:00-19:30"},
		"&{[{6 22} {54 70} {128 134}] 168}": {"L: 06:00-22:00; X: 06:00-22:00; S: 08:00-14:00", "Mo,We 06:00-22:00; Sa 08:00-14:00", "Mo-We,Sa 06:00-22:00; Tu off; Sa 08:00-14:00"},
		"&{[{120 192}] 168}":                {"Sa-Mo 00:00-24:00", "24/7; Tu-Fr closed"},
		"&{[{20 24}] 168}":                  {"Mo 20:00-03:00; Tu off"},
		"&{[] 24}":                          {"off", "Mo-Su closed"},
	} {
		for _, text := range texts {
			if h, ok := Parse(text); assert.True(t, ok, text) {
				assert.Equal(t, want, fmt.Sprint(h.Opening(monday(), vrpfss.Hour)), text)
			}
		}
	}
}

func TestNothingElseIsGuessedAt(t *testing.T) {
	for _, text := range []string{
		"", ";", "sunrise-sunset", "Mo-Fr 08:00+", "Apr-Oct Mo-Su 08:00-20:00", "Sa[1] 08:00-12:00", "week 1-26 Mo 08:00-12:00", `Mo 08:00-12:00 "call"`,
		"M-F: 08:00-17:00", "M-S 08:00-17:00", "Mo-Fr 8-17", "Mo 08:70-12:00", "25:00-26:00", "Mo-", "PH off", "Mo-Fr 08:00-12:00 || closed", "08:00", "Mo 08:00-12:00 y",
	} {
		_, ok := Parse(text)
		assert.False(t, ok, text)
	}
}

func TestHoursCountFromTheStartByItsOwnClock(t *testing.T) {
	h, _ := Parse("Mo 06:00-22:00")
	tuesday := monday().Add(31 * time.Hour)
	assert.Equal(t, &vrpfss.Opening{Windows: []vrpfss.Window{{Open: 143 * 60, Close: 159 * 60}}, Repeat: 168 * 60}, h.Opening(tuesday, vrpfss.Minute))
}

func FuzzParse(f *testing.F) {
	f.Add("L-V: 06:00-22:00 y 23:00-01:00; S: 24H")
	f.Add("Mo-Fr,PH 08:00-12:00,13:00-17:30, Sa off")
	f.Fuzz(func(t *testing.T, text string) {
		if h, ok := Parse(text); ok && h.Days() > 0 {
			p := vrpfss.Problem{
				Vehicles: []vrpfss.Vehicle{{ID: "a"}}, Depots: []vrpfss.Depot{{ID: "a", At: vrpfss.XY(0, 0)}},
				Stations: []vrpfss.Station{{ID: "a", At: vrpfss.XY(0, 0), Opening: h.Opening(monday(), vrpfss.Hour)}},
			}
			require.NoError(t, p.Validate())
		}
	})
}
