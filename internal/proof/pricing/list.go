package pricing

import "context"

// List returns, for every route whose value is below a ceiling, that route or one
// no dearer with the same customers. No sweep may have more than budget labels.
// The error is the context's, or [ErrTooLarge].
func (p *Pricer) List(ctx context.Context, d *Duals, ceiling float64, budget int) ([]*Route, error) {
	c, step := p.newCosts(d), 0
	var guide *guide
	before := budget                // the labels of the sweep before
	if p.baseOf == (origin{p, d}) { // which no ceiling has pruned
		step, guide = 1, &p.base
	}
	for ; step <= topRung; step++ {
		s := p.newSweep(c, p.rungAt(step, c, p.stations, guide), ceiling, budget)
		switch step {
		case 0:
			s.budget = p.maxLabels
		case topRung - 1:
			// A ladder that does not narrow is hopeless, and its top is the dearest part.
			s.budget = min(s.budget, max(budget/2, before*4/5))
		}
		err := s.run(ctx)
		if err != nil || len(s.found) == 0 {
			return nil, err
		}
		before = int(p.labels.len)
		if guide, err = s.becomeGuide(ctx); err != nil {
			return nil, err
		}
	}
	for {
		r := p.rungAt(step, c, p.stations, guide)
		r.memory, r.listing = p.wholeMemory(r.watched), true
		s := p.newSweep(c, r, ceiling, budget)
		if err := s.run(ctx); err != nil {
			return nil, err
		}
		routes, valid, err := s.cheapestOfEachSet(ctx)
		if valid || err != nil {
			return routes, err
		}
		if len(p.learnt.watched) == len(r.watched) {
			return nil, ErrTooLarge
		}
	}
}

// cheapestOfEachSet reports whether all of them are valid. If not, it has learnt
// which stations they repeat.
func (s *sweep) cheapestOfEachSet(ctx context.Context) (routes []*Route, valid bool, err error) {
	var best []ending
	at := make(map[Set]int)
	for _, e := range s.found {
		if err := s.check(ctx); err != nil {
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
		if err := s.check(ctx); err != nil {
			return nil, false, err
		}
		walk = s.walk(walk, e.label)
		if s.repeats(walk) {
			s.learn(walk)
			valid = false
		} else if valid {
			routes = append(routes, s.route(ctx, walk))
			valid = routes[len(routes)-1] != nil
		}
	}
	return routes, valid, nil
}
