package stops

import (
	"errors"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// listed returns a pricer for a random problem, and its customers in order.
func listed(tb testing.TB, seed uint64) (*Pricer, []node) {
	tb.Helper()
	net := network.New(testkit.Random(seed, testkit.Shape{Customers: 4, Stations: 15, FleetRules: seed%2 == 0}))
	k := &net.Kinds[0]
	chart, err := NewAtlas(net).Chart(tb.Context(), k)
	require.NoError(tb, err)
	return NewPricer(chart), append(append([]node{k.From}, network.Range(net.FirstCustomer, net.FirstStation)...), k.To)
}

func TestQuickGivesValidWaysThatAreMostlyTheBest(t *testing.T) {
	drivable, found, best := 0, 0, 0
	for seed := range uint64(400 * testkit.Effort()) {
		p, sites := listed(t, seed)
		exact, err := p.Cheapest(t.Context(), sites)
		cost, way := p.Quick(t.Context(), sites, never)
		if stuck := new(*Undrivable); errors.As(err, stuck) {
			require.Nil(t, way, "seed %d", seed)
			continue
		}
		require.NoError(t, err)
		if drivable++; way == nil {
			continue
		}
		path, ok := p.Buy(way)
		require.True(t, ok, "seed %d", seed)
		require.LessOrEqual(t, path.Cost, cost+1e-6, "seed %d", seed)
		require.LessOrEqual(t, exact.Cost, path.Cost+1e-6, "seed %d", seed)
		if found++; cost < exact.Cost+1e-6 {
			best++
		}

		floor, way := p.Quick(t.Context(), sites, cost-1)
		require.Equal(t, way == nil, floor >= cost-1, "seed %d", seed)
	}
	assert.Greater(t, float64(found), 0.95*float64(drivable))
	assert.Greater(t, float64(best), 0.6*float64(drivable))
}

func TestQuickDoesNotAllocateOnKnownLegs(t *testing.T) {
	for seed := range uint64(40) {
		p, sites := listed(t, 2*seed+1)
		if cost, _ := p.Quick(t.Context(), sites, never); p.Net.Metric && !math.IsInf(cost, 1) {
			p.Quick(t.Context(), sites, never) // its two buffers for the answer take turns
			assert.Zero(t, testing.AllocsPerRun(5, func() { p.Quick(t.Context(), sites, never) }))
		}
	}
}
