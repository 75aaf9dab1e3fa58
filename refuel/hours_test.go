package refuel_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/testkit"
	"github.com/vrpfss/vrpfss/refuel"
)

func TestAgreesWithBruteForceInWholeUnitsOfTime(t *testing.T) {
	for name, c := range map[string]struct{ customers, stations, seeds int }{
		"pauses alone": {3, 0, 1500},
		"with fuel":    {2, 2, 60},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			drivable, paused := 0, 0
			for seed := range uint64(c.seeds * testkit.Effort()) {
				p, order := testkit.WholeUnits(seed, c.customers, c.stations), []int{0, 1, 2}[:c.customers]
				if v := p.Vehicles[0]; *v.MaxReloads > 0 && seed%3 == 0 {
					order = slices.Insert(order, 1, testkit.Reload(0))
				}
				want := testkit.CheapestByUnits(p, &p.Vehicles[0], order)

				got, err := refuel.Plan(t.Context(), p, planOf(p, order...))
				require.Equal(t, vrpfss.Finished, got.Run.Stopped, p.Name)
				testkit.RequireValid(t, p, got)
				if err != nil {
					require.ErrorIs(t, err, vrpfss.ErrIncomplete, p.Name)
					require.True(t, math.IsInf(want, 1), "%s costs %v, but: %v", p.Name, want, err)
					continue
				}
				// It is valid, so it can be cheaper only by fractions, or by a longer chain of stations.
				require.LessOrEqual(t, got.Cost, want+1e-5, p.Name)
				if drivable++; slices.ContainsFunc(got.Routes[0].Stops, func(s vrpfss.Stop) bool { return s.Pauses != nil }) {
					paused++
				}
			}
			assert.Greater(t, min(drivable, 2*paused), c.seeds/4, "too few cases can be driven to prove much")
		})
	}
}

// No pause is needless if the plan fails, or takes as long, without it.
func TestEveryPauseIsNeededOrFillsAWait(t *testing.T) {
	tried := 0
	for seed := range uint64(1000 * testkit.Effort()) {
		p := testkit.WholeUnits(seed, 3, 0)
		p.Vehicles[0].Open = false
		plan, err := refuel.AsListed(t.Context(), p)
		if err != nil {
			continue
		}
		route := plan.Routes[0]
		for i, s := range route.Stops {
			for j, pause := range s.Pauses {
				fewer := slices.Clone(route.Stops)
				fewer[i].Pauses = slices.Delete(slices.Clone(s.Pauses), j, j+1)
				for k := i; k < len(fewer); k++ { // what follows comes sooner
					fewer[k].Pauses = slices.Clone(fewer[k].Pauses)
					for n := range fewer[k].Pauses {
						if later := &fewer[k].Pauses[n]; later.Start > pause.Start {
							later.Start -= pause.Duration
						}
					}
				}
				checked, err := vrpfss.Check(p, &vrpfss.Solution{Routes: []vrpfss.Route{{Vehicle: route.Vehicle, Stops: fewer}}})
				tried++
				require.True(t, err != nil || checked.Routes[0].Duration > route.Duration-1e-6, "%s: stop %d, pause %d", p.Name, i, j)
			}
		}
	}
	assert.Greater(t, tried, 500)
}

// road returns a truck under some rules, and customers at these hours' drive along one road.
func road(rules vrpfss.Rules, hours ...float64) *vrpfss.Problem {
	p := &vrpfss.Problem{
		Vehicles: []vrpfss.Vehicle{{ID: "truck", Open: true, CostPerTime: 10, Hours: &vrpfss.Hours{Rules: rules}}},
		Depots:   []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}},
	}
	for i, x := range hours {
		p.Customers = append(p.Customers, vrpfss.Customer{ID: string(rune('a' + i)), At: vrpfss.XY(x, 0)})
	}
	return p
}

func refuelled(t *testing.T, p *vrpfss.Problem) vrpfss.Route {
	t.Helper()
	plan, err := refuel.AsListed(t.Context(), p)
	require.NoError(t, err)
	testkit.RequireValid(t, p, plan)
	return plan.Routes[0]
}

func TestInTheUSAFuelStopServesAsTheBreak(t *testing.T) {
	for rules, want := range map[vrpfss.Rules]string{vrpfss.US: "late", vrpfss.EU: "early"} {
		p := road(rules, 8.9)
		v := &p.Vehicles[0]
		v.Tank, v.StartFuel, v.Consumption = 100, vrpfss.Float(50), 10
		p.Stations = []vrpfss.Station{
			{ID: "early", At: vrpfss.XY(0.5, 0), Price: 1, Service: 0.5},
			{ID: "late", At: vrpfss.XY(4, 0), Price: 1.05, Service: 0.5},
		}
		assert.Equal(t, want, refuelled(t, p).Stops[1].ID, rules)
	}
}

