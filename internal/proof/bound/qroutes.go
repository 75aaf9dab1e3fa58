package bound

import (
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/run"
)

// graph is arcs with their reduced costs, in both directions. The depot is the site after the last customer.
type graph struct {
	// neighbours has, by direction and by customer, the customers before it, or after it.
	neighbours [2][][]neighbour
	depot      [2][]float64 // by direction and by customer
}

type neighbour struct {
	site int32
	cost float64
}

// state is the two best paths to a customer with one load, which come from different sites. That is
// enough to keep a path from going straight back.
type state struct {
	best, second      float64
	before, otherwise int32
}

func (s *state) offer(cost float64, from int32) {
	switch {
	case cost < s.best && from != s.before:
		*s = state{cost, s.best, from, s.before}
	case cost < s.best:
		s.best = cost
	case cost < s.second && from != s.before:
		s.second, s.otherwise = cost, from
	}
}

// qRoutes finds the cheapest routes within a limit on load. They may visit a customer again, but not
// straight after the next, and so they include all real routes. It takes O(limit × arcs) time.
type qRoutes struct {
	weights []int // by customer, at least 1
	limit   int
	tables  [2][]state // by direction; then by load, and by customer

	// ratio is the least cost of any route for each unit of its load, and cheapest that route.
	ratio    float64
	cheapest join
	// through has, by customer, the route that is least above that ratio.
	through []join
}

// join is a route, as two paths that meet at a customer.
type join struct {
	excess   float64 // its cost, less the ratio times its load
	customer int
	loads    [2]int
	next     [2]int32 // the sites before and after
}

func newQRoutes(weights []int, limit int) *qRoutes {
	q := &qRoutes{weights: weights, limit: limit, through: make([]join, len(weights))}
	for dir := range q.tables {
		q.tables[dir] = make([]state, (limit+1)*len(weights))
	}
	return q
}

// solve leaves nothing of use if the context ends.
func (q *qRoutes) solve(ctx context.Context, workers int, g *graph) {
	run.Each(ctx, workers, len(q.tables), func(ctx context.Context, _, dir int) { q.label(ctx, g, dir) })
	n := len(q.weights)
	q.ratio, q.cheapest = math.Inf(1), join{}
	for at, s := range q.tables[outward] {
		if cost := s.best + g.depot[inward][at%n]; cost < q.ratio*float64(at/n) {
			q.ratio, q.cheapest = cost/float64(at/n), join{0, at % n, [2]int{at / n, q.weights[at%n]}, [2]int32{s.before, int32(n)}}
		}
	}
	q.joinHalves()
}

func (q *qRoutes) label(ctx context.Context, g *graph, dir int) {
	n, table, inf := len(q.weights), q.tables[dir], math.Inf(1)
	for load := 0; load <= q.limit && ctx.Err() == nil; load++ {
		for c, weight := range q.weights {
			s := state{inf, inf, -1, -1}
			if load == weight {
				s.best, s.before = g.depot[dir][c], int32(n)
			} else if load > weight {
				earlier := table[(load-weight)*n:][:n]
				for _, from := range g.neighbours[dir][c] {
					e := &earlier[from.site]
					cost := e.best + from.cost
					if cost >= s.second {
						continue
					}
					if e.before == int32(c) {
						cost = e.second + from.cost
					}
					s.offer(cost, from.site)
				}
			}
			table[load*n+c] = s
		}
	}
}

// joinHalves sets through. For each load of the way there, it keeps the best ways back that still fit.
func (q *qRoutes) joinHalves() {
	n, inf := len(q.weights), math.Inf(1)
	type ways struct {
		state
		loads [2]int // of the best and of the second
	}
	back := slices.Repeat([]ways{{state: state{inf, inf, -1, -1}}}, n)
	for c := range q.through {
		q.through[c].excess = inf
	}
	for load := 1; load <= q.limit && q.ratio < inf; load++ {
		for c, weight := range q.weights {
			if load < weight {
				continue
			}
			b, shift := &back[c], q.ratio*float64(load-weight)
			s := &q.tables[inward][load*n+c]
			for _, way := range [...]struct {
				cost float64
				next int32
			}{{s.best - shift, s.before}, {s.second - shift, s.otherwise}} {
				switch {
				case way.cost < b.best && way.next != b.before:
					b.loads = [2]int{load, b.loads[0]}
				case way.cost < b.best:
					b.loads[0] = load
				case way.cost < b.second && way.next != b.before:
					b.loads[1] = load
				}
				b.offer(way.cost, way.next)
			}

			there := q.limit - load + weight
			f, shift := &q.tables[outward][there*n+c], q.ratio*float64(there)
			best := &q.through[c]
			if f.best+b.best-shift >= best.excess {
				continue
			}
			j := join{f.best + b.best - shift, c, [2]int{there, b.loads[0]}, [2]int32{f.before, b.before}}
			if f.before == b.before && int(f.before) != n {
				j = join{f.second + b.best - shift, c, j.loads, [2]int32{f.otherwise, b.before}}
				if other := f.best + b.second - shift; other < j.excess {
					j = join{other, c, [2]int{there, b.loads[1]}, [2]int32{f.before, b.otherwise}}
				}
			}
			if j.excess < best.excess {
				*best = j
			}
		}
	}
}

func (q *qRoutes) load(j join) int { return j.loads[outward] + j.loads[inward] - q.weights[j.customer] }

// walk calls visit with each arc of a route.
func (q *qRoutes) walk(j join, visit func(from, to int)) {
	n := len(q.weights)
	for dir, table := range q.tables {
		for at, next, load := j.customer, int(j.next[dir]), j.loads[dir]; ; {
			if dir == outward {
				visit(next, at)
			} else {
				visit(at, next)
			}
			if next == n {
				break
			}
			load -= q.weights[at]
			s := &table[load*n+next]
			onward := s.before
			if int(onward) == at {
				onward = s.otherwise
			}
			at, next = next, int(onward)
		}
	}
}
