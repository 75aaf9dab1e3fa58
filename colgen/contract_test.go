package colgen_test

import (
	"context"
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/colgen"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// thesisProblem returns one of the thesis's instances that need no outside file.
func thesisProblem(tb testing.TB, name string) *vrpfss.Problem {
	tb.Helper()
	for _, spec := range instance.ThesisSpecs() {
		if spec.Name == name {
			p, err := spec.Problem("")
			require.NoError(tb, err)
			return p
		}
	}
	tb.Fatalf("no instance %s", name)
	return nil
}

func bothSolvers(t *testing.T, memory int64, test func(*testing.T, vrpfss.Solver)) {
	t.Run("exact", func(t *testing.T) { test(t, colgen.Exact{Memory: memory}) })
	t.Run("thesis", func(t *testing.T) { test(t, colgen.Thesis{Memory: memory}) })
}

func TestRefusesWhatItCannotDo(t *testing.T) {
	p := thesisProblem(t, "P-n7-k2")
	bothSolvers(t, -1, func(t *testing.T, s vrpfss.Solver) {
		_, err := s.Solve(t.Context(), p, vrpfss.Options{})
		require.ErrorIs(t, err, vrpfss.ErrInvalidOptions)
	})
	p.Vehicles[0].MinPurchase = 5
	bothSolvers(t, 0, func(t *testing.T, s vrpfss.Solver) {
		_, err := s.Solve(t.Context(), p, vrpfss.Options{})
		require.ErrorIs(t, err, errors.ErrUnsupported)
		assert.ErrorContains(t, err, "vehicles[0].min_purchase")
	})
}

func TestNoCustomersIsOptimal(t *testing.T) {
	p := thesisProblem(t, "P-n7-k2")
	p.Customers, p.Vehicles[0].Unlimited = nil, true
	bothSolvers(t, 0, func(t *testing.T, s vrpfss.Solver) {
		got, err := s.Solve(t.Context(), p, vrpfss.Options{})
		require.NoError(t, err)
		assert.Equal(t, vrpfss.Optimal, got.Status)
		assert.Empty(t, got.Routes)
	})
}

func TestIterationLimitIsRepeatable(t *testing.T) {
	p := thesisProblem(t, "P-n12-k3")
	bothSolvers(t, 0, func(t *testing.T, s vrpfss.Solver) {
		opts := vrpfss.Options{Iterations: 3, Workers: 1}
		first, err := s.Solve(t.Context(), p, opts)
		require.NoError(t, err)
		testkit.RequireValid(t, p, first)
		assert.Equal(t, vrpfss.IterationLimit, first.Run.Stopped)
		assert.Equal(t, 3, first.Run.Iterations)
		assert.Equal(t, vrpfss.Feasible, first.Status)

		second, err := s.Solve(t.Context(), p, opts)
		require.NoError(t, err)
		assert.Equal(t, first.Routes, second.Routes)
	})
}

func TestShortOfMemoryReturnsAPlanAndNoProof(t *testing.T) {
	p := thesisProblem(t, "P-n12-k3")
	bothSolvers(t, 10_000, func(t *testing.T, s vrpfss.Solver) {
		got, err := s.Solve(t.Context(), p, vrpfss.Options{Iterations: 500, Workers: 1})
		require.NoError(t, err)
		testkit.RequireValid(t, p, got)
		assert.Equal(t, vrpfss.MemoryLimit, got.Run.Stopped)
		assert.Less(t, *got.LowerBound, got.Cost)
	})
}

func TestTooManyCustomersGetsTheSearch(t *testing.T) {
	p := testkit.Random(1, testkit.Shape{Customers: 130})
	p.Travel, p.Vehicles = vrpfss.Travel{}, []vrpfss.Vehicle{{ID: "van", Unlimited: true, Capacity: vrpfss.Load{60}, CostPerDistance: 1}}
	bothSolvers(t, 0, func(t *testing.T, s vrpfss.Solver) {
		got, err := s.Solve(t.Context(), p, vrpfss.Options{Iterations: 20, Workers: 1})
		require.NoError(t, err)
		testkit.RequireValid(t, p, got)
		assert.Equal(t, vrpfss.Feasible, got.Status)
		assert.Equal(t, vrpfss.MemoryLimit, got.Run.Stopped)
	})
}

func TestCancelledKeepsTheStart(t *testing.T) {
	p := thesisProblem(t, "P-n9-k3")
	best, err := colgen.Exact{}.Solve(t.Context(), p, vrpfss.Options{Iterations: 1000, Workers: 1})
	require.NoError(t, err)
	bothSolvers(t, 0, func(t *testing.T, s vrpfss.Solver) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		got, err := s.Solve(ctx, p, vrpfss.Options{Start: best, Workers: 1, Progress: func(vrpfss.Progress) { cancel() }})
		require.NoError(t, err)
		assert.Equal(t, vrpfss.Cancelled, got.Run.Stopped)
		assert.Equal(t, vrpfss.Feasible, got.Status)
		assert.InDelta(t, best.Cost, got.Cost, 1e-6)
	})
}

// Three orders of 6 weigh less than two vehicles of 10 carry, but do not fit.
func TestProvesThatOrdersCannotBePacked(t *testing.T) {
	p := &vrpfss.Problem{
		Vehicles: []vrpfss.Vehicle{{ID: "van", Count: 2, Capacity: vrpfss.Load{10}, CostPerDistance: 1}},
		Depots:   []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}},
	}
	for i, id := range []string{"a", "b", "c"} {
		p.Customers = append(p.Customers, vrpfss.Customer{ID: id, At: vrpfss.XY(1, float64(i)), Demand: vrpfss.Load{6}})
	}
	got, err := colgen.Exact{}.Solve(t.Context(), p, vrpfss.Options{})
	require.ErrorIs(t, err, vrpfss.ErrIncomplete)
	assert.Equal(t, vrpfss.Infeasible, got.Status)
	assert.Nil(t, got.LowerBound)
	assert.Len(t, got.Routes, 2)
	assert.NotContains(t, err.Error(), "more time")
}
