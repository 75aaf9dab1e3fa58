package report

import (
	"cmp"
	"regexp"
	"slices"

	"github.com/vrpfss/vrpfss"
)

// This file words what is bought where there are several fuels, or filling takes time.

// electricity matches the names that people give it.
var electricity = regexp.MustCompile(`(?i)\b(e?[eé]l[eé][ct]t?r|elec\b|ev\b|strom|kwh|charg)`)

// inKilowattHours reports whether a vehicle's fuel is electricity, and its battery of a size for that unit.
func inKilowattHours(v *vrpfss.Vehicle) bool {
	const largest = 3000
	return v != nil && v.Tank <= largest && electricity.MatchString(v.Fuel)
}

// quantity returns an amount of a route's fuel, with its unit if that is known.
func (d *document) quantity(r route, amount float64) string {
	if r.electric {
		return d.fuel.format(amount) + " kWh"
	}
	return d.fuel.format(amount)
}

// charge is a stop's filling, in finished text. Each part is empty where it does not apply.
type charge struct {
	// from and to are the levels, in per cent of the tank.
	from, to string
	// rate is the mean, and is a power in kW if kilowatts is true.
	time, rate string
	kilowatts  bool
}

func (d *document) charge(r route, s stop) (c charge) {
	if !r.driven || s.Type != vrpfss.StationStop {
		return c
	}
	if tank := r.vehicle.Tank; tank > 0 && (r.electric || s.Filling > 0) {
		c.from, c.to = digits(0).format(100*s.Fuel/tank), digits(0).format(100*(s.Fuel+s.Buy)/tank)
	}
	if s.Filling > 0 {
		rate := s.Buy / s.Filling
		if c.time, c.rate = d.clock(s.Filling), brief(rate); r.electric && d.hours {
			c.rate, c.kilowatts = digits(0).format(rate*d.hour), true
		}
	}
	return c
}

func (c charge) levels() string {
	if c.from == "" {
		return ""
	}
	return c.from + "–" + c.to + "%"
}

// purchase says in a few words what a stop buys.
func (d *document) purchase(r route, s stop) string {
	return d.quantity(r, s.Buy) + " at " + d.price.format(s.Price)
}

// fullPurchase is purchase with the levels, the time and the power.
func (d *document) fullPurchase(r route, s stop) string {
	text, c := d.purchase(r, s), d.charge(r, s)
	if c.from != "" {
		text += ", " + c.levels()
	}
	if c.time != "" {
		text += " in " + d.lasting(s.Filling)
	}
	if c.kilowatts {
		text += " at " + c.rate + " kW"
	}
	return text
}

// bought is the plan's purchases of one fuel.
type bought struct {
	route // their sum
	fuel  string
}

// boughtByFuel leaves out the fuels of which none is bought.
func (d *document) boughtByFuel() (fuels []bought) {
	for _, r := range d.routes {
		if !r.driven || r.bought <= 0 {
			continue
		}
		i := slices.IndexFunc(fuels, func(b bought) bool { return b.fuel == r.vehicle.Fuel })
		if i < 0 {
			i, fuels = len(fuels), append(fuels, bought{route{electric: r.electric}, r.vehicle.Fuel})
		}
		b := &fuels[i]
		b.bought, b.refuels, b.Cost = b.bought+r.bought, b.refuels+r.refuels, b.Cost+r.Costs.Purchases
	}
	return fuels
}

func (b bought) label() string {
	return capitalized(shorten(cmp.Or(plain(b.fuel), "fuel"), nameCells)) + " bought"
}

// averagePrice returns what a unit cost.
func (d *document) averagePrice(b bought) string {
	price := b.Cost / b.bought
	return max(d.price, digitsFor([]float64{price}, 2)).format(price)
}

// fuels returns those of the fleet, in its order.
func (d *document) fuels() (fuels []string) {
	seen := make(map[string]bool)
	for _, v := range d.problem.Vehicles {
		if !seen[v.Fuel] {
			fuels, seen[v.Fuel] = append(fuels, v.Fuel), true
		}
	}
	return fuels
}

// pricesOf returns what a fuel costs at each station that sells it.
func (d *document) pricesOf(fuel string) (prices []float64) {
	for i := range d.problem.Stations {
		if price, sold := d.problem.Stations[i].PriceOf(fuel); sold {
			prices = append(prices, price)
		}
	}
	return prices
}
