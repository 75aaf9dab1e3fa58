package model

import (
	"math"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
)

// tolerance returns how near to a cost a bound has to be to prove it optimal.
func tolerance(cost float64) float64 { return max(1e-7*math.Abs(cost), 1e-9) }

// optimal reports whether the best plan is complete, and proved cheapest.
func (s *solver) optimal() bool {
	bound := s.lowerBound()
	return s.unserved() == 0 && bound != nil && s.best.cost-*bound <= tolerance(s.best.cost)
}

// lowerBound returns the bound, if there is one to give. One that a valid plan
// undercuts came from a numerical failure, and is withdrawn whole.
func (s *solver) lowerBound() *float64 {
	switch {
	case s.infeasible:
		return nil
	case s.unserved() > 0:
		return vrpfss.Float(s.bound)
	case s.bound > s.best.cost+tolerance(s.best.cost):
		return nil
	default:
		return vrpfss.Float(min(s.bound, s.best.cost))
	}
}

// trivialBound returns a bound that needs no solver. A route can cost less than
// nothing only by ending with more fuel than it began with, bought below its value.
func trivialBound(net *network.Network) float64 {
	bound := 0.0
	for _, k := range net.Kinds {
		gain := max(0, k.FuelValue-net.LowestPrice) * (k.Room - k.Initial)
		bound -= gain * float64(min(k.Fleet, net.Customers()))
	}
	return bound
}
