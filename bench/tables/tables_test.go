package main

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
)

func TestRunsResumeAndKeepTheProse(t *testing.T) {
	dir := t.TempDir()
	page := filepath.Join(dir, "page.md")
	require.NoError(t, os.WriteFile(page, []byte("before\n"+beginMark+"stale\n"+endMark+"after\n"), 0o600))
	run := func(methods string) (log string) {
		var b bytes.Buffer
		require.NoError(t, tables(t.Context(), []string{
			"--data=", "--results", filepath.Join(dir, "results"), "--page", page, "--plans", dir,
			"--sets=adapted,market", "--instances=P-n7-*", "--time=1s", "--jobs=2", "--methods", methods,
		}, &b))
		return b.String()
	}
	assert.Contains(t, run("greedy"), "shortest")
	assert.NotContains(t, run("greedy,driver"), "shortest", "the routes are shared")
	assert.Empty(t, run("greedy,route-first,driver"), "nothing is left to run")

	text, err := os.ReadFile(page)
	require.NoError(t, err)
	assert.Regexp(t, `(?s)^before\n.*\| Instance \| driver \| greedy \| route-first \|\n.*\nafter\n$`, string(text))
	assert.NotContains(t, string(text), "stale")
	assert.NotContains(t, string(text), "Savings", "the search was not run")

	folder := filepath.Join(dir, "market", "P-n7-k2")
	p, err := instance.ReadFile(filepath.Join(folder, "problem.json"))
	require.NoError(t, err)
	plans, err := filepath.Glob(filepath.Join(folder, "plan-*"))
	require.NoError(t, err)
	require.Len(t, plans, 3)
	plan, err := instance.ReadPlanFile(plans[0])
	require.NoError(t, err)
	_, err = vrpfss.Check(p, plan)
	assert.NoError(t, err)
}

func TestFiguresAreMeansOfTheLongestCompleteRuns(t *testing.T) {
	solved := func(name, method string, limit time.Duration, seed uint, status vrpfss.Status, cost float64) result {
		return result{key: key{"adapted", name, method, seed, protocol{limit, 1}}, Status: status, Cost: cost, Reference: 80}
	}
	text := render([]result{
		solved("n1", "search", time.Minute, 0, vrpfss.Feasible, 80),
		solved("n1", "search", time.Second, 0, vrpfss.Feasible, 160),
		solved("n1", "search", time.Minute, 1, vrpfss.Feasible, 100),
		solved("n1", "route-first", time.Second, 0, vrpfss.Feasible, 120),
		solved("n1", "exact", time.Second, 0, vrpfss.Optimal, 80),
		solved("n2", "search", time.Minute, 0, vrpfss.Incomplete, 5),
		solved("n2", "route-first", time.Second, 0, vrpfss.Feasible, 120),
	})
	assert.Contains(t, text, "| adapted | **25.00%** (25.00 to 25.00, on 1) |\n")
	assert.Contains(t, text, "| adapted | search | 1s | 1 | 1 | 1 | 1 | 100.000 |")
	assert.Contains(t, text, "| adapted | search | 1m0s | 1 | 2 | 3 | 1 | 12.500 |")
	assert.Contains(t, text, "| n1 | 120 | 90 | 80\\* |\n| n2 | 120 | – |  |\n")
	assert.NotContains(t, text, "NaN")
}

func TestMistakesAreNamed(t *testing.T) {
	for want, flag := range map[string]string{
		`unknown set "cvrp"`:    "--sets=cvrp",
		`unknown method "fast"`: "--methods=fast",
		"no instance matches":   "--instances=Q*",
		"must have the line":    "--page=main.go",
	} {
		args := []string{"--data=", "--results", filepath.Join(t.TempDir(), "results"), "--page=", "--sets=adapted", flag}
		assert.ErrorContains(t, tables(t.Context(), args, new(bytes.Buffer)), want)
	}
}
