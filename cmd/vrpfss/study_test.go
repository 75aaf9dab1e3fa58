package main

import (
	"encoding/json"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss/study"
)

func TestSweepWritesItsTableAndChart(t *testing.T) {
	base := filepath.Join(t.TempDir(), "sweep")
	out, _ := invoke(t, exitDone, "sweep", sample, "--tank=50,200:300:100", "--iterations=20", "--json", "-o", base+".svg", "-o", base+".txt")
	var curve study.Curve
	require.NoError(t, json.Unmarshal([]byte(out), &curve))
	require.Len(t, curve.Points, 4, "the three asked for, and the present one")
	assert.False(t, curve.Points[0].Status.Complete())
	assert.LessOrEqual(t, curve.Points[3].Cost, curve.Points[1].Cost)
	assert.Contains(t, contents(t, base+".svg"), "<circle")
	assert.Contains(t, contents(t, base+".txt"), "no complete plan exists")
}

func TestSweepRefusesBadValues(t *testing.T) {
	for want, flags := range map[string][]string{
		"a list such as":  {"--tank=big"},
		"FROM:TO:STEP":    {"--tank=300:200:10"},
		"more than 200":   {"--tank=100:1e300:1"},
		"not both":        {"--tank=300", "--reserve=auto"},
		"above the tank":  {"--reserve=900"},
		"\"bus\" is not ": {"--vehicle=bus"},
	} {
		_, notes := invoke(t, exitBadInput, append([]string{"sweep", sample}, flags...)...)
		assert.Contains(t, notes, want)
	}
}

func TestCompareMeasuresAPlanOfEachBaselineMethod(t *testing.T) {
	untimed := generated(t)
	for method, problem := range map[string]string{"route-first": sample, "greedy": untimed, "local": untimed} {
		plan, _ := invoke(t, exitDone, "solve", problem, "--method", method, "--iterations=100", "--json")
		out, _ := invoke(t, exitDone, "compare", problem, saved(t, "plan.json", plan), "--iterations=100", "--json")
		var c study.Comparison
		require.NoError(t, json.Unmarshal([]byte(out), &c))
		assert.InDelta(t, planIn(t, plan).Cost, c.Plan.Cost, 1e-6, method)
		assert.Greater(t, *c.Driver.Saving, *c.RouteFirst.Saving, method)
	}
}
