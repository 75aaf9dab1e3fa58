package suite

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/proof/bound"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// The bound is asked directly, as a solve would cut it down to the cost of its own plan.
func TestNoBoundIsAboveABestKnownCost(t *testing.T) {
	const rounding = 0.011 // of published costs
	for _, set := range Sets() {
		instances, err := set.Instances(testkit.Data(t))
		require.NoError(t, err)
		for _, in := range instances[:min(len(instances), testkit.Effort())] {
			if in.Reference == 0 {
				continue
			}
			p, err := in.Load()
			if errors.Is(err, ErrNotRun) {
				continue
			}
			require.NoError(t, err)
			// The published cost leaves out what the set does not count.
			known := in.Reference + float64(in.Vehicles)*p.Vehicles[0].FixedCost - set.Cost(p, &vrpfss.Solution{})
			steps := max(1, 150*testkit.Effort()/len(p.Customers))
			lower, _ := bound.Find(t.Context(), network.New(p), bound.Options{Cost: 1.01 * known, Steps: steps, Workers: 2})
			t.Logf("%s %s: %.1f%%", set.Name, in.Name, 100*lower/known)
			assert.LessOrEqual(t, lower, known+rounding, "%s %s", set.Name, in.Name)
		}
	}
}
