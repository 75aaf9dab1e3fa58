package main

import (
	"bytes"
	"context"
	"errors"
	"io"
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

const (
	sample   = "../../samples/longhaul.json"
	fixtures = "../../instance/testdata/"
)

// invoke runs a command line, which has to end with the status given.
func invoke(t *testing.T, status int, args ...string) (stdout, stderr string) {
	t.Helper()
	var out, errs bytes.Buffer
	require.Equal(t, status, run(t.Context(), args, &out, &errs), "%v\n%s", args, &errs)
	return out.String(), errs.String()
}

func planIn(t *testing.T, text string) *vrpfss.Solution {
	t.Helper()
	plan, err := instance.ReadPlan(strings.NewReader(text))
	require.NoError(t, err)
	return plan
}

func saved(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

// generated returns the path of a long haul with none of the rules of time.
func generated(t *testing.T) string {
	t.Helper()
	text, _ := invoke(t, exitDone, "generate", "--customers=20", "--stations=100")
	return saved(t, "generated.json", text)
}

func contents(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(data)
}

func TestSolveThenCheckThenRefuel(t *testing.T) {
	base := filepath.Join(t.TempDir(), "plan")
	args := []string{"solve", "--iterations", "200", sample, "--workers=2"}
	for _, ext := range planExtensions() {
		args = append(args, "-o", base+ext)
	}
	table, notes := invoke(t, exitDone, args...)
	assert.Empty(t, notes, "no progress line without a terminal")
	assert.Equal(t, table, contents(t, base+".txt"))
	for ext, mark := range map[string]string{".csv": "Lisboa", ".geojson": "FeatureCollection", ".svg": "<svg", ".html": "<html"} {
		assert.Contains(t, contents(t, base+ext), mark)
	}
	solved := planIn(t, contents(t, base+".json"))

	again, _ := invoke(t, exitDone, "solve", sample, "--iterations=200", "--workers=2", "--json")
	assert.Equal(t, solved, planIn(t, again), "the same seed gives the same plan")
	for _, args := range [][]string{
		{"check", sample, base + ".json"},
		{"refuel", sample, base + ".json"},
		{"solve", sample, "--start", base + ".json", "--iterations=1"},
	} {
		out, _ := invoke(t, exitDone, append(args, "--json")...)
		assert.LessOrEqual(t, planIn(t, out).Cost, solved.Cost+1e-6, args)
	}
}

func TestIncompletePlanIsPrintedWithStatus3(t *testing.T) {
	out, _ := invoke(t, exitNoPlan, "solve", sample, "--vehicles=1", "--iterations=50", "--json")
	assert.Len(t, planIn(t, out).Routes, 1)
	_, notes := invoke(t, exitNoPlan, "check", sample, saved(t, "plan.json", out))
	assert.Contains(t, notes, "the routes are valid")
}

func TestCheckNamesBrokenRules(t *testing.T) {
	text := contents(t, fixtures+"v1/plan.json")
	for _, c := range []struct{ old, with, want string }{
		{`"buy": 20`, `"buy": 99`, "routes[0].stops[2]"},
		{`"id": "mill"`, `"id": "shop"`, "no road"},
		{`90.75`, `80`, "the plan says 80"},
	} {
		plan := saved(t, "plan.json", strings.Replace(text, c.old, c.with, 1))
		out, notes := invoke(t, exitNoPlan, "check", fixtures+"v1/problem.json", plan, "--json")
		assert.Contains(t, notes, c.want)
		assert.Contains(t, notes, "warning: travel.detour_factor")
		assert.False(t, planIn(t, out).Status.Complete())
		out, _ = invoke(t, exitNoPlan, "check", fixtures+"v1/problem.json", plan)
		assert.Contains(t, out, c.want)
	}
}

func TestRefuelWithoutAPlanSetsCapacityAside(t *testing.T) {
	out, notes := invoke(t, exitDone, "refuel", generated(t))
	assert.Contains(t, out, "serving 20 of 20")
	assert.Contains(t, out, "feasible")
	assert.Equal(t, 1, strings.Count(notes, "\n"), notes)
	assert.Contains(t, notes, "with no break or rest planned")
}

func TestCancelledSolveStillPrintsAPlan(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var out, notes bytes.Buffer
	status := run(ctx, []string{"solve", sample, "--time=1h", "--json"}, &out, &notes)
	assert.Equal(t, planIn(t, out.String()).Status.Complete(), status == exitDone)
	assert.Contains(t, notes.String(), "interrupted")
}

func TestConvertAndGenerateWriteProblems(t *testing.T) {
	plain := filepath.Join(t.TempDir(), "plain.JSON")
	out, _ := invoke(t, exitDone, "convert", fixtures+"solomon.txt", "--rounding=nearest", "--vehicles=7", "-o", plain)
	assert.Empty(t, out)
	assert.Contains(t, contents(t, plain), `"count": 7`)

	for want, args := range map[string][]string{
		"generated-c5-s9-seed3": {"--customers=5", "--stations=9", "--seed=3"},
		`"fuel_value": 600`:     {"--thesis=P-n7-k2", "--market"},
		`"tank": 12`:            {"--adapt", plain, "--stations=4", "--tank=12"},
	} {
		out, _ := invoke(t, exitDone, append([]string{"generate"}, args...)...)
		assert.Contains(t, out, want)
		_, err := instance.ReadProblem(strings.NewReader(out))
		assert.NoError(t, err)
	}
}

func TestBadUsageIsRefusedBeforeAnyWork(t *testing.T) {
	dir, own := t.TempDir(), saved(t, "problem.json", contents(t, sample))
	solve := func(args ...string) []string { return append([]string{"solve", own, "--time=1h"}, args...) }
	for want, args := range map[string][]string{
		"a command is needed":     {},
		"did you mean solve?":     {"slove"},
		"PROBLEM is missing":      {"solve"},
		"PLAN is missing":         {"check", sample},
		"absent.json":             {"solve", "absent.json"},
		"not a plan":              {"check", sample, sample},
		"there is no":             {"refuel", sample, fixtures + "v1/plan.json"},
		"one kind of vehicle":     {"convert", fixtures + "v1/problem.json", "--vehicles=2"},
		"does not go with":        {"generate", "--tank=5"},
		"needs --stations":        {"generate", "--adapt", sample},
		"has no instance":         {"generate", "--thesis=B-n1-k1"},
		"CVRPLIB":                 {"generate", "--thesis=A-n32-k5", "--data", dir},
		"unexpected argument":     solve("more"),
		"did you mean --seed?":    solve("--sede=1"),
		"did you mean search?":    solve("--method=serch"),
		"a time above zero":       solve("--time=-1s"),
		"1 or more":               solve("--vehicles=0"),
		"none of none, nearest":   solve("--rounding=up"),
		"extension must be":       solve("-o", filepath.Join(dir, "plan.pdf")),
		"cannot write " + dir:     solve("-o", filepath.Join(dir, "absent", "plan.json")),
		"would replace the input": solve("-o", own),
	} {
		out, notes := invoke(t, exitBadInput, args...)
		assert.Empty(t, out)
		assert.Contains(t, notes, want)
	}
}

func TestEveryCommandHasHelp(t *testing.T) {
	all, _ := invoke(t, exitDone, "--help")
	for _, c := range commands() {
		assert.Contains(t, all, c.summary)
		own, _ := invoke(t, exitDone, "help", c.name)
		assert.Contains(t, own, "Usage: vrpfss "+c.name)
	}
}

func TestFailedWriteLeavesTheOldFile(t *testing.T) {
	path, failure := saved(t, "plan.json", "old"), errors.New("disk full")
	require.ErrorIs(t, writeAtomically(path, func(w io.Writer) error {
		_, err := w.Write(make([]byte, 1<<16))
		return errors.Join(err, failure)
	}), failure)
	assert.Equal(t, "old", contents(t, path))

	before, err := os.Stat(path)
	require.NoError(t, err)
	require.NoError(t, writeAtomically(path, func(w io.Writer) error { _, err := io.WriteString(w, "new"); return err }))
	after, err := os.Stat(path)
	require.NoError(t, err)
	assert.Equal(t, "new", contents(t, path))
	assert.Equal(t, before.Mode(), after.Mode())
	entries, err := os.ReadDir(filepath.Dir(path))
	require.NoError(t, err)
	assert.Len(t, entries, 1, "no temporary file is left")
}

func TestTimeLimitIsChargedForReading(t *testing.T) {
	var limit timeLimit
	assert.Zero(t, limit.left(time.Now()))
	require.NoError(t, limit.Set("1.5"))
	assert.Equal(t, "1.5s", limit.String())
	assert.Equal(t, time.Nanosecond, limit.left(time.Now().Add(-time.Minute)))
}

func TestProgressLine(t *testing.T) {
	p := &vrpfss.Progress{Iterations: 9, Cost: 12.5, Unserved: 2, LowerBound: vrpfss.Float(10)}
	assert.Equal(t, "  1.0s  cost 12.50  2 unserved  bound 10.00  9 iterations  (Ctrl-C keeps this plan)", progressLine(time.Second, p))
}
