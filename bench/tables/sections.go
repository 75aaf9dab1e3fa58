package main

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/vrpfss/vrpfss/bench/internal/rival"
	"github.com/vrpfss/vrpfss/bench/internal/suite"
)

// section is a part of the page, with the solves that it reports.
type section struct {
	name, title, note string
	batches           []batch
	// summary gives its tables on the page, and rows those with a row for each instance. Either may be nil.
	summary, rows func([]result) string
}

// batch is some methods on some sets, under one protocol.
type batch struct {
	sets, methods []string
	protocol
	patterns []string // of the instances' names; all if nil
	// pacer, if not empty, is the method whose own time the others are given.
	pacer string
	seeds []uint
}

func solves(methods, sets string, limit time.Duration, workers int, patterns ...string) batch {
	return batch{strings.Fields(sets), strings.Fields(methods), protocol{limit, workers}, patterns, "", []uint{1, 2, 3}}
}

// sections returns the page's sections, in order.
func sections() []section {
	const (
		second, minute = time.Second, time.Minute

		routers   = "search pyvrp ortools"
		models    = "cold-mip greedy+mip cold-cpsat greedy+cpsat"
		variants  = "gc gc+h bl+gc bl+gc+h"
		leaders   = "search ails-ii hgs"
		mixed     = "hfvrp mdvrptw sdvrptw"
		thousands = "gh1000 pcvrptw"
		thesis    = "adapted market"
		goel      = "goel/none goel/us13 goel/us goel/eu"
	)
	var (
		search    = solves("search", thesis, second, 2)
		baselines = solves("route-first driver greedy local", thesis, second, 1)
		exact     = solves("exact", thesis, minute, 2)
		colgen    = solves(variants, "adapted", 5*second, 1)
		adapted   = []string{"adapted"}
		published = append(costs("search"), of("best seed", "search", runs.least, 2), of("best known", "search", runs.reference, 2), of("gap %", "search", runs.gap, 3))
		cold      = solves(models, "adapted", minute, 1)
		largest   = solves("search filo2", "xxl", 3*minute, 1)
	)
	largest.pacer = "filo2"
	cold.seeds = cold.seeds[:1] // which takes two hours of one core
	return []section{{
		"leaders", "Against the leading solvers", "Plain routing, for the same time. The peers have one core each.",
		[]batch{solves(leaders, "cvrp/X", 10*second, 1), solves(leaders, "cvrp/X", minute, 1), solves("search", "cvrp/X", 10*second, 2), solves("search", "cvrp/X", 18*second, 1)},
		overview,
		func(rs []result) string {
			named := relabel(where(rs, func(r result) bool { return r.Workers == 1 }), func(r result) string { return fmt.Sprintf("%s %.0f s", r.Method, r.Limit.Seconds()) })
			return byInstance(named, []string{"cvrp/X"}, ", gap %", gaps("search 10 s", "ails-ii 10 s", "hgs 10 s", "search 60 s", "ails-ii 60 s", "hgs 60 s"))
		},
	}, {
		"largest", "Thousands of customers", "One core each. FILO2 runs with its defaults, and the search gets the time that it took.",
		[]batch{largest},
		overview,
		func(rs []result) string {
			return byInstance(rs, []string{"xxl"}, ", gap %", gaps("search", "filo2"), []column{of("s", "filo2", runs.seconds, 0)})
		},
	}, {
		"fleets", "Mixed fleets, several depots, windows and prizes", "PyVRP reads each file itself, with its own command line.",
		[]batch{solves("search pyvrp-cli", mixed+" "+thousands, 10*second, 1), solves("search", mixed, 8*second, 2), solves("search", thousands, 10*second, 2)},
		overview, gapsOnOneWorker(mixed+" "+thousands, "search", "pyvrp-cli"),
	}, {
		"shipments", "Shipments",
		"Li and Lim's instances rank plans by their vehicles, and then by distance. The files of 100 tasks get 7 s, and the larger ones a minute, " +
			"as do " + rival.VROOM.Version() + " and " + rival.ORTools.Version() + ".",
		[]batch{solves("search", "lilim", 7*second, 2, "l[cr][12]??", "lrc[12]??"), solves("search vroom ortools", "lilim", minute, 2, "*_*_*")},
		fleetOverview, fleetRows("lilim", "search", "vroom", "ortools"),
	}, {
		"reloads", "Reloads and release times", "The gap is to the optimum. PyVRP reads each file itself, with its own command line.",
		[]batch{solves("search pyvrp-cli", "mtvrptwr", 20*second, 1), solves("search", "mtvrptwr", 20*second, 2)},
		overview, gapsOnOneWorker("mtvrptwr", "search", "pyvrp-cli"),
	}, {
		"hours", "Drivers' hours",
		"The best known costs of the goel sets are a prototype's, and are not published. Under the EU's rules, RC205 has no known complete plan. " +
			"On the hauls, `route-first` plans its routes with hours but no prices, and `repaired` with neither.",
		[]batch{solves("search", goel, 1500*time.Millisecond, 2), solves("search route-first repaired", "haul", 15*second, 2)},
		func(rs []result) string { return overview(rs) + savings(rs, "route-first", "repaired") },
		func(rs []result) string {
			return byInstance(rs, []string{"haul"}, "", against("route-first", "repaired")) + byInstance(rs, strings.Fields(goel), "", published)
		},
	}, {
		"windows-charging", "Charging, with windows",
		"Schneider, Stenger and Goeke's instances rank plans by their vehicles, and then by distance. Those of up to 15 customers get 1 s, and those of 100 get 10 s.",
		[]batch{solves("search", "evrptw", second, 2, "*C*"), solves("search", "evrptw", 10*second, 2, "*_21")},
		fleetOverview, fleetRows("evrptw", "search"),
	}, {
		"curves", "Charging curves",
		"On Montoya et al.'s instances the cost is the hours of driving and charging. Those of up to 80 customers get 8 s, and the larger ones a minute.",
		[]batch{solves("search", "evrpnl", 8*second, 2, "tc?c?0s*"), solves("search", "evrpnl", minute, 2, "tc?c??0s*")},
		overview, func(rs []result) string { return byInstance(rs, []string{"evrpnl"}, "", published) },
	}, {
		"mixed", "A mixed electric and diesel fleet",
		"The diesel stations and their opening hours are Spain's. The chargers and their prices are invented, so the saving says nothing of a real network.",
		[]batch{solves("search route-first", "electric", 15*second, 2)},
		func(rs []result) string { return overview(rs) + savings(rs, "route-first") },
		func(rs []result) string {
			return byInstance(rs, []string{"electric"}, "", costs("search", "route-first"))
		},
	}, {
		"routers", "Against other routers",
		"One core each, for the same time: " + rival.PyVRP.Version() + " and " + rival.ORTools.Version() + ".",
		[]batch{solves(routers, "vrptw real", 10*second, 1)},
		overview,
		func(rs []result) string {
			return byInstance(rs, []string{"vrptw"}, ", gap %", gaps(strings.Fields(routers)...)) + byInstance(rs, []string{"real"}, ", cost", against("pyvrp", "ortools"))
		},
	}, {
		"electric", "Electric vehicles", "The gap is to the lowest published cost, which is cut to two decimals.",
		[]batch{solves("search", "evrp", 10*second, 2, "E-*"), solves("search", "evrp", 3*minute, 2, "X-*")},
		overview, func(rs []result) string { return byInstance(rs, []string{"evrp"}, "", published) },
	}, {
		"savings", "Savings", "What `search` saves, as a percentage of each baseline's whole cost: the mean over the instances, and their range.",
		[]batch{search, baselines, solves("search route-first driver greedy local", "real", 10*second, 2), solves("search", thesis, 200*time.Millisecond, 2)},
		func(rs []result) string {
			return savings(atLeast(second, rs), "route-first", "driver", "greedy", "local") + overview(rs)
		},
		func(rs []result) string {
			return byInstance(rs, []string{"real"}, "", against("route-first", "driver"), costs("greedy", "local"))
		},
	}, {
		"proofs", "Proofs", "Branch-and-price. An instance counts as proved if it is with every seed.",
		[]batch{exact, solves("exact", "cvrp/A", minute, 2, "A-n3*", "A-n4*"), solves("exact", "vrptw", minute, 2, "[CR]101", "RC101"), solves("exact", "gvrp", minute, 2)},
		overview,
		func(rs []result) string {
			return byInstance(rs, []string{"adapted", "market", "cvrp/A", "vrptw", "gvrp"}, "", proofs("exact"), []column{of("open %", "exact", runs.open, 2)})
		},
	}, {
		"bounds", "Bounds on real problems", "Over all the stations. `open` is by how much the plan is above the bound.",
		[]batch{solves("exact", "real", 25*second, 2, "*-??", "*-???"), solves("exact", "real", minute, 2, "*-????"), solves("bound", "haul electric", 25*second, 2)},
		brackets, nil,
	}, {
		"routes", "MIP and CP-SAT over routes", "`Bound %` is the mean of the bounds, each as a part of the optimum.",
		[]batch{solves("mip cpsat", thesis, 8*second, 2), solves("mip cpsat", thesis, minute, 2)},
		overview,
		func(rs []result) string {
			quick := where(rs, func(r result) bool { return r.Limit < minute })
			return byInstance(quick, strings.Fields(thesis), ", in 8 s", proofs("mip"), []column{of("gap %", "mip", runs.gap, 2)},
				proofs("cpsat"), []column{of("gap %", "cpsat", runs.gap, 2)})
		},
	}, {
		"models", "The models, cold and from the greedy (Tables 6.2 and 6.3)", "The thesis's model over arcs.",
		[]batch{solves("greedy", "adapted", second, 1), cold},
		func(rs []result) string { return overview(atLeast(minute, rs)) },
		func(rs []result) string {
			rs = where(rs, func(r result) bool { return slices.Contains(cold.seeds, r.Seed) })
			return byInstance(rs, adapted, ", MIP", proofs("cold-mip"), costs("greedy"), proofs("greedy+mip"), []column{saved("greedy+mip", "greedy")}) +
				byInstance(rs, adapted, ", CP-SAT", proofs("cold-cpsat"), costs("greedy"), proofs("greedy+cpsat"), []column{saved("greedy+cpsat", "greedy")})
		},
	}, {
		"local", "Greedy and local search (Table 6.4)",
		"The time is that of the swaps, of which there are none where no two customers are near enough.",
		[]batch{solves("greedy local", "adapted", second, 1)},
		nil,
		func(rs []result) string {
			return byInstance(rs, adapted, "", []column{
				{"saved", func(e entry) string { return money(e.by["greedy"].cost() - e.by["local"].cost()) }},
				saved("local", "greedy"), of("swaps", "local", runs.iterations, 0), of("s", "local", runs.seconds, 2),
			})
		},
	}, {
		"costs", "Every method's cost (Table 6.5)", "All are the costs of valid plans, never of fractional ones. The optima are under [Proofs](#proofs).",
		[]batch{baselines, colgen, search},
		nil,
		func(rs []result) string {
			return byInstance(rs, strings.Fields(thesis), "", costs(strings.Fields("driver greedy local route-first "+variants+" search")...))
		},
	}, {
		"colgen", "Column generation (Table 6.6)", "`Complete` and the gap count only the instances where a variant made every seed's plan by itself.",
		[]batch{solves("local", "adapted", second, 1), colgen},
		func(rs []result) string { return overview(atLeast(colgen.Limit, rs)) },
		func(rs []result) string {
			return byInstance(rs, adapted, ": iterations, bound and time", slices.Concat(each(strings.Fields(variants), func(v string) []column {
				return append([]column{of(v, v, runs.iterations, 0)}, proofs(v)[1:]...)
			})...))
		},
	}}
}

func atLeast(limit time.Duration, results []result) []result {
	return where(results, func(r result) bool { return r.Limit >= limit })
}

// render returns the section as Markdown for the page and for the file of rows, from the results that are its
// own. A row or a column appears only if something in it was measured.
func (s section) render(all []result) (summary, rows string) {
	own := where(withBestKnown(all), func(r result) bool {
		return slices.ContainsFunc(s.batches, func(b batch) bool { return b.holds(r) })
	})
	if len(own) == 0 {
		return "", ""
	}
	head, preface := "## "+s.title+"\n\n", s.note+"\n\n"
	if s.summary == nil {
		return "", head + preface + s.rows(own) + provenance(own) + "\n\n"
	}
	if summary = head + preface + s.summary(own) + provenance(own) + "\n\n"; s.rows != nil {
		rows = head + s.rows(own)
	}
	return summary, rows
}

func serial(method string) bool {
	m, _ := suite.Named(method)
	return m.Serial && !m.Finite
}

func (b batch) holds(r result) bool {
	return slices.Contains(b.sets, r.Set) && slices.Contains(b.methods, r.Method) && b.matches(r.Instance) &&
		r.Limit == b.Limit && (r.Workers == b.Workers || serial(r.Method))
}
