package route

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// subject is a plan for a random problem, whose estimates are true costs.
type subject struct {
	*Plan
	t   *testing.T
	rng *rand.Rand
}

func newSubject(t *testing.T, p *vrpfss.Problem, seed uint64) subject {
	t.Helper()
	for i := range p.Customers {
		if p.Customers[i].Loaded == nil { // which only the first vehicle has, and only that is used
			p.Customers[i].Vehicles = nil
		}
	}
	net := network.New(p)
	m, err := NewModel(t.Context(), net)
	require.NoError(t, err)
	var free []int
	for _, kinds := range net.Classes() {
		v := m.Add(kinds, kinds[0].FuelValue)
		v.PerDistance, free = max(v.PerDistance, 1e-12), append(free, v.Fleet)
	}
	plan := m.NewPlan()
	plan.Reset(free, network.Range(net.FirstCustomer, net.FirstStation))
	return subject{plan, t, rand.New(rand.NewPCG(seed, 7))}
}

func forEachSubject(t *testing.T, seeds int, test func(subject)) {
	t.Helper()
	for seed := range uint64(seeds * testkit.Effort()) {
		test(newSubject(t, testkit.WithoutStations(seed, 9, false), seed))
	}
}

// add adds the first vehicle's route through some visits.
func (s subject) add(visits ...node) *Route {
	v := s.model.Vehicles[0]
	return s.Add(v, slices.Concat([]node{v.Kind.From}, visits, []node{v.Kind.To}))
}

func (s subject) customer() node {
	return s.model.Net.FirstCustomer + node(s.rng.IntN(s.model.Net.Customers()))
}

// move makes a random move around a random customer, and returns its name.
func (s subject) move() string {
	c, v := s.customer(), s.model.Vehicles[s.rng.IntN(len(s.model.Vehicles))]
	at, other := s.Where(c), s.Where(s.customer())
	switch choice := s.rng.IntN(8); {
	case at == Absent:
		s.Take(c)
		return "take"
	case at == Pending && other >= 0 && choice > 1:
		s.Insert([]node{c}, Position{Route: other, After: s.rng.IntN(len(s.Routes[other].legs))})
		return "insert"
	case at == Pending && s.Free[v.Index] > 0 && choice > 0:
		s.Insert([]node{c}, Position{Vehicle: v})
		return "open"
	case at == Pending:
		s.LeaveOut(c)
		return "leave out"
	case choice == 0:
		first := slices.Index(s.Routes[at].Sites, c)
		end := first + 1 + s.rng.IntN(len(s.Routes[at].Sites)-1-first)
		s.Remove(at, Span{first, end})
		return "remove"
	case choice == 1 && s.Free[v.Index] > 0:
		s.Reassign(at, v)
		return "reassign"
	case choice == 2 && s.Reverse(at, Span{s.Index(c) - s.rng.IntN(4), s.Index(c) + s.rng.IntN(4)}):
		return "reverse"
	case choice > 4 && other >= 0 && other != at:
		b := Position{Route: other, After: s.rng.IntN(len(s.Routes[other].legs))}
		if s.ExchangeTails(Position{Route: at, After: s.Index(c)}, b, choice == 5) {
			require.True(s.t, s.Routes[at].Valid() && (s.Routes[other].Vehicle == nil || s.Routes[other].Valid()))
			return "exchange"
		}
	}
	return "nothing"
}

func (s subject) commit() {
	for _, m := range s.Moved() {
		if s.Where(m.Customer) == Pending {
			s.LeaveOut(m.Customer)
		}
	}
	s.Commit()
}

// check holds a route to the independent checker, and reports whether it is valid.
func (s subject) check(r *Route) bool {
	s.t.Helper()
	net, k := s.model.Net, r.Vehicle.Kind
	var customers []int
	for _, c := range r.Visits() {
		index := int(c - net.FirstCustomer)
		if net.IsDepot(c) {
			index = testkit.Reload(int(c) - 1)
		}
		customers = append(customers, index)
	}
	want, valid := testkit.Drive(net.Problem, k.Vehicle, net.PathTime(k, r.Sites).Earliest, customers)
	require.Equal(s.t, valid, r.Valid(), net.Problem.Name)
	if r.Lateness == 0 && net.Misplaced(k, r.Sites) == network.Nowhere {
		require.InDelta(s.t, want.Cost, r.Estimate(), 1e-6, net.Problem.Name)
	}
	return valid
}

