package chain_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/proof/chain"
)

// The places of the problem that finder makes.
const depot, customer, cheap, near, aside = 0, 1, 2, 3, 4

func finder(change func(*vrpfss.Problem)) *chain.Finder {
	p := &vrpfss.Problem{
		Vehicles:  []vrpfss.Vehicle{{ID: "truck", Tank: 50, Consumption: 1}},
		Depots:    []vrpfss.Depot{{ID: "depot", At: vrpfss.XY(0, 0)}},
		Customers: []vrpfss.Customer{{ID: "customer", At: vrpfss.XY(40, 0)}},
		Stations: []vrpfss.Station{
			{ID: "cheap", At: vrpfss.XY(20, 15), Price: 1}, {ID: "near", At: vrpfss.XY(20, 0), Price: 2}, {ID: "aside", At: vrpfss.XY(20, -5), Price: 3},
		},
	}
	change(p)
	net := network.New(p)
	return chain.NewFinder(&net.Kinds[0], network.Range(1, net.Len), 2)
}

// linked returns the stops that survive between the depot and the customer.
func linked(t *testing.T, f *chain.Finder, stops ...int) (found []int) {
	t.Helper()
	out, err := f.Links(t.Context(), network.Outward, stops)
	require.NoError(t, err)
	back, err := f.Links(t.Context(), network.Inward, stops)
	require.NoError(t, err)
	for _, stop := range stops {
		survives := out.Onto(customer).Has(out.Index(depot, stop))
		assert.Equal(t, survives, back.Onto(depot).Has(back.Index(customer, stop)))
		if survives {
			found = append(found, stop)
		}
	}
	return found
}

func TestAStopGoesOnlyIfAnotherCanStandInForIt(t *testing.T) {
	f := finder(func(*vrpfss.Problem) {})
	assert.Equal(t, []int{cheap, near}, linked(t, f, cheap, near, aside))
	assert.Equal(t, []int{cheap, aside}, linked(t, f, cheap, aside), "its rival is not in use")

	require.True(t, f.Watch(near))
	assert.False(t, f.Watch(near))
	assert.Equal(t, []int{cheap, near, aside}, linked(t, f, cheap, near, aside), "its rival may have been visited")

	queue := finder(func(p *vrpfss.Problem) { p.Stations[1].Service, p.Vehicles[0].MaxDuration = 10, vrpfss.Float(500) })
	assert.Equal(t, []int{cheap, near, aside}, linked(t, queue, cheap, near, aside), "its rival takes longer")

	dearMiles := finder(func(p *vrpfss.Problem) { p.Vehicles[0].CostPerDistance = 6 })
	assert.Equal(t, []int{near}, linked(t, dearMiles, cheap, near, aside), "a tank of cheap fuel does not pay for the detour")
}

func TestAHopPassesThroughAStationThatIsAShortcut(t *testing.T) {
	f := finder(func(p *vrpfss.Problem) {
		p.Travel = vrpfss.Travel{Metric: vrpfss.Matrix, Distances: [][]float64{
			{0, 45, 99, 10, 99}, {45, 0, 99, 99, 99}, {99, 99, 0, 99, 99}, {99, 10, 99, 0, 99}, {99, 99, 99, 99, 0},
		}}
		p.Vehicles[0].CostPerDistance = 1
	})
	hops, err := f.Hops(t.Context(), network.Outward)
	require.NoError(t, err)
	assert.Equal(t, []chain.Hop{{Burn: 20, Cost: 20, Passed: []int16{near}}}, hops[customer][depot])
	assert.Empty(t, hops[cheap][depot], "it is out of range")

	f.Watch(near)
	hops, err = f.Hops(t.Context(), network.Inward)
	require.NoError(t, err)
	assert.Equal(t, []chain.Hop{{Burn: 45, Cost: 45}, {Burn: 20, Cost: 20, Watched: f.Mark(near), Passed: []int16{near}}}, hops[depot][customer])
}