func TestAStationThatIsShutIsPassedOrWaitedFor(t *testing.T) {
	for wage, want := range map[float64]string{10: "dear", 0.1: "cheap"} {
		p := road(vrpfss.US, 6)
		v := &p.Vehicles[0]
		v.Tank, v.StartFuel, v.Consumption, v.CostPerTime, v.LatestDeparture = 100, vrpfss.Float(40), 10, wage, vrpfss.Float(0)
		p.Stations = []vrpfss.Station{
			{ID: "cheap", At: vrpfss.XY(2, 0), Price: 1, Opening: &vrpfss.Opening{Windows: []vrpfss.Window{{Open: 6, Close: 22}}, Repeat: 24}},
			{ID: "dear", At: vrpfss.XY(3, 0), Price: 1.5},
		}
		assert.Equal(t, want, refuelled(t, p).Stops[1].ID, wage)
	}
}

func TestARestGoesWhereTheTruckWouldWait(t *testing.T) {
	p := road(vrpfss.EU, 3, 11)
	p.Vehicles[0].LatestDeparture, p.Customers[0].Window = vrpfss.Float(0), &vrpfss.Window{Open: 15, Close: 16}
	route := refuelled(t, p)
	assert.Contains(t, p.Timeline(route), vrpfss.Activity{Kind: vrpfss.Resting, Start: 3, End: 15, Stop: 1, Distance: 3})
	assert.InDelta(t, 15+8+0.75, route.Duration, 1e-9)
}

func TestABreakIsAtAStopAndAfterItsWork(t *testing.T) {
	for _, wage := range []float64{0, 10} {
		p := road(vrpfss.EU, 3, 7)
		p.Vehicles[0].CostPerTime, p.Customers[0].Service = wage, 1
		route := refuelled(t, p)
		assert.Empty(t, route.Stops[1].Pauses)
		assert.Equal(t, []vrpfss.Pause{{Start: 4, Duration: 0.75}}, route.Stops[2].Pauses)
	}
}

// Three hours of the span are left, but an hour's driving before the rest is enough.
func TestADriverWhoseSpanIsRunningLeavesAsLateAsItPays(t *testing.T) {
	p := road(vrpfss.US, 12)
	p.Vehicles[0].Hours.Used, p.Customers[0].Window = &vrpfss.Clocks{SpanSinceRest: 11}, &vrpfss.Window{Open: 26, Close: 27}
	route := refuelled(t, p)
	assert.InDelta(t, 2, *route.Stops[0].Departure, 1e-9)
	assert.InDelta(t, 24, route.Duration, 1e-9)
}

func TestAnOrderThatTheHoursMakeLateSaysSo(t *testing.T) {
	p := road(vrpfss.EU, 10)
	p.Customers[0].Window = &vrpfss.Window{Close: 12}
	_, err := refuel.Route(t.Context(), p, "truck", "a")
	require.ErrorIs(t, err, refuel.ErrUndrivable)
	assert.ErrorContains(t, err, `the driver's hours make it late: with its breaks and rests, "truck" cannot be at "a" before 21.75, and that closes at 12`)
}

// strictly returns hours under which work has to end inside the spans, and yet counts as a break.
func strictly(h vrpfss.Hours) *vrpfss.Hours {
	h.SpansLimitWork, h.WorkCountsAsBreak = vrpfss.Bool(true), vrpfss.Bool(true)
	return &h
}

// To work at 10 within the span, the driver pauses until 8. That leaves no wait at the customer, so
// the next break needs a pause after the work. A pause on arriving would miss the window.
func TestAWaitThatLengthensOneBreakIsNoPartOfTheNext(t *testing.T) {
	p := road("", 5, 8)
	p.Vehicles[0].LatestDeparture = vrpfss.Float(0)
	p.Vehicles[0].Hours = strictly(vrpfss.Hours{Break: 3, DriveBeforeBreak: 3, SpanBeforeBreak: 4})
	p.Customers[0].Service, p.Customers[0].Window = 2, &vrpfss.Window{Open: 10, Close: 10}
	assert.InDelta(t, 10+2+1+3, refuelled(t, p).Duration, 1e-9)
}

func TestWorkInsideARunningSpanIsNotPutOff(t *testing.T) {
	p := road("", 0, 3)
	p.Vehicles[0].CostPerTime, p.Customers[0].Service = 0, 1
	p.Vehicles[0].Hours = strictly(vrpfss.Hours{Break: 2, SpanBeforeBreak: 4, Used: &vrpfss.Clocks{SpanSinceBreak: 3}})
	assert.Zero(t, *refuelled(t, p).Stops[0].Departure)
}

func TestARangeOfEquallyGoodDeparturesIsNotSplitForever(t *testing.T) {
	p := testkit.WholeUnits(53088, 3, 0)
	order := []int{0, testkit.Reload(0), 1, 2}
	got, err := refuel.Plan(t.Context(), p, planOf(p, order...))
	require.NoError(t, err)
	testkit.RequireValid(t, p, got)
	assert.InDelta(t, testkit.CheapestByUnits(p, &p.Vehicles[0], order), got.Cost, 1e-5)
}
