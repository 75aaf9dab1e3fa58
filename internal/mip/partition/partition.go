// Package partition writes the choice among listed routes as a set-partitioning model. Loads, stations
// and purchases are all in the routes' costs, so its linear relaxation is far tighter than that of a
// model over arcs.
package partition

import (
	"slices"

	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/mip/linear"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/proof/lp"
	"github.com/vrpfss/vrpfss/internal/proof/master"
	"github.com/vrpfss/vrpfss/internal/proof/pricing"
)

// Model has a binary variable for each route.
type Model struct {
	linear.Model
	// Start is the values of the plan that it was given.
	Start []float64

	routes []*pricing.Route
}

// New returns the model of some routes and those of a complete plan, under cuts that every plan keeps.
func New(net *network.Network, routes []*pricing.Route, plan []label.Itinerary, cuts []master.Constraint) *Model {
	m := &Model{routes: slices.Clone(routes), Start: make([]float64, len(routes))}
	for _, path := range plan {
		m.routes, m.Start = append(m.routes, pricing.NewRoute(net, path)), append(m.Start, 1)
	}
	serving, driving := make([][]linear.Term, net.Customers()), make([][]linear.Term, len(net.Kinds))
	for i, r := range m.routes {
		v := m.Integer(linear.Named("R", i), 1)
		m.Charge(v, r.Cost)
		for _, c := range r.Order {
			serving[c-1] = append(serving[c-1], v.Times(1))
		}
		driving[r.Kind.Index] = append(driving[r.Kind.Index], v.Times(1))
	}
	for c, terms := range serving {
		m.Require(linear.Named("serve", c), linear.Equal, 1, terms...)
	}
	for k, terms := range driving {
		m.Require(linear.Named("fleet", k), linear.AtMost, master.Fleet(net, k), terms...)
	}
	terms := make([]linear.Term, len(m.routes))
	for i, cut := range cuts {
		for j, r := range m.routes {
			terms[j] = linear.Var(j).Times(float64(cut.Count(r)))
		}
		sense := linear.AtMost
		if cut.Sense == lp.AtLeast {
			sense = linear.AtLeast
		}
		m.Require(linear.Named("cut", i), sense, cut.Limit, terms...)
	}
	return m
}

// Plan returns the routes that a solution uses. It may be nil.
func (m *Model) Plan(values []float64) (plan []label.Itinerary) {
	for i, x := range values {
		if x > 0.5 {
			plan = append(plan, m.routes[i].Itinerary)
		}
	}
	return plan
}
