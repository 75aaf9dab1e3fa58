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
	"github.com/vrpfss/vrpfss/internal/testkit"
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

const smallProblem = testkit.SmallProblem

func TestEachFaultInAProblemHasItsOwnError(t *testing.T) {
	for _, c := range testkit.Breakages() {
		faults := refusal(t, edited(t, smallProblem, c.Old, c.With))
		assert.Len(t, faults, 1, c.Want)
		assert.ErrorContains(t, faults, c.Want)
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
