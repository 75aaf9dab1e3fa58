package main

import (
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/internal/testkit"
	"github.com/vrpfss/vrpfss/internal/testkit/osrmtest"
)

const (
	sampleFleet  = "../../samples/fleet.json"
	samplePrices = "../../samples/prices.csv"
	sampleOrders = "../../samples/orders.csv"
)

// withSamples adds the sample sheets to a command line.
func withSamples(args ...string) []string {
	return append(args, "--stations", samplePrices, "--fuel", "gasoleo a", "--customers", sampleOrders)
}

func problemIn(t *testing.T, text string) *vrpfss.Problem {
	t.Helper()
	p, err := instance.ReadProblem(strings.NewReader(text))
	require.NoError(t, err)
	return p
}

func TestStationsCommand(t *testing.T) {
	places := saved(t, "places.csv", "id,Nom,N,E\n1,Un,51.5,-0.1\n2,Deux,52,0\n3,Trois,53,-1\n4,Quatre,53,-2\n")
	prices := saved(t, "prices.csv", "id,fuel,price\n1,B7,139.9\n2,B7,141.9\n3,B7,1.349\n1,E10,129.9\n")
	args := []string{"stations", places, prices, "--fuel", "b7", "--price-scale", "pence", "--column", "lat=N", "--column", "lon=E"}

	text, notes := invoke(t, exitDone, append(args, "--json")...)
	var got struct {
		Stations []map[string]any
		Skipped  []instance.SkippedRow
	}
	require.NoError(t, json.Unmarshal([]byte(text), &got))
	assert.Equal(t, []map[string]any{
		{"id": "1", "name": "Un", "lat": 51.5, "lon": -0.1, "price": 1.399},
		{"id": "2", "name": "Deux", "lat": 52.0, "lon": 0.0, "price": 1.419},
	}, got.Stations)
	require.Len(t, got.Skipped, 2)
	assert.Contains(t, got.Skipped, instance.SkippedRow{File: places, Line: 5, Cause: "no price", Reason: "no price"})
	for _, want := range []string{`lat="N"`, "skipped 1 row (implausible price): line 4", "--keep-implausible"} {
		assert.Contains(t, notes, want)
	}

	table, _ := invoke(t, exitDone, append(args, "--keep-implausible")...)
	assert.Contains(t, table, `3 stations with "B7", at 0.01349 to 1.419 (median 1.399)`)
}

func TestFromSheetsToMapAndDriverSheet(t *testing.T) {
	for name, prices := range map[string]func(*testing.T) string{
		"the sample":               func(*testing.T) string { return samplePrices },
		"Spain's list, as it came": func(t *testing.T) string { return testkit.Data(t, "stations", "es", "preciosEESS_es.csv") },
	} {
		t.Run(name, func(t *testing.T) {
			base := filepath.Join(t.TempDir(), "plan")
			sheets := []string{"--stations", prices(t), "--fuel", "gasoleo a", "--customers", sampleOrders}
			_, notes := invoke(t, exitDone, append([]string{
				"solve", sampleFleet, "--iterations", "200", "-o", base + ".html", "-o", base + ".csv", "-o", base + ".json",
			}, sheets...)...)
			assert.Contains(t, notes, `price="Precio gasóleo A"`)
			assert.Contains(t, contents(t, base+".html"), "Aceros Nervi")
			assert.Contains(t, contents(t, base+".csv"), "Aceros Nervión, Bilbao")
			assert.Positive(t, planIn(t, contents(t, base+".json")).Costs.Purchases)
			invoke(t, exitDone, append([]string{"check", sampleFleet, base + ".json"}, sheets...)...)
		})
	}
}

