package model_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

func TestAgreesWithBruteForce(t *testing.T) {
	eachSolver(t, func(t *testing.T, s vrpfss.Solver) {
		count := map[vrpfss.Status]int{}
		for seed := range uint64(16 * testkit.Effort()) {
			p := testkit.Random(seed, testkit.Shape{Customers: 3, Stations: 2})
			// A plan with a longer chain of stations may cost less, but none costs more.
			brute := testkit.Optimum(p, func(v *vrpfss.Vehicle, order []int) float64 { return testkit.Cheapest(p, v, order, 3) })
			plan := solve(t.Context(), t, s, p, vrpfss.Options{Iterations: 2000})
			count[plan.Status]++
			if plan.Status == vrpfss.Infeasible {
				require.True(t, math.IsInf(brute, 1), "seed %d: called infeasible, but a plan costs %g", seed, brute)
				continue
			}
			require.True(t, plan.Status.Complete(), "seed %d", seed)
			require.LessOrEqual(t, *plan.LowerBound, brute+1e-7, "seed %d: a false bound", seed)
			if plan.Run.Stopped == vrpfss.Finished {
				require.LessOrEqual(t, plan.Cost, brute+1e-3, "seed %d", seed)
				require.InDelta(t, plan.Cost, *plan.LowerBound, 1e-2, "seed %d", seed)
			}
		}
		t.Log(count)
		assert.Greater(t, count[vrpfss.Optimal], 5*testkit.Effort())
	})
}

// star has its one station at the centre, and a customer half a tank away on
// each of three arms. The depot is at the end of a fourth.
func star() *vrpfss.Problem {
	p := plane(vrpfss.Vehicle{Tank: 10, Consumption: 1}, vrpfss.XY(10, 0), vrpfss.XY(5, 5), vrpfss.XY(5, -5))
	p.Stations = []vrpfss.Station{{ID: "hub", At: vrpfss.XY(5, 0), Price: 2}}
	return p
}

func TestFourVisitsToOneStation(t *testing.T) {
	eachSolver(t, func(t *testing.T, s vrpfss.Solver) {
		p := star()
		plan := solve(t.Context(), t, s, p, patient)
		requireOptimal(t, 2*(40-10), plan)
		assert.Len(t, plan.Routes[0].Stops, 2+3+4)

		p.StationOncePerRoute = true
		assert.Equal(t, vrpfss.Infeasible, solve(t.Context(), t, s, p, patient).Status)
	})
}

// fetch is best driven with two visits to one station on a single leg: the truck
// reaches the dear station empty, buys enough to fetch fuel from the cheap one
// up a side road, and passes it again on its way back. Pooling those visits lets
// cheap fuel pay for the side trip, so the first relaxation is not enough.
func fetch() *vrpfss.Problem {
	p := plane(vrpfss.Vehicle{Tank: 10, Consumption: 1, StopCost: 30}, vrpfss.Position{})
	p.Depots[0].At = vrpfss.Position{}
	p.Stations = []vrpfss.Station{{ID: "dear", Price: 100}, {ID: "cheap", Price: 1}}
	no := math.Inf(1)
	p.Travel.Distances = [][]float64{
		{0, no, 10, no},
		{3, 0, no, no},
		{no, 3, 0, 2},
		{no, no, 2, 0},
	}
	return p
}

func TestTwoVisitsOnOneLeg(t *testing.T) {
	eachSolver(t, func(t *testing.T, s vrpfss.Solver) {
		p := fetch()
		requireOptimal(t, 2*100+8*1+3*30, solve(t.Context(), t, s, p, patient))

		p.StationOncePerRoute = true
		requireOptimal(t, 6*100+30, solve(t.Context(), t, s, p, patient))
	})
}

