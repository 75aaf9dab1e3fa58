package master

import (
	"cmp"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/proof/lp"
	"github.com/vrpfss/vrpfss/internal/proof/pricing"
)

// CapacityCuts returns rounded capacity cuts that the solution breaks: a set of
// customers is entered at least as often as its demand fills the largest vehicle.
// It grows a set from each customer, along the heaviest edges.
func (m *Master) CapacityCuts() []Constraint {
	const most, leastBreach = 12, 0.02
	capacity, sites := 0.0, m.net.Customers()+1
	for _, k := range m.net.Kinds {
		capacity = max(capacity, k.Limit[0]+2*network.Slack)
	}
	flow := table(sites)
	for _, s := range m.Support() {
		for e := range edges(s.Route) {
			flow[e.a][e.b] += s.Value
			flow[e.b][e.a] += s.Value
		}
	}

	var found []breach
	for seed := 1; seed < sites; seed++ {
		var set pricing.Set
		worst := breach{by: leastBreach}
		attached, entered, demand := make([]float64, sites), 0.0, 0.0
		for next := seed; next != 0; {
			set, entered = set.With(next), entered+1-attached[next]
			demand += m.net.Weight(m.net.FirstCustomer + network.Node(next-1))
			if needed := math.Ceil(demand/capacity - 1e-9); needed-entered > worst.by {
				worst = breach{Constraint{Term: entries{set}, Sense: lp.AtLeast, Limit: needed}, set, needed - entered}
			}
			added := next
			next = 0
			for c := 1; c < sites; c++ {
				attached[c] += flow[added][c]
				if !set.Has(c) && (next == 0 || attached[c] > attached[next]) {
					next = c
				}
			}
		}
		if worst.Term != nil && !slices.ContainsFunc(found, func(b breach) bool { return b.set == worst.set }) {
			found = append(found, worst)
		}
	}
	return worstOf(found, most, most)
}

// breach is a cut on a set of customers, and by how much it is broken.
type breach struct {
	Constraint
	set pricing.Set
	by  float64
}

// worstOf returns the most broken cuts, with a limit on those of each customer.
func worstOf(found []breach, most, mostEach int) []Constraint {
	slices.SortStableFunc(found, func(a, b breach) int { return cmp.Compare(b.by, a.by) })
	var cuts []Constraint
	var uses [pricing.MaxCustomers + 1]int
	var full pricing.Set
	for _, b := range found {
		if len(cuts) >= most {
			break
		}
		if !b.set.And(full).Empty() {
			continue
		}
		cuts = append(cuts, b.Constraint)
		for c := range b.set.All() {
			uses[c]++
			if uses[c] == mostEach {
				full = full.With(c)
			}
		}
	}
	return cuts
}

func table(n int) [][]float64 { return slices.Collect(slices.Chunk(make([]float64, n*n), n)) }
