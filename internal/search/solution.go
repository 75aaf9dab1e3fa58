package search

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/route"
)

// solution is a plan, or one worker's share of a plan, at rest. Its routes have no
// amounts yet. One that is not found is that of a stranded vehicle: it must be used,
// but no way to drive is known.
type solution struct {
	routes []label.Itinerary
	absent []node
}

// score ranks plans whose routes are all valid.
type score struct {
	stranded int // vehicles
	missing  int // required customers
	cost     float64
	// distance breaks ties. It counts only where distance can be free.
	distance float64
}

// noScore is worse than any plan's.
func noScore() score { return score{stranded: math.MaxInt} }

func (a score) beats(b score) bool {
	if a.stranded != b.stranded || a.missing != b.missing {
		return a.fullerThan(b)
	}
	if ties(a.cost-b.cost, b.cost) {
		return a.distance < b.distance*(1-tie)
	}
	return a.cost < b.cost
}

// ties reports whether a difference between costs of some size is only rounding.
func ties(difference, size float64) bool { return math.Abs(difference) <= tie*(math.Abs(size)+0.01) }

// fullerThan reports whether a leaves less undone than b, whatever it costs.
func (a score) fullerThan(b score) bool {
	return a.stranded < b.stranded || (a.stranded == b.stranded && a.missing < b.missing)
}

func (a score) complete() bool { return a.stranded == 0 && a.missing == 0 }

// addRoute counts a route in, or out if sign is −1.
func (a *score) addRoute(p route.Priced, sign int) {
	if p.Stranded {
		a.stranded += sign
	} else {
		a.cost, a.distance = a.cost+float64(sign)*p.Cost, a.distance+float64(sign)*p.Distance
	}
}

// addAbsent counts an absent customer in, or out if sign is −1.
func (in *instance) addAbsent(a *score, c node, sign int) {
	if in.required[c] {
		a.missing += sign
	} else {
		a.cost += float64(sign) * in.unservedPenalty[c]
	}
}

func (in *instance) score(s solution) (sc score) {
	for _, r := range s.routes {
		sc.addRoute(route.Priced{Cost: r.Cost, Distance: in.tieBreak(r.Nodes), Stranded: !r.Found()}, +1)
	}
	for _, c := range s.absent {
		in.addAbsent(&sc, c, +1)
	}
	return sc
}

// tieBreak returns the distance between a path's sites, or zero if no distance is free.
func (in *instance) tieBreak(path []node) (distance float64) {
	if !in.freeDistance || path == nil {
		return 0
	}
	at := path[0]
	for _, v := range path[1:] {
		if !in.net.IsStation(v) {
			distance, at = distance+in.model.Distance(at, v), v
		}
	}
	return distance
}

// solutionOf returns the plan made of these routes.
func (in *instance) solutionOf(routes []label.Itinerary) solution {
	unservable := func(c node) bool { return in.neighbours[c] == nil }
	return solution{routes, slices.DeleteFunc(label.Unserved(in.net, routes), unservable)}
}

// free returns how many vehicles of each class have none of the routes.
func (in *instance) free(routes []label.Itinerary) []int {
	free := make([]int, len(in.model.Vehicles))
	for kind, unused := range label.Unused(in.net, routes) {
		free[in.model.VehicleOf(&in.net.Kinds[kind]).Index] += unused
	}
	return free
}

// costPerCustomer returns what a plan's routes cost for each customer on them.
func (in *instance) costPerCustomer(s solution) float64 {
	return in.score(solution{routes: s.routes}).cost / float64(max(len(in.customers)-len(s.absent), 1))
}

// stopsForFuel reports whether any of a plan's routes visits a station.
func (in *instance) stopsForFuel(s solution) bool {
	return slices.ContainsFunc(s.routes, func(r label.Itinerary) bool { return slices.ContainsFunc(r.Nodes, in.net.IsStation) })
}

// fixedCosts returns what a plan pays for its vehicles.
func (*instance) fixedCosts(s solution) (sum float64) {
	for _, r := range s.routes {
		sum += r.Kind.FixedCost
	}
	return sum
}

// stopShare returns the time that a plan's stops take, with their detours, as a share of its driving.
func (s *search) stopShare(plan solution) float64 {
	driving, stopping := 0.0, 0.0
	for _, r := range plan.routes {
		if r.Found() {
			direct, stops := s.workers[0].labeller.Buy(s.ctx, r.Kind, r.Nodes).TimeForFuel(s.net)
			driving, stopping = driving+direct, stopping+stops
		}
	}
	return stopping / max(driving, tie)
}
