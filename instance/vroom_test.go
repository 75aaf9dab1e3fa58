package instance

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
)

// imported reads the sample request after some replacements.
func imported(t *testing.T, pr ProblemReader, oldAndNew ...string) *File {
	t.Helper()
	text := testdataText(t, "vroom.json")
	for i := 0; i < len(oldAndNew); i += 2 {
		text = edited(t, text, oldAndNew[i], oldAndNew[i+1])
	}
	file, err := pr.Import(strings.NewReader(text))
	require.NoError(t, err)
	require.Equal(t, FormatVROOM, file.Format)
	return file
}

func TestAVROOMRequestKeepsItsRulesAndItsCosts(t *testing.T) {
	file, home := imported(t, ProblemReader{}), vrpfss.LatLon(40.4, -3.7)
	seconds := [][]float64{{0, 6000, 3000, 6000}, {6100, 0, 3300, 0}, {3100, 3200, 0, 3200}, {6100, 0, 3300, 0}}
	assert.Equal(t, &vrpfss.Problem{
		TimeUnit: vrpfss.Second, Travel: vrpfss.Travel{Distances: seconds, Durations: seconds},
		Vehicles: []vrpfss.Vehicle{
			{
				ID: "1", Start: "depot-1", End: "depot-1", Capacity: vrpfss.Load{10}, Shift: &vrpfss.Window{Close: 36000},
				MaxCustomers: vrpfss.Int(4), FixedCost: 50, CostPerDistance: 0.01,
			},
			{ID: "2", Start: "depot-1", Open: true, Capacity: vrpfss.Load{4}, SpeedFactor: 0.5, CostPerDistance: 2},
		},
		Depots: []vrpfss.Depot{{ID: "depot-1", At: home}},
		Customers: []vrpfss.Customer{
			{
				ID: "18446744073709551615", Name: "Inn", At: vrpfss.LatLon(41.4, -3.7), Demand: vrpfss.Load{3}, Pickup: vrpfss.Load{1},
				Service: 300, Window: &vrpfss.Window{Open: 7200, Close: 9000},
			},
			{ID: "pickup-7", At: vrpfss.LatLon(40.9, -3.7), Pickup: vrpfss.Load{6}, DeliverTo: "delivery-7", Vehicles: []string{"1"}},
			{ID: "delivery-7", At: vrpfss.LatLon(41.4, -3.7), Vehicles: []string{"1"}},
		},
	}, file.Problem)
	assert.Empty(t, file.Unmodelled)
}

func TestAVROOMRequestMayHaveSeveralWindowsAndALimitOnDriving(t *testing.T) {
	file := imported(t, ProblemReader{}, `[7200, 9000]`, `[0, 5], [7200, 9000]`)
	assert.Equal(t, []vrpfss.Window{{Close: 5}, {Open: 7200, Close: 9000}}, file.Problem.Customers[0].Opening.Windows)

	p := parsed(t, `{"vehicles": [{"id": 1, "start_index": 0, "max_travel_time": 900, "hours": {"rules": "eu"}}], "jobs": [{"id": 1, "location_index": 1}],
		"matrices": {"car": {"durations": [[0, 9], [9, 0]], "distances": [[0, 90], [90, 0]]}}}`)
	assert.Equal(t, &vrpfss.Hours{Rules: vrpfss.EU, MaxDrive: 900}, p.Vehicles[0].Hours)
}

