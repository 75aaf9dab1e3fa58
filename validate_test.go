package vrpfss_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
)

// line returns a valid problem on a line: the depot at 0, a station at 40, and
// customers at 60 and 70.
func line() *vrpfss.Problem {
	return &vrpfss.Problem{
		Vehicles: []vrpfss.Vehicle{{ID: "truck", Capacity: vrpfss.Load{10}, Tank: 120, Reserve: 10, Consumption: 1}},
		Depots:   []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}},
		Customers: []vrpfss.Customer{
			{ID: "a", At: vrpfss.XY(60, 0), Demand: vrpfss.Load{4}},
			{ID: "b", At: vrpfss.XY(70, 0), Demand: vrpfss.Load{5}},
		},
		Stations: []vrpfss.Station{{ID: "pump", At: vrpfss.XY(40, 0), Price: 2}},
	}
}

// lineMatrix returns the distances of [line].
func lineMatrix() [][]float64 {
	return [][]float64{{0, 60, 70, 40}, {60, 0, 10, 20}, {70, 10, 0, 30}, {40, 20, 30, 0}}
}

func faultsOf(t *testing.T, err, kind error) []string {
	t.Helper()
	require.ErrorIs(t, err, kind)
	var faults vrpfss.Faults
	require.ErrorAs(t, err, &faults)
	var lines []string
	for _, f := range faults {
		lines = append(lines, f.String())
	}
	return lines
}

func TestValidateNamesThePlaceAndTheCause(t *testing.T) {
	require.NoError(t, line().Validate())
	type P = *vrpfss.Problem
	for want, spoil := range map[string]func(P){
		`stations[0].price: is not a number (NaN)`:                          func(p P) { p.Stations[0].Price = math.NaN() },
		`customers[1].x: is infinite`:                                       func(p P) { p.Customers[1].At.X = math.Inf(-1) },
		`customers[0].demand: -4 is negative`:                               func(p P) { p.Customers[0].Demand[0] = -4 },
		`vehicles[0].fixed_cost: 1e+16 is too large; the limit is 1e+15`:    func(p P) { p.Vehicles[0].FixedCost = 1e16 },
		`customers[1].id: duplicate id "a", also at customers[0]`:           func(p P) { p.Customers[1].ID = "a" },
		`stations[0].id: is missing`:                                        func(p P) { p.Stations[0].ID = "" },
		`vehicles[0].reserve: 130 is above the tank of 120`:                 func(p P) { p.Vehicles[0].Reserve = 130 },
		`vehicles[0].start_fuel: 121 is above the tank of 120`:              func(p P) { p.Vehicles[0].StartFuel = vrpfss.Float(121) },
		`vehicles[0].tank: is needed, as the vehicle burns fuel`:            func(p P) { p.Vehicles[0].Tank, p.Vehicles[0].Reserve = 0, 0 },
		`vehicles[0].count: -1 is negative`:                                 func(p P) { p.Vehicles[0].Count = -1 },
		`vehicles[0].must_use: needs a count, but the vehicle is unlimited`: func(p P) { p.Vehicles[0].MustUse, p.Vehicles[0].Unlimited = true, true },
		`vehicles[0].end: there is no depot "port"`:                         func(p P) { p.Vehicles[0].End = "port" },
		`vehicles[0].shift: closes at 8, before it opens at 9`:              func(p P) { p.Vehicles[0].Shift = &vrpfss.Window{Open: 9, Close: 8} },
		`vehicles: at least one vehicle is needed`:                          func(p P) { p.Vehicles = nil },
		`depots: at least one depot is needed`:                              func(p P) { p.Depots = nil },
		`customers[0].vehicles: there is no vehicle "van"`:                  func(p P) { p.Customers[0].Vehicles = []string{"van"} },
		`customers[0]: needs x and y, as the metric is euclidean`:           func(p P) { p.Customers[0].At = vrpfss.LatLon(1, 2) },
		`travel.distances: is needed by the matrix metric`:                  func(p P) { p.Travel.Metric = vrpfss.Matrix },
		`customers[0].demand: has 2 dimensions, but the capacity of "truck" has 1`: func(p P) {
			p.Customers[0].Demand = vrpfss.Load{1, 1}
		},
		`travel.distances[2]: is ragged: it has 3 entries, but there are 4 places`: func(p P) {
			p.Travel.Distances = lineMatrix()
			p.Travel.Distances[2] = p.Travel.Distances[2][:3]
		},
		`travel.durations[1][3]: is not a number (NaN)`: func(p P) {
			p.Travel.Durations = lineMatrix()
			p.Travel.Durations[1][3] = math.NaN()
		},
		`depots[0].lat: 91 is outside -90 to 90 degrees`: func(p P) {
			p.Travel.Distances, p.Depots[0].At = lineMatrix(), vrpfss.LatLon(91, 0)
		},
		`there are 1000004 places; the limit is 1000000`: func(p P) {
			p.Depots = append(p.Depots, make([]vrpfss.Depot, vrpfss.MaxPlaces)...)
		},
	} {
		p := line()
		spoil(p)
		assert.Equal(t, []string{want}, faultsOf(t, p.Validate(), vrpfss.ErrInvalidProblem))
	}
}

func TestValidateReportsEveryFaultButPrintsFifty(t *testing.T) {
	p := line()
	p.Stations = slices.Repeat(p.Stations, 81)
	err := p.Validate()
	assert.Len(t, faultsOf(t, err, vrpfss.ErrInvalidProblem), 80)
	assert.ErrorContains(t, err, "and 30 more")
}

func TestNilIsAnErrorAndNoPanic(t *testing.T) {
	var p *vrpfss.Problem
	require.ErrorIs(t, p.Validate(), vrpfss.ErrInvalidProblem)
	assert.Empty(t, p.Warnings())
	_, err := vrpfss.Check(line(), nil)
	assert.ErrorIs(t, err, vrpfss.ErrInvalidPlan)
}

func TestWarnsWhenFillingUpPaysForTheTrip(t *testing.T) {
	p := line()
	p.Vehicles[0].StartFuel, p.Vehicles[0].FuelValue = vrpfss.Float(70), 3
	require.Len(t, p.Warnings(), 1)
	assert.Contains(t, p.Warnings()[0].String(), "vehicles[0].fuel_value: 3 is above the lowest price of 2")

	p.Vehicles[0].FixedCost = 50
	assert.Empty(t, p.Warnings(), "the 50 to be gained no longer pay for the truck")
}

func TestWarnsOfTimesOnAMapWithNoSpeed(t *testing.T) {
	p := &vrpfss.Problem{
		Vehicles:  []vrpfss.Vehicle{{ID: "van"}},
		Depots:    []vrpfss.Depot{{ID: "yard", At: vrpfss.LatLon(48, 17)}},
		Customers: []vrpfss.Customer{{ID: "mill", At: vrpfss.LatLon(48.3, 17)}},
	}
	assert.Empty(t, p.Warnings(), "time does not matter")
	p.Customers[0].Window = &vrpfss.Window{Open: 9, Close: 12}
	require.Len(t, p.Warnings(), 1)
	assert.Contains(t, p.Warnings()[0].String(), "travel.speed: is not given")
	p.Travel.Speed = 60
	assert.Empty(t, p.Warnings())
}
