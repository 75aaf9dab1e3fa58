package bench

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/bench/internal/rival"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/internal/testkit"
	"github.com/vrpfss/vrpfss/refuel"
)

// fixedRoutes is the routes on which frvcpy was tested, with their least durations.
type fixedRoutes struct {
	path      string
	problem   *vrpfss.Problem
	customers [][]string
	hours     []float64
}

func readFixedRoutes(tb testing.TB) (f fixedRoutes) {
	f.path = testkit.Data(tb, "evrpnl", "tc0c40s8cf0.xml")
	var err error
	f.problem, err = instance.ReadFile(f.path)
	require.NoError(tb, err)
	text, err := os.ReadFile(filepath.Join(filepath.Dir(f.path), "tc0c40s8cf0-routes.tsv"))
	require.NoError(tb, err)
	for _, line := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
		fields := strings.Fields(line)
		hours, err := strconv.ParseFloat(fields[0], 64)
		require.NoError(tb, err)
		f.customers, f.hours = append(f.customers, fields[1:]), append(f.hours, hours)
	}
	return f
}

func (f fixedRoutes) refuel(tb testing.TB) (hours []float64) {
	planner, err := refuel.NewPlanner(f.problem)
	require.NoError(tb, err)
	for _, customers := range f.customers {
		route, err := planner.Route(tb.Context(), "truck", customers...)
		require.NoError(tb, err)
		hours = append(hours, route.Duration)
	}
	return hours
}

func TestFixedRoutesTakeTheirProvedLeastDurations(t *testing.T) {
	f := readFixedRoutes(t)
	assert.InDeltaSlice(t, f.hours, f.refuel(t), 0.001)
}

// BenchmarkFixedRoutes charges them all, with a new planner on one core.
// With VRPFSS_RIVALS set it installs frvcpy from PyPI, and runs that in turn.
func BenchmarkFixedRoutes(b *testing.B) {
	f := readFixedRoutes(b)
	b.Run("method=refuel", func(b *testing.B) {
		for b.Loop() {
			f.refuel(b)
		}
		b.ReportMetric(b.Elapsed().Seconds()*1000/float64(b.N*len(f.hours)), "ms/route")
	})
	b.Run("method=frvcpy", func(b *testing.B) {
		if os.Getenv("VRPFSS_RIVALS") == "" {
			b.Skip("installs frvcpy from PyPI: set VRPFSS_RIVALS=1 to allow it")
		}
		require.NoError(b, rival.Install(b.Context()))
		routes, seconds := make([][]int, len(f.customers)), 0.0
		for i, customers := range f.customers {
			for _, id := range customers {
				number, err := strconv.Atoi(id)
				require.NoError(b, err)
				routes[i] = append(routes[i], number)
			}
		}
		for b.Loop() {
			found, err := rival.Frvcpy(b.Context(), f.path, routes)
			require.NoError(b, err)
			require.InDeltaSlice(b, f.hours, found.Durations, 0.001)
			seconds += found.Seconds
		}
		b.ReportMetric(seconds*1000/float64(b.N*len(f.hours)), "ms/route")
	})
}
