package search

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/plan"
	"github.com/vrpfss/vrpfss/internal/route"
)

// calibrate works out the figures by which steps compare customers, and the cost of
// leaving them out.
func (in *instance) calibrate() {
	in.rank()
	in.bigM = 1000 * max(in.dearestTrip(slices.Max(in.remoteness)), 1e-9)
	in.penaliseUnserved()
}

func (in *instance) rank() {
	m, r := in.model, &in.ranks
	for _, bySite := range []*[]float64{&in.remoteness, &in.alone, &r.lightest, &r.heaviest, &r.farthest, &r.tightest} {
		*bySite = make([]float64, in.net.FirstStation)
	}
	var q route.Insertion
	var request []node
	for _, c := range in.customers {
		request = in.net.Request(request, c)
		m.Begin(&q, request)
		in.remoteness[c], in.alone[c] = math.Inf(1), math.Inf(1)
		for _, v := range m.Vehicles {
			alone, _ := m.Alone(&q, v)
			in.remoteness[c], in.alone[c] = min(in.remoteness[c], m.Distance(v.Kind.From, c)), min(in.alone[c], alone)
		}
		visit, near := in.net.Time(c), in.neighbours[c][min(5, len(in.neighbours[c])-1)]
		r.lightest[c], r.heaviest[c], r.farthest[c], r.tightest[c] = in.net.Weight(c), -in.net.Weight(c), -in.remoteness[c], visit.Latest-visit.Earliest
		from := m.Vehicles[0].Kind.From
		in.visitTime += visit.Duration + m.Duration(c, near, m.Distance(c, near)) + m.Duration(from, c, m.Distance(from, c))/100
	}
	in.visitTime = max(in.visitTime/float64(max(len(in.customers), 1)), network.Slack)
}

// dearestTrip returns about the most that serving one customer can cost.
func (in *instance) dearestTrip(farthest float64) (cost float64) {
	m, price, time := in.model, 0.0, 2*farthest*in.net.Pace()
	seen := make(map[*network.Market]bool)
	for _, v := range m.Vehicles {
		for i, market := 0, v.Kind.Roads.Market; !seen[market] && i < len(market.Sellers); i++ {
			price = max(price, market.Price(market.Sellers[i]))
		}
		seen[v.Kind.Roads.Market] = true
	}
	from := m.Vehicles[0].Kind.From
	for _, c := range in.customers {
		time = max(time, max(in.net.Time(c).Finish(), in.net.Release(c))-in.net.Epoch+2*m.Duration(from, c, m.Distance(from, c)))
	}
	for _, v := range m.Vehicles {
		k := v.Kind
		driving := 2*farthest*(v.PerDistance+k.Consumption*price) + k.CostPerTime*time*max(1, k.Roads.Slowness)
		driving += k.CostPerTime * k.Roads.MostPace * (2*farthest*k.Consumption + k.Tank)
		cost = max(cost, driving+k.Tank*(price+k.FuelValue)+k.FixedCost+k.StopCost+k.MoveCost())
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
			in.optional, in.bigM = true, max(in.bigM, 1000*in.unservedPenalty[c])
		}
	}
	tilt := in.bigM / 2
	in.overbooked = plan.Overload(in.net) != ""
	if in.overbooked {
		tilt = -tilt
	}
	for _, c := range in.customers {
		if in.required[c] {
			in.unservedPenalty[c], in.tilt[c] = in.bigM, tilt*in.net.Weight(c)/heaviest
		}
	}
}
