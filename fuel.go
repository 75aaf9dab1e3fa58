package vrpfss

import (
	"maps"
	"math"
	"slices"
)

// Prices is a station's prices, by the name of a fuel or of a fuel card.
type Prices map[string]float64

// PriceOf returns what a vehicle with some [Vehicle.Fuel] pays at the station, and reports
// whether it may stop there at all.
func (s *Station) PriceOf(fuel string) (price float64, sold bool) {
	if fuel == "" && (s.Prices == nil || s.Price != 0) {
		return s.Price, true
	}
	price, sold = valueOr(s.Prices, nil)[fuel]
	return price, sold
}

// Fuels returns the names in its stations' [Prices], in order.
func (p *Problem) Fuels() []string {
	names := make(map[string]bool)
	for _, s := range p.Stations {
		for name := range valueOr(s.Prices, nil) {
			names[name] = true
		}
	}
	delete(names, "")
	return slices.Sorted(maps.Keys(names))
}

// FillRate is how fast a tank fills or a battery charges, as steps. The first is from level zero.
// Levels rise from step to step, and rates may not.
type FillRate []FillStep

// FillStep is the fuel that goes in per unit of time, from a level up. Levels count from empty.
// With fuel in kWh and time in hours, a rate is in kW.
type FillStep struct {
	Level, Rate float64
}

// Rate returns the fill rate that is the same at every level.
func Rate(rate float64) *FillRate { return &FillRate{{Rate: rate}} }

// PeakRate returns the rate at which a vehicle fills at the station from empty: +Inf if that takes no time.
func (s *Station) PeakRate(v *Vehicle) float64 {
	own, _ := s.FillRate.at(0)
	limit, _ := v.FillRate.at(0)
	return min(own, limit)
}

// at returns the rate at a level, and the next level at which it may change.
func (r *FillRate) at(level float64) (rate, until float64) {
	rate = math.Inf(1)
	for i, step := range valueOr(r, nil) {
		if i > 0 && step.Level > level {
			return rate, step.Level
		}
		rate = step.Rate
	}
	return rate, math.Inf(1)
}

// fillingTime returns how long the level takes to rise, at the lower of two rates.
func fillingTime(level, top float64, a, b *FillRate) (time float64) {
	for level < top {
		rateA, untilA := a.at(level)
		rateB, untilB := b.at(level)
		next := min(top, untilA, untilB)
		time, level = time+(next-level)/min(rateA, rateB), next
	}
	return time
}
