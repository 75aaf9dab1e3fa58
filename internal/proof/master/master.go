// Package master is the restricted master problem: the linear program that
// chooses among the routes known so far, with its cuts and branches.
package master

import (
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/proof/lp"
	"github.com/vrpfss/vrpfss/internal/proof/pricing"
)

// Master has a row for each customer, then one for each kind of vehicle, and then
// its constraints. Any row may be broken at a penalty, which for the first two
// sorts means an artificial route and an extra vehicle.
type Master struct {
	// Solution is from the last solve. Its values go with Routes.
	lp.Solution
	Routes      []*pricing.Route
	Constraints []Constraint
	LP          *lp.LP

	net     *network.Network
	penalty float64
	free    bool
}

// New returns a master with no route. With [lp.AtLeast] it covers the customers,
// and with [lp.Exactly] it partitions them.
func New(net *network.Network, sense lp.Sense, penalty float64) *Master {
	m := &Master{LP: &lp.LP{}, net: net, penalty: penalty}
	for range net.Customers() {
		m.LP.AddRow(sense, 1, penalty, nil)
	}
	for i := range net.Kinds {
		m.LP.AddRow(lp.AtMost, Fleet(net, i), penalty, nil)
	}
	return m
}

// Fleet returns the most routes of a kind that a plan can have.
func Fleet(net *network.Network, kind int) float64 {
	return float64(min(net.Kinds[kind].Fleet, net.Customers()))
}

func (m *Master) firstConstraint() int { return m.net.Customers() + len(m.net.Kinds) }

// Clone returns an independent copy.
func (m *Master) Clone() *Master {
	c := *m
	c.Routes, c.Constraints, c.LP = slices.Clone(m.Routes), slices.Clone(m.Constraints), m.LP.Clone()
	return &c
}

// Add adds routes.
func (m *Master) Add(routes ...*pricing.Route) {
	var entries []lp.Entry
	for _, r := range routes {
		entries = append(entries[:0], lp.Entry{Row: m.net.Customers() + r.Kind.Index, Value: 1})
		for _, c := range r.Order {
			entries = append(entries, lp.Entry{Row: int(c) - 1, Value: 1})
		}
		for i, c := range m.Constraints {
			if count := c.Count(r); count != 0 {
				entries = append(entries, lp.Entry{Row: m.firstConstraint() + i, Value: float64(count)})
			}
		}
		m.LP.AddColumn(m.cost(r), slices.Clone(entries))
		m.Routes = append(m.Routes, r)
	}
}

func (m *Master) cost(r *pricing.Route) float64 {
	if m.free {
		return 0
	}
	return r.Cost
}

// Require adds constraints.
func (m *Master) Require(constraints ...Constraint) {
	counts := make([]float64, len(m.Routes))
	for _, c := range constraints {
		for j, r := range m.Routes {
			counts[j] = float64(c.Count(r))
		}
		m.LP.AddRow(c.Sense, c.Limit, m.penalty, counts)
		m.Constraints = append(m.Constraints, c)
	}
}

// Penalty returns the cost of breaking a row by one.
func (m *Master) Penalty() float64 { return m.penalty }

// SetPenalty changes the cost of breaking a row by one.
func (m *Master) SetPenalty(penalty float64) {
	m.penalty = penalty
	for row := range m.LP.Rows() {
		m.LP.SetPenalty(row, penalty)
	}
}

// PhaseOne returns a copy in which routes are free, so that its optimum is the
// least by which the rows have to be broken.
func (m *Master) PhaseOne() *Master {
	c := m.Clone()
	c.free = true
	c.SetPenalty(1)
	for j := range c.Routes {
		c.LP.SetCost(j, 0)
	}
	return c
}

// Solve solves the linear program, to a tolerance on reduced costs.
func (m *Master) Solve(ctx context.Context, tolerance float64) error {
	m.LP.Tolerance = tolerance
	s, err := m.LP.Solve(ctx)
	if err == nil {
		m.Solution = s
	}
	return err
}

// Prune removes the routes whose reduced cost is above a limit and, if asked, the
// cuts that are slack. It follows a solve, whose solution stays valid.
func (m *Master) Prune(limit float64, cuts bool) {
	rows, columns := make([]bool, m.LP.Rows()), make([]bool, len(m.Routes))
	for i, c := range m.Constraints {
		rows[m.firstConstraint()+i] = cuts && !c.Branch
	}
	for j, reduced := range m.Reduced {
		columns[j] = reduced > limit
	}
	m.LP.Remove(rows, columns)
	m.Constraints, m.Duals = unmarked(m.Constraints, rows[m.firstConstraint():]), unmarked(m.Duals, rows)
	m.Routes, m.Values, m.Reduced = unmarked(m.Routes, columns), unmarked(m.Values, columns), unmarked(m.Reduced, columns)
}

// Thin keeps the number of routes down, by removing the least promising.
func (m *Master) Thin(most int) {
	if len(m.Reduced) > most {
		m.Prune(slices.Sorted(slices.Values(m.Reduced))[most/2], false)
	}
}

func unmarked[T any](items []T, marks []bool) []T {
	kept := make([]T, 0, len(items))
	for i, item := range items {
		if !marks[i] {
			kept = append(kept, item)
		}
	}
	return kept
}

// whole is how near to a whole number a value has to be to count as one.
const whole = 1e-6

// Fractional reports whether the solution uses part of a route.
func (m *Master) Fractional() bool {
	return slices.ContainsFunc(m.Values, func(x float64) bool { return math.Abs(x-math.Round(x)) > whole })
}

// Share is a route that the solution uses, and how much of it.
type Share struct {
	*pricing.Route
	Value float64
}

// Support returns the routes that the solution uses.
func (m *Master) Support() []Share {
	var shares []Share
	for j, x := range m.Values {
		if x > whole/100 {
			shares = append(shares, Share{m.Routes[j], x})
		}
	}
	return shares
}
