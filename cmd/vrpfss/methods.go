package main

import (
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
)

// methods lists what --method offers. The first is the default.
func methods() []method {
	return []method{
		{"search", "routes and stations together, by metaheuristic", plain(heuristics.Search{})},
		{"route-first", "shortest routes, then the cheapest fuel on them", plain(heuristics.RouteFirst{})},
		{"greedy", "shortest routes, then the thesis's greedy choice of stations", plain(heuristics.Greedy{})},
		{"local", "greedy, then the thesis's ten million swaps", plain(heuristics.LocalSearch{})},
		mipMethod,
		cpsatMethod,
		colgenMethod,
		exactMethod,
		boundMethod,
	}
}

type method struct {
	name, summary string
	// setup declares the method's own flags, and returns what builds the solver
	// once they are parsed.
	setup func(*pflag.FlagSet) solverBuilder
}

type solverBuilder func(console) (vrpfss.Solver, error)

// plain is the setup of a method that has no flags.
func plain(s vrpfss.Solver) func(*pflag.FlagSet) solverBuilder {
	return func(*pflag.FlagSet) solverBuilder {
		return func(console) (vrpfss.Solver, error) { return s, nil }
	}
}

// addMethodFlags declares --method and every method's own flags.
func addMethodFlags(flags *pflag.FlagSet) solverBuilder {
	var names []string
	for _, m := range methods() {
		names = append(names, m.name)
	}
	chosen := flags.String("method", names[0], "solve with the method `NAME`")
	builders := make(map[string]solverBuilder)
	for _, m := range methods() {
		builders[m.name] = m.setup(flags)
	}
	return func(con console) (vrpfss.Solver, error) {
		build, ok := builders[*chosen]
		if !ok {
			return nil, badUsage("unknown method %q%s; the methods are %s", *chosen, suggest(*chosen, names), strings.Join(names, ", "))
		}
		return build(con)
	}
}

func methodHelp() string {
	var b strings.Builder
	b.WriteString("Methods:")
	for _, m := range methods() {
		fmt.Fprintf(&b, "\n  %-12s %s", m.name, m.summary)
	}
	return b.String()
}
