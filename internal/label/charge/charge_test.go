package charge

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
)

func started(r Rules) *Pass {
	p := new(Pass)
	p.Start(r, 0, State{})
	return p
}

// corners returns the level and the time at each.
func corners(r Region) (points [][2]float64) {
	for _, s := range r {
		points = append(points, [2]float64{s.Fuel, s.Time})
	}
	return points
}

func TestClippingCutsCornersAndKeepsWhatJustFits(t *testing.T) {
	p, square := started(Rules{}), Region{{}, {Fuel: 2}, {Fuel: 2, Time: 2}, {Time: 2}}
	sum := &Linear{Fuel: 1, Time: 1}
	assert.Equal(t, [][2]float64{{0, 0}, {2, 0}, {2, 1}, {1, 2}, {0, 2}}, corners(p.Clip(square, sum, 3)))
	assert.Equal(t, [][2]float64{{0, 0}}, corners(p.Clip(square, sum, -slack/2)))
	assert.Nil(t, p.Clip(square, sum, -2*slack))
	assert.Equal(t, [][2]float64{{0, 0}, {1, 0}}, corners(p.Clip(square[:2], sum, 1)))
}

func TestFillingMakesAPolygonOnlyWhereMoneyAndTimeConflict(t *testing.T) {
	open := Region{{}, {Fuel: 4, Cost: 4, Time: 8}} // at a price of 1 and a pace of 2
	p, fast := started(Rules{Room: 10, Timed: true, Surplus: true}), network.Curve{{Top: math.Inf(1), Pace: 1}}
	ways := p.Fill(nil, open, &Pump{Price: 0.5, Curve: fast})
	require.Len(t, ways, 1)
	assert.Equal(t, [][2]float64{{0, 0}, {10, 10}}, corners(ways[0].Region))

	ways = p.Fill(nil, open, &Pump{Price: 3, Curve: fast})
	require.Len(t, ways, 1)
	assert.Equal(t, [][2]float64{{0, 0}, {4, 8}, {10, 14}, {10, 10}}, corners(ways[0].Region))
}

func TestWaitingIsTimeToFillForFree(t *testing.T) {
	p := started(Rules{Timed: true, Surplus: true})
	regions, _ := p.Open(nil, Region{{}, {Fuel: 10, Time: 10}}, vrpfss.Window{Open: 4, Close: 7})
	require.Len(t, regions, 2)
	assert.Equal(t, [][2]float64{{4, 4}}, corners(regions[0]))
	assert.Equal(t, [][2]float64{{4, 4}, {7, 7}}, corners(regions[1]))
}

func TestTheCoveredPartOfAnEdgeIsThatWhichItsRivalEncloses(t *testing.T) {
	rng, partly := rand.New(rand.NewPCG(1, 2)), 0
	state := func(worse float64) State {
		return State{Fuel: 4*rng.Float64() - worse, Cost: 4*rng.Float64() + worse, Time: 4*rng.Float64() + worse, Busy: rng.Float64() + worse, Latest: rng.Float64()}
	}
	for i := range 4000 {
		p := started(Rules{Timed: true, Surplus: i%2 == 0, Anchored: i%3 == 0, Bounded: i%6 == 0, Wage: 1})
		rival, edge := Region{state(0), state(0)}, Region{state(0.5), state(0.5)}
		from, to := p.covered(rival, edge)
		if from < to && to-from < 1 {
			partly++
		}
		share := rng.Float64()
		require.Equal(t, from <= share && share <= to, p.encloses(rival, Region{edge[0].toward(&edge[1], share)}), "case %d", i)
	}
	assert.Greater(t, partly, 500)
}
