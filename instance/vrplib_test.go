package instance

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

func TestVRPLIBAndSolomonGiveTheSameProblem(t *testing.T) {
	for first, name := range []string{"solomon.txt", "windows.vrp"} {
		id := func(i int) string { return strconv.Itoa(first + i) }
		assert.Equal(t, &vrpfss.Problem{
			Name:   "small",
			Travel: vrpfss.Travel{Metric: vrpfss.Matrix, Distances: [][]float64{{0, 5, 3.6}, {5, 0, 1.4}, {3.6, 1.4, 0}}},
			Vehicles: []vrpfss.Vehicle{
				{ID: "truck", Count: 2, Capacity: vrpfss.Load{20}, CostPerDistance: 1, Shift: &vrpfss.Window{Close: 100}},
			},
			Depots: []vrpfss.Depot{{ID: id(0), At: vrpfss.XY(0, 0)}},
			Customers: []vrpfss.Customer{
				{ID: id(1), At: vrpfss.XY(3, 4), Demand: vrpfss.Load{7}, Service: 5, Window: &vrpfss.Window{Open: 10, Close: 20}},
				{ID: id(2), At: vrpfss.XY(2, 3), Demand: vrpfss.Load{9}, Service: 5, Window: &vrpfss.Window{Open: 30, Close: 40}},
			},
		}, parsed(t, testdataText(t, name)), name)
	}
}

func TestEVRPHasFreeStationsAndAnUnlimitedFleet(t *testing.T) {
	want := &vrpfss.Problem{
		Name:      "small",
		Travel:    vrpfss.Travel{Metric: vrpfss.Euclidean},
		Vehicles:  []vrpfss.Vehicle{{ID: "truck", Unlimited: true, Capacity: vrpfss.Load{20}, Tank: 9, Consumption: 1.2, CostPerDistance: 1}},
		Depots:    []vrpfss.Depot{{ID: "1", At: vrpfss.XY(0, 0)}},
		Customers: []vrpfss.Customer{{ID: "2", At: vrpfss.XY(3, 4), Demand: vrpfss.Load{7}}},
		Stations:  []vrpfss.Station{{ID: "3", At: vrpfss.XY(2, 3)}},
	}
	text := testdataText(t, "electric.evrp")
	assert.Equal(t, want, parsed(t, text))
	assert.Equal(t, want, parsed(t, edited(t, text, "DIMENSION: 2", "DIMENSION: 3")), "stations counted in DIMENSION")
}

func TestRoundingChoosesTheMetric(t *testing.T) {
	for rounding, want := range map[Rounding]vrpfss.Metric{
		RoundNone: vrpfss.Euclidean, RoundNearest: vrpfss.EuclideanRounded, RoundTruncate: vrpfss.Matrix,
	} {
		p, err := ProblemReader{Rounding: rounding}.ReadFile("testdata/solomon.txt")
		require.NoError(t, err)
		assert.Equal(t, want, p.Metric())
	}
	_, err := ProblemReader{Rounding: "up"}.ReadFile("testdata/solomon.txt")
	assert.ErrorIs(t, err, vrpfss.ErrInvalidOptions)
	_, err = ProblemReader{Rounding: RoundNone}.ReadFile("testdata/v1/problem.json")
	assert.ErrorContains(t, err, "does not apply to JSON")
}

func TestEveryMatrixForm(t *testing.T) {
	const file = "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: %s\nEDGE_WEIGHT_SECTION\n%s\nDEPOT_SECTION\n%d\nEOF"
	for form, entries := range map[string]string{
		"FULL_MATRIX":    "999 1 2 3 1 999 4\n5 2 4 999 6 3 5 6 999",
		"UPPER_ROW":      "1 2 3\n4 5\n6",
		"LOWER_COL":      "1 2 3 4 5 6",
		"LOWER_ROW":      "1\n2 4\n3 5 6",
		"UPPER_COL":      "1 2 4 3 5 6",
		"UPPER_DIAG_ROW": "0 1 2 3 0 4 5 0 6 0",
		"LOWER_DIAG_COL": "0 1 2 3 0 4 5 0 6 0",
		"LOWER_DIAG_ROW": "0 1 0 2 4 0 3 5 6 0",
		"UPPER_DIAG_COL": "0 1 0 2 4 0 3 5 6 0",
	} {
		p := parsed(t, fmt.Sprintf(file, form, entries, 1))
		assert.Equal(t, [][]float64{{0, 1, 2, 3}, {1, 0, 4, 5}, {2, 4, 0, 6}, {3, 5, 6, 0}}, p.Travel.Distances, form)
		assert.ErrorContains(t, refusal(t, fmt.Sprintf(file, form, entries+" 7", 1)), "entries, but should have")
	}
	p := parsed(t, fmt.Sprintf(file, "FULL_MATRIX", "0 1 2 3  4 0 5 6  7 8 0 9.5  10 11 12 0", 3))
	assert.Equal(t, [][]float64{{0, 7, 8, 9.5}, {2, 0, 1, 3}, {5, 4, 0, 6}, {12, 10, 11, 0}}, p.Travel.Distances, "the depot's row comes first")
}

