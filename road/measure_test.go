package road_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/testkit/osrmtest"
	"github.com/vrpfss/vrpfss/road"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func serve(t *testing.T, h http.Handler) road.OSRM {
	server := httptest.NewServer(h)
	t.Cleanup(server.Close)
	return road.OSRM{URL: server.URL}
}

// scattered returns a problem over the square from (40, -6) to (44, -2).
func scattered(customers, stations int) *vrpfss.Problem {
	rng := rand.New(rand.NewPCG(1, 2))
	at := func() vrpfss.Position {
		return vrpfss.LatLon(float64(40_000+rng.IntN(4000))/1000, float64(-6000+rng.IntN(4000))/1000)
	}
	p := &vrpfss.Problem{
		Travel:   vrpfss.Travel{DetourFactor: 1.3, Speed: 70},
		Vehicles: []vrpfss.Vehicle{{ID: "truck", Tank: 300, Consumption: 0.3, CostPerDistance: 0.2}},
		Depots:   []vrpfss.Depot{{ID: "depot", At: at()}},
	}
	for i := range customers {
		p.Customers = append(p.Customers, vrpfss.Customer{ID: fmt.Sprint("c", i), At: at()})
	}
	for i := range stations {
		p.Stations = append(p.Stations, vrpfss.Station{ID: fmt.Sprint("s", i), At: at(), Price: 1.4 + rng.Float64()/5})
	}
	return p
}

func point(at vrpfss.Position) osrmtest.Point { return osrmtest.Point{at.Lon(), at.Lat()} }

// requireRoads holds every entry of the matrices to the stand-in's roads.
func requireRoads(t *testing.T, p *vrpfss.Problem) {
	t.Helper()
	require.NoError(t, p.Validate())
	points := []osrmtest.Point{point(p.Depots[0].At)}
	for _, c := range p.Customers {
		points = append(points, point(c.At))
	}
	for _, s := range p.Stations {
		points = append(points, point(s.At))
	}
	for i, a := range points {
		for j, b := range points {
			km := osrmtest.Metres(a, b) / 1000
			if math.Abs(p.Travel.Distances[i][j]-km) > 1e-9 || math.Abs(p.Travel.Durations[i][j]-km/72) > 1e-9 {
				t.Fatalf("from %d to %d: %g km in %g h, want %g km", i, j, p.Travel.Distances[i][j], p.Travel.Durations[i][j], km)
			}
		}
	}
}

func TestTablesAreWholeWhateverTheServersLimit(t *testing.T) {
	for _, c := range []struct{ stations, serverLimit, requestSize int }{
		{0, 100, 0}, {96, 100, 0}, {97, 100, 0}, {130, 100, 0}, {130, 17, 0}, {9, 2, 0}, {9, 100, 2}, {10, 100, 3}, {130, 100, 1000},
	} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			server := serve(t, osrmtest.Server{MaxSize: c.serverLimit})
			server.RequestSize = c.requestSize
			p := scattered(3, c.stations)
			measured, warnings, err := server.Measure(t.Context(), p)
			require.NoError(t, err)
			assert.Empty(t, warnings)
			assert.Empty(t, measured.Warnings())
			assert.Equal(t, p.Stations, measured.Stations)
			assert.Equal(t, scattered(3, c.stations), p, "the input is left alone")
			requireRoads(t, measured)
		})
	}
}

func TestALoneDepotNeedsNoRequest(t *testing.T) {
	measured, _, err := serve(t, http.NotFoundHandler()).Measure(t.Context(), scattered(0, 0))
	require.NoError(t, err)
	assert.Equal(t, [][]float64{{0}}, measured.Travel.Distances)
}

func TestNullIsNoRoad(t *testing.T) {
	p := scattered(2, 1)
	server := serve(t, osrmtest.Server{Island: func(at osrmtest.Point) bool { return at == point(p.Customers[1].At) }})
	measured, warnings, err := server.Measure(t.Context(), p)
	require.NoError(t, err)
	inf := math.Inf(1)
	assert.Equal(t, []float64{inf, inf, 0, inf}, measured.Travel.Distances[2])
	assert.Equal(t, inf, measured.Travel.Durations[0][2])
	assert.Equal(t, []vrpfss.Fault{{Path: "customers[1]", Message: `no road leads to "c1" from a depot`}}, warnings)
}

func TestPlacesFarFromARoad(t *testing.T) {
	p := scattered(2, 4)
	gaps := map[osrmtest.Point]float64{
		point(p.Customers[0].At): 400, point(p.Customers[1].At): 25_000,
		point(p.Stations[0].At): 2_000, point(p.Stations[1].At): 80_000, point(p.Stations[2].At): 50_000,
	}
	server := serve(t, osrmtest.Server{Snap: func(at osrmtest.Point) float64 { return gaps[at] }})
	measured, warnings, err := server.Measure(t.Context(), p, planThrough(p, "s2"))
	require.NoError(t, err)
	assert.Equal(t, []vrpfss.Fault{
		{Path: "customers[1]", Message: `"c1" snaps to a road 25.0 km away, and is measured from there`},
		{Path: "stations[1]", Message: `"s1" snaps to a road 80.0 km away, and is left out`},
		{Path: "stations[2]", Message: `"s2" snaps to a road 50.0 km away, and is measured from there`},
		{Path: "stations[0]", Message: `"s0" snaps to a road 2.0 km away, and is measured from there`},
	}, warnings)
	assert.Len(t, measured.Stations, 3)
	requireRoads(t, measured)
}

func TestManyWarningsAreCounted(t *testing.T) {
	server := serve(t, osrmtest.Server{Snap: func(osrmtest.Point) float64 { return 900 }})
	_, warnings, err := server.Measure(t.Context(), scattered(29, 0))
	require.NoError(t, err)
	require.Len(t, warnings, 11)
	assert.Equal(t, "20 more depots or customers lie far from a road", warnings[10].Message)
}

func TestBadInputSendsNothing(t *testing.T) {
	good := serve(t, http.HandlerFunc(func(http.ResponseWriter, *http.Request) { t.Error("a request was sent") }))
	for _, server := range []road.OSRM{
		{}, {URL: "localhost:5000"}, {URL: "ftp://localhost"}, {URL: "http://"},
		{URL: good.URL, RequestSize: 1}, {URL: good.URL, Concurrency: -1}, {URL: good.URL, Attempts: -1},
		{URL: good.URL, MaxStations: -1}, {URL: good.URL, SnapWarning: math.NaN()},
	} {
		_, _, err := server.Measure(t.Context(), scattered(1, 1))
		assert.ErrorIs(t, err, vrpfss.ErrInvalidOptions, "%+v", server)
	}
	planar := scattered(0, 0)
	planar.Depots[0].At = vrpfss.XY(1, 2)
	for want, p := range map[string]*vrpfss.Problem{"nil": nil, "depots[0]: needs lat and lon": planar, "too many": scattered(10_000, 0)} {
		_, _, err := good.Measure(t.Context(), p)
		assert.ErrorIs(t, err, vrpfss.ErrInvalidProblem)
		assert.ErrorContains(t, err, want)
	}
}
