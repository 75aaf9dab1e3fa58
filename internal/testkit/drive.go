package testkit

import (
	"cmp"
	"slices"

	"github.com/vrpfss/vrpfss"
)

// WithoutStations returns a random problem with every fleet rule, and those of goods and
// vehicles under way if asked, in which no tank runs dry and fuel is worth 2. No vehicle must be used, and no road is
// missing.
func WithoutStations(seed uint64, customers int, goods bool) *vrpfss.Problem {
	p := Random(seed, Shape{Customers: customers, FleetRules: true, Goods: goods, UnderWay: goods && seed%4 == 3})
	for i := range p.Vehicles {
		v := &p.Vehicles[i]
		v.Tank, v.Reserve, v.StartFuel, v.EndFuel, v.FuelValue, v.MustUse = 1e4, 0, nil, nil, 2, false
	}
	for _, row := range slices.Concat(p.Travel.Distances, p.Travel.Durations) {
		for i := range row {
			row[i] = min(row[i], 50)
		}
	}
	return p
}

// Drive holds one route to [vrpfss.Check]: a vehicle that leaves at some time, and
// makes the visits of an order, as [Cheapest] takes it. It reports whether that is valid.
func Drive(p *vrpfss.Problem, v *vrpfss.Vehicle, departure float64, customers []int) (vrpfss.Route, bool) {
	start := cmp.Or(v.Start, p.Depots[0].ID)
	stops := []vrpfss.Stop{{Type: vrpfss.DepotStop, ID: start, Departure: &departure}}
	stops = append(stops, Stops(p, customers)...)
	if !v.Open {
		stops = append(stops, vrpfss.Stop{Type: vrpfss.DepotStop, ID: cmp.Or(v.End, start)})
	}
	plan := &vrpfss.Solution{Routes: []vrpfss.Route{{Vehicle: v.ID, Stops: stops}}}
	for c := range p.Customers {
		if !slices.Contains(customers, c) {
			plan.Unserved = append(plan.Unserved, vrpfss.Unserved{ID: p.Customers[c].ID})
		}
	}
	checked, err := vrpfss.Check(p, plan)
	return checked.Routes[0], err == nil
}

// Stops returns the visits of an order, as [Cheapest] takes it.
func Stops(p *vrpfss.Problem, order []int) (stops []vrpfss.Stop) {
	for _, c := range order {
		if c < 0 {
			stops = append(stops, vrpfss.Stop{Type: vrpfss.DepotStop, ID: p.Depots[Reload(c)].ID})
		} else {
			stops = append(stops, vrpfss.Stop{Type: vrpfss.CustomerStop, ID: p.Customers[c].ID})
		}
	}
	return stops
}
