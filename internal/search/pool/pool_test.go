package pool

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
)

func TestAPoolKeepsACopyOfTheCheapestRouteForEachSetAndKind(t *testing.T) {
	net := network.New(&vrpfss.Problem{
		Vehicles: make([]vrpfss.Vehicle, 2), Depots: make([]vrpfss.Depot, 1), Customers: make([]vrpfss.Customer, 3), Stations: make([]vrpfss.Station, 1),
	})
	route := func(kind int, cost float64, nodes ...network.Node) label.Itinerary {
		return label.Itinerary{Kind: &net.Kinds[kind], Nodes: nodes, Cost: cost}
	}
	p, cheaper := New(net), route(0, 8, 1, 3, net.FirstStation, 2, 1)
	for _, r := range []label.Itinerary{route(0, 9, 1, 2, 3, 1), cheaper, route(0, 8.5, 1, 2, 3, 1), route(1, 20, 1, 2, 3, 1), route(0, math.Inf(1), 1, 4, 1)} {
		p.Add(r)
	}
	cheaper.Nodes[1] = 4
	assert.Equal(t, []label.Itinerary{route(0, 8, 1, 3, net.FirstStation, 2, 1), route(1, 20, 1, 2, 3, 1)}, p.Routes)
	assert.False(t, p.Wants(route(0, 8, 1, 2, 3, 1)))
	assert.True(t, p.Wants(route(0, 99, 1, 2, 1)))

	kept := p.Routes[0]
	p.Clear()
	p.Add(route(0, 99, 1, 4, 1))
	assert.Len(t, p.Routes, 1)
	assert.Equal(t, []network.Node{1, 3, net.FirstStation, 2, 1}, kept.Nodes)
}
