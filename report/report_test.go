package report_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/report"
)

func TestDecisionsAloneGiveTheSameReport(t *testing.T) {
	for _, build := range []func() fixture{haul, plain, broken} {
		bare := build()
		checked, _ := vrpfss.Check(bare.problem, bare.plan)
		for extension, write := range writers {
			assert.Equal(t, bare.render(t, write), fixture{bare.problem, checked}.render(t, write), extension)
		}
	}
}

func TestBadInputWritesNothing(t *testing.T) {
	for extension, write := range writers {
		var out bytes.Buffer
		f := haul()
		assert.ErrorIs(t, write(&out, nil, f.plan), vrpfss.ErrInvalidProblem, extension)
		assert.ErrorIs(t, write(&out, f.problem, nil), vrpfss.ErrInvalidPlan, extension)
		f.problem.Stations[0].Price = math.NaN()
		assert.ErrorContains(t, write(&out, f.problem, f.plan), "stations[0].price", extension)
		assert.Zero(t, out.Len(), extension)
	}
}

func TestWriteErrorsComeBack(t *testing.T) {
	full := errors.New("disk full")
	r, w := io.Pipe()
	require.NoError(t, r.CloseWithError(full))
	for extension, write := range writers {
		assert.ErrorIs(t, write(w, haul().problem, haul().plan), full, extension)
	}
}

func TestWritersShareTheirInputAndLeaveItAlone(t *testing.T) {
	f := haul()
	var wg sync.WaitGroup
	for _, write := range writers {
		for range 2 {
			wg.Go(func() { assert.NoError(t, write(io.Discard, f.problem, f.plan)) })
		}
	}
	wg.Wait()
	assert.Equal(t, haul(), f)
}

func TestDamagedPlansPrintNoNonsense(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	odd := []float64{math.NaN(), math.Inf(1), -5, 0, 1e-300, 1e15}
	for round := range 150 {
		f := []func() fixture{haul, plain, matrix}[round%3]()
		for range 3 {
			r, x := &f.plan.Routes[random.IntN(len(f.plan.Routes))], odd[random.IntN(len(odd))]
			i, j := random.IntN(len(r.Stops)), random.IntN(len(r.Stops))
			[]func(){
				func() { r.Stops[i], r.Stops[j] = r.Stops[j], r.Stops[i] },
				func() { r.Stops = r.Stops[:i+1] },
				func() { r.Stops[i].Buy = x },
				func() { r.Stops[0].Departure = &x },
				func() { r.Stops[i].Type = "harbor" },
				func() { r.Stops[i].ID = "" },
				func() { r.Vehicle = "ship" },
				func() { f.plan.LowerBound = &x },
				func() { f.plan.Unserved = append(f.plan.Unserved, vrpfss.Unserved{ID: "nobody"}) },
			}[random.IntN(9)]()
		}
		_, broke := vrpfss.Check(f.problem, f.plan)
		var faults vrpfss.Faults
		errors.As(broke, &faults)
		for extension, write := range writers {
			var out bytes.Buffer
			if err := write(&out, f.problem, f.plan); !errors.Is(err, report.ErrNoPositions) {
				require.NoError(t, err, "round %d, %s", round, extension)
			}
			text, _, _ := strings.Cut(out.String(), `<script type="module">`)
			for _, nonsense := range []string{"NaN", "Inf", "%!", "ZgotmplZ"} {
				if !strings.Contains(fmt.Sprint(faults, f.plan.Status), nonsense) { // a fault may quote it
					require.NotContains(t, text, nonsense, "round %d, %s", round, extension)
				}
			}
			if extension == "txt" {
				require.Equal(t, broke != nil, strings.Contains(text, "invalid: "), "round %d", round)
			}
		}
	}
}

func TestGap(t *testing.T) {
	for bound, want := range map[float64]string{
		35:     "Lower bound  35 (gap 50.00%)\n",
		69.5:   "Lower bound  69.5 (gap 0.71%)\n",
		69.994: "Lower bound  69.99 (gap under 0.01%)\n",
		-70:    "Lower bound  -70 (gap 200.00%)\n",
	} {
		f := matrix()
		f.plan.Status, f.plan.LowerBound = vrpfss.Feasible, &bound
		assert.Contains(t, f.render(t, report.Text), want)
	}

	partial := plain()
	partial.plan.LowerBound = vrpfss.Float(100)
	assert.Contains(t, partial.render(t, report.Text), "Lower bound  100\n", "a partial plan has no gap")
}

func TestUnitsAreNamedOnlyWhenTheyFit(t *testing.T) {
	for _, c := range []struct {
		distance, duration float64 // for 111 km as the crow flies
		want               string
	}{
		{140, 2, "1 customer, 280 km, 4:00 h,"},
		{140, 120, "1 customer, 280 km, duration 240,"},
		{87, 2, "1 customer, distance 174, duration 4,"},
		{140000, 7200, "1 customer, distance 280000, duration 14400,"},
	} {
		f := empty()
		f.problem.Customers = []vrpfss.Customer{{ID: "c", At: vrpfss.LatLon(-32.87, 151.21)}}
		f.problem.Travel.Distances = [][]float64{{0, c.distance}, {c.distance, 0}}
		f.problem.Travel.Durations = [][]float64{{0, c.duration}, {c.duration, 0}}
		f.plan.Routes = []vrpfss.Route{drive("truck", depot("d"), visit("c"), depot("d"))}
		assert.Contains(t, f.render(t, report.Text), c.want)
	}
}

func TestStopsThatTakeNoTimeHaveOneTimeColumn(t *testing.T) {
	f := plain()
	f.problem.Travel.Speed = 10
	assert.Contains(t, f.render(t, report.Text), "Distance  Time  Load\n")
	f.problem.Customers[0].Service = 1
	assert.Contains(t, f.render(t, report.Text), "Distance  Arrive  Leave  Load\n")
}

func TestChartLabelsTheLargerOfClosePurchases(t *testing.T) {
	f := matrix()
	f.plan = &vrpfss.Solution{Routes: []vrpfss.Route{drive("truck", depot("d"), buy("s", 5), buy("s", 30), visit("c"), depot("d"))}}
	page := f.render(t, writers["html"])
	assert.Contains(t, page, "30</text>")
	assert.Equal(t, 1, strings.Count(page, `<text class="buy"`))
}

func BenchmarkWriters(b *testing.B) {
	for _, stations := range []int{10_000, 100_000} {
		f := country(stations)
		for _, extension := range []string{"txt", "csv", "geojson", "svg", "html"} {
			b.Run(fmt.Sprintf("%s/stations=%d", extension, stations), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					require.NoError(b, writers[extension](io.Discard, f.problem, f.plan))
				}
			})
		}
	}
}

func TestEveryReportNamesAStrandedVehicleAndTheCause(t *testing.T) {
	f := haul()
	f.problem.Vehicles = append(f.problem.Vehicles, vrpfss.Vehicle{ID: "tanker7", MustUse: true})
	f.plan.Stranded = []vrpfss.Stranded{{Vehicle: "tanker7", Count: 1, Cause: vrpfss.OutOfRange, Reason: "12 of fuel short"}}
	for extension, write := range writers {
		got := f.render(t, write)
		assert.Contains(t, got, "tanker7", extension)
		assert.Contains(t, got, "12 of fuel short", extension)
	}
	assert.Contains(t, f.render(t, report.Text), `vehicle "tanker7" must be used, but has no route (out of range); the routes are valid`)
}
