package report

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/vrpfss/vrpfss"
)

// units says how to print each kind of quantity. A problem's units are its
// author's, so the digits follow from the sizes in the plan, and are the same
// throughout a report.
type units struct {
	distance, time, fuel, price, money digits
	load                               []digits // by dimension

	// hours is true if times can be shown in hours, and hour is how many of the problem's units make one.
	kilometres, hours bool
	hour              float64
}

// digits is a number of decimal places.
type digits int

func (n digits) format(x float64) string {
	s := strconv.FormatFloat(x, 'f', int(n), 64)
	if strings.Trim(s, "-0.") == "" {
		return strings.TrimPrefix(s, "-")
	}
	return s
}

// digitsFor gives the largest value four significant digits and at least least
// decimal places, less those that are zero in every value.
func digitsFor(values []float64, least digits) digits {
	const most = 12
	largest := 0.0
	for _, x := range values {
		largest = max(largest, math.Abs(x))
	}
	if largest == 0 {
		return 0
	}
	limit := min(max(least, digits(3-math.Floor(math.Log10(largest)))), most)
	var needed digits
	for _, x := range values {
		_, decimals, _ := strings.Cut(limit.format(x), ".")
		needed = max(needed, digits(len(strings.TrimRight(decimals, "0"))))
		if needed == limit {
			break
		}
	}
	return needed
}

func (d *document) chooseUnits() units {
	var distances, times, fuels, prices, sums []float64
	loads := make([][]float64, d.dimensions)
	for _, r := range d.routes {
		sums = append(sums, r.Cost)
		for _, p := range r.pauses {
			times = append(times, p.Start, p.End)
		}
		for _, s := range r.stops {
			distances = append(distances, s.Distance)
			times = append(times, s.Arrival, s.Wait, s.Filling)
			fuels = append(fuels, s.Fuel, s.Buy)
			sums = append(sums, s.paid())
			if s.Departure != nil {
				times = append(times, *s.Departure)
			}
			if s.window != nil {
				times = append(times, s.window.Open)
			}
			for i, x := range s.Load[:min(len(s.Load), d.dimensions)] {
				loads[i] = append(loads[i], x)
			}
		}
	}
	for _, fuel := range d.fuels() {
		prices = append(prices, d.pricesOf(fuel)...)
	}
	for _, part := range costParts(d.plan.Costs) {
		sums = append(sums, part.amount)
	}

	u := units{
		distance: digitsFor(distances, 1),
		time:     digitsFor(times, 1),
		fuel:     digitsFor(fuels, 1),
		price:    digitsFor(prices, 3),
		money:    digitsFor(sums, 2),
	}
	if u.money == 1 {
		u.money = 2 // as money is written
	}
	for _, values := range loads {
		u.load = append(u.load, digitsFor(values, 2))
	}
	u.kilometres, u.hours = d.recognizeUnits()
	u.hours, u.hour = d.knowsTimeUnit() || (u.hours && d.problem.TimeUnit == ""), d.problem.TimeUnit.Of(time.Hour)
	return u
}

// recognizeUnits reports whether distances are in kilometres and times in hours.
// A matrix may be in miles or metres, and a speed by the minute, so they are
// held against the great circle and against the speeds that vehicles drive at.
func (d *document) recognizeUnits() (kilometres, hours bool) {
	if d.frame != vrpfss.Geographic {
		return false, false
	}
	var straight, distance, driving float64
	for _, r := range d.routes {
		for i := 1; r.driven && i < len(r.stops); i++ {
			from, to := r.stops[i-1], r.stops[i]
			if from.placed() && to.placed() && from.Departure != nil && to.Pauses == nil {
				straight += greatCircle(from.at, to.at)
				distance += to.leg
				driving += to.Arrival - *from.Departure
			}
		}
	}
	kilometres = d.problem.Metric() == vrpfss.Haversine || (distance > 0.99*straight && distance < 10*straight)
	return kilometres, kilometres && distance > 5*driving && distance < 200*driving
}

const radians = math.Pi / 180

func greatCircle(a, b vrpfss.Position) float64 {
	sinA, cosA := math.Sincos(a.Lat() * radians)
	sinB, cosB := math.Sincos(b.Lat() * radians)
	return vrpfss.EarthRadius * math.Acos(max(-1, min(1, sinA*sinB+cosA*cosB*math.Cos((b.Lon()-a.Lon())*radians))))
}

// length returns a distance with its unit, if that is known.
func (u units) length(x float64) string {
	if u.kilometres {
		return u.distance.format(x) + " km"
	}
	return u.distance.format(x)
}

// clock returns a time or a duration. Hours run on past 24, as in timetables.
func (u units) clock(t float64) string {
	if !u.hours {
		return u.time.format(t)
	}
	minutes, sign := math.Round(math.Abs(t)*60/u.hour), ""
	if t < 0 && minutes > 0 {
		sign = "-"
	}
	return fmt.Sprintf("%s%.0f:%02.0f", sign, math.Floor(minutes/60), math.Mod(minutes, 60))
}

// cargo returns a load's dimensions one by one.
func (u units) cargo(l vrpfss.Load) []string {
	out := make([]string, len(u.load))
	for i, n := range u.load {
		out[i] = n.format(0)
		if i < len(l) {
			out[i] = n.format(l[i])
		}
	}
	return out
}

// count returns "1 route" or "2 routes".
func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
