package label

import (
	"cmp"
	"math"

	"github.com/vrpfss/vrpfss/internal/label/charge"
	"github.com/vrpfss/vrpfss/internal/label/fuel"
	"github.com/vrpfss/vrpfss/internal/network"
)

// This file is the strict pass for a kind that charges. The relaxation has each station fill at its
// quickest pace, and charges for that time in the price.

// proveAtOnce reports whether one strict pass finds the best itinerary, with a sketch's cost for its
// cutoff. Among few stations that is far quicker than relaxing first.
func (x *exact) proveAtOnce() bool {
	k, l := x.kind, x.labeller
	if !charges(k) || k.Duty != nil || len(x.net.Sellers) > fewStations || x.net.Problem.StationOncePerRoute {
		return false
	}
	if x.cutoff = l.Surplus(x.ctx, &l.sketch, k, x.sites, x.sites, x.legs()-1); x.cutoff > huge {
		return false
	}
	x.profile, x.cutoff = l.profiles[k.Index], x.cutoff+x.tariff.Fixed+100*slack
	for leg := range x.legs() {
		x.cutoff += x.estimate(leg, x.direct(leg), x.profile) + k.CostPerTime*x.visits[leg+1].Duration
	}
	if math.IsNaN(x.cutoff) { // a direct road is missing
		return false
	}
	cost, path, err := x.enforceCharging()
	if err != nil || !(cost <= x.cutoff) || x.heuristic {
		return false
	}
	x.offer(path)
	return x.meets(cost + 100*slack)
}

// enforceCharging is [exact.enforce] for such a kind.
func (x *exact) enforceCharging() (cost float64, path []node, err error) {
	c := &x.labeller.charging
	shortest, quickest := x.least(network.ByDistance), x.least(network.ByDuration)
	least := func(leg int) road { return road{Distance: shortest(leg), Duration: quickest(leg)} }
	c.once, c.promising = x.once, nil
	c.begin(x.ctx, &x.order, charge.Rules{Surplus: x.kind.MinPurchase == 0}, least, x.cutoff)
	x.begin(&x.forward, relaxed())
	budget := x.labeller.allowance
	c.budget = budget
	for c.leg = 0; c.leg < x.legs() && len(c.here) > 0 && c.err == nil; c.leg++ {
		x.newExtension(network.Outward, c.leg, nil).crossCharging(c)
	}
	x.heuristic, x.labeller.allowance = x.heuristic || c.Lossy, x.labeller.allowance-(budget-c.budget)
	end, found := c.cheapest()
	if err = cmp.Or(c.err, x.ctx.Err()); err != nil || !found {
		return math.Inf(1), nil, err
	}
	x.promised = min(x.promised, end.Cost)
	return end.Cost, c.Path(nil, end), nil
}

// crossCharging takes a pass's labels over the leg, by every chain of the stations at which the
// cutoff can be kept.
func (e *extension) crossCharging(c *charging) {
	var vertices []vertex
	bounded := e.exact.completions != nil
	if e.hasStations() && !bounded {
		vertices = e.vertices(e.net.Sellers)
	} else if e.hasStations() {
		e.departed, e.farthest = e.relaxedLabels(c), e.reachableBy(c)
		vertices, _ = e.meet()
	}
	sortAlongLeg(vertices)
	c.err, c.next = e.err, c.next[:0]
	leaving := make([][]charge.Label, len(vertices))
	fanOut := func(l charge.Label, from node) {
		if bounded {
			c.promising = e.promising(e.leg+1, e.exact.completions[e.leg+1], 0)
		}
		c.visit(&c.next, l, e.road(from, e.to), e.to, road{})
		for i := range vertices {
			if v := &vertices[i]; v.station != from {
				if bounded { // the backward labels have paid for the stop too, but not for the visit that follows
					c.promising = e.promising(e.leg, v.completions, e.perStop(v.station)-e.perTime*e.visits[e.leg+1].Duration)
				}
				c.visit(&leaving[i], l, e.road(from, v.station), v.station, road{Distance: v.out, Duration: v.onward})
			}
		}
	}
	for i := 0; i < len(c.here) && c.err == nil; i++ {
		fanOut(c.here[i], e.from)
	}
	for again := true; again; {
		again = false
		for i, labels := range leaving {
			for j := 0; j < len(labels) && c.err == nil; j++ {
				if !labels[j].Extended {
					labels[j].Extended, again = true, true
					fanOut(labels[j], vertices[i].station)
				}
			}
		}
	}
	c.here, c.next = c.next, c.here
}

// relaxedEdge returns an edge of states on a leg as a label of the relaxation, which charges the time
// between two windows that force a wait all at once.
func (x *exact) relaxedEdge(leg int, a, b *charge.State) fuel.Label {
	cost := func(s *charge.State) float64 {
		switch {
		case leg < x.waitFrom:
			return s.Cost + x.waiting
		case leg < x.waitTo:
			return s.Cost + x.kind.CostPerTime*(x.visits[x.waitTo].Finish()-x.net.Epoch-s.Latest-s.Busy)
		default:
			return s.Cost
		}
	}
	if a.Fuel > b.Fuel {
		a, b = b, a
	}
	low, high, extra := cost(a), cost(b), b.Fuel-a.Fuel
	if high <= low || extra <= slack {
		return fuel.Label{Cost: min(low, high), Fuel: b.Fuel}
	}
	return fuel.Label{Cost: low, Fuel: a.Fuel, Extra: extra, Price: (high - low) / extra}
}

// relaxedLabels returns the cheapest of those for the labels that depart.
func (e *extension) relaxedLabels(c *charging) (labels []label) {
	for _, l := range c.here {
		for i := range l.Edges() {
			a, b := l.Edge(i)
			e.admit(&labels, label{Label: e.exact.relaxedEdge(e.leg, a, b)})
		}
	}
	return labels
}

// promising returns the test that a region on a leg can join some backward labels within the cutoff.
func (e *extension) promising(leg int, completions []label, twice float64) func(charge.Region) bool {
	return func(r charge.Region) bool {
		for i := range r.Edges() {
			a, b := r.Edge(i)
			l := e.exact.relaxedEdge(leg, a, b)
			if l.Fuel = max(l.Fuel, 0); e.completes(l, completions, twice) {
				return true
			}
		}
		return false
	}
}

// reachableBy returns the longest way over the leg for which a label has the time and the distance.
func (e *extension) reachableBy(c *charging) float64 {
	farthest, ahead := -1.0, &c.arriving[e.leg+1]
	for _, l := range c.here {
		way := e.kind.Farthest - l.Distance - ahead.distance
		if earliest, _ := (&charge.Linear{Time: 1}).Range(l.Region); e.net.Pace() > 0 {
			way = min(way, (ahead.latest-e.net.Epoch-earliest+slack)/e.net.Pace())
		}
		farthest = max(farthest, way+slack)
	}
	return min(farthest, huge)
}
