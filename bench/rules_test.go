package bench

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/bench/internal/suite"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/replan"
)

// family adds some rules to a generated problem, whose units are kilometres, hours, litres and kilograms.
type family struct {
	name string
	add  func(p *vrpfss.Problem, truck *vrpfss.Vehicle, random *rand.Rand)
}

func families() []family {
	type (
		problem = *vrpfss.Problem
		vehicle = *vrpfss.Vehicle
	)
	customers := func(change func(*vrpfss.Customer, *rand.Rand)) func(problem, vehicle, *rand.Rand) {
		return func(p problem, _ vehicle, random *rand.Rand) {
			for i := range p.Customers {
				change(&p.Customers[i], random)
			}
		}
	}
	return []family{
		{"fuel", func(problem, vehicle, *rand.Rand) {}},
		{"purchases", func(_ problem, v vehicle, _ *rand.Rand) { v.MinPurchase, v.LoadConsumption = 80, 5e-6 }},
		{"fleet", func(p problem, v vehicle, _ *rand.Rand) {
			van := *v
			van.ID, van.Start, van.Capacity, van.Tank, van.Consumption, van.Open = "van", "branch", vrpfss.Load{8000}, 120, 0.15, true
			v.FixedCost, van.FixedCost = 200, 120
			p.Vehicles, p.Depots = append(p.Vehicles, van), append(p.Depots, vrpfss.Depot{ID: "branch", At: p.Customers[0].At})
		}},
		{"optional", customers(func(c *vrpfss.Customer, random *rand.Rand) { c.SkipCost = vrpfss.Float(200 * random.Float64()) })},
		{"windows", customers(func(c *vrpfss.Customer, random *rand.Rand) {
			opens := 20 + 20*random.Float64()
			c.Service, c.Window = 0.5, &vrpfss.Window{Open: opens, Close: opens + 8}
		})},
		{"opening", customers(func(c *vrpfss.Customer, _ *rand.Rand) {
			c.Service, c.Opening = 0.5, &vrpfss.Opening{Windows: []vrpfss.Window{{Open: 8, Close: 13}, {Open: 32, Close: 37}, {Open: 39, Close: 43}}}
		})},
		{"pickups", customers(func(c *vrpfss.Customer, random *rand.Rand) { c.Pickup = vrpfss.Load{5000 * random.Float64()} })},
		{"shipments", func(p problem, _ vehicle, _ *rand.Rand) {
			for i := 1; i < len(p.Customers); i += 2 {
				from, to := &p.Customers[i-1], &p.Customers[i]
				from.Pickup, from.DeliverTo, from.Demand, to.Demand = vrpfss.Load{3 * from.Demand[0]}, to.ID, nil, nil
			}
		}},
		{"reloads", func(p problem, v vehicle, random *rand.Rand) {
			v.ReloadAt, v.FixedCost, v.MaxDistance, v.Shift = []string{p.Depots[0].ID}, 300, vrpfss.Float(4000), &vrpfss.Window{Close: 70}
			customers(func(c *vrpfss.Customer, random *rand.Rand) { c.Release = 24 * float64(random.IntN(2)) })(p, v, random)
		}},
		{"hours", func(_ problem, v vehicle, _ *rand.Rand) { v.Hours, v.CostPerTime = &vrpfss.Hours{Rules: vrpfss.EU}, 10 }},
		{"charging", func(p problem, v vehicle, random *rand.Rand) {
			v.Fuel, v.Tank, v.Consumption, v.FuelValue, v.CostPerTime = "electricity", 600, 1.1, 0.3, 25
			v.FillRate = &vrpfss.FillRate{{Rate: 375}, {Level: 480, Rate: 150}}
			for i := range p.Stations {
				s := &p.Stations[i]
				s.Prices, s.FillRate = &vrpfss.Prices{v.Fuel: s.Price / 4}, vrpfss.Rate([]float64{150, 350}[random.IntN(2)])
			}
		}},
	}
}

func generated(b *testing.B, f family) *vrpfss.Problem {
	p, err := instance.Generator{Customers: 80, Stations: 400, Seed: 1}.Generate()
	require.NoError(b, err)
	p.Vehicles[0].Count *= 2
	f.add(p, &p.Vehicles[0], rand.New(rand.NewPCG(1, 0)))
	return p
}

// BenchmarkRules solves a generated problem under each family of rules, and needs no data. Its gap is to a
// search of five times the limit.
func BenchmarkRules(b *testing.B) {
	for _, f := range families() {
		b.Run("rules="+f.name, func(b *testing.B) {
			c := newSubject(suite.Instance{}, generated(b, f))
			best, err := heuristics.Search{}.Solve(b.Context(), c.problem, vrpfss.Options{TimeLimit: 5 * *limit, Seed: 1 << 32})
			require.NoError(b, err)
			c.Reference = best.Cost
			for _, name := range []string{"search", "route-first", "bound"} {
				m, _ := suite.Named(name)
				b.Run("method="+name, func(b *testing.B) { c.measure(b, m) })
			}
		})
	}
}

// BenchmarkReplan cuts a plan an hour in, adds five orders, and solves what is left at several prices for a move. Its
// customers are pickups, so that any truck may take them. Its gap is to the rest of the old plan, which lacks those orders.
func BenchmarkReplan(b *testing.B) {
	p := generated(b, family{add: func(p *vrpfss.Problem, truck *vrpfss.Vehicle, _ *rand.Rand) {
		truck.Count /= 2
		for i := range p.Customers {
			c := &p.Customers[i]
			c.Pickup, c.Demand = c.Demand, nil
		}
	}})
	earlier := *p
	earlier.Customers = p.Customers[5:]

	for _, price := range []float64{0, 5, 50} {
		var seed uint64
		b.Run(fmt.Sprint("price=", price), func(b *testing.B) {
			seed++ // for each of -count's runs
			// With a limit on iterations, every price meets the same old plan.
			old, err := heuristics.Search{}.Solve(b.Context(), &earlier, vrpfss.Options{Iterations: 100_000, Seed: seed})
			require.NoError(b, err)
			left, err := replan.At(p, old, 1)
			require.NoError(b, err)

			runs, cost, moved := 0.0, 0.0, 0.0
			for b.Loop() {
				opts := vrpfss.Options{TimeLimit: *limit, Start: left.Plan, Seed: seed}
				plan, err := heuristics.Search{MoveCost: price}.Solve(b.Context(), left.Problem, opts)
				require.NoError(b, err)
				runs, cost, moved = runs+1, cost+plan.Cost, moved+moves(left.Plan, plan)
			}
			b.ReportMetric(cost/runs, "cost")
			b.ReportMetric(suite.Gap(cost/runs, left.Plan.Cost), "gap-%")
			b.ReportMetric(moved/runs, "moved")
		})
	}
}

// moves counts the customers that have another vehicle than before.
func moves(before, after *vrpfss.Solution) (count float64) {
	for _, old := range before.Routes {
		for _, r := range after.Routes {
			for _, id := range r.Customers() {
				if r.Vehicle != old.Vehicle && slices.Contains(old.Customers(), id) {
					count++
				}
			}
		}
	}
	return count
}
