package formulation

import "github.com/vrpfss/vrpfss/internal/mip/linear"

// The thesis has FCJ, the level after an arc, as a variable. Here it is written
// out as FCI − K·d·X + O, and O is summed over the arcs into its station.

// fitTank is the upper half of (3.8), with the most that can be on board at the
// arc's tail in place of T. Through linkLevels it gives that of (3.9).
func (r *Route) fitTank() {
	for i, a := range r.Arcs {
		r.m.Require(r.arcName("tank", a), linear.AtMost, 0, r.leaving[i].Times(1), r.drive[i].Times(-r.Vertices[a.From].most))
	}
}

// keepReserve is (3.17), which implies the lower halves of (3.8) and (3.9). It
// also asks for the fuel to get away again, or at the depot for the end fuel.
func (r *Route) keepReserve() {
	for i, a := range r.Arcs {
		least := min(a.burn+r.Vertices[a.To].need, r.Vertices[a.From].most) // they cross only by rounding
		r.m.Require(r.arcName("reserve", a), linear.AtLeast, 0, r.leaving[i].Times(1), r.drive[i].Times(-least))
	}
}

// linkLevels is (3.10)-(3.13), which make FCI the level G on the arc that is
// driven. It is zero on the others, so a sum says the same with no big M at all.
func (r *Route) linkLevels() {
	for i := depot + 1; i < len(r.Vertices); i++ {
		r.m.Require(r.name("link", i), linear.Equal, 0, sum(r.leaving, r.Vertices[i].out, 1, r.level[i].Times(-1))...)
	}
}

// startWithFuel is (3.14). It leaves G at the depot free to be the level on return.
func (r *Route) startWithFuel() {
	d := r.Vertices[depot]
	r.m.Require(linear.Named("start", r.k), linear.Equal, 0, sum(r.leaving, d.out, 1, r.Used().Times(-d.most))...)
}

// burnFuel is (3.15) at stations and (3.16) elsewhere, summed over the arcs in.
func (r *Route) burnFuel() {
	for j, v := range r.Vertices {
		terms := []linear.Term{r.level[j].Times(-1)}
		for _, a := range v.in {
			terms = append(terms, r.leaving[a].Times(1), r.drive[a].Times(-r.Arcs[a].burn))
		}
		if r.Net.IsStation(v.Node) {
			terms = append(terms, r.buy[j].Times(1))
		}
		r.m.Require(r.name("burn", j), linear.Equal, 0, terms...)
	}
}

// limitPurchases is (3.18): only a visit buys, and no more than the tank takes.
func (r *Route) limitPurchases() {
	for j, v := range r.Vertices {
		if r.Net.IsStation(v.Node) {
			r.m.Require(r.name("buy", j), linear.AtMost, 0, r.buy[j].Times(1), r.visit[j].Times(-r.room))
		}
	}
}
