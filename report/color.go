package report

import "slices"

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

// priceBand is a range of one fuel's prices that share a color.
type priceBand struct {
	fuel      string
	low, high float64
	color     string
}

// priceBands splits a fuel's prices into bands of about equally many stations, cheapest
// first. Bands of equal width would let one dear station make all others alike.
func priceBands(fuel string, prices []float64) []priceBand {
	// Teal to red, rather than green to red, for the color-blind.
	colors := [...]string{"#0d8b8f", "#72c1b2", "#e3c35c", "#ef8f4b", "#cc3d3d"}
	slices.Sort(prices)

	var bands []priceBand
	for len(prices) > 0 {
		n := max(1, len(prices)/(len(colors)-len(bands)))
		for n < len(prices) && prices[n] == prices[n-1] {
			n++
		}
		bands, prices = append(bands, priceBand{fuel: fuel, low: prices[0], high: prices[n-1]}), prices[n:]
	}
	for i := range bands {
		bands[i].color = colors[0]
		if i > 0 {
			bands[i].color = colors[i*(len(colors)-1)/(len(bands)-1)]
		}
	}
	return bands
}

// bandOf returns the index of the band that holds a price of a fuel, or −1.
func bandOf(bands []priceBand, fuel string, price float64) int {
	return slices.IndexFunc(bands, func(b priceBand) bool { return b.fuel == fuel && price <= b.high })
}

// stopColor returns that of the price that a route pays at a station.
func (a *atlas) stopColor(r route, s stop) string {
	if r.vehicle != nil {
		if i := bandOf(a.bands, r.vehicle.Fuel, s.Price); i >= 0 {
			return a.bands[i].color
		}
	}
	return alarmColor
}

// bandLabel words the band with some index. The first of each fuel has its name.
func (d *document) bandLabel(bands []priceBand, i int) string {
	b, name := bands[i], ""
	if b.fuel != "" && (i == 0 || bands[i-1].fuel != b.fuel) {
		name = shorten(plain(b.fuel), nameCells) + ": "
	}
	low, high := d.price.format(b.low), d.price.format(b.high)
	if low == high {
		return name + low
	}
	return name + low + " – " + high
}
