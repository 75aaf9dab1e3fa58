package heuristics_test

import (
	"errors"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

func TestHoursAreKeptWithEveryOtherRuleFromAnyStart(t *testing.T) {
	for seed := range uint64(30 * testkit.Effort()) {
		shape := testkit.Shape{Customers: 12, Stations: 14, FleetRules: true, Goods: seed%2 == 0, Hours: true}
		p, opts := testkit.Random(seed, shape), vrpfss.Options{Iterations: 400, Workers: 2, Seed: seed}
		shape.Hours = false
		sleepless, _ := heuristics.Search{}.Solve(t.Context(), testkit.Random(seed, shape), opts)
		for _, opts.Start = range []*vrpfss.Solution{nil, sleepless} {
			for _, s := range []vrpfss.Solver{heuristics.Search{}, heuristics.RouteFirst{}} {
				if _, slow := s.(heuristics.RouteFirst); slow && seed%10 > 0 {
					continue
				}
				plan, err := s.Solve(t.Context(), p, opts)
				require.True(t, err == nil || errors.Is(err, vrpfss.ErrIncomplete), "%s: %v", p.Name, err)
				testkit.RequireValid(t, p, plan)
			}
		}
	}
}

func TestSearchMatchesBruteForceInWholeUnitsOfTime(t *testing.T) {
	complete := 0
	for seed := range uint64(60 * testkit.Effort()) {
		p := testkit.WholeUnits(seed, 3, int(seed%2))
		p.Vehicles[0].ReloadAt = nil
		want := testkit.Optimum(p, func(v *vrpfss.Vehicle, order []int) float64 { return testkit.CheapestByUnits(p, v, order) })
		got, err := heuristics.Search{}.Solve(t.Context(), p, vrpfss.Options{Iterations: 3000, Workers: 1})
		testkit.RequireValid(t, p, got)
		if !math.IsInf(want, 1) {
			require.NoError(t, err, p.Name)
			assert.LessOrEqual(t, got.Cost, want+1e-5, p.Name)
			complete++
		}
	}
	assert.Greater(t, complete, 20, "too few cases have a plan to prove much")
}

// One truck would save a fixed cost, but has to rest on the way.
func TestTheSearchKnowsWhatARestCosts(t *testing.T) {
	for wage, routes := range map[float64]int{1: 1, 10: 2} {
		p := line(4, -4)
		p.Vehicles[0] = vrpfss.Vehicle{ID: "truck", Count: 2, FixedCost: 50, CostPerTime: wage, Hours: &vrpfss.Hours{Rules: vrpfss.EU}}
		assert.Len(t, search(t, p, vrpfss.Options{Iterations: 300, Workers: 1}).Routes, routes, wage)
	}
}

func TestSearchSaysWhenItIsTheHours(t *testing.T) {
	for want, edit := range map[string]func(*vrpfss.Customer, *vrpfss.Vehicle){
		`hours make it late: with its breaks and rests, "van" cannot be at "a" before 21.75, and that closes at 12`: func(c *vrpfss.Customer, _ *vrpfss.Vehicle) {
			c.Window = &vrpfss.Window{Close: 12}
		},
		`cannot finish before 43.5, and its shift ends at 40`: func(_ *vrpfss.Customer, v *vrpfss.Vehicle) { v.Shift = &vrpfss.Window{Close: 40} },
		`the route takes 43.5, and one of "van" may last 30`:  func(_ *vrpfss.Customer, v *vrpfss.Vehicle) { v.MaxDuration = vrpfss.Float(30) },
		`would drive for 20, above its max_drive of 19`:       func(_ *vrpfss.Customer, v *vrpfss.Vehicle) { v.Hours.MaxDrive = 19 },
		`the work at "a" takes 7, and may last 6`:             func(c *vrpfss.Customer, _ *vrpfss.Vehicle) { c.Service = 7 },
		`the windows do not fit together`: func(c *vrpfss.Customer, v *vrpfss.Vehicle) {
			c.Opening, v.Shift = &vrpfss.Opening{Windows: []vrpfss.Window{{Open: 1, Close: 2}, {Open: 100, Close: 101}}}, &vrpfss.Window{Close: 90}
		},
	} {
		p := line(10)
		p.Vehicles[0].Hours = &vrpfss.Hours{Rules: vrpfss.EU}
		edit(&p.Customers[0], &p.Vehicles[0])
		plan, err := heuristics.Search{}.Solve(t.Context(), p, vrpfss.Options{Iterations: 50})
		require.ErrorIs(t, err, vrpfss.ErrIncomplete, want)
		assert.Equal(t, vrpfss.Infeasible, plan.Status, want)
		assert.Equal(t, vrpfss.OutOfTime, plan.Unserved[0].Cause, want)
		assert.Contains(t, plan.Unserved[0].Reason, want)
	}
}

func TestTheThesissHeuristicsRefuseHoursByName(t *testing.T) {
	p := line(10)
	p.Vehicles[0].Hours = &vrpfss.Hours{Rules: vrpfss.US}
	_, err := heuristics.Greedy{}.Solve(t.Context(), p, vrpfss.Options{})
	require.ErrorIs(t, err, errors.ErrUnsupported)
	assert.ErrorContains(t, err, "vehicles[0].hours")
}
