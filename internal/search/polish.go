package search

import (
	"context"
	"slices"
	"time"

	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/run"
)

// polish refuels each of the best plan's routes exactly, as far as time allows.
func (s *search) polish() {
	routes, hashes := slices.Clone(s.best.routes), make([]uint64, len(s.best.routes))
	each := run.Each
	if s.scheduled { // where one route can take a hundred times as long as another
		each = run.Fairly
	}
	each(s.ctx, len(s.workers), len(routes), func(ctx context.Context, worker, i int) {
		r := routes[i]
		if !r.Found() || !s.model.VehicleOf(r.Kind).Refuelled {
			return
		}
		sites := s.net.Sites(r.Nodes)
		hash := network.Hash(r.Kind, sites...)
		exact, known := s.exact[hash]
		if !known && ctx.Err() != nil {
			return
		}
		if hashes[i] = hash; !known {
			l := s.workers[worker].labeller
			if s.budget.limit == 0 { // no clock would end a hard proof
				l = s.stations.NewBoundedLabeller()
			}
			exact, _ = l.Exact(ctx, r.Kind, sites) // cut short, it gives the best that it found
		}
		if exact.Cost < r.Cost || (r.Kind.Fills && exact.Cost == r.Cost) { // whose amounts took long to find
			routes[i] = exact
		}
	})
	for i, hash := range hashes {
		if hash != 0 {
			s.exact[hash] = routes[i]
		}
	}
	s.best.routes = routes
}

// reserveTime times the exact refuelling of one of the best plan's routes, and keeps
// enough for them all. That is the longest, unless there are so many that their times
// even out.
func (s *search) reserveTime() {
	const many = 16
	n := len(s.best.routes)
	if s.budget.limit == 0 || !s.refuelled || n == 0 {
		return
	}
	byLength := slices.SortedStableFunc(slices.Values(s.best.routes), func(a, b label.Itinerary) int { return len(b.Nodes) - len(a.Nodes) })
	sample := byLength[0]
	if n > many {
		sample = byLength[n/2]
	}
	if !sample.Found() {
		return
	}
	if s.dispersed {
		s.budget.allow(maxDispersedReserve)
	}
	ctx, cancel := context.WithTimeout(s.ctx, s.budget.mostReserved/5)
	defer cancel()
	began := time.Now()
	_, _ = s.workers[0].labeller.Exact(ctx, sample.Kind, s.net.Sites(sample.Nodes)) // only its time matters
	s.budget.reserve(time.Since(began) * time.Duration(1+n/len(s.workers)))
}

// regainTime polishes the best plan once annealing has ended. If too much time was
// kept for that, it moves the end back and reports true.
func (s *search) regainTime() bool {
	began := time.Now()
	s.polish()
	s.budget.reserve(time.Since(began) * 3 / 2)
	return s.budget.maxSteps == 0 && s.ctx.Err() == nil && time.Until(s.budget.ends) >= s.budget.limit/20
}
