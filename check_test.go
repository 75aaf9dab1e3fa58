package vrpfss_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
)

// linePlan returns a valid plan of [line], which comes home on the reserve.
func linePlan() *vrpfss.Solution {
	return &vrpfss.Solution{Routes: []vrpfss.Route{{Vehicle: "truck", Stops: []vrpfss.Stop{
		{Type: vrpfss.DepotStop, ID: "yard"},
		{Type: vrpfss.StationStop, ID: "pump", Buy: 30},
		{Type: vrpfss.CustomerStop, ID: "a"},
		{Type: vrpfss.CustomerStop, ID: "b"},
		{Type: vrpfss.DepotStop, ID: "yard"},
	}}}}
}

func TestCheckPricesEveryPart(t *testing.T) {
	p, plan := line(), linePlan()
	v := &p.Vehicles[0]
	v.FuelValue, v.CostPerDistance, v.CostPerTime, v.FixedCost, v.StopCost = 3, 0.5, 2, 100, 7
	v.Consumption, v.LoadConsumption = 0.5, 0.1
	p.Travel.Speed, p.Stations[0].Service, p.Customers[0].Service = 10, 0.5, 1
	p.Customers[1].Window = &vrpfss.Window{Open: 12, Close: 13}
	p.Customers = append(p.Customers, vrpfss.Customer{ID: "c", At: vrpfss.XY(0, 9), SkipCost: vrpfss.Float(11)})
	plan.Unserved = []vrpfss.Unserved{{ID: "c"}}
	plan.Routes[0].Stops[0].Departure = vrpfss.Float(1)

	got, err := vrpfss.Check(p, plan)
	require.NoError(t, err)
	// It burns 60×1.4 + 10×1 + 70×0.5 = 129, and is out from 1 until 12 + 7.
	assert.InDelta(t, 3*(129-30), got.Costs.Tank, 1e-9)
	got.Costs.Tank = 0
	assert.Equal(t, vrpfss.Costs{Purchases: 60, Distance: 70, Time: 36, Stops: 7, Fixed: 100, Skipped: 11}, got.Costs)
	assert.InDelta(t, 581, got.Cost, 1e-9)
	assert.Equal(t, vrpfss.Feasible, got.Status)
	b := got.Routes[0].Stops[3]
	assert.Equal(t, []float64{70, 9.5, 2.5, 12}, []float64{b.Distance, b.Arrival, b.Wait, *b.Departure})
	assert.Equal(t, vrpfss.Load{9}, got.Routes[0].Stops[0].Load)
	assert.Zero(t, plan.Cost, "the input is not changed")
}

