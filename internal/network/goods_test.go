package network

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/vrpfss/vrpfss"
)

// The nodes of mixedGoods.
const (
	yard Node = 1 + iota
	receiver
	sender
	returner
)

// mixedGoods has a shipment of 4 that is listed backwards, and a customer who takes 2 and returns 3.
func mixedGoods() *Network {
	return New(&vrpfss.Problem{
		Vehicles: []vrpfss.Vehicle{{ID: "van"}, {ID: "shuttle", ReloadAt: []string{"yard"}}},
		Depots:   []vrpfss.Depot{{ID: "yard"}},
		Customers: []vrpfss.Customer{
			{ID: "to", SkipCost: vrpfss.Float(1)},
			{ID: "from", Pickup: vrpfss.Load{4}, DeliverTo: "to"},
			{ID: "returns", Demand: vrpfss.Load{2}, Pickup: vrpfss.Load{3}},
		},
	})
}

func TestAShipmentIsOneRequestFromEitherEnd(t *testing.T) {
	net := mixedGoods()
	assert.Equal(t, []Node{sender, receiver}, net.Request(nil, receiver))
	assert.Equal(t, []Node{sender, receiver}, net.Request(nil, sender))
	assert.Equal(t, []Node{returner}, net.Request(nil, returner))
	assert.True(t, net.Required(receiver), "its other end has no skip cost")
	assert.InDelta(t, 4+2+3, net.Goods(0), 0, "a shipment counts once")
}

func TestAReloadTakesOffPickupsAndLeavesShipments(t *testing.T) {
	net := mixedGoods()
	assert.Equal(t, []float64{2, 6, 7, 4, 0}, net.Aboard(nil, &net.Kinds[1], []Node{yard, sender, returner, yard, receiver, yard}, 0))
}

func TestARequestAloneMayReloadBeforeEachVisit(t *testing.T) {
	net := mixedGoods()
	orders := func(kind int) (all [][]Node) {
		for order := range net.Alone(&net.Kinds[kind], receiver) {
			all = append(all, slices.Clone(order[1:len(order)-1]))
		}
		return all
	}
	assert.Equal(t, [][]Node{{sender, receiver}}, orders(0))
	assert.Equal(t, [][]Node{{sender, receiver}, {sender, yard, receiver}, {yard, sender, receiver}, {yard, sender, yard, receiver}}, orders(1))
}
