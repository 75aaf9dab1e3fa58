package stops

import (
	"errors"
	"math"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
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

func TestQuickTopsUpAtHomeInACrowd(t *testing.T) {
	p := &vrpfss.Problem{
		Vehicles:  []vrpfss.Vehicle{{ID: "truck", Tank: 520, Consumption: 0.32, FuelValue: 0.9, CostPerDistance: 0.09, StopCost: 3.6}},
		Depots:    []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}},
		Customers: []vrpfss.Customer{{ID: "mill", At: vrpfss.XY(700, 0)}},
		Stations: []vrpfss.Station{
			{ID: "nearest", At: vrpfss.XY(0, 0), Price: 1},
			{ID: "home", At: vrpfss.XY(0.1, 0), Price: 0.82},
			{ID: "aside", At: vrpfss.XY(35, 25), Price: 0.78},
			{ID: "cheap", At: vrpfss.XY(300, 0), Price: 0.76},
		},
	}
	for i := range crowded {
		p.Stations = append(p.Stations, vrpfss.Station{ID: strconv.Itoa(i), At: vrpfss.XY(float64(2*i), 200), Price: 1})
	}
	net := network.New(p)
	chart, err := NewAtlas(net).Chart(t.Context(), &net.Kinds[0])
	require.NoError(t, err)
	yard, mill, home := node(1), net.FirstCustomer, net.FirstStation+1
	_, way := NewPricer(chart).Quick(t.Context(), []node{yard, mill, yard}, never)
	assert.Equal(t, []node{home, yard}, way[len(way)-2:])
}
