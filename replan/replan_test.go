package replan_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/replan"
)

// road has a truck that drives one unit an hour, and customers a, b, … at these points of the x axis.
func road(xs ...float64) *vrpfss.Problem {
	p := &vrpfss.Problem{
		Vehicles: []vrpfss.Vehicle{{ID: "truck", Tank: 100, Consumption: 1, CostPerDistance: 1, FixedCost: 1000}},
		Depots:   []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}},
	}
	for i, x := range xs {
		p.Customers = append(p.Customers, vrpfss.Customer{ID: string(rune('a' + i)), At: vrpfss.XY(x, 0)})
	}
	return p
}

// tour returns the plan of one route from the yard and back.
func tour(ids ...string) *vrpfss.Solution {
	r := vrpfss.Route{Vehicle: "truck"}
	for _, id := range append(append([]string{"yard"}, ids...), "yard") {
		stop := vrpfss.Stop{Type: vrpfss.CustomerStop, ID: id}
		if id == "yard" {
			stop.Type = vrpfss.DepotStop
		}
		r.Stops = append(r.Stops, stop)
	}
	return &vrpfss.Solution{Routes: []vrpfss.Route{r}}
}

func at(t *testing.T, p *vrpfss.Problem, plan *vrpfss.Solution, now float64) *replan.Remainder {
	t.Helper()
	left, err := replan.At(p, plan, now)
	require.NoError(t, err)
	return left
}

func TestATruckGoesOnWithItsGoodsAndWhatIsLeftOfItsLimits(t *testing.T) {
	p := road(2, 4, 6, 3, 5)
	k, c := &p.Vehicles[0], p.Customers
	k.Count, k.ReloadAt, k.MaxDistance, k.MaxCustomers = 2, []string{"yard"}, vrpfss.Float(30), vrpfss.Int(6)
	c[0].Pickup, c[1].Pickup, c[1].DeliverTo = vrpfss.Load{1}, vrpfss.Load{2}, "e"
	c[2].Demand, c[2].SkipCost, c[3].Demand, c[3].Vehicles, c[4].Demand = vrpfss.Load{3}, vrpfss.Float(9), vrpfss.Load{4}, []string{"truck"}, vrpfss.Load{5}
	left := at(t, p, tour("a", "b", "c", "yard", "d", "e"), 5)

	assert.Equal(t, []string{"truck-1"}, left.Vehicles)
	assert.Equal(t, []vrpfss.Vehicle{{
		ID: "truck-1", Count: 1, MustUse: true, UnderWay: true, Collected: vrpfss.Load{1}, Start: "truck-1-position-1", End: "yard",
		Tank: 100, Consumption: 1, StartFuel: vrpfss.Float(95), CostPerDistance: 1,
		Shift: &vrpfss.Window{Open: 5, Close: vrpfss.MaxMagnitude}, LatestDeparture: vrpfss.Float(5),
		ReloadAt: []string{"yard"}, MaxDistance: vrpfss.Float(25), MaxCustomers: vrpfss.Int(4),
	}, {
		ID: "truck", Count: 1, Tank: 100, Consumption: 1, CostPerDistance: 1, FixedCost: 1000,
		Shift: &vrpfss.Window{Open: 5, Close: vrpfss.MaxMagnitude}, ReloadAt: []string{"yard"}, MaxDistance: vrpfss.Float(30), MaxCustomers: vrpfss.Int(6),
	}}, left.Problem.Vehicles)
	assert.Equal(t, vrpfss.Depot{ID: "truck-1-position-1", Name: "on the way to c", At: vrpfss.XY(5, 0)}, left.Problem.Depots[1])
	assert.Equal(t, []vrpfss.Customer{
		{ID: "c", At: vrpfss.XY(6, 0), Demand: vrpfss.Load{3}, Loaded: vrpfss.Load{3}, Vehicles: []string{"truck-1"}},
		{ID: "d", At: vrpfss.XY(3, 0), Demand: vrpfss.Load{4}, Vehicles: []string{"truck-1", "truck"}},
		{ID: "e", At: vrpfss.XY(5, 0), Demand: vrpfss.Load{7}, Loaded: vrpfss.Load{2}, Vehicles: []string{"truck-1"}},
	}, left.Problem.Customers)
	assert.InDelta(t, 1+6+10, left.Plan.Cost, 1e-9)
}

