package master

import (
	"github.com/vrpfss/vrpfss/internal/proof/lp"
	"github.com/vrpfss/vrpfss/internal/proof/pricing"
)

// Constraint limits the sum of a term over a plan's routes.
type Constraint struct {
	Term
	Sense lp.Sense
	Limit float64
	// Branch is true if it is a choice, and false if every plan keeps it.
	Branch bool
}

// Term counts something on a route.
type Term interface {
	Count(r *pricing.Route) int
	// charge takes the count, times a dual, off the value of every route.
	charge(d *pricing.Duals, dual float64)
}

// entries counts the times that a route enters a set of customers.
type entries struct{ set pricing.Set }

func (e entries) Count(r *pricing.Route) (count int) {
	if r.Set.And(e.set).Empty() {
		return 0
	}
	inside := false
	for _, c := range r.Order {
		was := inside
		inside = e.set.Has(int(c))
		if inside && !was {
			count++
		}
	}
	return count
}

func (e entries) charge(d *pricing.Duals, dual float64) {
	for from := range pricing.Below(len(d.Arcs)).Minus(e.set).All() {
		for to := range e.set.All() {
			d.Arcs[from][to] -= dual
		}
	}
}

// subsetRow has a dual that is never positive.
type subsetRow struct{ pricing.SubsetRow }

func (s subsetRow) charge(d *pricing.Duals, dual float64) {
	d.Cuts = append(d.Cuts, pricing.Cut{SubsetRow: s.SubsetRow, Penalty: -dual})
}

// edge counts the times that a route goes straight between two sites, either way.
// The first is the lower, and may be the depot.
type edge struct{ a, b uint8 }

func (e edge) Count(r *pricing.Route) (count int) {
	if !r.Set.Has(int(e.b)) {
		return 0
	}
	for other := range edges(r) {
		if other == e {
			count++
		}
	}
	return count
}

func (e edge) charge(d *pricing.Duals, dual float64) {
	d.Arcs[e.a][e.b] -= dual
	d.Arcs[e.b][e.a] -= dual
}

// pair counts the routes that serve both of two customers. Labels cannot follow
// it, so it is only for a list of routes that [Constraint.Admits] has filtered.
type pair struct{ a, b uint8 }

func (p pair) Count(r *pricing.Route) int {
	if r.Set.Has(int(p.a)) && r.Set.Has(int(p.b)) {
		return 1
	}
	return 0
}

// charge relies on the filter. If the two are to be together, the count is one on
// the routes that serve the first. If apart, it is always zero.
func (p pair) charge(d *pricing.Duals, dual float64) {
	for from := range d.Arcs {
		d.Arcs[from][p.a] -= max(0, dual)
	}
}

// one counts a single route. No other has a part in it, and pricing need not find that one again.
type one struct{ route *pricing.Route }

func (o one) Count(r *pricing.Route) int {
	if r == o.route {
		return 1
	}
	return 0
}

func (one) charge(*pricing.Duals, float64) {}

// Using returns the choice to use a route. Prices give no bound under it.
func Using(r *pricing.Route) Constraint {
	return Constraint{Term: one{r}, Sense: lp.AtLeast, Limit: 1, Branch: true}
}

// Admits reports whether a route may be in a plan that keeps the constraint, as
// far as the route alone shows.
func (c Constraint) Admits(r *pricing.Route) bool {
	if p, ok := c.Term.(pair); ok && c.Sense == lp.AtLeast {
		return r.Set.Has(int(p.a)) == r.Set.Has(int(p.b))
	}
	return c.Sense != lp.AtMost || float64(c.Count(r)) <= c.Limit
}

// Unforgetting returns the constraint at its strongest, which suits listed routes.
func (c Constraint) Unforgetting() Constraint {
	if s, ok := c.Term.(subsetRow); ok {
		s.Memory = pricing.Below(pricing.MaxCustomers + 1)
		c.Term = s
	}
	return c
}
