package heuristics_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

func TestEveryRuleOfGoodsIsKeptFromAnyStart(t *testing.T) {
	for seed := range uint64(40 * testkit.Effort()) {
		shape := testkit.Shape{Customers: 14, Stations: 14, FleetRules: true, Goods: true, UnderWay: seed%3 == 2}
		p, opts := testkit.Random(seed, shape), vrpfss.Options{Iterations: 600, Workers: 2, Seed: seed}
		other, _ := heuristics.Search{}.Solve(t.Context(), testkit.Random(seed+1, shape), opts)
		for _, opts.Start = range []*vrpfss.Solution{nil, other} {
			for _, s := range []vrpfss.Solver{heuristics.Search{}, heuristics.RouteFirst{}} {
				if _, slow := s.(heuristics.RouteFirst); slow && seed%8 > 0 {
					continue
				}
				plan, err := s.Solve(t.Context(), p, opts)
				require.True(t, err == nil || errors.Is(err, vrpfss.ErrIncomplete), "%s: %v", p.Name, err)
				testkit.RequireValid(t, p, plan)
			}
		}
	}
}

func TestAValidStartWithGoodsIsNeverMadeWorse(t *testing.T) {
	for seed := range uint64(30 * testkit.Effort()) {
		p := testkit.Random(seed, testkit.Shape{Customers: 10, Stations: 14, Goods: true, UnderWay: seed%3 == 2})
		first, _ := heuristics.Search{}.Solve(t.Context(), p, vrpfss.Options{Iterations: 1500, Workers: 1})
		again, _ := heuristics.Search{}.Solve(t.Context(), p, vrpfss.Options{Iterations: 1, Workers: 1, Seed: 9, Start: first})
		require.LessOrEqual(t, len(again.Unserved), len(first.Unserved), p.Name)
		require.True(t, len(again.Unserved) < len(first.Unserved) || again.Cost <= first.Cost+1e-6, p.Name)
	}
}

// line returns a van at the origin, and customers at these points of the x axis.
func line(xs ...float64) *vrpfss.Problem {
	p := &vrpfss.Problem{
		Vehicles: []vrpfss.Vehicle{{ID: "van", Capacity: vrpfss.Load{10}, CostPerDistance: 1}},
		Depots:   []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}},
	}
	for i, x := range xs {
		p.Customers = append(p.Customers, vrpfss.Customer{ID: string(rune('a' + i)), At: vrpfss.XY(x, 0)})
	}
	return p
}

func TestOneVanReloadsAsOftenAsItMustAndNoMore(t *testing.T) {
	p := line(10, 11, -20, -21, 30, 31)
	p.Vehicles[0].ReloadAt = []string{"yard"}
	for i := range p.Customers {
		p.Customers[i].Demand = vrpfss.Load{5}
	}
	plan := search(t, p, vrpfss.Options{Iterations: 2000, Workers: 1})
	assert.InDelta(t, 2*(11+21+31), plan.Cost, 1e-9)
	assert.Len(t, plan.Routes[0].Stops, 6+4)
}

func TestAnOptionalShipmentIsServedOrSkippedWhole(t *testing.T) {
	for skip, cost := range map[float64]float64{19: 38, 21: 40} {
		p := line(20, 10)
		p.Customers[0].DeliverTo, p.Customers[0].SkipCost, p.Customers[1].SkipCost = "b", &skip, &skip
		assert.InDelta(t, cost, search(t, p, vrpfss.Options{Iterations: 200, Workers: 1}).Cost, 1e-9)
	}
}

// Each of a few vans could serve a chain of shipments whose windows leave no slack.
func TestADearVehicleIsSavedEvenByLongerRoutes(t *testing.T) {
	const vans, each = 4, 8
	p, rng := line(), rand.New(rand.NewPCG(3, 3))
	p.Vehicles[0].Unlimited, p.Vehicles[0].FixedCost = true, 1e5
	for i := range 2 * vans * each {
		turn := float64(1 + i%(2*each))
		c := vrpfss.Customer{ID: fmt.Sprint(i), At: vrpfss.XY(rng.Float64()*7, rng.Float64()*7), Service: 10, Window: &vrpfss.Window{Open: 20 * turn, Close: 20*turn + 5}}
		if i%2 == 0 {
			c.Pickup, c.DeliverTo = vrpfss.Load{6}, fmt.Sprint(i+1)
		}
		p.Customers = append(p.Customers, c)
	}
	assert.Len(t, search(t, p, vrpfss.Options{Iterations: 4000, Workers: 2}).Routes, vans)
}

