package testkit

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/vrpfss/vrpfss"
)

// Shape says what a random problem looks like.
type Shape struct {
	Customers, Stations int
	// FleetRules mixes in time, depots, loads and purchase rules.
	FleetRules bool
	// Goods mixes in pickups, shipments, releases, reloads and the limits on a route.
	Goods bool
	// Hours mixes in drivers' hours, several windows, and stations that close.
	Hours bool
	// Charging mixes in fuel cards and fill rates.
	Charging bool
	// UnderWay has the first vehicle leave already, with some goods on board. The brute forces do not know that rule.
	UnderWay bool
}

// EveryRule returns the shape that mixes them all.
func EveryRule(customers, stations int) Shape {
	return Shape{Customers: customers, Stations: stations, FleetRules: true, Goods: true, Hours: true, Charging: true, UnderWay: true}
}

// Random returns a small valid problem, the same for the same seed. Each draws
// its own mix of metric, costs and rules, so a run of seeds covers them all.
func Random(seed uint64, shape Shape) *vrpfss.Problem {
	g := generator{rand.New(rand.NewPCG(seed, 0x5eed)), shape}
	p := &vrpfss.Problem{Name: fmt.Sprint("random-", seed), StationOncePerRoute: g.chance(0.4)}
	p.Travel.Metric = []vrpfss.Metric{vrpfss.Euclidean, vrpfss.EuclideanRounded, vrpfss.Matrix, vrpfss.Haversine}[g.IntN(4)]
	at := func() vrpfss.Position {
		x, y := g.between(0, 40), g.between(0, 40)
		if p.Travel.Metric == vrpfss.Haversine {
			return vrpfss.LatLon(40+y/111, x/85)
		}
		return vrpfss.XY(x, y)
	}

	p.Depots = []vrpfss.Depot{{ID: "d0", At: at()}}
	if g.rule(0.4) {
		p.Depots = append(p.Depots, vrpfss.Depot{ID: "d1", At: at()})
	}
	dimensions, windows := 1, g.rule(0.4)
	if g.rule(0.3) {
		dimensions = 2
	}
	for i := range 1 + g.IntN(2) {
		p.Vehicles = append(p.Vehicles, g.vehicle(fmt.Sprint("v", i), p.Depots, dimensions))
	}
	for i := range shape.Customers {
		c := vrpfss.Customer{ID: fmt.Sprint("c", i), At: at(), Demand: g.load(dimensions, 1, 9)}
		if g.rule(0.5) {
			c.Service = g.between(0, 6)
		}
		if windows && g.chance(0.7) {
			open := 20*float64(i%6) + g.between(0, 50)
			c.Window = &vrpfss.Window{Open: open, Close: open + g.between(20, 120)}
		}
		if g.rule(0.15) {
			c.SkipCost = vrpfss.Float(g.between(0, 150))
		}
		if g.rule(0.1) {
			c.Vehicles = []string{p.Vehicles[0].ID}
		}
		p.Customers = append(p.Customers, c)
	}
	for i := range shape.Stations {
		s := vrpfss.Station{ID: fmt.Sprint("s", i), At: at(), Price: g.between(0, 6)}
		if g.rule(0.5) {
			s.Service = g.between(0, 8)
		}
		p.Stations = append(p.Stations, s)
	}
	if p.Travel.Metric == vrpfss.Matrix {
		p.Travel.Distances = g.matrix(p, 0.08)
	}
	if g.rule(0.2) {
		p.Travel.Durations = g.matrix(p, 0.02)
	} else if g.rule(0.3) {
		p.Travel.Speed = 1.5
	}
	if shape.Goods {
		g.addGoods(p, dimensions)
	}
	if shape.Hours {
		g.addHours(p)
	}
	if shape.Charging {
		g.addCharging(p, g.curve, func() float64 { return g.between(0, 6) })
	}
	if shape.UnderWay {
		g.setOff(p)
	}
	return p
}

type generator struct {
	*rand.Rand
	Shape
}

func (g generator) chance(p float64) bool { return g.Float64() < p }

func (g generator) rule(p float64) bool { return g.FleetRules && g.chance(p) }

// between returns a multiple of a quarter, so that ties and exact fits are common.
func (g generator) between(lo, hi float64) float64 {
	return math.Round((lo+g.Float64()*(hi-lo))*4) / 4
}

func (g generator) sometimes(lo, hi float64) float64 {
	if g.chance(0.5) {
		return 0
	}
	return g.between(lo, hi)
}

func (g generator) load(dimensions int, lo, hi float64) vrpfss.Load {
	load := make(vrpfss.Load, dimensions)
	for d := range load {
		load[d] = g.between(lo, hi)
	}
	return load
}

func (g generator) vehicle(id string, depots []vrpfss.Depot, dimensions int) vrpfss.Vehicle {
	v := vrpfss.Vehicle{
		ID: id, Count: 1 + g.IntN(1+g.Customers/2), Capacity: g.load(dimensions, 12, 30),
		Reserve: g.sometimes(0, 8), Consumption: []float64{0.5, 0.75, 1, 1, 1, 0}[g.IntN(6)],
		FuelValue: g.sometimes(0, 7), CostPerDistance: g.sometimes(0, 3),
		FixedCost: g.sometimes(0, 30), StopCost: g.sometimes(0, 10),
	}
	v.Tank = v.Reserve + g.between(25, 55)
	if g.chance(0.4) {
		v.StartFuel = vrpfss.Float(g.between(v.Reserve+10, v.Tank))
	}
	if g.chance(0.3) {
		v.EndFuel = vrpfss.Float(g.between(v.Reserve, v.Reserve+20))
	}
	if !g.FleetRules {
		return v
	}
	if g.chance(0.15) {
		v.Reserve, v.Tank, v.EndFuel = v.Reserve+20, v.Tank+20, nil
		v.StartFuel = vrpfss.Float(v.Reserve - g.between(0.25, 3))
	}
	v.Start, v.Open, v.MustUse = depots[g.IntN(len(depots))].ID, g.chance(0.2), g.chance(0.15)
	if !v.Open {
		v.End = depots[g.IntN(len(depots))].ID
	}
	v.CostPerTime, v.MinPurchase, v.LoadConsumption = g.sometimes(0, 2), g.sometimes(2, 20), g.sometimes(0, 1)/64
	if g.chance(0.3) {
		open := g.between(0, 20)
		v.Shift = &vrpfss.Window{Open: open, Close: open + g.between(120, 300)}
	}
	if g.chance(0.3) {
		v.MaxDuration = vrpfss.Float(g.between(90, 220))
	}
	return v
}

// matrix returns lengths that are asymmetric, break the triangle inequality and
// leave some roads out.
func (g generator) matrix(p *vrpfss.Problem, missing float64) [][]float64 {
	m := make([][]float64, len(p.Depots)+len(p.Customers)+len(p.Stations))
	for i := range m {
		m[i] = make([]float64, len(m))
		for j := range m[i] {
			m[i][j] = g.between(1, 35)
			if i == j {
				m[i][j] = 0
			} else if g.chance(missing) {
				m[i][j] = math.Inf(1)
			}
		}
	}
	return m
}
