package search

import "math"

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
	w.rank(moved)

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

// rank sorts loose customers into one of several orders for putting them back.
func (w *worker) rank(moved []move) {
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
	// There are a dozen or so, too few to pay for a call on each comparison.
	for i, m := range moved {
		for ; i > 0 && moved[i-1].rank > m.rank; i-- {
			moved[i] = moved[i-1]
		}
		moved[i] = m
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
