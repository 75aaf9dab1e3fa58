package search

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
)

// taken returns the indices of the customers that the step has taken up.
func (w *worker) taken() (customers []int) {
	for _, m := range w.plan.Moved() {
		customers = append(customers, int(m.Customer-w.net.FirstCustomer))
	}
	return customers
}

func (w *worker) abandon() {
	w.plan.Undo()
	w.gaps = w.gaps[:0]
}

func TestAStringOfClustersNeverCutsOne(t *testing.T) {
	w := holding(t, line(vrpfss.Vehicle{CostPerDistance: 1}, 10, 11, 12, 30, 31, 50, 50, 50, 70), []int{0, 1, 2, 3, 4, 5, 6, 7, 8})
	seen := make(map[[2]int]bool)
	for range 200 {
		w.removeClusters(0, 5, 5) // around the customer at 31
		taken := w.taken()
		seen[[2]int{taken[0], taken[len(taken)-1]}] = true
		w.abandon()
	}
	assert.Equal(t, map[[2]int]bool{{0, 4}: true, {0, 7}: true, {0, 8}: true, {3, 4}: true, {3, 7}: true, {3, 8}: true}, seen)
}

func TestCustomersJoinedByShortLegsGoBackAsABlock(t *testing.T) {
	w := holding(t, line(vrpfss.Vehicle{CostPerDistance: 1}, 10, 11, 12, 30, 31, 50), []int{0, 1, 2, 3, 4, 5})
	w.remove(0, 1, 7)
	for short, want := range map[float64][]int32{0: {1, 1, 1, 1, 1, 1}, 5: {3, 2, 1}, 100: {6}} {
		w.gather(short)
		var sizes []int32
		for _, b := range w.blocks {
			sizes = append(sizes, b.end-b.first)
		}
		assert.ElementsMatch(t, want, sizes)
	}
}

func TestABlockGoesInTheWayRoundThatAddsLess(t *testing.T) {
	w := holding(t, line(vrpfss.Vehicle{CostPerDistance: 1, Open: true}, 10, 21, 20, 30), []int{0, 1, 2, 3})
	w.remove(0, 2, 4)
	w.gather(5)
	assert.InDelta(t, 0, w.place(w.pending, policy{}, math.Inf(1)), 1e-9)
	assert.Equal(t, order(w.net, 0, 0, 2, 1, 3).Nodes, w.plan.Routes[0].Sites)
}

func TestLegsAreDrawnInProportionToTheirLength(t *testing.T) {
	w, drawn := holding(t, line(vrpfss.Vehicle{CostPerDistance: 1}, 10, 10, 40), []int{0, 1, 2}), make(map[float64]float64)
	for range 4000 {
		drawn[w.drawLeg(&w.plan.Routes[0])]++
	}
	assert.InDeltaMapValues(t, map[float64]float64{10: 500, 30: 1500, 40: 2000}, drawn, 100)
}

func TestClustersComeFromOtherRoutesEvenIfNoNeighbourIsOnThem(t *testing.T) {
	w, several := loaded(t, towns(2*neighbours, 0)), 0
	for range 100 {
		w.ruinClusters(w.seed())
		if len(w.plan.Touched()) > 1 {
			several++
		}
		w.abandon()
	}
	assert.Greater(t, several, 40)
}

func TestAGroupIsTheAbsentCustomersNearestToTheSeed(t *testing.T) {
	p := line(vrpfss.Vehicle{CostPerDistance: 1}, 50, 57, 51, 90, 47)
	for i := range p.Customers {
		p.Customers[i].SkipCost = vrpfss.Float(1)
	}
	w, sizes := holding(t, p), make(map[int]bool)
	for range 200 {
		w.takeGroup(w.net.FirstCustomer)
		taken := w.taken()
		require.Equal(t, []int{0, 2, 4, 1, 3}[:len(taken)], taken)
		sizes[len(taken)] = true
		w.abandon()
	}
	assert.Len(t, sizes, 5)
}

func TestSkipCostsAreMarkedUpOnlyEarlyInACooling(t *testing.T) {
	p := line(vrpfss.Vehicle{CostPerDistance: 1}, 50)
	p.Customers[0].SkipCost = vrpfss.Float(10)
	w := holding(t, p)
	for progress, want := range map[float64]float64{0: 10 + 10*skipMarkup, tiltUntil: 10, 1: 10} {
		w.Step(0, progress)
		assert.InDelta(t, want, w.leavingOut(w.net.FirstCustomer), 1e-9)
		assert.InDelta(t, 10, w.current.cost, 0, "the score has the true one")
	}
}
