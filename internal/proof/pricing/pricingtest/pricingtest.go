// Package pricingtest has the slow, sure answers that pricing and proofs are held to.
package pricingtest

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/proof/pricing"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// Problem is [testkit.Random] with small vehicles, so that there are few orders and
// fractional masters. Some have whole numbers throughout, some weightless customers.
func Problem(seed uint64, customers, stations int) *vrpfss.Problem {
	return shrink(seed, testkit.Random(seed, testkit.Shape{Customers: customers, Stations: stations}))
}

// FleetProblem is [Problem] with those of the fleet rules that pricing models.
func FleetProblem(seed uint64, customers, stations int) *vrpfss.Problem {
	p := testkit.Random(seed, testkit.Shape{Customers: customers, Stations: stations, FleetRules: true})
	random := rand.New(rand.NewPCG(seed, 3))
	for i := range p.Vehicles {
		v := &p.Vehicles[i]
		v.Capacity, v.MustUse, v.MinPurchase, v.LoadConsumption = v.Capacity[:1], false, 0, 0
		if v.StartFuel != nil && *v.StartFuel < v.Reserve {
			v.StartFuel = nil
		}
		if random.IntN(4) == 0 {
			v.SpeedFactor = 1.25
		}
		if random.IntN(4) == 0 {
			v.LatestDeparture = vrpfss.Float(float64(20 + random.IntN(30)))
		}
	}
	for i := range p.Customers {
		c := &p.Customers[i]
		c.Demand, c.SkipCost = c.Demand[:1], nil
	}
	return shrink(seed, p)
}

// Either returns a [Problem] for an even seed, and a [FleetProblem] for an odd one.
func Either(seed uint64, customers, stations int) *vrpfss.Problem {
	if seed%2 == 0 {
		return Problem(seed/2, customers, stations)
	}
	return FleetProblem(seed/2, customers, stations)
}

func shrink(seed uint64, p *vrpfss.Problem) *vrpfss.Problem {
	customers := len(p.Customers)
	random := rand.New(rand.NewPCG(seed, 1))
	for i := range p.Vehicles {
		v := &p.Vehicles[i]
		v.Capacity[0], v.Count = float64(10+random.IntN(6)), 1+(customers+random.IntN(customers))/(3*len(p.Vehicles))
		v.Unlimited = random.IntN(8) == 0
	}
	if random.IntN(6) == 0 {
		p.Customers[0].Demand = nil
	}
	if p.Travel.Metric == vrpfss.EuclideanRounded && random.IntN(2) == 0 {
		for i := range p.Vehicles {
			v := &p.Vehicles[i]
			v.Consumption, v.StartFuel, v.EndFuel = 1, nil, nil
			for _, x := range []*float64{&v.Tank, &v.Reserve, &v.FuelValue, &v.CostPerDistance, &v.FixedCost, &v.StopCost} {
				*x = math.Floor(*x)
			}
		}
		for i := range p.Stations {
			p.Stations[i].Price = math.Floor(p.Stations[i].Price)
		}
	}
	return p
}

// Routes returns every order of customers that a kind can drive, each refuelled
// exactly by package label.
func Routes(tb testing.TB, net *network.Network, k *network.Kind) (routes []*pricing.Route) {
	tb.Helper()
	labeller := label.New(net)
	var extend func(sites []network.Node)
	extend = func(sites []network.Node) {
		for c := net.FirstCustomer; c < net.FirstStation; c++ {
			longer := append(slices.Clip(sites), c)
			if slices.Contains(sites, c) || !net.Allows(k, c) || !net.Holds(k, longer) {
				continue
			}
			var undrivable *label.Undrivable
			if path, err := labeller.Exact(tb.Context(), k, append(slices.Clip(longer), k.To)); !errors.As(err, &undrivable) {
				require.NoError(tb, err)
				routes = append(routes, pricing.NewRoute(net, path))
			}
			extend(longer)
		}
	}
	extend([]network.Node{k.From})
	return routes
}

// Optimum returns the least cost of a complete plan, or +Inf, from all the routes.
func Optimum(tb testing.TB, net *network.Network) float64 {
	tb.Helper()
	var all []*pricing.Route
	for i := range net.Kinds {
		all = append(all, Routes(tb, net, &net.Kinds[i])...)
	}
	return Cheapest(net, all)
}

// Cheapest returns the least cost of a complete plan made of some routes, or +Inf.
func Cheapest(net *network.Network, all []*pricing.Route) float64 {
	best := slices.Repeat([]float64{math.Inf(1)}, 1<<net.Customers())
	best[0] = 0
	for i := range net.Kinds {
		routes := slices.DeleteFunc(slices.Clone(all), func(r *pricing.Route) bool { return r.Kind.Index != i })
		for range net.Kinds[i].Fleet {
			next := slices.Clone(best)
			for _, r := range routes {
				part := 0
				for _, c := range r.Order {
					part |= 1 << (c - 1)
				}
				for set := part; set < len(best); set = (set + 1) | part {
					next[set] = min(next[set], best[set&^part]+r.Cost)
				}
			}
			best = next
		}
	}
	return best[len(best)-1]
}
