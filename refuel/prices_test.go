package refuel_test

import (
	"math"
	"math/rand/v2"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/internal/testkit"
	"github.com/vrpfss/vrpfss/refuel"
)

// requireFresh changes some prices again and again, while the planner before is in use, and holds each
// planner to a new one for its problem.
func requireFresh(t *testing.T, p *vrpfss.Problem, random *rand.Rand, changes ...int) {
	t.Helper()
	planner, err := refuel.NewPlanner(p)
	require.NoError(t, err)
	vehicle, order := p.Vehicles[0], []string{p.Customers[0].ID, p.Customers[1].ID, p.Customers[2].ID}
	check := func(planner *refuel.Planner) {
		got, err := planner.Route(t.Context(), vehicle.ID, order...)
		want, wantErr := refuel.Route(t.Context(), planner.Problem(), vehicle.ID, order...)
		assert.Equal(t, wantErr, err, p.Name)
		assert.InDelta(t, want.Cost, got.Cost, 1e-6, p.Name)
	}
	for _, count := range changes {
		check(planner)
		prices, before := make(map[string]float64), planner
		for range count {
			s := &p.Stations[random.IntN(len(p.Stations))]
			if price, sold := s.PriceOf(vehicle.Fuel); sold {
				prices[s.ID] = price * float64(random.IntN(5)) / 3
			}
		}
		var group sync.WaitGroup
		group.Go(func() { check(before) })
		planner, err = planner.WithPrices(vehicle.Fuel, prices)
		group.Wait()
		require.NoError(t, err)
		for i, s := range planner.Problem().Stations {
			want, wantSold := before.Problem().Stations[i].PriceOf(vehicle.Fuel)
			if changed, ok := prices[s.ID]; ok {
				want = changed
			}
			price, sold := s.PriceOf(vehicle.Fuel)
			require.Equal(t, wantSold, sold, p.Name)
			require.Equal(t, want, price, p.Name)
		}
	}
	check(planner)
}

func TestNewPricesAnswerAsANewPlannerDoesUnderConcurrentUse(t *testing.T) {
	for seed := range uint64(60 * testkit.Effort()) {
		shape := testkit.Shape{Customers: 3, Stations: 6, FleetRules: seed%2 == 0, Hours: seed%5 == 0, Charging: seed%3 == 1}
		p := testkit.Random(seed, shape)
		requireFresh(t, p, rand.New(rand.NewPCG(seed, 1)), 2, 6)
		require.Equal(t, testkit.Random(seed, shape), p, "the problem is unchanged")
	}
}

func TestNewPricesAreSeenAmongThinnedStations(t *testing.T) {
	for seed := range uint64(3 * testkit.Effort()) {
		p, err := instance.Generator{Customers: 3, Stations: 1500, Seed: seed}.Generate()
		require.NoError(t, err)
		requireFresh(t, p, rand.New(rand.NewPCG(seed, 1)), 1, 10, 10, 1000, 5)
	}
}

func TestNewPricesNameTheirFaults(t *testing.T) {
	planner, err := refuel.NewPlanner(testkit.Random(1, testkit.Shape{Customers: 1, Stations: 3}))
	require.NoError(t, err)
	_, err = planner.WithPrices("", map[string]float64{"s0": -1, "s1": math.NaN(), "s2": 1, "s9": 1})
	require.ErrorIs(t, err, vrpfss.ErrInvalidProblem)
	var faults vrpfss.Faults
	require.ErrorAs(t, err, &faults)
	assert.Equal(t, vrpfss.Faults{
		{Path: `prices["s0"]`, Message: "-1 is outside 0 to 1e+15"},
		{Path: `prices["s1"]`, Message: "NaN is outside 0 to 1e+15"},
		{Path: `prices["s9"]`, Message: "there is no such station"},
	}, faults)

	_, err = planner.WithPrices("hydrogen", map[string]float64{"s0": 9})
	assert.ErrorContains(t, err, `no price for the fuel "hydrogen"`)
}
