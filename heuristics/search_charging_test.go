package heuristics_test

import (
	"errors"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

func TestChargingIsKeptWithEveryOtherRuleFromAnyStart(t *testing.T) {
	for seed := range uint64(15 * testkit.Effort()) {
		shape := testkit.Shape{Customers: 12, Stations: 14, FleetRules: true, Goods: seed%2 == 0, Hours: seed%5 == 0, Charging: true}
		p, opts := testkit.Random(seed, shape), vrpfss.Options{Iterations: 300, Workers: 2, Seed: seed}
		shape.Charging = false
		instant, _ := heuristics.Search{}.Solve(t.Context(), testkit.Random(seed, shape), opts)
		for _, opts.Start = range []*vrpfss.Solution{nil, instant} {
			for _, s := range []vrpfss.Solver{heuristics.Search{}, heuristics.RouteFirst{}} {
				if _, slow := s.(heuristics.RouteFirst); slow && seed%10 != 1 {
					continue
				}
				plan, err := s.Solve(t.Context(), p, opts)
				require.True(t, err == nil || errors.Is(err, vrpfss.ErrIncomplete), "%s: %v", p.Name, err)
				testkit.RequireValid(t, p, plan)

				again, _ := s.Solve(t.Context(), p, vrpfss.Options{Start: plan, Iterations: 1, Workers: 1})
				testkit.RequireValid(t, p, again)
				if err == nil {
					require.True(t, again.Status.Complete(), p.Name)
					require.LessOrEqual(t, again.Cost, plan.Cost+1e-5, "%s: a valid start is never made worse", p.Name)
				}
			}
		}
	}
}

func TestSearchMatchesBruteForceWhereFillingTakesTime(t *testing.T) {
	complete := 0
	for seed := range uint64(20 * testkit.Effort()) {
		p := testkit.WholeUnitsCharging(seed, 3, 1)
		p.Vehicles[0].ReloadAt = nil
		want := testkit.Optimum(p, func(v *vrpfss.Vehicle, order []int) float64 { return testkit.CheapestByUnits(p, v, order) })
		got, err := heuristics.Search{}.Solve(t.Context(), p, vrpfss.Options{Iterations: 3000, Workers: 1})
		testkit.RequireValid(t, p, got)
		if !math.IsInf(want, 1) {
			require.NoError(t, err, p.Name)
			assert.LessOrEqual(t, got.Cost, want+1e-5, p.Name)
			complete++
		}
	}
	assert.Greater(t, complete, 4, "too few cases have a plan to prove much")
}
