package refuel_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/testkit"
	"github.com/vrpfss/vrpfss/refuel"
)

// planOf returns the plan in which the first vehicle makes the visits of an order.
func planOf(p *vrpfss.Problem, order ...int) *vrpfss.Solution {
	end := []vrpfss.Stop{{Type: vrpfss.DepotStop}}
	return &vrpfss.Solution{Routes: []vrpfss.Route{{Vehicle: p.Vehicles[0].ID, Stops: slices.Concat(end, testkit.Stops(p, order), end)}}}
}

func TestAgreesWithBruteForceOnShipmentsAndReloads(t *testing.T) {
	drivable, reloading, limited := 0, 0, 0
	for seed := range uint64(1500 * testkit.Effort()) {
		p := oneVehicle(testkit.Random(seed, testkit.Shape{Customers: 2, Stations: 3, FleetRules: seed%4 > 0, Goods: true}))
		v, order, rng := &p.Vehicles[0], []int{0, 1}, rand.New(rand.NewPCG(seed, 1))
		if depot := rng.IntN(len(p.Depots)); slices.Contains(v.ReloadAt, p.Depots[depot].ID) {
			order = slices.Insert(order, rng.IntN(3), testkit.Reload(depot))
		}
		want := testkit.Cheapest(p, v, order, 2)

		got, err := refuel.Plan(t.Context(), p, planOf(p, order...))
		require.Equal(t, vrpfss.Finished, got.Run.Stopped, p.Name)
		testkit.RequireValid(t, p, got)
		if err != nil {
			require.ErrorIs(t, err, vrpfss.ErrIncomplete, p.Name)
			require.True(t, math.IsInf(want, 1), "%s costs %v, but: %v", p.Name, want, err)
			continue
		}
		require.LessOrEqual(t, got.Cost, want+1e-6, p.Name)
		if longestChain(got.Routes[0]) <= 2 {
			require.InDelta(t, want, got.Cost, 1e-6, p.Name)
		}
		drivable, reloading = drivable+1, reloading+len(order)-2
		if v.MaxDistance = nil; testkit.Cheapest(p, v, order, 2) < want-1e-6 {
			limited++
		}
	}
	assert.Greater(t, min(drivable, 3*reloading), 300, "too few cases can be driven to prove much")
	assert.Greater(t, limited, 5, "the longest distance seldom changes the stations")
}

func TestPlanSaysWhichRuleOfGoodsAnOrderBreaks(t *testing.T) {
	home, away := testkit.Reload(0), testkit.Reload(1)
	for reason, c := range map[string]struct {
		order []int
		cause vrpfss.Cause
	}{
		`does not visit "mill" and later "shop"`:     {[]int{1, 0}, vrpfss.SplitShipment},
		`has 2 reloads, and "van" may make 1`:        {[]int{0, home, 1, home, 2}, vrpfss.TooManyStops},
		`reloads at "away", where "van" may not`:     {[]int{0, away, 1}, vrpfss.WrongVehicle},
		`has 4 customers, and "van" may serve 3`:     {[]int{0, 1, 2, 3}, vrpfss.TooManyStops},
		`carries 11, above the capacity`:             {[]int{0, home, 2, 1}, vrpfss.TooHeavy},
		`is longer than the 50 that "van" may drive`: {[]int{3}, vrpfss.TooFar},
	} {
		p := &vrpfss.Problem{
			Vehicles: []vrpfss.Vehicle{{
				ID: "van", Capacity: vrpfss.Load{10}, ReloadAt: []string{"home"},
				MaxReloads: vrpfss.Int(1), MaxCustomers: vrpfss.Int(3), MaxDistance: vrpfss.Float(50),
			}},
			Depots: []vrpfss.Depot{{ID: "home", At: vrpfss.XY(0, 0)}, {ID: "away", At: vrpfss.XY(0, 1)}},
			Customers: []vrpfss.Customer{
				{ID: "mill", At: vrpfss.XY(1, 0), Pickup: vrpfss.Load{6}, DeliverTo: "shop"}, {ID: "shop", At: vrpfss.XY(2, 0)},
				{ID: "inn", At: vrpfss.XY(3, 0), Demand: vrpfss.Load{5}}, {ID: "far", At: vrpfss.XY(30, 0)},
			},
		}
		got, err := refuel.Plan(t.Context(), p, planOf(p, c.order...))
		require.ErrorIs(t, err, vrpfss.ErrIncomplete, reason)
		i := slices.IndexFunc(got.Unserved, func(u vrpfss.Unserved) bool { return u.Cause != vrpfss.NotPlanned })
		assert.Equal(t, c.cause, got.Unserved[i].Cause, reason)
		assert.Contains(t, got.Unserved[i].Reason, reason)
	}
}