func TestEdges(t *testing.T) {
	far := []vrpfss.Position{vrpfss.XY(50, 0), vrpfss.XY(51, 0), vrpfss.XY(52, 0), vrpfss.XY(1, 0)}
	weightless := plane(vrpfss.Vehicle{CostPerDistance: 1}, far...)
	for i, q := range []float64{0, 1e-12, 0, 5} {
		weightless.Customers[i].Demand = vrpfss.Load{q}
	}
	// Each truck that goes out gains 9 × 8, but only one has a customer to serve.
	gainful := plane(vrpfss.Vehicle{Count: 3, Tank: 10, StartFuel: vrpfss.Float(2), FuelValue: 10}, vrpfss.XY(1, 0))
	gainful.Stations = []vrpfss.Station{{ID: "s", At: vrpfss.XY(0, 1), Price: 1}}

	for name, c := range map[string]struct {
		problem *vrpfss.Problem
		want    float64
	}{
		"no customer":            {plane(vrpfss.Vehicle{FixedCost: 5}), 0},
		"no cost":                {plane(vrpfss.Vehicle{}, far...), 0},
		"a cycle with no demand": {weightless, 104},
		"a negative cost":        {gainful, -72},
	} {
		t.Run(name, func(t *testing.T) {
			eachSolver(t, func(t *testing.T, s vrpfss.Solver) {
				requireOptimal(t, c.want, solve(t.Context(), t, s, c.problem, patient))
			})
		})
	}
}

// In each of these one route is cheapest, and breaks a limit by less than a model
// can see, but by more than Check allows.
func TestRoundingLetsNoFaultThrough(t *testing.T) {
	const leg = 1e6 + 1e-4
	thirsty := plane(vrpfss.Vehicle{Count: 2, Tank: 4e6, Consumption: 1, FixedCost: 1}, vrpfss.XY(leg, 0), vrpfss.XY(-leg, 0))
	heavy := plane(vrpfss.Vehicle{Count: 3, Capacity: vrpfss.Load{3e6}, FixedCost: 1}, vrpfss.XY(1, 0), vrpfss.XY(2, 0), vrpfss.XY(3, 0))
	for i := range heavy.Customers {
		heavy.Customers[i].Demand = vrpfss.Load{leg}
	}
	chained := plane(vrpfss.Vehicle{Count: 2, Tank: 4e6, Consumption: 1, FixedCost: 1},
		vrpfss.XY(leg, 0), vrpfss.XY(leg, leg), vrpfss.XY(0, leg))
	eachSolver(t, func(t *testing.T, s vrpfss.Solver) {
		for _, p := range []*vrpfss.Problem{thirsty, heavy, chained} {
			requireOptimal(t, 2, solve(t.Context(), t, s, p, patient))
		}
	})
}

func TestUnitsDoNotMatter(t *testing.T) {
	eachSolver(t, func(t *testing.T, s vrpfss.Solver) {
		for _, scale := range [][2]float64{{1e-3, 1e9}, {1e7, 1e-9}} {
			litre, coin := scale[0], scale[1]
			p := fetch()
			v := &p.Vehicles[0]
			v.Tank, v.Consumption, v.StopCost = v.Tank*litre, litre, v.StopCost*coin
			for i := range p.Stations {
				p.Stations[i].Price *= coin / litre
			}
			requireOptimal(t, 298*coin, solve(t.Context(), t, s, p, patient))
		}
	})
}

func TestCostsTooFarApartProveNothingFalse(t *testing.T) {
	eachSolver(t, func(t *testing.T, s vrpfss.Solver) {
		p := fetch()
		p.Vehicles = append(p.Vehicles, vrpfss.Vehicle{ID: "gold", FixedCost: 1e15})
		plan := solve(t.Context(), t, s, p, vrpfss.Options{Iterations: 10})
		assert.LessOrEqual(t, *plan.LowerBound, 298.0)
	})
}

func TestAnInfeasibleProblemGetsTheBestPartialPlan(t *testing.T) {
	p := plane(vrpfss.Vehicle{Tank: 10, Consumption: 1, CostPerDistance: 1}, vrpfss.XY(3, 0), vrpfss.XY(4, 0), vrpfss.XY(-2, 0), vrpfss.XY(-3, 0))
	eachSolver(t, func(t *testing.T, s vrpfss.Solver) {
		plan := solve(t.Context(), t, s, p, patient)
		assert.Equal(t, vrpfss.Infeasible, plan.Status)
		assert.Nil(t, plan.LowerBound)
		assert.ElementsMatch(t, []string{"c2", "c3"}, plan.Routes[0].Customers())
	})
}
