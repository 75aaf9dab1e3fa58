package search

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// round returns a day's deliveries with a shift, windows and a wage. Odd seeds need fuel.
func round(seed uint64) *vrpfss.Problem {
	rng, p := rand.New(rand.NewPCG(seed, 11)), grid(24)
	if seed%2 == 1 {
		withStations(p)
	}
	v := &p.Vehicles[0]
	v.Capacity, v.FixedCost, v.CostPerTime, v.Shift = vrpfss.Load{120}, 20, 0.25, &vrpfss.Window{Close: 700}
	for i := range p.Customers {
		c := &p.Customers[i]
		c.At, c.Demand, c.Service = vrpfss.XY(100*rng.Float64()-50, 100*rng.Float64()-50), vrpfss.Load{float64(6 + 6*rng.IntN(4))}, 3
		if open := 400 * rng.Float64(); i%3 == 0 {
			c.Window = &vrpfss.Window{Open: open, Close: open + 150}
		}
	}
	return p
}

// changes are ways to write a problem that leave its optimum as it is, or multiply it
// by the factor that they return.
func changes() map[string]func(p *vrpfss.Problem) (factor float64) {
	return map[string]func(*vrpfss.Problem) float64{
		"orders split at each address": func(p *vrpfss.Problem) float64 {
			var parts []vrpfss.Customer
			for _, c := range p.Customers {
				for i := range 6 {
					part := c
					part.ID, part.Demand, part.Service = fmt.Sprint(c.ID, "/", i), vrpfss.Load{c.Demand[0] / 6}, c.Service/6
					parts = append(parts, part)
				}
			}
			p.Customers = parts
			return 1
		},
		"a dear spare": func(p *vrpfss.Problem) float64 {
			spare := p.Vehicles[0]
			spare.ID, spare.FixedCost, spare.CostPerDistance = "spare", 1e7, 1e3
			p.Vehicles = append(p.Vehicles, spare)
			return 1
		},
		"an unusable vehicle, listed first": func(p *vrpfss.Problem) float64 {
			p.Vehicles = slices.Insert(p.Vehicles, 0, vrpfss.Vehicle{ID: "bicycle", Count: 5, Capacity: vrpfss.Load{0.5}})
			return 1
		},
		"metres": func(p *vrpfss.Problem) float64 {
			v := &p.Vehicles[0]
			p.Travel.DetourFactor, p.Travel.Speed, v.CostPerDistance, v.Consumption = 1000, 1000, v.CostPerDistance/1000, v.Consumption/1000
			return 1
		},
		"thousands of money": func(p *vrpfss.Problem) float64 {
			v := &p.Vehicles[0]
			v.FixedCost, v.CostPerDistance, v.CostPerTime, v.FuelValue = v.FixedCost/1000, v.CostPerDistance/1000, v.CostPerTime/1000, v.FuelValue/1000
			for i := range p.Stations {
				p.Stations[i].Price /= 1000
			}
			return 0.001
		},
		"grams": func(p *vrpfss.Problem) float64 {
			p.Vehicles[0].Capacity[0] *= 1e6
			for _, c := range p.Customers {
				c.Demand[0] *= 1e6
			}
			return 1
		},
		"times since 1970": func(p *vrpfss.Problem) float64 {
			later(p, 1.8e12)
			return 1
		},
		"shuffled": func(p *vrpfss.Problem) float64 {
			rng := rand.New(rand.NewPCG(5, 5))
			rng.Shuffle(len(p.Customers), func(i, j int) { p.Customers[i], p.Customers[j] = p.Customers[j], p.Customers[i] })
			slices.Reverse(p.Stations)
			return 1
		},
		"a matrix": func(p *vrpfss.Problem) float64 {
			net := network.New(p)
			for v := node(1); v < net.Len; v++ {
				p.Travel.Distances = append(p.Travel.Distances, slices.Clone(net.Lengths(network.ByDistance, network.Outward, v, 1, net.Len)))
			}
			return 1
		},
	}
}

// later adds to every time of a problem.
func later(p *vrpfss.Problem, by float64) {
	windows := []*vrpfss.Window{p.Vehicles[0].Shift}
	for _, c := range p.Customers {
		windows = append(windows, c.Window)
	}
	for _, w := range windows {
		if w != nil {
			w.Open, w.Close = w.Open+by, w.Close+by
		}
	}
}

func TestACostBarelyDependsOnHowTheProblemIsWritten(t *testing.T) {
	const steps = 20_000
	for seed := range uint64(2 * testkit.Effort()) {
		want := solved(t, round(seed), steps, seed)
		require.True(t, want.Status.Complete())
		for name, change := range changes() {
			p := round(seed)
			factor := change(p)
			got := solved(t, p, steps, seed)
			assert.True(t, got.Status.Complete(), name)
			// Split orders may also go on different trucks, which can only save.
			assert.Less(t, got.Cost, 1.01*factor*want.Cost, "%s, seed %d", name, seed)
		}
	}
}

