package walk

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// weigh sets what follows from a sketch's customers.
func (w *Walk) weigh(s *sketch) {
	s.customers, s.dual, s.load = 0, 0, w.net.PathLoad(s.stops, 0)
	for _, v := range s.stops {
		if w.net.IsStation(v) {
			continue
		}
		s.customers++
		if w.duals != nil {
			s.dual += w.duals.Customer[v]
		}
	}
	s.excess = w.Model.Excess(s.vehicle, s.load, 0)
	for dim := 1; dim < w.net.Dimensions; dim++ {
		s.excess += w.Model.Excess(s.vehicle, w.net.PathLoad(s.stops, dim), dim)
	}
}

// settle sets a sketch's cost and missing fuel. The cost is +Inf if it breaks any
// other rule but capacity.
func (w *Walk) settle(s *sketch, shortage float64) {
	if !s.inUse() {
		s.stops, s.waypoints, s.cost, s.missing, s.labelled = s.stops[:0], s.waypoints[:0], 0, 0, false
		return
	}
	if !s.labelled {
		s.label(shortage)
	}
	w.markWaypoints(s)
	s.cost, s.missing = s.value-s.shortage*s.shortfall, s.shortfall
	if slices.Contains(s.legs, s.noRoad) {
		s.cost = math.Inf(1)
	}
	if s.exact() {
		return
	}
	path := w.expand(w.itinerary(s)).Nodes
	switch cost := w.Labeller.Cost(w.ctx, s.kind, path); {
	case !math.IsInf(cost, 1):
		s.cost, s.missing = cost, 0
	case s.missing == 0 || (s.kind.Timed && !w.net.PathTime(s.kind, path).OnTime(s.kind.Longest)):
		s.cost = cost
	}
}

// source is a place where a route gets fuel: its start, or a station.
type source struct {
	index   int     // among the stops
	premium float64 // −Inf at the start
	// burnt is the fuel used up to there, and reach that up to where its fuel lasts.
	burnt, reach float64
}

// markWaypoints finds the stations that a labelled sketch only drives through, as a
// cheaper source before each reaches a cheaper one after it. A label would fill up
// behind such a station for nothing, so the sketch is labelled again without them.
func (w *Walk) markWaypoints(s *sketch) {
	k, burnt := s.kind, 0.0
	sources := w.sources[:0]
	sources = append(sources, source{-1, math.Inf(-1), 0, k.Initial})
	for i, v := range s.stops {
		burnt += s.legs[i] * s.burn
		if w.net.IsStation(v) {
			sources = append(sources, source{i, s.tariff.Premium(v), burnt, burnt + k.Room})
		}
	}
	// The end counts as a source, at the price for which fuel is credited there.
	sources = append(sources, source{premium: s.tariff.Last().Price, burnt: burnt + s.legs[len(s.stops)]*s.burn + k.Final})
	w.sources = sources
	for i := 1; i < len(sources)-1; i++ {
		before, after := i-1, i+1
		for sources[before].premium >= sources[i].premium {
			before--
		}
		for after < len(sources) && sources[after].premium >= sources[i].premium {
			after++
		}
		if after < len(sources) && sources[after].burnt <= sources[before].reach+network.Slack {
			s.waypoints = append(s.waypoints, sources[i].index)
		}
	}
	if len(s.waypoints) > 0 {
		s.label(s.shortage)
	}
}
