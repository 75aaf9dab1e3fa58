package heuristics_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/internal/testkit"
	"github.com/vrpfss/vrpfss/refuel"
)

func TestRouteFirstRefuelsExactlyInTheBetterDirection(t *testing.T) {
	turned := 0
	for seed := range uint64(150 * testkit.Effort()) {
		p := testkit.Random(seed, testkit.Shape{Customers: 3, Stations: 5, FleetRules: seed%2 == 0})
		p.Vehicles = p.Vehicles[:1]
		v := &p.Vehicles[0]
		v.ID, v.Count, v.Capacity = "truck", 1, nil
		for i := range p.Customers {
			p.Customers[i].Vehicles = nil
		}
		var costs []float64
		for _, order := range [][]string{{"c0", "c1", "c2"}, {"c2", "c1", "c0"}} {
			if r, err := refuel.Route(t.Context(), p, "truck", order...); err == nil {
				costs = append(costs, r.Cost)
			}
		}
		if costs == nil {
			continue
		}
		got, err := heuristics.RouteFirst{}.Solve(t.Context(), p, vrpfss.Options{Start: inOrder("c0", "c1", "c2")})
		require.NoError(t, err, p.Name)
		assert.InDelta(t, slices.Min(costs), got.Cost, 1e-6, p.Name)
		if got.Routes[0].Customers()[0] == "c2" {
			turned++
		}
	}
	assert.Greater(t, turned, 10)
}

func TestRouteFirstSplitsARouteThatItsStopMakesLate(t *testing.T) {
	p := highway(100, []float64{40, -40}, pump{0, 0, 1})
	p.Stations[0].Service = 30
	v := &p.Vehicles[0]
	v.Count, v.FixedCost, v.MaxDuration = 2, 50, vrpfss.Float(170)
	got, err := heuristics.RouteFirst{}.Solve(t.Context(), p, vrpfss.Options{Iterations: 100})
	require.NoError(t, err)
	testkit.RequireValid(t, p, got)
	assert.Len(t, got.Routes, 2)
}

func TestRouteFirstRepairsAStaleStart(t *testing.T) {
	p := highway(100, []float64{10, 20, 30})
	p.Vehicles[0].Count, p.Vehicles[0].Capacity = 3, vrpfss.Load{1}
	for i := range p.Customers {
		p.Customers[i].Demand = vrpfss.Load{1}
	}
	got, err := heuristics.RouteFirst{}.Solve(t.Context(), p, vrpfss.Options{Start: inOrder("c0", "gone", "c1")})
	require.NoError(t, err)
	testkit.RequireValid(t, p, got)
	assert.Len(t, got.Routes, 3)
}
