package label

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/run"
)

func profiles(t *testing.T, p *vrpfss.Problem) (*StationIndex, []*Profile) {
	t.Helper()
	x := NewStationIndex(network.New(p))
	all := make([]*Profile, len(p.Vehicles))
	run.Each(t.Context(), 4, len(all), func(ctx context.Context, _, i int) {
		var err error
		all[i], err = x.Profile(ctx, &x.Net.Kinds[i])
		assert.NoError(t, err)
	})
	return x, all
}

func TestTrucksOnTheRoadShareAProfileAndItsCorridors(t *testing.T) {
	p := crowd(1, 2*Crowded)
	truck := p.Vehicles[0]
	p.Vehicles = nil
	for i := range 20 {
		id := fmt.Sprint(i)
		p.Depots = append(p.Depots, vrpfss.Depot{ID: id, At: p.Stations[i].At})
		truck.ID, truck.Start, truck.End = id, id, "yard"
		truck.StartFuel, truck.Shift = vrpfss.Float(float64(30+i)), &vrpfss.Window{Open: float64(i), Close: 1e4}
		p.Vehicles = append(p.Vehicles, truck)
	}
	x, all := profiles(t, p)
	assert.Len(t, slices.Compact(all), 1)

	l := x.NewLabeller()
	for i := range x.Net.Kinds {
		k := &x.Net.Kinds[i]
		assert.True(t, l.QuickItinerary(t.Context(), k, []node{k.From, x.Net.FirstCustomer, k.To}).Found())
	}
	assert.Len(t, l.corridors.known, 20+1)
}

func TestKindsWithOtherFuelDataHaveProfilesOfTheirOwn(t *testing.T) {
	p := crowd(2, 2*Crowded)
	p.Vehicles = slices.Repeat(p.Vehicles, 3)
	p.Vehicles[1].FuelValue, p.Vehicles[2].Tank = 0, 300
	_, all := profiles(t, p)
	assert.NotSame(t, all[0], all[1])
	assert.Same(t, all[0].notable, all[1].notable, "thinning is the same")
	assert.NotSame(t, all[0].notable, all[2].notable)
	assert.Same(t, all[0].usable, all[2].usable, "both reach every station")
}

func TestStationsOutOfReachDoNotSetThePrice(t *testing.T) {
	p := highway(vrpfss.Vehicle{Tank: 50}, nil, [2]float64{40, 3}, [2]float64{80, 4}, [2]float64{500, 1}, [2]float64{540, 2})
	p.Depots = append(p.Depots, vrpfss.Depot{ID: "island", At: vrpfss.XY(520, 0)}, vrpfss.Depot{ID: "rock", At: vrpfss.XY(300, 0)})
	p.Vehicles = slices.Repeat(p.Vehicles, 3)
	p.Vehicles[1].Start, p.Vehicles[2].Start, p.Vehicles[2].FuelValue = "island", "rock", 7
	_, all := profiles(t, p)
	assert.Equal(t, []float64{3, 1, 7}, []float64{all[0].ReferencePrice, all[1].ReferencePrice, all[2].ReferencePrice})
}

func TestThinningDropsOnlyStationsWithACheaperNeighbour(t *testing.T) {
	x, all := profiles(t, crowd(3, 10*Crowded))
	p, net := all[0], x.Net
	assert.Less(t, len(p.notable.Nodes), net.Stations()/2)
	for _, s := range p.usable.Nodes {
		require.True(t, slices.ContainsFunc(p.notable.Nodes, func(rival node) bool {
			return net.Price(rival) <= net.Price(s) && net.Distance(s, rival) <= p.span()/20
		}))
	}
	for _, s := range p.Around(net.FirstCustomer) {
		assert.Contains(t, p.notable.Nodes, s)
	}
}

func TestShortfallCountsFromTheLastStationWithinReach(t *testing.T) {
	x, all := profiles(t, highway(vrpfss.Vehicle{Tank: 50}, []float64{105, 110}, [2]float64{40, 1}, [2]float64{80, 1}, [2]float64{131, 1}))
	k := &x.Net.Kinds[0]
	assert.InDelta(t, 0, all[0].Shortfall(k, x.Net.FirstCustomer), 1e-9)
	assert.InDelta(t, 10, all[0].Shortfall(k, x.Net.FirstCustomer+1), 1e-9)
}

func TestAProfileHeedsTheContext(t *testing.T) {
	x := NewStationIndex(network.New(crowd(1, 10)))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := x.Profile(ctx, &x.Net.Kinds[0])
	require.ErrorIs(t, err, context.Canceled)
	cost, _ := x.NewLabeller().Quick(ctx, &x.Net.Kinds[0], []node{1, 1}, huge)
	assert.True(t, math.IsInf(cost, 1))
	_, err = x.Profile(t.Context(), &x.Net.Kinds[0])
	assert.NoError(t, err, "the failure is not remembered")
}
