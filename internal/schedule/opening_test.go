package schedule

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
)

// randomOpening returns windows that may overlap and wrap, and the whole times from 0 to 59 that they hold.
func randomOpening(rng *rand.Rand) (*Opening, []float64) {
	given := &vrpfss.Opening{Repeat: float64(6 * rng.IntN(3))}
	var open []float64
	for range 1 + rng.IntN(3) {
		first, length := rng.IntN(25), rng.IntN(7)
		given.Windows = append(given.Windows, vrpfss.Window{Open: float64(first), Close: float64(first + length)})
		for t := range 60 {
			since := t - first
			if period := int(given.Repeat); period > 0 {
				since = (since + 60) % period
			}
			if since >= 0 && since <= length {
				open = append(open, float64(t))
			}
		}
	}
	slices.Sort(open)
	return NewOpening(given), slices.Compact(open)
}

func TestAnOpeningFindsTheNearestOpenTimeEitherWay(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		o, open := randomOpening(rng)
		for at := open[0]; at <= open[len(open)-1]; at++ {
			i, found := slices.BinarySearch(open, at)
			require.InDelta(t, open[i], o.earliest(at), 0)
			if !found {
				i--
			}
			require.InDelta(t, open[i], o.latest(at), 0)
		}
	}
}

func TestAnOpeningCoversOnlyWhatItHolds(t *testing.T) {
	rng, covered := rand.New(rand.NewPCG(2, 2)), 0
	for range 2000 {
		a, wide := randomOpening(rng)
		if b, narrow := randomOpening(rng); a != nil && a.Covers(b) {
			require.Subset(t, wide, narrow)
			covered++
		}
		require.True(t, a.Covers(a))
	}
	require.Greater(t, covered, 50)
}
