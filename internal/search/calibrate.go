package search

import (
	"math"

	"github.com/vrpfss/vrpfss/internal/plan"
)

// calibrate sets the scales, so that one set of defaults suits any units.
func (s *space) calibrate() {
	s.remoteness, s.unit = make([]float64, s.sites), make([]float64, s.net.Dimensions)
	farthest := 0.0
	for _, c := range s.customers {
		s.remoteness[c] = math.Inf(1)
		for _, k := range s.kinds {
			s.remoteness[c] = min(s.remoteness[c], s.distance(k.From, c))
		}
		farthest = max(farthest, s.remoteness[c])
		for d, x := range s.net.Demand(c) {
			s.unit[d] += x / float64(len(s.customers))
		}
	}
	s.stride = s.typicalChange(farthest)
	s.failure = 1000 * max(s.dearestTrip(farthest), s.stride)
	s.priceAbsence()
}

// typicalChange returns about what it costs to drive on to a near neighbour.
func (s *space) typicalChange(farthest float64) (cost float64) {
	var distance, duration, roads float64
	for _, c := range s.customers {
		for _, v := range s.neighbours[c][1:min(6, len(s.neighbours[c]))] {
			if d := s.distance(c, v); d < s.noRoad {
				distance, duration, roads = distance+d, duration+s.duration(c, v, d), roads+1
			}
		}
	}
	// Customers may all stand in a few spots.
	distance = max(distance/max(roads, 1), min(farthest, s.noRoad/100)/500)
	duration = max(duration/max(roads, 1), distance*s.net.Pace())
	for _, k := range s.kinds {
		aboard := min(k.Limit[0], s.unit[0]*float64(len(s.customers))) / 2
		cost += distance*(k.perDistance+k.perHaul*aboard) + duration*k.CostPerTime + (k.FixedCost+k.StopCost)/100
	}
	return max(cost/float64(len(s.kinds)), 1e-12)
}

// dearestTrip returns about the most that serving one customer can cost.
func (s *space) dearestTrip(farthest float64) (cost float64) {
	price, time := 0.0, 2*farthest*s.net.Pace()
	for v := s.net.FirstStation; v < s.net.Len; v++ {
		price = max(price, s.net.Price(v))
	}
	from := s.kinds[0].From
	for _, c := range s.customers {
		time = max(time, s.net.Visit(c).Finish()+2*s.duration(from, c, s.distance(from, c)))
	}
	for _, k := range s.kinds {
		driving := 2*farthest*(k.perDistance+k.Consumption*price) + k.CostPerTime*time
		cost = max(cost, driving+k.Tank*(price+k.FuelValue)+k.FixedCost+k.StopCost)
	}
	return cost
}

func (s *space) priceAbsence() {
	s.absence, s.leaning, s.required = make([]float64, s.sites), make([]float64, s.sites), make([]bool, s.sites)
	heaviest := slack
	for _, c := range s.customers {
		s.absence[c], heaviest = s.net.SkipCost(c), max(heaviest, s.net.Weight(c))
		if s.required[c] = math.IsInf(s.absence[c], 1); !s.required[c] {
			s.failure = max(s.failure, 1000*s.absence[c])
		}
	}
	tilt := s.failure / 2
	if plan.Overload(s.net) != "" {
		tilt = -tilt
	}
	for _, c := range s.customers {
		if s.required[c] {
			s.absence[c], s.leaning[c] = s.failure, tilt*s.net.Weight(c)/heaviest
		}
	}
}
