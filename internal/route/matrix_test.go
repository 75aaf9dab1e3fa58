package route

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

func TestTheTablesHoldTheRoadsBothWays(t *testing.T) {
	for seed := range uint64(40) {
		m := newSubject(t, testkit.WithoutStations(seed, 40, false), seed).model
		assert.Equal(t, m.Net.Problem.Metric() != vrpfss.Matrix, m.Symmetric)
		for a := range m.Net.FirstStation {
			for b := range m.Net.FirstStation {
				require.Equal(t, m.Net.Road(a, b), network.Road{Distance: m.from[a][b], Duration: m.Duration(a, b, m.to[b][a])})
				require.Equal(t, m.from[a][b], m.to[b][a])
			}
		}
	}
}

func TestAMissingRoadIsBridgedByStationsOrElseVeryLong(t *testing.T) {
	none := math.Inf(1)
	m := newSubject(t, &vrpfss.Problem{
		Vehicles: []vrpfss.Vehicle{{}}, Depots: []vrpfss.Depot{{}}, Customers: []vrpfss.Customer{{}}, Stations: make([]vrpfss.Station, 2),
		Travel: vrpfss.Travel{Distances: [][]float64{{0, none, 1, none}, {none, 0, none, none}, {none, none, 0, 2}, {none, 4, none, 0}}},
	}, 0).model
	assert.InDelta(t, 7, m.Distance(1, 2), 1e-5)
	assert.True(t, m.Gaps)
	assert.Equal(t, m.NoRoad, m.Distance(2, 1))
	assert.Greater(t, m.NoRoad, 700.0)
}

// The search has to take the same steps either side of the size at which tables end.
func TestInsertionsCostTheSameWithNoTable(t *testing.T) {
	forEachSubject(t, 60, func(s subject) {
		if !s.model.Net.Symmetric {
			return
		}
		bare := *s.model
		bare.from, bare.to = nil, nil
		bare.embed()
		for range 60 {
			s.move()
			block, route := s.absent(2), s.Where(s.customer())
			if route < 0 || block == nil {
				continue
			}
			var costs []float64
			for _, m := range []*Model{&bare, s.model} {
				q := Insertion{Penalty: Violation{3, 2}}
				s.model = m
				m.Begin(&q, block)
				s.Restart(&q, math.Inf(1))
				s.Try(&q, route)
				costs = append(costs, q.Cost)
			}
			require.InDelta(t, costs[0], costs[1], 1e-3, "on the sphere, chords rank the positions")
		}
	})
}

func TestVisitsToOnePlaceShareARow(t *testing.T) {
	p := testkit.WithoutStations(1, 3, false)
	p.Travel = vrpfss.Travel{}
	p.Customers[2].At = p.Customers[0].At
	m := newSubject(t, p, 0).model
	first := m.Net.FirstCustomer
	assert.Same(t, &m.from[first][0], &m.from[first+2][0])
	assert.NotSame(t, &m.from[first][0], &m.from[first+1][0])
}

func TestAPenaltySettlesWhereTheRuleIsKeptAsOftenAsAsked(t *testing.T) {
	rng, p := rand.New(rand.NewPCG(1, 1)), Penalty{Value: 1, Target: 0.8}
	for range 3000 {
		for range 16 {
			p.Observe(rng.Float64() < p.Value/100)
		}
		p.Adapt(0.02, 0, 1000)
	}
	assert.InDelta(t, 80, p.Value, 4)
}
