package label

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// wander returns the sites with up to two random stations on each leg.
func (s subject) wander(rng *rand.Rand) []node {
	path := s.sites[:1:1]
	for _, site := range s.sites[1:] {
		for range rng.IntN(3) {
			path = append(path, s.station(rng.IntN(s.Net.Stations())))
		}
		path = append(path, site)
	}
	return path
}

func TestBuyGivesValidAmountsThatNoNudgeImproves(t *testing.T) {
	found := 0
	for seed := range uint64(1200 * testkit.Effort()) {
		s, rng := random(t, seed, 2, 8), rand.New(rand.NewPCG(seed, 3))
		it := s.Buy(t.Context(), s.kind, s.wander(rng))
		if !it.Found() {
			continue
		}
		found++
		s.requireValid(it)
		require.InDelta(t, it.Cost, s.Cost(t.Context(), s.kind, it.Nodes), 0)
		for range 10 {
			nudged := it
			nudged.Buy = slices.Clone(it.Buy)
			nudged.Buy[rng.IntN(len(it.Buy))] += 0.25
			nudged.Buy[rng.IntN(len(it.Buy))] -= 0.25 * float64(rng.IntN(3))
			if r, err := s.drive(nudged); err == nil {
				require.GreaterOrEqual(t, r.Cost, it.Cost-1e-6, "seed %d", seed)
			}
		}
	}
	assert.Greater(t, found, 200)
}

func TestBuyFailsOnlyWhereFillingUpWouldToo(t *testing.T) {
	failed := 0
	for seed := range uint64(600 * testkit.Effort()) {
		s := random(t, seed, 2, 8)
		path := s.wander(rand.New(rand.NewPCG(seed, 4)))
		if s.Buy(t.Context(), s.kind, path).Found() {
			continue
		}
		failed++
		full, level := Itinerary{Kind: s.kind, Nodes: path, Buy: make([]float64, len(path))}, s.kind.Initial
		for leg, burn := range s.Net.Burns(nil, s.kind, path) {
			level -= burn * min(s.Net.Distance(path[leg], path[leg+1]), 1e6)
			if s.Net.IsStation(path[leg+1]) {
				full.Buy[leg+1], level = s.kind.Room-level, s.kind.Room
			}
		}
		_, err := s.drive(full)
		require.Error(t, err, "seed %d", seed)
	}
	assert.Greater(t, failed, 100)
}

func TestBuyTakesTheMinimumAtADearStationAndTheRestAtACheapOne(t *testing.T) {
	s := listed(t, highway(vrpfss.Vehicle{Tank: 100, StartFuel: vrpfss.Float(10), MinPurchase: 15}, []float64{40}, [2]float64{10, 1}, [2]float64{20, 9}))
	it := s.Buy(t.Context(), s.kind, []node{1, s.station(0), s.station(1), s.sites[1], 1})
	assert.Equal(t, []float64{0, 55, 15, 0, 0}, it.Buy)
	assert.InDelta(t, 55+15*9, it.Cost, 1e-9)
}

func TestAVehicleBelowItsReserveMayReachOnlyItsFirstStationEmpty(t *testing.T) {
	truck := vrpfss.Vehicle{Tank: 100, Reserve: 20, StartFuel: vrpfss.Float(10)}
	s := listed(t, highway(truck, []float64{5}, [2]float64{10, 1}, [2]float64{11, 1}))
	s.requireValid(s.Buy(t.Context(), s.kind, []node{1, s.station(0), s.sites[1], 1}))
	assert.False(t, s.Buy(t.Context(), s.kind, []node{1, s.station(1), s.sites[1], 1}).Found(), "it is out of reach")
	assert.False(t, s.Buy(t.Context(), s.kind, []node{1, s.sites[1], s.station(0), 1}).Found(), "it is not the first stop")
}

func TestTidyDropsIdleStopsButNotShortcuts(t *testing.T) {
	p := highway(vrpfss.Vehicle{Tank: 100, CostPerDistance: 1}, []float64{0}, [2]float64{0, 1}, [2]float64{0, 1})
	p.Travel.Distances = [][]float64{{0, 30, 5, 20}, {30, 0, 30, 20}, {5, 5, 0, 20}, {20, 20, 20, 0}}
	s := listed(t, p)
	it := s.Tidy(t.Context(), s.Buy(t.Context(), s.kind, []node{1, s.station(0), s.sites[1], s.station(1), 1}))
	assert.Equal(t, []node{1, s.station(0), s.sites[1], 1}, it.Nodes)
}

// A MIP solver can return such a walk. One stop at a time, it would take hours.
func TestTidyShrinksAWalkOfThousandsOfStopsEvenOnceStopped(t *testing.T) {
	s := listed(t, highway(vrpfss.Vehicle{Tank: 50}, []float64{40}, [2]float64{30, 1}, [2]float64{30, 2}, [2]float64{30, 3}))
	path := []node{1}
	for i := range 30_000 {
		path = append(path, s.station(i%3))
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	it := s.Tidy(ctx, s.Buy(ctx, s.kind, append(path, s.sites[1], 1)))
	s.requireValid(it)
	assert.Len(t, it.Nodes, 4)
}

func TestBuyGivesUpOnAHugePathOnceStopped(t *testing.T) {
	s := listed(t, highway(vrpfss.Vehicle{Tank: 50}, nil, [2]float64{1, 1}, [2]float64{2, 2}))
	path := slices.Concat([]node{1}, slices.Repeat([]node{s.station(0), s.station(1)}, freeWork), []node{1})
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	assert.True(t, math.IsInf(s.Cost(ctx, s.kind, path), 1))
	assert.True(t, s.Buy(ctx, s.kind, append(path[:9:9], 1)).Found())
}

func TestValidKeepsOnlyRoutesThatKeepEveryRule(t *testing.T) {
	p := highway(vrpfss.Vehicle{Tank: 50}, []float64{10, 20, 30})
	p.Customers[0].Demand = vrpfss.Load{2}
	s := listed(t, p)
	s.kind.Limit[0] = 1
	routes := []Itinerary{None(s.kind)}
	for _, c := range s.sites[1:4] {
		routes = append(routes, Itinerary{Kind: s.kind, Nodes: []node{1, c, 1}})
	}
	valid := s.Valid(t.Context(), routes)
	require.Len(t, valid, 1, "the first is too heavy, and the last too far")
	assert.Equal(t, []node{s.sites[1], s.sites[3]}, Unserved(s.Net, valid))
	assert.Equal(t, []int{0}, Unused(s.Net, valid))
}
