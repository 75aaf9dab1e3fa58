package main

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/mip/ortools/ortoolstest"
)

// thereAndBack needs its one station in both directions, and 10 units of fuel.
const thereAndBack = `{"version": 1,
 "vehicles": [{"id": "truck", "tank": 10, "consumption": 1}],
 "depots": [{"id": "yard", "x": 0, "y": 0}],
 "customers": [{"id": "mill", "x": 10, "y": 0}],
 "stations": [{"id": "pump", "x": 8, "y": 0, "price": 2}]}`

func TestModelMethodsProveTheOptimum(t *testing.T) {
	ortoolstest.Library(t)
	for _, name := range []string{"mip", "cpsat"} {
		for _, cold := range []string{"--cold=false", "--cold"} {
			out, _ := invoke(t, exitDone, "solve", saved(t, "p.json", thereAndBack), "--method", name, cold, "--time=1m", "--json")
			assert.Equal(t, vrpfss.Optimal, planIn(t, out).Status)
			assert.InDelta(t, 20, planIn(t, out).Cost, 1e-9)
		}
	}
}

func TestTheBoundMethodGivesABound(t *testing.T) {
	out, _ := invoke(t, exitDone, "solve", saved(t, "p.json", thereAndBack), "--method", "bound", "--iterations=50", "--json")
	assert.InDelta(t, 20, *planIn(t, out).LowerBound, 1)
}

func TestMissingORToolsSaysHowToGetIt(t *testing.T) {
	for _, name := range []string{"mip", "cpsat"} {
		empty := t.TempDir()
		_, notes := invoke(t, exitFailed, "solve", saved(t, "p.json", thereAndBack), "--method", name, "--ortools", empty)
		assert.Contains(t, notes, empty)
		assert.Contains(t, notes, "pip install")
	}
}

func TestExport(t *testing.T) {
	problem, base := saved(t, "p.json", thereAndBack), filepath.Join(t.TempDir(), "model")
	out, notes := invoke(t, exitDone, "export", problem, "-o", base+".mps", "-o", base+".LP")
	assert.Empty(t, out)
	assert.Contains(t, notes, "to 2 (--station-visits)")

	out, _ = invoke(t, exitDone, "export", problem)
	assert.Contains(t, out, "ENDATA")
	assert.Equal(t, out, contents(t, base+".mps"))
	out, _ = invoke(t, exitDone, "export", problem, "--format=lp")
	assert.Contains(t, out, "Subject To")
	assert.Equal(t, out, contents(t, base+".LP"))

	for want, flags := range map[string][]string{
		"neither mps nor lp": {"--format=csv"},
		"extension must be":  {"-o", base + ".json"},
		"does not go with":   {"--format=lp", "-o", base + ".mps"},
		"model too large":    {"--station-visits=1000"},
	} {
		out, notes := invoke(t, exitBadInput, append([]string{"export", problem}, flags...)...)
		assert.Empty(t, out)
		assert.Contains(t, notes, want)
	}
}
