package vrpfss

import (
	"fmt"
	"maps"
	"slices"
)

// MaxFillSteps is the most steps that a [FillRate] may have.
const MaxFillSteps = 100

func (v *validator) prices(station path, s *Station) {
	v.amount(station.dot("price"), s.Price)
	if s.Prices == nil {
		return
	}
	prices := *s.Prices
	if _, unnamed := prices[""]; unnamed && s.Price != 0 {
		v.faults.add(station.dot("prices"), "has a price with no name, which takes the place of price: give one of them")
	}
	if len(prices) == 0 && s.Price == 0 {
		v.faults.add(station.dot("prices"), "is empty and there is no price, so the station sells nothing")
	}
	usable := true
	for _, price := range prices {
		usable = usable && price >= 0 && price <= MaxMagnitude
	}
	if usable { // the usual case, which needs no order
		return
	}
	for _, name := range slices.Sorted(maps.Keys(prices)) {
		v.amount(station.dot("prices."+name), prices[name])
	}
}

func (v *validator) fillRate(owner path, r *FillRate) {
	if r == nil {
		return
	}
	at, steps := owner.dot("fill_rate"), *r
	switch {
	case len(steps) == 0:
		v.faults.add(at, "is empty; leave it out for filling that takes no time")
		return
	case len(steps) > MaxFillSteps:
		v.faults.add(at, "has %d steps; the limit is %d", len(steps), MaxFillSteps)
		return
	}
	for i, step := range steps {
		if !v.amount(at, step.Level) || !v.number(at, step.Rate) {
			return
		}
		switch before := steps[max(i-1, 0)]; {
		case step.Rate <= 0:
			v.faults.add(at, "the rate %g is not positive%s; give fuel per unit of time, or leave it out for filling that takes no time", step.Rate, steps.listed())
		case step.Rate < 1/MaxMagnitude:
			v.faults.add(at, "the rate %g is too small; the limit is %g", step.Rate, 1/MaxMagnitude)
		case i == 0 && step.Level != 0:
			v.faults.add(at, "begins at level %g%s; levels count from empty, so the first step is [0, rate]", step.Level, steps.listed())
		case i > 0 && step.Level <= before.Level:
			v.faults.add(at, "the level %g follows %g%s; each step is [level, rate], and levels have to rise", step.Level, before.Level, steps.listed())
		case step.Rate > before.Rate:
			v.faults.add(at, "the rate rises from %g to %g at level %g%s; it may only stay or fall as the tank fills", before.Rate, step.Rate, step.Level, steps.listed())
		default:
			continue
		}
		return
	}
}

// listed words a curve's steps for a message. One step needs no listing.
func (r FillRate) listed() (text string) {
	const shown = 8
	if len(r) == 1 && r[0].Level == 0 {
		return ""
	}
	for _, step := range r[:min(len(r), shown)] {
		text += fmt.Sprintf(", [%g, %g]", step.Level, step.Rate)
	}
	if len(r) > shown {
		text += ", ..."
	}
	return ", in [" + text[len(", "):] + "]"
}
