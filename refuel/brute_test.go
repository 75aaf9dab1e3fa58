package refuel_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/testkit"
	"github.com/vrpfss/vrpfss/refuel"
)

// oneVehicle leaves a random problem only what AsListed looks at, so that its
// result can go through Check.
func oneVehicle(p *vrpfss.Problem) *vrpfss.Problem {
	p.Vehicles = p.Vehicles[:1]
	p.Vehicles[0].Count, p.Vehicles[0].Capacity = 1, nil
	for i := range p.Customers {
		p.Customers[i].SkipCost = nil
	}
	return p
}

// longestChain returns the most stations that a route visits in a row.
func longestChain(r vrpfss.Route) (longest int) {
	run := 0
	for _, s := range r.Stops {
		run++
		if s.Type != vrpfss.StationStop {
			run = 0
		}
		longest = max(longest, run)
	}
	return longest
}

func TestAgreesWithBruteForce(t *testing.T) {
	for name, c := range map[string]struct {
		shape         testkit.Shape
		perLeg, seeds int
	}{
		"long chains":              {testkit.Shape{Customers: 1, Stations: 4}, 3, 300},
		"several legs":             {testkit.Shape{Customers: 3, Stations: 3}, 2, 300},
		"fleet rules, long chains": {testkit.Shape{Customers: 1, Stations: 4, FleetRules: true}, 3, 500},
		"fleet rules":              {testkit.Shape{Customers: 3, Stations: 3, FleetRules: true}, 2, 700},
		"many stations":            {testkit.Shape{Customers: 2, Stations: 20, FleetRules: true}, 1, 200},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			drivable := 0
			for seed := range uint64(c.seeds * testkit.Effort()) {
				p := oneVehicle(testkit.Random(seed, c.shape))
				want := testkit.Cheapest(p, &p.Vehicles[0], []int{0, 1, 2}[:c.shape.Customers], c.perLeg)

				got, err := refuel.AsListed(t.Context(), p)
				require.Equal(t, vrpfss.Finished, got.Run.Stopped, p.Name)
				if err != nil {
					require.ErrorIs(t, err, vrpfss.ErrIncomplete, p.Name)
					require.True(t, math.IsInf(want, 1), "%s costs %v, but: %v", p.Name, want, err)
					continue
				}
				drivable++
				testkit.RequireValid(t, p, got)
				// Only a chain too long for the brute force may beat it.
				require.LessOrEqual(t, got.Cost, want+1e-6, p.Name)
				if longestChain(got.Routes[0]) <= c.perLeg {
					require.InDelta(t, want, got.Cost, 1e-6, p.Name)
				}
			}
			assert.Greater(t, drivable, c.seeds/4, "too few cases can be driven to prove much")
		})
	}
}