func TestWhatDoesNotCarryOverFromVROOMIsNamed(t *testing.T) {
	for _, c := range []struct {
		old, with, want string
		rule            bool
	}{
		{`"max_tasks"`, `"breaks": [{"id": 1}], "max_tasks"`, "vehicles[0].breaks", true},
		{`"max_tasks"`, `"max_distance"`, "vehicles[0].max_distance", true},
		{`"speed_factor": 0.5`, `"profile": "bike"`, "vehicles[1].profile", true},
		{`"fixed"`, `"per_task_hour"`, "vehicles[0].costs.per_task_hour", true},
		{`"fixed"`, `"per_km"`, "vehicles[0].costs.per_km", true},
		{`"max_tasks"`, `"description": "Blue van", "max_tasks"`, "vehicles[0].description", false},
		{`"max_tasks"`, `"steps": [{}], "max_tasks"`, "vehicles[0].steps", false},
		{`"service"`, `"setup"`, "jobs[0].setup", false},
		{`"service"`, `"servce"`, "jobs[0].servce: is not read", false},
		{`"service": 300`, `"priority": 3`, "priority: makes every task optional", false},
		{`"amount": [6], "skills": [1]`, `"skills": [2]`, "shipments[0].skills: no vehicle has them all", false},
		{`"car"`, `"truck"`, "straight lines times 1.3, driven at 50 km/h", false},
	} {
		file := imported(t, ProblemReader{}, c.old, c.with)
		_, err := ReadProblem(strings.NewReader(edited(t, testdataText(t, "vroom.json"), c.old, c.with)))
		if c.rule {
			assert.Contains(t, fmt.Sprint(file.Unmodelled), c.want)
			assert.ErrorIs(t, err, errors.ErrUnsupported, "Read cannot warn")
		} else {
			assert.Contains(t, fmt.Sprint(file.Notes), c.want)
			assert.NoError(t, err)
		}
	}
}

func TestVROOMsDistancesBecomeKilometres(t *testing.T) {
	metres := []string{`{"durations"`, `{"distances": [[0, 7e4, 14e4], [7e4, 0, 7e4], [14e4, 7e4, 0]], "durations"`, `"max_tasks": 4`, `"max_distance": 3e5`}
	p := imported(t, ProblemReader{}, metres...).Problem
	assert.Equal(t, []float64{140, 300, 0.01}, []float64{p.Travel.Distances[0][1], *p.Vehicles[0].MaxDistance, p.Vehicles[0].CostPerTime})

	p = imported(t, ProblemReader{ByPosition: true}, metres...).Problem
	assert.Nil(t, p.Travel.Distances)
	assert.InDelta(t, 70/55.6, p.Travel.DetourFactor, 1e-3)
	assert.InDelta(t, 81, 3600*p.Travel.Speed, 1)
	assert.InDelta(t, 36, 3600*p.Travel.Speed*p.Vehicles[0].CostPerDistance, 1e-9, "an hour of driving")
}

func TestAVROOMVehicleMayStartAnywhereAndHaveATank(t *testing.T) {
	p := imported(t, ProblemReader{}, `"id": 1, "start": [-3.7, 40.4], "start_index": 0,`, `"id": 1, "max_travel_time": 9000,`).Problem
	assert.Equal(t, "anywhere", p.Vehicles[0].Start)
	assert.Equal(t, make([]float64, 5), p.Travel.Durations[1])
	assert.InDelta(t, 9000, *p.Vehicles[0].MaxDistance, 0)

	v := imported(t, ProblemReader{ByPosition: true}, `"max_tasks": 4`, `"tank": 80, "consumption": 0.1`).Problem.Vehicles[0]
	assert.Equal(t, []float64{80, 0.1}, []float64{v.Tank, v.Consumption})
}

func TestBrokenVROOMRequestsAreRefusedByPlace(t *testing.T) {
	for _, c := range []struct{ old, with, want string }{
		{`"location_index": 1`, `"location_index": 3`, "shipments[0].pickup.location_index: 3 is past the matrices, whose last row is 2 (line 10)"},
		{`, "location_index": 1`, ``, "shipments[0].pickup.location_index: is needed"},
		{`[-3.7, 40.9]`, `[40.9, -103.7]`, "is not a longitude and a latitude, in that order"},
		{`"id": 2`, `"id": 1`, "vehicles[1].id: duplicate id 1"},
		{`"id": 2`, `"id": 2.5`, "2.5 is not a whole number"},
		{`[7200, 9000]`, `[9000, 7200]`, "jobs[0].time_windows[0]: [9000, 7200] is no window"},
		{`[3100, 0, 3200]`, `[3100, 0]`, "matrices.car.durations: is not a square of 3 by 3"},
		{`"delivery": [3]`, `"delivery": [3, 1]`, "jobs[0]: has an amount with more dimensions"},
		{`"id": 2, "start": [-3.7, 40.4], "start_index": 0`, `"id": 2`, "vehicles[1].start: is missing"},
	} {
		assert.ErrorContains(t, refusal(t, edited(t, testdataText(t, "vroom.json"), c.old, c.with)), c.want)
	}
}
