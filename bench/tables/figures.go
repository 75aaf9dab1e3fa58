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

// cost is NaN unless every seed gave a complete plan.
func (rs runs) cost() float64 {
	return rs.mean(func(r result) float64 {
		if !r.Status.Complete() {
			return math.NaN()
		}
		return r.Cost
	})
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

// gap is to the best known cost.
func (rs runs) gap() float64 {
	return suite.Gap(rs.cost(), rs.mean(func(r result) float64 { return cmp.Or(r.Reference, math.NaN()) }))
}

// spread is by what percentage the dearest seed's plan is above the cheapest's.
func (rs runs) spread() float64 {
	if len(rs) < 2 || math.IsNaN(rs.cost()) {
		return math.NaN()
	}
	costs := each(rs, func(r result) float64 { return r.Cost })
	return suite.Gap(slices.Max(costs), slices.Min(costs))
}

func (rs runs) proved() bool {
	return len(rs) > 0 && !slices.ContainsFunc(rs, func(r result) bool { return r.Status != vrpfss.Optimal })
}

// entry is an instance's results.
type entry struct {
	name string
	// by holds, for each method, the runs that were given most time.
	by map[string]runs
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
		switch rs := list[i].by[r.Method]; {
		case rs == nil || r.compare(rs[0].protocol) > 0:
			list[i].by[r.Method] = runs{r}
		case r.protocol == rs[0].protocol:
			list[i].by[r.Method] = append(rs, r)
		}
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
