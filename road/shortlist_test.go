package road_test

import (
	"bytes"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/colgen"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/internal/testkit/osrmtest"
	"github.com/vrpfss/vrpfss/report"
)

func TestShortlistKeepsCheapStationsAlongTheWayAndThoseOfPlans(t *testing.T) {
	p := scattered(1, 5000)
	p.Depots[0].At, p.Customers[0].At = vrpfss.LatLon(40.5, -5.8), vrpfss.LatLon(40.5, -2.2)
	p.Vehicles[0].Tank = 60
	p.Stations[7] = vrpfss.Station{ID: "bargain", At: vrpfss.LatLon(40.6, -4), Price: 1.1}
	p.Stations[8] = vrpfss.Station{ID: "remote", At: vrpfss.LatLon(43.9, -4), Price: 1.3}
	p.Stations[9] = vrpfss.Station{ID: "planned", At: vrpfss.LatLon(43.9, -3), Price: 1.9}
	server := serve(t, osrmtest.Server{})
	server.MaxStations = 60
	measured, warnings, err := server.Measure(t.Context(), p, planThrough(p, "planned"), nil)
	require.NoError(t, err)
	requireRoads(t, measured)
	require.Len(t, warnings, 1)
	assert.Contains(t, warnings[0].Message, "shortlisted 61 of 5000")
	assert.Contains(t, measured.Stations, p.Stations[7])
	assert.Contains(t, measured.Stations, p.Stations[9])

	covered := map[int]bool{}
	for _, s := range measured.Stations {
		if s.ID != "planned" {
			assert.InDelta(t, 40.5, s.At.Lat(), 0.5, "%s is far from the only leg", s.ID)
			covered[int(s.At.Lon()+6)] = true
		}
	}
	assert.Len(t, covered, 4, "every degree of the way has a station")
}

func TestShortlistWithNowhereToGo(t *testing.T) {
	server := serve(t, osrmtest.Server{})
	for _, server.MaxStations = range []int{1, 2, 7} {
		measured, _, err := server.Measure(t.Context(), scattered(0, 30))
		require.NoError(t, err)
		assert.Len(t, measured.Stations, server.MaxStations)
	}
}

// countingCells counts those of the tables that a handler is asked for.
func countingCells(h http.Handler, cells *atomic.Int64) inMemory {
	return func(w http.ResponseWriter, r *http.Request) {
		if rows := strings.Count(r.URL.Path, ";") + 1; strings.HasPrefix(r.URL.Path, "/table") {
			columns := rows
			if _, lists, split := strings.Cut(r.URL.RawQuery, "sources="); split {
				rows = strings.Count(strings.Split(lists, "&")[0], ";") + 1
				columns -= rows
			}
			cells.Add(int64(rows * columns))
		}
		h.ServeHTTP(w, r)
	}
}

func TestAShortlistCostsNoMoreCellsThanItsTableAndLosesLittle(t *testing.T) {
	p := scattered(12, 3000)
	p.Travel = vrpfss.Travel{DetourFactor: 1.25, Speed: 72}
	p.Vehicles[0].Tank, p.Vehicles[0].FuelValue = 120, 1.5
	var cells atomic.Int64
	server := countingCells(osrmtest.Server{Roads: osrmtest.GreatCircles(1.25)}, &cells).server()
	server.MaxStations = 60
	measured, _, err := server.Measure(t.Context(), p)
	require.NoError(t, err)
	assert.LessOrEqual(t, cells.Load(), int64(73*73))
	assert.Equal(t, 2940, measured.OmittedStations)

	opts := vrpfss.Options{Iterations: 2000, Workers: 1}
	all, err := heuristics.Search{}.Solve(t.Context(), p, opts)
	require.NoError(t, err)
	few, err := heuristics.Search{}.Solve(t.Context(), measured, opts)
	require.NoError(t, err)
	assert.InEpsilon(t, all.Cost, few.Cost, 1e-3)
}

func TestEachFuelIsShortlistedAndNoOther(t *testing.T) {
	p := scattered(4, 900)
	p.Vehicles = append(p.Vehicles, p.Vehicles[0])
	p.Vehicles[0].Fuel, p.Vehicles[1].Fuel, p.Vehicles[1].ID = "diesel", "gas", "other"
	p.Customers[0].Vehicles, p.Customers[1].Vehicles = []string{"truck"}, []string{"other"}
	for i := range p.Stations {
		s := &p.Stations[i]
		s.Prices, s.Price = &vrpfss.Prices{[]string{"diesel", "gas", "petrol"}[i%3]: s.Price}, 0
	}
	server := serve(t, osrmtest.Server{})
	server.MaxStations = 40
	measured, _, err := server.Measure(t.Context(), p)
	require.NoError(t, err)
	assert.Equal(t, []string{"diesel", "gas"}, measured.Fuels())
	assert.Equal(t, 560, measured.OmittedStations)
}

func TestAProofOverAShortlistSaysSo(t *testing.T) {
	server := serve(t, osrmtest.Server{})
	server.MaxStations = 8
	measured, _, err := server.Measure(t.Context(), scattered(3, 40))
	require.NoError(t, err)
	var file bytes.Buffer
	require.NoError(t, instance.WriteProblem(&file, measured))
	saved, err := instance.ReadProblem(&file)
	require.NoError(t, err)

	plan, err := colgen.Exact{}.Solve(t.Context(), saved, vrpfss.Options{Progress: func(p vrpfss.Progress) { assert.Nil(t, p.LowerBound) }})
	require.NoError(t, err)
	assert.Equal(t, vrpfss.Feasible, plan.Status)
	assert.Nil(t, plan.LowerBound)
	assert.Equal(t, &vrpfss.Shortlist{Stations: 8, All: 40, Status: vrpfss.Optimal, LowerBound: &plan.Cost}, plan.Shortlist)
	require.NoError(t, instance.WritePlan(&file, plan))
	again, err := instance.ReadPlan(&file)
	require.NoError(t, err)
	require.NoError(t, report.Text(&file, saved, again))
	assert.Contains(t, file.String(), "cheapest among a shortlist of 8 of the 40 stations")

	saved.Vehicles[0].Tank = 1
	plan, err = colgen.Exact{}.Solve(t.Context(), saved, vrpfss.Options{})
	require.ErrorIs(t, err, vrpfss.ErrIncomplete)
	assert.Equal(t, []vrpfss.Status{vrpfss.Incomplete, vrpfss.Infeasible}, []vrpfss.Status{plan.Status, plan.Shortlist.Status})
}
