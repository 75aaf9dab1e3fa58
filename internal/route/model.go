// Package route holds routes while a search changes them: with prefix and suffix
// segments, so that a move is costed in constant time, and with an undo log.
//
// Stations are no part of these routes. A route's estimate prices its fuel at a
// reference price, and is its true cost only where fuel plays no part.
package route

import (
	"cmp"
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
	// Simple is true if its routes are one trip of deliveries, ready from the start, at the
	// problem's own speed, with no limit on their size and with no scheduler. Those are costed
	// far more quickly.
	Simple bool
	// Clocked is true if time can rule out a route or add to its cost.
	Clocked bool
	// Refuelled is true if a route's true cost takes a labeller.
	Refuelled bool

	// wage is what each unit of time that an insertion adds is sure to cost.
	wage float64
	idle Route // with no visit, unless it is simple
}

// Serves reports whether the vehicle is able to serve all the customers among some visits.
func (v *Vehicle) Serves(visits []network.Node) bool {
	for _, c := range visits {
		if !v.Able[c] {
			return false
		}
	}
	return true
}

// Model is what routes are costed by. Once its vehicles are added, only its buffers change: see
// [Model.Fork].
type Model struct {
	Net      *network.Network
	Vehicles []*Vehicle
	// Unit is the mean demand in each dimension, in which excess load is measured.
	Unit []float64
	Matrix

	byKind []*Vehicle
	// ordered is true if a visit's load or time depends on the others, and released if its time does.
	ordered, released bool
	// pace is the usual driving time per unit of distance, and is positive.
	pace float64

	pauses pauses
}

// NewModel returns a model with no vehicles yet. The only error is the context's.
func NewModel(ctx context.Context, net *network.Network) (*Model, error) {
	m := &Model{Net: net, Unit: make([]float64, net.Dimensions), byKind: make([]*Vehicle, len(net.Kinds))}
	m.released = net.Uses(network.Releases)
	m.ordered, m.pace = m.released || net.Uses(network.Pickups) || net.Uses(network.Shipments), usualPace(net)
	for dim := range m.Unit {
		m.Unit[dim] = max(net.Goods(dim)/float64(max(net.Customers(), 1)), network.Slack)
	}
	return m, m.tabulate(ctx, net)
}

func usualPace(net *network.Network) float64 {
	var sum network.Road
	for c := net.FirstCustomer; c < net.FirstStation && net.Pace() == 0; c++ {
		if r := net.Road(c-1, c); r.Exists() {
			sum.Distance, sum.Duration = sum.Distance+r.Distance, sum.Duration+r.Duration
		}
	}
	if sum.Distance > 0 && sum.Duration > 0 {
		return sum.Duration / sum.Distance
	}
	return cmp.Or(net.Pace(), 1)
}

// Add adds a class of kinds that pay a price for fuel. It is able to serve the
// customers that allow it.
func (m *Model) Add(kinds []*network.Kind, price float64) *Vehicle {
	k := kinds[0]
	v := &Vehicle{
		Kind: k, Kinds: kinds, Index: len(m.Vehicles), Able: make([]bool, m.Net.FirstStation),
		PerDistance: k.CostPerDistance + k.Consumption*price, PerHaul: k.LoadConsumption * price,
		Clocked: k.Timed || k.CostPerTime > 0,
		Simple: !m.ordered && k.Reloads == nil && k.MostCustomers >= m.Net.Customers() && !k.Limited() && k.Roads.Slowness == 1 && k.Duty == nil &&
			!k.UnderWay && k.Assignment == nil,
	}
	for _, member := range kinds {
		v.Fleet, m.byKind[member.Index] = v.Fleet+member.Fleet, v
	}
	for c := range m.Net.FirstStation {
		v.Able[c] = m.Net.Allows(k, c)
	}
	if v.Simple && m.Net.Metric && !m.Net.Uses(network.Windows) && !m.Net.Uses(network.CustomerOpenings) { // no wait can absorb them
		v.wage = k.CostPerTime
	}
	if !v.Simple {
		m.Set(&v.idle, v, nil)
	}
	m.Vehicles = append(m.Vehicles, v)
	return v
}

// VehicleOf returns the class that a kind is in.
func (m *Model) VehicleOf(k *network.Kind) *Vehicle { return m.byKind[k.Index] }