func TestCheckCatchesEveryRule(t *testing.T) {
	type (
		P = *vrpfss.Problem
		S = *vrpfss.Solution
	)
	stops := func(s S) []vrpfss.Stop { return s.Routes[0].Stops }
	for want, spoil := range map[string]func(P, S){
		`routes[0].stops[4]: reaches "yard" with 9 of fuel, below the reserve of 10`: func(_ P, s S) { stops(s)[1].Buy = 29 },
		`routes[0].stops[1]: overflows at "pump": 121 in a tank of 120`:              func(_ P, s S) { stops(s)[1].Buy = 41 },
		`routes[0].stops[1]: the purchase NaN is not a usable number`:                func(_ P, s S) { stops(s)[1].Buy = math.NaN() },
		`routes[0].stops[2]: buys fuel at "a", which is no station`:                  func(_ P, s S) { stops(s)[2].Buy = 1 },
		`routes[0].stops[1]: buys 30 at "pump", below the minimum purchase of 35`:    func(p P, _ S) { p.Vehicles[0].MinPurchase = 35 },
		`routes[0]: finishes with 10 of fuel, but needs 15`:                          func(p P, _ S) { p.Vehicles[0].EndFuel = vrpfss.Float(15) },
		`routes[0]: takes 140, above the longest duration of 139`:                    func(p P, _ S) { p.Vehicles[0].MaxDuration = vrpfss.Float(139) },
		`routes[0]: finishes at 145, after the shift closes at 144`:                  func(p P, _ S) { p.Vehicles[0].Shift = &vrpfss.Window{Open: 5, Close: 144} },
		`routes[0].stops[4]: an open route ends at a customer, not at depot "yard"`:  func(p P, _ S) { p.Vehicles[0].Open = true },
		`routes[0].stops[1]: there is no station "well"`:                             func(_ P, s S) { stops(s)[1].ID = "well" },
		`routes[0].vehicle: there is no vehicle "van"`:                               func(_ P, s S) { s.Routes[0].Vehicle = "van" },
		`routes: all 2 of "truck" must be used, but 1 are`:                           func(p P, _ S) { p.Vehicles[0].Count, p.Vehicles[0].MustUse = 2, true },
		`unserved[0]: customer "a" is served by routes[0]`:                           func(_ P, s S) { s.Unserved = []vrpfss.Unserved{{ID: "a"}} },
		`cost: the plan says 61, but costs 60`:                                       func(_ P, s S) { s.Cost = 61 },
		`lower_bound: 62 is above the cost of 60`:                                    func(_ P, s S) { s.LowerBound = vrpfss.Float(62) },
		`routes[0]: is overloaded: it carries 9 in dimension 1, where the capacity is 8`: func(p P, _ S) {
			p.Vehicles[0].Capacity[0] = 8
		},
		`routes[0].stops[2]: is late at "a": it arrives at 60, and the window closes at 59`: func(p P, _ S) {
			p.Customers[0].Window = &vrpfss.Window{Close: 59}
		},
		`routes[0].stops[0]: leaves at 0, before the shift opens at 5`: func(p P, s S) {
			p.Vehicles[0].Shift, stops(s)[0].Departure = &vrpfss.Window{Open: 5, Close: 500}, vrpfss.Float(0)
		},
		`routes[0].stops[3]: there is no road from "a" to "b"`: func(p P, _ S) {
			p.Travel.Durations = lineMatrix()
			p.Travel.Durations[1][2] = math.Inf(1)
		},
		`routes[0].stops[2]: "truck" may not serve customer "a"`: func(p P, _ S) {
			p.Vehicles, p.Customers[0].Vehicles = append(p.Vehicles, vrpfss.Vehicle{ID: "van"}), []string{"van"}
		},
		`routes[0].stops[4]: visits station "pump" twice`: func(p P, s S) {
			p.StationOncePerRoute, s.Routes[0].Stops = true, slices.Insert(stops(s), 4, stops(s)[1])
		},
		`routes[0].stops[3]: customer "a" is already served by routes[0]`: func(p P, s S) {
			p.Vehicles[0].Capacity, s.Routes[0].Stops = nil, slices.Insert(stops(s), 2, stops(s)[2])
		},
		`unserved: customer "b" is on no route, and is not listed here`: func(_ P, s S) {
			s.Routes[0].Stops = slices.Delete(stops(s), 3, 4)
		},
		`status: is feasible, but the required customer "b" is unserved`: func(_ P, s S) {
			s.Status, s.Unserved, s.Routes[0].Stops = vrpfss.Feasible, []vrpfss.Unserved{{ID: "b"}}, slices.Delete(stops(s), 3, 4)
		},
	} {
		p, plan := line(), linePlan()
		spoil(p, plan)
		got, err := vrpfss.Check(p, plan)
		assert.Equal(t, []string{want}, faultsOf(t, err, vrpfss.ErrInvalidPlan))
		assert.False(t, got.Status.Complete(), want)
	}
}

func TestCheckLetsAVehicleBelowItsReserveReachAStationEmpty(t *testing.T) {
	p, plan := line(), linePlan()
	p.Vehicles[0].Tank, p.Vehicles[0].Reserve, p.Vehicles[0].StartFuel = 200, 50, vrpfss.Float(40)
	plan.Routes[0].Stops[1].Buy = 150
	got, err := vrpfss.Check(p, plan)
	require.NoError(t, err)
	assert.Zero(t, got.Routes[0].Stops[1].Fuel)

	p.Vehicles[0].StartFuel = vrpfss.Float(50)
	_, err = vrpfss.Check(p, plan)
	assert.ErrorContains(t, err, `reaches "pump" with 10 of fuel, below the reserve of 50`)
}

func TestCheckRoundsAnExactHalfUp(t *testing.T) {
	p := line()
	p.Travel.Metric, p.Customers[0].At = vrpfss.EuclideanRounded, vrpfss.XY(40+4.5, 6)
	got, _ := vrpfss.Check(p, linePlan())
	assert.InDelta(t, 40+8, got.Routes[0].Stops[2].Distance, 0)
}
