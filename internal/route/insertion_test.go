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
)

// added returns what putting a block in a position adds to the estimate and the
// penalties, by making the move.
func (s subject) added(block []node, at Position, penalty Violation) float64 {
	before := 0.0
	if r := &s.Routes[at.Route]; at.Vehicle == nil {
		before = r.Estimate() + r.At(penalty)
	}
	for _, c := range block {
		s.Take(c)
	}
	s.Insert(block, at)
	defer s.Undo()
	r := &s.Routes[s.Where(block[0])]
	s.check(r)
	return r.Estimate() + r.At(penalty) - before
}

// absent returns up to so many absent customers.
func (s subject) absent(most int) (block []node) {
	for range most {
		if c := s.customer(); s.Where(c) == Absent && !slices.Contains(block, c) {
			block = append(block, c)
		}
	}
	return block
}

func TestAnInsertionFindsTheCheapestPositionAtItsTrueCost(t *testing.T) {
	penalty, bySize, late := Violation{Excess: 3, Lateness: 2}, make(map[int]int), 0
	forEachSubject(t, 300, func(s subject) {
		for range 20 {
			for range 12 {
				s.move()
			}
			s.commit()
			block, route := s.absent(3), s.Where(s.customer())
			// Off the triangle inequality, time can be gained where distance is lost.
			if block == nil || route < 0 || !s.model.Net.Metric {
				continue
			}
			want := math.Inf(1)
			for after := range s.Routes[route].legs {
				want = min(want, s.added(block, Position{Route: route, After: after}, penalty))
			}
			q := Insertion{Penalty: penalty}
			s.model.Begin(&q, block)
			for cutoff, found := range map[float64]bool{want - 0.01: false, want + 0.01: true, math.Inf(1): true} {
				s.Restart(&q, cutoff)
				s.Try(&q, route)
				require.Equal(t, found, q.Found(), s.model.Net.Problem.Name)
				if found {
					require.InDeltaSlice(t, []float64{want, want}, []float64{q.Cost, s.added(block, q.Position, penalty)}, 1e-6)
				}
			}
			s.Restart(&q, 0)
			for _, v := range s.model.Vehicles {
				cost, at := s.model.Alone(&q, v)
				require.InDelta(t, s.added(block, at, penalty), cost, 1e-6)
			}
			bySize[len(block)]++
			if s.Routes[route].Lateness > 0 {
				late++
			}
		}
	})
	assert.Greater(t, min(bySize[1], bySize[2], late), 30)
}

// ring returns a subject with one route around a circle, and the customer that belongs
// in the middle of it, which is absent.
func ring(t *testing.T, customers int) (subject, node) {
	t.Helper()
	p := &vrpfss.Problem{Vehicles: []vrpfss.Vehicle{{ID: "van", CostPerDistance: 1}}, Depots: []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(100, 0)}}}
	for i := range customers {
		sin, cos := math.Sincos(2 * math.Pi * float64(i+1) / float64(customers+1))
		p.Customers = append(p.Customers, vrpfss.Customer{At: vrpfss.XY(100*cos, 100*sin)})
	}
	s := newSubject(t, p, 0)
	all := network.Range(s.model.Net.FirstCustomer, s.model.Net.FirstStation)
	middle := all[customers/2]
	s.add(slices.Delete(all, customers/2, customers/2+1)...)
	return s, middle
}

func TestALongRouteIsTriedOnlyNearTheNeighbours(t *testing.T) {
	for _, customers := range []int{200, maxTabulated + 100} {
		s, c := ring(t, customers)
		var q Insertion
		q.Penalty = Forbidden()
		s.model.Begin(&q, []node{c})
		for neighbour, found := range map[node]bool{c + 3: true, c - 3: true, c + 50: false} {
			s.Restart(&q, 1)
			s.TryNear(&q, []node{c, neighbour})
			require.Equal(t, found, q.Found())
			require.True(t, !found || q.After == customers/2)
		}
	}
}

func TestABlinkTakesTheNextBestPosition(t *testing.T) {
	s, c := ring(t, 9)
	q, seen := Insertion{Penalty: Forbidden(), Blink: 0.3}, make(map[int]int)
	s.model.Begin(&q, []node{c})
	for range 1000 {
		s.Restart(&q, math.Inf(1))
		s.Try(&q, 0)
		seen[max(q.After-4, 4-q.After)]++
	}
	assert.InDelta(t, 700, seen[0], 50)
	assert.Greater(t, seen[1], 10*seen[2]/2)
}

func TestSortableOrdersNumbersOfEitherSign(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 1000 {
		x, y := float64(rng.IntN(200)-100)/7, float64(rng.IntN(200)-100)/7
		require.True(t, x == y || (x < y) == (sortable(x, rng.IntN(999)) < sortable(y, rng.IntN(999))))
		require.EqualValues(t, 5, sortable(x, 5)&indexBits)
	}
}

func TestTailsAreExchangedStraightOrCrossed(t *testing.T) {
	for crossed, want := range map[bool][2][]node{false: {{2, 7}, {5, 6, 3, 4}}, true: {{2, 6, 5}, {4, 3, 7}}} {
		s, _ := ring(t, 9)
		s.Reset([]int{0}, nil)
		s.add(2, 3, 4)
		s.add(5, 6, 7)
		require.True(t, s.ExchangeTails(Position{Route: 0, After: 1}, Position{Route: 1, After: 2}, crossed))
		assert.Equal(t, want, [2][]node{s.Routes[0].Visits(), s.Routes[1].Visits()})
	}
}
