package road_test

import (
	"fmt"
	"math"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/testkit"
	"github.com/vrpfss/vrpfss/road"
)

// startEngine prepares Andorra's roads, serves them on loopback with small
// limits, and returns the URL.
func startEngine(t *testing.T, tableSize int) string {
	home := os.Getenv("VRPFSS_OSRM")
	if home == "" {
		t.Skip("needs OSRM: set VRPFSS_OSRM to the folder that scripts/install-osrm prints")
	}
	extract, err := os.ReadFile(testkit.Data(t, "osm", "andorra.osm.pbf"))
	require.NoError(t, err)
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "map.osm.pbf"), extract, 0o600))
	tool := func(name string, args ...string) *exec.Cmd {
		cmd := exec.CommandContext(t.Context(), filepath.Join(home, "bin", name), append(args, "--threads", "1")...)
		cmd.Dir = dir
		return cmd
	}
	for _, step := range []*exec.Cmd{
		tool("osrm-extract", "map.osm.pbf", "--profile", filepath.Join(home, "share", "profiles", "car.lua")),
		tool("osrm-contract", "map.osrm"),
	} {
		log, err := step.CombinedOutput()
		require.NoError(t, err, "%s", log)
	}

	probe, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	address := probe.Addr().(*net.TCPAddr)
	require.NoError(t, probe.Close())
	server := tool("osrm-routed", "map.osrm", "--ip", "127.0.0.1", "--port", strconv.Itoa(address.Port),
		"--max-table-size", strconv.Itoa(tableSize), "--max-viaroute-size", "4")
	require.NoError(t, server.Start())
	t.Cleanup(func() { _ = server.Wait() }) // the test's context has killed it by then
	require.Eventually(t, func() bool {
		conn, err := net.Dial("tcp", address.String())
		return err == nil && conn.Close() == nil
	}, 30*time.Second, 20*time.Millisecond, "osrm-routed does not listen")
	return "http://" + address.String()
}

func TestRealEngine(t *testing.T) {
	server := road.OSRM{URL: startEngine(t, 12)}
	p := &vrpfss.Problem{
		Vehicles: []vrpfss.Vehicle{{ID: "truck"}},
		Depots:   []vrpfss.Depot{{ID: "andorra-la-vella", At: vrpfss.LatLon(42.5063, 1.5218)}},
		Customers: []vrpfss.Customer{
			{ID: "pas-de-la-casa", At: vrpfss.LatLon(42.5425, 1.7335)},
			{ID: "canillo", At: vrpfss.LatLon(42.5664, 1.5996)},
			{ID: "ordino", At: vrpfss.LatLon(42.5562, 1.5332)},
			{ID: "sant-julia", At: vrpfss.LatLon(42.4637, 1.4913)},
		},
		Stations: []vrpfss.Station{{ID: "barcelona", At: vrpfss.LatLon(41.39, 2.17)}},
	}
	for i := range 30 {
		p.Stations = append(p.Stations, vrpfss.Station{ID: fmt.Sprint(i), At: vrpfss.LatLon(42.47+0.004*float64(i), 1.49+0.005*float64(i))})
	}

	measured, warnings, err := server.Measure(t.Context(), p)
	require.NoError(t, err)
	require.NoError(t, measured.Validate())
	assert.Equal(t, p.Stations[1:], measured.Stations)
	assert.Regexp(t, `"barcelona" snaps to a road 1\d\d\.\d km away, and is left out`, fmt.Sprint(warnings))
	assert.InDelta(t, 30, measured.Travel.Distances[0][1], 4, "kilometres up the main valley")
	assert.InDelta(t, 0.55, measured.Travel.Durations[0][1], 0.2, "hours")

	server.RequestSize = 7
	again, _, err := server.Measure(t.Context(), p)
	require.NoError(t, err)
	for i, row := range measured.Travel.Distances {
		assert.InDeltaSlice(t, row, again.Travel.Distances[i], 1e-3, "split another way")
	}

	// More places than are written out in a URL, and in pairs so close that cells can be negative.
	crowd := &vrpfss.Problem{Vehicles: p.Vehicles, Depots: p.Depots}
	for i := range 300 {
		crowd.Customers = append(crowd.Customers, vrpfss.Customer{ID: fmt.Sprint(i), At: vrpfss.LatLon(42.505+0.0002*float64(i/20), 1.52+0.0003*float64(i%20))})
	}
	large := road.OSRM{URL: startEngine(t, 400), RequestSize: 2000, NoFerries: true}
	whole, _, err := large.Measure(t.Context(), crowd)
	require.NoError(t, err)
	require.NoError(t, whole.Validate())
	large.RequestSize = 0
	parts, _, err := large.Measure(t.Context(), crowd)
	require.NoError(t, err)
	for i, row := range whole.Travel.Distances {
		require.InDeltaSlice(t, row, parts.Travel.Distances[i], 1e-3, "as a polyline, and written out")
	}

	// The route service draws the roads that the table service measured.
	plan := planThrough(p)
	trace, err := server.Trace(t.Context(), measured, plan)
	require.NoError(t, err)
	assert.Empty(t, trace.Ferries)
	shapes := trace.Shapes
	drawn, tabled := 0.0, 0.0
	for i, b := range shapes[0][1:] {
		a := shapes[0][i]
		drawn += 111.2 * math.Hypot(b.Lat()-a.Lat(), (b.Lon()-a.Lon())*math.Cos(a.Lat()*math.Pi/180))
	}
	for i := range 5 {
		tabled += measured.Travel.Distances[i][(i+1)%5]
	}
	assert.InEpsilon(t, tabled, drawn, 0.005)
	t.Logf("the round trip is %.2f km by the table and %.2f km as drawn, in %d points", tabled, drawn, len(shapes[0]))
}
