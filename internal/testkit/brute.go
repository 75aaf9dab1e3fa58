package testkit

import (
	"cmp"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
)

// Cheapest returns the least cost at which a vehicle makes the visits of an
// order, capacity aside: +Inf if it cannot. Each is a customer's index or a [Reload].
// It is a brute force that shares nothing with the solvers, and is fit for a handful
// of stations. For drivers' hours and several windows, see [CheapestByUnits].
//
// It tries every sequence with up to perLeg stations in a row. So it can miss a
// longer chain, but whatever it returns is the cost of a valid route.
func Cheapest(p *vrpfss.Problem, v *vrpfss.Vehicle, order []int, perLeg int) float64 {
	if !allowed(p, v, order) {
		return math.Inf(1)
	}
	b := newBrute(p, v, order, perLeg)
	b.extend([]visit{{place: b.from}}, 0, 0, b.start)
	return b.best
}

func newBrute(p *vrpfss.Problem, v *vrpfss.Vehicle, order []int, perLeg int) *brute {
	depot := func(id string) place {
		i := slices.IndexFunc(p.Depots, func(d vrpfss.Depot) bool { return d.ID == id || id == "" })
		return place{row: i, at: p.Depots[i].At}
	}
	b := &brute{p: p, v: v, from: depot(v.Start), perLeg: perLeg, best: math.Inf(1)}
	for i, index := range order {
		if index < 0 {
			d := p.Depots[Reload(index)]
			ready := &vrpfss.Window{Open: release(p, order, i+1), Close: math.Inf(1)}
			b.ahead = append(b.ahead, place{row: Reload(index), at: d.At, service: d.Service, window: ready})
			continue
		}
		c := p.Customers[index]
		b.ahead = append(b.ahead, place{row: len(p.Depots) + index, at: c.At, service: c.Service, window: c.Window, opening: c.Opening})
	}
	if !v.Open {
		b.ahead = append(b.ahead, depot(cmp.Or(v.End, v.Start)))
	}
	b.start, b.weights, b.release = *cmp.Or(v.StartFuel, &v.Tank), loads(p, order, 0), release(p, order, 0)
	for i, s := range p.Stations {
		if price, sold := s.PriceOf(v.Fuel); sold {
			b.stations = append(b.stations, place{
				row: len(p.Depots) + len(p.Customers) + i, at: s.At, service: s.Service, price: price, opening: s.Opening,
				station: true, unattended: s.Unattended, rates: [2]*vrpfss.FillRate{s.FillRate, v.FillRate},
			})
		}
	}
	return b
}

type place struct {
	row                 int
	at                  vrpfss.Position
	service, price      float64
	window              *vrpfss.Window
	opening             *vrpfss.Opening
	station, unattended bool
	rates               [2]*vrpfss.FillRate
}

// visit is a place on a route, with the distance, the driving time and the fuel
// that it has taken to get there.
type visit struct {
	place
	distance, duration, burnt float64
}

type brute struct {
	p                    *vrpfss.Problem
	v                    *vrpfss.Vehicle
	from                 place
	ahead, stations      []place
	weights              []float64 // on the way to each of those
	perLeg               int
	start, release, best float64
}

const bruteSlack = 1e-8

// extend tries every way on from a route that holds at most this much fuel.
func (b *brute) extend(route []visit, done, inARow int, most float64) {
	if done == len(b.ahead) {
		b.best = min(b.best, b.price(route))
		return
	}
	last := route[len(route)-1]
	try := func(to place) (visit, float64, bool) {
		distance, duration := b.road(last.place, to)
		burn, floor := distance*(b.v.Consumption+b.v.LoadConsumption*b.weights[done]), b.v.Reserve
		if len(route) == 1 && to.station && b.start < floor {
			floor = 0
		}
		next := visit{to, last.distance + distance, duration / cmp.Or(b.v.SpeedFactor, 1), last.burnt + burn}
		return next, most - burn, !math.IsInf(distance+duration, 1) && most-burn >= floor-bruteSlack
	}
	if next, left, ok := try(b.ahead[done]); ok {
		b.extend(append(route, next), done+1, 0, left)
	}
	for _, to := range b.stations {
		seen := b.p.StationOncePerRoute && slices.ContainsFunc(route, func(v visit) bool { return v.row == to.row })
		if inARow == b.perLeg || seen || to.row == last.row {
			continue
		}
		if next, _, ok := try(to); ok {
			b.extend(append(route, next), done, inARow+1, b.v.Tank)
		}
	}
}

