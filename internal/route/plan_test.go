package route

import (
	"math"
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
		p.Customers[i].Vehicles = nil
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
		test(newSubject(t, testkit.WithoutStations(seed, 9), seed))
	}
}

func (s subject) customer() node {
	return s.model.Net.FirstCustomer + node(s.rng.IntN(s.model.Net.Customers()))
}

// move makes a random move around a random customer, and returns its name.
func (s subject) move() string {
	c, v := s.customer(), s.model.Vehicles[s.rng.IntN(len(s.model.Vehicles))]
	at, other := s.Where(c), s.Where(s.customer())
	switch choice := s.rng.IntN(6); {
	case at == Absent:
		s.Take(c)
		return "take"
	case at == Pending && other >= 0 && choice > 1:
		s.Insert(c, Position{Route: other, After: s.rng.IntN(len(s.Routes[other].legs))})
		return "insert"
	case at == Pending && s.Free[v.Index] > 0 && choice > 0:
		s.Insert(c, Position{Vehicle: v})
		return "open"
	case at == Pending:
		s.LeaveOut(c)
		return "leave out"
	case choice == 0:
		first := slices.Index(s.Routes[at].Sites, c)
		end := first + 1 + s.rng.IntN(len(s.Routes[at].Sites)-1-first)
		spared := first + s.rng.IntN(end-first)
		s.Remove(at, Span{first, end}, Span{spared, spared + s.rng.IntN(end-spared)})
		return "remove"
	case choice == 1 && s.Free[v.Index] > 0:
		s.Reassign(at, v)
		return "reassign"
	case choice == 2 && s.Reverse(at):
		return "reverse"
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
	for _, c := range r.Customers() {
		customers = append(customers, int(c-net.FirstCustomer))
	}
	want, valid := testkit.Drive(net.Problem, k.Vehicle, net.PathTime(k, r.Sites).Earliest, customers)
	require.Equal(s.t, valid, r.Excess == 0 && !r.Late(), net.Problem.Name)
	if !r.Late() {
		require.InDelta(s.t, want.Cost, r.Estimate(), 1e-6, net.Problem.Name)
	}
	return valid
}

func TestEveryMoveAgreesWithCheck(t *testing.T) {
	moves, verdicts := make(map[string]int), make(map[bool]int)
	forEachSubject(t, 60, func(s subject) {
		for range 120 {
			moves[s.move()]++
			for i := range s.Routes {
				if r := &s.Routes[i]; r.Vehicle != nil {
					verdicts[s.check(r)]++
				}
			}
		}
	})
	for _, name := range []string{"insert", "open", "remove", "reassign", "reverse"} {
		assert.Greater(t, moves[name], 100, name)
	}
	assert.Greater(t, min(verdicts[true], verdicts[false]), 200)
}

// snapshot is all of a plan's state, in a form to compare.
type snapshot struct {
	routes        map[int]Route // those in use
	free          []int
	where, vacant []int32
}

func (s subject) snapshot(routes int) snapshot {
	shot := snapshot{routes: make(map[int]Route), free: slices.Clone(s.Free), where: slices.Clone(s.where)}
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
				s.model.Set(&fresh, r.Vehicle, r.Customers())
				require.Equal(t, fresh, r) // loads are whole quarters, so even their sums are equal
			}
		}
	})
}

// added returns what putting a customer in a position adds to the estimate and the
// penalty, by making the move: +Inf if it is late.
func (s subject) added(c node, at Position, penalty float64) float64 {
	before := 0.0
	if r := &s.Routes[at.Route]; at.Vehicle == nil {
		before = r.Estimate() + penalty*r.Excess
	}
	s.Take(c)
	s.Insert(c, at)
	defer s.Undo()
	r := &s.Routes[s.Where(c)]
	s.check(r)
	if r.Late() {
		return math.Inf(1)
	}
	return r.Estimate() + penalty*r.Excess - before
}

func TestAnInsertionFindsTheCheapestPositionAtItsTrueCost(t *testing.T) {
	const penalty = 3
	found := 0
	forEachSubject(t, 150, func(s subject) {
		for range 20 {
			for range 12 {
				s.move()
			}
			s.commit()
			c, route := s.customer(), s.Where(s.customer())
			// Off the triangle inequality, time can be gained where distance is lost.
			if s.Where(c) != Absent || route < 0 || s.Routes[route].Late() || !s.model.Net.Metric {
				continue
			}
			want := math.Inf(1)
			for after := range s.Routes[route].legs {
				want = min(want, s.added(c, Position{Route: route, After: after}, penalty))
			}
			q := Insertion{Penalty: penalty, Cost: math.Inf(1)}
			s.model.Begin(&q, c)
			s.Try(&q, route)
			require.Equal(t, !math.IsInf(want, 1), q.Found())
			if q.Found() {
				found++
				require.InDelta(t, want, q.Cost, 1e-6)
				require.InDelta(t, want, s.added(c, q.Position, penalty), 1e-6)
			}
			for _, v := range s.model.Vehicles {
				require.InDelta(t, min(s.added(c, Position{Vehicle: v}, 0), 1e9), min(s.model.Alone(v, c), 1e9), 1e-6)
			}
		}
	})
	assert.Greater(t, found, 100)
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
	r := s.Add(s.model.Vehicles[0], network.Range(s.model.Net.FirstCustomer, s.model.Net.FirstStation))
	before := r.Estimate()
	s.Reassign(0, s.model.Vehicles[1])
	assert.InDelta(t, before, r.Estimate(), 1e-9)
}
