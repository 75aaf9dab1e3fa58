package label

import (
	"cmp"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label/fuel"
)

// This file takes a label from one station of a leg to the others, which is quadratic in their number.

// prospect returns the longest chain on which a label that leaves a station might be of use after
// stopping again. It is negative if there is none. It may trim the label.
func (e *extension) prospect(l *fuel.Label, v *vertex) float64 {
	if !e.bounds.goesOn(*l, v) || e.cover.farthest(*l, v) < 0 || !e.bypass.trim(l, v.station) || !e.bounds.goesOn(*l, v) {
		return -1
	}
	e.cover.count()
	return e.cover.farthest(*l, v)
}

// target is a vertex, with what rules most out at hand.
type target struct {
	in, out float64
	vertex  *vertex
}

// byDetour returns the vertices in order of the shortest way through them.
func byDetour(vertices []vertex) []target {
	targets := make([]target, len(vertices))
	for i := range targets {
		targets[i] = target{vertices[i].in, vertices[i].out, &vertices[i]}
	}
	slices.SortFunc(targets, func(a, b target) int { return cmp.Compare(a.in+a.out, b.in+b.out) })
	return targets
}

// fanOut drives a label from its station to each other one that is on a chain of up to some length.
func (e *extension) fanOut(l *label, from *vertex, targets []target, longest float64) {
	// A label that only drives through its station has to gain by that.
	step := e.steps[l.step]
	through, before := step.buy == buyMinimum && e.minimum == 0, e.steps[step.before].at
	if through && e.net.Metric {
		return
	}
	first, rate, farthest := e.road(before, from.station), e.rate(0), distanceOn(l.Top(), e.burn)
	held := l.Label
	held.Cost += e.kind.StopCost
	in, out, onward, symmetric := from.in, from.out, longest-from.in, e.net.Metric
	for _, t := range targets {
		if t.in+t.out > longest {
			break
		}
		// Most are ruled out unmeasured, as the road is at least this long.
		least, fall := t.in-in, out-t.out
		if symmetric {
			least, fall = math.Abs(least), math.Abs(fall)
		}
		if fall > least {
			least = fall
		}
		if least < 0 {
			least = 0
		}
		v := t.vertex
		if least+t.out > onward || least > farthest || v == from || e.rulesOut(held, v, least*e.burn, least*rate) {
			continue
		}
		r := e.road(from.station, v.station)
		if r.Distance+t.out > onward || e.rulesOut(held, v, r.Distance*e.burn, r.Distance*rate) {
			continue
		}
		if !through || (v.station != before && isShortcut(first, r, e.road(before, v.station))) {
			e.stop(l, r, v)
		}
	}
	e.spend(len(targets) / 8)
}

// rulesOut reports whether a label is of no use at the station, if getting there
// burns and costs this much or more.
func (e *extension) rulesOut(l fuel.Label, v *vertex, burn, cost float64) bool {
	net := l.Net(v.premium) + cost + burn*v.premium
	if net >= v.worth {
		return true
	}
	if l.Price < v.premium && !e.passing {
		burn = l.Top() // it would fill up first
	}
	cost += l.At(burn)
	for _, s := range v.opened {
		if net >= s.net && cost >= s.cost {
			return true
		}
	}
	return false
}
