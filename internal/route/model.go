// Package route holds routes while a search changes them: with prefix and suffix
// segments, so that a move is costed in constant time, and with an undo log.
//
// Stations are no part of these routes. A route's estimate prices its fuel at a
// reference price, and is its true cost only where fuel plays no part.
package route

import (
	"context"

	"github.com/vrpfss/vrpfss/internal/network"
)

type node = network.Node

// Vehicle is a class of interchangeable vehicles, with the rates by which its
// routes are estimated.
type Vehicle struct {
	// Kinds are the class's members, and Kind the one that stands for them all.
	Kind  *network.Kind
	Kinds []*network.Kind
	// Index is its place in [Model.Vehicles], and Fleet how many routes it may drive.
	Index, Fleet int

	// PerDistance includes the fuel burnt when empty. PerHaul is what a unit of
	// weight adds to it.
	PerDistance, PerHaul float64
	// Able is, by site, false for the customers that it cannot serve.
	Able []bool
	// Clocked is true if time can rule out a route or add to its cost.
	Clocked bool
	// Refuelled is true if a route's true cost takes a labeller.
	Refuelled bool
}

// Serves reports whether the vehicle is able to serve all of some customers.
func (v *Vehicle) Serves(customers []network.Node) bool {
	for _, c := range customers {
		if !v.Able[c] {
			return false
		}
	}
	return true
}

// Model is what routes are costed by. Once its vehicles are added it is immutable.
type Model struct {
	Net      *network.Network
	Vehicles []*Vehicle
	// Unit is the mean demand in each dimension, in which excess load is measured.
	Unit []float64
	Matrix

	byKind []*Vehicle
}

// NewModel returns a model with no vehicles yet. The only error is the context's.
func NewModel(ctx context.Context, net *network.Network) (*Model, error) {
	m := &Model{Net: net, Unit: make([]float64, net.Dimensions), byKind: make([]*Vehicle, len(net.Kinds))}
	customers := network.Range(net.FirstCustomer, net.FirstStation)
	for dim := range m.Unit {
		m.Unit[dim] = max(net.PathLoad(customers, dim).Peak/float64(max(len(customers), 1)), network.Slack)
	}
	return m, m.tabulate(ctx, net)
}

// Add adds a class of kinds that pay a price for fuel. It is able to serve the
// customers that allow it.
func (m *Model) Add(kinds []*network.Kind, price float64) *Vehicle {
	k := kinds[0]
	v := &Vehicle{
		Kind: k, Kinds: kinds, Index: len(m.Vehicles), Able: make([]bool, m.Net.FirstStation),
		PerDistance: k.CostPerDistance + k.Consumption*price, PerHaul: k.LoadConsumption * price,
		Clocked: k.Timed || k.CostPerTime > 0,
	}
	for _, member := range kinds {
		v.Fleet, m.byKind[member.Index] = v.Fleet+member.Fleet, v
	}
	for c := m.Net.FirstCustomer; c < m.Net.FirstStation; c++ {
		v.Able[c] = m.Net.Allows(k, c)
	}
	m.Vehicles = append(m.Vehicles, v)
	return v
}

// VehicleOf returns the class that a kind is in.
func (m *Model) VehicleOf(k *network.Kind) *Vehicle { return m.byKind[k.Index] }
