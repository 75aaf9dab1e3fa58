package colgen_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/colgen"
	"github.com/vrpfss/vrpfss/internal/proof/pricing/pricingtest"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

func TestExactAgreesWithBruteForce(t *testing.T) {
	const perLeg = 2
	for seed := range uint64(200 * testkit.Effort()) {
		p := testkit.Random(seed, testkit.Shape{Customers: 1 + int(seed%4), Stations: 2})
		if seed/4%2 == 1 {
			p = pricingtest.FleetProblem(seed, len(p.Customers), 2)
		}
		want := testkit.Optimum(p, func(v *vrpfss.Vehicle, order []int) float64 { return testkit.Cheapest(p, v, order, perLeg) })

		got, err := colgen.Exact{}.Solve(t.Context(), p, vrpfss.Options{Workers: 1})
		testkit.RequireValid(t, p, got)
		if err != nil {
			require.ErrorIs(t, err, vrpfss.ErrIncomplete, p.Name)
			require.Equal(t, vrpfss.Infeasible, got.Status, p.Name)
			require.True(t, math.IsInf(want, 1), "%s costs %v", p.Name, want)
			continue
		}
		require.Equal(t, vrpfss.Optimal, got.Status, p.Name)
		// The plan is valid, so it can be cheaper only by a longer chain.
		require.LessOrEqual(t, got.Cost, want+1e-5, p.Name)
	}
}
