package label

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label/fuel"
	"github.com/vrpfss/vrpfss/internal/network"
)

// enforce returns the cheapest path within the cutoff under every rule, but for
// repeats of the stations that are not yet restricted. The path is nil if there is
// none. One that it returns above the cutoff is valid, but need not be the best.
func (x *exact) enforce() (cost float64, path []node, err error) {
	r := rulesOf(x.kind)
	r.once, r.strict, r.surplus = x.once, true, r.minimum == 0
	if r.duty = x.duty; r.duty != nil {
		r.duty.begin(&x.order, x.cutoff-x.relaxed)
	}
	if x.kind.Fills {
		x.needs = x.order.needs()
	}
	labels := x.begin(&x.forward, r)
	for leg := 0; leg < x.legs() && len(labels) > 0 && err == nil; leg++ {
		e := x.newExtension(network.Outward, leg, labels)
		e.crossStrictly()
		labels, err = e.result()
	}
	last, cost, _ := x.forward.finish(labels)
	if err != nil || math.IsInf(cost, 1) {
		return cost, nil, err
	}
	return cost, x.forward.trace(nil, last), nil
}

// crossStrictly tries every chain of the stations at which the cutoff can be kept.
func (e *extension) crossStrictly() {
	if !e.hasStations() {
		return
	}
	vertices, longest := e.meet()
	if e.err != nil {
		return
	}
	toBeat := remainder(e.exact.cutoff, e.exact.completions[e.leg+1], e.kind.Room).less(e.perTime * e.visits[e.leg+1].Duration)
	e.cover = e.newCover(toBeat, vertices, longest)
	e.explore(vertices)
}

// meet crosses the leg backwards under the relaxation, to meet the labels. That leaves the few
// stations at which the cutoff can be kept, each with the least that the route can cost from
// there. It also returns the most that a chain of them can be long.
func (e *extension) meet() (_ []vertex, longest float64) {
	x, room := e.exact, e.kind.Room
	back := x.newExtension(network.Inward, e.leg, x.completions[e.leg+1])
	// A minimum purchase, or a quick one, can pay where the relaxation would buy nothing, and the
	// cost from such a station on must be bounded too.
	back.passing = e.passing || e.kind.Fills
	back.farthest = min(e.farthest, e.reachable())
	met := back.narrow(remainder(x.cutoff, e.departed, room))
	back.explore(met)
	if back.err != nil {
		e.err = back.err
		return nil, 0
	}

	met = slices.DeleteFunc(met, func(v vertex) bool { return len(v.labels) == 0 })
	stations := make([]node, len(met))
	for i := range met {
		stations[i] = met[i].station
	}
	vertices := e.vertices(stations)
	for i := range vertices {
		// The backward labels have paid for the stop too.
		v := &vertices[i]
		v.completions = met[i].labels
		v.worth = remainder(x.cutoff, v.completions, room).net(v.premium, huge) + e.perStop(v.station)
	}
	return vertices, back.bounds.length
}

// reachable returns the longest way over the leg for which a label has the time and the distance.
func (e *extension) reachable() float64 {
	farthest, pace := -1.0, e.net.Pace()
	for _, l := range e.departed {
		way := huge
		if e.timed && pace > 0 {
			way = e.resources[l.step].spare / pace
		}
		if e.limited {
			way = min(way, e.resources[l.step].leeway)
		}
		farthest = max(farthest, way)
	}
	return farthest
}

// completes reports whether a label can join one of some backward labels within
// the cutoff, if both have paid for the same thing.
func (e *extension) completes(l fuel.Label, completions []label, twice float64) bool {
	if l.Fuel < 0 {
		l, _ = l.Drive(0, 0)
	}
	return slices.ContainsFunc(completions, func(rest label) bool {
		cost, ok := fuel.Join(l, rest.Label, e.kind.Room)
		return ok && cost-twice <= e.exact.cutoff+10*tie
	})
}

// mayComplete is completes for a visit that has yet to be scheduled, which takes far longer.
func (e *extension) mayComplete(arrived fuel.Label, v node, buy purchase, completions []label, twice float64) bool {
	l, ok := e.pay(arrived, v, buy)
	return ok && e.completes(l, completions, twice)
}

// restrict forbids repeats of the stations that a path visits twice against the
// rules, and reports whether there are any. Forbidding only those keeps labels
// comparable (decremental state-space relaxation).
func (x *exact) restrict(path []node) (bool, error) {
	if !x.net.Problem.StationOncePerRoute {
		return false, nil
	}
	known := len(x.once)
	for i, v := range path {
		if !x.net.IsStation(v) || x.once[v] != 0 || !slices.Contains(path[:i], v) {
			continue
		}
		if len(x.once) == 64 {
			return true, ErrTooHard
		}
		if x.once == nil {
			x.once = make(map[node]uint64)
		}
		x.once[v] = 1 << len(x.once)
	}
	return len(x.once) > known, nil
}

// least returns the function that gives no more than the least length of a leg.
func (x *exact) least(m network.Measure) func(leg int) float64 {
	return func(leg int) float64 {
		net, a, b := x.net, x.sites[leg], x.sites[leg+1]
		least := net.Road(a, b).Length(m)
		if net.Metric || b == network.Nowhere {
			return least
		}
		// Cut short, the closure still gives bounds.
		onward, _ := x.labeller.closure(x.ctx, origin{b, way{net, network.Inward, m}}, least)
		for s, there := range net.Lengths(m, network.Outward, a, net.FirstStation, net.Len) {
			least = min(least, there+onward.Bound(s))
		}
		return least
	}
}
