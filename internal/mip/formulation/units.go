package formulation

import (
	"math"

	"github.com/vrpfss/vrpfss/internal/mip/linear"
)

// Units is how a model measures fuel and load. Costs are always the problem's.
type Units uint8

// The units.
const (
	// Given keeps the problem's own, for people who read the model.
	Given Units = iota
	// Normal scales by powers of two, so that a solver's absolute tolerances mean
	// the same whether a tank holds 0.3 or 300,000.
	Normal
	// Whole scales to whole numbers. Where that cannot be exact it rounds in the
	// vehicle's favour, so that no plan is lost and none costs more.
	Whole
)

// finest is the most whole units in a tank or a capacity.
const finest = 1e7

// ruler converts one quantity to a model's units.
type ruler struct {
	scale float64
	whole bool
}

// ruler returns a ruler for the values, none of which is much above top.
func (u Units) ruler(top float64, values []float64) ruler {
	switch u {
	case Normal:
		_, exponent := math.Frexp(top)
		return ruler{scale: math.Ldexp(1, min(7-exponent, 256))}
	case Whole:
		return ruler{scale: linear.WholeScale(values, finest/top), whole: true}
	default:
		return ruler{scale: 1}
	}
}

// down converts an amount that is used up or required.
func (r ruler) down(x float64) float64 {
	if r.whole {
		return linear.Floor(x * r.scale)
	}
	return x * r.scale
}

// up converts an amount that is available.
func (r ruler) up(x float64) float64 { return -r.down(-x) }
