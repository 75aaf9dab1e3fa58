package search

import (
	"context"
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
)

func TestManySharesAreRegionsAndNotStrips(t *testing.T) {
	s := begun(t.Context(), t, grid(1600), Options{Workers: 1})
	shares, _ := s.shareOut(s.best, 16)
	require.ElementsMatch(t, s.best.routes, merge(shares).routes)
	spread := 0.0
	for _, share := range shares {
		var customers []node
		for _, r := range share.routes {
			customers = append(customers, r.Nodes[1:len(r.Nodes)-1]...)
		}
		require.InDelta(t, 100, len(customers), 20)
		for i, c := range customers {
			spread += s.model.Distance(c, customers[i*37%len(customers)]) / 1600
		}
	}
	assert.Less(t, spread, 28.0, "across the whole square it is 52, and along a strip 33")
}

func TestMoreSharesThanRoutesLeaveSomeEmpty(t *testing.T) {
	s := begun(t.Context(), t, grid(20), Options{Workers: 1})
	shares, free := s.shareOut(s.best, 7)
	assert.Equal(t, []int{7, 7}, []int{len(shares), len(free)})
	assert.ElementsMatch(t, s.best.routes, merge(shares).routes)
}

func TestALargePlanIsWalkedRegionByRegion(t *testing.T) {
	s := begun(t.Context(), t, sizes()["large and dispersed"], Options{Steps: 6000, Workers: 2})
	require.Equal(t, byWalk, s.method(0, 0))
	before := s.score(s.best)
	found := s.round(s.best, s.budget.cooling(math.MaxInt, 1, s.scaleOf(s.best)), byWalk, 1)
	assert.Equal(t, 6000, s.budget.steps)
	assert.Less(t, s.score(found).cost, 0.97*before.cost)
	assert.True(t, checked(t, s.stations, s.workers[0].handOver(found, nil)).Status.Complete())
}

func TestAWalkUnderWindowsImprovesAPlanAndKeepsThem(t *testing.T) {
	p := sizes()["dispersed"]
	for i := range p.Customers {
		open := float64(60 * (i % 5))
		p.Customers[i].Window = &vrpfss.Window{Open: open, Close: open + 150}
	}
	s := begun(t.Context(), t, p, Options{Steps: 2000, Workers: 1})
	before := s.score(s.best)
	found := s.round(s.best, s.budget.cooling(math.MaxInt, 1, s.scaleOf(s.best)), byWalk, 1)
	assert.Less(t, s.score(found).cost, 0.97*before.cost)
	assert.True(t, checked(t, s.stations, s.workers[0].handOver(found, nil)).Status.Complete())
}

func TestWorkersRepairAStartAsOneWould(t *testing.T) {
	stations := index(t, withStations(grid(400)))
	var plans [2]*vrpfss.Solution
	for i, workers := range []int{1, 3} {
		s, err := newSearch(t.Context(), stations, Options{Workers: workers})
		require.NoError(t, err)
		plans[i] = checked(t, stations, s.workers[0].handOver(s.best, nil))
	}
	assert.Equal(t, plans[0], plans[1])
}

func TestTheSurrogateNeedsTimeToRefuelItsRoutes(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Hour)
	defer cancel()
	s := begun(ctx, t, withStations(grid(30)), Options{Workers: 1})
	assert.True(t, s.approximates())
	s.constructing = 20 * time.Minute
	assert.False(t, s.approximates())
}

func TestDistanceBreaksOnlyATie(t *testing.T) {
	short, long := score{cost: 100, distance: 5}, score{cost: 100 - 1e-11, distance: 6}
	assert.True(t, short.beats(long))
	assert.False(t, long.beats(short))
	assert.False(t, short.beats(short))
	long.cost = 99.999
	assert.True(t, long.beats(short))
}

func TestAStepThatCostsNothingIsJudgedByItsDistance(t *testing.T) {
	w := holding(t, line(vrpfss.Vehicle{FixedCost: 5}, 10, 20, 30), []int{0, 1, 2})
	for allowed, want := range map[float64]bool{19: false, 21: true} {
		w.move(0, 0, 1) // which adds 20
		assert.Equal(t, want, w.accept(allowed/w.scale.distancePerCost, w.bigM))
		w.abandon()
	}
}
