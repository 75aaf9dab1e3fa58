package fuel

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

const room = 12

func randomLabel(rng *rand.Rand) Label {
	level := rng.IntN(room + 1)
	return Label{float64(rng.IntN(30)), float64(level), float64(rng.IntN(room - level + 1)), float64(rng.IntN(5))}
}

// holding returns the least cost at which any of the labels holds a level.
func holding(x float64, surplus bool, labels ...Label) float64 {
	cost := math.Inf(1)
	for _, l := range labels {
		if x <= l.Top()+1e-9 && (surplus || x >= l.Fuel-1e-9) {
			cost = min(cost, l.At(x))
		}
	}
	return min(cost, 1e9)
}

func TestTrimKeepsTheLowerEnvelope(t *testing.T) {
	rng, dropped := rand.New(rand.NewPCG(1, 1)), 0
	for range 5000 {
		l, rival, surplus := randomLabel(rng), randomLabel(rng), rng.IntN(2) == 0
		left := []Label{rival, l}
		if !left[1].Trim(&rival, surplus) {
			left, dropped = left[:1], dropped+1
		}
		for x := 0.0; x <= room; x += 0.25 {
			require.InDelta(t, holding(x, surplus, l, rival), holding(x, surplus, left...), 1e-6, "%v by %v at %v", l, rival, x)
		}
	}
	require.Greater(t, dropped, 500)
}

func TestStopAndPassCoverEveryWayToBuy(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range 3000 {
		l, price, minimum := randomLabel(rng), float64(rng.IntN(5)), float64(rng.IntN(2)*rng.IntN(6))
		var after []Label
		for _, visit := range []func(price, minimum, room float64) (Label, bool){l.Stop, l.Pass} {
			if next, ok := visit(price, minimum, room); ok {
				after = append(after, next)
			}
		}
		for level := 0.0; level <= room; level++ {
			want := 1e9
			for buy := minimum; buy <= level; buy++ {
				want = min(want, holding(level-buy, false, l)+price*buy)
			}
			require.InDelta(t, want, holding(level, false, after...), 1e-9, "%v at %v, minimum %v, level %v", l, price, minimum, level)
		}
	}
}

func TestJoinFindsTheBestLevelToMeetAt(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for range 3000 {
		forward, backward, want := randomLabel(rng), randomLabel(rng), 1e9
		for level := 0.0; level <= room; level++ {
			want = min(want, holding(level, true, forward)+holding(room-level, true, backward))
		}
		got, ok := Join(forward, backward, room)
		require.Equal(t, want < 1e9, ok)
		if ok {
			require.InDelta(t, want, got, 1e-9, "%v and %v", forward, backward)
		}
	}
}
