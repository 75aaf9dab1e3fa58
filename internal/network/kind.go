package network

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
)

// Kind is a kind of vehicle. Its fuel levels count from the reserve up.
type Kind struct {
	// Vehicle is the kind as given, for the fields that have no default.
	*vrpfss.Vehicle
	Index int

	// Fleet is how many routes the kind may drive. An unlimited kind has one
	// for each customer.
	Fleet int
	// From and To are the ends of its routes. To is Nowhere on an open route.
	From, To Node
	// Limit is the capacity in each of the network's dimensions, or +Inf.
	Limit []float64

	// Room is the usable part of the tank.
	Room float64
	// Initial is the fuel on leaving, which is negative below the reserve.
	// Final is the least fuel on finishing.
	Initial, Final float64

	// Hours is the shift, as a span of no duration.
	Hours Span
	// Longest is the longest duration, or +Inf.
	Longest float64
	// Timed is true if the clock can rule out a route or make it wait. If not,
	// time is only a cost, in proportion to driving and service.
	Timed bool
}

// Burn returns the fuel used per unit of distance with this weight on board.
func (k *Kind) Burn(weight float64) float64 { return k.Consumption + k.LoadConsumption*weight }

// Fits reports whether the load is within the capacity.
func (k *Kind) Fits(load []float64) bool {
	for d, x := range load {
		if x > k.Limit[d]+Slack {
			return false
		}
	}
	return true
}

func (n *Network) indexKinds(windows bool) {
	p := n.Problem
	depots := map[string]Node{"": 1}
	for i, d := range p.Depots {
		depots[d.ID] = Node(1 + i)
	}
	n.Kinds = make([]Kind, len(p.Vehicles))
	for i := range p.Vehicles {
		v := &p.Vehicles[i]
		k := Kind{
			Vehicle: v, Index: i,
			Fleet:   max(v.Count, 1),
			From:    depots[v.Start],
			Limit:   slices.Repeat([]float64{math.Inf(1)}, n.Dimensions),
			Room:    v.Tank - v.Reserve,
			Initial: valueOr(v.StartFuel, v.Tank) - v.Reserve,
			Final:   max(0, valueOr(v.EndFuel, 0)-v.Reserve),
			Hours:   Anytime(0),
			Longest: valueOr(v.MaxDuration, math.Inf(1)),
			Timed:   windows || v.Shift != nil || v.MaxDuration != nil,
		}
		copy(k.Limit, v.Capacity)
		if v.Unlimited {
			k.Fleet = len(p.Customers)
		}
		switch {
		case v.Open:
			k.To = Nowhere
		case v.End == "":
			k.To = k.From
		default:
			k.To = depots[v.End]
		}
		if s := v.Shift; s != nil {
			k.Hours.Earliest, k.Hours.Latest = s.Open, s.Close
		}
		n.Kinds[i] = k
	}
}
