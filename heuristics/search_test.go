package heuristics_test

import (
	"context"
	"math"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/internal/testkit"
	"github.com/vrpfss/vrpfss/refuel"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func country(t *testing.T, customers, stations int) *vrpfss.Problem {
	t.Helper()
	p, err := instance.Generator{Customers: customers, Stations: stations, Seed: 3}.Generate()
	require.NoError(t, err)
	return p
}

// search returns a complete and valid plan.
func search(t *testing.T, p *vrpfss.Problem, opts vrpfss.Options) *vrpfss.Solution {
	t.Helper()
	plan, err := heuristics.Search{}.Solve(t.Context(), p, opts)
	require.NoError(t, err, p.Name)
	testkit.RequireValid(t, p, plan)
	return plan
}

func TestSearchFindsKnownOptima(t *testing.T) {
	for _, c := range testkit.Tinies(t) {
		p, err := instance.ReadFile(c.Path)
		require.NoError(t, err)
		if math.IsInf(c.Lowest, 1) {
			_, err = heuristics.Search{}.Solve(t.Context(), p, vrpfss.Options{Iterations: 500})
			assert.ErrorIs(t, err, vrpfss.ErrIncomplete, c.Name)
		} else {
			assert.InDelta(t, c.Lowest, search(t, p, vrpfss.Options{Iterations: 8000, Workers: 2}).Cost, 1e-6, c.Name)
		}
	}
}

func TestSearchFillsATightFleet(t *testing.T) {
	p, err := instance.ReadFile(testkit.Data(t, "adapted", "P-n50-k8.json"))
	require.NoError(t, err)
	assert.Len(t, search(t, p, vrpfss.Options{Iterations: 10_000, Workers: 2}).Routes, 8)
}

func TestSearchKeepsEveryRuleOnMixedProblems(t *testing.T) {
	t.Parallel()
	complete := 0
	for seed := range uint64(40 * testkit.Effort()) {
		p := testkit.Random(seed, testkit.Shape{Customers: 12, Stations: 14, FleetRules: seed%4 > 0})
		plan, err := heuristics.Search{}.Solve(t.Context(), p, vrpfss.Options{Iterations: 1400, Workers: 2, Seed: seed})
		testkit.RequireValid(t, p, plan)
		require.Equal(t, plan.Status.Complete(), err == nil, p.Name)
		if err == nil {
			complete++
		}
		for _, u := range plan.Unserved {
			assert.NotEmpty(t, u.Reason, p.Name)
		}
		if err == nil {
			assert.LessOrEqual(t, search(t, p, vrpfss.Options{Iterations: 1, Start: plan}).Cost, plan.Cost+1e-6, p.Name)
		}
	}
	assert.Greater(t, complete, 15)
}

// Each size takes another path: rounds of ruin and recreate, walks between them,
// and routes shared out among the workers.
func TestSearchRepeatsItselfWhileOthersShareTheProblem(t *testing.T) {
	t.Parallel()
	rugged := testkit.Random(2, testkit.Shape{Customers: 14, Stations: 30})
	rugged.Vehicles = []vrpfss.Vehicle{{ID: "truck", Unlimited: true, Capacity: vrpfss.Load{25}, Tank: 45, Consumption: 1}}
	for _, p := range []*vrpfss.Problem{country(t, 25, 350), rugged, country(t, 250, 100)} {
		plans := make([]*vrpfss.Solution, 3)
		var wg sync.WaitGroup
		for i := range plans {
			wg.Go(func() {
				plans[i], _ = heuristics.Search{}.Solve(t.Context(), p, vrpfss.Options{Iterations: 2501, Workers: 3, Seed: 9})
			})
		}
		wg.Wait()
		for _, plan := range plans {
			testkit.RequireValid(t, p, plan)
			assert.Equal(t, plans[0].Routes, plan.Routes)
			assert.Equal(t, vrpfss.IterationLimit, plan.Run.Stopped)
			assert.Equal(t, 2501, plan.Run.Iterations)
		}
	}
}

func TestSearchLeavesItsInputAlone(t *testing.T) {
	shape := testkit.Shape{Customers: 10, Stations: 15, FleetRules: true}
	p, opts := testkit.Random(5, shape), vrpfss.Options{Iterations: 200, Workers: 2}
	start, _ := heuristics.Search{}.Solve(t.Context(), p, opts)
	same, _ := heuristics.Search{}.Solve(t.Context(), p, opts)
	opts.Start = start
	_, _ = heuristics.Search{}.Solve(t.Context(), p, opts)
	assert.Equal(t, testkit.Random(5, shape), p)
	assert.Equal(t, same.Routes, start.Routes)
}

func TestSearchReturnsRoutesExactlyRefuelled(t *testing.T) {
	p := country(t, 30, 800)
	plan := search(t, p, vrpfss.Options{Iterations: 500})
	exact, err := refuel.Plan(t.Context(), p, plan)
	require.NoError(t, err)
	assert.InDelta(t, exact.Cost, plan.Cost, 1e-6)
}

func TestSearchNeverWorsensAValidStart(t *testing.T) {
	p := country(t, 40, 300)
	start := search(t, p, vrpfss.Options{Iterations: 3000})
	assert.LessOrEqual(t, search(t, p, vrpfss.Options{Iterations: 5, Start: start, Seed: 1}).Cost, start.Cost+1e-6)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	kept, err := heuristics.Search{}.Solve(ctx, p, vrpfss.Options{Start: start})
	require.NoError(t, err)
	assert.InDelta(t, start.Cost, kept.Cost, 1e-6)
	assert.Equal(t, vrpfss.Cancelled, kept.Run.Stopped)
}

func TestSearchRepairsAStartAndKeepsWhatHolds(t *testing.T) {
	p := country(t, 40, 300)
	start := search(t, p, vrpfss.Options{Iterations: 3000})
	cancelled, untouched := start.Routes[0].Customers()[0], start.Routes[1].Customers()

	p.Customers = slices.DeleteFunc(p.Customers, func(c vrpfss.Customer) bool { return c.ID == cancelled })
	p.Stations = p.Stations[:200]
	start.Routes = append(start.Routes, start.Routes[2], vrpfss.Route{Vehicle: "sold"})
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	repaired, err := heuristics.Search{}.Solve(ctx, p, vrpfss.Options{Start: start, Progress: func(vrpfss.Progress) { stop() }})
	require.NoError(t, err)
	testkit.RequireValid(t, p, repaired)
	assert.True(t, slices.ContainsFunc(repaired.Routes, func(r vrpfss.Route) bool { return slices.Equal(r.Customers(), untouched) }))
}

func TestSearchReportsProgressThatOnlyImproves(t *testing.T) {
	var seen []vrpfss.Progress
	plan := search(t, country(t, 40, 300), vrpfss.Options{Iterations: 4000, Workers: 2, Progress: func(p vrpfss.Progress) { seen = append(seen, p) }})
	require.GreaterOrEqual(t, len(seen), 2)
	assert.True(t, slices.IsSortedFunc(seen, func(a, b vrpfss.Progress) int { return int(math.Round(b.Cost - a.Cost)) }))
	last := seen[len(seen)-1]
	assert.Less(t, last.Cost, seen[0].Cost)
	assert.InDelta(t, plan.Cost, last.Cost, 1e-6)
	assert.Equal(t, 4000, last.Iterations)
}

func TestSearchGivesAValidPlanWheneverItIsStopped(t *testing.T) {
	p := country(t, 300, 2000)
	for limit := time.Microsecond; limit < 200*time.Millisecond; limit *= 3 {
		plan, err := heuristics.Search{}.Solve(t.Context(), p, vrpfss.Options{TimeLimit: limit})
		testkit.RequireValid(t, p, plan)
		assert.Equal(t, vrpfss.TimeLimit, plan.Run.Stopped)
		if err != nil {
			require.ErrorIs(t, err, vrpfss.ErrIncomplete)
			assert.Equal(t, vrpfss.Incomplete, plan.Status)
		}
	}
}

func TestSearchLeavesLateEnoughToAvoidPaidWaiting(t *testing.T) {
	p := crossroads()
	p.Customers, p.Vehicles[0].CostPerTime = p.Customers[:1], 1
	p.Customers[0].Window = &vrpfss.Window{Open: 1000, Close: 1100}
	route := search(t, p, vrpfss.Options{}).Routes[0]
	assert.InDelta(t, 850, *route.Stops[0].Departure, 1e-9)
	assert.InDelta(t, 300, route.Duration, 1e-9)
}

func TestSearchGoesAroundAGapInTheStations(t *testing.T) {
	p := &vrpfss.Problem{
		Vehicles:  []vrpfss.Vehicle{{ID: "truck", Tank: 25, Consumption: 1}},
		Depots:    []vrpfss.Depot{{ID: "shore", At: vrpfss.XY(100, 0)}},
		Customers: []vrpfss.Customer{{ID: "far shore", At: vrpfss.XY(-100, 0)}},
	}
	for i := range 400 { // enough to be thinned, around half of a lake
		sin, cos := math.Sincos(math.Pi * float64(i) / 399)
		p.Stations = append(p.Stations, vrpfss.Station{ID: string(rune('一' + i)), At: vrpfss.XY(100*cos, 100*sin), Price: 1})
	}
	assert.InDelta(t, 2*100*math.Pi, search(t, p, vrpfss.Options{Iterations: 10}).Distance, 3)
}

func TestSearchExplainsUnservedCustomers(t *testing.T) {
	type P = *vrpfss.Problem
	for reason, c := range map[string]struct {
		cause  vrpfss.Cause
		status vrpfss.Status
		spoil  func(P)
	}{
		"demand of 21 is 1 above the capacity":                           {vrpfss.TooHeavy, vrpfss.Infeasible, func(p P) { p.Customers[2].Demand[0] = 21 }},
		"is 6 of fuel short (20 of distance)":                            {vrpfss.OutOfRange, vrpfss.Infeasible, func(p P) { p.Customers[2].At.Y = 250 }},
		"the orders total 27 and the vehicles carry 20":                  {vrpfss.FleetTooSmall, vrpfss.Infeasible, func(p P) { p.Vehicles[0].Count = 1 }},
		"every vehicle that could serve it (2) is in use":                {vrpfss.FleetTooSmall, vrpfss.Incomplete, func(p P) { p.Vehicles[0].Capacity[0] = 17 }},
		`closes at 170, and "truck" cannot be there before 180`:          {vrpfss.OutOfTime, vrpfss.Infeasible, func(p P) { p.Customers[2].Window = &vrpfss.Window{Close: 170} }},
		"may last 400, and a trip for this customer alone takes 412.311": {vrpfss.OutOfTime, vrpfss.Infeasible, func(p P) { p.Vehicles[0].MaxDuration = vrpfss.Float(400) }},
		"for less than its skip cost of 50":                              {vrpfss.Skipped, vrpfss.Feasible, func(p P) { p.Customers[2].SkipCost = vrpfss.Float(50) }},
		"no road leads there": {vrpfss.NoRoad, vrpfss.Infeasible, func(p P) {
			p.Travel.Durations = slices.Repeat([][]float64{{1, 1, 1, math.Inf(1), 1, 1}}, 6)
		}},
	} {
		p := crossroads()
		c.spoil(p)
		plan, err := heuristics.Search{}.Solve(t.Context(), p, vrpfss.Options{Iterations: 500})
		testkit.RequireValid(t, p, plan)
		assert.Equal(t, c.status.Complete(), err == nil, reason)
		assert.Equal(t, c.status, plan.Status, reason)
		require.Len(t, plan.Unserved, 1, reason)
		assert.Equal(t, c.cause, plan.Unserved[0].Cause, reason)
		assert.Contains(t, plan.Unserved[0].Reason, reason)
	}
}

func TestSearchWithNoCustomersGivesAnEmptyPlan(t *testing.T) {
	p := crossroads()
	p.Customers = nil
	plan := search(t, p, vrpfss.Options{})
	assert.Empty(t, plan.Routes)
	assert.Zero(t, plan.Cost)
}

func TestSearchRejectsBadInput(t *testing.T) {
	plan, err := heuristics.Search{}.Solve(t.Context(), nil, vrpfss.Options{})
	require.ErrorIs(t, err, vrpfss.ErrInvalidProblem)
	assert.Nil(t, plan)
	_, err = heuristics.Search{}.Solve(t.Context(), crossroads(), vrpfss.Options{TimeLimit: -1, Workers: -2})
	require.ErrorIs(t, err, vrpfss.ErrInvalidOptions)
	assert.ErrorContains(t, err, "Workers: -2 is outside 0 to 1024")
}

func TestSearchKeepsItsReasonsWhenTimeRunsOut(t *testing.T) {
	p := country(t, 400, 2000)
	for i := range p.Customers {
		p.Customers[i].SkipCost = vrpfss.Float(0)
	}
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	plan, err := heuristics.Search{}.Solve(ctx, p, vrpfss.Options{Progress: func(vrpfss.Progress) { stop() }})
	require.NoError(t, err)
	require.Len(t, plan.Unserved, 400)
	for _, u := range plan.Unserved {
		require.Equal(t, vrpfss.Skipped, u.Cause)
	}
}
