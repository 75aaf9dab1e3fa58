package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
)

func TestRunsResumeAndKeepTheRestOfThePage(t *testing.T) {
	dir := t.TempDir()
	page := filepath.Join(dir, "page.md")
	old := "\n## Proofs\n\nkept\n\n## Greedy and local search (Table 6.4)\n\nstale\n\n"
	rows := filepath.Join(dir, rowsFile)
	for _, path := range []string{page, rows} {
		require.NoError(t, os.WriteFile(path, []byte("before\n"+beginMark+old+endMark+"after\n"), 0o600))
	}
	run := func(args ...string) (log string) {
		var b bytes.Buffer
		args = append(args, "--data=", "--results", filepath.Join(dir, "results"), "--page", page, "--plans", dir, "--instances=P-n7-*", "--jobs=2", "--seeds=0")
		require.NoError(t, tables(t.Context(), args, &b))
		return b.String()
	}
	assert.Contains(t, run("--sets=adapted,market", "--methods=driver,greedy", "--time=1s", "--workers=1"), "shortest")
	assert.Regexp(t, `^adapted +P-n7-k2 +local .*\n$`, run("--sections=local"), "the greedy's plan is shared")
	assert.Empty(t, run("--sections=local"), "nothing is left to run")

	text, err := os.ReadFile(page)
	require.NoError(t, err)
	assert.Equal(t, "before\n"+beginMark+"\n## Proofs\n\nkept\n\n"+endMark+"after\n", string(text), "the section has only rows")
	text, err = os.ReadFile(rows)
	require.NoError(t, err)
	assert.Regexp(t, `(?s)^before\n.*\n## Proofs\n\nkept\n\n## Greedy.*\| Instance \| saved \|.*\nafter\n$`, string(text))
	assert.NotContains(t, string(text), "stale")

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

func TestFiguresAreMeansOfASectionsCompleteRuns(t *testing.T) {
	solved := func(name, method string, given protocol, seed uint, status vrpfss.Status, cost float64) result {
		return result{key: key{"adapted", name, method, seed, given}, Status: status, Cost: cost, Reference: 85}
	}
	one, two := protocol{time.Second, 1}, protocol{time.Second, 2}
	results := []result{
		solved("n1", "search", two, 0, vrpfss.Feasible, 80),
		solved("n1", "search", one, 0, vrpfss.Feasible, 160),
		solved("n1", "search", two, 1, vrpfss.Feasible, 100),
		solved("n1", "route-first", one, 0, vrpfss.Feasible, 120),
		solved("n1", "exact", protocol{time.Minute, 2}, 0, vrpfss.Optimal, 80),
		solved("n2", "search", two, 0, vrpfss.Incomplete, 5),
		solved("n2", "route-first", one, 0, vrpfss.Feasible, 120),
	}
	render := func(results []result) string {
		return strings.Join(each(sections(), func(s section) string { summary, rows := s.render(results); return summary + rows }), "")
	}
	text := render(results)
	assert.Contains(t, text, "| adapted | **25.00%** (25.00 to 25.00, on 1) |\n")
	assert.Contains(t, text, "| adapted | search | 1 s | 2 | 2 | 3 | 1 | 12.500 | 0.000 to 25.000 |", "the gap is to the best plan of any method")
	assert.Contains(t, text, "| n1 | 120 | 90 |\n| n2 | 120 | – |\n")
	assert.Contains(t, text, "| n1 | 80\\* |")
	assert.NotContains(t, text, "NaN")
	assert.NotContains(t, text, "Electric")

	borrowed := solved("n1", "gc", protocol{5 * time.Second, 1}, 0, vrpfss.Feasible, 88)
	borrowed.Run.Fallback = true
	text = render(append(results, borrowed))
	assert.Contains(t, text, "| n1 | 120 | (88) | 90 |\n")
	assert.Contains(t, text, "| adapted | gc | 5 s | 1 | 1 | 1 | 0 | 1 |", "it counts as fallen back, and not as complete")
}

func TestASectionNamesOnlyTheSeedsThatAllItsMethodsRan(t *testing.T) {
	ran := func(method string, seed uint) result { return result{key: key{Method: method, Seed: seed}} }
	results := []result{ran("greedy", 3), ran("greedy", 2), ran("greedy", 1), ran("cold-mip", 1)}
	assert.Contains(t, provenance(results), "Seeds: 1. ")
	assert.Contains(t, provenance(append(results, ran("cold-mip", 3))), "Seeds: 1, 3. ")
}

func TestMistakesAreNamed(t *testing.T) {
	for want, flags := range map[string]string{
		`unknown set "cvrp"`:     "--sets=cvrp",
		`unknown method "fast"`:  "--sets=adapted --methods=fast",
		`unknown section "fast"`: "--sections=fast",
		"no instance matches":    "--sets=adapted --instances=Q*",
		"must have the line":     "--sections=all --page=main.go",
		"give either":            "",
	} {
		args := append(strings.Fields(flags), "--data=", "--results", filepath.Join(t.TempDir(), "results"))
		assert.ErrorContains(t, tables(t.Context(), args, new(bytes.Buffer)), want)
	}
}
