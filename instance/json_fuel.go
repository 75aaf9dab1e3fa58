package instance

import (
	"maps"
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/read/jsonscan"
)

// This file lays out prices and fill rates.

// maxFuels bounds the names in one station's prices.
const maxFuels = 1000

var (
	// jsonPrice is a station's price with no name, wherever it keeps that.
	jsonPrice = jsonValue[vrpfss.Station]{
		read: func(s *jsonscan.Scanner, station *vrpfss.Station) { station.Price = scanNumber(s) },
		write: func(b []byte, station *vrpfss.Station) []byte {
			if price, sold := station.PriceOf(""); sold {
				return appendNumber(b, price)
			}
			return b
		},
	}
	jsonPrices   = jsonScalar(scanPrices, appendPrices)
	jsonFillRate = jsonScalar(scanFillRate, appendFillRate)
)

// priced has a station give a price or prices, and keeps a price of zero apart from none.
func priced(o *jsonObject[vrpfss.Station]) *jsonObject[vrpfss.Station] {
	o.check = func(s *jsonscan.Scanner, station *vrpfss.Station, start int, has func(key string) bool) {
		if !has("price") && !has("prices") {
			s.FaultAt(start, "price", "is missing")
		}
		if has("price") && station.Price == 0 && station.Prices != nil {
			(*station.Prices)[""] = 0
		}
		checkPlace(s, station, start, has)
	}
	return o
}

func scanPrices(s *jsonscan.Scanner) *vrpfss.Prices {
	prices := vrpfss.Prices{}
	s.Object(func(key []byte) {
		name := string(key)
		switch _, twice := prices[name]; {
		case name == "":
			s.Fault("a fuel needs a name; the price for vehicles that name none goes in price")
		case twice:
			s.Fault("duplicate key")
		case len(prices) == maxFuels:
			s.Reject("has over %d fuels", maxFuels)
		default:
			prices[name] = scanNumber(s)
			return
		}
		s.Skip()
	})
	return &prices
}

func appendPrices(b []byte, prices *vrpfss.Prices) []byte {
	b = append(b, '{')
	first := len(b)
	for _, name := range slices.Sorted(maps.Keys(*prices)) {
		if name == "" {
			continue
		}
		if len(b) > first {
			b = append(b, ", "...)
		}
		b = appendNumber(append(jsonText.write(b, &name), ": "...), (*prices)[name])
	}
	return append(b, '}')
}

func scanFillRate(s *jsonscan.Scanner) *vrpfss.FillRate {
	if !s.AtList() {
		return vrpfss.Rate(scanNumber(s))
	}
	steps := vrpfss.FillRate{}
	s.List(vrpfss.MaxFillSteps, func() {
		var pair [2]float64
		n := 0
		if s.List(vrpfss.MaxFillSteps, func() { pair[min(n, 1)] = scanNumber(s); n++ }) && n != 2 {
			s.Fault("must hold two numbers, a level and the rate from there up, but holds %d", n)
		}
		steps = append(steps, vrpfss.FillStep{Level: pair[0], Rate: pair[1]})
	})
	return &steps
}

func appendFillRate(b []byte, r *vrpfss.FillRate) []byte {
	if len(*r) == 1 {
		return appendNumber(b, (*r)[0].Rate)
	}
	return appendList(b, *r, "[", ", ", "]", func(b []byte, step *vrpfss.FillStep) []byte {
		return appendList(b, []float64{step.Level, step.Rate}, "[", ", ", "]", jsonStated.write)
	})
}