func TestSheetsAddToAProblemsOwnPlaces(t *testing.T) {
	problem := saved(t, "p.json", `{"vehicles": [{"id": "t", "fuel_value": 2}], "depots": [{"id": "d", "x": 0, "y": 0}],
		"stations": [{"id": "pump", "x": 0, "y": 0, "price": 1}, {"id": "a", "x": 1, "y": 1, "price": 9}]}`)
	text, notes := invoke(t, exitDone, "convert", problem, "--stations", saved(t, "s.csv", "id,x,y,price\nb,2,2,210\na,1,1,200\n"))
	assert.Equal(t, []vrpfss.Station{
		{ID: "pump", At: vrpfss.XY(0, 0), Price: 1}, {ID: "a", At: vrpfss.XY(1, 1), Price: 200}, {ID: "b", At: vrpfss.XY(2, 2), Price: 210},
	}, problemIn(t, text).Stations)
	assert.Contains(t, notes, "kept the problem's price for 1 station")
	assert.Contains(t, notes, "--price-scale?")
}

func TestSheetErrorsNameTheFlagToUse(t *testing.T) {
	orders := func(text string) []string {
		return []string{"convert", sampleFleet, "--customers", saved(t, "o.csv", text)}
	}
	for want, args := range map[string][]string{
		"--fuel NAME":                       {"stations", samplePrices},
		"--column ROLE=HEADING":             {"stations", saved(t, "s.csv", "name,address,price\na,b,1.5\n")},
		"--column takes ROLE=HEADING":       {"stations", samplePrices, "--column", "lat"},
		"not a column's role":               {"stations", samplePrices, "--column", "height=3"},
		"point or comma":                    {"stations", samplePrices, "--decimal", "dot"},
		"no-such.csv":                       {"stations", "no-such.csv"},
		"--fuel needs --stations":           {"solve", sample, "--fuel", "diesel"},
		"--osrm-size needs --osrm":          {"solve", sample, "--osrm-size", "9"},
		"no default server":                 {"solve", sample, "--osrm", ""},
		"would replace the input":           withSamples("solve", sampleFleet, "-o", sampleOrders),
		"--customers takes one file":        withSamples("solve", sampleFleet, "--customers", sampleOrders),
		"--skip-unreadable":                 orders("lat,lon,kg\n40,-3,1\n,,1\n"),
		"--customers-decimal":               orders("lat;lon;kg\n40;-3;1.200\n"),
		"--customers-column demand=HEADING": orders("lat,lon,kg,m3,pallets\n40,-3,1,1,1\n"),
		`there is no vehicle "van"`:         orders("lat,lon,kg,vehicles\n40,-3,1,van\n"),
	} {
		stdout, stderr := invoke(t, exitBadInput, args...)
		assert.Empty(t, stdout)
		assert.Contains(t, stderr, want)
	}
}

func TestScale(t *testing.T) {
	for text, want := range map[string]float64{"0.01": 0.01, "1/4": 0.25, "cents": 0.01, "Cents,gallon": 0.00264172, "0.1,pence": 0.001} {
		var s scale
		require.NoError(t, s.Set(text))
		assert.InEpsilon(t, want, float64(s), 1e-6)
	}
	for _, text := range []string{"", "0", "-1", "1,5", "0,01", "1/0", "nan", "inf", "litres"} {
		assert.Error(t, new(scale).Set(text), text)
	}
}

func TestRoadDistances(t *testing.T) {
	server := httptest.NewServer(osrmtest.Server{MaxSize: 20})
	defer server.Close()
	base := filepath.Join(t.TempDir(), "plan")
	_, notes := invoke(t, exitDone, withSamples("solve", sampleFleet, "--osrm", server.URL, "--osrm-stations", "50",
		"--iterations", "200", "-o", base+".json", "-o", base+".geojson")...)
	assert.Contains(t, notes, "shortlisted 50 of 57")
	var drawn struct {
		Features []struct {
			Geometry struct{ Coordinates []any }
		}
	}
	require.NoError(t, json.Unmarshal([]byte(contents(t, base+".geojson")), &drawn))
	legs := len(planIn(t, contents(t, base+".json")).Routes[0].Stops) - 1
	assert.Len(t, drawn.Features[0].Geometry.Coordinates, 2*legs+1, "each of the stand-in's roads has one corner")

	// A shorter shortlist still has the plan's stations.
	invoke(t, exitDone, withSamples("check", sampleFleet, base+".json", "--osrm", server.URL, "--osrm-stations", "1")...)

	// Saved with its matrices, the problem needs no server, and takes new prices.
	roads := base + "-roads.json"
	invoke(t, exitDone, withSamples("convert", sampleFleet, "--osrm", server.URL, "--osrm-stations", "50", "-o", roads)...)
	invoke(t, exitDone, "check", roads, base+".json")
	text, _ := invoke(t, exitDone, "convert", roads, "--stations", samplePrices, "--fuel", "gasoleo a", "--price-scale", "2")
	before, after := problemIn(t, contents(t, roads)), problemIn(t, text)
	assert.Equal(t, before.Travel, after.Travel)
	assert.InDelta(t, 2*before.Stations[49].Price, after.Stations[49].Price, 1e-9)
	invoke(t, exitBadInput, "convert", roads, "--customers", sampleOrders)
}

