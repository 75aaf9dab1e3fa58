package report

import (
	"math"
	"slices"
	"strings"

	"github.com/vrpfss/vrpfss"
)

// fuelChart is a route's fuel level against the distance driven. Its
// coordinates are percentages from the top left, so that it fits any width.
type fuelChart struct {
	Points        string // of the level's polyline
	Marks         []fuelMark
	Ticks         []tick
	Tank, Reserve string
	ReserveY      string // empty if there is no reserve
	TankY         string
}

type fuelMark struct {
	Kind      vrpfss.StopType
	X, Y, Top string // Top is the level on leaving
	Label     string
}

type tick struct{ X, Label string }

func (d *document) fuelChart(r route) *fuelChart {
	if !r.hasTank() || r.Distance <= 0 {
		return nil
	}
	// An invalid plan may run dry or overflow, and the chart should show it.
	low, high := 0.0, r.vehicle.Tank
	for _, s := range r.stops {
		low, high = min(low, s.Fuel, s.Fuel+s.Buy), max(high, s.Fuel+s.Buy)
	}
	if high <= low {
		return nil
	}
	x := func(distance float64) string { return digits(2).format(100 * distance / r.Distance) }
	y := func(fuel float64) string { return digits(2).format(100 * (high - fuel) / (high - low)) }

	c := &fuelChart{Tank: brief(r.vehicle.Tank), TankY: y(r.vehicle.Tank), Reserve: brief(r.vehicle.Reserve)}
	if r.vehicle.Reserve > 0 {
		c.ReserveY = y(r.vehicle.Reserve)
	}
	var points []string
	for _, s := range r.stops {
		m := fuelMark{Kind: s.Type, X: x(s.Distance), Y: y(s.Fuel), Top: y(s.Fuel)}
		if s.Type == vrpfss.StationStop {
			m.Top = y(s.Fuel + s.Buy)
			if r.largestNearby(s) {
				m.Label = "+" + d.fuel.format(s.Buy)
			}
		}
		c.Marks, points = append(c.Marks, m), append(points, m.X+","+m.Y, m.X+","+m.Top)
	}
	c.Points = strings.Join(slices.Compact(points), " ")
	step := roundDown(r.Distance / 2.5)
	for i := 0.0; step > 0 && i*step <= r.Distance; i++ {
		c.Ticks = append(c.Ticks, tick{x(i * step), exact(i * step)})
	}
	if d.kilometres && len(c.Ticks) > 0 {
		c.Ticks[0].Label += " km"
	}
	return c
}

// largestNearby reports whether s buys the most of the stops whose labels would
// collide with its own. Of equals, the first does.
func (r route) largestNearby(s stop) bool {
	return !slices.ContainsFunc(r.stops, func(o stop) bool {
		return math.Abs(o.Distance-s.Distance) < r.Distance/10 && (o.Buy > s.Buy || (o.Buy == s.Buy && o.number < s.number))
	})
}

// brief returns a figure that stands alone, with no trailing zeros.
func brief(x float64) string { return digitsFor([]float64{x}, 1).format(x) }
