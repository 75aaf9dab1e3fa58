package main

import (
	"github.com/spf13/pflag"

	"github.com/vrpfss/vrpfss"
)

// tankFlags give fuel to a fleet whose file knows none, such as a VROOM request.
type tankFlags struct {
	set    *pflag.FlagSet
	values [len(tankFields)]float64
}

var tankFields = [...]struct {
	flag, usage string
	set         func(*vrpfss.Vehicle, float64)
}{
	{"tank", "give every vehicle a tank of `AMOUNT`", func(v *vrpfss.Vehicle, x float64) { v.Tank = x }},
	{"consumption", "have every vehicle burn `AMOUNT` per unit of distance, which on a map is a kilometre", func(v *vrpfss.Vehicle, x float64) { v.Consumption = x }},
	{"reserve", "keep `AMOUNT` in every tank", func(v *vrpfss.Vehicle, x float64) { v.Reserve = x }},
	{"start-fuel", "start every vehicle with `AMOUNT` of fuel", func(v *vrpfss.Vehicle, x float64) { v.StartFuel = &x }},
	{"fuel-value", "value the fuel in every tank at `PRICE`", func(v *vrpfss.Vehicle, x float64) { v.FuelValue = x }},
}

// add declares the flags, but for those to which the command has given a meaning of its own.
func (f *tankFlags) add(flags *pflag.FlagSet) {
	f.set = pflag.NewFlagSet("tank", pflag.ContinueOnError)
	f.set.SortFlags = false
	for i, field := range tankFields {
		f.set.Float64Var(&f.values[i], field.flag, 0, field.usage)
	}
	flags.AddFlagSet(f.set)
}

func (f *tankFlags) given() bool {
	for _, field := range tankFields {
		if f.set.Changed(field.flag) {
			return true
		}
	}
	return false
}

// fit sets the fields that were given on every vehicle.
func (f *tankFlags) fit(p *vrpfss.Problem) {
	for i, field := range tankFields {
		for k := 0; f.set.Changed(field.flag) && k < len(p.Vehicles); k++ {
			field.set(&p.Vehicles[k], f.values[i])
		}
	}
}
