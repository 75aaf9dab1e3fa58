package main

import (
	"cmp"
	"slices"

	"github.com/spf13/pflag"

	"github.com/vrpfss/vrpfss"
)

// placeFlags bring a problem's stations and customers in from sheets.
type placeFlags struct {
	stationFiles []string
	orderFiles   []string
	priceList    *priceListFlags
	orders       *orderFlags
}

func (f *problemFlags) addPlaceFlags(flags *pflag.FlagSet) {
	flags.StringArrayVar(&f.places.stationFiles, "stations", nil, "add the stations of the price list in `FILE`; give it twice to join positions and prices")
	f.addDependent(flags, "stations", func(group *pflag.FlagSet) { f.places.priceList = addPriceListFlags(group) })
	flags.StringArrayVar(&f.places.orderFiles, "customers", nil, "add the orders in `FILE`")
	f.addDependent(flags, "customers", func(group *pflag.FlagSet) { f.places.orders = addOrderFlags(group) })
}

func (f *placeFlags) files() []string { return slices.Concat(f.stationFiles, f.orderFiles) }

// add reads the sheets into the problem.
func (f *placeFlags) add(con console, p *vrpfss.Problem) error {
	switch {
	case len(f.orderFiles) > 1:
		return badUsage("--customers takes one file")
	case len(f.orderFiles) == 1 && hasMatrices(p):
		return badUsage("orders cannot be added to a problem with matrices: use --osrm to measure them afresh")
	case len(f.orderFiles) == 1:
		orders, err := f.orders.read(f.orderFiles[0], p)
		if err != nil {
			return err
		}
		con.noteReading(counted(len(orders.Customers), "order"), orders.Reading)
		for _, row := range orders.Skipped {
			con.note("left out %s:%d: %s", row.File, row.Line, row.Reason)
		}
		if len(orders.Unused) > 0 {
			con.note("columns of the orders that are not used: %.300q", orders.Unused)
		}
		if err := addOrders(con, p, orders.Customers); err != nil {
			return err
		}
	}
	if f.stationFiles == nil {
		return nil
	}
	list, err := f.priceList.read(f.stationFiles, p)
	if err != nil {
		return err
	}
	con.noteReading(describeStations(list), list.Reading)
	con.noteSetAside(list.Reading)
	return addStations(con, p, list.Stations)
}

func hasMatrices(p *vrpfss.Problem) bool {
	return p.Travel.Distances != nil || p.Travel.Durations != nil
}

func addOrders(con console, p *vrpfss.Problem, orders []vrpfss.Customer) error {
	own := len(p.Customers)
	var replaced int
	p.Customers, replaced = merge(p.Customers, orders, func(c vrpfss.Customer) string { return c.ID })
	if own > replaced {
		con.note("warning: the problem has %s besides those of the sheet", counted(own-replaced, "customer"))
	}
	dimensions := max(len(orders[0].Demand), len(orders[0].Pickup))
	for _, v := range p.Vehicles {
		if v.Capacity != nil && dimensions > len(v.Capacity) {
			return badUsage("the orders' demand has %d dimensions, but the capacity of %q has %d: give it a list of capacities, "+
				"or pick columns with --customers-column demand=HEADING", dimensions, v.ID, len(v.Capacity))
		}
	}
	return nil
}

// addStations adds a price list. A problem with matrices has room for no more
// stations, so there the list only brings prices up to date.
func addStations(con console, p *vrpfss.Problem, list []vrpfss.Station) error {
	own := len(p.Stations)
	fuels := fuelsIn(list)
	stale := len(slices.DeleteFunc(slices.Clone(p.Stations), func(s vrpfss.Station) bool { return !sellsAny(&s, fuels) }))
	stale -= inherit(list, p.Stations, fuels)
	merged, replaced := merge(p.Stations, list, func(s vrpfss.Station) string { return s.ID })
	p.Stations = merged
	if hasMatrices(p) {
		if replaced == 0 {
			return badUsage("stations cannot be added to a problem with matrices, and none of its own is in the price list: use --osrm to measure them afresh")
		}
		p.Stations = merged[:own]
		con.note("the problem has matrices, so the price list only updates %d of its %s", replaced, counted(own, "station"))
	}
	if stale > 0 {
		con.note("warning: kept the problem's price for %s that the price list does not have", counted(stale, "station"))
	}
	medians := make(map[string]float64)
	for _, fuel := range fuels {
		selling := sellers(list, fuel)
		medians[fuel] = selling[len(selling)/2].Price
	}
	for _, v := range p.Vehicles {
		if median, listed := medians[v.Fuel]; listed && v.FuelValue > 0 && (median > 3*v.FuelValue || median < v.FuelValue/3) {
			con.note("warning: the median price is %.6g, but the fuel_value of %q is %g: do the prices need --price-scale?", median, v.ID, v.FuelValue)
			break
		}
	}
	return nil
}

func sellsAny(s *vrpfss.Station, fuels []string) bool {
	return slices.ContainsFunc(fuels, func(fuel string) bool { _, sold := s.PriceOf(fuel); return sold })
}

// inherit gives a list's stations what the problem knows of their namesakes, and the list does not:
// opening hours, fill rates, and the prices of other fuels. It returns how many of those had a price
// that the list replaces. A namesake that has none and lies elsewhere is another station.
func inherit(list, own []vrpfss.Station, fuels []string) (updated int) {
	hours := slices.ContainsFunc(list, func(s vrpfss.Station) bool { return s.Opening != nil })
	known := make(map[string]*vrpfss.Station, len(own))
	for i := range own {
		known[own[i].ID] = &own[i]
	}
	for i := range list {
		s := &list[i]
		old := known[s.ID]
		for old != nil && !sellsAny(old, fuels) && old.At != s.At && old.At.Frame != vrpfss.Unplaced {
			s.ID += "#" + cmp.Or(fuels[0], "fuel")
			old = known[s.ID]
		}
		if old == nil {
			continue
		}
		if sellsAny(old, fuels) {
			updated++
		}
		if s.FillRate, s.Unattended = cmp.Or(s.FillRate, old.FillRate), s.Unattended || old.Unattended; !hours {
			s.Opening = old.Opening
		}
		if old.Prices != nil || s.Prices != nil {
			keepOtherPrices(s, old, fuels)
		}
	}
	return updated
}

func keepOtherPrices(s, old *vrpfss.Station, listed []string) {
	prices := vrpfss.Prices{}
	for _, from := range []*vrpfss.Station{old, s} {
		for _, fuel := range fuelsIn([]vrpfss.Station{*from}) {
			if from == s || !slices.Contains(listed, fuel) {
				prices[fuel], _ = from.PriceOf(fuel)
			}
		}
	}
	if s.Price, s.Prices = prices[""], &prices; s.Price > 0 {
		delete(prices, "")
	}
}

// merge appends the places with new IDs. The others take their namesakes' places.
func merge[T any](own, more []T, id func(T) string) (merged []T, replaced int) {
	index := make(map[string]int, len(own))
	for i, place := range own {
		index[id(place)] = i
	}
	for _, place := range more {
		if i, ok := index[id(place)]; ok {
			own[i], replaced = place, replaced+1
		} else {
			own = append(own, place)
		}
	}
	return own, replaced
}
