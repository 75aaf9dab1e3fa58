package formulation

import "github.com/vrpfss/vrpfss/internal/mip/linear"

// addCircuit is [AddRoute] for CP-SAT: a circuit constraint replaces (3.5)-(3.7),
// and the load is only a knapsack. A circuit passes through a vertex once, so it
// cannot be used on pooled copies.
func addCircuit(m *linear.Model, g *Graph, k int) (*Route, linear.Circuit) {
	r := newRoute(m, g, k)
	circuit := make(linear.Circuit, 0, len(g.Vertices)+len(g.Arcs))
	for i := range g.Vertices {
		circuit = append(circuit, linear.Arc{Tail: i, Head: i, Var: r.visit[i], Negated: true})
	}
	for i, a := range g.Arcs {
		circuit = append(circuit, linear.Arc{Tail: a.From, Head: a.To, Var: r.drive[i]})
	}
	return r, circuit
}
