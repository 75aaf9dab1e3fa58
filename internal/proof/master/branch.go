package master

import (
	"cmp"
	"context"
	"iter"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/proof/lp"
	"github.com/vrpfss/vrpfss/internal/proof/pricing"
)

// fraction is a term, and its sum in the solution.
type fraction struct {
	term  Term
	value float64
}

func (f fraction) distance() float64 { return math.Abs(f.value - math.Round(f.value)) }

func (f fraction) sides() [2]Constraint {
	return [2]Constraint{
		{Term: f.term, Sense: lp.AtMost, Limit: math.Floor(f.value), Branch: true},
		{Term: f.term, Sense: lp.AtLeast, Limit: math.Ceil(f.value), Branch: true},
	}
}

// Branch returns two constraints of which every plan keeps one, and the solution
// neither. It reports whether there are any. They are on the number of routes, or
// else on an edge or, if all routes are listed, on a pair of customers.
//
// Once those are whole, all that is left to choose is which kind drives each
// route. That is a transportation problem, whose vertices are whole.
func (m *Master) Branch(ctx context.Context, listed bool, trials int) (sides [2]Constraint, found bool) {
	const pivots = 60
	candidates := m.fractions(listed)
	best, least := -1.0, 1e-7*(1+math.Abs(m.Objective))
	for _, f := range candidates[:min(trials, len(candidates))] {
		score := 1.0
		for _, side := range f.sides() {
			if ctx.Err() != nil {
				return sides, found
			}
			trial := m.Clone()
			trial.Require(side)
			score *= max(least, trial.LP.Estimate(ctx, pivots)-m.Objective)
		}
		if !found || score > best {
			best, sides, found = score, f.sides(), true
		}
	}
	return sides, found
}

// fractions returns the terms that are not whole, farthest from it first.
func (m *Master) fractions(listed bool) []fraction {
	everyone := pricing.Below(m.net.Customers() + 1).Minus(pricing.SetOf(0))
	all, at := []fraction{{term: entries{everyone}}}, make(map[Term]int)
	add := func(t Term, value float64) {
		if at[t] == 0 {
			at[t], all = len(all), append(all, fraction{term: t})
		}
		all[at[t]].value += value
	}
	for _, s := range m.Support() {
		all[0].value += s.Value
		if !listed {
			for e := range edges(s.Route) {
				add(e, s.Value)
			}
			continue
		}
		for i, a := range s.Order {
			for _, b := range s.Order[:i] {
				add(pair{min(a, b), max(a, b)}, s.Value)
			}
		}
	}
	slices.SortStableFunc(all[1:], func(a, b fraction) int { return cmp.Compare(b.distance(), a.distance()) })
	return slices.DeleteFunc(all, func(f fraction) bool { return f.distance() < 10*whole })
}

func edges(r *pricing.Route) iter.Seq[edge] {
	return func(yield func(edge) bool) {
		last := uint8(0)
		for _, c := range r.Order {
			if !yield(edge{min(last, c), max(last, c)}) {
				return
			}
			last = c
		}
		yield(edge{0, last})
	}
}
