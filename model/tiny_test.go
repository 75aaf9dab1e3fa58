package model_test

import (
	"flag"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

var tinyLimit = flag.Duration("tiny", 0, "solve every tiny case, for at most this long each, and not just the smallest")

// The answers come from a shortest path over whole litres.
func TestTinyCases(t *testing.T) {
	table, err := os.ReadFile(testkit.Data(t, "tiny", "answers.tsv"))
	require.NoError(t, err)
	eachSolver(t, func(t *testing.T, s vrpfss.Solver) {
		for _, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
			fields := strings.Fields(line)
			p, err := instance.ReadFile(testkit.Data(t, "tiny", fields[0]+".json"))
			require.NoError(t, err)
			opts := vrpfss.Options{TimeLimit: *tinyLimit, Workers: 1}
			if *tinyLimit == 0 {
				if len(p.Customers)+len(p.Stations) > 6 {
					continue
				}
				opts.Iterations = 2000
			}
			t.Run(fields[0], func(t *testing.T) {
				plan := solve(t.Context(), t, s, p, opts)
				t.Logf("once per route %t: %s in %v", p.StationOncePerRoute, plan.Status, plan.Run.Elapsed)
				if fields[2] == "infeasible" {
					assert.Equal(t, vrpfss.Infeasible, plan.Status)
					return
				}
				want, err := strconv.ParseFloat(fields[2], 64)
				require.NoError(t, err)
				require.True(t, plan.Status.Complete())
				assert.LessOrEqual(t, *plan.LowerBound, want+1e-6)
				assert.InDelta(t, want, plan.Cost, 1e-6)
				if p.StationOncePerRoute {
					assert.Equal(t, vrpfss.Optimal, plan.Status)
				}
			})
		}
	})
}
