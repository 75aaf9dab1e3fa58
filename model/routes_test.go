package model_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/colgen"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/proof/pricing/pricingtest"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

func TestTheModelOverRoutesAgreesWithEveryRoute(t *testing.T) {
	eachWarmSolver(t, func(t *testing.T, s vrpfss.Solver) {
		for seed := range uint64(20 * testkit.Effort()) {
			p := pricingtest.Problem(seed, 7+int(seed%3), 3)
			want := pricingtest.Optimum(t, network.New(p))
			if math.IsInf(want, 1) || math.Abs(want) < 1 {
				continue // these go to the model over arcs
			}
			opts := patient
			opts.Progress = func(p vrpfss.Progress) { assert.LessOrEqual(t, *p.LowerBound, want+1e-5, "seed %d", seed) }
			requireOptimal(t, want, solve(t.Context(), t, s, p, opts))
		}
	})
}

func TestRoutesProveWhatArcsCannot(t *testing.T) {
	p, _ := hard(t)
	want, err := colgen.Exact{}.Solve(t.Context(), p, patient)
	require.NoError(t, err)
	eachWarmSolver(t, func(t *testing.T, s vrpfss.Solver) {
		requireOptimal(t, want.Cost, solve(t.Context(), t, s, p, patient))
		hurried := solve(t.Context(), t, s, p, vrpfss.Options{Iterations: 1})
		assert.Equal(t, vrpfss.Feasible, hurried.Status, "the search supplies a plan")
	})
}
