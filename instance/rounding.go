package instance

import (
	"fmt"
	"math"

	"github.com/vrpfss/vrpfss"
)

// Rounding is how a benchmark file's distances, and so its travel times, are
// rounded. The files do not say: each set has its custom.
type Rounding string

// The roundings.
const (
	RoundNone     Rounding = "none"     // the custom for WCCI files, shipments and explicit matrices
	RoundNearest  Rounding = "nearest"  // to an integer: the custom for VRPLIB
	RoundTruncate Rounding = "truncate" // down to one decimal: the custom with time windows
	// RoundThousandth is to three decimals: the custom with time windows and a listed fleet that makes one trip.
	RoundThousandth Rounding = "thousandth"
)

func (r Rounding) validate() error {
	switch r {
	case "", RoundNone, RoundNearest, RoundTruncate, RoundThousandth:
		return nil
	}
	return fmt.Errorf("%w: %w", vrpfss.ErrInvalidOptions, vrpfss.Faults{{
		Path:    "rounding",
		Message: fmt.Sprintf("%q is none of %s, %s, %s and %s", r, RoundNone, RoundNearest, RoundTruncate, RoundThousandth),
	}})
}

func (r Rounding) apply(distance float64) float64 {
	switch r {
	case RoundNearest:
		return math.Floor(distance + 0.5)
	case RoundTruncate:
		// The nudge keeps a distance of 0.3 from becoming 0.2 by its last bit.
		return math.Floor(distance*10+1e-9) / 10
	case RoundThousandth:
		return math.Round(distance*1000) / 1000
	}
	return distance
}

// roundingNotes warns if the format's own rounding distorts the distances, as it does between
// points in a unit square or in degrees. It looks at those from each node to the next.
func (b *benchmark) roundingNotes(chosen Rounding) []vrpfss.Fault {
	const tolerated = 0.05
	if chosen != "" || b.weight != nil {
		return nil
	}
	var exact, change float64
	for i := 1; i < len(b.nodes); i++ {
		d := straightLine(b.nodes[i-1].At, b.nodes[i].At)
		exact, change = exact+d, change+math.Abs(b.custom.apply(d)-d)
	}
	if change <= tolerated*exact {
		return nil
	}
	return []vrpfss.Fault{{Message: fmt.Sprintf("this format rounds its distances, which changes these by %.0f%%; the rounding %q keeps them as they are", 100*change/exact, RoundNone)}}
}

// weightTypes are TSPLIB's distance functions besides EUC_2D, each with the
// rounding that its definition includes.
var weightTypes = map[string]func(a, b vrpfss.Position) float64{
	"EXACT_2D": straightLine,
	"CEIL_2D":  func(a, b vrpfss.Position) float64 { return math.Ceil(straightLine(a, b)) },
	"FLOOR_2D": func(a, b vrpfss.Position) float64 { return math.Floor(straightLine(a, b)) },
	"ATT": func(a, b vrpfss.Position) float64 {
		dx, dy := a.X-b.X, a.Y-b.Y
		return math.Ceil(math.Sqrt((dx*dx + dy*dy) / 10))
	},
	"GEO":    geographical,
	"MAN_2D": func(a, b vrpfss.Position) float64 { return RoundNearest.apply(math.Abs(a.X-b.X) + math.Abs(a.Y-b.Y)) },
	"MAX_2D": func(a, b vrpfss.Position) float64 {
		return RoundNearest.apply(max(math.Abs(a.X-b.X), math.Abs(a.Y-b.Y)))
	},
}

// geographical is TSPLIB's distance in whole kilometres, between positions that give the
// latitude and then the longitude as degrees.minutes. Its π and its radius are its own.
func geographical(a, b vrpfss.Position) float64 {
	const pi, radius = 3.141592, 6378.388
	angle := func(x float64) float64 {
		degrees, minutes := math.Modf(x)
		return pi * (degrees + minutes*100/60) / 180
	}
	apart, difference, sum := math.Cos(angle(a.Y)-angle(b.Y)), math.Cos(angle(a.X)-angle(b.X)), math.Cos(angle(a.X)+angle(b.X))
	return math.Floor(radius*math.Acos(max(-1, min(1, ((1+apart)*difference-(1-apart)*sum)/2))) + 1)
}

// straightLine is exact for whole distances between whole coordinates, which
// math.Hypot need not be.
func straightLine(a, b vrpfss.Position) float64 {
	dx, dy := a.X-b.X, a.Y-b.Y
	return math.Sqrt(dx*dx + dy*dy)
}
