package road

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/spatial"
)

// choice picks stations by their regret: how much more a fill there costs, detour included, than the
// best fill on the same stretch of a route. So each stretch gets its best, which keeps every route
// in range, and the rest go where a small change of route would want them.
type choice struct {
	problem  *vrpfss.Problem // on straight lines
	stations []place
	points   []spatial.Point
	sites    map[placeKey]spatial.Point
	markets  map[string]*market // by kind of vehicle

	regret []float64 // by station; −Inf once it is taken
	taken  []place
}

// market is the stations that sell a vehicle's fuel.
type market struct {
	truck   *vrpfss.Vehicle
	sellers []seller
}

// seller is a station, with what a unit and a stop cost there, time included.
type seller struct {
	index       int
	price, stop float64
	closes      bool
}

func newChoice(p *vrpfss.Problem, stations []place) *choice {
	c := &choice{problem: p, stations: stations, sites: make(map[placeKey]spatial.Point), markets: make(map[string]*market)}
	for i := range p.Stations {
		regret := math.Inf(1)
		if wanted(p, &p.Stations[i]) {
			regret = math.MaxFloat64
		}
		c.points, c.regret = append(c.points, inSpace(p.Stations[i].At)), append(c.regret, regret)
	}
	for _, d := range p.Depots {
		c.sites[placeKey{vrpfss.DepotStop, d.ID}] = inSpace(d.At)
	}
	for _, customer := range p.Customers {
		c.sites[placeKey{vrpfss.CustomerStop, customer.ID}] = inSpace(customer.At)
	}
	return c
}

// market returns that of a kind of vehicle, which is nil if it never refuels.
func (c *choice) market(vehicle string) *market {
	if m, known := c.markets[vehicle]; known {
		return m
	}
	var m *market
	if i := slices.IndexFunc(c.problem.Vehicles, func(v vrpfss.Vehicle) bool { return v.ID == vehicle && v.Tank > v.Reserve }); i >= 0 {
		m = &market{truck: &c.problem.Vehicles[i]}
		for j := range c.problem.Stations {
			s, wage := &c.problem.Stations[j], m.truck.CostPerTime
			if price, sold := s.PriceOf(m.truck.Fuel); sold {
				m.sellers = append(m.sellers, seller{j, price + wage/s.PeakRate(m.truck), wage * s.Service, s.Opening != nil})
			}
		}
	}
	c.markets[vehicle] = m
	return m
}

// sellers returns how many stations are of use to the fleet.
func (c *choice) sellers() (n int) {
	for _, regret := range c.regret {
		if regret < math.Inf(1) {
			n++
		}
	}
	return n
}

func (c *choice) take(station int) {
	if !math.IsInf(c.regret[station], -1) {
		c.regret[station], c.taken = math.Inf(-1), append(c.taken, c.stations[station])
	}
}

// fill takes the stations of least regret until there are so many. Those that no route has a view
// of come last, the nearest to a depot first.
func (c *choice) fill(ctx context.Context, size int) error {
	home := inSpace(c.problem.Depots[0].At)
	ranked := slices.Clone(c.stations)
	slices.SortStableFunc(ranked, func(a, b place) int {
		if order := cmp.Compare(c.regret[a.index], c.regret[b.index]); order != 0 {
			return order
		}
		return cmp.Compare(home.Squared(&c.points[a.index]), home.Squared(&c.points[b.index]))
	})
	for _, p := range ranked {
		if len(c.taken) < size && c.regret[p.index] < math.Inf(1) {
			c.take(p.index)
		}
	}
	return ctx.Err()
}

// follow rates the stations by some plans, and by the courses that the first takes on the roads.
func (c *choice) follow(plans []*vrpfss.Solution, courses [][]spatial.Point) {
	stops := stationsIn(plans)
	for _, p := range c.stations {
		if stops[p.id] {
			c.regret[p.index] = min(c.regret[p.index], -1)
		}
	}
	for i, plan := range plans {
		for j, r := range plan.Routes {
			var path []spatial.Point
			for _, s := range r.Stops {
				if at, known := c.sites[placeKey{s.Type, s.ID}]; known {
					path = append(path, at)
				}
			}
			if c.rate(c.market(r.Vehicle), path, c.problem.Travel.DetourFactor); i == 0 && j < len(courses) {
				c.rate(c.market(r.Vehicle), thinned(courses[j]), c.problem.Travel.DetourFactor)
			}
		}
	}
	if len(plans) > 0 {
		c.coverUnserved(plans[len(plans)-1])
	}
}

