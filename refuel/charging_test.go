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

func fills(r vrpfss.Route) bool {
	return slices.ContainsFunc(r.Stops, func(s vrpfss.Stop) bool { return s.Filling > 0 })
}

func TestChargingAgreesWithLinearPrograms(t *testing.T) {
	for name, c := range map[string]struct{ customers, stations, perLeg, seeds int }{
		"long chains":   {1, 3, 3, 200},
		"several legs":  {3, 2, 2, 100},
		"many stations": {2, 8, 1, 100},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			filled, unproved := 0, 0
			for seed := range uint64(c.seeds * testkit.Effort()) {
				p := oneVehicle(testkit.Random(seed, testkit.Shape{Customers: c.customers, Stations: c.stations, FleetRules: true, Charging: true}))
				want := testkit.Cheapest(p, &p.Vehicles[0], []int{0, 1, 2}[:c.customers], c.perLeg)

				got, err := refuel.AsListed(t.Context(), p)
				if got.Run.Stopped != vrpfss.Finished {
					require.Equal(t, vrpfss.Unproved, got.Run.Stopped, p.Name)
					require.NotNil(t, p.Vehicles[0].MaxDuration, p.Name)
					unproved++
				}
				if err != nil {
					require.ErrorIs(t, err, vrpfss.ErrIncomplete, p.Name)
					require.True(t, math.IsInf(want, 1), "%s costs %v, but: %v", p.Name, want, err)
					continue
				}
				testkit.RequireValid(t, p, got)
				require.LessOrEqual(t, got.Cost, want+1e-4, p.Name)
				if longestChain(got.Routes[0]) <= c.perLeg {
					require.InDelta(t, want, got.Cost, 1e-4, p.Name)
				}
				if fills(got.Routes[0]) {
					filled++
				}
			}
			assert.Greater(t, filled, c.seeds*testkit.Effort()/6, "too few cases fill to prove much")
			assert.LessOrEqual(t, unproved, filled/50)
		})
	}
}

func TestChargingUnderHoursMatchesWholeUnits(t *testing.T) {
	filled := 0
	for seed := range uint64(80 * testkit.Effort()) {
		p := testkit.WholeUnitsCharging(seed, 2, 2)
		want := testkit.CheapestByUnits(p, &p.Vehicles[0], []int{0, 1})

		got, err := refuel.Plan(t.Context(), p, planOf(p, 0, 1))
		testkit.RequireValid(t, p, got)
		if v := p.Vehicles[0]; v.Hours == nil && v.MaxDuration == nil {
			require.Equal(t, vrpfss.Finished, got.Run.Stopped, p.Name)
		}
		if err != nil {
			require.True(t, math.IsInf(want, 1), "%s costs %v, but: %v", p.Name, want, err)
			continue
		}
		require.LessOrEqual(t, got.Cost, want+1e-5, p.Name)
		if fills(got.Routes[0]) {
			filled++
		}
	}
	assert.Greater(t, filled, 12, "too few cases fill to prove much")
}

// motorway returns a van that uses a unit for each of distance, at a speed of 100, and has to end so far along.
func motorway(length float64, stations ...vrpfss.Station) *vrpfss.Problem {
	return &vrpfss.Problem{
		Travel:    vrpfss.Travel{Speed: 100},
		Vehicles:  []vrpfss.Vehicle{{ID: "van", Open: true, Tank: 300, StartFuel: vrpfss.Float(100), Consumption: 1}},
		Depots:    []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}},
		Customers: []vrpfss.Customer{{ID: "end", At: vrpfss.XY(length, 0)}},
		Stations:  stations,
	}
}

func charger(id string, x, price float64, rate *vrpfss.FillRate) vrpfss.Station {
	return vrpfss.Station{ID: id, At: vrpfss.XY(x, 0), Price: price, FillRate: rate}
}

// purchases returns what a problem's one route buys, by station.
func purchases(t *testing.T, p *vrpfss.Problem, stopped vrpfss.StopReason) (map[string]float64, vrpfss.Route) {
	t.Helper()
	plan, err := refuel.AsListed(t.Context(), p)
	require.NoError(t, err)
	testkit.RequireValid(t, p, plan)
	assert.Equal(t, stopped, plan.Run.Stopped)
	bought := make(map[string]float64)
	for _, s := range plan.Routes[0].Stops {
		if s.Type == vrpfss.StationStop {
			bought[s.ID] += s.Buy
		}
	}
	return bought, plan.Routes[0]
}

func TestChargesLessWhereTheCurveFlattens(t *testing.T) {
	curve := &vrpfss.FillRate{{Rate: 200}, {Level: 150, Rate: 20}}
	p := motorway(400, charger("cheap", 100, 0.3, curve), charger("dear", 250, 0.5, curve))
	bought, _ := purchases(t, p, vrpfss.Finished)
	assert.InDeltaMapValues(t, map[string]float64{"cheap": 300}, bought, 1e-9, "time is free")

	p.Vehicles[0].CostPerTime = 30
	bought, route := purchases(t, p, vrpfss.Finished)
	assert.InDeltaMapValues(t, map[string]float64{"cheap": 150, "dear": 150}, bought, 1e-9)
	assert.InDelta(t, 0.75, route.Stops[1].Filling, 1e-9)
}

