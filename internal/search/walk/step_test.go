package walk

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss/internal/search/pool"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// penalised returns the cost that the acceptance test goes by.
func penalised(w *Walk) (cost float64) {
	for i := range w.sketches {
		s := &w.sketches[i]
		cost += s.cost + w.fuelPenalty.Value*s.missing + w.loadPenalty.Value*s.excess
	}
	return cost
}

func TestAColdStepNeverRaisesThePenalisedCost(t *testing.T) {
	improved := 0
	eachStep(t, 30, 30, true, func(w *Walk) {
		before := penalised(w)
		w.Step(0, 1)
		require.LessOrEqual(t, penalised(w), before+1e-6, w.net.Problem.Name)
		if penalised(w) < before-1e-6 {
			improved++
		}
	})
	assert.Greater(t, improved, 30)
}

func TestRuinLosesNoCustomer(t *testing.T) {
	eachStep(t, 20, 20, true, func(w *Walk) {
		w.ruin()
		require.NotEmpty(t, w.pending)
		require.LessOrEqual(t, len(w.pending), maxStrings*maxString)
		customers := slices.Clone(w.pending)
		for i := range w.sketches {
			s := &w.sketches[i]
			require.Len(t, w.net.Sites(s.stops), s.customers)
			customers = append(customers, w.net.Sites(s.stops)...)
		}
		require.ElementsMatch(t, w.served, customers)
		w.undo()
	})
}

func TestDualsLetRejectedRoutesIntoThePool(t *testing.T) {
	pooled := func(dual float64) int {
		w := started(t, testkit.Random(1, testkit.Shape{Customers: 20, Stations: 15}))
		w.duals = &pool.Duals{Customer: slices.Repeat([]float64{dual}, int(w.net.FirstStation)), Vehicle: make([]float64, len(w.Model.Vehicles))}
		for range 300 {
			w.Step(scale/10, 0) // too early for accepted routes to be pooled
		}
		return len(w.Pool.Routes)
	}
	assert.Zero(t, pooled(math.Inf(-1)))
	assert.Greater(t, pooled(1e3), 20)
}

func TestAWalkStartsAtARandomHeatWithinItsRange(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for heat, want := range map[float64]float64{1: hotRange * hottest, 6: 6 * hottest} {
		var starts []float64
		for range 500 {
			hot, cold := Temperatures(1, heat, rng)
			require.Less(t, cold, hot)
			starts = append(starts, hot)
		}
		assert.InEpsilonSlice(t, []float64{hottest, want}, []float64{slices.Min(starts), slices.Max(starts)}, 0.03)
	}
}
