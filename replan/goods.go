package replan

import (
	"slices"

	"github.com/vrpfss/vrpfss"
)

// serve takes the customers at some stops out of the problem.
func (b *builder) serve(stops []vrpfss.Stop) {
	for _, s := range stops {
		if s.Type == vrpfss.CustomerStop {
			b.served[b.index.customer(s.ID)] = true
		}
	}
}

// load puts on board what a vehicle has after some of its stops: the demands of the rest of its trip, its
// shipments and its pickups.
func (b *builder) load(k *vrpfss.Vehicle, done, rest []vrpfss.Stop) {
	for _, s := range rest {
		if s.Type == vrpfss.DepotStop {
			break
		} else if s.Type == vrpfss.CustomerStop {
			c := &b.customers[b.index.customer(s.ID)]
			putOnBoard(c, c.Demand, k)
		}
	}
	for _, s := range done[1:] {
		switch s.Type {
		case vrpfss.DepotStop:
			k.Collected = nil
		case vrpfss.CustomerStop:
			b.pickUp(&b.customers[b.index.customer(s.ID)], k)
		default:
		}
	}
}

func (b *builder) pickUp(from *vrpfss.Customer, k *vrpfss.Vehicle) {
	if from.DeliverTo == "" {
		k.Collected = k.Collected.Add(from.Pickup)
		return
	}
	// Even one that weighs nothing is now this vehicle's to deliver.
	to, shipment := &b.customers[b.index.customer(from.DeliverTo)], vrpfss.Load{0}.Add(from.Pickup)
	to.Demand, to.Loaded, to.Vehicles, to.SkipCost = to.Demand.Add(shipment), to.Loaded.Add(shipment), []string{k.ID}, nil
}

// putOnBoard ties a customer to the vehicle that has some of its goods.
func putOnBoard(c *vrpfss.Customer, goods vrpfss.Load, k *vrpfss.Vehicle) {
	if slices.ContainsFunc(goods, func(x float64) bool { return x > 0 }) {
		c.Loaded, c.Vehicles, c.SkipCost = slices.Clone(goods), []string{k.ID}, nil
	}
}
