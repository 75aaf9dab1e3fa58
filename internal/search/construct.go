package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/route"
)

// construct returns a valid plan. It keeps what can be kept of the given routes, which
// may break any rule, and inserts the other customers.
func (s *search) construct(given []label.Itinerary) solution {
	return s.workers[0].complete(s.repairAll(given))
}

func (s *search) repairAll(given []label.Itinerary) []label.Itinerary {
	n := min(len(s.workers), 1+len(given)/minRepairs)
	repaired := make([][]label.Itinerary, n)
	s.together(n, func(i int, w *worker) {
		w.surrogate = false
		for _, it := range given[i*len(given)/n : (i+1)*len(given)/n] {
			if it.Found() {
				repaired[i] = w.repair(repaired[i], it)
			}
		}
	})
	return slices.Concat(repaired...)
}

// complete returns the plan made of valid routes, with the other customers inserted.
func (w *worker) complete(routes []label.Itinerary) solution {
	kept := w.withPinned(routes)
	if len(kept.absent) == 0 {
		return kept
	}
	s := w.insertByEstimate(kept)
	if len(s.absent) > 0 && w.ctx.Err() == nil {
		s = w.insertCarefully(s)
	}
	// An optional customer may have cost more than was estimated.
	if w.score(kept).beats(w.score(s)) {
		return kept
	}
	return s
}

// insertByEstimate inserts the absent customers with no thought of stations, and
// then takes out those that make a route undrivable. Most routes can be refuelled,
// and this is far quicker than refuelling at every insertion.
func (w *worker) insertByEstimate(s solution) solution {
	w.fill(s, false)
	var routes []label.Itinerary
	for i := range w.plan.Routes {
		r := &w.plan.Routes[i]
		if i < len(s.routes) && (!w.plan.IsTouched(int32(i)) || !w.price(r)) {
			routes = append(routes, s.routes[i])
		} else if r.Vehicle != nil {
			routes = w.repair(routes, label.Itinerary{Kind: r.Vehicle.Kind, Nodes: r.Sites})
		}
	}
	return w.withPinned(routes)
}

// insertCarefully inserts the absent customers wherever a route stays drivable.
func (w *worker) insertCarefully(s solution) solution {
	w.fill(s, true)
	margin := w.margin // which would learn nothing from so large a step
	ok := w.accept(math.MaxFloat64/2, math.MaxFloat64/4)
	w.margin = margin
	if !ok {
		return s
	}
	return w.solution()
}

// fill loads a solution and inserts its absent customers, as one step that is left open.
func (w *worker) fill(s solution, careful bool) {
	w.load(s, w.free(s.routes))
	p := policy{penalty: route.Forbidden(), thorough: true, careful: careful}
	w.insertion.Penalty, w.insertion.Blink = p.penalty, 0
	for _, c := range w.clustered(s.absent) {
		if w.ctx.Err() != nil {
			return
		}
		if w.pending = w.net.Request(w.pending, c); w.pending[0] != c { // a delivery comes with its pickup
			continue
		}
		for _, end := range w.pending {
			w.plan.Take(end)
		}
		w.place(w.pending, p, math.Inf(1))
	}
}

// clustered puts absent customers in an order in which cheapest insertion makes
// compact routes: the remotest, then a truckload of its neighbours, and so on.
// Optional customers come last.
func (w *worker) clustered(customers []node) []node {
	truckload := 0.0
	for _, v := range w.model.Vehicles {
		truckload = max(truckload, v.Kind.Limit[0])
	}
	seeds := slices.Clone(customers)
	slices.SortStableFunc(seeds, func(a, b node) int { return cmp.Compare(w.remoteness[b], w.remoteness[a]) })
	order, listed := make([]node, 0, len(seeds)), make([]bool, w.net.FirstStation)
	for _, required := range []bool{true, false} {
		for _, seed := range seeds {
			if listed[seed] || w.required[seed] != required {
				continue
			}
			// Spread from neighbour to neighbour, as a truckload may be hundreds.
			load := w.net.Weight(seed)
			order, listed[seed] = append(order, seed), true
			for next := len(order) - 1; next < len(order) && load < truckload; next++ {
				for _, c := range w.neighbours[order[next]] {
					if load < truckload && !listed[c] && w.plan.Where(c) == route.Absent && w.required[c] == required {
						order, listed[c], load = append(order, c), true, load+w.net.Weight(c)
					}
				}
			}
		}
	}
	return order
}

// price sets a route's cost, and reports whether it keeps every rule.
func (w *worker) price(r *route.Route) bool {
	r.Priced = route.Priced{Cost: r.Estimate()}
	return r.Valid() && (!w.refuels(r.Vehicle) || w.refuel(r, math.MaxFloat64))
}

// withPinned returns the plan made of the routes, and of an empty one for each
// other vehicle that must be used.
func (w *worker) withPinned(routes []label.Itinerary) solution {
	for i, free := range w.free(routes) {
		if v := w.model.Vehicles[i]; v.Kind.MustUse && free > 0 {
			routes = append(routes, slices.Repeat([]label.Itinerary{w.emptyRoute(v)}, free)...)
		}
	}
	return w.solutionOf(routes)
}

// emptyRoute returns a vehicle's cheapest way home with no customer. If there is
// none it has no path, and a cost that makes the search look for a customer to go by.
func (w *worker) emptyRoute(v *route.Vehicle) label.Itinerary {
	if w.empty[v.Index].Kind == nil {
		it, _ := w.labeller.Exact(w.ctx, v.Kind, []node{v.Kind.From, v.Kind.To})
		it.Cost = min(it.Cost, 10*w.bigM)
		w.empty[v.Index] = it
	}
	return w.empty[v.Index]
}
