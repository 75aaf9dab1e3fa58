package search

import (
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/plan"
)

// calibrate sets the scales, so that one set of defaults suits any units.
func (in *instance) calibrate() {
	farthest := 0.0
	for _, c := range in.customers {
		farthest = max(farthest, in.remoteness[c])
	}
	in.costScale = in.typicalChange(farthest)
	in.bigM = 1000 * max(in.dearestTrip(farthest), in.costScale)
	in.penaliseUnserved()
}

// typicalChange returns about what it costs to drive on to a near neighbour.
func (in *instance) typicalChange(farthest float64) (cost float64) {
	m := in.model
	var distance, duration, roads float64
	for _, c := range in.customers {
		for _, v := range in.neighbours[c][1:min(6, len(in.neighbours[c]))] {
			if d := m.Distance(c, v); d < m.NoRoad {
				distance, duration, roads = distance+d, duration+m.Duration(c, v, d), roads+1
			}
		}
	}
	// Customers may all stand in a few spots.
	distance = max(distance/max(roads, 1), min(farthest, m.NoRoad/100)/500)
	duration = max(duration/max(roads, 1), distance*in.net.Pace())
	for _, v := range m.Vehicles {
		k := v.Kind
		aboard := min(k.Limit[0], m.Unit[0]*float64(len(in.customers))) / 2
		cost += distance*(v.PerDistance+v.PerHaul*aboard) + duration*k.CostPerTime + (k.FixedCost+k.StopCost)/100
	}
	return max(cost/float64(len(m.Vehicles)), 1e-12)
}

// dearestTrip returns about the most that serving one customer can cost.
func (in *instance) dearestTrip(farthest float64) (cost float64) {
	m, price, time := in.model, 0.0, 2*farthest*in.net.Pace()
	for v := in.net.FirstStation; v < in.net.Len; v++ {
		price = max(price, in.net.Price(v))
	}
	from := m.Vehicles[0].Kind.From
	for _, c := range in.customers {
		time = max(time, in.net.Time(c).Finish()+2*m.Duration(from, c, m.Distance(from, c)))
	}
	for _, v := range m.Vehicles {
		k := v.Kind
		driving := 2*farthest*(v.PerDistance+k.Consumption*price) + k.CostPerTime*time
		cost = max(cost, driving+k.Tank*(price+k.FuelValue)+k.FixedCost+k.StopCost)
	}
	return cost
}

func (in *instance) penaliseUnserved() {
	sites := in.net.FirstStation
	in.unservedPenalty, in.tilt, in.required = make([]float64, sites), make([]float64, sites), make([]bool, sites)
	heaviest := network.Slack
	for _, c := range in.customers {
		in.unservedPenalty[c], in.required[c], heaviest = in.net.SkipCost(c), in.net.Required(c), max(heaviest, in.net.Weight(c))
		if !in.required[c] {
			in.bigM = max(in.bigM, 1000*in.unservedPenalty[c])
		}
	}
	tilt := in.bigM / 2
	if plan.Overload(in.net) != "" {
		tilt = -tilt
	}
	for _, c := range in.customers {
		if in.required[c] {
			in.unservedPenalty[c], in.tilt[c] = in.bigM, tilt*in.net.Weight(c)/heaviest
		}
	}
}