func TestEveryMoveAgreesWithCheck(t *testing.T) {
	moves, verdicts := make(map[string]int), make(map[bool]int)
	forEachSubject(t, 100, func(s subject) {
		for range 120 {
			moves[s.move()]++
			for i := range s.Routes {
				if r := &s.Routes[i]; r.Vehicle != nil {
					verdicts[s.check(r)]++
				}
			}
		}
	})
	for _, name := range []string{"insert", "open", "remove", "reassign", "reverse", "exchange"} {
		assert.Greater(t, moves[name], 100, name)
	}
	assert.Greater(t, min(verdicts[true], verdicts[false]), 200)
}

// snapshot is all of a plan's state, in a form to compare.
type snapshot struct {
	routes map[int]Route // those in use
	free   []int
	vacant []int32
	where  map[node]int32
}

func (s subject) snapshot(routes int) snapshot {
	shot := snapshot{routes: make(map[int]Route), free: slices.Clone(s.Free), where: make(map[node]int32)}
	for c := s.model.Net.FirstCustomer; c < s.model.Net.FirstStation; c++ {
		shot.where[c] = s.Where(c)
		if at := s.Where(c); at >= 0 {
			require.Equal(s.t, c, s.Routes[at].Sites[s.Index(c)])
			require.InDelta(s.t, s.Routes[at].room, s.room[at-Pending], 0)
		}
	}
	for i := range s.Routes {
		var r Route
		r.Assign(&s.Routes[i])
		require.Equal(s.t, r.Vehicle == nil, slices.Contains(s.vacant, int32(i)))
		if r.Vehicle != nil {
			shot.routes[i] = r
		} else if i < routes {
			shot.vacant = append(shot.vacant, int32(i))
		}
	}
	require.Len(s.t, shot.routes, s.InUse())
	return shot
}

func TestUndoRestoresEveryCache(t *testing.T) {
	forEachSubject(t, 60, func(s subject) {
		for round := range 30 {
			routes := len(s.Routes)
			before := s.snapshot(routes)
			for range 12 {
				s.move()
			}
			for _, i := range s.Touched() {
				if r := &s.Routes[i]; r.Vehicle != nil {
					r.Priced = Priced{Cost: s.rng.Float64(), Path: slices.Clone(r.Sites)}
				}
			}
			if round%2 == 0 {
				s.commit()
				continue
			}
			s.Undo()
			require.Equal(t, before, s.snapshot(routes))
			require.NotContains(t, s.marked, true)
			require.Empty(t, s.Moved())
		}
	})
}

func TestMovesLeaveTheSegmentsOfAFreshRoute(t *testing.T) {
	forEachSubject(t, 60, func(s subject) {
		for range 150 {
			s.move()
			for _, r := range s.snapshot(0).routes {
				var fresh Route
				s.model.Set(&fresh, r.Vehicle, r.Visits())
				require.Equal(t, fresh, r) // loads are whole quarters, so even their sums are equal
			}
		}
	})
}

func TestReassignEntersTheCycleNearTheNewDepot(t *testing.T) {
	p := &vrpfss.Problem{
		Vehicles: []vrpfss.Vehicle{{ID: "west", CostPerDistance: 1}, {ID: "east", CostPerDistance: 1, Start: "east"}},
		Depots:   []vrpfss.Depot{{ID: "west", At: vrpfss.XY(-9, 0)}, {ID: "east", At: vrpfss.XY(9, 0)}},
	}
	for _, at := range []vrpfss.Position{vrpfss.XY(-1, 1), vrpfss.XY(1, 1), vrpfss.XY(1, -1), vrpfss.XY(-1, -1)} {
		p.Customers = append(p.Customers, vrpfss.Customer{At: at})
	}
	s := newSubject(t, p, 0)
	r := s.add(network.Range(s.model.Net.FirstCustomer, s.model.Net.FirstStation)...)
	before := r.Estimate()
	s.Reassign(0, s.model.Vehicles[1])
	assert.InDelta(t, before, r.Estimate(), 1e-9)
}
