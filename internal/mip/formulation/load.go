package formulation

import "github.com/vrpfss/vrpfss/internal/mip/linear"

// flow is something that leaves the depot on the vehicle, and is dropped off.
type flow struct {
	carried []linear.Var // by arc
	dropped []float64    // by vertex
}

// fitCapacity is (3.6) and (3.7) summed over a route: a knapsack, which solvers
// make strong cuts from.
func (r *Route) fitCapacity() {
	terms := []linear.Term{r.Used().Times(-r.capacity)}
	for i := depot + 1; i < len(r.Vertices); i++ {
		terms = append(terms, r.visit[i].Times(r.Vertices[i].demand))
	}
	r.m.Require(linear.Named("capacity", r.k), linear.AtMost, 0, terms...)
}

// carryLoad is (3.6) and (3.7) for the goods.
func (r *Route) carryLoad() {
	if r.capacity == 0 {
		return
	}
	demands := make([]float64, len(r.Vertices))
	for i, v := range r.Vertices {
		demands[i] = v.demand
	}
	r.addFlow("F", demands, r.capacity)
}

// stayConnected mends (3.6), which does not rule out a cycle of customers with
// no demand, or with too little for a solver to see. It drops a token at each.
//
// A cycle of stations alone can stay: it serves nobody and costs no less than
// nothing. But it must not be a way to use up the copies before a pooled one.
func (r *Route) stayConnected() {
	const visible = 1e-3
	tokens, total, needed := make([]float64, len(r.Vertices)), 0.0, false
	for i, v := range r.Vertices {
		customer := r.Net.IsCustomer(v.Node)
		if len(v.in) > 0 && (customer || (r.pooled && r.Net.IsStation(v.Node) && v.visits == 1)) {
			tokens[i], total = 1, total+1
			needed = needed || v.demand <= visible*r.capacity
		}
	}
	if needed {
		r.addFlow("N", tokens, total)
	}
}

func (r *Route) addFlow(family string, dropped []float64, capacity float64) {
	f := flow{dropped: dropped}
	for _, a := range r.Arcs {
		most := capacity - dropped[a.From]
		if a.To == depot {
			most = 0
		}
		f.carried = append(f.carried, r.m.Continuous(r.arcName(family, a), most*r.uses(a)))
	}
	r.dropOff("drop"+family, f)
	r.carryOnlyWhereDriven("carry"+family, f)
	r.bringWhatIsDue("bring"+family, f)
	r.flows = append(r.flows, f)
}

// dropOff is (3.6): what is on board falls at each visit.
func (r *Route) dropOff(family string, f flow) {
	for i := depot + 1; i < len(r.Vertices); i++ {
		v := r.Vertices[i]
		terms := sum(f.carried, v.in, 1, r.visit[i].Times(-f.dropped[i]))
		r.m.Require(r.name(family, i), linear.Equal, 0, sum(f.carried, v.out, -1, terms...)...)
	}
}

// carryOnlyWhereDriven is (3.7), with Q less what was dropped at the arc's tail.
func (r *Route) carryOnlyWhereDriven(family string, f flow) {
	for i, a := range r.Arcs {
		if most := r.m.Columns[f.carried[i]].Upper / r.uses(a); most > 0 {
			r.m.Require(r.arcName(family, a), linear.AtMost, 0, f.carried[i].Times(1), r.drive[i].Times(-most))
		}
	}
}

// bringWhatIsDue tightens (3.20): an arc carries at least what its head takes.
func (r *Route) bringWhatIsDue(family string, f flow) {
	for i, a := range r.Arcs {
		if due := f.dropped[a.To]; due > 0 {
			r.m.Require(r.arcName(family, a), linear.AtLeast, 0, f.carried[i].Times(1), r.drive[i].Times(-due))
		}
	}
}
