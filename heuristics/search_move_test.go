package heuristics_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

func routeThrough(vehicle string, customers ...string) vrpfss.Route {
	r := vrpfss.Route{Vehicle: vehicle}
	for _, id := range customers {
		r.Stops = append(r.Stops, vrpfss.Stop{ID: id})
	}
	return r
}

func TestACustomerMovesOnlyToSaveMoreThanThePrice(t *testing.T) {
	p := line(10, -11, 12, -13)
	p.Vehicles[0].Count = 2
	for i := range p.Customers {
		p.Customers[i].Demand = vrpfss.Load{5}
	}
	// Each van goes both ways, for 92 in all. Two moves make that 50.
	opts := vrpfss.Options{Iterations: 2000, Workers: 2, Start: &vrpfss.Solution{Routes: []vrpfss.Route{routeThrough("van", "a", "b"), routeThrough("van", "c", "d")}}}
	for price, want := range map[float64]float64{0: 50, 20.9: 50, 21.1: 92, 1e12: 92} {
		plan, err := heuristics.Search{MoveCost: price}.Solve(t.Context(), p, opts)
		require.NoError(t, err)
		testkit.RequireValid(t, p, plan)
		assert.InDelta(t, want, plan.Cost, 1e-9, price)
	}
	for _, price := range []float64{-1, math.NaN(), math.Inf(1)} {
		_, err := heuristics.Search{MoveCost: price}.Solve(t.Context(), p, opts)
		assert.ErrorIs(t, err, vrpfss.ErrInvalidOptions)
	}
}

func TestAHighPriceKeepsEveryCustomerOnItsVehicleUnderAnyRules(t *testing.T) {
	for seed := range uint64(60 * testkit.Effort()) {
		p := testkit.Random(seed, testkit.Shape{Customers: 10, Stations: 14, FleetRules: seed%2 == 0, Goods: seed%3 == 0, Hours: seed%5 == 0, Charging: seed%7 == 0})
		for i := range p.Customers {
			p.Customers[i].SkipCost = nil
		}
		old, err := heuristics.Search{}.Solve(t.Context(), p, vrpfss.Options{Iterations: 5, Workers: 1})
		if err != nil {
			continue
		}
		plan, err := heuristics.Search{MoveCost: 1e6}.Solve(t.Context(), p, vrpfss.Options{Iterations: 400, Workers: 2, Start: old})
		require.NoError(t, err)
		testkit.RequireValid(t, p, plan)
		require.LessOrEqual(t, plan.Cost, old.Cost+1e-6, p.Name)
		for i, r := range old.Routes {
			require.Equal(t, r.Vehicle, plan.Routes[i].Vehicle, p.Name)
			require.ElementsMatch(t, r.Customers(), plan.Routes[i].Customers(), p.Name)
		}
	}
}

func TestANewOrderChangesLittleAtAPrice(t *testing.T) {
	p := country(t, 80, 200)
	order := p.Customers[79]
	p.Customers = p.Customers[:79]
	old, err := heuristics.Search{}.Solve(t.Context(), p, vrpfss.Options{Iterations: 300, Workers: 1})
	require.NoError(t, err)
	p.Customers = append(p.Customers, order)

	// kept counts the customers that are still with the most of those that they were with.
	kept := func(price float64) (count int) {
		plan, err := heuristics.Search{MoveCost: price}.Solve(t.Context(), p, vrpfss.Options{Iterations: 5000, Workers: 1, Start: old})
		require.NoError(t, err)
		for _, before := range old.Routes {
			most := 0
			for _, r := range plan.Routes {
				most = max(most, len(slices.DeleteFunc(r.Customers(), func(id string) bool { return !slices.Contains(before.Customers(), id) })))
			}
			count += most
		}
		return count
	}
	assert.Less(t, kept(0), 70)
	assert.GreaterOrEqual(t, kept(100), 75)
}
