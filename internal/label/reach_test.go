package label

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// fewestHops returns, by station, the hops from the depot: zero if no chain leads there.
func fewestHops(net *network.Network, dir network.Direction, first, hop float64) map[node]int {
	hops := make(map[node]int)
	for wave, count, limit := []node{1}, 1, first; len(wave) > 0; count, limit = count+1, hop {
		var next []node
		for s := net.FirstStation; s < net.Len; s++ {
			if hops[s] == 0 && slices.ContainsFunc(wave, func(v node) bool { return net.Along(dir, v, s) <= limit }) {
				hops[s], next = count, append(next, s)
			}
		}
		wave = next
	}
	return hops
}

func TestReachFindsEveryStationInTheFewestHops(t *testing.T) {
	chained, outside := 0, 0
	for seed := range uint64(200 * testkit.Effort()) {
		net, dir := random(t, seed, 1, 20).Net, network.Direction(seed%2 == 0)
		first, hop := float64(3+seed%9), float64(4+seed%7)
		tree, err := reach(t.Context(), net, dir, 1, first, hop)
		require.NoError(t, err)
		want := fewestHops(net, dir, first, hop)
		require.Len(t, tree.stations, len(want), "seed %d", seed)
		require.Len(t, tree.outside, net.Stations()-len(want), "seed %d", seed)
		for _, s := range tree.stations {
			chain := tree.chain(s)
			require.Len(t, chain, want[s], "seed %d", seed)
			require.LessOrEqual(t, net.Along(dir, 1, chain[0]), first)
			for i, v := range chain[1:] {
				require.LessOrEqual(t, net.Along(dir, chain[i], v), hop)
				chained++
			}
		}
		outside += len(tree.outside)
	}
	assert.Greater(t, min(chained, outside), 500)
}

func TestAnEndlessRangeStillNeedsARoad(t *testing.T) {
	none := math.Inf(1)
	p := highway(vrpfss.Vehicle{Tank: 1}, nil, [2]float64{0, 1}, [2]float64{0, 1})
	p.Travel.Distances = [][]float64{{0, 1e9, none}, {1, 0, none}, {1, 1, 0}}
	s := listed(t, p)
	tree, err := reach(t.Context(), s.Net, network.Outward, 1, none, none)
	require.NoError(t, err)
	assert.Equal(t, []node{s.station(1)}, tree.outside)
	_, gap := tree.closest(s.Net, network.Outward, s.station(1))
	assert.Equal(t, none, gap)
}

func TestReachHeedsTheContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := reach(ctx, network.New(crowd(1, 10)), network.Outward, 1, 100, 100)
	assert.ErrorIs(t, err, context.Canceled)
}

func TestDistanceOnSomeFuel(t *testing.T) {
	assert.InDelta(t, 40, distanceOn(10, 0.25), 1e-5)
	assert.GreaterOrEqual(t, distanceOn(0, 1), 0.0)
	assert.Negative(t, distanceOn(-1, 0))
	assert.InDelta(t, huge, distanceOn(10, 0), 0, "which is still less than a missing road")
}
