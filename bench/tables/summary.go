package main

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/vrpfss/vrpfss/bench/internal/suite"
)

// savings has a row for each set, and a column for what the search saves on each baseline.
func savings(results []result, baselines ...string) string {
	var rows [][]string
	for _, set := range suite.Sets() {
		cells := each(baselines, func(baseline string) string {
			saved := measured(each(entries(results, set.Name), func(e entry) float64 { return e.saving("search", baseline) }))
			if len(saved) == 0 {
				return ""
			}
			return fmt.Sprintf("**%s%%** (%s to %s, on %d)", figure(mean(saved), 2), figure(slices.Min(saved), 2), figure(slices.Max(saved), 2), len(saved))
		})
		if strings.Join(cells, "") != "" {
			rows = append(rows, append([]string{set.Name}, cells...))
		}
	}
	return table(1, append([]string{"Set"}, baselines...), rows)
}

// overview has a row for each set, method and protocol.
func overview(results []result) string {
	var rows [][]string
	for _, set := range suite.Sets() {
		for _, m := range suite.Methods() {
			own := where(results, func(r result) bool { return r.Set == set.Name && r.Method == m.Name })
			protocols := each(own, func(r result) protocol { return r.protocol })
			slices.SortFunc(protocols, protocol.compare)
			for _, p := range slices.Compact(protocols) {
				batch := entries(where(own, func(r result) bool { return r.protocol == p }), set.Name)
				rows = append(rows, append([]string{set.Name, m.Name, fmt.Sprintf("%g s", p.Limit.Seconds()), strconv.Itoa(p.Workers)},
					summary(each(batch, func(e entry) runs { return e.by[m.Name] }))...))
			}
		}
	}
	return table(2, []string{"Set", "Method", "Limit", "Workers", "Instances", "Runs", "Complete", "Fell back", "Proved",
		"Mean gap %", "By seed", "Bound %", "Mean s", "Longest s"}, rows)
}

// summary returns the figures of a row of the overview.
func summary(batch []runs) []string {
	all := slices.Concat(batch...)
	proved, fellBack := "", ""
	if slices.ContainsFunc(all, func(r result) bool { return r.Bound != nil }) {
		proved = strconv.Itoa(len(where(batch, runs.proved)))
	}
	if count := len(where(batch, runs.fellBack)); count > 0 {
		fellBack = strconv.Itoa(count)
	}
	longest := slices.Max(each(all, func(r result) float64 { return r.Run.Elapsed.Seconds() }))
	return []string{
		strconv.Itoa(len(batch)), strconv.Itoa(len(all)), strconv.Itoa(len(measured(each(batch, runs.cost)))),
		fellBack, proved, figure(mean(measured(each(batch, runs.gap))), 3), spread(batch, runs.gap, 3),
		figure(mean(measured(each(batch, runs.covered))), 1), figure(all.seconds(), 2), figure(longest, 2),
	}
}

// brackets has a row for each instance's plan and bound.
func brackets(results []result) string {
	var rows [][]string
	for _, set := range suite.Sets() {
		for _, e := range entries(results, set.Name) {
			for _, method := range slices.Sorted(maps.Keys(e.by)) {
				rs := e.by[method]
				rows = append(rows, []string{
					e.name, method, fmt.Sprintf("%g s", rs[0].Limit.Seconds()), money(rs.cost()), money(rs.bound()), figure(rs.open(), 2), spread([]runs{rs}, runs.open, 2),
				})
			}
		}
	}
	return table(2, []string{"Instance", "Method", "Limit", "Plan", "Bound", "Open %", "By seed"}, rows)
}

// provenance says where the results were measured.
func provenance(results []result) string {
	values := func(field func(platform) string) []string {
		var seen []string
		for _, r := range results {
			if value := field(r.Platform); !slices.Contains(seen, value) {
				seen = append(seen, value)
			}
		}
		return seen
	}
	span := func(values []string) string {
		return strings.Join(slices.Compact([]string{values[0], values[len(values)-1]}), " to ")
	}
	return fmt.Sprintf("Seeds: %s. Measured on %s, with %s, at revision %s, on %s.",
		strings.Join(each(sharedSeeds(results), func(seed uint) string { return strconv.FormatUint(uint64(seed), 10) }), ", "),
		strings.Join(values(func(p platform) string { return p.Hardware }), " and "),
		strings.Join(values(func(p platform) string { return p.Go }), " and "),
		span(values(func(p platform) string { return p.Revision })), span(values(func(p platform) string { return p.Date })))
}

// sharedSeeds returns the seeds that every method ran with. A baseline may have more, from another section.
func sharedSeeds(results []result) []uint {
	method := func(r result) string { return r.Method }
	methods := distinct(results, method)
	return where(distinct(results, func(r result) uint { return r.Seed }), func(seed uint) bool {
		return slices.Equal(methods, distinct(where(results, func(r result) bool { return r.Seed == seed }), method))
	})
}