func TestADriverFirstCompletesWhatWouldBeLost(t *testing.T) {
	// It drives until 4, waits until 34, works until 35, takes a break on the way back, and is home at 40.
	p, plan := road(4), tour("a")
	p.Vehicles[0].Hours = &vrpfss.Hours{Rules: vrpfss.EU}
	p.Customers[0].Window, p.Customers[0].Service = &vrpfss.Window{Open: 34, Close: 40}, 1
	plan.Routes[0].Stops[2].Pauses = []vrpfss.Pause{{Start: 36, Duration: 1}}
	for now, want := range map[float64]struct {
		free float64
		used vrpfss.Clocks
	}{
		3:    {3, vrpfss.Clocks{DriveSinceBreak: 3, SpanSinceBreak: 3, DriveSinceRest: 3, SpanSinceRest: 3}},
		14:   {14, vrpfss.Clocks{DriveSinceRest: 4, SpanSinceRest: 14}},
		20:   {20, vrpfss.Clocks{}},
		30:   {34, vrpfss.Clocks{}},
		34.5: {35, vrpfss.Clocks{SpanSinceBreak: 1, SpanSinceRest: 1}},
		36.5: {37, vrpfss.Clocks{DriveSinceRest: 1, SpanSinceRest: 3}},
	} {
		truck := at(t, p, plan, now).Problem.Vehicles[0]
		assert.InDelta(t, want.free, truck.Shift.Open, 1e-9, now)
		assert.Equal(t, want.used, *truck.Hours.Used, now)
	}
	assert.InDelta(t, 56-5, at(t, p, plan, 37).Problem.Vehicles[0].Hours.MaxDrive, 1e-9)
}

func TestClocksThatWereGivenInPartRunOn(t *testing.T) {
	p, plan := road(0.25), tour("a")
	p.Vehicles[0].Hours = &vrpfss.Hours{Rules: vrpfss.EU, Used: &vrpfss.Clocks{DriveSinceBreak: 4}}
	plan.Routes[0].Stops[0].Departure = vrpfss.Float(0.5)
	assert.Equal(t, vrpfss.Clocks{DriveSinceBreak: 4, SpanSinceRest: 0.25}, *at(t, p, plan, 0.25).Problem.Vehicles[0].Hours.Used)
	assert.Equal(t, vrpfss.Clocks{DriveSinceBreak: 4.25, SpanSinceBreak: 0.75, DriveSinceRest: 0.25, SpanSinceRest: 0.75},
		*at(t, p, plan, 0.75).Problem.Vehicles[0].Hours.Used)
}

func TestOnAMatrixATruckGoesOnOrTurnsBack(t *testing.T) {
	p := road(0, 0)
	p.Travel.Distances = [][]float64{{0, 8, 3}, {12, 0, 9}, {3, 9, 0}}
	left := at(t, p, tour("a", "b"), 2)
	// The rows are the yard, the truck, a and b. A quarter of the way back is 3.
	assert.Equal(t, []float64{3, 0, 6, 6}, left.Problem.Travel.Distances[1])
}

func TestAfterThePlanOnlyNewOrdersAreLeft(t *testing.T) {
	p := road(2, 4)
	left := at(t, p, tour("a"), 100)
	assert.Empty(t, left.Plan.Routes)
	assert.Equal(t, []vrpfss.Unserved{{ID: "b", Cause: vrpfss.NotPlanned, Reason: "it is newer than the plan"}}, left.Plan.Unserved)
	assert.Equal(t, vrpfss.Int(0), left.Problem.Vehicles[0].MaxCustomers)
	assert.Equal(t, p, at(t, p, tour("a"), 0).Problem, "before it, nothing has changed")
}

func TestBadInputIsNamed(t *testing.T) {
	_, err := replan.At(road(1), tour("a"), math.NaN())
	require.ErrorIs(t, err, vrpfss.ErrInvalidOptions)
	_, err = replan.At(nil, tour("a"), 1)
	require.ErrorIs(t, err, vrpfss.ErrInvalidProblem)
	_, err = replan.At(road(1), nil, 1)
	require.ErrorIs(t, err, vrpfss.ErrInvalidPlan)
	_, err = replan.At(road(1), tour("z"), 1)
	assert.ErrorContains(t, err, `routes[0].stops[1]: there is no customer "z"`)
}
