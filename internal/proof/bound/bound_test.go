package bound_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/proof/bound"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

func TestNoBoundIsAboveTheOptimum(t *testing.T) {
	random := func(shape testkit.Shape, customers, perLeg uint64) func(uint64) (*vrpfss.Problem, float64) {
		return func(seed uint64) (*vrpfss.Problem, float64) {
			shape.Customers, shape.Stations = 1+int(seed%customers), 1+int(seed/4%2)
			p := testkit.Random(seed, shape)
			return p, testkit.Optimum(p, func(v *vrpfss.Vehicle, order []int) float64 { return testkit.Cheapest(p, v, order, int(perLeg)) })
		}
	}
	// Where a brute force takes too long, any complete plan will do.
	searched := func(shape testkit.Shape) func(uint64) (*vrpfss.Problem, float64) {
		return func(seed uint64) (*vrpfss.Problem, float64) {
			shape.Customers, shape.Stations = 2+int(seed%7), 4
			p := testkit.Random(seed, shape)
			plan, err := heuristics.Search{}.Solve(t.Context(), p, vrpfss.Options{Iterations: 100, Workers: 1})
			if err != nil {
				return p, math.Inf(1)
			}
			return p, plan.Cost
		}
	}
	for _, family := range []struct {
		name     string
		seeds    int
		generate func(uint64) (*vrpfss.Problem, float64)
	}{
		{"core", 100, random(testkit.Shape{}, 4, 2)},
		{"fleet", 100, random(testkit.Shape{FleetRules: true}, 3, 2)},
		{"goods", 60, random(testkit.Shape{FleetRules: true, Goods: true}, 3, 1)},
		{"hours", 15, searched(testkit.Shape{FleetRules: true, Goods: true, Hours: true})},
		{"charging", 30, searched(testkit.Shape{FleetRules: true, Goods: true, Charging: true})},
		{"larger", 60, searched(testkit.Shape{})},
	} {
		t.Run(family.name, func(t *testing.T) {
			near, feasible := 0, 0
			for seed := range uint64(family.seeds * testkit.Effort()) {
				p, optimum := family.generate(seed)
				if math.IsInf(optimum, 1) {
					continue
				}
				// It would stop at the optimum, if it were told that.
				found, _ := bound.Find(t.Context(), network.New(p), bound.Options{Cost: optimum + math.Abs(optimum) + 1, Steps: 100})
				require.LessOrEqual(t, found, optimum+1e-6, "seed %d", seed)
				if feasible++; found >= optimum-0.5*math.Abs(optimum) {
					near++
				}
			}
			assert.Greater(t, 2*near+5, feasible, "few bounds are within half of the cost")
			t.Log(near, feasible)
		})
	}
}

func TestWorkersFindWhatOneDoes(t *testing.T) {
	net := network.New(testkit.Random(2, testkit.Shape{Customers: 20, Stations: 30}))
	alone, _ := bound.Find(t.Context(), net, bound.Options{Cost: math.Inf(1), Steps: 40, Workers: 1})
	shared, _ := bound.Find(t.Context(), net, bound.Options{Cost: math.Inf(1), Steps: 40, Workers: 3})
	assert.Equal(t, alone, shared)
	assert.False(t, math.IsInf(alone, 0))
}
