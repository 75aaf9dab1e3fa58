package bound

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// fleet is a class of trucks in the relaxation. Between exact evaluations it knows only some of
// the arcs, and of each only the ways to drive it that have been the cheapest.
type fleet struct {
	*arcCosts
	routes *qRoutes

	costs [][]float64 // of all arcs, at the last exact evaluation
	arcs  []arc
	index [][]int32 // by tail and head: the arc's place from 1, if it is known
	graph graph
}

type arc struct {
	from, to int
	choices  []choice
	chosen   choice // at the present values
}

// maxChoices is how many an arc remembers.
const maxChoices = 12

func newFleet(costs *arcCosts) *fleet {
	f, n := &fleet{arcCosts: costs}, costs.n
	f.costs, f.index = square[float64](n+1), square[int32](n+1)
	for dir := range f.graph.depot {
		f.graph.depot[dir], f.graph.neighbours[dir] = make([]float64, n), make([][]neighbour, n)
	}
	return f
}

func square[T any](n int) [][]T { return slices.Collect(slices.Chunk(make([]T, n*n), n)) }

// know adds an arc, unless it is known or cannot be driven.
func (f *fleet) know(from, to int) {
	if f.index[from][to] == 0 && f.costs[from][to] <= math.MaxFloat64 {
		f.arcs = append(f.arcs, arc{from: from, to: to})
		f.index[from][to] = int32(len(f.arcs))
		f.arcs[len(f.arcs)-1].learn(f.arcCosts)
	}
}

func (a *arc) learn(costs *arcCosts) {
	_, a.chosen = costs.cheapest(a.from, a.to)
	a.choices = slices.DeleteFunc(a.choices, func(c choice) bool {
		return c.leaving == a.chosen.leaving && c.arriving == a.chosen.arriving
	})
	if len(a.choices) == maxChoices {
		a.choices = slices.Delete(a.choices, 0, 1)
	}
	a.choices = append(a.choices, a.chosen)
}

// knowNearest adds the arcs at the depot, and those between each customer and its nearest.
func (f *fleet) knowNearest(count int) {
	others := make([]int, f.n)
	for c := range f.n {
		f.know(f.n, c)
		f.know(c, f.n)
		for i := range others {
			others[i] = i
		}
		both := func(other int) float64 { return f.costs[c][other] + f.costs[other][c] }
		slices.SortFunc(others, func(a, b int) int { return cmp.Compare(both(a), both(b)) })
		for _, other := range others[:min(count, f.n)] {
			f.know(c, other)
			f.know(other, c)
		}
	}
}

// refresh works out all arcs' costs for some values of fuel, and has the known ones learn from that.
func (f *fleet) refresh(ctx context.Context, workers int, values []float64) {
	f.update(ctx, workers, values, f.costs)
	for i := 0; i < len(f.arcs) && ctx.Err() == nil; i++ {
		f.arcs[i].learn(f.arcCosts)
	}
}

func (f *fleet) clearGraph() {
	for dir := range f.graph.depot {
		for c := range f.n {
			f.graph.depot[dir][c], f.graph.neighbours[dir][c] = math.Inf(1), f.graph.neighbours[dir][c][:0]
		}
	}
}

func (f *fleet) connect(from, to int, cost float64) {
	switch g := &f.graph; {
	case cost > math.MaxFloat64:
	case from == f.n:
		g.depot[outward][to] = cost
	case to == f.n:
		g.depot[inward][from] = cost
	default:
		g.neighbours[outward][to] = append(g.neighbours[outward][to], neighbour{int32(from), cost})
		g.neighbours[inward][from] = append(g.neighbours[inward][from], neighbour{int32(to), cost})
	}
}

// layOutKnown makes the graph of the known arcs, at some values of fuel.
func (f *fleet) layOutKnown(values []float64, p *prices) {
	f.clearGraph()
	value := func(site int) float64 {
		if site == f.n {
			return 0
		}
		return values[site]
	}
	for i := range f.arcs {
		a, cost := &f.arcs[i], math.Inf(1)
		for _, c := range a.choices {
			if x := c.base + c.leaving*value(a.from) - c.arriving*value(a.to); x < cost {
				cost, a.chosen = x, c
			}
		}
		f.connect(a.from, a.to, cost-p.reward(a.from, a.to))
	}
}

// layOutAll makes the graph of all arcs, at the values of the last refresh.
func (f *fleet) layOutAll(p *prices) {
	f.clearGraph()
	for from, row := range f.costs {
		for to, cost := range row {
			f.connect(from, to, cost-p.reward(from, to))
		}
	}
}
