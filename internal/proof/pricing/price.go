package pricing

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/proof/chain"
)

// Effort says how far a search goes.
type Effort int

// The efforts. Each of the last two returns no route only if there is none below
// the cutoff, rounding aside.
const (
	// Heuristic looks only at the stations that routes have used so far.
	Heuristic Effort = iota
	// Restricted is exact over those stations, and so gives no bound unless they are most.
	Restricted
	// Prove goes on until it has some routes.
	Prove
	// Optimise goes on until it has the route of least value.
	Optimise
)

// Result is the outcome of a search.
type Result struct {
	// Routes are below the cutoff, best first.
	Routes []*Route
	// Bound is proved: no route has less value. It may be −Inf.
	Bound float64
}

// search is the state of [Pricer.Price].
type search struct {
	*Pricer
	Result
	duals  *Duals
	costs  *costs
	cutoff float64
	effort Effort
}

// Price looks for routes whose value is below a cutoff. The error is the
// context's, or [ErrTooLarge], and the result is valid even then.
func (p *Pricer) Price(ctx context.Context, d *Duals, cutoff float64, effort Effort) (Result, error) {
	s := &search{p, Result{Bound: math.Inf(-1)}, d, p.newCosts(d), cutoff, effort}
	var err error
	switch effort {
	case Heuristic:
		_, err = s.try(ctx, s.heuristicRelaxation(p.favourite))
	case Restricted, Prove:
		err = s.prove(ctx)
	case Optimise:
		// Any good route lowers the cutoff, and so prunes the rest of the search.
		_, err = s.try(ctx, s.heuristicRelaxation(p.stations))
		if err == nil {
			err = s.tighten(ctx, p.stations)
		}
	}
	return s.Result, err
}

// prove puts off the search over all stations, whose work is by their square.
func (s *search) prove(ctx context.Context) error {
	if 3*len(s.favourite) < 2*len(s.stations) {
		if !s.heuristicFailed {
			if _, err := s.try(ctx, s.heuristicRelaxation(s.stations)); err != nil || len(s.Routes) > 0 {
				return err
			}
			s.heuristicFailed = true
		}
		if err := s.tighten(ctx, slices.Clone(s.favourite)); err != nil || len(s.Routes) > 0 || s.effort == Restricted {
			return err
		}
	}
	return s.tighten(ctx, s.stations)
}

// tighten labels ever tighter relaxations over some stations, until it has its answer.
func (s *search) tighten(ctx context.Context, stops []int) error {
	var bounds *completionBounds
	s.Peak = 0
	began, based := s.Work, s.Work
	defer func() { s.balance(based-began, s.Work-based) }()
	for step := 0; ; step++ {
		done, err := s.try(ctx, s.relaxationAt(step, s.costs, stops, bounds))
		if err != nil {
			return err
		}
		if step == 0 {
			based = s.Work
		} else {
			s.Peak = max(s.Peak, int(s.labels.len))
		}
		if len(done.found) == 0 || done.found[0].value >= s.cutoff {
			return nil
		}
		// Bounds from walks that visit the cheapest station again and again are of no use.
		if step == 0 && s.Net.Problem.StationOncePerRoute && s.chains.Watching() == 0 {
			done.growMemory()
			if s.chains.Watching() > 0 {
				step--
				continue
			}
		}
		// If the memory cannot grow, the best walk is a route but for rounding.
		if step >= tightest && (!done.growMemory() || (s.effort != Optimise && len(s.Routes) > 0)) {
			return nil
		}
		if s.effort != Optimise && len(s.Routes) >= maxRoutes/4 {
			return nil
		}
		if bounds, err = done.becomeBounds(ctx); err != nil {
			return err
		}
		if step == 0 && len(stops) == len(s.stations) {
			s.baseOf = origin{s.Pricer, s.duals}
		}
	}
}

// balance chooses how much the first relaxation remembers, given its work and that of the others in the
// last search. Remembering more makes it dearer, and the others cheaper.
func (p *Pricer) balance(first, others int) {
	if first > 2*others {
		p.baseNeighbours = 1
	} else if others > 4*first {
		p.baseNeighbours = fewNeighbours
	}
}

// try runs a labelling, and takes its routes and its bound.
func (s *search) try(ctx context.Context, r relaxation) (*labelling, error) {
	done := s.newLabelling(s.costs, r, s.cutoff, math.MaxInt)
	if err := done.run(ctx); err != nil {
		return nil, err
	}
	slices.SortFunc(done.found, func(a, b ending) int { return cmp.Compare(a.value, b.value) })
	if !r.heuristic && len(r.stops) == len(s.stations) {
		s.Bound = s.cutoff
		if len(done.found) > 0 {
			s.Bound = done.found[0].value
		}
	}
	for _, r := range done.extractColumns(ctx, s.duals) {
		if s.effort == Optimise || !slices.ContainsFunc(s.Routes, func(old *Route) bool { return old.Set == r.Set && old.Cost <= r.Cost }) {
			s.Routes = append(s.Routes, r)
		}
	}
	value := func(r *Route) float64 { return s.duals.Value(r, math.Inf(1)) }
	slices.SortStableFunc(s.Routes, func(a, b *Route) int { return cmp.Compare(value(a), value(b)) })
	if s.effort == Optimise && len(s.Routes) > 0 {
		s.cutoff = value(s.Routes[0]) - 10*tie
	}
	return done, nil
}

func (s *search) heuristicRelaxation(stops []int) relaxation {
	return relaxation{memory: s.wholeMemory(0), dir: forward, cuts: len(s.costs.penalties), heuristic: true, stops: stops}
}

const (
	// tightest is the first step that has the whole of the grown memory.
	tightest = 3
	// What the looser relaxations remember. The first has no bounds, and so has to be small.
	fewNeighbours, manyNeighbours = 3, 9
	fewStations, manyStations     = 1, 5
)

// relaxationAt returns one of the sequence, given the bounds from the step before.
// Stations come before neighbours: a repeated bargain weakens the bounds the most.
func (p *Pricer) relaxationAt(step int, c *costs, stops []int, g *completionBounds) relaxation {
	r := relaxation{dir: direction(1 - step%2), stops: stops, bounds: g}
	switch {
	case step == 0:
		r.memory = p.partOfMemory(p.baseNeighbours, fewStations)
	case step == 1 && (p.chains.Watching() > fewStations || p.baseNeighbours < fewNeighbours):
		r.memory = p.partOfMemory(fewNeighbours, manyStations)
	case step < tightest:
		r.memory, r.cuts = p.partOfMemory(manyNeighbours, manyStations), len(c.penalties)/4
	default:
		r.memory, r.cuts = memory{slices.Clone(p.grown), p.chains.Watched(chain.MaxWatched)}, len(c.penalties)
	}
	return r
}
