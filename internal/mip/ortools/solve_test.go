package ortools_test

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss/internal/mip/linear"
	"github.com/vrpfss/vrpfss/internal/mip/ortools"
	"github.com/vrpfss/vrpfss/internal/mip/ortools/ortoolstest"
)

type solve func(context.Context, *linear.Model, ortools.Options) (ortools.Result, error)

func eachSolver(t *testing.T, test func(*testing.T, solve)) {
	lib := ortoolstest.Library(t)
	t.Run("highs", func(t *testing.T) { test(t, lib.HiGHS) })
	t.Run("cpsat", func(t *testing.T) {
		test(t, func(ctx context.Context, m *linear.Model, opts ortools.Options) (ortools.Result, error) {
			return lib.CPSAT(ctx, m, nil, opts)
		})
	})
}

// knapsack is best filled with its last two items, at a cost of −22.5.
func knapsack() *linear.Model {
	m := new(linear.Model)
	var weights []linear.Term
	for i, worth := range []float64{6, 10.25, 12.25} {
		v := m.Integer(linear.Named("take", i), 1)
		m.Charge(v, -worth)
		weights = append(weights, v.Times(float64(i+1)))
	}
	m.Require(linear.Named("weight"), linear.AtMost, 5, weights...)
	return m
}

// marketSplit is Cornuéjols and Dawande's small model that no solver finishes.
// Its slack makes solutions easy to find.
func marketSplit() *linear.Model {
	m, rng := new(linear.Model), rand.New(rand.NewPCG(1, 2))
	const rows, items = 7, 60
	for i := range items {
		m.Integer(linear.Named("take", i), 1)
	}
	for r := range rows {
		slack := m.Integer(linear.Named("slack", r), 1500)
		m.Charge(slack, 1)
		terms := []linear.Term{slack.Times(1)}
		for i := range items {
			terms = append(terms, linear.Var(i).Times(float64(rng.IntN(100))))
		}
		m.Require(linear.Named("split", r), linear.Equal, 1500, terms...)
	}
	return m
}

func TestOptimum(t *testing.T) {
	eachSolver(t, func(t *testing.T, solve solve) {
		r, err := solve(t.Context(), knapsack(), ortools.Options{Start: []float64{1, 0, 0}})
		require.NoError(t, err)
		assert.Equal(t, ortools.Optimal, r.Status)
		assert.InDeltaSlice(t, []float64{0, 1, 1}, r.Values, 1e-9)
		assert.InDelta(t, -22.5, r.Bound, 1e-7)
		assert.LessOrEqual(t, r.Bound, -22.5)
	})
}

func TestInfeasible(t *testing.T) {
	eachSolver(t, func(t *testing.T, solve solve) {
		m := knapsack()
		m.Require(linear.Named("impossible"), linear.Equal, 1)
		r, err := solve(t.Context(), m, ortools.Options{})
		require.NoError(t, err)
		assert.Equal(t, ortools.Infeasible, r.Status)
		assert.Nil(t, r.Values)
	})
}

func TestCancellingKeepsTheBestSolution(t *testing.T) {
	eachSolver(t, func(t *testing.T, solve solve) {
		ctx, cancel := context.WithCancel(t.Context())
		defer time.AfterFunc(500*time.Millisecond, cancel).Stop()
		r, err := solve(ctx, marketSplit(), ortools.Options{})
		require.NoError(t, err)
		assert.Equal(t, ortools.Stopped, r.Status)
		assert.NotNil(t, r.Values)
	})
}

func TestAStepLimitIsRepeatable(t *testing.T) {
	eachSolver(t, func(t *testing.T, solve solve) {
		opts := ortools.Options{Steps: 20, Seed: math.MaxUint64, Workers: 2}
		first, err := solve(t.Context(), marketSplit(), opts)
		require.NoError(t, err)
		second, err := solve(t.Context(), marketSplit(), opts)
		require.NoError(t, err)
		assert.Equal(t, ortools.Stopped, first.Status)
		assert.Equal(t, first, second)
	})
}

func TestHiGHSGivesDuals(t *testing.T) {
	m := new(linear.Model)
	x, y := m.Continuous(linear.Named("x"), math.Inf(1)), m.Continuous(linear.Named("y"), math.Inf(1))
	m.Charge(x, 2)
	m.Charge(y, 3)
	m.Require(linear.Named("cover"), linear.AtLeast, 4, x.Times(1), y.Times(1))
	m.Require(linear.Named("scarce"), linear.AtMost, 1, x.Times(1))

	r, err := ortoolstest.Library(t).HiGHS(t.Context(), m, ortools.Options{})
	require.NoError(t, err)
	assert.InDelta(t, 11, r.Bound, 1e-9)
	assert.InDeltaSlice(t, []float64{1, 3}, r.Values, 1e-9)
	assert.InDeltaSlice(t, []float64{3, -1}, r.Duals, 1e-9)
}

func TestCPSATKeepsToOneCircuit(t *testing.T) {
	// Two pairs of near nodes: a tour has to cross between them twice. A fifth
	// node is dear to visit, and may be left out.
	m, circuit := new(linear.Model), linear.Circuit{}
	for i := range 5 {
		for j := range 5 {
			v := m.Integer(linear.Named("x", i, j), 1)
			switch {
			case i == 4 && j == 4:
				circuit = append(circuit, linear.Arc{Tail: i, Head: j, Var: v, Negated: true})
			case i != j:
				circuit = append(circuit, linear.Arc{Tail: i, Head: j, Var: v})
			}
			m.Charge(v, 1+9*math.Abs(float64(i/2-j/2)))
		}
	}
	r, err := ortoolstest.Library(t).CPSAT(t.Context(), m, []linear.Circuit{circuit}, ortools.Options{})
	require.NoError(t, err)
	assert.Equal(t, 22.0, r.Bound)
}

func TestCPSATRoundsCostsDown(t *testing.T) {
	for _, cost := range []float64{math.Pi, -math.Pi, 1e15 / 3, 1e-9 / 3} {
		m := new(linear.Model)
		x := m.Integer(linear.Named("x"), 1e9)
		m.Charge(x, cost)
		m.Require(linear.Named("fix"), linear.Equal, 7, x.Times(1))
		r, err := ortoolstest.Library(t).CPSAT(t.Context(), m, nil, ortools.Options{})
		require.NoError(t, err)
		assert.Less(t, r.Bound, 7*cost)
		assert.InEpsilon(t, 7*cost, r.Bound, 1e-7)
	}
}
