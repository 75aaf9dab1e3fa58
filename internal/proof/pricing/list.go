package pricing

import (
	"context"

	"github.com/vrpfss/vrpfss/internal/proof/chain"
)

// List returns, for every route whose value is below a cutoff, that route or one
// no dearer with the same customers. It gives up after about so much [Graph.Work].
// The error is the context's, or [ErrTooLarge].
func (p *Pricer) List(ctx context.Context, d *Duals, cutoff float64, work int) ([]*Route, error) {
	c, step := p.newCosts(d), 0
	var bounds *completionBounds
	budget := p.Work + work
	if p.baseOf == (origin{p, d}) { // which no cutoff has pruned
		step, bounds = 1, &p.base
	}
	for ; step <= tightest; step++ {
		s := p.newLabelling(c, p.relaxationAt(step, c, p.stations, bounds), cutoff, budget)
		err := s.run(ctx)
		if err != nil || len(s.found) == 0 {
			return nil, err
		}
		if bounds, err = s.becomeBounds(ctx); err != nil {
			return nil, err
		}
	}
	for {
		r := p.relaxationAt(step, c, p.stations, bounds)
		r.memory, r.listing = p.wholeMemory(r.watched), true
		s := p.newLabelling(c, r, cutoff, budget)
		if err := s.run(ctx); err != nil {
			return nil, err
		}
		routes, valid, err := s.cheapestOfEachSet(ctx)
		if valid || err != nil {
			return routes, err
		}
		if p.chains.Watched(chain.MaxWatched) == r.watched {
			return nil, ErrTooLarge
		}
	}
}

// cheapestOfEachSet reports whether all of them are valid. If not, the memory has grown
// which stations they repeat.
func (s *labelling) cheapestOfEachSet(ctx context.Context) (routes []*Route, valid bool, err error) {
	var best []ending
	at := make(map[Set]int)
	for _, e := range s.found {
		if err := ctx.Err(); err != nil {
			return nil, false, err
		}
		customers := s.labels.at(e.label).seen
		if i, known := at[customers]; !known {
			at[customers], best = len(best), append(best, e)
		} else if e.cost < best[i].cost {
			best[i] = e
		}
	}
	var walk []int
	valid = true
	for _, e := range best {
		if err := ctx.Err(); err != nil {
			return nil, false, err
		}
		walk = s.walk(walk, e)
		if s.repeats(walk) {
			s.forbidRepeats(walk)
			valid = false
		} else if valid {
			routes = append(routes, s.route(ctx, walk))
			valid = routes[len(routes)-1] != nil
		}
	}
	return routes, valid, nil
}
