package branchprice_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/proof/branchprice"
	"github.com/vrpfss/vrpfss/internal/proof/pricing"
	"github.com/vrpfss/vrpfss/internal/proof/pricing/pricingtest"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// The incumbent is a route for each customer, so that the gap is wide. With little memory for lists,
// only a part of it is covered.
func TestAnEnumerationHasEveryPlanThatItCovers(t *testing.T) {
	whole, partial := 0, 0
	for seed := range uint64(60 * testkit.Effort()) {
		p := pricingtest.Either(seed, 8, 2)
		p.Vehicles = p.Vehicles[:1]
		p.Vehicles[0].Unlimited = true
		net := network.New(p)
		all := pricingtest.Routes(t, net, &net.Kinds[0])
		want := pricingtest.Cheapest(net, all)
		var alone []label.Itinerary
		for _, r := range all {
			if len(r.Order) == 1 {
				alone = append(alone, r.Itinerary)
			}
		}
		for _, bytes := range []int64{12_000, 1 << 30} {
			graph, err := pricing.NewGraph(net, 1<<30, 1)
			require.NoError(t, err)
			tree := &branchprice.Tree{Incumbent: branchprice.NewIncumbent(net), Bytes: bytes}
			tree.Offer(alone)
			err = tree.Enumerate(t.Context(), graph, func(e branchprice.Enumeration) (bool, error) {
				routes := slices.Clone(e.Routes)
				for _, path := range tree.Paths {
					routes = append(routes, pricing.NewRoute(net, path))
				}
				assert.LessOrEqual(t, math.Min(pricingtest.Cheapest(net, routes), e.Covers), want+1e-5, "seed %d", seed)
				if tree.Proves(e.Covers) {
					whole++
				} else {
					partial++
				}
				return true, nil
			})
			if err != nil {
				require.ErrorIs(t, err, pricing.ErrTooLarge)
			}
			assert.LessOrEqual(t, math.Min(tree.Bound(), tree.Cost), want+1e-5, "seed %d", seed)
		}
	}
	t.Logf("%d whole, %d partial", whole, partial)
	assert.Positive(t, whole)
	assert.Positive(t, partial)
}
