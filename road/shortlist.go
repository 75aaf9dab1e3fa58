package road

import (
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/spatial"
)

// shortlist chooses up to size of the problem's stations, and marks them by index. It takes
// O(size × stations) time.
//
// Anchors are spread evenly over the legs that routes are likely to drive, and
// take turns to choose. Two thirds of the choices go to the station where a
// fill costs least, detour and time included. One third goes to the nearest, whatever
// its price, so that no part of the map is left out of range. Each of the fleet's
// fuels gets an equal share, and what one leaves goes to the others.
func shortlist(ctx context.Context, p *vrpfss.Problem, size int) ([]bool, error) {
	points := make([]spatial.Point, len(p.Stations))
	for i, s := range p.Stations {
		points[i] = inSpace(s.At)
	}
	chosen, markets, ground := make([]bool, len(p.Stations)), marketsOf(p), alongLegs(likelyLegs(p), 8*size)
	for i, m := range markets {
		share := size / (len(markets) - i)
		nearest := share / 3
		anchors := spread(ground, share-nearest)
		for turn := range share {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			anchor, byPrice := anchors[turn%len(anchors)], turn < share-nearest
			if !byPrice {
				anchor = anchors[(share-1-turn)%len(anchors)]
			}
			if best := m.best(anchor, byPrice, points, chosen); best >= 0 {
				chosen[best], size = true, size-1
			}
		}
	}
	return chosen, nil
}

// market is the stations that sell a fuel, with what a unit costs its thirstiest truck at each.
type market struct {
	truck   *vrpfss.Vehicle
	sellers []int
	prices  []float64
}

// marketsOf returns those of the fleet's fuels, the smallest first.
func marketsOf(p *vrpfss.Problem) (markets []market) {
	for i := range p.Vehicles {
		v := &p.Vehicles[i]
		if j := slices.IndexFunc(markets, func(m market) bool { return m.truck.Fuel == v.Fuel }); j < 0 {
			markets = append(markets, market{truck: v})
		} else if v.Consumption > markets[j].truck.Consumption {
			markets[j].truck = v
		}
	}
	for j := range markets {
		m := &markets[j]
		for i := range p.Stations {
			s := &p.Stations[i]
			if price, sold := s.PriceOf(m.truck.Fuel); sold {
				m.sellers, m.prices = append(m.sellers, i), append(m.prices, price+m.truck.CostPerTime/s.PeakRate(m.truck))
			}
		}
	}
	slices.SortStableFunc(markets, func(a, b market) int { return len(a.sellers) - len(b.sellers) })
	return markets
}

// best returns an anchor's choice among the sellers that are not yet chosen, or −1.
func (m market) best(anchor spatial.Point, byPrice bool, points []spatial.Point, chosen []bool) int {
	best, bestCost, bestGap := -1, 0.0, 0.0
	for j, i := range m.sellers {
		if chosen[i] {
			continue
		}
		cost, gap := 0.0, chord(anchor, points[i])
		if price, truck := m.prices[j], m.truck; byPrice {
			cost = price*(truck.Tank-truck.Reserve) + 2*gap*(price*truck.Consumption+truck.CostPerDistance)
		}
		if best < 0 || cost < bestCost || (cost == bestCost && gap < bestGap) {
			best, bestCost, bestGap = i, cost, gap
		}
	}
	return best
}

type leg struct{ from, to spatial.Point }

// likelyLegs joins each depot and customer to the depots and the customers
// nearest to it. The first leg leaves the first depot.
func likelyLegs(p *vrpfss.Problem) []leg {
	const neighbours = 5
	var depots, customers []spatial.Item[spatial.Point]
	for _, d := range p.Depots {
		depots = append(depots, spatial.Item[spatial.Point]{At: inSpace(d.At), ID: inSpace(d.At)})
	}
	for _, c := range p.Customers {
		customers = append(customers, spatial.Item[spatial.Point]{At: inSpace(c.At), ID: inSpace(c.At)})
	}
	ends := slices.Concat(depots, customers)
	var legs []leg
	for _, tree := range []*spatial.Tree[spatial.Point]{spatial.NewTree(depots), spatial.NewTree(customers)} {
		for _, end := range ends {
			for _, other := range tree.Nearest(end.At, neighbours) {
				legs = append(legs, leg{end.At, other})
			}
		}
	}
	return legs
}

// alongLegs returns the start of each leg, and about n more points at even steps.
func alongLegs(legs []leg, n int) []spatial.Point {
	total := 0.0
	for _, l := range legs {
		total += chord(l.from, l.to)
	}
	step := max(total/float64(n), 0.1)
	var points []spatial.Point
	for _, l := range legs {
		pieces := 1 + int(chord(l.from, l.to)/step)
		for i := range pieces {
			var at spatial.Point
			for axis := range at {
				at[axis] = l.from[axis] + (l.to[axis]-l.from[axis])*float64(i)/float64(pieces)
			}
			// Back up to the surface: a long chord runs deep underground.
			lift := vrpfss.EarthRadius / max(chord(at, spatial.Point{}), 1)
			points = append(points, spatial.Point{at[0] * lift, at[1] * lift, at[2] * lift})
		}
	}
	return points
}

// spread picks up to n points, each the farthest from those before it, so that
// every prefix of the result covers the ground evenly.
func spread(points []spatial.Point, n int) []spatial.Point {
	gaps := slices.Repeat([]float64{math.Inf(1)}, len(points))
	var picked []spatial.Point
	for next := 0; len(picked) < n && gaps[next] > 0; {
		last := points[next]
		picked = append(picked, last)
		next = 0
		for i := range points {
			gaps[i] = min(gaps[i], last.Squared(&points[i]))
			if gaps[i] > gaps[next] {
				next = i
			}
		}
	}
	return picked
}
