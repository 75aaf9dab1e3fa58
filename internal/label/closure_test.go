package label

import (
	"context"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/run"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

func TestClosuresAreExactWithinTheirRadiusAndBoundsBeyond(t *testing.T) {
	within, beyond := 0, 0
	for seed := range uint64(120 * testkit.Effort()) {
		s := random(t, seed, 2, 12)
		from := origin{s.sites[1], way{s.Net, network.Direction(seed%2 == 0), network.Measure(seed%5 < 2)}}
		want := byStations(s.Net, from)[s.Net.FirstStation:]
		for _, radius := range []float64{5, 12, math.Inf(1)} {
			c, err := s.closure(t.Context(), from, radius)
			require.NoError(t, err)
			require.GreaterOrEqual(t, c.Radius(), radius)
			for i := range want {
				require.InDelta(t, min(want[i], c.Radius(), 1e9), min(c.Bound(i), 1e9), 1e-4, "seed %d", seed)
				if want[i] < c.Radius() {
					within++
				} else {
					beyond++
				}
			}
		}
	}
	assert.Greater(t, min(within, beyond), 300)
}

func TestWorkersShareTheArcsOfAMatrix(t *testing.T) {
	s := listed(t, asMatrix(crowd(1, 60), 1, 0.3))
	want, _ := s.exact()
	x := NewStationIndex(s.Net)
	labellers := x.NewLabellers(4)
	run.Parallel(t.Context(), len(labellers), func(ctx context.Context, i int) {
		got, err := labellers[i].Exact(ctx, s.kind, s.sites)
		assert.NoError(t, err)
		assert.Equal(t, want, got)
	})
	assert.NotEmpty(t, x.arcs)
}

func TestArcsBeyondTheMemoryAllowedAreMadeOnDemand(t *testing.T) {
	p := asMatrix(crowd(2, 60), 2, 0.3)
	want, _ := listed(t, p).exact()
	s := listed(t, p)
	s.stations.arcsHeld.Store(maxArcsHeld)
	got, _ := s.exact()
	want.Kind = got.Kind
	assert.Equal(t, want, got)
	for _, held := range s.stations.arcs {
		for i := range held {
			require.Nil(t, held[i].Load())
		}
	}
}
