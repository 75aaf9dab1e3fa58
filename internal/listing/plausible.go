package listing

import (
	"math"
	"strconv"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/spatial"
)

// priceRange is the prices that can be believed, given the others in a list.
type priceRange struct{ low, median, high float64 }

// plausiblePrices allows from half to three times the median. Where prices vary
// widely it allows more, but never the factor of ten of a slipped decimal mark.
// Zero is plausible only where it is the rule.
func plausiblePrices(prices []float64) priceRange {
	var logs []float64
	for _, p := range prices {
		if p > 0 {
			logs = append(logs, math.Log(p))
		}
	}
	if len(logs) == 0 {
		return priceRange{}
	}
	middle := quantile(logs, 0.5)
	for i := range logs {
		logs[i] = math.Abs(logs[i] - middle)
	}
	median, spread := math.Exp(middle), min(math.Exp(6*quantile(logs, 0.5)), 8)
	return priceRange{median / max(spread, 2), median, median * max(spread, 3)}
}

func (r priceRange) holds(price float64) bool { return price >= r.low && price <= r.high }

// strays returns the indices of the places that are far from nearly all others:
// a wrong sign, or swapped coordinates. A remote island is no stray if it has a
// few stations, and neither is a place near the depot.
func strays(places []vrpfss.Position, depot vrpfss.Position) (found []int) {
	if len(places) < 3 || places[0].Frame != vrpfss.Geographic {
		return nil
	}
	mid := inSpace(centre(places))
	items, radii := make([]spatial.Item[int32], len(places)), make([]float64, len(places))
	points := make([]spatial.Point, len(places))
	for i, at := range places {
		points[i] = inSpace(at)
		items[i], radii[i] = spatial.Item[int32]{At: points[i], ID: int32(i)}, math.Sqrt(mid.Squared(&points[i]))
	}
	far := 300.0 // km
	if len(places) < 200 {
		far = 1500 // a short list says little about where places can be
	}
	far = max(far, 1.5*quantile(radii, 0.7))
	company := min(max(len(places)/25, 1), 10)

	var tree *spatial.Tree[int32]
	for i, at := range points {
		if radii[i] <= far || (depot.Frame == vrpfss.Geographic && kilometres(places[i], depot) <= far) {
			continue
		}
		if tree == nil {
			tree = spatial.NewTree(items)
		}
		neighbours := -1 // it finds itself
		if !tree.Any(at, far, func(int32) bool { neighbours++; return neighbours >= company }) {
			found = append(found, i)
		}
	}
	return found
}

// plain writes a number without an exponent or the noise of arithmetic.
func plain(x float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 10, 64), 64) // it was just formatted
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}
