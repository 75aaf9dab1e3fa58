package colgen_test

import (
	"errors"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/colgen"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

func TestProvesTheTinyCases(t *testing.T) {
	answers, err := os.ReadFile(testkit.Data(t, "tiny", "answers.tsv"))
	require.NoError(t, err)
	for _, line := range strings.Split(strings.TrimSpace(string(answers)), "\n")[1:] {
		fields := strings.Fields(line)
		name, answer := fields[0], fields[2]
		p, err := instance.ReadFile(testkit.Data(t, "tiny", name+".json"))
		require.NoError(t, err)

		got, _ := colgen.Exact{}.Solve(t.Context(), p, vrpfss.Options{Iterations: 1e6, Workers: 1})
		require.NotNil(t, got, name)
		testkit.RequireValid(t, p, got)
		if answer == "infeasible" {
			require.Equal(t, vrpfss.Infeasible, got.Status, name)
			continue
		}
		want, err := strconv.ParseFloat(answer, 64)
		require.NoError(t, err)
		require.Equal(t, vrpfss.Optimal, got.Status, name)
		require.InDelta(t, want, got.Cost, 1e-6, name)
		require.LessOrEqual(t, rawBound(t, p, want), want+1e-6, name)
	}
}

func TestProvesPublishedOptima(t *testing.T) {
	for name, want := range map[string]float64{"A-n32-k5": 784, "A-n33-k6": 742, "A-n37-k6": 949} {
		p, err := instance.ReadFile(testkit.Data(t, "cvrp", "A", name+".vrp"))
		require.NoError(t, err)
		p.Vehicles[0].Unlimited, p.Vehicles[0].Count = false, int(name[len(name)-1]-'0')

		got, err := colgen.Exact{}.Solve(t.Context(), p, vrpfss.Options{Iterations: 1e6, Workers: 1})
		require.NoError(t, err)
		require.Equal(t, vrpfss.Optimal, got.Status, name)
		require.InDelta(t, want, got.Cost, 1e-6, name)
	}
}

func TestProvesTheFleetCasesThatItModels(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(testkit.Data(t, "rules", "plans"), "fleet-*.json"))
	require.NoError(t, err)
	proved := 0
	for _, path := range paths {
		p, err := instance.ReadFile(testkit.Data(t, "rules", filepath.Base(path)))
		require.NoError(t, err)
		known, err := instance.ReadPlanFile(path)
		require.NoError(t, err)
		got, err := colgen.Exact{}.Solve(t.Context(), p, vrpfss.Options{Iterations: 1e6, Workers: 1})
		if errors.Is(err, errors.ErrUnsupported) {
			continue
		}
		require.NoError(t, err, path)
		testkit.RequireValid(t, p, got)
		require.Equal(t, vrpfss.Optimal, got.Status, path)
		require.InDelta(t, known.Cost, got.Cost, 1e-6, path)
		proved++
	}
	t.Log(proved, "of", len(paths))
	require.Positive(t, proved)
}

func TestProvesPublishedOptimaWithTime(t *testing.T) {
	for name, want := range map[string]float64{"vrptw/R101.vrp": 1637.7, "gvrp/AS1_20c3sU1.txt": 1797.49, "gvrp/AS1_20c3sU10.txt": 1181.31} {
		p, err := instance.ReadFile(testkit.Data(t, name))
		require.NoError(t, err)
		got, err := colgen.Exact{}.Solve(t.Context(), p, vrpfss.Options{Iterations: 300})
		require.NoError(t, err)
		testkit.RequireValid(t, p, got)
		require.Equal(t, vrpfss.Optimal, got.Status, name)
		require.InDelta(t, want, got.Cost, 0.011, name)
	}
}
