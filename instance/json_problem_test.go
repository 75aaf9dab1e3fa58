package instance

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/read/jsonscan"
)

func testdataText(tb testing.TB, name string) string {
	tb.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	require.NoError(tb, err)
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

// edited replaces the first occurrence of old, which must be there.
func edited(tb testing.TB, text, old, with string) string {
	tb.Helper()
	require.Contains(tb, text, old)
	return strings.Replace(text, old, with, 1)
}

func parsed(tb testing.TB, text string) *vrpfss.Problem {
	tb.Helper()
	p, err := ReadProblem(strings.NewReader(text))
	require.NoError(tb, err)
	return p
}

func refusal(tb testing.TB, text string) vrpfss.Faults {
	tb.Helper()
	p, err := ReadProblem(strings.NewReader(text))
	require.ErrorIs(tb, err, vrpfss.ErrInvalidProblem)
	assert.Nil(tb, p)
	var faults vrpfss.Faults
	require.ErrorAs(tb, err, &faults)
	return faults
}

func written(tb testing.TB, p *vrpfss.Problem) string {
	tb.Helper()
	var buf bytes.Buffer
	require.NoError(tb, WriteProblem(&buf, p))
	return buf.String()
}

// The files in testdata/v1 never change: every release has to read them so.
func TestVersion1ProblemKeepsItsMeaning(t *testing.T) {
	none := math.Inf(1)
	want := &vrpfss.Problem{
		Name: "every field", StationOncePerRoute: true,
		Travel: vrpfss.Travel{
			Metric: vrpfss.Matrix, DetourFactor: 1.25, Speed: 2,
			Distances: [][]float64{{0, 50, 10, none, 20}, {50, 0, 40, 30, 30}, {10, 40, 0, 15, 10}, {25, 30, 15, 0, 5}, {20, 30, 10, 5, 0}},
			Durations: [][]float64{{0, 5, 1, none, 2}, {5, 0, 4, 3, 3}, {1, 4, 0, 1.5, 1}, {2.5, 3, 1.5, 0, 0.5}, {2, 3, 1, 0.5, 0}},
		},
		Vehicles: []vrpfss.Vehicle{{
			ID: "truck", Count: 1, MustUse: true, Capacity: vrpfss.Load{100, 8},
			Tank: 60, Reserve: 5, Consumption: 0.5, LoadConsumption: 0.01,
			StartFuel: vrpfss.Float(20), EndFuel: vrpfss.Float(10), MinPurchase: 4,
			FuelValue: 1.5, CostPerDistance: 0.25, CostPerTime: 3, FixedCost: 7, StopCost: 2,
			Start: "west", End: "east", Shift: &vrpfss.Window{Open: 1, Close: 24}, MaxDuration: vrpfss.Float(12),
		}, {ID: "hired", Unlimited: true, Open: true}},
		Depots: []vrpfss.Depot{{ID: "west", Name: "West yard", At: vrpfss.LatLon(40.5, -3.5)}, {ID: "east", At: vrpfss.XY(50, 0)}},
		Customers: []vrpfss.Customer{{
			ID: "mill", Name: "Moinho São João", At: vrpfss.LatLon(41, -3), Demand: vrpfss.Load{30, 2},
			Service: 0.5, Window: &vrpfss.Window{Open: 3, Close: 9}, Vehicles: []string{"truck"},
		}, {ID: "shop", At: vrpfss.XY(25, -4), Demand: vrpfss.Load{12}, SkipCost: vrpfss.Float(0)}},
		Stations: []vrpfss.Station{{ID: "pump", Name: "Crossroads", At: vrpfss.XY(20, 1), Price: 2, Service: 0.25}},
	}
	text := testdataText(t, "v1/problem.json")
	assert.Equal(t, want, parsed(t, text))
	assert.Equal(t, text, written(t, want))
}

const smallProblem = `{"version": 1,
"travel": {"speed": 2},
"vehicles": [{"id": "v", "count": 2, "tank": 9, "reserve": 1}],
"depots": [{"id": "d", "x": 0, "y": 0}],
"customers": [{"id": "c", "x": 1, "y": 2, "demand": 3}],
"stations": [{"id": "s", "x": 4, "y": 5, "price": 6}]}`

// brokenProblems are single edits of smallProblem, each with its one fault.
var brokenProblems = []struct {
	old, with, want string
	beyondSchema    bool // a schema cannot see it, or it is not JSON at all
}{
	{`"reserve"`, `"resreve"`, `vehicles[0].resreve: unknown key; the nearest is "reserve" (line 3)`, false},
	{`"reserve"`, `"Reserve"`, `vehicles[0].Reserve: unknown key; the nearest is "reserve" (line 3)`, false},
	{`"price"`, `"prize"`, `stations[0].prize: unknown key; the nearest is "price" (line 6)`, false},
	{`"y": 2`, `"y": 2, "longitude": 1`, `customers[0].longitude: unknown key; the nearest is "lon" (line 5)`, false},
	{`"y": 2`, `"y": 2, "\u001b": 1`, `customers[0].\x1b: unknown key`, false},
	{`"reserve": 1`, `"reserve": 1, "r\u0065serve": 2`, `vehicles[0].reserve: duplicate key (line 3)`, true},
	{`"price": 6`, `"price": NaN`, `stations[0].price: is not a number (NaN), which JSON does not allow (line 6)`, true},
	{`"price": 6`, `"price": -Infinity`, `stations[0].price: is infinite, which JSON does not allow (line 6)`, true},
	{`"price": 6`, `"price": 1e999`, `stations[0].price: 1e999 is too large: it would be infinite (line 6)`, false},
	{`"price": 6`, `"price": -6`, `stations[0].price: -6 is negative (line 6)`, false},
	{`"price": 6`, `"price": "6"`, `stations[0].price: must be a number, but is a string (line 6)`, false},
	{`"price": 6`, `"price": 06`, `stations[0].price: expected a JSON value, but found "06" (line 6)`, true},
	{`, "price": 6`, ``, `stations[0].price: is missing (line 6)`, false},
	{`"reserve": 1`, `"reserve": null`, `vehicles[0].reserve: must be a number, but is null (line 3)`, false},
	{`"reserve": 1`, `"reserve": 10`, `vehicles[0].reserve: 10 is above the tank of 9 (line 3)`, true},
	{`"reserve": 1`, `"open": 1`, `vehicles[0].open: must be true or false, but is a number (line 3)`, false},
	{`"id": "c"`, `"id": 7`, `customers[0].id: must be a string, but is a number (line 5)`, false},
	{`, "y": 2`, ``, `customers[0].y: is missing, though x is given (line 5)`, false},
	{`"y": 2`, `"y": 2, "lat": 1, "lon": 1`, `customers[0]: has two positions`, false},
	{`"count": 2`, `"count": 0`, `vehicles[0].count: must be 1 or more`, false},
	{`"count": 2`, `"count": 1.5`, `vehicles[0].count: 1.5 is not a whole number`, false},
	{`"count": 2`, `"count": 1e30`, `vehicles[0].count: 1e+30 is too large`, false},
	{`"speed": 2`, `"speed": 0`, `travel.speed: must be above 0`, false},
	{`"speed": 2`, `"detour_factor": 0`, `travel.detour_factor: must be above 0`, false},
	{`"speed": 2`, "\"distances\": [[0,1,2],\n[1,0],[2,1,0]]", `travel.distances[1]: is ragged: it has 2 entries, but there are 3 places (line 3)`, true},
	{`"speed": 2`, `"distances": [[0,1,2],[1,0,-1],[2,1,0]]`, `travel.distances[1][2]: -1 is negative (line 2)`, false},
	{`"speed": 2`, `"distances": [[0,1,2],[1,0,Infinity],[2,1,0]]`, `travel.distances[1][2]: is infinite`, true},
	{`"demand": 3`, `"demand": []`, `customers[0].demand: is an empty list`, false},
	{`"demand": 3`, `"window": [1, 2, 3]`, `customers[0].window: must hold two numbers`, false},
	{`"demand": 3`, `"vehicles": []`, `customers[0].vehicles: is empty`, false},
	{`"demand": 3}`, "\"demand\": 3},\n" + `{"id": "c", "x": 0, "y": 0}`, `customers[1].id: duplicate id "c", also at customers[0] (line 6)`, true},
	{`"version": 1`, `"novel": true, "version": 2`, `version: 2 is newer than the format version 1`, false},
	{`"version": 1`, `"version": 0`, `version: 0 is no format version`, false},
	{`6}]}`, `6}]} {}`, `unexpected "{" after the end of the document (line 6)`, true},
	{`6}]}`, `6},]}`, `stations: JSON allows no comma before ] (line 6)`, true},
	{`"travel"`, `// note` + "\n" + `"travel"`, `JSON has no comments (line 2)`, true},
	{`"id": "c"`, "\"id\": \"caf\xe9\"", `customers[0].id: "caf\xe9" is not UTF-8`, true},
	{`"demand": 3`, `"name": "` + strings.Repeat("a", jsonscan.MaxString+1) + `"`, `longer than the limit of 65536 bytes`, true},
	{`"demand": 3`, `"demand": [` + strings.Repeat("1,", 64) + `1]`, `longer than the limit of 64 entries`, false},
	{`"demand": 3`, `"demand": ` + strings.Repeat("[", 100_000), `nested deeper than the limit of 64`, true},
}

func TestEachFaultInAProblemHasItsOwnError(t *testing.T) {
	for _, c := range brokenProblems {
		faults := refusal(t, edited(t, smallProblem, c.old, c.with))
		assert.Len(t, faults, 1, c.want)
		assert.ErrorContains(t, faults, c.want)
	}
}

func TestFaultsOfFormAndMeaningComeTogether(t *testing.T) {
	text := strings.NewReplacer(`"reserve"`, `"reserv"`, `"demand": 3`, `"demand": -3`, `"price": 6`, `"price": NaN`).Replace(smallProblem)
	var paths []string
	for _, f := range refusal(t, text) {
		paths = append(paths, f.Path)
	}
	assert.ElementsMatch(t, []string{"vehicles[0].reserv", "customers[0].demand", "stations[0].price"}, paths)
}

func TestEveryTruncationOfJSONIsNamed(t *testing.T) {
	text := strings.TrimSpace(testdataText(t, "v1/problem.json"))
	for n := 1; n < len(text); n++ {
		assert.ErrorContains(t, refusal(t, text[:n]), "truncated", "after %d bytes", n)
	}
}

func TestReadingStopsAfterManyFaults(t *testing.T) {
	faults := refusal(t, `{"customers": [`+strings.Repeat("{},", 50_000)+`{}]}`)
	assert.Len(t, faults, jsonscan.MaxFaults+1)
}

func TestWrittenProblemKeepsEmptyListsAndOddValues(t *testing.T) {
	p := parsed(t, smallProblem)
	p.Name, p.Customers, p.Stations[0].Price = "a \"b\"\n\\ <c> 🚚", nil, 0
	p.Vehicles[0].LoadConsumption, p.Vehicles[0].Tank = 4e-9, 1e15/3
	text := written(t, p)
	assert.Contains(t, text, `"customers": []`)
	assert.Equal(t, p, parsed(t, text))

	p.Vehicles[0].Tank = math.NaN()
	assert.ErrorIs(t, WriteProblem(new(bytes.Buffer), p), vrpfss.ErrInvalidProblem)
}
