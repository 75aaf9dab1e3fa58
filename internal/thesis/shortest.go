package thesis

import (
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/search"
)

// Orders returns the routes to refuel: the starting plan's, or else the shortest
// that the search finds with fuel ignored, in so many steps (zero for any number)
// and a share of the time left. They may break any rule.
func (j *Job) Orders(steps int, share float64) []label.Itinerary {
	if j.Start != nil {
		return j.Salvaged()
	}
	if j.Net.Stations() > label.Crowded {
		// Among so many, a cancelled search's routes take too long to refuel.
		j.spare = search.Construct(j.ctx, j.stations, search.Options{Seed: j.Seed})
	}
	defer j.Phase("shortest routes")()
	ctx, stop := j.part(share)
	defer stop()
	stations := label.NewStationIndex(network.New(WithoutFuel(j.Net.Problem)))
	found := search.Solve(ctx, stations, search.Options{Steps: steps, Seed: j.Seed, Workers: j.Workers})
	orders := found.Routes
	j.steps, j.stopped = found.Steps, found.Stopped
	for i, o := range orders {
		// Sites have the same numbers in both networks.
		orders[i] = label.Itinerary{Kind: &j.Net.Kinds[o.Kind.Index], Nodes: o.Nodes}
	}
	return orders
}

// WithoutFuel returns a valid problem as a router that knows nothing of stations
// sees it: no tank runs dry, and fuel is a cost of distance, at the median price.
// The result shares p's depots and customers.
func WithoutFuel(p *vrpfss.Problem) *vrpfss.Problem {
	q := *p
	q.Stations, q.StationOncePerRoute = nil, false
	sites := len(p.Depots) + len(p.Customers)
	q.Travel.Distances, q.Travel.Durations = corner(p.Travel.Distances, sites), corner(p.Travel.Durations, sites)

	q.Vehicles = slices.Clone(p.Vehicles)
	prices := make(map[string][]float64)
	for i := range q.Vehicles {
		v := &q.Vehicles[i]
		burn := v.Consumption
		if len(v.Capacity) > 0 {
			burn += v.LoadConsumption * v.Capacity[0] / 2
		}
		v.CostPerDistance += burn * medianPrice(p, v, prices)
		if v.CostPerDistance == 0 {
			v.CostPerDistance = 1e-6 // free or not, shorter is better
		}
		v.Tank, v.Reserve, v.Consumption, v.LoadConsumption = 0, 0, 0, 0
		v.StartFuel, v.EndFuel, v.MinPurchase, v.FuelValue, v.StopCost = nil, nil, 0, 0, 0
		v.Fuel, v.FillRate = "", nil
	}
	return &q
}

// medianPrice returns that of a vehicle's fuel, or its value if no station sells it. It remembers
// each fuel's prices.
func medianPrice(p *vrpfss.Problem, v *vrpfss.Vehicle, known map[string][]float64) float64 {
	prices, seen := known[v.Fuel]
	if !seen {
		for i := range p.Stations {
			if price, sold := p.Stations[i].PriceOf(v.Fuel); sold {
				prices = append(prices, price)
			}
		}
		slices.Sort(prices)
		known[v.Fuel] = prices
	}
	if len(prices) == 0 {
		return v.FuelValue
	}
	return prices[len(prices)/2]
}

// corner returns the first n rows and columns of a matrix, if there is one.
func corner(matrix [][]float64, n int) [][]float64 {
	if matrix == nil {
		return nil
	}
	rows := make([][]float64, n)
	for i := range rows {
		rows[i] = matrix[i][:n]
	}
	return rows
}
