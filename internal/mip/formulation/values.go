package formulation

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
)

// Tour returns the places that the vehicle drives through in a solution, or nil
// if it stays at home. Loops through a pooled copy can be driven in several
// orders, among which rng picks.
func (r *Route) Tour(values []float64, rng *rand.Rand) []network.Node {
	next := make([][]int, len(r.Vertices))
	for i, a := range r.Arcs {
		for range int(math.Round(values[r.drive[i]])) {
			next[a.From] = append(next[a.From], a.To)
		}
	}
	if next[depot] == nil {
		return nil
	}
	// Hierholzer's algorithm, which gives the tour backwards.
	var tour []network.Node
	for stack := []int{depot}; len(stack) > 0; {
		at := stack[len(stack)-1]
		if len(next[at]) == 0 {
			tour, stack = append(tour, r.Vertices[at].Node), stack[:len(stack)-1]
			continue
		}
		pick := rng.IntN(len(next[at]))
		stack = append(stack, next[at][pick])
		next[at] = slices.Delete(next[at], pick, pick+1)
	}
	slices.Reverse(tour)
	return tour
}

// Values returns the solution that drives these valid paths, or nil if the model
// lacks a copy or an arc for them.
func (f *Fleet) Values(paths []label.Itinerary) []float64 {
	values, driven := make([]float64, len(f.Columns)), make([]bool, len(paths))
	idle := slices.Clone(f.Routes)
	for _, c := range f.ranked { // in the order that breakSymmetry asks for
		p := slices.IndexFunc(paths, func(p label.Itinerary) bool { return slices.Contains(p.Nodes, c) })
		if p < 0 || driven[p] {
			continue
		}
		k := slices.IndexFunc(idle, func(r *Route) bool { return r.Kind == paths[p].Kind })
		if k < 0 || !idle[k].assign(values, paths[p]) {
			return nil
		}
		driven[p], idle = true, slices.Delete(idle, k, k+1)
	}
	return values
}

// assign sets the route's variables, and reports whether it could.
func (r *Route) assign(values []float64, p label.Itinerary) bool {
	arcs := make([]int, 0, len(p.Nodes))
	at, level, exact := depot, r.Vertices[depot].most, r.Kind.Initial
	for i := 1; i < len(p.Nodes); i++ {
		out := r.Vertices[at].out
		found := slices.IndexFunc(out, func(a int) bool { // to the first copy that is free
			to := r.Arcs[a].To
			return r.Vertices[to].Node == p.Nodes[i] && values[r.visit[to]] < r.Vertices[to].visits
		})
		if found < 0 {
			return false
		}
		a := out[found]
		arcs, at = append(arcs, a), r.Arcs[a].To
		values[r.drive[a]]++
		values[r.visit[at]]++
		values[r.leaving[a]] += level
		level -= r.Arcs[a].burn
		exact += p.Buy[i] - r.Arcs[a].distance*r.Kind.Consumption
		if r.Net.IsStation(p.Nodes[i]) {
			// Buy up to the path's own level, which rounding may have passed.
			bought := max(0, min(r.fuel.up(exact), r.room)-level)
			values[r.buy[at]] += bought
			level += bought
		}
		values[r.level[at]] += level
	}
	for _, f := range r.flows {
		carried := 0.0
		for _, a := range slices.Backward(arcs) {
			carried += f.dropped[r.Arcs[a].To]
			values[f.carried[a]] += carried
		}
	}
	return true
}