func TestAFailingServerCostsTheShapesButNotThePlan(t *testing.T) {
	routes := http.NewServeMux()
	routes.Handle("/table/", osrmtest.Server{})
	server := httptest.NewServer(routes)
	defer server.Close()
	figure := filepath.Join(t.TempDir(), "map.svg")
	_, notes := invoke(t, exitDone, withSamples("solve", sampleFleet, "--osrm", server.URL, "--iterations", "200", "-o", figure)...)
	assert.Contains(t, notes, "routes are drawn straight")
	assert.Contains(t, contents(t, figure), "<svg")

	_, notes = invoke(t, exitFailed, "solve", sample, "--osrm", server.URL+"/elsewhere")
	assert.Contains(t, notes, "HTTP 404")
}

func TestAVROOMRequestOnRoadsStaysInSeconds(t *testing.T) {
	server := httptest.NewServer(osrmtest.Server{})
	defer server.Close()
	out, notes := invoke(t, exitDone, "solve", fixtures+"vroom.json", "--osrm", server.URL, "--iterations=100", "--json")
	assert.NotContains(t, notes, "straight lines")
	route := planIn(t, out).Routes[0]
	first := route.Stops[1]
	assert.InDelta(t, 70, first.Distance/(first.Arrival-*route.Stops[0].Departure)*3600, 50, "km/h")
}

func TestFerriesAreNamedOrAvoided(t *testing.T) {
	server := httptest.NewServer(osrmtest.Server{Overseas: func(p osrmtest.Point) bool { return p[0] > 2.5 }})
	defer server.Close()
	path := filepath.Join(t.TempDir(), "problem.json")
	require.NoError(t, os.WriteFile(path, []byte(`{"vehicles": [{"id": "truck", "cost_per_distance": 1}],
		"depots": [{"id": "barcelona", "lat": 41.38, "lon": 2.17}], "customers": [{"id": "palma", "lat": 39.57, "lon": 2.65}]}`), 0o600))
	_, notes := invoke(t, exitDone, "solve", path, "--osrm", server.URL, "--iterations=10")
	assert.Regexp(t, "ferry(?s).*--osrm-no-ferries", notes)
	out, _ := invoke(t, exitNoPlan, "solve", path, "--osrm", server.URL, "--iterations=10", "--osrm-no-ferries", "--json")
	assert.Equal(t, "palma", planIn(t, out).Unserved[0].ID)
}

func TestTilesGoOnThePageOnly(t *testing.T) {
	const tiles = "https://tiles.example/{z}/{x}/{y}.png"
	page := filepath.Join(t.TempDir(), "map.html")
	solve := withSamples("solve", sampleFleet, "--iterations=10")
	invoke(t, exitDone, append(solve, "-o", page, "--tiles", tiles, "--tiles-attribution", "© Example")...)
	assert.Regexp(t, "(?s)© Example.*tiles.example|tiles.example.*© Example", contents(t, page))
	_, notes := invoke(t, exitBadInput, append(solve, "--tiles", tiles)...)
	assert.Contains(t, notes, "-o map.html")
	_, notes = invoke(t, exitBadInput, append(solve, "-o", page, "--tiles", "https://tiles.example/")...)
	assert.Contains(t, notes, "{z}")
}