func (b *brute) road(from, to place) (distance, duration float64) {
	t, p, q := b.p.Travel, from.at, to.at
	distance = math.Sqrt((p.X-q.X)*(p.X-q.X)+(p.Y-q.Y)*(p.Y-q.Y)) * cmp.Or(t.DetourFactor, 1)
	switch b.p.Metric() {
	case vrpfss.Matrix:
		distance = t.Distances[from.row][to.row]
	case vrpfss.EuclideanRounded:
		distance = math.Floor(distance + 0.5)
	case vrpfss.Haversine:
		hav := func(degrees float64) float64 { return math.Pow(math.Sin(degrees*math.Pi/360), 2) }
		h := hav(p.Y-q.Y) + (1-hav(p.Y-q.Y)-hav(p.Y+q.Y))*hav(p.X-q.X)
		distance = 2 * vrpfss.EarthRadius * math.Asin(math.Sqrt(h)) * cmp.Or(t.DetourFactor, 1)
	}
	if t.Durations != nil {
		return distance, t.Durations[from.row][to.row]
	}
	return distance, distance / cmp.Or(t.Speed, 1)
}

// price returns the least cost of a route.
func (b *brute) price(route []visit) float64 {
	v, end := b.v, route[len(route)-1]
	duration := b.duration(route)
	if math.IsInf(duration, 1) || (v.MaxDistance != nil && end.distance > *v.MaxDistance+bruteSlack) {
		return math.Inf(1)
	}
	driving := v.FixedCost + v.CostPerDistance*end.distance + v.FuelValue*end.burnt
	cost := driving + v.CostPerTime*duration + b.purchases(route)
	if cost < b.best && slices.ContainsFunc(route, func(at visit) bool { return at.rates != [2]*vrpfss.FillRate{} }) {
		return driving + b.filling(route)
	}
	return cost
}

// duration returns the least time that a route takes. Leaving later never makes
// it longer, so it leaves as late as the windows allow.
func (b *brute) duration(route []visit) float64 {
	shift := cmp.Or(b.v.Shift, &vrpfss.Window{Close: 1e6})
	busy, leave := 0.0, shift.Close
	for _, at := range route {
		busy += at.duration
		if at.window != nil {
			leave = min(leave, at.window.Close-busy)
		}
		busy += at.service
	}
	latest := *cmp.Or(b.v.LatestDeparture, &shift.Close)
	if leave = max(shift.Open, b.release, min(leave, shift.Close-busy, latest)); leave > latest {
		return math.Inf(1)
	}
	clock := leave
	for _, at := range route {
		clock += at.duration
		if at.window != nil {
			clock = max(clock, at.window.Open)
			if clock > at.window.Close+bruteSlack {
				return math.Inf(1)
			}
		}
		clock += at.service
	}
	if clock > shift.Close+bruteSlack || (b.v.MaxDuration != nil && clock-leave > *b.v.MaxDuration+bruteSlack) {
		return math.Inf(1)
	}
	return clock - leave
}

// purchases returns the least cost of a route's stops, less the value of the
// fuel that they buy. The running total bought, beyond the minimum purchases,
// never falls and is bounded at each stop, so at an optimum it always sits on
// one of those bounds: trying each of them at each stop finds it.
func (b *brute) purchases(route []visit) float64 {
	type stop struct{ price, least, most float64 }
	v, stops, cost := b.v, []stop{{}}, 0.0
	for i, at := range route[1:] {
		level := b.start + v.MinPurchase*float64(len(stops)-1) - at.burnt
		if last := &stops[len(stops)-1]; i > 0 || !at.station || b.start >= v.Reserve {
			last.least = max(last.least, v.Reserve-level)
		}
		if at.station {
			stops = append(stops, stop{price: at.price - v.FuelValue, most: v.Tank - level - v.MinPurchase})
			cost += v.StopCost + v.MinPurchase*(at.price-v.FuelValue)
		}
	}
	last, level := &stops[len(stops)-1], b.start+v.MinPurchase*float64(len(stops)-1)-route[len(route)-1].burnt
	last.least = max(last.least, *cmp.Or(v.EndFuel, &v.Reserve)-level)

	var totals []float64
	for _, s := range stops {
		totals = append(totals, s.least, s.most)
	}
	slices.Sort(totals)
	costs := make([]float64, len(totals)) // by total bought so far
	for i, s := range stops {
		best := math.Inf(1)
		for j, total := range totals {
			best = min(best, costs[j]-s.price*total)
			costs[j] = best + s.price*total
			if i == 0 {
				costs[j] = 0
			}
			if total < s.least-bruteSlack || total > s.most+bruteSlack {
				costs[j] = math.Inf(1)
			}
		}
	}
	return cost + slices.Min(costs)
}
