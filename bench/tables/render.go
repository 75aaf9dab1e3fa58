package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/vrpfss/vrpfss/bench/internal/suite"
)

// render returns the generated part of the page. A section, a row or a column
// appears only if something in it was measured.
func render(results []result) string {
	const apart = " These instances are rebuilt, so their costs **cannot be compared with the thesis's**."
	var (
		thesis   = []string{"adapted", "market"}
		models   = []string{"mip", "greedy+mip", "cpsat", "greedy+cpsat"}
		variants = []string{"gc", "gc+h", "bl+gc", "bl+gc+h"}
		all      = slices.Concat([]string{"driver", "greedy", "local", "route-first"}, variants, []string{"search", "exact"})
	)
	return section("Savings", "What `search` saves, as a percentage of each baseline's whole cost: the mean over the instances, and their range.",
		savings(results),
		byInstance(results, []string{"real"}, []string{"search"}, costs("search"), []column{of("seeds differ by %", "search", runs.spread, 2)},
			costs("route-first"), []column{saved("search", "route-first")},
			costs("driver"), []column{saved("search", "driver")}, costs("greedy", "local")),
	) + section("What was run, and the gaps", "The gap is the mean excess over the best known cost, on the instances that have one and a complete plan. "+
		"For the baselines, the limit and the workers are those of `shortest`, and the time is their own.",
		overview(results), platforms(results),
	) + section("Published sets", "The gap is to the published optimum or best known cost.",
		byInstance(results, []string{"vrptw", "cvrp/A", "cvrp/X", "evrp"}, []string{"search"}, costs("search"), []column{of("gap %", "search", runs.gap, 2)}),
	) + section("Proofs", "Branch-and-price. A star marks a proved optimum.",
		byInstance(results, []string{"adapted", "market", "cvrp/A", "evrp"}, []string{"exact"}, proofs("exact"), costs("search")),
	) + section("The models, cold and from the greedy (Table 6.2)", "A star marks a proved optimum, and a dash a run with no complete plan."+apart,
		byInstance(results, thesis, models, proofs(models...)),
	) + section("What the models save on the greedy (Table 6.3)", "Each starts from the greedy's plan."+apart,
		byInstance(results, thesis, []string{"greedy+mip", "greedy+cpsat"}, costs("greedy", "greedy+mip"), []column{saved("greedy+mip", "greedy")},
			costs("greedy+cpsat"), []column{saved("greedy+cpsat", "greedy")}),
	) + section("Greedy and local search (Table 6.4)", "The time is that of the swaps, of which there are none where no two customers are near enough."+apart,
		byInstance(results, thesis[:1], []string{"local"}, costs("greedy", "local"), []column{
			{"saved", func(e entry) string { return money(e.by["greedy"].cost() - e.by["local"].cost()) }},
			saved("local", "greedy"), of("swaps", "local", runs.iterations, 0), of("s", "local", runs.seconds, 2),
		}),
	) + section("Every method's cost (Table 6.5)", "All are the costs of valid plans, never of fractional ones. A star marks a proved optimum."+apart,
		byInstance(results, thesis, all, costs(all...)),
	) + section("Column generation (Table 6.6)", "The iterations of each variant, then the bound that it reached and its time."+apart,
		byInstance(results, thesis, variants, slices.Concat(each(variants, func(v string) []column {
			return append([]column{of(v, v, runs.iterations, 0)}, proofs(v)[1:]...)
		})...)),
	)
}

func savings(results []result) string {
	baselines := []string{"route-first", "driver", "greedy", "local"}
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
				rows = append(rows, append([]string{set.Name, m.Name, p.Limit.String(), strconv.Itoa(p.Workers)},
					summary(each(batch, func(e entry) runs { return e.by[m.Name] }), m.Name != suite.Shortest)...))
			}
		}
	}
	return table(2, []string{"Set", "Method", "Limit", "Workers", "Instances", "Runs", "Complete", "Proved", "Mean gap %", "Mean s", "Longest s"}, rows)
}

// summary returns the figures of a row of the overview.
func summary(batch []runs, withGap bool) []string {
	all := slices.Concat(batch...)
	proved, gap := "", ""
	if slices.ContainsFunc(all, func(r result) bool { return r.Bound != nil }) {
		proved = strconv.Itoa(len(where(batch, runs.proved)))
	}
	if withGap {
		gap = figure(mean(measured(each(batch, runs.gap))), 3)
	}
	longest := slices.Max(each(all, func(r result) float64 { return r.Run.Elapsed.Seconds() }))
	return []string{
		strconv.Itoa(len(batch)), strconv.Itoa(len(all)), strconv.Itoa(len(measured(each(batch, runs.cost)))),
		proved, gap, figure(all.seconds(), 2), figure(longest, 2),
	}
}

// platforms has a row for each machine and release of Go.
func platforms(results []result) string {
	var rows [][]string
	for len(results) > 0 {
		first := results[0].Platform
		same := func(r result) bool { return r.Platform.Hardware == first.Hardware && r.Platform.Go == first.Go }
		own := where(results, same)
		last := own[len(own)-1].Platform
		span := func(from, to string) string { return strings.Join(slices.Compact([]string{from, to}), " to ") }
		rows = append(rows, []string{first.Hardware, first.Go, span(first.Revision, last.Revision), span(first.Date, last.Date), strconv.Itoa(len(own))})
		results = where(results, func(r result) bool { return !same(r) })
	}
	return table(4, []string{"Hardware", "Go", "Revision", "Date", "Runs"}, rows)
}

func where[T any](items []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !keep(item) })
}
