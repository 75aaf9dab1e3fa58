package heuristics_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

func TestSearchMatchesBruteForce(t *testing.T) {
	for name, shape := range map[string]testkit.Shape{
		"fuel alone":  {Customers: 4, Stations: 2},
		"fleet rules": {Customers: 4, Stations: 2, FleetRules: true},
		"no stations": {Customers: 5, FleetRules: true},
		"goods":       {Customers: 3, Stations: 2, FleetRules: true, Goods: true},
		"goods alone": {Customers: 4, Stations: 1, Goods: true},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			complete := 0
			for seed := range uint64(60 * testkit.Effort()) {
				p := testkit.Random(seed, shape)
				want := testkit.Optimum(p, func(v *vrpfss.Vehicle, order []int) float64 { return testkit.Cheapest(p, v, order, 1) })

				got, err := heuristics.Search{}.Solve(t.Context(), p, vrpfss.Options{Iterations: 3000, Workers: 1})
				if !math.IsInf(want, 1) && (err != nil || got.Cost > want+1e-6) { // about one case in a thousand takes longer
					got, err = heuristics.Search{}.Solve(t.Context(), p, vrpfss.Options{Iterations: 30_000, Workers: 1})
				}
				if err != nil {
					require.ErrorIs(t, err, vrpfss.ErrIncomplete, p.Name)
					assert.True(t, math.IsInf(want, 1), "%s costs %v, but: %v", p.Name, want, err)
					continue
				}
				complete++
				testkit.RequireValid(t, p, got)
				// It may do better, by stopping twice in a row.
				assert.LessOrEqual(t, got.Cost, want+1e-6, p.Name)
			}
			assert.Greater(t, complete, 10, "too few cases have a plan to prove much")
		})
	}
}
