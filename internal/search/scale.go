package search

import (
	"math"

	"github.com/vrpfss/vrpfss/internal/label"
)

// scale is the size of the changes that steps make to a plan. It comes from the legs
// between the plan's own customers, so that it holds in any units, and neither vehicles
// that are not used nor orders at one address affect it.
type scale struct {
	// coarse is the cost of the leg that holds a typical part of the whole cost, and fine
	// that of a typical leg. Among tight towns they are far apart.
	coarse, fine float64
	// clustering is the share of steps that should move whole clusters.
	clustering float64
	// distancePerCost turns a temperature into one for distance.
	distancePerCost float64
}

func (in *instance) scaleOf(s solution) scale {
	legs := in.measureLegs(s.routes, 1)
	if legs.count < 2 {
		legs = in.measureLegs(s.routes, 0)
	}
	if legs.count == 0 {
		least := in.bigM * 1e-12
		return scale{coarse: least, fine: least, clustering: maxClustering}
	}
	fine := math.Exp(legs.logs / legs.count)
	coarse := min(legs.squares/legs.sum, maxScaleRange*fine)
	shared := 1 - legs.count/legs.all // of the legs, those between orders at one address
	sc := scale{coarse: coarse, fine: fine, clustering: maxClustering * min(1, shared+clusterChance*coarse/fine)}
	if in.windows {
		sc.coarse, sc.fine = windowsHeat*coarse, windowsHeat*fine
	}
	if in.charges {
		sc.coarse, sc.fine = chargingHeat*sc.coarse, chargingHeat*sc.fine
	}
	if in.dispersed && in.stopsForFuel(s) { // the plan's own fuel says more than the reference price does
		sc.coarse = max(in.costPerLeg(s), fine/100)
		sc.fine = sc.coarse
	}
	sc.distancePerCost = legs.distance / legs.sum * fine / sc.fine
	return sc
}

// legStatistics sums up the estimated costs of some legs. All but all leave out those
// that cost nothing.
type legStatistics struct {
	all, count, distance, sum, squares, logs float64
}

// measureLegs looks at the routes' legs, but for so many at each end.
func (in *instance) measureLegs(routes []label.Itinerary, trim int) (legs legStatistics) {
	m := in.model
	for _, r := range routes {
		v, sites := m.VehicleOf(r.Kind), in.net.Sites(r.Nodes)
		rate := v.PerDistance + v.PerHaul*in.net.Heaviest(v.Kind, sites, 0).Peak/2
		for i := trim; i < len(sites)-1-trim; i++ {
			d := m.Distance(sites[i], sites[i+1])
			cost := d*rate + m.Driving(r.Kind, sites[i], sites[i+1], d)*r.Kind.CostPerTime
			legs.all++
			if cost > 0 && d < m.NoRoad {
				legs.count, legs.distance, legs.sum = legs.count+1, legs.distance+d, legs.sum+cost
				legs.squares, legs.logs = legs.squares+cost*cost, legs.logs+math.Log(cost)
			}
		}
	}
	return legs
}

// costPerLeg returns the mean true cost of a leg, fixed costs aside.
func (in *instance) costPerLeg(s solution) float64 {
	driving, legs := 0.0, len(in.customers)-len(s.absent)
	for _, r := range s.routes {
		if r.Found() {
			driving, legs = driving+math.Abs(r.Cost-r.Kind.FixedCost), legs+1
		}
	}
	return driving / float64(max(legs, 1))
}
