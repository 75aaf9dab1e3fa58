package pricing

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// Effort says how far a search goes.
type Effort int

// The efforts. Each of the last two returns no route only if there is none below
// the ceiling, rounding aside.
const (
	// Glance is a heuristic over the stations that routes have used so far.
	Glance Effort = iota
	// Survey is exact over those stations, and so gives no bound unless they are most.
	Survey
	// Prove goes on until it has some routes.
	Prove
	// Optimise goes on until it has the route of least value.
	Optimise
)

// Result is the outcome of a search.
type Result struct {
	// Routes are below the ceiling, best first.
	Routes []*Route
	// Bound is proved: no route has less value. It may be −Inf.
	Bound float64
}

// search is the state of [Pricer.Price].
type search struct {
	*Pricer
	Result
	duals   *Duals
	costs   *costs
	ceiling float64
	effort  Effort
}

// Price looks for routes whose value is below a ceiling. The error is the
// context's, or [ErrTooLarge], and the result is valid even then.
func (p *Pricer) Price(ctx context.Context, d *Duals, ceiling float64, effort Effort) (Result, error) {
	s := &search{p, Result{Bound: math.Inf(-1)}, d, p.newCosts(d), ceiling, effort}
	var err error
	switch effort {
	case Glance:
		_, err = s.try(ctx, s.hastyRung(p.favourite))
	case Survey, Prove:
		err = s.prove(ctx)
	case Optimise:
		// Any good route lowers the ceiling, and so prunes the rest of the search.
		_, err = s.try(ctx, s.hastyRung(p.stations))
		if err == nil {
			err = s.climb(ctx, p.stations)
		}
	}
	return s.Result, err
}

// prove puts off the search over all stations, whose work is by their square.
func (s *search) prove(ctx context.Context) error {
	if 3*len(s.favourite) < 2*len(s.stations) {
		if !s.scouted {
			if _, err := s.try(ctx, s.hastyRung(s.stations)); err != nil || len(s.Routes) > 0 {
				return err
			}
			s.scouted = true
		}
		if err := s.climb(ctx, slices.Clone(s.favourite)); err != nil || len(s.Routes) > 0 || s.effort == Survey {
			return err
		}
	}
	return s.climb(ctx, s.stations)
}

// climb runs the ladder over some stations, until it has its answer.
func (s *search) climb(ctx context.Context, stops []int) error {
	var guide *guide
	s.Peak = 0
	for step := 0; ; step++ {
		swept, err := s.try(ctx, s.rungAt(step, s.costs, stops, guide))
		if err != nil {
			return err
		}
		if step > 0 {
			s.Peak = max(s.Peak, int(s.labels.len))
		}
		if len(swept.found) == 0 || swept.found[0].value >= s.ceiling {
			return nil
		}
		// A guide that may visit the cheapest station again and again is of no use.
		if step == 0 && s.Net.Problem.StationOncePerRoute && len(s.learnt.watched) == 0 {
			swept.study()
			if len(s.learnt.watched) > 0 {
				step--
				continue
			}
		}
		// If there is nothing to learn, the best walk is a route but for rounding.
		if step >= topRung && (!swept.study() || (s.effort != Optimise && len(s.Routes) > 0)) {
			return nil
		}
		if s.effort != Optimise && len(s.Routes) >= maxRoutes/4 {
			return nil
		}
		if guide, err = swept.becomeGuide(ctx); err != nil {
			return err
		}
		if step == 0 && len(stops) == len(s.stations) {
			s.baseOf = origin{s.Pricer, s.duals}
		}
	}
}

// try runs a sweep, and takes its routes and its bound.
func (s *search) try(ctx context.Context, r rung) (*sweep, error) {
	swept := s.newSweep(s.costs, r, s.ceiling, s.maxLabels)
	if err := swept.run(ctx); err != nil {
		return nil, err
	}
	slices.SortFunc(swept.found, func(a, b ending) int { return cmp.Compare(a.value, b.value) })
	if !r.hasty && len(r.stops) == len(s.stations) {
		s.Bound = s.ceiling
		if len(swept.found) > 0 {
			s.Bound = swept.found[0].value
		}
	}
	for _, r := range swept.harvest(ctx, s.duals) {
		if s.effort == Optimise || !slices.ContainsFunc(s.Routes, func(old *Route) bool { return old.Set == r.Set && old.Cost <= r.Cost }) {
			s.Routes = append(s.Routes, r)
		}
	}
	value := func(r *Route) float64 { return s.duals.Value(r, math.Inf(1)) }
	slices.SortStableFunc(s.Routes, func(a, b *Route) int { return cmp.Compare(value(a), value(b)) })
	if s.effort == Optimise && len(s.Routes) > 0 {
		s.ceiling = value(s.Routes[0]) - 10*tie
	}
	return swept, nil
}

func (s *search) hastyRung(stops []int) rung {
	r := rung{memory: s.wholeMemory(nil), dir: forward, cuts: len(s.costs.penalties), hasty: true, stops: stops}
	if s.Net.Problem.StationOncePerRoute {
		r.watched = stops
	}
	return r
}

const (
	// topRung is the first step that remembers all that has been learnt.
	topRung = 3
	// What the lower rungs remember. The first has no guide, and so has to be small.
	fewNeighbours, manyNeighbours = 3, 9
	fewStations, manyStations     = 1, 5
)

// rungAt returns a step of the ladder, given the guide from the step before.
// Stations come before neighbours: a repeated bargain misleads a guide the most.
func (p *Pricer) rungAt(step int, c *costs, stops []int, g *guide) rung {
	r := rung{dir: direction(1 - step%2), stops: stops, guide: g, coarse: step < topRung}
	switch {
	case step == 0:
		r.memory = p.partOfMemory(fewNeighbours, fewStations)
	case step == 1 && len(p.learnt.watched) > fewStations:
		r.memory = p.partOfMemory(fewNeighbours, manyStations)
	case step < topRung:
		r.memory, r.cuts = p.partOfMemory(manyNeighbours, manyStations), len(c.penalties)/4
	default:
		r.memory, r.cuts = memory{slices.Clone(p.learnt.recalls), p.learnt.watched}, len(c.penalties)
	}
	return r
}
