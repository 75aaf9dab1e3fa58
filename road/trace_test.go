package road_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/testkit/osrmtest"
)

// planThrough returns one route from the depot through every customer and the
// given stations, and back.
func planThrough(p *vrpfss.Problem, stations ...string) *vrpfss.Solution {
	depot := vrpfss.Stop{Type: vrpfss.DepotStop, ID: p.Depots[0].ID}
	stops := []vrpfss.Stop{depot}
	for _, c := range p.Customers {
		stops = append(stops, vrpfss.Stop{Type: vrpfss.CustomerStop, ID: c.ID})
	}
	for _, id := range stations {
		stops = append(stops, vrpfss.Stop{Type: vrpfss.StationStop, ID: id})
	}
	return &vrpfss.Solution{Routes: []vrpfss.Route{{Vehicle: "truck", Stops: append(stops, depot)}}}
}

func TestShapesAreTheSameWhateverTheServersLimit(t *testing.T) {
	p := scattered(12, 1)
	plan := planThrough(p, "s0")
	plan.Routes = append(plan.Routes, vrpfss.Route{Stops: plan.Routes[0].Stops[:1]}, vrpfss.Route{})

	want := []vrpfss.Position{p.Depots[0].At}
	driveTo := func(at vrpfss.Position) { want = append(want, vrpfss.LatLon(want[len(want)-1].Lat(), at.Lon()), at) }
	for _, c := range p.Customers {
		driveTo(c.At)
	}
	driveTo(p.Stations[0].At)
	driveTo(p.Depots[0].At)

	for _, limit := range []int{100, 5, 2} {
		shapes, err := serve(t, osrmtest.Server{MaxSize: limit}).Shapes(t.Context(), p, plan)
		require.NoError(t, err)
		assert.Equal(t, [][]vrpfss.Position{want, want[:1], nil}, shapes)
	}
}

func TestShapesOfPlansThatCannotBeDriven(t *testing.T) {
	p := scattered(1, 0)
	server := serve(t, osrmtest.Server{Island: func(at osrmtest.Point) bool { return at == point(p.Depots[0].At) }})
	_, err := server.Shapes(t.Context(), p, planThrough(p))
	assert.ErrorContains(t, err, `routes[0]: refused with "NoRoute"`)
	_, err = server.Shapes(t.Context(), p, planThrough(p, "gone"))
	assert.ErrorContains(t, err, `routes[0].stops[2]: there is no station "gone"`)
	_, err = server.Shapes(t.Context(), p, nil)
	assert.ErrorIs(t, err, vrpfss.ErrInvalidPlan)
}

func TestFerriesAreFoundOrKeptOff(t *testing.T) {
	p := scattered(3, 0)
	overseas := point(p.Customers[1].At)
	server := serve(t, osrmtest.Server{MaxSize: 3, Overseas: func(at osrmtest.Point) bool { return at == overseas }})
	trace, err := server.Trace(t.Context(), p, planThrough(p))
	require.NoError(t, err)
	require.Len(t, trace.Ferries, 2)
	out := trace.Ferries[0]
	assert.InDelta(t, osrmtest.Metres(point(p.Customers[0].At), overseas)/1000, out.Distance, 1e-9)
	assert.Regexp(t, `^route 1 takes a ferry of [\d.]+ km \("Sound"\) between "c0" and "c1"`, out.String())
	assert.Equal(t, []string{"c1", "c2"}, []string{trace.Ferries[1].From, trace.Ferries[1].To})

	trace, err = server.Trace(t.Context(), p, &vrpfss.Solution{Unserved: []vrpfss.Unserved{{ID: "c0", Cause: vrpfss.OutOfRange}, {ID: "c1", Cause: vrpfss.OutOfRange}}})
	require.NoError(t, err)
	require.Len(t, trace.Ferries, 1)
	assert.Contains(t, trace.Ferries[0].String(), `from "depot" to "c1", which is out of range`)

	server.NoFerries = true
	_, warnings, err := server.Measure(t.Context(), p)
	require.NoError(t, err)
	assert.Equal(t, []vrpfss.Fault{{Path: "customers[1]", Message: `no road leads to "c1" from a depot`}}, warnings)
}
