package testkit

import (
	"slices"

	"github.com/vrpfss/vrpfss"
)

func (g generator) addGoods(p *vrpfss.Problem, dimensions int) {
	releases := g.chance(0.4)
	for i := range p.Customers {
		c := &p.Customers[i]
		if g.chance(0.4) {
			c.Pickup = g.load(dimensions, 1, 12)
		}
		if releases && g.chance(0.5) {
			c.Release = g.between(0, 60)
		}
	}
	for i := 1; i < len(p.Customers); i += 2 {
		if from, to := &p.Customers[i-1], &p.Customers[i]; g.chance(0.5) {
			from.Pickup, from.DeliverTo = g.load(dimensions, 1, 10), to.ID
			if g.chance(0.6) {
				from.Demand, to.Demand = nil, nil
			}
			if from.SkipCost != nil && g.chance(0.8) {
				to.SkipCost = vrpfss.Float(g.between(0, 50))
			}
		}
	}
	for i := range p.Depots {
		p.Depots[i].Service = g.sometimes(0, 8)
	}
	for i := range p.Vehicles {
		g.addTrips(&p.Vehicles[i], p.Depots)
	}
}

func (g generator) addTrips(v *vrpfss.Vehicle, depots []vrpfss.Depot) {
	for _, d := range depots {
		if g.chance(0.6) {
			v.ReloadAt = append(v.ReloadAt, d.ID)
		}
	}
	if v.ReloadAt != nil && g.chance(0.7) { // so that it has to
		v.Count, v.Capacity[0] = 1, g.between(11, 15)
	}
	if g.chance(0.4) {
		v.MaxReloads = vrpfss.Int(g.IntN(3))
	}
	if g.chance(0.2) {
		v.MaxCustomers = vrpfss.Int(1 + g.IntN(g.Customers+1))
	}
	if g.chance(0.3) {
		v.MaxDistance = vrpfss.Float(g.between(50, 80+15*float64(g.Customers)))
	}
	if g.chance(0.3) {
		v.SpeedFactor = []float64{0.8, 2}[g.IntN(2)]
	}
	if g.chance(0.25) {
		v.LatestDeparture = vrpfss.Float(g.sometimes(0, 30))
		if v.Shift != nil {
			*v.LatestDeparture += v.Shift.Open
		}
	}
}

func (g generator) setOff(p *vrpfss.Problem) {
	v := &p.Vehicles[0]
	if v.UnderWay, v.Count = true, 1; g.chance(0.6) {
		v.Collected = g.load(len(v.Capacity), 0, 4)
	}
	for i := range p.Customers {
		if c := &p.Customers[i]; c.Demand != nil && g.chance(3/float64(len(p.Customers))) {
			if c.Loaded, c.Vehicles, c.SkipCost = slices.Clone(c.Demand), []string{v.ID}, nil; g.chance(0.3) {
				c.Loaded[0] = g.between(0, c.Demand[0])
			}
		}
	}
}

// Reload returns what stands, among the indices of an order's customers, for a reload at the
// depot with an index.
func Reload(depot int) int { return -1 - depot }

// trip returns the customers from an index of an order up to its next reload.
func trip(order []int, first int) []int {
	if end := slices.IndexFunc(order[first:], func(c int) bool { return c < 0 }); end >= 0 {
		return order[first:][:end]
	}
	return order[first:]
}

// loads returns what an order has on board, in a dimension, before each visit and after the last.
func loads(p *vrpfss.Problem, order []int, dim int) []float64 {
	amount := func(l vrpfss.Load) float64 { return append(slices.Clone(l), make(vrpfss.Load, dim+1)...)[dim] }
	aboard := make([]float64, len(order)+1)
	for i, index := range order {
		if index < 0 {
			continue
		}
		c := p.Customers[index]
		for j := i; j >= 0 && (j == i || order[j] >= 0); j-- {
			aboard[j] += amount(c.Demand)
		}
		end := i + len(trip(order, i))
		if c.DeliverTo != "" {
			end = slices.IndexFunc(order, func(to int) bool { return to >= 0 && p.Customers[to].ID == c.DeliverTo })
		}
		for j := i + 1; j <= end; j++ {
			aboard[j] += amount(c.Pickup)
		}
	}
	return aboard
}

// Carries reports whether a vehicle has the capacity for an order.
func Carries(p *vrpfss.Problem, v *vrpfss.Vehicle, order []int) bool {
	for dim, limit := range v.Capacity {
		if slices.Max(loads(p, order, dim)) > limit+bruteSlack {
			return false
		}
	}
	return true
}

// allowed reports whether an order keeps its shipments whole, and its vehicle's rules on visits.
func allowed(p *vrpfss.Problem, v *vrpfss.Vehicle, order []int) bool {
	reloads := 0
	for i, index := range order {
		if index < 0 {
			if reloads++; !slices.Contains(v.ReloadAt, p.Depots[Reload(index)].ID) || (v.Open && i == len(order)-1) {
				return false
			}
		} else if names := p.Customers[index].Vehicles; names != nil && !slices.Contains(names, v.ID) {
			return false
		}
	}
	for from, c := range p.Customers {
		to := slices.IndexFunc(p.Customers, func(other vrpfss.Customer) bool { return other.ID == c.DeliverTo })
		if i, j := slices.Index(order, from), slices.Index(order, to); c.DeliverTo != "" && ((i < 0) != (j < 0) || j < i) {
			return false
		}
	}
	return (v.MaxReloads == nil || reloads <= *v.MaxReloads) && (v.MaxCustomers == nil || len(order)-reloads <= *v.MaxCustomers)
}

// release returns the latest on the trip that begins at an index of an order.
func release(p *vrpfss.Problem, order []int, first int) (latest float64) {
	for _, c := range trip(order, first) {
		latest = max(latest, p.Customers[c].Release)
	}
	return latest
}
