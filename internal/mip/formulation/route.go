package formulation

import (
	"slices"

	"github.com/vrpfss/vrpfss/internal/mip/linear"
	"github.com/vrpfss/vrpfss/internal/network"
)

// Route is one vehicle's part of a model.
type Route struct {
	*Graph
	m *linear.Model
	k int // the vehicle's number, for names

	visit   []linear.Var // by vertex; at the depot, whether the vehicle is used
	drive   []linear.Var // X, by arc
	leaving []linear.Var // FCI, by arc
	level   []linear.Var // G, by vertex; at the depot, on return
	buy     []linear.Var // O, by vertex, at stations only
	flows   []flow
}

// AddRoute adds vehicle k to a model, free to serve any customers or to stay at
// home. With Used fixed at 1 it is the pricing problem (5.6)-(5.29), less the duals.
func AddRoute(m *linear.Model, g *Graph, k int) *Route {
	r := newRoute(m, g, k)
	r.leaveAsEntered()
	r.neverTurnBack()
	r.carryLoad()
	r.stayConnected()
	return r
}

// newRoute adds what the formulations share: all but the route's shape and load.
func newRoute(m *linear.Model, g *Graph, k int) *Route {
	r := &Route{Graph: g, m: m, k: k}
	r.declare()
	r.charge()
	r.goOutToServe()
	r.useCopiesInOrder()
	r.fitCapacity()
	r.fitTank()
	r.keepReserve()
	r.linkLevels()
	r.startWithFuel()
	r.burnFuel()
	r.limitPurchases()
	return r
}

// Used returns the variable that is 1 if the vehicle goes out.
func (r *Route) Used() linear.Var { return r.visit[depot] }

// Serves returns the variable that is 1 if the vehicle serves the customer.
func (r *Route) Serves(customer network.Node) linear.Var { return r.visit[r.first[customer]] }

// declare adds the variables, with their domains (3.19)-(3.23). That a visit is
// binary gives (3.2), one departure at most, and (3.3), one visit to a station.
func (r *Route) declare() {
	r.buy = make([]linear.Var, len(r.Vertices))
	for i, v := range r.Vertices {
		if len(v.in) == 0 {
			v.visits = 0
		}
		r.visit = append(r.visit, r.m.Integer(r.name("Y", i), v.visits))
		r.level = append(r.level, r.m.Continuous(r.name("G", i), r.room*v.visits))
		if r.Net.IsStation(v.Node) {
			r.buy[i] = r.m.Continuous(r.name("O", i), r.room*v.visits)
		}
	}
	for _, a := range r.Arcs {
		r.drive = append(r.drive, r.m.Integer(r.arcName("X", a), r.uses(a)))
		r.leaving = append(r.leaving, r.m.Continuous(r.arcName("FCI", a), r.room*r.uses(a)))
	}
}

// charge is the objective (3.1), with the costs that the thesis leaves out.
func (r *Route) charge() {
	k := r.Kind
	r.m.Charge(r.Used(), k.FixedCost+k.FuelValue*k.Initial)
	r.m.Charge(r.level[depot], -k.FuelValue/r.fuel.scale)
	for i, v := range r.Vertices {
		if r.Net.IsStation(v.Node) {
			r.m.Charge(r.buy[i], r.Net.Price(v.Node)/r.fuel.scale)
			r.m.Charge(r.visit[i], k.StopCost)
		}
	}
	for i, a := range r.Arcs {
		r.m.Charge(r.drive[i], k.CostPerDistance*a.distance)
	}
}

// leaveAsEntered is (3.5): a vertex is left as often as it is entered.
func (r *Route) leaveAsEntered() {
	for i, v := range r.Vertices {
		r.m.Require(r.name("enter", i), linear.Equal, 0, sum(r.drive, v.in, 1, r.visit[i].Times(-1))...)
		r.m.Require(r.name("leave", i), linear.Equal, 0, sum(r.drive, v.out, 1, r.visit[i].Times(-1))...)
	}
}

// neverTurnBack rules out cycles of two vertices, away from the depot. The flows
// do so only for whole solutions, and fractional ones use them to pump fuel.
func (r *Route) neverTurnBack() {
	for i, a := range r.Arcs {
		from, to := r.Vertices[a.From], r.Vertices[a.To]
		if a.From == depot || a.To == depot || from.visits > 1 || to.visits > 1 {
			continue
		}
		// Arcs are in the order of their heads.
		if n, ok := slices.BinarySearchFunc(to.out, a.From, func(back, head int) int { return r.Arcs[back].To - head }); ok {
			r.m.Require(r.arcName("turn", a), linear.AtMost, 0, r.drive[i].Times(1), r.drive[to.out[n]].Times(1), r.visit[a.From].Times(-1))
		}
	}
}

// goOutToServe completes (3.2): a vehicle that goes out serves a customer, or it
// might do so only to fetch cheap fuel, and one that stays at home visits nothing.
func (r *Route) goOutToServe() {
	served := []linear.Term{r.Used().Times(-1)}
	for i := depot + 1; i < len(r.Vertices); i++ {
		v := r.Vertices[i]
		r.m.Require(r.name("out", i), linear.AtMost, 0, r.visit[i].Times(1), r.Used().Times(-v.visits))
		if r.Net.IsCustomer(v.Node) {
			served = append(served, r.visit[i].Times(1))
		}
	}
	r.m.Require(linear.Named("purpose", r.k), linear.AtLeast, 0, served...)
}

// useCopiesInOrder breaks the symmetry among a station's copies, and makes a
// pooled one the last resort.
func (r *Route) useCopiesInOrder() {
	for i, v := range r.Vertices {
		if v.Copy > 0 {
			r.m.Require(r.name("copy", i), linear.AtMost, 0, r.visit[i].Times(1), r.visit[i-1].Times(-v.visits))
		}
	}
}

func (r *Route) name(family string, vertex int) linear.Name { return linear.Named(family, r.k, vertex) }

func (r *Route) arcName(family string, a Arc) linear.Name {
	return linear.Named(family, r.k, a.From, a.To)
}

// sum appends coef times the variable of each of the arcs to the terms.
func sum(vars []linear.Var, arcs []int, coef float64, terms ...linear.Term) []linear.Term {
	for _, a := range arcs {
		terms = append(terms, vars[a].Times(coef))
	}
	return terms
}
