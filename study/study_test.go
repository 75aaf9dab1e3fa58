package study_test

import (
	"bytes"
	"context"
	"encoding/xml"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/internal/testkit"
	"github.com/vrpfss/vrpfss/study"
)

var brief = vrpfss.Options{Iterations: 50, Workers: 1}

func TestMoreUsableFuelNeverCostsMore(t *testing.T) {
	p, err := instance.Generator{Customers: 12, Stations: 40, Seed: 3}.Generate()
	require.NoError(t, err)
	before := p.Vehicles[0]
	for vary, sign := range map[study.Setting]float64{study.Tank: 1, study.Reserve: -1} {
		curve, err := study.Sweep{Vary: vary}.Run(t.Context(), p, brief)
		require.NoError(t, err)
		require.Greater(t, len(curve.Points), 6)
		for i, point := range curve.Points[1:] {
			last := curve.Points[i]
			assert.Greater(t, point.Value, last.Value)
			if last.Status.Complete() && point.Status.Complete() {
				assert.LessOrEqual(t, sign*(point.Cost-last.Cost), 1e-6, "%s %v", vary, point.Value)
			}
			if point.Value == curve.Present {
				testkit.RequireValid(t, p, point.Plan)
			}
		}
	}
	assert.Equal(t, before, p.Vehicles[0], "the input is unchanged")
}

func TestSweepRefitsLevelsToTheTank(t *testing.T) {
	p := roundTrip()
	for start, want := range map[float64][]float64{100: {70, 100, 130}, 80: {70, 80, 80}} {
		p.Vehicles[0].StartFuel = &start
		curve, err := study.Sweep{Values: []float64{130, 70, 70}}.Run(t.Context(), p, brief)
		require.NoError(t, err)
		var got []float64
		for _, point := range curve.Points {
			got = append(got, point.Plan.Routes[0].Stops[0].Fuel)
		}
		assert.Equal(t, want, got)
	}
}

func TestSweepNamesWhatIsWrong(t *testing.T) {
	mixed := roundTrip()
	mixed.Vehicles = append(mixed.Vehicles, vrpfss.Vehicle{ID: "van", Tank: 60})
	for want, sweep := range map[string]study.Sweep{
		`among ["truck" "van"]`:        {},
		`"bus" is not among`:           {Vehicle: "bus"},
		`"speed" is neither`:           {Vehicle: "van", Vary: "speed"},
		"a tank of 5 makes an invalid": {Vehicle: "truck", Values: []float64{5}},
		"a reserve of NaN":             {Vehicle: "van", Vary: study.Reserve, Values: []float64{math.NaN()}},
	} {
		_, err := sweep.Run(t.Context(), mixed, brief)
		require.ErrorIs(t, err, vrpfss.ErrInvalidOptions)
		assert.ErrorContains(t, err, want)
	}
}

func TestChartIsWellFormedWhateverTheCurve(t *testing.T) {
	for name, values := range map[string][]float64{"usual": {40, 70, 130}, "one point": {100}} {
		for _, reachable := range []bool{true, false} {
			p := roundTrip()
			p.Name = "<a> & \x00"
			if !reachable {
				p.Customers[0].At.X = 5000
			}
			curve, err := study.Sweep{Values: values}.Run(t.Context(), p, brief)
			require.Equal(t, reachable, err == nil, name)
			var svg, csv bytes.Buffer
			require.NoError(t, curve.WriteSVG(&svg))
			require.NoError(t, xml.Unmarshal(svg.Bytes(), new(struct{})), name)
			assert.NotContains(t, svg.String(), "NaN", name)
			assert.Equal(t, reachable, strings.Contains(svg.String(), "<circle"), name)
			require.NoError(t, curve.WriteCSV(&csv))
			assert.Equal(t, 1+len(curve.Points), strings.Count(csv.String(), "\n"))
		}
	}
}

func TestBaselinesAreValidAndNoCheaperUnderEveryRule(t *testing.T) {
	compared := 0
	for seed := range uint64(60 * testkit.Effort()) {
		p := testkit.Random(seed, testkit.Shape{Customers: 4, Stations: 4, FleetRules: true})
		c, err := study.Compare(t.Context(), p, nil, brief)
		if err != nil {
			require.ErrorIs(t, err, vrpfss.ErrIncomplete)
			assert.Nil(t, c.RouteFirst.Saving)
			continue
		}
		compared++
		for _, o := range []study.Outcome{c.Plan, c.RouteFirst.Outcome, c.Driver.Outcome} {
			testkit.RequireValid(t, p, o.Plan)
		}
		assert.GreaterOrEqual(t, *c.RouteFirst.Saving, 0.0, p.Name)
		assert.GreaterOrEqual(t, *c.Driver.Saving, *c.RouteFirst.Saving-1e-6, p.Name)
	}
	assert.Greater(t, compared, 15)
}

func TestCompareChecksAGivenPlan(t *testing.T) {
	p := roundTrip()
	first, err := study.Compare(t.Context(), p, nil, brief)
	require.NoError(t, err)
	again, err := study.Compare(t.Context(), p, first.Driver.Plan, brief)
	require.NoError(t, err)
	assert.InDelta(t, -*first.Driver.Saving, *again.RouteFirst.Saving, 1e-9, "a poor plan saves less than nothing")

	p.Vehicles[0].Tank = 50
	_, err = study.Compare(t.Context(), p, first.Plan.Plan, brief)
	assert.ErrorIs(t, err, vrpfss.ErrInvalidPlan)
}

func TestCancelledStudiesSaySo(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := study.Sweep{}.Run(ctx, roundTrip(), vrpfss.Options{})
	require.ErrorIs(t, err, vrpfss.ErrIncomplete)
	_, err = study.Compare(ctx, roundTrip(), nil, vrpfss.Options{})
	require.ErrorIs(t, err, vrpfss.ErrIncomplete)
}
