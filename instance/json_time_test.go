package instance

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

const datedProblem = testkit.DatedProblem

func TestDatesCountFromTheStartAndSurviveWriting(t *testing.T) {
	p := parsed(t, datedProblem)
	v, c := p.Vehicles[0], p.Customers
	assert.Equal(t, []float64{60, 120, 30, 1440, -60}, []float64{v.Shift.Open, *v.LatestDeparture, c[0].Release, c[0].Opening.Windows[0].Close, c[2].Window.Open})
	assert.Equal(t, &vrpfss.Hours{Rules: vrpfss.EU, Rest: 540, SpansLimitWork: vrpfss.Bool(false), Used: &vrpfss.Clocks{}}, v.Hours)
	assert.Equal(t, &vrpfss.Opening{Windows: []vrpfss.Window{{Open: 60, Close: 120}}, Repeat: 1440}, c[1].Opening)
	assert.Equal(t, &vrpfss.Opening{Windows: []vrpfss.Window{{Open: 5, Close: 6}}}, p.Stations[0].Opening)

	assert.Equal(t, p, parsed(t, written(t, p)))

	p, err := ProblemReader{StartTime: p.StartTime.Add(-time.Hour)}.Read(strings.NewReader(datedProblem))
	require.NoError(t, err)
	assert.Equal(t, &vrpfss.Window{Open: 120, Close: 9000}, p.Vehicles[0].Shift)
}

func TestFaultsOfTimeInAFileNameTheirPlace(t *testing.T) {
	for want, edit := range map[string][2]string{
		"vehicles[0].shift[0]: is a date, but the problem has no start_time": {`, "start_time": "2026-03-02T06:00:00+01:00"`, ""},
		`start_time: "2026-03-02 06:00" is not a date in RFC 3339`:           {`"2026-03-02T06:00:00+01:00"`, `"2026-03-02 06:00"`},
		`customers[0].release: "2026-03-02" is not a date in RFC 3339`:       {`"2026-03-02T06:30:00+01:00"`, `"2026-03-02"`},
		"vehicles[0].hours.rest: must be above 0":                            {"540", "0"},
		`vehicles[0].hours.rests: unknown key; the nearest is "rest"`:        {`"rest"`, `"rests"`},
		"stations[0].windows: takes the place of window":                     {`"window": [5, 6]`, `"window": [5, 6], "windows": [[7, 8]]`},
		"stations[0].windows: is empty, so the place never opens":            {`"window": [5, 6]`, `"windows": []`},
		"customers[1].repeat: must be above 0":                               {"1440", "0"},
	} {
		assert.Contains(t, refusal(t, edited(t, datedProblem, edit[0], edit[1]))[0].String(), want)
	}
}

func TestAPlanMayGiveItsDecisionsAsDates(t *testing.T) {
	const text = testkit.DatedPlan
	plan, err := ReadPlanFor(strings.NewReader(text), parsed(t, datedProblem))
	require.NoError(t, err)
	assert.InDelta(t, 60, *plan.Routes[0].Stops[0].Departure, 0)
	assert.Equal(t, []vrpfss.Pause{{Start: 90, Duration: 45}}, plan.Routes[0].Stops[1].Pauses)

	_, err = ReadPlan(strings.NewReader(text))
	assert.ErrorContains(t, err, "no start_time")
}
