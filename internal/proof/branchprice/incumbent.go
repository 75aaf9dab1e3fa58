package branchprice

import (
	"math"

	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/label/fuel"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/proof/master"
	"github.com/vrpfss/vrpfss/internal/proof/pricing"
)

// Incumbent is the best complete plan so far, and what it takes to prove it.
type Incumbent struct {
	Paths []label.Itinerary
	// Cost is +Inf while there is no complete plan.
	Cost float64

	net   *network.Network
	whole bool
	// typical stands in for the cost while there is none.
	typical  float64
	vehicles float64
}

// NewIncumbent returns an incumbent with no plan.
func NewIncumbent(net *network.Network) *Incumbent {
	in := &Incumbent{Cost: math.Inf(1), net: net, whole: wholeCosts(net), typical: master.Penalty(net)}
	for kind := range net.Kinds {
		in.vehicles += master.Fleet(net, kind)
	}
	return in
}

// Offer keeps valid paths if they are a complete plan, and the cheapest so far.
func (in *Incumbent) Offer(paths []label.Itinerary) {
	cost, served := 0.0, 0
	visited, used := make([]bool, in.net.FirstStation), make([]int, len(in.net.Kinds))
	for _, p := range paths {
		used[p.Kind.Index]++
		if used[p.Kind.Index] > p.Kind.Fleet {
			return
		}
		cost += p.Cost
		for _, v := range p.Nodes {
			if in.net.IsCustomer(v) {
				if visited[v] {
					return
				}
				visited[v], served = true, served+1
			}
		}
	}
	if served == in.net.Customers() && cost < in.Cost {
		in.Paths, in.Cost = paths, cost
	}
}

// Round offers the routes that a master's solution mostly uses.
func (in *Incumbent) Round(m *master.Master) {
	var paths []label.Itinerary
	for _, s := range m.Support() {
		if s.Value > 0.5 {
			paths = append(paths, s.Itinerary)
		}
	}
	in.Offer(paths)
}

// Found reports whether there is a complete plan.
func (in *Incumbent) Found() bool { return !math.IsInf(in.Cost, 1) }

// tolerance is how near to the cost a bound has to be to prove it.
func (in *Incumbent) tolerance() float64 {
	if in.Found() {
		return max(1e-6, 1e-8*math.Abs(in.Cost))
	}
	return max(1e-6, 1e-10*in.typical)
}

// Epsilon is the reduced cost that counts as zero. A whole fleet of such routes
// stays within the tolerance.
func (in *Incumbent) Epsilon() float64 { return in.tolerance() / (4 * max(1, in.vehicles)) }

// margin is how far above a whole number a bound has to be to rule it out.
func (in *Incumbent) margin() float64 { return max(1e-3, in.tolerance()) }

// cutoff is the bound that proves the plan optimal.
func (in *Incumbent) cutoff() float64 {
	if in.whole {
		return min(in.Cost-in.tolerance(), math.Ceil(in.Cost-in.margin())-1+2*in.margin())
	}
	return in.Cost - in.tolerance()
}

// Proves reports whether a bound shows that there is no better plan.
func (in *Incumbent) Proves(bound float64) bool { return bound >= in.cutoff() }

// Publish returns a bound as callers are to see it: nil if it says nothing of a
// plan, and never above the plan's cost.
func (in *Incumbent) Publish(bound float64) *float64 {
	switch {
	case in.Found() && in.Proves(bound):
		bound = in.Cost
	case math.IsInf(bound, 0):
		return nil
	case in.whole:
		bound = max(bound, math.Ceil(bound-2*in.margin()))
	}
	return &bound
}

// wholeCosts reports whether the optimum is sure to be a whole number. With whole
// levels and burns, some cheapest way to drive a route buys whole amounts.
func wholeCosts(net *network.Network) bool {
	whole := func(values ...float64) bool {
		for _, x := range values {
			if x != math.Trunc(x) {
				return false
			}
		}
		return true
	}
	if net.Customers() > pricing.MaxCustomers || net.Stations() > pricing.MaxStations {
		return false // too many distances to look at, and no proof to shorten
	}
	for s := net.FirstStation; s < net.Len; s++ {
		if !whole(net.Price(s)) {
			return false
		}
	}
	for _, k := range net.Kinds {
		if k.CostPerTime > 0 || !whole(k.Room, k.Initial, k.Final, k.FuelValue, k.FixedCost, k.StopCost, k.Consumption, k.CostPerDistance) {
			return false
		}
	}
	for a := network.Node(1); a < net.Len; a++ {
		for b := network.Node(1); b < net.Len; b++ {
			if !whole(net.Distance(a, b)) {
				return false
			}
		}
	}
	return true
}

// Floor returns a bound that needs no search.
func Floor(net *network.Network) (bound float64) {
	for i := range net.Kinds {
		k := &net.Kinds[i]
		tariff := fuel.NewTariff(k)
		bound += master.Fleet(net, i) * tariff.Floor()
	}
	return bound
}