func TestOtherWeightTypes(t *testing.T) {
	const file = "TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: %s\nNODE_COORD_SECTION\n1 0 0\n2 10 11\nEOF"
	for kind, want := range map[string]float64{"CEIL_2D": 15, "FLOOR_2D": 14, "ATT": 5, "MAN_2D": 21, "MAX_2D": 11, "EXACT_2D": 14.866} {
		p := parsed(t, fmt.Sprintf(file, kind))
		assert.InDelta(t, want, p.Travel.Distances[0][1], 1e-3, kind)
		assert.Equal(t, 1, p.Vehicles[0].Count)
	}
}

func TestVRPLIBFleetKeywords(t *testing.T) {
	text := edited(t, testdataText(t, "windows.vrp"), "VEHICLES : 2", "DISTANCE : 70")
	p := parsed(t, strings.NewReplacer("CVRPTW", "OVRP", "1\n-1", "1\n2\n-1", "2 7", "2 0").Replace(text))
	require.Len(t, p.Vehicles, 2)
	assert.Equal(t, vrpfss.Vehicle{
		ID: "truck-2", Unlimited: true, Capacity: vrpfss.Load{20}, CostPerDistance: 1, Start: "2", Open: true,
		Shift: &vrpfss.Window{Open: 10, Close: 20}, MaxDuration: vrpfss.Float(70),
	}, p.Vehicles[1])
}

func TestBrokenBenchmarkFilesAreRefused(t *testing.T) {
	for _, c := range []struct{ file, old, with, want string }{
		{"windows.vrp", "DEPOT_SECTION", "GROUP_SECTION\n2 1\nDEPOT_SECTION", "line 20: GROUP_SECTION is not supported"},
		{"windows.vrp", "CAPACITY", "CAPACITI", "line 5: CAPACITI is not supported"},
		{"windows.vrp", "CAPACITY : 20\n", "", "CAPACITY is missing"},
		{"windows.vrp", "CVRPTW", "VRPB", `line 2: TYPE "VRPB" is not supported`},
		{"trips.vrp", "1 0\n2 4", "1 5\n2 4", "node 1 is a depot, but has"},
		{"trips.vrp", "\n2 1\n3 1\n", "\n2 3\n3 1\n", "vehicle 2 reloads at node 3, which is no depot"},
		{"trips.vrp", "3 25\n", "", "RELEASE_TIME_SECTION has 2 entries"},
		{"windows.vrp", "EUC_2D", "EUC_3D", "line 7: EDGE_WEIGHT_TYPE"},
		{"windows.vrp", "DIMENSION : 3", "DIMENSION : 4", "has 3 entries, but should have 4"},
		{"windows.vrp", "DIMENSION : 3", "DIMENSION : 99999999999", "from 1 to 1000000"},
		{"windows.vrp", "3 2 3", "2 2 3", "line 11: node 2 appears twice"},
		{"windows.vrp", "3 2 3", "3 2,5 3", `line 11: x "2,5" is not a number`},
		{"windows.vrp", "3 2 3", "3 NaN 3", "is not a number"},
		{"windows.vrp", "3 9\n", "", "DEMAND_SECTION has no row for node 3"},
		{"windows.vrp", "3 9", "3 -9", "line 15: the demand -9 is negative"},
		{"windows.vrp", "1 0\n", "1 4\n", "node 1 is a depot, but has a demand"},
		{"windows.vrp", "30 40", "40 30", "line 19: the window closes"},
		{"windows.vrp", "EOF", "EOF\nNAME : more", "after EOF"},
		{"electric.evrp", "SECTION\n3\n", "SECTION\n", "STATIONS_COORD_SECTION has 0 entries"},
		{"electric.evrp", "ENERGY_CAPACITY: 9\n", "", "ENERGY_CAPACITY is missing"},
		{"solomon.txt", "40          5", "40", "line 12: expected 7 numbers"},
		{"solomon.txt", "    2        2", "    1        2", `duplicate id "1"`},
		{"solomon.txt", "CUSTOMER", "CLIENT", "line 7: expected the heading CUSTOMER"},
	} {
		assert.ErrorContains(t, refusal(t, edited(t, testdataText(t, c.file), c.old, c.with)), c.want)
	}
}

