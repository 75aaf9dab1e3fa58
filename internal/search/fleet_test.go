package search

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
)

// oneVanEach returns a search whose best plan has a van for each of four customers.
func oneVanEach(t *testing.T, fixedCost, capacity float64) *search {
	p := &vrpfss.Problem{
		Vehicles: []vrpfss.Vehicle{{ID: "van", Count: 4, Capacity: vrpfss.Load{capacity}, CostPerDistance: 1, FixedCost: fixedCost}},
		Depots:   []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}},
	}
	for i := range 4 {
		p.Customers = append(p.Customers, vrpfss.Customer{ID: fmt.Sprint(i), At: vrpfss.XY(10, float64(i)), Demand: vrpfss.Load{1}})
	}
	net := network.New(p)
	var start []label.Itinerary
	for c := net.FirstCustomer; c < net.FirstStation; c++ {
		start = append(start, label.Itinerary{Kind: &net.Kinds[0], Nodes: []node{1, c, 1}})
	}
	s, err := newSearch(t.Context(), label.NewStationIndex(net), Options{Start: start, Steps: 10_000, Workers: 2})
	require.NoError(t, err)
	require.Len(t, s.best.routes, 4)
	return s
}

func TestRoutesAreEmptiedDownToWhatTheLoadNeeds(t *testing.T) {
	s := oneVanEach(t, 1000, 2)
	s.reduceFleet()
	assert.Len(t, s.best.routes, 2)
	assert.Empty(t, s.best.absent)
	assert.Nil(t, s.workers[0].leftOut, "the workers go back to their usual penalties")
}

func TestNoStepIsSpentOnEmptyingCheapOrFullVehicles(t *testing.T) {
	for _, s := range []*search{oneVanEach(t, 10, 2), oneVanEach(t, 1000, 1)} {
		s.reduceFleet()
		assert.Zero(t, s.budget.steps)
	}
}
