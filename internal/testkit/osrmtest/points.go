package osrmtest

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
)

// parsePoints reads a request's coordinates, written out or as a polyline.
func parsePoints(text string) (points []Point, ok bool) {
	if encoded, isLine := strings.CutPrefix(text, "polyline6("); isLine {
		points = decodePolyline(strings.TrimSuffix(encoded, ")"))
	} else {
		for pair := range strings.SplitSeq(text, ";") {
			var p Point
			if json.Unmarshal([]byte("["+pair+"]"), &p) != nil {
				return nil, false
			}
			points = append(points, p)
		}
	}
	return points, !slices.ContainsFunc(points, func(p Point) bool { return math.Abs(p[0]) > 180 || math.Abs(p[1]) > 90 })
}

func decodePolyline(text string) (points []Point) {
	var sums [2]int // latitude and longitude
	axis, bits, shift := 0, 0, 0
	for _, c := range []byte(text) {
		bits, shift = bits|int((c-63)&0x1F)<<shift, shift+5
		if c-63 >= 0x20 {
			continue
		}
		sums[axis] += bits>>1 ^ -(bits & 1)
		if axis, bits, shift = 1-axis, 0, 0; axis == 0 {
			points = append(points, Point{float64(sums[1]) / 1e6, float64(sums[0]) / 1e6})
		}
	}
	return points
}