func TestTruncatedVRPLIBIsNeverMisread(t *testing.T) {
	for _, name := range []string{"windows.vrp", "electric.evrp", "trips.vrp", "lilim.txt"} {
		text := testdataText(t, name)
		for n := range len(text) {
			if p, err := ReadProblem(strings.NewReader(text[:n])); err == nil {
				assert.Equal(t, parsed(t, text), p, text[:n])
			}
		}
	}
}

// The published routes must be valid, at the published cost, as the files are read.
func TestPublishedSolutionsCostWhatTheySay(t *testing.T) {
	for _, folder := range []string{"cvrp/A", "cvrp/P", "cvrp/X", "vrptw"} {
		paths, err := filepath.Glob(filepath.Join(testkit.Data(t, folder), "*.sol"))
		require.NoError(t, err)
		require.NotEmpty(t, paths)
		for _, path := range paths {
			p, err := ReadFile(strings.TrimSuffix(path, ".sol") + ".vrp")
			require.NoError(t, err)
			routes, err := ReadRoutesFile(path, p)
			require.NoError(t, err)
			routes.Plan.Cost = *routes.Cost
			_, err = vrpfss.Check(p, routes.Plan)
			assert.NoError(t, err, path)
		}
	}
}

func TestPyVRPsReloadsAndReleases(t *testing.T) {
	p := parsed(t, testdataText(t, "trips.vrp"))
	assert.Equal(t, vrpfss.Vehicle{
		ID: "truck-2", Count: 2, Capacity: vrpfss.Load{10}, CostPerDistance: 1, Start: "1", Shift: &vrpfss.Window{Close: 100},
		ReloadAt: []string{"1"}, MaxReloads: vrpfss.Int(2), MaxDistance: vrpfss.Float(90),
	}, p.Vehicles[1])
	assert.Nil(t, p.Vehicles[0].ReloadAt)
	assert.Equal(t, []float64{4, 25, 1}, []float64{p.Customers[0].Release, p.Customers[1].Release, p.Customers[0].Pickup[0]})
	assert.InDelta(t, 3.6, p.Travel.Distances[0][2], 0, "cut to one decimal")
}

// A degree along TSPLIB's equator is 111.32 km, and 0.30 is half of one.
func TestTSPLIBOnTheGlobeWithARemarkAndNoEnd(t *testing.T) {
	const text = "TYPE: TSP (M. Smith)\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 0 0\n2 0 1.00\n3 0 -0.30\n"
	file, err := ProblemReader{}.Import(strings.NewReader(text))
	require.NoError(t, err)
	assert.Equal(t, [][]float64{{0, 112, 56}, {112, 0, 167}, {56, 167, 0}}, file.Problem.Travel.Distances)
	assert.Contains(t, file.Notes[0].Message, "without EOF")
	assert.ErrorContains(t, refusal(t, strings.TrimSuffix(text, "3 0 -0.30\n")), "truncated")
}

func TestRoundingThatDistortsGetsANote(t *testing.T) {
	for _, c := range []struct {
		x        string
		rounding Rounding
		notes    int
	}{{"0.3", "", 1}, {"0.3", RoundNearest, 0}, {"30.3", "", 0}} {
		file, err := ProblemReader{Rounding: c.rounding}.Import(strings.NewReader(
			"TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 " + c.x + " 0\nEOF\n"))
		require.NoError(t, err)
		assert.Len(t, file.Notes, c.notes, c)
	}
}