func TestExactFitsInTimeSurviveTimesSince1970(t *testing.T) {
	// Tenths are not exact in binary, and at this size each sum is rounded by 1e-4.
	p := line(vrpfss.Vehicle{Count: 9, CostPerDistance: 1, CostPerTime: 1, Shift: &vrpfss.Window{Close: 50}}, 0.1, 0.3, 0.6, 1, 1.7, 2, 2.9, 3)
	for i := range p.Customers {
		p.Customers[i].Service, p.Customers[i].Window = 0.1, &vrpfss.Window{Close: p.Customers[i].At.X + 0.1*float64(i)}
	}
	later(p, 1.8e12)
	assert.NotEmpty(t, solved(t, p, 2000, 1).Routes) // which Check has accepted
}

// towns returns a problem with so many orders in each of 15 towns, within a radius.
func towns(orders int, radius float64) *vrpfss.Problem {
	rng, p := rand.New(rand.NewPCG(3, 3)), grid(15)
	p.Vehicles[0].Capacity[0] = float64(5 * orders)
	centres := p.Customers
	p.Customers = nil
	for _, c := range centres {
		for i := range orders {
			at := vrpfss.XY(c.At.X+radius*rng.Float64(), c.At.Y+radius*rng.Float64())
			p.Customers = append(p.Customers, vrpfss.Customer{ID: fmt.Sprint(c.ID, "/", i), At: at, Demand: vrpfss.Load{1}})
		}
	}
	return p
}

func TestTownsOfManyOrdersAreRoutedAsWellAsSingleOrders(t *testing.T) {
	want := solved(t, towns(1, 0), 20_000, 1).Cost
	for orders, radius := range map[int]float64{12: 0, 25: 0.02, 90: 0} {
		assert.Less(t, solved(t, towns(orders, radius), 20_000, 1).Cost, 1.01*want, "%d orders", orders)
	}
}

func TestOptionalCustomersThatPayOnlyTogetherAreServed(t *testing.T) {
	for _, orders := range []int{11, 70, 300} {
		for skipped, want := range map[float64]int{1.05: 0, 0.95: orders} {
			p := line(vrpfss.Vehicle{CostPerDistance: 1, FixedCost: 100}, slices.Repeat([]float64{100}, orders)...)
			for i := range p.Customers {
				p.Customers[i].SkipCost = vrpfss.Float(skipped * 300 / float64(orders))
			}
			assert.Len(t, solved(t, p, 5000, 1).Unserved, want, "%d orders", orders)
		}
	}
}

func TestCustomersThatAreOnTimeOnlyThroughOthersAreServed(t *testing.T) {
	for _, stones := range []int{2, 3, 6} {
		p := line(vrpfss.Vehicle{CostPerDistance: 1, MaxDuration: vrpfss.Float(float64(10 * (stones + 1)))}, make([]float64, stones)...)
		for from := range stones + 1 {
			row := slices.Repeat([]float64{500}, stones+1)
			row[from], row[(from+1)%(stones+1)] = 0, 10
			p.Travel.Distances = append(p.Travel.Distances, row)
		}
		assert.True(t, solved(t, p, 5000, 1).Status.Complete(), "%d customers", stones)
	}
}

func TestAmongPlansOfEqualCostTheShortestIsGiven(t *testing.T) {
	want := solved(t, grid(30), 20_000, 1).Distance
	for name, free := range map[string]func(*vrpfss.Problem, *vrpfss.Vehicle){
		"nothing costs": func(*vrpfss.Problem, *vrpfss.Vehicle) {},
		"only vehicles": func(_ *vrpfss.Problem, v *vrpfss.Vehicle) { v.FixedCost = 50 },
		"a free tank": func(p *vrpfss.Problem, v *vrpfss.Vehicle) {
			withStations(p)
			v.Tank, v.FuelValue = 5000, 0
		},
		"a free tank, among dispersed prices": func(p *vrpfss.Problem, v *vrpfss.Vehicle) {
			withStations(p)
			v.Tank, v.FuelValue = 5000, 0
			for i := range p.Stations {
				p.Stations[i].Price = math.Pow(1.3, float64(i))
			}
		},
	} {
		p := grid(30)
		p.Vehicles[0].CostPerDistance = 0
		free(p, &p.Vehicles[0])
		assert.InEpsilon(t, want, solved(t, p, 20_000, 1).Distance, 0.01, name)
	}
}
