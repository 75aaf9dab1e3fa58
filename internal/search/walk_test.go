package search

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// walked returns a walker that has taken some steps, or nil if it has nothing to move.
func walked(t *testing.T, p *vrpfss.Problem, steps int) (*walker, state) {
	t.Helper()
	w := loaded(t, p)
	start := w.state()
	if w.score(start).missing >= stranded {
		return nil, start
	}
	best, _ := w.walk(start, schedule{to: 1, steps: steps, scale: w.stride, heat: 1}, func(int) {})
	if len(w.walker.served) == 0 {
		return nil, start
	}
	return w.walker, best
}

// The two can differ only around a station that is merely driven through, where
// a label fills up behind itself for nothing.
func TestTheLegsOfASketchGiveTheTrailsCost(t *testing.T) {
	compared, equal := 0.0, 0.0
	for seed := range uint64(40 * testkit.Effort()) {
		k, _ := walked(t, testkit.Random(seed, testkit.Shape{Customers: 12, Stations: 13}), 50)
		if k == nil {
			continue
		}
		k.wipe()
		for i := range k.sketches {
			s := &k.sketches[i]
			if s.customers == 0 || s.missing > 0 {
				continue
			}
			k.draw(s, k.rate)
			require.False(t, s.lacks, "seed %d", seed)
			for leg, distance := range s.legs {
				compared++
				equal += share(math.Abs(s.cost-s.join(s.ahead[leg], distance, &s.behind[leg])) < 1e-6)
			}
		}
	}
	assert.Greater(t, compared, 200.0)
	assert.Greater(t, equal/compared, 0.95)
}

func TestAWalksBestPlanKeepsEveryRule(t *testing.T) {
	for seed := range uint64(60 * testkit.Effort()) {
		k, best := walked(t, testkit.Random(seed, testkit.Shape{Customers: 12, Stations: 13, FleetRules: seed%2 == 0}), 300)
		if k == nil {
			continue
		}
		for _, tour := range best.tours {
			of := &k.kinds[tour.kind]
			path, ok := of.chart.Buy(tour.way)
			require.True(t, ok && of.Fits(k.net.Load(tour.way)), "seed %d", seed)
			require.LessOrEqual(t, path.Cost, tour.cost+1e-6, "seed %d", seed)
			if _, _, twice := k.net.Repeated(tour.way); twice {
				require.False(t, k.net.Problem.StationOncePerRoute, "seed %d", seed)
			}
		}
		for _, spare := range k.spare(best) {
			require.GreaterOrEqual(t, spare, 0, "seed %d", seed)
		}
	}
}

func TestRebuildingDoesNotAllocateOnceWarm(t *testing.T) {
	p := testkit.Random(1, testkit.Shape{Customers: 20, Stations: 15})
	p.Travel, p.Vehicles = vrpfss.Travel{}, []vrpfss.Vehicle{{ID: "truck", Count: 6, Capacity: vrpfss.Load{25}, Tank: 60, Consumption: 1}}
	k, _ := walked(t, p, 5000)
	assert.Zero(t, testing.AllocsPerRun(1000, func() { k.rebuild(k.scale, false) }))
}
