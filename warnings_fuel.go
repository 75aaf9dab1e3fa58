package vrpfss

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// warnOfFuels names each fuel that no station sells, and the vehicles that could earn by filling up.
func (p *Problem) warnOfFuels(ws *Faults) {
	cheapest := make(map[string]float64) // by fuel
	for i := range p.Vehicles {
		k, at := &p.Vehicles[i], item("vehicles", i)
		price, known := cheapest[k.Fuel]
		if !known {
			price = p.lowestPrice(k.Fuel)
			cheapest[k.Fuel] = price
		}
		switch unsold := !known && math.IsInf(price, 1); {
		case unsold && k.Fuel != "":
			ws.add(at.dot("fuel"), "no station sells %q, so %q cannot refuel; %s", k.Fuel, k.ID, p.onOffer())
		case unsold && len(p.Stations) > 0 && k.Tank > 0:
			ws.add(at.dot("fuel"), "is not given and no station has a price, so %q cannot refuel; %s", k.ID, p.onOffer())
		case k.StartFuel != nil && !k.MustUse && price < k.FuelValue:
			if gain := (k.Tank-*k.StartFuel)*(k.FuelValue-price) - k.FixedCost - k.StopCost; gain > 0 {
				ws.add(at.dot("fuel_value"), "%g is above the lowest price of %g and the tank starts part full, "+
					"so filling it earns up to %.4g: a truck may be sent out for its own sake", k.FuelValue, price, gain)
			}
		}
	}
	rated := slices.ContainsFunc(p.Vehicles, func(v Vehicle) bool { return v.FillRate != nil })
	if i := slices.IndexFunc(p.Stations, func(s Station) bool { return s.Unattended && s.FillRate == nil }); i >= 0 && !rated {
		ws.add(item("stations", i).dot("unattended"), "is not used, as filling there takes no time without a fill_rate")
	}
}

// lowestPrice is +Inf for a fuel that no station sells.
func (p *Problem) lowestPrice(fuel string) float64 {
	lowest := math.Inf(1)
	for i := range p.Stations {
		if price, sold := p.Stations[i].PriceOf(fuel); sold {
			lowest = min(lowest, price)
		}
	}
	return lowest
}

// onOffer words what the stations sell.
func (p *Problem) onOffer() string {
	const shown = 20
	var offers []string
	fuels := p.Fuels()
	for _, name := range fuels[:min(len(fuels), shown)] {
		offers = append(offers, fmt.Sprintf("%.60q", name))
	}
	if len(fuels) > shown {
		offers = append(offers, fmt.Sprintf("%d more", len(fuels)-shown))
	}
	if !math.IsInf(p.lowestPrice(""), 1) {
		offers = append(offers, "a plain price, for a vehicle with no fuel")
	}
	if offers == nil {
		return "there are no stations"
	}
	return "on offer: " + strings.Join(offers, ", ")
}
