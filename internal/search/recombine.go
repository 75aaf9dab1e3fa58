package search

import (
	"math"

	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/search/partition"
	"github.com/vrpfss/vrpfss/internal/search/pool"
)

// recombine looks among the pooled routes for a plan that beats the best.
func (s *search) recombine() {
	best := s.score(s.best)
	if !best.complete() || s.ctx.Err() != nil {
		return
	}
	for _, r := range s.best.routes {
		s.pool.Add(r)
	}
	problem, empty := s.partitioning(best.cost - tie*math.Abs(best.cost))
	problem.Prices = s.multipliers
	result := partition.Solve(s.ctx, problem, partitionWork)
	s.multipliers = result.Prices

	s.duals = &pool.Duals{Customer: make([]float64, s.net.FirstStation)}
	for i, c := range s.customers {
		s.duals.Customer[c] = result.Prices[i]
	}
	for i := range s.model.Vehicles {
		s.duals.Vehicle = append(s.duals.Vehicle, result.Prices[len(s.customers)+i]+empty[i]+max(result.Leeway, minLeeway*math.Abs(best.cost)))
	}
	pooled := func(columns []int) (routes []label.Itinerary) {
		for _, j := range columns {
			if j < len(s.pool.Routes) {
				routes = append(routes, s.pool.Routes[j])
			}
		}
		return routes
	}
	if result.Chosen != nil {
		s.consider(s.workers[0].withPinned(pooled(result.Chosen)))
	}
	// Keep the pool small, so that every round's recombining is as quick.
	promising := pooled(result.Promising)
	s.pool.Clear()
	for _, r := range promising {
		s.pool.Add(r)
	}
}

// partitioning returns the set partitioning problem over the pool's routes, and after
// those the skipping of each optional customer.
//
// A vehicle that must be used costs its empty route in any case, so its routes cost
// only the difference. The second result is that cost, by vehicle.
func (s *search) partitioning(cutoff float64) (partition.Problem, []float64) {
	p, empty := partition.Problem{Rows: len(s.customers), Cutoff: cutoff}, make([]float64, len(s.model.Vehicles))
	for i, v := range s.model.Vehicles {
		if v.Kind.MustUse {
			empty[i] = s.workers[0].emptyRoute(v).Cost
			p.Cutoff -= float64(v.Fleet) * empty[i]
		}
		p.Limits = append(p.Limits, v.Fleet)
	}
	row := make([]int32, s.net.FirstStation)
	for i, c := range s.customers {
		row[c] = int32(i)
	}
	var rows []int32
	for _, r := range s.pool.Routes {
		first, group := len(rows), s.model.VehicleOf(r.Kind).Index
		for _, v := range r.Nodes {
			if s.net.IsCustomer(v) {
				rows = append(rows, row[v])
			}
		}
		p.Columns = append(p.Columns, partition.Column{Rows: rows[first:], Cost: r.Cost - empty[group], Group: group})
	}
	p.Limits = append(p.Limits, len(s.customers))
	for _, c := range s.customers {
		if !s.required[c] { // routes hold shipments whole, so their ends are skipped together
			p.Columns = append(p.Columns, partition.Column{Rows: row[c : c+1], Cost: s.unservedPenalty[c], Group: len(s.model.Vehicles)})
		}
	}
	return p, empty
}