func TestSearchExplainsWhatGoodsRuleOut(t *testing.T) {
	for want, c := range map[string]struct {
		cause vrpfss.Cause
		edit  func(a, b *vrpfss.Customer, v *vrpfss.Vehicle)
	}{
		`its shipment of 12 is 2 above the capacity of "van"`: {vrpfss.TooHeavy, func(a, _ *vrpfss.Customer, _ *vrpfss.Vehicle) { a.Pickup[0] = 12 }},
		`"van" would carry 11, and has room for 10`:           {vrpfss.TooHeavy, func(_, b *vrpfss.Customer, _ *vrpfss.Vehicle) { b.Demand = vrpfss.Load{5} }},
		`closes at 25, and "van" cannot bring the shipment from "a" before 30`: {vrpfss.OutOfTime, func(_, b *vrpfss.Customer, _ *vrpfss.Vehicle) {
			b.Window = &vrpfss.Window{Close: 25}
		}},
		`released at 40, too late: its window closes at 50, and "van" cannot be there before 60`: {vrpfss.OutOfTime, func(a, _ *vrpfss.Customer, _ *vrpfss.Vehicle) {
			a.Release, a.Window = 40, &vrpfss.Window{Close: 50}
		}},
		`released at 40, and "van" has to leave by 5`: {vrpfss.OutOfTime, func(a, _ *vrpfss.Customer, v *vrpfss.Vehicle) {
			a.Release, v.LatestDeparture = 40, vrpfss.Float(5)
		}},
		"may drive 39, and a trip for this shipment alone is 40 long": {vrpfss.TooFar, func(_, _ *vrpfss.Customer, v *vrpfss.Vehicle) { v.MaxDistance = vrpfss.Float(39) }},
		"may have 1 customers, and this takes 2":                      {vrpfss.TooManyStops, func(_, _ *vrpfss.Customer, v *vrpfss.Vehicle) { v.MaxCustomers = vrpfss.Int(1) }},
	} {
		p := line(20, 10)
		p.Customers[0].Pickup, p.Customers[0].DeliverTo = vrpfss.Load{6}, "b"
		c.edit(&p.Customers[0], &p.Customers[1], &p.Vehicles[0])
		plan, err := heuristics.Search{}.Solve(t.Context(), p, vrpfss.Options{Iterations: 50})
		require.ErrorIs(t, err, vrpfss.ErrIncomplete, want)
		assert.Equal(t, vrpfss.Infeasible, plan.Status, want)
		require.Len(t, plan.Unserved, 2, want)
		assert.Contains(t, plan.Unserved[0].Reason, want)
		assert.False(t, slices.ContainsFunc(plan.Unserved, func(u vrpfss.Unserved) bool { return u.Cause != c.cause }), want)
	}
}

func TestAReloadLetsAVanLeaveBeforeTheGoodsAreReleased(t *testing.T) {
	p := line(10)
	p.Customers[0].Release, p.Vehicles[0].LatestDeparture, p.Vehicles[0].ReloadAt = 40, vrpfss.Float(0), []string{"yard"}
	stops := search(t, p, vrpfss.Options{Iterations: 50}).Routes[0].Stops
	require.Len(t, stops, 4)
	assert.InDelta(t, 40, stops[1].Wait, 0)
}

func TestTheThesissHeuristicsRefuseGoodsByName(t *testing.T) {
	p := line(20, 10)
	p.Customers[0].DeliverTo = "b"
	for _, s := range []vrpfss.Solver{heuristics.Greedy{}, heuristics.LocalSearch{}} {
		_, err := s.Solve(t.Context(), p, vrpfss.Options{})
		require.ErrorIs(t, err, errors.ErrUnsupported)
		assert.ErrorContains(t, err, "customers[0].deliver_to")
	}
}
