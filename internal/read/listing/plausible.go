package listing

import (
	"math"
	"strconv"
	"sync"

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

// strays returns the indices of the places that a wrong sign or swapped
// coordinates have put far from nearly all others. A remote island is no stray
// if it has a few stations, and neither is a place near the depot.
func strays(places []vrpfss.Position, depot vrpfss.Position) (found []int) {
	if len(places) < 3 || places[0].Frame != vrpfss.Geographic {
		return nil
	}
	mid := inSpace(centre(places))
	points, radii := make([]spatial.Point, len(places)), make([]float64, len(places))
	for i, at := range places {
		points[i] = inSpace(at)
		radii[i] = math.Sqrt(mid.Squared(&points[i]))
	}
	long, far := len(places) >= 200, 300.0 // km
	if !long {
		far = 1500 // a short list says little about where places can be
	}
	far = max(far, 1.5*quantile(radii, 0.7))
	company := min(max(len(places)/25, 1), 10)

	index := sync.OnceValue(func() *spatial.Tree[struct{}] {
		items := make([]spatial.Item[struct{}], len(points))
		for i, at := range points {
			items[i].At = at
		}
		return spatial.NewTree(items)
	})
	around := func(at spatial.Point, radius float64, enough int) (n int) {
		index().Any(at, radius, func(struct{}) bool { n++; return n >= enough })
		return n
	}
	// Near Greenwich a lost minus sign moves a place only a little, as from Devon
	// to Belgium. It shows as a lonely place whose mirror image is in a crowd.
	mirrored := func(at spatial.Point) bool {
		const nearby, lonely, crowd = 50, 10, 12 // km, places, times as many
		mirror := spatial.Point{at[0], -at[1], at[2]}
		if !long || at[1]*mid[1] >= 0 || math.Sqrt(mid.Squared(&mirror)) > 2*far {
			return false
		}
		here := around(at, nearby, lonely)
		return here < lonely && around(mirror, nearby, crowd*here) == crowd*here
	}

	for i, at := range points {
		lost := radii[i] > far && around(at, far, company+1) <= company
		if lost && depot.Frame == vrpfss.Geographic {
			lost = kilometres(places[i], depot) > far
		}
		if lost || mirrored(at) {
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
