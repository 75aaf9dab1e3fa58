package colgen_test

import (
	"context"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/colgen"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/proof/bound"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

func TestBoundTakesTheRulesThatExactRefuses(t *testing.T) {
	p := road()
	p.Vehicles[0].MinPurchase = 45
	got, err := colgen.Bound(t.Context(), p, vrpfss.Options{Iterations: 50, Workers: 1})
	require.NoError(t, err)
	testkit.RequireValid(t, p, got)
	assert.InDelta(t, 90, got.Cost, 1e-9)
	assert.Equal(t, vrpfss.Feasible, got.Status)
	assert.InDelta(t, 80, *got.LowerBound, 1, "which is the optimum with no minimum")
}

func TestACancelledBoundSaysSo(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	got, _ := colgen.Bound(ctx, road(), vrpfss.Options{})
	require.NotNil(t, got)
	assert.Equal(t, vrpfss.Cancelled, got.Run.Stopped)
}

func TestExactBoundsAProblemThatIsTooLargeToProve(t *testing.T) {
	p := road()
	for i := range 700 {
		p.Stations = append(p.Stations, vrpfss.Station{ID: "s" + string(rune(0x4e00+i)), At: vrpfss.XY(float64(i%50), float64(5+i/50)), Price: 4})
	}
	got, err := colgen.Exact{}.Solve(t.Context(), p, vrpfss.Options{Iterations: 50, Workers: 1})
	require.NoError(t, err)
	assert.InDelta(t, 80, got.Cost, 1e-9)
	assert.InDelta(t, 80, *got.LowerBound, 4)
}

// rawBound asks for the bound directly, as a solve would cut it down to the cost of its own plan.
func rawBound(t *testing.T, p *vrpfss.Problem, known float64) float64 {
	lower, _ := bound.Find(t.Context(), network.New(p), bound.Options{Cost: 1.01*known + 1, Steps: 30 * testkit.Effort(), Workers: 2})
	return lower
}

func TestNoBoundIsAboveAPublishedSolution(t *testing.T) {
	for _, folder := range []string{"cvrp/P", "vrptw-more"} {
		paths, err := filepath.Glob(filepath.Join(testkit.Data(t, folder), "*.sol"))
		require.NoError(t, err)
		require.NotEmpty(t, paths)
		for _, path := range paths[:min(len(paths), 3*testkit.Effort())] {
			p, err := instance.ReadFile(strings.TrimSuffix(path, ".sol") + ".vrp")
			require.NoError(t, err)
			text, err := os.ReadFile(path)
			require.NoError(t, err)
			_, cost, _ := strings.Cut(string(text), "Cost")
			known, err := strconv.ParseFloat(strings.Trim(cost, ": \r\n"), 64)
			require.NoError(t, err, path)
			assert.LessOrEqual(t, rawBound(t, p, known), known+1e-6, path)
		}
	}
}

func TestNoBoundIsAboveAKnownPlan(t *testing.T) {
	for plans, problems := range map[string]string{"rules/plans": "rules", "plans/adapted": "adapted", "plans/market": "market", "plans/real": "real"} {
		paths, err := filepath.Glob(filepath.Join(testkit.Data(t, plans), "*.json"))
		require.NoError(t, err)
		require.NotEmpty(t, paths)
		for _, path := range paths {
			p, err := instance.ReadFile(testkit.Data(t, problems, filepath.Base(path)))
			require.NoError(t, err)
			if len(p.Customers)+len(p.Stations) > 60*testkit.Effort()*testkit.Effort() {
				continue
			}
			known, err := instance.ReadPlanFile(path)
			require.NoError(t, err)
			assert.LessOrEqual(t, rawBound(t, p, known.Cost), known.Cost+1e-6, path)
		}
	}
}
