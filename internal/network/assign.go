package network

import "slices"

// Assignment is what a kind pays to serve the customers of other vehicles' routes.
type Assignment struct {
	// Listed is the kind that the problem lists, of which this is a part.
	Listed *Kind
	// Route is the index of its own route, or their number if it has none.
	Route int

	routeOf []int32 // by site, or −1
	price   float64
}

// Assign returns a network in which the vehicle of each of some paths is a kind of its own, and those
// kinds. Any other vehicle pays a price for each of the path's customers.
func (n *Network) Assign(kinds []*Kind, paths [][]Node, price float64) (*Network, []*Kind) {
	assigned, routeOf := *n, slices.Repeat([]int32{-1}, int(n.FirstStation))
	assigned.Kinds = slices.Clone(n.Kinds)
	for i := range assigned.Kinds {
		assigned.Kinds[i].Assignment = &Assignment{&n.Kinds[i], len(paths), routeOf, price}
	}
	indices := make([]int, len(paths))
	for route, path := range paths {
		for _, v := range path {
			if n.IsCustomer(v) {
				routeOf[v] = int32(route)
			}
		}
		own := assigned.Kinds[kinds[route].Index]
		if own.Fleet > 1 {
			assigned.Kinds[own.Index].Fleet--
			own.Index, own.Fleet = len(assigned.Kinds), 1
			assigned.Kinds = append(assigned.Kinds, Kind{})
		}
		own.Assignment = &Assignment{kinds[route], route, routeOf, price}
		assigned.Kinds[own.Index], indices[route] = own, own.Index
	}
	owns := make([]*Kind, len(paths))
	for route, i := range indices {
		owns[route] = &assigned.Kinds[i]
	}
	return &assigned, owns
}

// MoveCost returns the price of a customer that the kind takes from another vehicle.
func (k *Kind) MoveCost() float64 {
	if k.Assignment == nil {
		return 0
	}
	return k.Assignment.price
}

// Moves returns that for all of some visits.
func (k *Kind) Moves(visits []Node) (cost float64) {
	if a := k.Assignment; a != nil {
		for _, v := range visits {
			if int(v) < len(a.routeOf) && a.routeOf[v] >= 0 && int(a.routeOf[v]) != a.Route {
				cost += a.price
			}
		}
	}
	return cost
}

// listed returns the index of the kind among the problem's vehicles.
func (k *Kind) listed() int {
	if k.Assignment == nil {
		return k.Index
	}
	return k.Assignment.Listed.Index
}
