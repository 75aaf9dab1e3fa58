package testkit

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
)

// Optimum returns the least cost of a complete plan, by trying every order of
// every set of customers on every vehicle: +Inf if there is none. It is fit for
// six customers or so, or four with reloads, of which it tries no two in a row.
// price gives the cost of one order, as [Cheapest] does.
func Optimum(p *vrpfss.Problem, price func(v *vrpfss.Vehicle, customers []int) float64) float64 {
	sets := 1 << len(p.Customers)
	// best is the least cost of dealing with each set, at first by skipping it.
	best := make([]float64, sets)
	for set := range best {
		for i, c := range p.Customers {
			if set>>i&1 == 1 && c.SkipCost == nil {
				best[set] = math.Inf(1)
			} else if set>>i&1 == 1 {
				best[set] += *c.SkipCost
			}
		}
	}
	for i := range p.Vehicles {
		v := &p.Vehicles[i]
		routes, count := cheapestRoutes(p, v, price), max(v.Count, 1)
		if v.Unlimited {
			count = len(p.Customers)
		}
		for range count {
			next := slices.Repeat([]float64{math.Inf(1)}, sets)
			for set := range sets {
				for part := range sets {
					if part&^set == 0 {
						next[set] = min(next[set], best[set&^part]+routes[part])
					}
				}
			}
			best = next
		}
	}
	return best[sets-1]
}

// cheapestRoutes returns the least cost of one vehicle serving each set.
func cheapestRoutes(p *vrpfss.Problem, v *vrpfss.Vehicle, price func(*vrpfss.Vehicle, []int) float64) []float64 {
	routes := slices.Repeat([]float64{math.Inf(1)}, 1<<len(p.Customers))
	var extend func(order []int, set int)
	extend = func(order []int, set int) {
		if !Carries(p, v, order) { // nor then any longer order
			return
		}
		if set != 0 || v.MustUse {
			routes[set] = min(routes[set], price(v, order))
		} else {
			routes[set] = 0
		}
		for i := range p.Customers {
			if set>>i&1 == 0 {
				extend(append(order, i), set|1<<i)
			}
		}
		for i, d := range p.Depots {
			if slices.Contains(v.ReloadAt, d.ID) && (len(order) == 0 || order[len(order)-1] >= 0) {
				extend(append(order, Reload(i)), set)
			}
		}
	}
	extend(nil, 0)
	return routes
}
