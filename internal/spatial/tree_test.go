package spatial

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestTreeAgreesWithAScan(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	draw := func() Point { return Point{float64(rng.IntN(30)), float64(rng.IntN(30)), float64(rng.IntN(2))} }
	for _, size := range []int{0, 1, leafSize + 1, 700} {
		points, items := make([]Point, size), make([]Item[int], size)
		for i := range points {
			points[i] = draw()
			items[i] = Item[int]{points[i], i}
		}
		tree := NewTree(items)
		for range 100 {
			centre, radius := draw(), float64(rng.IntN(9))
			var within []int
			var gaps []float64
			for i := range points {
				gaps = append(gaps, centre.Squared(&points[i]))
				if gaps[i] <= radius*radius {
					within = append(within, i)
				}
			}
			require.ElementsMatch(t, within, tree.Within(nil, centre, radius))
			odd := func(i int) bool { return i%2 == 1 }
			require.Equal(t, slices.ContainsFunc(within, odd), tree.Any(centre, radius, odd))

			nearest, sorted := tree.Nearest(centre, 7), slices.SortedFunc(slices.Values(gaps), cmp.Compare)
			require.Len(t, nearest, min(7, size))
			for rank, i := range nearest {
				require.InDelta(t, sorted[rank], gaps[i], 0)
			}
		}
	}
}
