package instance

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
)

func routesIn(t *testing.T, p *vrpfss.Problem, text string) *vrpfss.Solution {
	t.Helper()
	routes, err := ReadRoutes(strings.NewReader(text), p)
	require.NoError(t, err)
	plan, err := vrpfss.Check(p, routes.Plan)
	require.NoError(t, err, text)
	return plan
}

func TestRoutesAreNumberedByVehicleAndSurviveWriting(t *testing.T) {
	const text = "Route #1:\nRoute #2: 1 0 2\nCost 17.2\n"
	p := parsed(t, testdataText(t, "trips.vrp"))
	plan := routesIn(t, p, text)
	require.Len(t, plan.Routes, 1)
	assert.Equal(t, "truck-2", plan.Routes[0].Vehicle)
	assert.Equal(t, vrpfss.DepotStop, plan.Routes[0].Stops[2].Type)
	assert.GreaterOrEqual(t, *plan.Routes[0].Stops[0].Departure, 4.0, "it waits for the release")

	var out strings.Builder
	require.NoError(t, WriteRoutes(&out, p, plan))
	assert.Equal(t, text, out.String())
}

func TestRoutesAreReadAsProgramsWriteThem(t *testing.T) {
	p := parsed(t, testdataText(t, "lilim.txt"))
	for _, text := range []string{
		"Route #1: 2 1", "route 1 : 2 1\r\ncost: 3", "Instance name : tiny\nSolution\nRoute  1 : 2 1\n", "Route #1: 0 2 1 0\nTime 3.5",
	} {
		assert.Equal(t, []string{"2", "1"}, routesIn(t, p, text).Routes[0].Customers(), text)
	}
	assert.Len(t, routesIn(t, p, "Cost 0").Unserved, 2)
}

func TestRoutesBuyTheCheapestFuelAtTheirStations(t *testing.T) {
	p := &vrpfss.Problem{
		Vehicles:  []vrpfss.Vehicle{{ID: "van", Tank: 15, Consumption: 1}},
		Depots:    []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}},
		Customers: []vrpfss.Customer{{ID: "inn", At: vrpfss.XY(10, 0)}},
		Stations:  []vrpfss.Station{{ID: "pump", At: vrpfss.XY(8, 0), Price: 2}},
	}
	assert.InDelta(t, 2*5, routesIn(t, p, "Route #1: 1 2").Cost, 1e-9)
}

func TestBrokenRoutesAreRefusedByLine(t *testing.T) {
	p := parsed(t, testdataText(t, "lilim.txt"))
	for text, want := range map[string]string{
		"Route #1: 2 3":       "line 1: the place 3 is not a whole number from 0 to 2",
		"Route #1: 2\n1":      "line 2: expected a line such as",
		"Route #1 2 1":        "line 1: expected a line such as",
		"Route #1: 2\nCost x": `line 2: the cost "x" is not a number`,
		"id,lat,lon":          "neither plan JSON nor a .sol file",
	} {
		_, err := ReadRoutes(strings.NewReader(text), p)
		require.ErrorIs(t, err, vrpfss.ErrInvalidPlan, text)
		assert.ErrorContains(t, err, want)
	}
}

func FuzzRoutes(f *testing.F) {
	f.Add("Route #1:\nRoute #2: 1 0 2\nCost 17.2\n")
	p, err := ReadFile("testdata/trips.vrp")
	require.NoError(f, err)
	f.Fuzz(func(t *testing.T, text string) {
		routes, err := ReadRoutes(strings.NewReader(text), p)
		if err == nil {
			err = WriteRoutes(new(strings.Builder), p, routes.Plan)
		}
		if err != nil {
			require.ErrorIs(t, err, vrpfss.ErrInvalidPlan)
		}
	})
}
