package network

import (
	"cmp"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
)

// Curve is how long one vehicle takes to fill at one station. Nil takes no time. Its levels count
// from the vehicle's reserve, and its paces rise.
type Curve []Piece

// Piece is the part of a curve up to a level, from that of the piece before.
type Piece struct {
	// Top is +Inf in the last piece, and Pace is the time per unit of fuel.
	Top, Pace float64
}

// newCurve returns the curve at the lower of two rates, for a vehicle with some reserve.
func newCurve(a, b *vrpfss.FillRate, reserve float64) (c Curve) {
	steps := slices.Concat(valueOr(a, nil), valueOr(b, nil))
	slices.SortFunc(steps, func(s, t vrpfss.FillStep) int {
		return cmp.Or(cmp.Compare(s.Level, t.Level), cmp.Compare(s.Rate, t.Rate))
	})
	for _, step := range steps { // neither rate rises, so the lower one is the lowest so far
		switch last := len(c) - 1; {
		case last < 0:
		case 1/step.Rate > c[last].Pace:
			c[last].Top = step.Level - reserve
		default:
			continue
		}
		c = append(c, Piece{math.Inf(1), 1 / step.Rate})
	}
	return c
}

// Quickest returns the least pace.
func (c Curve) Quickest() float64 {
	if c == nil {
		return 0
	}
	return c[0].Pace
}

// Time returns how long it takes to fill from one level up to another.
func (c Curve) Time(from, to float64) (time float64) {
	for _, p := range c {
		if top := min(p.Top, to); top > from {
			time, from = time+(top-from)*p.Pace, top
		}
	}
	return time
}

// Level returns the level after filling from another for some time, if the tank had no top.
func (c Curve) Level(from, time float64) float64 {
	for _, p := range c {
		if p.Top <= from {
			continue
		}
		if level := from + time/p.Pace; level <= p.Top {
			return level
		}
		from, time = p.Top, time-(p.Top-from)*p.Pace
	}
	return math.Inf(1)
}

// Covers reports whether c is no slower than another curve at any level.
func (c Curve) Covers(other Curve) bool {
	if c == nil || other == nil {
		return c == nil
	}
	for len(c) > 0 && len(other) > 0 {
		if c[0].Pace > other[0].Pace {
			return false
		}
		top := min(c[0].Top, other[0].Top)
		if c[0].Top == top {
			c = c[1:]
		}
		if other[0].Top == top {
			other = other[1:]
		}
	}
	return true
}
