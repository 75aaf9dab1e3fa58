package label

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// One sketch follows an order through random changes. Where it is blind to no rule, it is dearer than the
// best only by what its corridors and its heuristic dominance drop.
func TestASketchGivesTheCostOfARouteWhateverItHeldBefore(t *testing.T) {
	compared, differ := 0, 0
	for seed := range uint64(300 * testkit.Effort()) {
		p := testkit.Random(seed, testkit.Shape{Customers: 6, Stations: 5, FleetRules: true, Charging: true})
		v := &p.Vehicles[0]
		v.MinPurchase, v.MaxDuration, v.StartFuel, p.StationOncePerRoute = 0, nil, nil, false
		if network.New(p).Uses(network.Windows) {
			v.CostPerTime = 0
		}
		net := network.New(p)
		k, l, rng := &net.Kinds[0], New(net), rand.New(rand.NewPCG(seed, 1))
		var sketch Sketch
		for base, n := []node{k.From, k.To}, 0; k.Fills && net.Metric && n < 12; n++ {
			leg, c := rng.IntN(len(base)-1), net.FirstCustomer+node(rng.IntN(6))
			sites := slices.Insert(slices.Clone(base), leg+1, c)
			if i := slices.Index(base, c); i >= 0 {
				sites = slices.Delete(slices.Clone(base), i, i+1)
			}
			got := l.Surplus(t.Context(), &sketch, k, base, sites, leg)
			exact, _ := l.Exact(t.Context(), k, sites)
			if base = sites; got > huge && !exact.Found() {
				continue
			}
			price, burns := l.profiles[0].ReferencePrice, net.Burns(nil, k, sites)
			for i, to := range sites[1:] {
				r := k.Roads.Road(sites[i], to)
				got += r.Distance*(k.CostPerDistance+burns[i]*price) + k.CostPerTime*(r.Duration+net.Service(to))
			}
			if compared++; got+k.FixedCost > exact.Cost+1e-6 {
				differ++
			}
			require.GreaterOrEqual(t, got+k.FixedCost, exact.Cost-1e-6, p.Name)
		}
	}
	assert.Greater(t, compared, 400)
	assert.Less(t, differ, compared/8)
}
