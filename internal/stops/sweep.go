package stops

import (
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label/fuel"
	"github.com/vrpfss/vrpfss/internal/network"
)

// sweep is the state of [Pricer.Cheapest], which carries every label that may
// matter along a route, leg by leg.
type sweep struct {
	*Pricer
	ctx   context.Context
	sites []node
	burns []float64
	best  network.Path

	// The relaxation has no clock, but still pays for time. Between two windows
	// that force a wait, it charges the time from one to the other, whatever is
	// done in it. On the other legs it charges driving and service.
	waitFrom, waitTo int     // legs
	waiting          float64 // the cost of that time

	// The strict pass drops whatever cannot finish within the ceiling.
	ceiling float64
	ahead   [][]*label      // the relaxation's backward labels, at each site
	rest    []network.Span  // from each site to the end, at the quickest
	once    map[node]uint64 // a bit for each station that may not repeat
}

// label is a fuel label with the rest of a partial route's state.
type label struct {
	fuel.Label
	at     node
	driven bool // it has been driven on to the other stations
	passes bool // it buys nothing where it is, and only drives through
	before *label

	// In the strict pass only. With a clock, time is no part of the fuel label's
	// cost, and wages is what the relaxation would have charged for it.
	span    network.Span
	wages   float64
	visited uint64
}

// wage returns the relaxation's cost of time on a leg.
func (s *sweep) wage(leg int) float64 {
	if s.waitFrom <= leg && leg < s.waitTo {
		return 0
	}
	return s.PerTime
}

// findWait finds the two windows that force the longest wait on a way.
func (s *sweep) findWait(way []node) {
	var clock, longest float64 // the clock runs as if there were no waiting
	tightest, from, site := math.Inf(1), 0, 0
	for i, v := range way[1:] {
		visit := s.Net.Visit(v)
		clock += s.road(way[i], v).duration
		if !s.Net.IsStation(v) {
			site++
			if wait := visit.Earliest - clock - tightest; wait > longest {
				first := s.Net.Visit(s.sites[from])
				longest, s.waitFrom, s.waitTo = wait, from, site
				s.waiting = s.PerTime * (visit.Finish() - first.Latest - first.Duration)
			}
			if visit.Latest-clock < tightest {
				tightest, from = visit.Latest-clock, site
			}
		}
		clock += visit.Duration
	}
}

// finish returns the cheapest of the ways that the labels at the last site stand
// for, and its cost with the time that extra says it is owed.
func (s *sweep) finish(labels []*label, extra func(*label) float64) (cost float64, way []node) {
	var best *label
	cost = math.Inf(1)
	for _, l := range labels {
		if c, _, ok := s.Finish(l.Label); ok && c+extra(l) < cost-tie {
			best, cost = l, c+extra(l)
		}
	}
	for ; best != nil; best = best.before {
		way = append(way, best.at)
	}
	slices.Reverse(way)
	return cost, way
}