func TestChargesMoreWhileAWindowKeepsTheVanWaiting(t *testing.T) {
	p := motorway(400, charger("slow", 100, 0.3, vrpfss.Rate(50)), charger("fast", 200, 0.4, vrpfss.Rate(400)))
	p.Vehicles[0].CostPerTime, p.Vehicles[0].LatestDeparture = 30, vrpfss.Float(0)
	p.Customers = slices.Insert(p.Customers, 0, vrpfss.Customer{ID: "shop", At: vrpfss.XY(150, 0), Window: &vrpfss.Window{Open: 5.5, Close: 20}})
	bought, _ := purchases(t, p, vrpfss.Finished)
	assert.InDeltaMapValues(t, map[string]float64{"slow": 200, "fast": 100}, bought, 1e-9, "four hours of waiting fill 200")
}

// The amounts are at no bound of the tank: the range fixes their sum, and the deadline their split.
func TestSplitsBetweenACheapChargerAndAQuickOne(t *testing.T) {
	p := motorway(400, charger("slow", 100, 0.3, vrpfss.Rate(50)), charger("fast", 150, 0.6, vrpfss.Rate(200)))
	p.Customers[0].Window = &vrpfss.Window{Close: 7.3}
	bought, route := purchases(t, p, vrpfss.Finished)
	assert.InDeltaMapValues(t, map[string]float64{"slow": 120, "fast": 180}, bought, 1e-6)
	assert.InDelta(t, 7.3, route.Duration, 1e-6)
}

func TestTheBreakIsTakenAtAnUnattendedCharger(t *testing.T) {
	p := motorway(700, charger("a", 300, 0.4, vrpfss.Rate(400)))
	v := &p.Vehicles[0]
	v.Tank, v.StartFuel, v.CostPerTime, v.Hours = 500, vrpfss.Float(400), 30, &vrpfss.Hours{Rules: vrpfss.EU}
	_, route := purchases(t, p, vrpfss.Finished)
	assert.InDelta(t, 7+0.75+0.75, route.Duration, 1e-6, "filling is work, so the break comes on top")

	p.Stations[0].Unattended = true
	_, route = purchases(t, p, vrpfss.Finished)
	assert.InDelta(t, 7+0.75, route.Duration, 1e-6)
	assert.Contains(t, p.Timeline(route), vrpfss.Activity{Kind: vrpfss.OnBreak, Start: 3, End: 3.75, Stop: 1, Distance: 300, Filling: 0.75})
}

func TestSaysWhenTheHoursDefeatTheProof(t *testing.T) {
	p := motorway(700, charger("a", 300, 0.4, vrpfss.Rate(200)), charger("b", 400, 0.5, vrpfss.Rate(100)))
	v := &p.Vehicles[0]
	v.Tank, v.StartFuel, v.CostPerTime = 500, vrpfss.Float(400), 30
	v.Hours, p.Stations[0].Unattended = &vrpfss.Hours{Break: 0.75, DriveBeforeBreak: 3.5}, true
	_, want := purchases(t, p, vrpfss.Unproved)
	assert.InDelta(t, 300*0.4+30*(7+1.5+0.75), want.Cost, 1e-6)

	got, err := refuel.Route(t.Context(), p, "van", "end")
	require.ErrorIs(t, err, refuel.ErrUnproved)
	assert.Equal(t, want, got)
}

func TestAVehicleStopsOnlyWhereItsFuelIsSold(t *testing.T) {
	p := motorway(200, charger("plain", 50, 1, nil), charger("card", 80, 0, nil), charger("both", 90, 2, nil))
	p.Stations[1].Prices, p.Stations[2].Prices = &vrpfss.Prices{"card": 3}, &vrpfss.Prices{"card": 2.5}
	bought, _ := purchases(t, p, vrpfss.Finished)
	assert.Equal(t, map[string]float64{"plain": 100}, bought)

	p.Vehicles[0].Fuel = "card"
	bought, route := purchases(t, p, vrpfss.Finished)
	assert.Equal(t, map[string]float64{"both": 100}, bought)
	assert.InDelta(t, 250, route.Cost, 1e-9)
}

// Such times round to a quarter of a thousandth.
func TestChargingKeepsDeadlinesInMillisecondsSince1970(t *testing.T) {
	const epoch = 1.8e12
	for seed := range uint64(300) {
		p := oneVehicle(testkit.Random(seed, testkit.Shape{Customers: 3, Stations: 3, FleetRules: true, Charging: true}))
		if p.Vehicles[0].Shift == nil {
			p.Vehicles[0].Shift = &vrpfss.Window{Close: 400}
		}
		want, wantErr := refuel.AsListed(t.Context(), p)
		windows := []*vrpfss.Window{p.Vehicles[0].Shift}
		for _, c := range p.Customers {
			windows = append(windows, c.Window)
		}
		for _, w := range slices.DeleteFunc(windows, func(w *vrpfss.Window) bool { return w == nil }) {
			w.Open, w.Close = w.Open+epoch, w.Close+epoch
		}
		got, err := refuel.AsListed(t.Context(), p)
		testkit.RequireValid(t, p, got)
		require.Equal(t, wantErr == nil, err == nil, p.Name)
		require.InDelta(t, want.Cost, got.Cost, 0.05, p.Name)
	}
}
