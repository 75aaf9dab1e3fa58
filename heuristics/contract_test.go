package heuristics_test

import (
	"bytes"
	"fmt"
	"path/filepath"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/internal/testkit"
	"github.com/vrpfss/vrpfss/refuel"
)

// The second report of progress comes from a worker, on a small problem and a large one.
func TestAPanicInProgressReachesTheCaller(t *testing.T) {
	for _, p := range []*vrpfss.Problem{country(t, 100, 200), country(t, 400, 200)} {
		var calls atomic.Int32
		assert.PanicsWithValue(t, "from the caller", func() {
			_, _ = heuristics.Search{}.Solve(t.Context(), p, vrpfss.Options{Workers: 2, TimeLimit: time.Hour, Progress: func(vrpfss.Progress) {
				if calls.Add(1) == 2 {
					panic("from the caller")
				}
			}})
		})
	}
}

// withStranded adds two trucks that must be used, and cannot get home.
func withStranded(p *vrpfss.Problem) *vrpfss.Problem {
	p.Depots = append(p.Depots, vrpfss.Depot{ID: "desert", At: vrpfss.XY(-2000, 0)})
	p.Vehicles = append(p.Vehicles, vrpfss.Vehicle{ID: "lost", Count: 2, MustUse: true, Start: "desert", End: p.Depots[0].ID, Tank: 100, Consumption: 1})
	return p
}

func TestAStrandedVehicleIsNamedAndTheOtherRoutesStand(t *testing.T) {
	opts := vrpfss.Options{Iterations: 500, Workers: 2}
	for _, s := range []vrpfss.Solver{heuristics.Search{}, heuristics.RouteFirst{}, heuristics.Greedy{}, heuristics.LocalSearch{}} {
		t.Run(fmt.Sprintf("%T", s), func(t *testing.T) {
			p := withStranded(crossroads())
			plan, err := s.Solve(t.Context(), p, opts)
			require.ErrorIs(t, err, vrpfss.ErrIncomplete)
			assert.ErrorContains(t, err, `vehicle "lost" must be used`)
			testkit.RequireValid(t, p, plan)
			assert.Equal(t, vrpfss.Infeasible, plan.Status)
			assert.Empty(t, plan.Unserved)
			require.Len(t, plan.Stranded, 1)
			got := plan.Stranded[0]
			assert.Equal(t, vrpfss.Stranded{Vehicle: "lost", Count: 2, Cause: vrpfss.OutOfRange, Reason: got.Reason}, got)
			assert.Contains(t, got.Reason, `1900 of fuel short between depot "desert"`)

			var file bytes.Buffer
			require.NoError(t, instance.WritePlan(&file, plan))
			saved, err := instance.ReadPlan(&file)
			require.NoError(t, err)
			_, err = vrpfss.Check(p, saved)
			assert.ErrorContains(t, err, got.Reason)

			refuelled, err := refuel.Plan(t.Context(), p, plan)
			require.ErrorIs(t, err, vrpfss.ErrIncomplete)
			assert.Equal(t, plan.Stranded, refuelled.Stranded)
		})
	}
}

func TestAStrandedVehicleCostsTheOthersNothing(t *testing.T) {
	opts := vrpfss.Options{Iterations: 3000, Workers: 1}
	plan, _ := heuristics.Search{}.Solve(t.Context(), withStranded(crossroads()), opts)
	assert.InDelta(t, search(t, crossroads(), opts).Cost, plan.Cost, 1e-6)
}

func TestSolveCheckAndRefuelAgreeWithKnownPlans(t *testing.T) {
	var plans []string
	for _, family := range []string{"fleet", "pickup", "hours"} {
		paths, err := filepath.Glob(filepath.Join(testkit.Data(t, "rules", "plans"), family+"-*.json"))
		require.NoError(t, err)
		require.NotEmpty(t, paths)
		plans = append(plans, paths...)
	}
	for _, path := range plans {
		p, err := instance.ReadFile(testkit.Data(t, "rules", filepath.Base(path)))
		require.NoError(t, err)
		known, err := instance.ReadPlanFile(path)
		require.NoError(t, err)
		checked, err := vrpfss.Check(p, known)
		require.NoError(t, err, path)
		assert.InDelta(t, known.Cost, checked.Cost, 1e-6, path)

		refuelled, err := refuel.Plan(t.Context(), p, known)
		require.NoError(t, err, path)
		testkit.RequireValid(t, p, refuelled)
		assert.LessOrEqual(t, refuelled.Cost, known.Cost+1e-6, path)
		assert.LessOrEqual(t, search(t, p, vrpfss.Options{Iterations: 8000, Workers: 2}).Cost, known.Cost+1e-6, path)
	}
}
