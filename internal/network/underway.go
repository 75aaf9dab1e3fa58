package network

import "github.com/vrpfss/vrpfss"

// This file is the goods of a vehicle that has left already.

// Fetches reports whether a visit needs goods from a depot.
func (n *Network) Fetches(v Node) bool {
	if !n.IsCustomer(v) {
		return false
	}
	for dim, demand := range n.Demand(v) {
		if demand-at(n.Customer(v).Loaded, dim) > vrpfss.Tolerance {
			return true
		}
	}
	return false
}

// Unfetched returns how many customers a path comes to without their goods, and the last of them.
func (n *Network) Unfetched(k *Kind, path []Node) (count int, last Node) {
	for i := 1; k.UnderWay && !n.IsDepot(path[i]); i++ {
		if n.Fetches(path[i]) {
			count, last = count+1, path[i]
		}
	}
	return count, last
}

// Carried returns what has been on board since before a path began, and stays so for the whole of the trip that
// leaves path[i], in one dimension.
func (n *Network) Carried(k *Kind, path []Node, i, dim int) (load float64) {
	if !k.UnderWay {
		return 0
	}
	if i == 0 {
		load = at(k.Collected, dim)
	}
	later := false
	for _, v := range path[i+1:] {
		if later = later || n.IsDepot(v); later && n.IsCustomer(v) {
			load += at(n.Customer(v).Loaded, dim)
		}
	}
	return load
}
