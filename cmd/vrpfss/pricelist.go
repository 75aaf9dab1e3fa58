package main

import (
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
)

// priceListFlags say how to read a price list.
type priceListFlags struct {
	sheetFlags
	fuels      []string
	price      *float64
	priceScale scale
	unattended bool
}

func addPriceListFlags(flags *pflag.FlagSet) *priceListFlags {
	f := new(priceListFlags)
	flags.StringArrayVar(&f.fuels, "fuel", nil, "take the prices of fuel `NAME`; may be repeated. NAME=LISTED takes a vehicle's fuel from one that the list calls otherwise "+
		"(default: the fleet's fuels)")
	flags.Func("price", "give every station the price `P`, for a list that has none", func(text string) error {
		price, err := strconv.ParseFloat(text, 64)
		f.price = &price
		return err
	})
	flags.Var(&f.priceScale, "price-scale", "multiply prices by this: a number, cents, gallon or imperial-gallon (to get litres), or several as in cents,gallon")
	flags.BoolVar(&f.unattended, "unattended", false, "count the time spent filling at these stations as a pause for the driver")
	flags.BoolVar(&f.options.KeepImplausible, "keep-implausible", false, "keep stations whose price or position is implausible, or that are marked as closed")
	f.add(flags, "", "price list", "price, fuel, date, mode, closed, status, hours, power, currency and unit")
	return f
}

// choose sets the fuels that a reader takes for a fleet, which may be empty. A --fuel that no vehicle
// names gives the plain price. The fleet's own fuels are taken too, unless some of them are named.
func (f *priceListFlags) choose(reader *instance.StationReader, fleet []vrpfss.Vehicle) {
	named := func(fuel string) bool {
		return fuel != "" && slices.ContainsFunc(fleet, func(v vrpfss.Vehicle) bool { return v.Fuel == fuel })
	}
	reader.Fuels = make(map[string]string)
	for _, fuel := range f.fuels {
		name, listed, renamed := strings.Cut(fuel, "=")
		if named(fuel) {
			name, listed = fuel, ""
		}
		if named(name) || (len(fleet) == 0 && (renamed || len(f.fuels) > 1)) {
			reader.Fuels[name] = listed
		}
		if !named(name) && (len(fleet) > 0 || !renamed) {
			reader.Fuel = fuel
		}
	}
	for i, all := 0, len(reader.Fuels) == 0; all && i < len(fleet); i++ {
		if fleet[i].Fuel != "" {
			reader.Fuels[fleet[i].Fuel] = ""
		}
	}
}

func (f *priceListFlags) read(paths []string, p *vrpfss.Problem) (*instance.PriceList, error) {
	opts, err := f.resolve(p)
	if err != nil {
		return nil, err
	}
	reader := instance.StationReader{Price: f.price, PriceScale: float64(f.priceScale), SheetOptions: opts}
	f.choose(&reader, p.Vehicles)
	plain := slices.IndexFunc(p.Vehicles, func(v vrpfss.Vehicle) bool { return v.Fuel == "" && v.Tank > 0 })
	if f.fuels == nil && len(reader.Fuels) > 0 && plain >= 0 {
		return nil, badUsage("%q names no fuel and other vehicles do, so say what to take from the price list with --fuel NAME", p.Vehicles[plain].ID)
	}
	var list *instance.PriceList
	if len(paths) == 1 && paths[0] == standardInput {
		list, err = reader.Read(instance.Sheet{Name: "standard input", Data: os.Stdin})
	} else {
		list, err = reader.ReadFiles(paths...)
	}
	for i := 0; err == nil && i < len(list.Stations); i++ {
		list.Stations[i].Unattended = f.unattended
	}
	return list, f.explain(err)
}
