package partition

import (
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
