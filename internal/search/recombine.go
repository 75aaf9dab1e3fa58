package search

import (
	"math"

	"github.com/vrpfss/vrpfss/internal/search/partition"
)

// recombine looks among the pooled routes for a plan that beats the best.
func (s *search) recombine() (state, bool) {
	best := s.score(s.best)
	if best.missing > 0 || s.ctx.Err() != nil {
		return state{}, false
	}
	for _, t := range s.best.tours {
		s.pool.addTour(t, s.net.FirstStation)
	}

	// A vehicle that must be used costs its empty tour in any case, so a route of
	// its kind costs only the difference.
	p := partition.Problem{Rows: len(s.customers), Cutoff: best.cost - tie*math.Abs(best.cost)}
	empty := make([]tour, len(s.kinds))
	for i := range s.kinds {
		if k := &s.kinds[i]; k.MustUse {
			empty[i] = s.workers[0].emptyTour(k)
			p.Cutoff -= float64(k.Fleet) * empty[i].cost
		}
		p.Limits = append(p.Limits, s.kinds[i].Fleet)
	}
	row := make([]int32, s.sites)
	for i, c := range s.customers {
		row[c] = int32(i)
	}
	var rows []int32
	for _, t := range s.pool.tours {
		first := len(rows)
		for _, v := range t.way {
			if s.net.IsCustomer(v) {
				rows = append(rows, row[v])
			}
		}
		p.Columns = append(p.Columns, partition.Column{Rows: rows[first:], Cost: t.cost - empty[t.kind].cost, Group: t.kind})
	}
	p.Limits = append(p.Limits, len(s.customers))
	for _, c := range s.customers {
		if !s.required[c] {
			p.Columns = append(p.Columns, partition.Column{Rows: row[c : c+1], Cost: s.absence[c], Group: len(s.kinds)})
		}
	}

	result := partition.Solve(s.ctx, p, partitionWork)
	s.worth = &worth{customer: make([]float64, s.sites), kind: make([]float64, len(s.kinds))}
	for i, c := range s.customers {
		s.worth.customer[c] = result.Prices[i]
	}
	for i := range s.kinds {
		s.worth.kind[i] = result.Prices[len(s.customers)+i] + empty[i].cost + max(result.Leeway, minLeeway*math.Abs(best.cost))
	}
	var tours []tour
	for _, j := range result.Chosen {
		if j < len(s.pool.tours) {
			tours = append(tours, s.pool.tours[j])
		}
	}
	// Keep the pool small, so that every round's recombining is as quick.
	var kept pool
	for _, j := range result.Promising {
		if j < len(s.pool.tours) {
			kept.addTour(s.pool.tours[j], s.net.FirstStation)
		}
	}
	if s.pool = kept; result.Chosen == nil {
		return state{}, false
	}
	return s.workers[0].withPinned(tours), true
}
