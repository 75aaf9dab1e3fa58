package lp_test

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss/internal/proof/lp"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

const penalty = 100

// shadow is a dense copy of a program, by which to check its solutions.
type shadow struct {
	lp.LP
	*rand.Rand
	senses  []lp.Sense
	rhs     []float64
	costs   []float64
	columns [][]float64
}

// coefficient is mostly 0 or 1, which with few distinct costs is very degenerate.
func (s *shadow) coefficient() float64 { return []float64{0, 0, 0, 0, 0, 1, 1, 2}[s.IntN(8)] }

func (s *shadow) addRow() {
	row := make([]float64, len(s.columns))
	for j := range row {
		row[j] = s.coefficient()
		s.columns[j] = append(s.columns[j], row[j])
	}
	sense, rhs := lp.Sense(s.IntN(3)), float64(s.IntN(3))
	s.senses, s.rhs = append(s.senses, sense), append(s.rhs, rhs)
	s.AddRow(sense, rhs, penalty, row)
}

func (s *shadow) addColumn() {
	var entries []lp.Entry
	column, cost := make([]float64, len(s.rhs)), float64(s.IntN(4))
	for i := range column {
		column[i] = s.coefficient()
		if column[i] != 0 {
			entries = append(entries, lp.Entry{Row: i, Value: column[i]})
		}
	}
	s.columns, s.costs = append(s.columns, column), append(s.costs, cost)
	s.AddColumn(cost, entries)
}

func (s *shadow) removeSome() {
	marks := func(n int) []bool {
		m := make([]bool, n)
		for i := 1; i < n; i++ {
			m[i] = s.IntN(3) == 0
		}
		return m
	}
	rows, columns := marks(len(s.rhs)), marks(len(s.costs))
	s.Remove(rows, columns)
	s.senses, s.rhs, s.costs, s.columns = without(s.senses, rows), without(s.rhs, rows), without(s.costs, columns), without(s.columns, columns)
	for j := range s.columns {
		s.columns[j] = without(s.columns[j], rows)
	}
}

func without[T any](items []T, marks []bool) (kept []T) {
	for i, item := range items {
		if !marks[i] {
			kept = append(kept, item)
		}
	}
	return kept
}

// requireOptimal checks that the duals are feasible, and as good as the values.
func (s *shadow) requireOptimal(t *testing.T, got lp.Solution) {
	primal, dual, sums := 0.0, 0.0, make([]float64, len(s.rhs))
	for j, column := range s.columns {
		reduced := s.costs[j]
		for i, a := range column {
			sums[i], reduced = sums[i]+a*got.Values[j], reduced-a*got.Duals[i]
		}
		require.Greater(t, reduced, -1e-7)
		primal += s.costs[j] * got.Values[j]
	}
	for i, sense := range s.senses {
		if sense != lp.AtMost {
			primal += penalty * max(0, s.rhs[i]-sums[i])
		}
		if sense != lp.AtLeast {
			primal += penalty * max(0, sums[i]-s.rhs[i])
		}
		require.Less(t, math.Abs(got.Duals[i]), penalty+1e-7)
		dual += got.Duals[i] * s.rhs[i]
	}
	require.InDelta(t, primal, dual, 1e-5)
	require.InDelta(t, primal, got.Objective, 1e-5)
}

func TestStaysOptimalThroughEveryChange(t *testing.T) {
	for seed := range uint64(30 * testkit.Effort()) {
		s := &shadow{Rand: rand.New(rand.NewPCG(seed, 0))}
		for range 12 {
			for range 1 + s.IntN(5) {
				s.addRow()
			}
			for range s.IntN(25) {
				s.addColumn()
			}
			got, err := s.Solve(t.Context())
			require.NoError(t, err, "seed %d", seed)
			s.requireOptimal(t, got)

			switch s.IntN(3) {
			case 0:
				s.removeSome()
			case 1:
				s.LP = *s.Clone()
				s.Shelve()
			}
			pivots := s.Pivots
			_, err = s.Solve(t.Context())
			require.NoError(t, err)
			require.Equal(t, pivots, s.Pivots, "the basis should still be optimal")
		}
	}
}

// Beale's example makes the textbook method cycle.
func TestDoesNotCycle(t *testing.T) {
	var p lp.LP
	for _, cost := range []float64{-0.75, 150, -0.02, 6} {
		p.AddColumn(cost, nil)
	}
	p.AddRow(lp.AtMost, 0, penalty, []float64{0.25, -60, -0.04, 9})
	p.AddRow(lp.AtMost, 0, penalty, []float64{0.5, -90, -0.02, 3})
	p.AddRow(lp.AtMost, 1, penalty, []float64{0, 0, 1, 0})
	got, err := p.Solve(t.Context())
	require.NoError(t, err)
	assert.InDelta(t, -0.05, got.Objective, 1e-12)
	assert.InDeltaSlice(t, []float64{0.04, 0, 1, 0}, got.Values, 1e-12)
}

func TestSaysWhyItStopped(t *testing.T) {
	var p lp.LP
	p.AddRow(lp.AtLeast, 1, penalty, nil)
	p.AddColumn(-1, []lp.Entry{{Row: 0, Value: 1}})
	_, err := p.Solve(t.Context())
	require.ErrorIs(t, err, lp.ErrStalled)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = p.Solve(ctx)
	require.ErrorIs(t, err, context.Canceled)
}
