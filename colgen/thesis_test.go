package colgen_test

import (
	"context"
	"errors"
	"fmt"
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

func TestVariantsReachTheSameBound(t *testing.T) {
	p := thesisProblem(t, "P-n9-k3")
	var masters []float64
	for _, variant := range []colgen.Thesis{
		{}, {Heuristic: true}, {LocalSearch: true}, {LocalSearch: true, Heuristic: true}, {Pricer: colgen.Labelling{}},
	} {
		var trace []colgen.Iteration
		variant.Trace = func(line colgen.Iteration) { trace = append(trace, line) }
		got, err := variant.Solve(t.Context(), p, vrpfss.Options{Iterations: 1000, Workers: 1})
		require.NoError(t, err)
		testkit.RequireValid(t, p, got)
		require.Equal(t, vrpfss.Finished, got.Run.Stopped)
		require.Len(t, trace, got.Run.Iterations)

		last, byHeuristic := trace[len(trace)-1], false
		for i, line := range trace[:len(trace)-1] {
			assert.Negative(t, line.ReducedCost)
			assert.LessOrEqual(t, trace[i+1].Master, line.Master+1e-6)
			for _, earlier := range line.Entered {
				assert.Less(t, earlier, line.Number)
			}
			byHeuristic = byHeuristic || line.ByHeuristic
		}
		assert.Nil(t, last.Route)
		assert.InDelta(t, math.Ceil(last.Master-1e-6), *got.LowerBound, 1e-3)
		assert.True(t, variant.Heuristic || !byHeuristic)
		masters = append(masters, last.Master)
	}
	for _, master := range masters {
		assert.InDelta(t, masters[0], master, 1e-3)
	}
}

func TestThesisBracketsTheOptimum(t *testing.T) {
	byHeuristic := 0
	for seed := range uint64(40 * testkit.Effort()) {
		p := pricingtest.Problem(seed, 6, 3)
		want := pricingtest.Optimum(t, network.New(p))
		solver := colgen.Thesis{Heuristic: seed%2 == 0, Trace: func(line colgen.Iteration) {
			if line.ByHeuristic {
				byHeuristic++
			}
		}}
		got, err := solver.Solve(t.Context(), p, vrpfss.Options{Iterations: 1000, Workers: 1})
		testkit.RequireValid(t, p, got)
		if math.IsInf(want, 1) {
			require.ErrorIs(t, err, vrpfss.ErrIncomplete, p.Name)
			continue
		}
		require.NoError(t, err, p.Name)
		require.LessOrEqual(t, *got.LowerBound, want+1e-5, p.Name)
		require.GreaterOrEqual(t, got.Cost, want-1e-5, p.Name)
	}
	assert.Positive(t, byHeuristic)
}

type fixedPricer struct {
	column colgen.Column
	err    error
}

func (f fixedPricer) Price(context.Context, *vrpfss.Problem, colgen.Duals) (colgen.Column, error) {
	return f.column, f.err
}

func TestAPricerIsNotTakenOnTrust(t *testing.T) {
	p, opts := thesisProblem(t, "P-n7-k2"), vrpfss.Options{Iterations: 50, Workers: 1}
	failure := errors.New("no licence")
	_, err := colgen.Thesis{Pricer: fixedPricer{err: failure}}.Solve(t.Context(), p, opts)
	require.ErrorIs(t, err, failure)

	overloaded := &vrpfss.Route{}
	for _, c := range p.Customers {
		overloaded.Stops = append(overloaded.Stops, vrpfss.Stop{Type: vrpfss.CustomerStop, ID: c.ID})
	}
	_, err = colgen.Thesis{Pricer: fixedPricer{column: colgen.Column{Route: overloaded}}}.Solve(t.Context(), p, opts)
	require.ErrorIs(t, err, vrpfss.ErrInvalidPlan)

	// Finding nothing proves nothing.
	got, err := colgen.Thesis{Pricer: fixedPricer{}}.Solve(t.Context(), p, opts)
	require.NoError(t, err)
	assert.Zero(t, *got.LowerBound)
	assert.True(t, got.Run.Fallback, "a route for each customer is too many")

	got, err = colgen.Thesis{}.Solve(t.Context(), p, vrpfss.Options{Iterations: 500, Workers: 1})
	require.NoError(t, err)
	assert.False(t, got.Run.Fallback)
}

func TestLabellingNamesBadDuals(t *testing.T) {
	_, err := colgen.Labelling{}.Price(t.Context(), thesisProblem(t, "P-n7-k2"), colgen.Duals{VehicleIndex: 1, Customers: []float64{math.NaN()}})
	require.ErrorIs(t, err, vrpfss.ErrInvalidOptions)
	for _, path := range []string{"VehicleIndex", "Customers", "Customers[0]"} {
		assert.ErrorContains(t, err, path+":")
	}
}

func BenchmarkThesis(b *testing.B) {
	p := thesisProblem(b, "P-n7-k2")
	for _, heuristic := range []bool{false, true} {
		b.Run(fmt.Sprint("heuristic=", heuristic), func(b *testing.B) {
			for b.Loop() {
				_, err := colgen.Thesis{Heuristic: heuristic}.Solve(b.Context(), p, vrpfss.Options{Workers: 1})
				require.NoError(b, err)
			}
		})
	}
}
