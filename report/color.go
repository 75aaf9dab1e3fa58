package report

import (
	"slices"

	"github.com/vrpfss/vrpfss"
)

const (
	inkColor   = "#1b2430"
	alarmColor = "#c62828"
)

// routeColor returns the color of a route, by its number. Each is dark enough
// to carry white text.
func routeColor(number int) string {
	colors := [...]string{
		"#2563eb", "#c2410c", "#7c3aed", "#047857", "#db2777", "#0e7490",
		"#a16207", "#1e3a8a", "#4d7c0f", "#86198f", "#7c2d12", "#475569",
	}
	return colors[(number-1)%len(colors)]
}

// priceBand is a range of prices that share a color.
type priceBand struct {
	low, high float64
	color     string
}

// priceBands splits prices into bands of about equally many stations, cheapest
// first. Bands of equal width would let one dear station make all others alike.
func priceBands(stations []vrpfss.Station) []priceBand {
	// Teal to red, rather than green to red, for the color-blind.
	colors := [...]string{"#0d8b8f", "#72c1b2", "#e3c35c", "#ef8f4b", "#cc3d3d"}
	prices := make([]float64, len(stations))
	for i, s := range stations {
		prices[i] = s.Price
	}
	slices.Sort(prices)

	var bands []priceBand
	for len(prices) > 0 {
		n := max(1, len(prices)/(len(colors)-len(bands)))
		for n < len(prices) && prices[n] == prices[n-1] {
			n++
		}
		bands, prices = append(bands, priceBand{low: prices[0], high: prices[n-1]}), prices[n:]
	}
	for i := range bands {
		bands[i].color = colors[0]
		if i > 0 {
			bands[i].color = colors[i*(len(colors)-1)/(len(bands)-1)]
		}
	}
	return bands
}

// bandOf returns the index of the band that holds a station's price.
func bandOf(bands []priceBand, price float64) int {
	return slices.IndexFunc(bands, func(b priceBand) bool { return price <= b.high })
}

func (d *document) bandLabel(b priceBand) string {
	low, high := d.price.format(b.low), d.price.format(b.high)
	if low == high {
		return low
	}
	return low + " – " + high
}
