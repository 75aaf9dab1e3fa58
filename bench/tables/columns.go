package main

import (
	"cmp"
	"slices"
	"strings"
)

// column is a figure for each instance.
type column struct {
	head string
	cell func(entry) string
}

// byInstance returns a table for each of the sets, headed by its name and a suffix,
// with a row for each instance that has results.
func byInstance(results []result, sets []string, suffix string, groups ...[]column) (tables string) {
	columns := slices.Concat([]column{{"Instance", func(e entry) string { return e.name }}}, slices.Concat(groups...))
	for _, set := range sets {
		rows := each(entries(results, set), func(e entry) []string {
			return each(columns, func(c column) string { return c.cell(e) })
		})
		if len(rows) > 0 {
			tables += "### " + set + suffix + "\n\n" + table(1, each(columns, func(c column) string { return c.head }), rows)
		}
	}
	return tables
}

// gaps has a column for each method.
func gaps(methods ...string) []column {
	return each(methods, func(method string) column { return of(method, method, runs.gap, 2) })
}

// costs has a column for each method. A star marks a proved optimum, a dash a run that found
// no complete plan, and brackets a plan that the default search supplied.
func costs(methods ...string) []column {
	return each(methods, func(method string) column {
		return column{method, func(e entry) string {
			switch rs := e.by[method]; {
			case rs == nil:
				return ""
			case rs.fellBack():
				return "(" + money(rs.mean(func(r result) float64 { return r.Cost })) + ")"
			case rs.proved():
				return money(rs.cost()) + `\*`
			default:
				return cmp.Or(money(rs.cost()), "–")
			}
		}}
	})
}

// of is a column for one figure of a method's runs.
func of(head, method string, value func(runs) float64, decimals int) column {
	return column{head, func(e entry) string { return figure(value(e.by[method]), decimals) }}
}

// proofs has the cost, the bound and the time of each method.
func proofs(methods ...string) []column {
	return slices.Concat(each(methods, func(method string) []column {
		bound := column{"bound", func(e entry) string { return money(e.by[method].bound()) }}
		return append(costs(method), bound, of("s", method, runs.seconds, 1))
	})...)
}

// saved is a column for the percentage that a method saves on a baseline.
func saved(method, baseline string) column {
	return column{"saved %", func(e entry) string { return figure(e.saving(method, baseline), 2) }}
}

// against has the search's cost, and each baseline's with what the search saves on it.
func against(baselines ...string) []column {
	return append(costs("search"), slices.Concat(each(baselines, func(b string) []column { return append(costs(b), saved("search", b)) })...)...)
}

// gapsOnOneWorker returns the tables of some methods' gaps on some sets.
func gapsOnOneWorker(sets string, methods ...string) func([]result) string {
	return func(rs []result) string {
		return byInstance(where(rs, func(r result) bool { return r.Workers == 1 }), strings.Fields(sets), ", gap % on one worker", gaps(methods...))
	}
}
