package main

import (
	"context"
	"slices"
	"time"

	"github.com/spf13/pflag"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/road"
)

// roadFlags are the flags for road distances.
type roadFlags struct {
	url, profile                string
	stations, size, concurrency positive
	noFerries                   bool

	waited time.Duration // for the distances
}

func (f *problemFlags) addRoadFlags(flags *pflag.FlagSet) {
	flags.StringVar(&f.roads.url, "osrm", "", "take distances, durations and route shapes from the OSRM server at `URL`")
	f.addDependent(flags, "osrm", f.roads.addSettings)
}

func (f *roadFlags) addSettings(flags *pflag.FlagSet) {
	flags.StringVar(&f.profile, "osrm-profile", "", "ask for profile `NAME` (default driving)")
	flags.Var(&f.stations, "osrm-stations", "shortlist N stations for road distances (default 500)")
	flags.Var(&f.size, "osrm-size", "send N positions in a request (default 200, for 100 by 100)")
	flags.Var(&f.concurrency, "osrm-concurrency", "have N requests under way at once (default 4)")
	flags.BoolVar(&f.noFerries, "osrm-no-ferries", false, "keep off ferries, whose crossings otherwise count as driving")
}

func (f *roadFlags) server() road.OSRM {
	return road.OSRM{
		URL: f.url, Profile: f.profile, MaxStations: int(f.stations), RequestSize: int(f.size), Concurrency: int(f.concurrency), NoFerries: f.noFerries,
	}
}

func (f *roadFlags) measure(ctx context.Context, con console, p *vrpfss.Problem, plans []*vrpfss.Solution) (*vrpfss.Problem, error) {
	began := time.Now()
	measured, warnings, err := f.server().Measure(ctx, p, plans...)
	f.waited = time.Since(began)
	for _, w := range warnings {
		con.note("warning: %v", w)
	}
	return measured, err
}

// trace warns of the plan's ferries and returns its routes' shapes, if there is a server. A
// failure only costs the map its roads: the plan is too dear to lose.
func (f *roadFlags) trace(ctx context.Context, con console, result outcome, files []string) [][]vrpfss.Position {
	mapped := slices.ContainsFunc(files, func(path string) bool { return slices.Contains([]string{".geojson", ".svg", ".html"}, extension(path)) })
	if f.url == "" || (f.noFerries && !mapped) {
		return nil
	}
	ctx, stop := interruptible(ctx)
	defer stop()
	trace, err := f.server().Trace(ctx, result.problem, result.plan)
	switch {
	case err != nil && mapped:
		con.note("warning: routes are drawn straight, as their shapes could not be fetched: %v", err)
		return nil
	case err != nil:
		con.note("warning: the routes could not be traced, and may take crossings that count as driving: %v", err)
		return nil
	}
	for _, ferry := range trace.Ferries {
		con.note("warning: %v", ferry)
	}
	if len(trace.Ferries) > 0 {
		con.note("--osrm-no-ferries plans without ferries")
	}
	return trace.Shapes
}
