package partition

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// enumerate returns the least cost of covering the rows that are not in covered.
func enumerate(p *Problem, covered uint, spare []int) float64 {
	row := int32(0)
	for covered>>row&1 == 1 {
		row++
	}
	if int(row) == p.Rows {
		return 0
	}
	best := math.Inf(1)
	for _, c := range p.Columns {
		set := uint(0)
		for _, r := range c.Rows {
			set |= 1 << r
		}
		if slices.Contains(c.Rows, row) && set&covered == 0 && spare[c.Group] > 0 {
			spare[c.Group]--
			best = min(best, c.Cost+enumerate(p, covered|set, spare))
			spare[c.Group]++
		}
	}
	return best
}

func TestSolveFindsTheOptimumOfSmallProblems(t *testing.T) {
	rng, solvable := rand.New(rand.NewPCG(4, 4)), 0
	for range 100 {
		p := Problem{Rows: 9, Limits: []int{1 + rng.IntN(3), 2}, Cutoff: 1000}
		for range 50 {
			c := Column{Cost: float64(rng.IntN(100) - 10), Group: rng.IntN(2)}
			for _, row := range rng.Perm(p.Rows)[:1+rng.IntN(4)] {
				c.Rows = append(c.Rows, int32(row))
			}
			p.Columns = append(p.Columns, c)
		}
		want, chosen := enumerate(&p, 0, slices.Clone(p.Limits)), Solve(t.Context(), p, 1e6).Chosen
		if math.IsInf(want, 1) {
			require.Nil(t, chosen)
			continue
		}
		solvable++
		cost, rows := 0.0, []int32(nil)
		for _, j := range chosen {
			cost, rows = cost+p.Columns[j].Cost, append(rows, p.Columns[j].Rows...)
		}
		require.ElementsMatch(t, []int32{0, 1, 2, 3, 4, 5, 6, 7, 8}, rows)
		require.InDelta(t, want, cost, 1e-9)

		p.Cutoff = want
		require.Nil(t, Solve(t.Context(), p, 1e6).Chosen, "nothing is cheaper")
	}
	require.Greater(t, solvable, 50)
}

// pairs returns a problem with every pair of so many rows as a column, at a cost that
// grows with their distance, and every single row at 10.
func pairs(rows int32) Problem {
	p := Problem{Rows: int(rows), Limits: []int{int(rows), int(rows)}, Cutoff: 10 * float64(rows)}
	for a := range rows {
		p.Columns = append(p.Columns, Column{Rows: []int32{a}, Cost: 10, Group: 1})
		for b := range a {
			p.Columns = append(p.Columns, Column{Rows: []int32{b, a}, Cost: float64(a - b)})
		}
	}
	return p
}

// answer returns the cost of the chosen columns, which have to partition the rows.
func answer(t *testing.T, p Problem, chosen []int) (cost float64) {
	t.Helper()
	covered := make([]int, p.Rows)
	for _, j := range chosen {
		cost += p.Columns[j].Cost
		for _, row := range p.Columns[j].Rows {
			covered[row]++
		}
	}
	require.Equal(t, slices.Repeat([]int{1}, p.Rows), covered)
	return cost
}

func TestMoreRowsThanAWordHoldsArePartitioned(t *testing.T) {
	p := pairs(130)
	got := Solve(t.Context(), p, 1e7)
	require.InDelta(t, 65, answer(t, p, got.Chosen), 0)
	require.Len(t, got.Promising, maxPromising)
	require.Subset(t, got.Promising, got.Chosen)
}

func TestAGroupsLimitGetsAPrice(t *testing.T) {
	p := pairs(10)
	p.Limits[0] = 3
	got := Solve(t.Context(), p, 1e6)
	require.InDelta(t, 3*1+4*10, answer(t, p, got.Chosen), 0)
	require.InDelta(t, 1-2*10, got.Prices[p.Rows], 1, "one more pair would save two single rows")
}

func TestAnAnswerHasToBeatTheCutoff(t *testing.T) {
	p := pairs(10)
	p.Cutoff = 5
	require.Nil(t, Solve(t.Context(), p, 1e6).Chosen)
}

func TestSolveStopsForTheWorkAndForTheContext(t *testing.T) {
	require.Nil(t, Solve(t.Context(), pairs(100), 10).Chosen)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	require.Nil(t, Solve(ctx, pairs(100), math.MaxInt).Chosen)
}
