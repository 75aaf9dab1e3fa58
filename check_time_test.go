package vrpfss_test

import (
	"encoding/json"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
)

// oneLeg returns a route that ends after some hours' drive and an hour's work.
func oneLeg(hours vrpfss.Hours, drive float64, pauses ...vrpfss.Pause) (*vrpfss.Problem, *vrpfss.Solution) {
	p := &vrpfss.Problem{
		Vehicles:  []vrpfss.Vehicle{{ID: "truck", Open: true, CostPerTime: 1, Hours: &hours}},
		Depots:    []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}},
		Customers: []vrpfss.Customer{{ID: "mill", At: vrpfss.XY(drive, 0), Service: 1}},
	}
	stops := []vrpfss.Stop{{Type: vrpfss.DepotStop, ID: "yard"}, {Type: vrpfss.CustomerStop, ID: "mill", Pauses: pauses}}
	return p, &vrpfss.Solution{Routes: []vrpfss.Route{{Vehicle: "truck", Stops: stops}}}
}

func TestCheckSaysWhichLimitIsPassedWhereAndByHowMuch(t *testing.T) {
	type pauses = []vrpfss.Pause
	eu, us := vrpfss.Hours{Rules: vrpfss.EU}, vrpfss.Hours{Rules: vrpfss.US}
	for want, c := range map[string]struct {
		hours  vrpfss.Hours
		drive  float64
		pauses pauses
	}{
		`drive_before_break by 0.5 hours, from 4.5 on the way to "mill": driving with no break comes to 5, where the limit is 4.5`: {eu, 5, nil},
		`drive_before_break by 1 hours, from 8.25 on the way`:                                                                      {us, 9, pauses{{Start: 2, Duration: 0.25}}},
		`span_before_break by 0.1 hours, from 6 in the work at "mill"`:                                                             {eu, 4.5, pauses{{Start: 1, Duration: 0.6}}},
		`drive_before_rest by 1 hours`:                                                                                             {us, 12, pauses{{Start: 6, Duration: 1}}},
		`span_before_rest by 2 hours`:                                                                                              {us, 10, pauses{{Start: 5, Duration: 6}}},
		`max_drive by 1 hours`:                                                                                                     {vrpfss.Hours{MaxDrive: 3}, 4, nil},
		`max_work by 0.5 hours`:                                                                                                    {vrpfss.Hours{MaxWork: 4.5}, 4, nil},
		`drive_before_break by 2 hours`:                                                                                            {vrpfss.Hours{Rules: vrpfss.US, Used: &vrpfss.Clocks{DriveSinceBreak: 7}}, 3, nil},
		`its pause from 2 overlaps what comes before it, which lasts until 3`:                                                      {us, 4, pauses{{Start: 1, Duration: 2}, {Start: 2, Duration: 2}}},
		`a pause of -1 from 1 is not usable`:                                                                                       {us, 4, pauses{{Start: 1, Duration: -1}}},
	} {
		_, err := vrpfss.Check(oneLeg(c.hours, c.drive, c.pauses...))
		var faults vrpfss.Faults
		require.ErrorAs(t, err, &faults, want)
		require.Len(t, faults, 1, want)
		assert.Equal(t, "routes[0].stops[1]", faults[0].Path)
		assert.Contains(t, faults[0].Message, want)
	}
}

func TestPausesThatTouchAreOneAndArePaidFor(t *testing.T) {
	p, plan := oneLeg(vrpfss.Hours{Rules: vrpfss.EU}, 6, vrpfss.Pause{Start: 3, Duration: 0.5}, vrpfss.Pause{Start: 3.5, Duration: 0.25})
	p.Customers[0].Opening = &vrpfss.Opening{Windows: []vrpfss.Window{{Open: 44, Close: 45}}, Repeat: 24}
	checked, err := vrpfss.Check(p, plan)
	require.NoError(t, err)
	assert.InDelta(t, 21, checked.Cost, 1e-9)
	assert.Equal(t, []vrpfss.Activity{
		{Kind: vrpfss.Driving, End: 3, Stop: 1, OnRoad: true},
		{Kind: vrpfss.OnBreak, Start: 3, End: 3.75, Stop: 1, OnRoad: true, Distance: 3},
		{Kind: vrpfss.Driving, Start: 3.75, End: 6.75, Stop: 1, OnRoad: true, Distance: 3},
		{Kind: vrpfss.Resting, Start: 6.75, End: 20, Stop: 1, Distance: 6},
		{Kind: vrpfss.Working, Start: 20, End: 21, Stop: 1, Distance: 6},
	}, p.Timeline(checked.Routes[0]))
}

func TestTheTimeUntilDepartureIsAPauseOnlyForADriverWithUsedClocks(t *testing.T) {
	p, plan := oneLeg(vrpfss.Hours{Rules: vrpfss.US, Used: &vrpfss.Clocks{SpanSinceRest: 5}}, 4)
	for departure, valid := range map[float64]bool{5: true, 6: false, 9.9: false, 10: true} {
		plan.Routes[0].Stops[0].Departure = &departure
		_, err := vrpfss.Check(p, plan)
		assert.Equal(t, valid, err == nil, "%v: %v", departure, err)
	}
}

