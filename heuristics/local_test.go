package heuristics_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

func TestLocalSearchSwapsOnlyWithinTheReserve(t *testing.T) {
	// The start doubles back from 20 to 10, and the nearest customers are 10 apart.
	for reserve, want := range map[float64]float64{4.9: 80, 5: 60} {
		p := highway(100, []float64{20, 10, 30})
		v := &p.Vehicles[0]
		v.Reserve, v.Consumption, v.CostPerDistance = reserve, 0.5, 1
		got, err := heuristics.LocalSearch{}.Solve(t.Context(), p, vrpfss.Options{Start: inOrder("c0", "c1", "c2"), Iterations: 100})
		require.NoError(t, err)
		assert.InDelta(t, want, got.Cost, 1e-9, "reserve %v", reserve)
	}
}

func TestLocalSearchChoosesTheNextStationAnew(t *testing.T) {
	p := highway(110, []float64{55, 60}, pump{50, 0, 9}, pump{45, 0, 1})
	p.Vehicles[0].Reserve = 10
	start := inOrder("c0", "c1")
	depot := vrpfss.Stop{Type: vrpfss.DepotStop, ID: "depot"}
	r := &start.Routes[0]
	r.Stops = []vrpfss.Stop{depot, r.Stops[0], r.Stops[1], {Type: vrpfss.StationStop, ID: "s0", Buy: 20}, depot}
	assert.Equal(t, "s1+20", itinerary(t, heuristics.LocalSearch{}, p, start)[2])
}

func TestLocalSearchMakesTenMillionSwapsByDefault(t *testing.T) {
	// Every swap overloads a truck.
	p := highway(100, []float64{10, 12})
	p.Vehicles[0].Reserve, p.Vehicles[0].Capacity = 5, vrpfss.Load{2}
	p.Vehicles = append(p.Vehicles, vrpfss.Vehicle{ID: "van", Capacity: vrpfss.Load{1}})
	p.Customers[0].Demand, p.Customers[1].Demand = vrpfss.Load{2}, vrpfss.Load{1}
	got, err := heuristics.LocalSearch{}.Solve(t.Context(), p, vrpfss.Options{})
	require.NoError(t, err)
	testkit.RequireValid(t, p, got)
	assert.Equal(t, 10_000_000, got.Run.Iterations)
	assert.Equal(t, vrpfss.Finished, got.Run.Stopped)
}

func TestLocalSearchIsNeverWorseThanItsStart(t *testing.T) {
	improved := 0
	for seed := range uint64(60 * testkit.Effort()) {
		p := testkit.Random(seed, testkit.Shape{Customers: 9, Stations: 8, FleetRules: seed%2 == 0})
		withoutClock(p)
		for i := range p.Vehicles {
			v := &p.Vehicles[i]
			v.Count, v.Reserve, v.Tank, v.StartFuel, v.EndFuel = 4, v.Reserve+20, v.Tank+20, nil, nil
		}
		opts := vrpfss.Options{Iterations: 200, Workers: 1}
		for _, first := range []vrpfss.Solver{heuristics.Search{}, heuristics.Greedy{}} {
			start, err := first.Solve(t.Context(), p, opts)
			if err != nil {
				break
			}
			got, err := heuristics.LocalSearch{}.Solve(t.Context(), p, vrpfss.Options{Start: start, Iterations: 2000})
			require.NoError(t, err, p.Name)
			testkit.RequireValid(t, p, got)
			require.LessOrEqual(t, got.Cost, start.Cost+1e-9, p.Name)
			if got.Cost < start.Cost-1e-6 {
				improved++
			}
		}
	}
	assert.Greater(t, improved, 5)
}
