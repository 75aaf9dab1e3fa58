package road

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/plan"
	"github.com/vrpfss/vrpfss/internal/run"
	"github.com/vrpfss/vrpfss/internal/search"
	"github.com/vrpfss/vrpfss/internal/spatial"
)

// drafts is how many plans are drafted side by side in each round. It is fixed, as are their
// iterations, so that the same problem gets the same shortlist on any machine.
const drafts = 2

// shortlist measures the sites, and then up to MaxStations stations in two rounds: those that suit
// plans on straight lines, and those that suit where the routes go once they are on roads.
func (s *survey) shortlist(ctx context.Context, sites []place, given []*vrpfss.Solution) error {
	if err := s.extend(ctx, s.table, sites); err != nil {
		return err
	}
	straight := s.straightened()
	c := newChoice(straight, s.stations)
	for _, p := range s.stations {
		if s.inUse[p.id] {
			c.take(p.index)
		}
	}
	size := len(c.taken) + s.MaxStations
	measure := func(upTo int) error {
		if err := c.fill(ctx, upTo); err != nil {
			return err
		}
		return s.extend(ctx, s.table, c.taken[len(s.table.places)-len(sites):])
	}
	if c.sellers() <= size {
		return measure(size)
	}

	given = slices.DeleteFunc(slices.Clone(given), func(s *vrpfss.Solution) bool { return s == nil })
	plans := draft(ctx, straight, given, s.effort(), 0)
	c.follow(slices.Concat(given, plans), nil)
	if err := measure(size - s.MaxStations/3); err != nil {
		return err
	}

	plans = draft(ctx, s.onRoads(s.table, s.offMap, false), plans, s.effort(), drafts)
	c.follow(plans, s.courses(ctx, plans))
	return measure(size)
}

// effort is a draft's iterations.
func (s *survey) effort() int { return min(100+30*len(s.problem.Customers), 20_000) }

// draft returns quick plans, from some starts in turn.
func draft(ctx context.Context, p *vrpfss.Problem, starts []*vrpfss.Solution, iterations int, seed uint64) []*vrpfss.Solution {
	if p.Validate() != nil { // as when customers were left out that a rule needs
		return nil
	}
	net, plans := network.New(p), make([]*vrpfss.Solution, drafts)
	stations := label.NewStationIndex(net)
	run.Parallel(ctx, drafts, func(ctx context.Context, i int) {
		opts := search.Options{Steps: iterations, Seed: seed + uint64(i), Workers: 1, Draft: true}
		if i < len(starts) {
			opts.Start = plan.Salvage(net, starts[i])
		}
		plans[i], _ = plan.Finish(ctx, stations, search.Solve(ctx, stations, opts).Routes, nil) // one that is incomplete is a draft too
	})
	return plans
}

// straightened returns the problem on straight lines, with the detour factor and the speed of the
// roads between its sites, and without the customers that those do not reach.
func (s *survey) straightened() *vrpfss.Problem {
	t, p := s.table, *s.problem
	var straight, driven, hours float64
	for u, row := range t.distances {
		for v := u % max(1, len(row)/100); v < len(row); v += max(1, len(row)/100) { // a sample is enough
			if !math.IsInf(row[v], 1) && max(t.snaps[u].moved, t.snaps[v].moved) <= offMap {
				straight, driven, hours = straight+kilometres(t.places[u].at, t.places[v].at), driven+row[v], hours+t.durations[u][v]
			}
		}
	}
	factor, speed := 1.3, 60.0 // where there is nothing to go by
	if min(straight, driven, hours) > 0 {
		factor, speed = driven/straight, driven/hours
	}
	p.Travel = vrpfss.Travel{Metric: vrpfss.Haversine, DetourFactor: factor, Speed: speed / p.TimeUnit.Of(time.Hour)}

	lost := make(map[string]bool)
	for i, c := range p.Customers {
		if v := len(p.Depots) + i; !t.reaches(len(p.Depots), v) || t.snaps[v].moved > max(offMap, s.SnapWarning) {
			lost[c.ID], lost[c.DeliverTo] = true, c.DeliverTo != ""
		}
	}
	p.Customers = slices.DeleteFunc(slices.Clone(p.Customers), func(c vrpfss.Customer) bool { return lost[c.ID] || lost[c.DeliverTo] })
	return &p
}

// courses returns the roads that the first plan takes between its sites, by route, as a road can lie
// far from the straight line. They only improve the choice, so a failure to fetch them is no error.
func (s *survey) courses(ctx context.Context, plans []*vrpfss.Solution) (courses [][]spatial.Point) {
	if len(plans) == 0 {
		return nil
	}
	routes, _ := placesOn(s.problem, plans[0])
	for i := range routes {
		routes[i] = slices.DeleteFunc(routes[i], func(p place) bool { return p.kind == vrpfss.StationStop })
	}
	traces, _ := s.traceAll(ctx, routes, false)
	for _, t := range traces {
		var course []spatial.Point
		for _, at := range t.line {
			course = append(course, inSpace(at))
		}
		courses = append(courses, course)
	}
	return courses
}
