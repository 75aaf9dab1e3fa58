package linear

import (
	"math"
	"slices"
)

// noise is the relative error that decimal data picks up in floating point:
// 0.1 × 3 × 10 is meant to be whole.
const noise = 1e-13

// Floor rounds down, but takes a number that is whole but for noise as whole.
func Floor(x float64) float64 {
	if nearest := math.Round(x); math.Abs(x-nearest) <= noise*math.Abs(x) {
		return nearest
	}
	return math.Floor(x)
}

// Ceil is like [Floor], but rounds up.
func Ceil(x float64) float64 { return -Floor(-x) }

// WholeScale returns the least power of ten, from 1 to limit, that makes all the
// values whole. If there is none it returns the greatest within the limit.
func WholeScale(values []float64, limit float64) float64 {
	const most = 100 // keeps the scale finite
	top := int(min(math.Floor(math.Log10(limit)), most))
	for power := range top {
		scale := math.Pow10(power)
		if !slices.ContainsFunc(values, func(x float64) bool { return Floor(x*scale) != Ceil(x*scale) }) {
			return scale
		}
	}
	return math.Pow10(top)
}
