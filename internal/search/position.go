package search

import (
	"math"
)

// searchRoutes improves on best with the positions, dearer than floor, on the
// routes near the customer. It tries the other routes only if none of those will do.
func (w *worker) searchRoutes(c node, m *manner, floor float64, best *position) {
	w.stamp++
	// Routes that are too full to be worth it are the most, so sift them here.
	weight, perWeight := w.net.Weight(c), m.penalty/w.unit[0]
	try := func(i int32) {
		r := &w.routes[i]
		if r.visited == w.stamp || r.kind == nil {
			return
		}
		r.visited = w.stamp
		if over := r.load[0] + weight - r.kind.Limit[0]; over <= slack || min(over, weight)*perWeight < best.cost {
			w.searchRoute(i, c, m, floor, best)
		}
	}
	for _, i := range w.step.touched[max(0, len(w.step.touched)-8):] {
		try(i)
	}
	if len(w.routes) > fewRoutes {
		for _, v := range w.neighbours[c][:min(nearby, len(w.neighbours[c]))] {
			if i := w.where[v]; i >= 0 && w.routes[i].visited != w.stamp {
				try(i)
			}
		}
		for _, i := range w.pinned {
			try(i)
		}
		if best.route >= 0 && (!w.routes[best.route].kind.Timed || w.excess(&w.routes[best.route], c) == 0) {
			return
		}
	}
	for i := range w.routes {
		try(int32(i))
	}
}

// searchRoute improves on best with the positions on one route.
func (w *worker) searchRoute(i int32, c node, m *manner, floor float64, best *position) {
	r := &w.routes[i]
	k := r.kind
	if !k.able[c] {
		return
	}
	base := 0.0
	if excess := w.excess(r, c); excess > r.excess {
		if base = m.penalty * (excess - r.excess); base >= best.cost {
			return
		}
	}
	first, end := 0, len(r.legs)
	if k.Timed {
		// The window leaves only a stretch of the route.
		visit := w.net.Visit(c)
		for first < end && r.after[first+1].Latest+slack < visit.Finish() {
			first++
		}
		for end > first && r.before[end-1].Finish() > visit.Latest+slack {
			end--
		}
	}

	to, from := w.rows(c, r)
	legs, sites := r.legs[first:end], r.sites[first:end+1]
	rich := k.clocked || k.perHaul > 0
	longest := (best.cost - base) / k.perDistance
	for j, leg := range legs {
		detour := to[sites[j]] + from[sites[j+1]] - leg
		if detour >= longest {
			continue
		}
		cost := base + k.perDistance*detour
		if rich {
			cost += w.surcharge(r, first+j, c, to[sites[j]], from[sites[j+1]])
		}
		if cost < best.cost && cost > floor && !w.chance(m.blink) {
			best.cost, best.route, best.after = cost, i, first+j
			if longest = detour; rich {
				longest = (cost - base) / k.perDistance
			}
		}
	}
}

// rows returns the distances to and from a customer, by site. Only those of the
// route's sites need be right.
func (w *worker) rows(c node, r *route) (to, from []float64) {
	if w.from != nil {
		return w.to[int(c)*w.sites:][:w.sites], w.from[int(c)*w.sites:][:w.sites]
	}
	for _, v := range r.sites {
		w.rowFrom[v] = w.measure(c, v)
	}
	if w.symmetric {
		return w.rowFrom, w.rowFrom
	}
	for _, v := range r.sites {
		w.rowTo[v] = w.measure(v, c)
	}
	return w.rowTo, w.rowFrom
}

// surcharge returns what time and load add to the cost of putting c after
// sites[j], at these distances from its new neighbours: +Inf if that is late.
func (w *worker) surcharge(r *route, j int, c node, in, out float64) (cost float64) {
	k := r.kind
	if k.clocked {
		there, onward, visit := w.duration(r.sites[j], c, in), w.duration(c, r.sites[j+1], out), w.net.Visit(c)
		span, first := r.before[j].Then(there, visit)
		if !first || span.Finish()+onward > r.after[j+1].Latest+slack {
			return math.Inf(1)
		}
		if span, _ = span.Then(onward, r.after[j+1]); span.Duration > k.Longest+slack {
			return math.Inf(1)
		}
		cost = k.CostPerTime * (span.Duration - r.after[0].Duration)
	}
	if k.perHaul > 0 {
		carried, aboard := in, r.load[0]
		for i, leg := range r.legs[:j] {
			carried, aboard = carried+leg, aboard-w.net.Weight(r.sites[i+1])
		}
		cost += k.perHaul * (carried*w.net.Weight(c) + aboard*(in+out-r.legs[j]))
	}
	return cost
}
