package search

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

func TestSavingsKeepTheRulesOfLoadAndTimeAndTheFleet(t *testing.T) {
	joined := 0
	for seed := range uint64(100 * testkit.Effort()) {
		w := loaded(t, testkit.WithoutStations(seed, 15, false))
		orders, served := w.savings(), 0
		require.GreaterOrEqual(t, slices.Min(w.free(orders)), 0)
		require.Len(t, w.labeller.Valid(t.Context(), orders), len(orders), "seed %d", seed)
		for _, o := range orders {
			served, joined = served+len(o.Nodes)-2, joined+len(o.Nodes)-3
		}
		require.Len(t, label.Unserved(w.net, orders), 15-served, "none is served twice")
	}
	assert.Greater(t, joined, 300)
}

func TestSavingsJoinTheFarthestFirst(t *testing.T) {
	w := loaded(t, line(vrpfss.Vehicle{Count: 3, Capacity: vrpfss.Load{2}, CostPerDistance: 1}, 10, 20, 30))
	assert.ElementsMatch(t, order(w.net, 0, 1, 2).Nodes, w.savings()[0].Nodes)
}

func TestSavingsSendEachCustomerFromTheNearestDepot(t *testing.T) {
	p := line(vrpfss.Vehicle{CostPerDistance: 1}, 10, 90, 11, 91)
	p.Depots = append(p.Depots, vrpfss.Depot{ID: "east", At: vrpfss.XY(100, 0)})
	p.Vehicles = append(p.Vehicles, vrpfss.Vehicle{ID: "eastern", Start: "east", CostPerDistance: 1})
	w := loaded(t, p)
	orders := w.savings()
	require.Len(t, orders, 2)
	assert.ElementsMatch(t, order(w.net, 1, 1, 3).Nodes, orders[1].Nodes)
}
