package main

import (
	"cmp"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/bench/internal/suite"
)

// runs is one method's results on one instance, under one protocol: one for each
// seed. Its figures are means, and are NaN if they were not measured, so that
// whatever is worked out from them is left out too.
type runs []result

func (rs runs) mean(figure func(result) float64) float64 { return mean(each(rs, figure)) }

// cost is NaN unless every seed gave a complete plan of the method's own.
func (rs runs) cost() float64 {
	return rs.mean(func(r result) float64 {
		if !r.Status.Complete() || r.Run.Fallback {
			return math.NaN()
		}
		return r.Cost
	})
}

// least is the cost of the best seed's plan, if cost is known.
func (rs runs) least() float64 {
	return slices.Min(append(each(rs, func(r result) float64 { return r.Cost }), rs.cost()))
}

// spread returns the range of a figure's means by seed, if there are several.
func spread(batch []runs, value func(runs) float64, decimals int) string {
	batch = where(batch, func(rs runs) bool { return !math.IsNaN(value(rs)) })
	seeds := distinct(slices.Concat(batch...), func(r result) uint { return r.Seed })
	means := measured(each(seeds, func(seed uint) float64 {
		return mean(measured(each(batch, func(rs runs) float64 { return value(where(rs, func(r result) bool { return r.Seed == seed })) })))
	}))
	if len(means) < 2 {
		return ""
	}
	return figure(slices.Min(means), decimals) + " to " + figure(slices.Max(means), decimals)
}

func (rs runs) bound() float64 {
	return rs.mean(func(r result) float64 { return *cmp.Or(r.Bound, vrpfss.Float(math.NaN())) })
}

func (rs runs) seconds() float64 {
	return rs.mean(func(r result) float64 { return r.Run.Elapsed.Seconds() })
}

func (rs runs) iterations() float64 {
	return rs.mean(func(r result) float64 { return float64(r.Run.Iterations) })
}

// reference is the best known cost.
func (rs runs) reference() float64 {
	return rs.mean(func(r result) float64 { return cmp.Or(r.Reference, math.NaN()) })
}

func (rs runs) gap() float64 { return suite.Gap(rs.cost(), rs.reference()) }

// covered is the bound, as a percentage of the best known cost.
func (rs runs) covered() float64 { return 100 * rs.bound() / rs.reference() }

// fellBack reports whether the default search supplied a plan.
func (rs runs) fellBack() bool {
	return slices.ContainsFunc(rs, func(r result) bool { return r.Run.Fallback && r.Status.Complete() })
}

// open is by what percentage the cost of an unproved plan is above its bound.
func (rs runs) open() float64 {
	if rs.proved() {
		return math.NaN()
	}
	return suite.Gap(rs.cost(), rs.bound())
}

func (rs runs) proved() bool {
	return len(rs) > 0 && !slices.ContainsFunc(rs, func(r result) bool { return r.Status != vrpfss.Optimal || r.Run.Fallback })
}

// withBestKnown returns the results with the cheapest plan among them as the
// reference, on the sets that have no published costs.
func withBestKnown(results []result) []result {
	type instance struct{ set, name string }
	best := make(map[instance]float64)
	for _, r := range results {
		priced := slices.ContainsFunc(suite.Sets(), func(s suite.Set) bool { return s.Name == r.Set && s.Priced })
		m, _ := suite.Named(r.Method)
		if in := (instance{r.Set, r.Instance}); priced && m.Simplify == nil && r.Status.Complete() {
			best[in] = min(r.Cost, cmp.Or(best[in], r.Reference, r.Cost))
		}
	}
	return each(results, func(r result) result {
		r.Reference = cmp.Or(best[instance{r.Set, r.Instance}], r.Reference)
		return r
	})
}

// relabel renames the results' methods, to set several protocols side by side.
func relabel(results []result, name func(result) string) []result {
	return each(results, func(r result) result {
		r.Method = name(r)
		return r
	})
}

// entry is an instance's results.
type entry struct {
	name string
	by   map[string]runs // by method
}

// saving returns what percentage of the cost of a baseline a method saves.
func (e entry) saving(method, baseline string) float64 {
	return -suite.Gap(e.by[method].cost(), e.by[baseline].cost())
}

// entries returns a set's instances that have results, smallest first.
func entries(results []result, set string) (list []entry) {
	for _, r := range results {
		if r.Set != set {
			continue
		}
		i := slices.IndexFunc(list, func(e entry) bool { return e.name == r.Instance })
		if i < 0 {
			i, list = len(list), append(list, entry{r.Instance, make(map[string]runs)})
		}
		list[i].by[r.Method] = append(list[i].by[r.Method], r)
	}
	slices.SortFunc(list, func(a, b entry) int { return suite.CompareNames(a.name, b.name) })
	return list
}

func (p protocol) compare(q protocol) int {
	return cmp.Or(cmp.Compare(p.Limit, q.Limit), cmp.Compare(p.Workers, q.Workers))
}

func each[T, U any](items []T, f func(T) U) []U {
	values := make([]U, len(items))
	for i, item := range items {
		values[i] = f(item)
	}
	return values
}

// distinct returns the values that f gives, in order and once each.
func distinct[T any, U cmp.Ordered](items []T, f func(T) U) []U {
	values := each(items, f)
	slices.Sort(values)
	return slices.Compact(values)
}

func where[T any](items []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !keep(item) })
}

// measured returns the values that are numbers.
func measured(values []float64) []float64 {
	return slices.DeleteFunc(values, func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) })
}

// mean is NaN if there are no values.
func mean(values []float64) float64 {
	sum := 0.0
	for _, x := range values {
		sum += x
	}
	return sum / float64(len(values))
}
