package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/vrpfss/vrpfss"
)

func TestExactProvesTheOptimum(t *testing.T) {
	out, _ := invoke(t, exitDone, "solve", saved(t, "p.json", thereAndBack), "--method=exact", "--json")
	assert.Equal(t, vrpfss.Optimal, planIn(t, out).Status)
	assert.InDelta(t, 20, planIn(t, out).Cost, 1e-9)
}

func TestColgenWritesItsTrace(t *testing.T) {
	problem, trace := saved(t, "p.json", thereAndBack), filepath.Join(t.TempDir(), "trace.csv")
	for _, variant := range []string{"gc", "GC+H", "bl+gc", "bl+gc+h"} {
		out, _ := invoke(t, exitDone, "solve", problem, "--method=colgen", "--variant", variant, "--iterations=50", "--trace", trace, "--json")
		assert.InDelta(t, 20, *planIn(t, out).LowerBound, 1e-6)
		assert.True(t, strings.HasPrefix(contents(t, trace), "iteration,vehicle,master,"))
		assert.Contains(t, contents(t, trace), ",truck,20.0000,false,")
	}
	for _, flag := range []string{"--variant", "--pricer"} {
		_, notes := invoke(t, exitBadInput, "solve", problem, "--method=colgen", flag, "best")
		assert.Contains(t, notes, `"best"`)
	}
}