func TestPresetsFollowTheUnitAndYieldToWhatIsStated(t *testing.T) {
	h := (&vrpfss.Hours{Rules: vrpfss.EU, Rest: 540, SpansLimitWork: vrpfss.Bool(false)}).Resolved(vrpfss.Minute)
	assert.Equal(t, []float64{45, 270, 540}, []float64{h.Break, h.DriveBeforeBreak, h.Rest})
	assert.False(t, *h.SpansLimitWork || *h.WorkCountsAsBreak)
}

func TestTimesAndDatesConvertBothWays(t *testing.T) {
	start := time.Date(2026, 3, 2, 6, 0, 0, 0, time.FixedZone("", 3600))
	p, plan := oneLeg(vrpfss.Hours{}, 90)
	p.StartTime, p.TimeUnit = start, vrpfss.Minute
	assert.Equal(t, &vrpfss.Window{Open: 60, Close: 1440}, p.Between(start.Add(time.Hour).UTC(), start.AddDate(0, 0, 1)))
	checked, err := vrpfss.Check(p, plan)
	require.NoError(t, err)
	assert.Equal(t, "2026-03-02T07:30:00+01:00", checked.Routes[0].Stops[1].ArrivalTime.Format(time.RFC3339))
	assert.Zero(t, p.Date(1e15))

	plain, err := json.Marshal(&vrpfss.Problem{Vehicles: make([]vrpfss.Vehicle, 1), Stations: make([]vrpfss.Station, 1)})
	require.NoError(t, err)
	assert.NotRegexp(t, "StartTime|TimeUnit|Hours|Opening", string(plain))
}

func TestEachFaultOfTimeHasItsOwnError(t *testing.T) {
	type (
		problem = *vrpfss.Problem
		hours   = *vrpfss.Hours
	)
	opening := func(repeat float64, windows ...vrpfss.Window) func(problem, hours) {
		return func(p problem, _ hours) { p.Customers[0].Opening = &vrpfss.Opening{Windows: windows, Repeat: repeat} }
	}
	for want, edit := range map[string]func(problem, hours){
		`time_unit: "day" is none of`:                                  func(p problem, _ hours) { p.TimeUnit = "day" },
		`hours.rules: "uk" is neither eu nor us`:                       func(_ problem, h hours) { h.Rules = "uk" },
		"hours.break: 12 contradicts the rest of 11":                   func(_ problem, h hours) { h.Break = 12 },
		"hours.rest: -1 is negative":                                   func(_ problem, h hours) { h.Rest = -1 },
		"drive_before_break: 7 contradicts the span_before_break of 6": func(_ problem, h hours) { h.DriveBeforeBreak = 7 },
		"drive_before_rest: 14 contradicts the span_before_rest of 13": func(_ problem, h hours) { h.DriveBeforeRest = 14 },
		"used.drive_since_break: 3 contradicts the drive_since_rest of 2": func(_ problem, h hours) {
			h.Used = &vrpfss.Clocks{DriveSinceBreak: 3, DriveSinceRest: 2}
		},
		"windows: is empty, so the place never opens":     opening(0),
		"repeat: has no windows to repeat":                opening(24),
		"repeat: 1e-09 is too short":                      opening(1e-9, vrpfss.Window{}),
		"windows: closes at 6, before it opens at 22":     opening(24, vrpfss.Window{Open: 22, Close: 6}),
		"windows: never opens: the last one closes at -1": opening(0, vrpfss.Window{Open: -2, Close: -1}),
		"windows: takes the place of window": func(p problem, h hours) {
			opening(0, vrpfss.Window{})(p, h)
			p.Customers[0].Window = &vrpfss.Window{}
		},
		"shift: -1 (Mon 2 Mar 05:00) is before start_time": func(p problem, _ hours) {
			p.StartTime, p.Vehicles[0].Shift = time.Date(2026, 3, 2, 6, 0, 0, 0, time.UTC), &vrpfss.Window{Open: -1, Close: 9}
		},
	} {
		p, _ := oneLeg(vrpfss.Hours{Rules: vrpfss.EU}, 1)
		require.NoError(t, p.Validate())
		edit(p, p.Vehicles[0].Hours)
		assert.ErrorContains(t, p.Validate(), want)
	}
}

func TestALongDriveWithNoHoursGetsAWarning(t *testing.T) {
	for _, c := range []struct {
		unit         vrpfss.TimeUnit
		speed, north float64
		hours        *vrpfss.Hours
		warns        bool
	}{
		{"", 70, 7.5, nil, true}, {"", 70, 6, nil, false}, {"", 70, 7.5, &vrpfss.Hours{MaxDrive: 50}, false},
		{vrpfss.Minute, 1, 7.5, nil, true}, {"", 1.2, 3, nil, false}, {"", 0, 3, nil, false}, {"", 0, 10, nil, true},
	} {
		p, plan := oneLeg(vrpfss.Hours{}, 0)
		p.Depots[0].At, p.Customers[0].At = vrpfss.LatLon(0, 0), vrpfss.LatLon(c.north, 0)
		p.TimeUnit, p.Travel.Speed, p.Vehicles[0].Hours = c.unit, c.speed, c.hours
		checked, err := vrpfss.Check(p, plan)
		require.NoError(t, err)
		assert.Equal(t, c.warns, len(p.PlanWarnings(checked)) > 0, "%+v", c)
	}
}
