package branchprice_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/proof/branchprice"
	"github.com/vrpfss/vrpfss/internal/proof/pricing"
	"github.com/vrpfss/vrpfss/internal/proof/pricing/pricingtest"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// The tree starts with no plan, so that a good start cannot hide a false bound.
// With no memory for lists, it has to branch on edges.
func TestFindsTheOptimumUnaided(t *testing.T) {
	branched, infeasible := 0, 0
	for seed := range uint64(80 * testkit.Effort()) {
		net := network.New(pricingtest.Either(seed, 6+int(seed/2%4), 2+int(seed%3)))
		want := pricingtest.Optimum(t, net)
		for _, bytes := range []int64{0, 1 << 30} {
			graph, err := pricing.NewGraph(net, 1<<30, 2)
			require.NoError(t, err)
			tree := &branchprice.Tree{Incumbent: branchprice.NewIncumbent(net), Bytes: bytes}
			tree.Report = func() {
				if bound := tree.Publish(tree.Bound()); bound != nil {
					require.LessOrEqual(t, *bound, want+1e-5, "seed %d", seed)
				}
			}
			require.NoError(t, tree.Prove(t.Context(), graph), "seed %d", seed)
			require.True(t, tree.Proves(tree.Bound()), "seed %d", seed)
			if math.IsInf(want, 1) {
				require.False(t, tree.Found(), "seed %d", seed)
				infeasible++
			} else {
				require.InDelta(t, want, tree.Cost, 1e-5, "seed %d", seed)
			}
			if tree.Nodes > 1 {
				branched++
			}
		}
	}
	t.Logf("%d branched, %d infeasible", branched, infeasible)
	assert.Positive(t, branched)
	assert.Positive(t, infeasible)
}
