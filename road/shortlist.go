package road

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/spatial"
)

// shortlist chooses size of the problem's stations, which must be fewer than
// all, and marks them by index. It takes O(size × stations) time.
//
// Anchors are spread evenly over the legs that routes are likely to drive, and
// take turns to choose. Two thirds of the choices go to the station where a
// fill costs least, detour included. One third goes to the nearest, whatever
// its price, so that no part of the map is left out of range.
func shortlist(ctx context.Context, p *vrpfss.Problem, size int) ([]bool, error) {
	points := make([]spatial.Point, len(p.Stations))
	for i, s := range p.Stations {
		points[i] = inSpace(s.At)
	}
	nearest := size / 3
	anchors := spread(alongLegs(likelyLegs(p), 8*size), size-nearest)
	truck := slices.MaxFunc(p.Vehicles, func(a, b vrpfss.Vehicle) int { return cmp.Compare(a.Consumption, b.Consumption) })

	chosen := make([]bool, len(p.Stations))
	for turn := range size {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		anchor, byPrice := anchors[turn%len(anchors)], turn < size-nearest
		if !byPrice {
			anchor = anchors[(size-1-turn)%len(anchors)]
		}
		best, bestCost, bestGap := -1, 0.0, 0.0
		for i := range points {
			if chosen[i] {
				continue
			}
			cost, gap := 0.0, chord(anchor, points[i])
			if price := p.Stations[i].Price; byPrice {
				cost = price*(truck.Tank-truck.Reserve) + 2*gap*(price*truck.Consumption+truck.CostPerDistance)
			}
			if best < 0 || cost < bestCost || (cost == bestCost && gap < bestGap) {
				best, bestCost, bestGap = i, cost, gap
			}
		}
		chosen[best] = true
	}
	return chosen, nil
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
