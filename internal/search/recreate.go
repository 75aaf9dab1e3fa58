package search

import (
	"cmp"
	"math"
	"slices"
)

// manner is how a step puts customers back.
type manner struct {
	// blink is the chance of overlooking a position.
	blink float64
	// penalty is the cost of a unit of overload.
	penalty float64
	// careful prices each insertion, and passes over those that cannot be driven.
	careful bool
	// eager serves optional customers whatever it costs: a group of them may be
	// worth a trip that none is worth alone.
	eager bool
}

// position is a place for a customer: after sites[after] of a route, or on a
// route of its own with a free vehicle of a kind.
type position struct {
	cost  float64
	route int32
	after int
	kind  *kind
}

// recreate puts the loose customers back, one by one, each where it adds least.
func (w *worker) recreate(m manner) {
	moved := w.step.moved
	order := w.rng.IntN(12)
	for i := range moved {
		c := moved[i].customer
		switch {
		case order < 2 && len(w.wanted) > 0:
			moved[i].rank = w.net.Weight(c)
		case order < 4:
			moved[i].rank = w.rng.Float64()
		case order < 8:
			moved[i].rank = -w.net.Weight(c)
		case order < 10:
			moved[i].rank = -w.remoteness[c]
		case order < 11 || !w.kinds[0].Timed:
			moved[i].rank = w.remoteness[c]
		default:
			moved[i].rank = w.net.Visit(c).Latest - w.net.Visit(c).Earliest
		}
	}
	slices.SortFunc(moved, func(a, b move) int { return cmp.Compare(a.rank, b.rank) })

	// A new route seldom looks best for its first customer, yet it brings room
	// and a tank of fuel.
	for odds := max(openChance, m.blink/2); len(moved) > 0 && w.chance(odds); odds = m.blink {
		k, c := &w.kinds[w.rng.IntN(len(w.kinds))], moved[0].customer
		if w.free[k.Index] == 0 || !k.able[c] || math.IsInf(w.alone(k, c), 1) {
			break
		}
		w.put(c, position{kind: k})
		moved = moved[1:]
	}
	for _, next := range moved {
		w.place(next.customer, m)
	}
}

// place puts a loose customer in its best position, or leaves it out.
func (w *worker) place(c node, m manner) {
	const tries = 5
	ceiling := w.leavingOut(c)
	if m.eager && !w.required[c] {
		ceiling = w.failure
	}
	w.where[c] = absent
	floor := math.Inf(-1)
	for try := 1; try <= tries; try++ {
		best := position{cost: ceiling, route: -1}
		if try < tries {
			w.searchRoutes(c, &m, floor, &best)
		}
		for i := range w.kinds {
			if k := &w.kinds[i]; w.free[i] > 0 && k.able[c] {
				if cost := w.alone(k, c); cost < best.cost && !w.chance(m.blink) && (!m.careful || w.drivable(c, position{kind: k})) {
					best = position{cost: cost, kind: k}
				}
			}
		}
		if best.kind == nil && best.route < 0 {
			return
		}
		if best.kind != nil || !m.careful || w.drivable(c, best) {
			w.put(c, best)
			return
		}
		floor = best.cost
	}
}

func (w *worker) put(c node, p position) {
	if p.kind != nil {
		p.route = w.open(p.kind)
	}
	w.insert(w.touch(p.route), p.after, c)
	w.where[c] = p.route
}

// drivable reports whether the route could be driven with the customer put there.
func (w *worker) drivable(c node, p position) bool {
	r := &w.probe
	if r.kind = p.kind; p.kind != nil {
		r.sites = append(r.sites[:0], p.kind.From, c, p.kind.To)
	} else {
		r.kind = w.routes[p.route].kind
		r.sites = insertAt(append(r.sites[:0], w.routes[p.route].sites...), p.after+1, c)
	}
	return r.kind.plain || w.price(r, math.MaxFloat64)
}

// alone returns the estimate of a route for one customer: +Inf if it is late.
func (w *worker) alone(k *kind, c node) float64 {
	there, back := w.distance(k.From, c), w.distance(c, k.To)
	cost := k.FixedCost + k.perDistance*(there+back) + k.perHaul*there*w.net.Weight(c)
	if !k.clocked {
		return cost
	}
	span, first := k.Hours.Then(w.duration(k.From, c, there), w.net.Visit(c))
	span, second := span.Then(w.duration(c, k.To, back), k.Hours)
	if !first || !second || span.Duration > k.Longest+slack {
		return math.Inf(1)
	}
	return cost + k.CostPerTime*span.Duration
}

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
