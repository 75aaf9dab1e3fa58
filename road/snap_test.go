package road_test

import (
	"bytes"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/internal/testkit/osrmtest"
)

// coast is a server whose mainland ends at 44° north. Whatever lies beyond is put at one harbour.
var coast = osrmtest.Server{Mainland: func(at osrmtest.Point) osrmtest.Point {
	if at[1] > 44 {
		return osrmtest.Point{-4, 44}
	}
	return at
}}

func TestPlacesMovedOffAnIslandAreNotServed(t *testing.T) {
	p := scattered(5, 2)
	p.Customers[3].At, p.Customers[4].At, p.Stations[0].At = vrpfss.LatLon(44.03, -4), vrpfss.LatLon(44.5, -4), vrpfss.LatLon(44.04, -4)
	server := serve(t, coast)
	measured, warnings, err := server.Measure(t.Context(), p)
	require.NoError(t, err)
	assert.Equal(t, p.Stations[1:], measured.Stations)
	assert.Contains(t, warnings[1].Message, `"c3" snaps to a road 3.3 km away, and cannot be served`)

	var file bytes.Buffer
	require.NoError(t, instance.WriteProblem(&file, measured))
	saved, err := instance.ReadProblem(&file)
	require.NoError(t, err)
	saved.Vehicles[0].Tank = 1000
	plan, err := heuristics.Search{}.Solve(t.Context(), saved, vrpfss.Options{Iterations: 50})
	require.ErrorIs(t, err, vrpfss.ErrIncomplete)
	require.Len(t, plan.Unserved, 2)
	assert.Equal(t, vrpfss.OffRoad, plan.Unserved[0].Cause)
	assert.Contains(t, plan.Unserved[0].Reason, "moved 3.34 km")
}

func TestAPlaceHasOneSnapHoweverTheTableIsSplit(t *testing.T) {
	p := scattered(5, 0)
	p.Customers[3].At, p.Customers[4].At = vrpfss.LatLon(44.002, -4), vrpfss.LatLon(44.004, -4) // as on a works' own roads
	server := serve(t, coast)
	whole, _, err := server.Measure(t.Context(), p)
	require.NoError(t, err)
	assert.Zero(t, whole.Travel.Distances[4][5])
	for _, server.RequestSize = range []int{2, 4} {
		split, _, err := server.Measure(t.Context(), p)
		require.NoError(t, err)
		assert.Equal(t, whole.Travel, split.Travel)
	}
}

func TestAFleetOnAnIslandKeepsToItsRoads(t *testing.T) {
	p := scattered(2, 1)
	p.Depots[0].At, p.Customers[0].At = vrpfss.LatLon(44.05, -4), vrpfss.LatLon(44.06, -4.02)
	measured, warnings, err := serve(t, coast).Measure(t.Context(), p)
	require.NoError(t, err)
	there := osrmtest.Metres(point(p.Depots[0].At), point(p.Customers[0].At)) / 1000
	assert.Equal(t, []float64{0, there, math.Inf(1), math.Inf(1)}, measured.Travel.Distances[0])
	assert.Equal(t, []vrpfss.Fault{{Path: "customers[1]", Message: `no road leads to "c1" from a depot`}}, warnings)
}