// coverUnserved rates the stations on the way to the customers that a draft leaves out, which a
// longer search may serve.
func (c *choice) coverUnserved(plan *vrpfss.Solution) {
	const most = 50
	for i := 0; i < len(plan.Unserved); i += 1 + len(plan.Unserved)/most {
		v := &c.problem.Vehicles[i%len(c.problem.Vehicles)]
		if at, known := c.sites[placeKey{vrpfss.CustomerStop, plan.Unserved[i].ID}]; known {
			c.rate(c.market(v.ID), []spatial.Point{c.sites[placeKey{vrpfss.DepotStop, cmp.Or(v.Start, c.problem.Depots[0].ID)}], at}, c.problem.Travel.DetourFactor)
		}
	}
}

// thinned keeps a point of a road every few kilometres, and its last.
func thinned(course []spatial.Point) (kept []spatial.Point) {
	const step = 25 // km
	for i, at := range course {
		if i == 0 || i == len(course)-1 || chord(kept[len(kept)-1], at) >= step {
			kept = append(kept, at)
		}
	}
	return kept
}

// passing is where a path comes nearest to a station.
type passing struct {
	seller
	stretch int
	extra   float64 // the cost of the stop and its detour
}

// rate lowers the regrets of the stations along a path. It is cut into stretches of a part of the
// truck's range, and each weighs a full tank and a top-up. Where stations close, the best that
// never does has no regret either, as a driver's hours may bring the truck there at night.
func (c *choice) rate(m *market, path []spatial.Point, factor float64) {
	if m == nil || len(path) < 2 {
		return
	}
	room := m.truck.Tank - m.truck.Reserve
	passings, stretches := c.passings(m, path, factor, room/m.truck.Consumption/stretchesInRange)
	for _, amount := range [...]float64{room, room / 4} {
		best := slices.Repeat([][2]float64{{math.Inf(1), math.Inf(1)}}, stretches) // of all, and of those always open
		for _, p := range passings {
			cost, b := p.price*amount+p.extra, &best[p.stretch]
			if b[0] = min(b[0], cost); !p.closes {
				b[1] = min(b[1], cost)
			}
		}
		for _, p := range passings {
			cost, b := p.price*amount+p.extra, best[p.stretch]
			regret := cost - b[0]
			if !p.closes {
				regret = min(regret, cost-b[1]+(b[1]-b[0])/4)
			}
			c.regret[p.index] = min(c.regret[p.index], regret/max(b[0], 1e-9))
		}
	}
}

const stretchesInRange = 3

// passings returns the sellers that a leg of a path passes within a detour of half the truck's
// range, and how many stretches of some length there are.
func (c *choice) passings(m *market, path []spatial.Point, factor, stretch float64) (found []passing, stretches int) {
	const mostStretches = 1000
	truck, length := m.truck, 0.0
	for i, b := range path[1:] {
		length += factor * chord(path[i], b)
	}
	reach := stretch * stretchesInRange / 2
	stretch = max(min(stretch, length), length/mostStretches, 1e-3)
	for _, s := range m.sellers {
		perKm := s.price*truck.Consumption + truck.CostPerDistance + truck.CostPerTime/c.problem.Travel.Speed
		driven, before, last := 0.0, factor*chord(path[0], c.points[s.index]), -1
		for i, b := range path[1:] {
			leg, after := factor*chord(path[i], b), factor*chord(b, c.points[s.index])
			if detour := before + after - leg; detour <= reach {
				// A detour is never quite free, or nothing would choose among equal prices.
				p := passing{s, int((driven + leg*before/max(before+after, 1e-9)) / stretch), s.stop + max(perKm, 1e-6)*detour}
				if last >= 0 && found[last].stretch == p.stretch {
					found[last].extra = min(found[last].extra, p.extra)
				} else {
					last, found = len(found), append(found, p)
				}
			}
			driven, before = driven+leg, after
		}
	}
	return found, int(length/stretch) + 2
}
