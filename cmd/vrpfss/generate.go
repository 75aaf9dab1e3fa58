package main

import (
	"cmp"
	"context"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
)

var generateCommand = command{
	name:    "generate",
	summary: "make a problem: geographic, adapted from a CVRP file, or the thesis's",
	details: `Makes a problem in one of three ways.

A long-haul problem of any size, in an invented country:
  vrpfss generate --customers 1000 --stations 5000 --seed 7 -o big.json

A plain routing problem, given stations and fuel by the thesis's recipe:
  vrpfss generate --adapt X-n101-k25.vrp --stations 200 --tank 900 --reserve 50

One of the thesis's thirty instances. Nine need no file; the rest need Augerat's:
  vrpfss generate --thesis P-n7-k2
  vrpfss generate --thesis A-n32-k5 --data cvrplib/ --market`,
	setup: func(flags *pflag.FlagSet) action {
		f := &generateFlags{set: flags}
		flags.IntVar(&f.customers, "customers", 100, "make `N` customers")
		flags.IntVar(&f.stations, "stations", 500, "make `N` stations")
		flags.Uint64Var(&f.seed, "seed", 1, "make problem number `N`")
		flags.StringVar(&f.adapt, "adapt", "", "add stations to the problem in `FILE`; needs --stations and --tank")
		flags.Float64Var(&f.tank, "tank", 0, "with --adapt, the tank holds `FUEL`, at one a unit of distance")
		flags.Float64Var(&f.reserve, "reserve", 0, "with --adapt, keep `FUEL` in reserve")
		flags.StringVar(&f.thesis, "thesis", "", "build the thesis's instance `NAME`")
		flags.StringVar(&f.data, "data", "", "with --thesis, find Augerat's files in `FOLDER` (default $VRPFSS_DATA)")
		flags.BoolVar(&f.market, "market", false, "with --adapt or --thesis, use market-like prices and rules")
		output := addProblemOutput(flags)

		return func(_ context.Context, con console, _ []string) error {
			if err := output.prepare(); err != nil {
				return err
			}
			p, err := f.generate()
			if err != nil {
				return badInput(err)
			}
			if f.market {
				p = instance.Market(p)
			}
			return output.write(con, p)
		}
	},
}

type generateFlags struct {
	set                 *pflag.FlagSet
	customers, stations int
	seed                uint64
	tank, reserve       float64
	adapt, thesis, data string
	market              bool
}

func (f *generateFlags) generate() (*vrpfss.Problem, error) {
	switch {
	case f.set.Changed("thesis"):
		if err := f.only("--thesis", "thesis", "data", "market"); err != nil {
			return nil, err
		}
		return thesisProblem(f.thesis, cmp.Or(f.data, os.Getenv("VRPFSS_DATA")))
	case f.set.Changed("adapt"):
		if err := f.only("--adapt", "adapt", "stations", "tank", "reserve", "seed", "market"); err != nil {
			return nil, err
		}
		if !f.set.Changed("stations") || !f.set.Changed("tank") {
			return nil, badUsage("--adapt needs --stations and --tank")
		}
		cvrp, err := readProblem(instance.ProblemReader{}, f.adapt)
		if err != nil {
			return nil, err
		}
		return instance.Adapter{Stations: f.stations, Tank: f.tank, Reserve: f.reserve, Seed: f.seed}.Adapt(cvrp.Problem)
	}
	if err := f.only("a geographic problem", "customers", "stations", "seed"); err != nil {
		return nil, err
	}
	return instance.Generator{Customers: f.customers, Stations: f.stations, Seed: f.seed}.Generate()
}

// only refuses a flag that this way of generating would ignore.
func (f *generateFlags) only(way string, used ...string) (err error) {
	used = append(used, "output", "json")
	f.set.Visit(func(given *pflag.Flag) {
		if !slices.Contains(used, given.Name) {
			err = badUsage("--%s does not go with %s", given.Name, way)
		}
	})
	return err
}

func thesisProblem(name, dir string) (*vrpfss.Problem, error) {
	var names []string
	for _, spec := range instance.ThesisSpecs() {
		if strings.EqualFold(spec.Name, name) {
			return spec.Problem(dir)
		}
		names = append(names, spec.Name)
	}
	return nil, badUsage("the thesis has no instance %q; it has %s", name, strings.Join(names, ", "))
}
