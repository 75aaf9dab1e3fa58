package refuel_test

import (
	"context"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss/internal/testkit"
	"github.com/vrpfss/vrpfss/refuel"
)

func TestAPlannerAnswersAsTheFunctionDoesWhateverItDidBefore(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for seed := range uint64(40 * testkit.Effort()) {
		p := testkit.Random(seed, testkit.Shape{Customers: 4, Stations: 5, FleetRules: true, Hours: seed%4 == 0, Charging: seed%3 > 0})
		planner, err := refuel.NewPlanner(p)
		require.NoError(t, err)
		var group sync.WaitGroup
		for i := range 4 {
			group.Go(func() {
				vehicle, order := p.Vehicles[i%len(p.Vehicles)].ID, slices.Delete([]string{"c0", "c1", "c2", "c3"}, i, i+1)
				_, _ = planner.Route(cancelled, vehicle, order...)
				got, err := planner.Route(t.Context(), vehicle, order...)
				want, wantErr := refuel.Route(t.Context(), p, vehicle, order...)
				assert.Equal(t, wantErr, err, p.Name)
				assert.InDelta(t, want.Cost, got.Cost, 1e-6, p.Name)
			})
		}
		group.Wait()
	}
}
