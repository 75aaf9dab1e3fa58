package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/vrpfss/vrpfss/bench/internal/suite"
)

// This file has the figures of the sets that rank plans by their vehicles, and then by distance.

// ofFleet returns the mean of a figure, which is NaN unless every seed gave a complete plan.
func (rs runs) ofFleet(figure func(fleet) float64) float64 {
	return rs.mean(func(r result) float64 {
		if r.Fleet == nil || !r.Status.Complete() {
			return math.NaN()
		}
		return figure(*r.Fleet)
	})
}

func (rs runs) vehicles() float64 {
	return rs.ofFleet(func(f fleet) float64 { return float64(f.Vehicles) })
}

func (rs runs) fewest() float64 {
	return rs.ofFleet(func(f fleet) float64 { return float64(f.Fewest) })
}

func (rs runs) moreVehicles() float64 { return suite.Gap(rs.vehicles(), rs.fewest()) }

func (rs runs) distanceGap() float64 {
	return rs.ofFleet(func(f fleet) float64 { return suite.Gap(f.Distance, f.Shortest) })
}

// fleetRows returns a set's table, with two columns for each method.
func fleetRows(set string, methods ...string) func([]result) string {
	best := column{"best seed", func(e entry) string {
		complete := where(e.by["search"], func(r result) bool { return r.Status.Complete() })
		if len(complete) == 0 {
			return ""
		}
		f := slices.MinFunc(complete, func(a, b result) int { return cmp.Compare(a.Cost, b.Cost) }).Fleet
		return fmt.Sprintf("%d, %.2f", f.Vehicles, f.Distance)
	}}
	known := column{"best known", func(e entry) string {
		return figure(e.by["search"].fewest(), 0) + ", " + figure(e.by["search"].ofFleet(func(f fleet) float64 { return f.Shortest }), 2)
	}}
	return func(rs []result) string {
		return byInstance(rs, []string{set}, ", vehicles and distance", []column{known, best}, slices.Concat(each(methods, func(method string) []column {
			return []column{of(method, method, runs.vehicles, 1), of("distance %", method, runs.distanceGap, 2)}
		})...))
	}
}

// fleetOverview has a row for each method and protocol. Distances count only where the plan has
// the best known number of vehicles, as more vehicles can drive less.
func fleetOverview(results []result) string {
	var rows [][]string
	protocols := each(results, func(r result) protocol { return r.protocol })
	slices.SortFunc(protocols, protocol.compare)
	for _, p := range slices.Compact(protocols) {
		for _, m := range suite.Methods() {
			own := runs(where(results, func(r result) bool { return r.Fleet != nil && r.Method == m.Name && r.protocol == p }))
			complete := runs(where(own, func(r result) bool { return r.Status.Complete() }))
			level := runs(where(complete, func(r result) bool { return r.Fleet.Vehicles == r.Fleet.Fewest }))
			fewer := where(complete, func(r result) bool { return r.Fleet.Vehicles < r.Fleet.Fewest })
			if len(own) > 0 {
				rows = append(rows, []string{
					m.Name, fmt.Sprintf("%g s", p.Limit.Seconds()), strconv.Itoa(p.Workers), strconv.Itoa(len(own)), strconv.Itoa(len(complete)),
					strconv.Itoa(len(fewer)), strconv.Itoa(len(level)), figure(level.distanceGap(), 3), spread([]runs{level}, runs.distanceGap, 3),
					figure(complete.moreVehicles(), 2), spread([]runs{complete}, runs.moreVehicles, 2), figure(own.seconds(), 1),
				})
			}
		}
	}
	return table(1, []string{"Method", "Limit", "Workers", "Runs", "Complete", "With fewer vehicles than known", "With as few",
		"Their distance gap %", "By seed", "More vehicles %", "By seed", "Mean s"}, rows)
}
