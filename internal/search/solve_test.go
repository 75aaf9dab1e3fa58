package search

import (
	"context"
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// solved returns the checked plan of a search in so many steps.
func solved(t *testing.T, p *vrpfss.Problem, steps int, seed uint64) *vrpfss.Solution {
	t.Helper()
	stations := index(t, p)
	return checked(t, stations, Solve(t.Context(), stations, Options{Steps: steps, Seed: seed, Workers: 2}).Routes)
}

// sizes returns problems that take each way through the search.
func sizes() map[string]*vrpfss.Problem {
	dispersed, wide := withStations(grid(25)), withStations(grid(250))
	for i := range dispersed.Stations {
		dispersed.Stations[i].Price, wide.Stations[i].Price = float64(1+20*i), float64(1+20*i)
	}
	return map[string]*vrpfss.Problem{
		"large and dispersed": wide, "small": grid(40), "small with fuel": withStations(grid(40)), "dispersed": dispersed,
		"large": grid(300), "large with fuel": withStations(grid(300)),
	}
}

func TestTheSameSeedAndStepsGiveTheSamePlan(t *testing.T) {
	for name, p := range sizes() {
		first := solved(t, p, 1500, 1)
		assert.True(t, first.Status.Complete(), name)
		assert.Equal(t, first, solved(t, p, 1500, 1), name)
	}
	assert.NotEqual(t, solved(t, grid(300), 5000, 1).Cost, solved(t, grid(300), 5000, 2).Cost)
}

func TestAValidStartIsNeverMadeWorse(t *testing.T) {
	for name, p := range sizes() {
		stations := index(t, p)
		start := Solve(t.Context(), stations, Options{Steps: 3000, Workers: 1}).Routes
		for _, steps := range []int{1, 200} {
			again := Solve(t.Context(), stations, Options{Start: start, Steps: steps, Seed: 9, Workers: 2})
			assert.LessOrEqual(t, checked(t, stations, again.Routes).Cost, checked(t, stations, start).Cost+1e-6, name)
			assert.Equal(t, vrpfss.IterationLimit, again.Stopped, name)
		}
	}
}

func TestAFewCustomersGetTheOptimum(t *testing.T) {
	complete := 0
	for seed := range uint64(40 * testkit.Effort()) {
		p := testkit.WithoutStations(seed, 5, false)
		want := testkit.Optimum(p, func(v *vrpfss.Vehicle, customers []int) float64 { return testkit.Cheapest(p, v, customers, 0) })
		if got := solved(t, p, 3000, seed); !math.IsInf(want, 1) {
			require.InDelta(t, want, got.Cost, 1e-6, p.Name)
			complete++
		} else {
			require.False(t, got.Status.Complete(), p.Name)
		}
	}
	assert.Greater(t, complete, 20)
}

func TestATightFleetIsPackedFull(t *testing.T) {
	p := grid(60)
	p.Vehicles[0].Count, p.Vehicles[0].Capacity = 15, vrpfss.Load{20}
	for i := range p.Customers {
		p.Customers[i].Demand = vrpfss.Load{[]float64{2, 3, 6, 9}[i%4]}
	}
	assert.True(t, solved(t, p, 30_000, 1).Status.Complete())
}

func TestAFleetThatIsTooSmallLeavesOutTheFewestCustomers(t *testing.T) {
	p := grid(12)
	p.Vehicles[0].Count = 1
	p.Customers[0].Demand, p.Customers[1].Demand = vrpfss.Load{6}, vrpfss.Load{4}
	var left []string
	for _, u := range solved(t, p, 5000, 1).Unserved {
		left = append(left, u.ID)
	}
	assert.Equal(t, []string{"0", "1"}, left)
}

func TestAFixedCostMergesRoutes(t *testing.T) {
	p := line(vrpfss.Vehicle{Count: 3, Capacity: vrpfss.Load{3}, CostPerDistance: 1}, 10, 10, -10, -10, 0, 0)
	for i := 4; i < 6; i++ {
		p.Customers[i].At.Y = 10
	}
	assert.Len(t, solved(t, p, 2000, 1).Routes, 3)
	p.Vehicles[0].FixedCost = 100
	assert.Len(t, solved(t, p, 2000, 1).Routes, 2)
}

func TestRoutesBendTowardsCheapFuel(t *testing.T) {
	p := line(vrpfss.Vehicle{Tank: 100, StartFuel: vrpfss.Float(30), Consumption: 1, CostPerDistance: 1, Open: true}, 20, -21)
	for _, side := range []float64{1, -1} {
		p.Stations = []vrpfss.Station{{ID: "cheap", At: vrpfss.XY(20*side, 0), Price: 1}, {ID: "dear", At: vrpfss.XY(-20*side, 0), Price: 2}}
		assert.Equal(t, "cheap", firstStation(solved(t, p, 500, 1).Routes[0]))
	}
}

func firstStation(r vrpfss.Route) string {
	for _, s := range r.Stops {
		if s.Type == vrpfss.StationStop {
			return s.ID
		}
	}
	return ""
}

func TestAProblemWithNoCustomersNeedsNoSteps(t *testing.T) {
	stations := index(t, line(vrpfss.Vehicle{MustUse: true, Count: 2, FixedCost: 3}))
	found := Solve(t.Context(), stations, Options{Steps: 100, Workers: 2})
	assert.Equal(t, vrpfss.Finished, found.Stopped)
	assert.Zero(t, found.Steps)
	assert.InDelta(t, 6, checked(t, stations, found.Routes).Cost, 0)
}

func TestASearchCancelledFromItsFirstReportReturnsThatPlan(t *testing.T) {
	for name, p := range sizes() {
		ctx, cancel := context.WithCancel(t.Context())
		stations, first := index(t, p), math.Inf(1)
		found := Solve(ctx, stations, Options{Steps: 1e9, Workers: 2, Progress: func(p vrpfss.Progress) {
			first = min(first, p.Cost)
			cancel()
		}})
		got := checked(t, stations, found.Routes)
		assert.True(t, got.Status.Complete(), name)
		assert.LessOrEqual(t, got.Cost, first+1e-6, name)
		assert.Equal(t, vrpfss.Cancelled, found.Stopped, name)
	}
}

func TestAPanicInProgressReachesTheCallerAndLeavesNoWorker(t *testing.T) {
	defer goleak.VerifyNone(t)
	for _, customers := range []int{100, 300} {
		fault := fmt.Errorf("with %d customers", customers)
		assert.PanicsWithValue(t, fault, func() {
			Solve(t.Context(), index(t, grid(customers)), Options{Steps: 1e9, Workers: 3, Progress: func(p vrpfss.Progress) {
				if p.Iterations > 0 {
					panic(fault)
				}
			}})
		})
	}
}

func TestProgressCountsWhatNoVehicleCanServe(t *testing.T) {
	p := line(vrpfss.Vehicle{Tank: 30, Consumption: 1, CostPerDistance: 1}, 5, 50, 60)
	p.Customers[2].SkipCost = vrpfss.Float(7)
	var last vrpfss.Progress
	Solve(t.Context(), index(t, p), Options{Steps: 10, Workers: 1, Progress: func(p vrpfss.Progress) { last = p }})
	assert.Equal(t, vrpfss.Progress{Iterations: 10, Cost: 10 + 7, Unserved: 1}, last)
}
