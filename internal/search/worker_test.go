package search

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/stops"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

func loaded(t *testing.T, p *vrpfss.Problem) *worker {
	t.Helper()
	s, err := newSpace(t.Context(), stops.NewAtlas(network.New(p)))
	require.NoError(t, err)
	w := newWorker(t.Context(), s, 1, 0)
	st := w.construct(nil)
	w.load(st, s.spare(st))
	return w
}

// Steps update everything in place, and most are undone.
func TestRunningTotalsSurviveSteps(t *testing.T) {
	for seed := range uint64(30 * testkit.Effort()) {
		w := loaded(t, testkit.Random(seed, testkit.Shape{Customers: 15, Stations: 13, FleetRules: true}))
		for step := 0; step < 150 && len(w.mine) > 0; step++ {
			w.try(w.stride*w.rng.ExpFloat64(), false)
		}
		st := w.state()
		want := w.score(st)
		require.Equal(t, want.missing, w.current.missing, "seed %d", seed)
		require.InDelta(t, want.cost, w.current.cost, 1e-6, "seed %d", seed)
		require.Equal(t, w.spare(st), w.free, "seed %d", seed)
		for i := range w.routes {
			if r := &w.routes[i]; r.kind != nil {
				fresh := route{kind: r.kind, sites: r.sites}
				w.refresh(&fresh)
				require.InDelta(t, w.estimate(&fresh), w.estimate(r), 1e-6, "seed %d", seed)
				require.InDelta(t, fresh.excess, r.excess, 1e-9, "seed %d", seed)
				for _, c := range r.customers() {
					require.Equal(t, int32(i), w.where[c], "seed %d", seed)
				}
			}
		}
	}
}

func TestStepsDoNotAllocateOnceWarm(t *testing.T) {
	p := testkit.Random(1, testkit.Shape{Customers: 20, Stations: 15})
	p.Travel, p.Vehicles = vrpfss.Travel{}, []vrpfss.Vehicle{{ID: "truck", Count: 6, Capacity: vrpfss.Load{25}, Tank: 60, Consumption: 1}}
	w := loaded(t, p)
	step := func() { w.try(w.stride*w.rng.ExpFloat64(), false) }
	for range 3000 {
		step()
	}
	assert.Zero(t, testing.AllocsPerRun(1000, step))
}
