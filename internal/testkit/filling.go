package testkit

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/proof/lp"
)

// pace returns the time that a unit takes to fill, from a level up.
func (at place) pace(level float64) (pace float64) {
	for _, r := range at.rates {
		for _, step := range *cmp.Or(r, new(vrpfss.FillRate)) {
			if step.Level <= level {
				pace = max(pace, 1/step.Rate)
			}
		}
	}
	return pace
}

// tangent is a line that touches, and is nowhere above, the time to fill from empty.
type tangent struct{ base, pace float64 }

func (at place) tangents() []tangent {
	levels := []float64{0}
	for _, r := range at.rates {
		for _, step := range *cmp.Or(r, new(vrpfss.FillRate)) {
			levels = append(levels, step.Level)
		}
	}
	slices.Sort(levels)
	lines := []tangent{{0, at.pace(0)}}
	for _, level := range levels {
		if last, pace := lines[len(lines)-1], at.pace(level); pace > last.pace {
			lines = append(lines, tangent{last.base + (last.pace-pace)*level, pace})
		}
	}
	return lines
}

// filling returns the least cost of a route's stops and duration, less the value of the fuel that they
// buy, where filling takes time. A stop takes the highest tangent at the level on leaving, less the
// highest at that on arriving. Given which the second is at each stop, that is a linear program.
func (b *brute) filling(route []visit) float64 {
	best, arrivals := math.Inf(1), make([]tangent, len(route))
	var choose func(i int)
	choose = func(i int) {
		if i == len(route) {
			best = min(best, b.program(route, arrivals))
			return
		}
		for _, arrivals[i] = range route[i].tangents() {
			choose(i + 1)
		}
	}
	choose(0)
	return best
}

// program solves it. The columns are what each visit buys, when each starts, and when the route ends.
func (b *brute) program(route []visit, arrivals []tangent) float64 {
	v, n, stops := b.v, len(route), 0.0
	start, end := func(i int) int { return n + i }, 2*n
	var program lp.LP
	program.Tolerance = 1e-9
	costs := make([]float64, end+1)
	for i, at := range route {
		if at.station {
			costs[i], stops = at.price-v.FuelValue, stops+1
		}
	}
	costs[start(0)], costs[end] = -v.CostPerTime, v.CostPerTime
	for _, cost := range costs {
		program.AddColumn(cost, nil)
	}
	// row holds to a limit the sum of some columns, and of what is bought before a visit at some weight.
	row := func(sense lp.Sense, limit float64, before int, weight float64, terms map[int]float64) {
		coefficients := make([]float64, end+1)
		for j := range before {
			coefficients[j] = weight
		}
		for j, x := range terms {
			coefficients[j] += x
		}
		program.AddRow(sense, min(limit, 1e4), 1e4, coefficients)
	}
	within := func(column int, w vrpfss.Window) {
		row(lp.AtLeast, w.Open, 0, 0, map[int]float64{column: 1})
		row(lp.AtMost, w.Close, 0, 0, map[int]float64{column: 1})
	}

	shift := *cmp.Or(v.Shift, &vrpfss.Window{Close: 5e3})
	within(start(0), vrpfss.Window{Open: max(shift.Open, b.release), Close: *cmp.Or(v.LatestDeparture, &shift.Close)})
	within(end, shift)
	row(lp.AtMost, *cmp.Or(v.MaxDuration, &shift.Close), 0, 0, map[int]float64{end: 1, start(0): -1})
	row(lp.AtLeast, *cmp.Or(v.EndFuel, &v.Reserve)-b.start+route[n-1].burnt, n, 1, nil)
	for i, at := range route {
		level, next, drive := b.start-at.burnt, end, 0.0 // the first is less what was bought before
		if i+1 < n {
			next, drive = start(i+1), route[i+1].duration
		}
		if at.window != nil {
			within(start(i), *at.window)
		}
		if i > 1 || (i == 1 && (!at.station || b.start >= v.Reserve)) {
			row(lp.AtLeast, v.Reserve-level, i, 1, nil)
		}
		if at.station {
			row(lp.AtLeast, v.MinPurchase, 0, 0, map[int]float64{i: 1})
			row(lp.AtMost, v.Tank-level, i+1, 1, nil)
		} else {
			row(lp.AtMost, 0, 0, 0, map[int]float64{i: 1})
		}
		for _, out := range at.tangents() {
			in := arrivals[i]
			row(lp.AtLeast, at.service+drive+out.base-in.base+(out.pace-in.pace)*level, i, in.pace-out.pace, map[int]float64{next: 1, start(i): -1, i: -out.pace})
		}
	}
	solution, err := program.Solve(context.Background())
	if err != nil {
		panic(err)
	}
	if solution.Broken > 1e-7 {
		return math.Inf(1)
	}
	return solution.Objective + v.StopCost*stops
}

// addCharging gives a problem fuel cards and fill rates.
func (g generator) addCharging(p *vrpfss.Problem, rate func() *vrpfss.FillRate, price func() float64) {
	cards := g.chance(0.3)
	for i := range p.Vehicles {
		if v := &p.Vehicles[i]; g.chance(0.3) {
			v.FillRate = rate()
		}
		if cards && g.chance(0.6) {
			p.Vehicles[i].Fuel = "card"
		}
	}
	for i := range p.Stations {
		s := &p.Stations[i]
		if s.Unattended = g.chance(0.6); g.chance(0.8) {
			s.FillRate = rate()
		}
		if cards && g.chance(0.7) {
			s.Prices = &vrpfss.Prices{"card": price()}
		}
	}
}

// curve returns a rate that falls up to twice.
func (g generator) curve() *vrpfss.FillRate {
	steps := vrpfss.FillRate{{Rate: g.between(0.5, 4)}}
	for len(steps) < 3 && g.chance(0.5) {
		last := steps[len(steps)-1]
		steps = append(steps, vrpfss.FillStep{Level: last.Level + g.between(5, 30), Rate: last.Rate * g.between(0.25, 0.75)})
	}
	return &steps
}

// WholeUnitsCharging is [WholeUnits] with fuel cards, and with rates at which each unit takes a whole time.
func WholeUnitsCharging(seed uint64, customers, stations int) *vrpfss.Problem {
	p, g := WholeUnits(seed, customers, stations), generator{Rand: rand.New(rand.NewPCG(seed, 0xba77))}
	g.addCharging(p, func() *vrpfss.FillRate {
		if g.chance(0.5) {
			return vrpfss.Rate(1)
		}
		return &vrpfss.FillRate{{Rate: 1}, {Level: g.whole(3, 6), Rate: 0.5}}
	}, func() float64 { return g.whole(0, 5) })
	if g.chance(0.3) {
		p.Vehicles[0].Hours = nil
	}
	return p
}
