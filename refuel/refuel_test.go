package refuel_test

import (
	"context"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/internal/testkit"
	"github.com/vrpfss/vrpfss/refuel"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func orders(routes ...[]string) *vrpfss.Solution {
	s := &vrpfss.Solution{}
	for _, customers := range routes {
		r := vrpfss.Route{Vehicle: "truck"}
		for _, id := range customers {
			r.Stops = append(r.Stops, vrpfss.Stop{Type: vrpfss.CustomerStop, ID: id})
		}
		s.Routes = append(s.Routes, r)
	}
	return s
}

func TestKnownAnswers(t *testing.T) {
	for _, c := range testkit.Tinies(t) {
		p, err := instance.ReadFile(c.Path)
		require.NoError(t, err)
		got, err := refuel.AsListed(t.Context(), p)
		if math.IsInf(c.AsListed, 1) {
			require.ErrorIs(t, err, vrpfss.ErrIncomplete, c.Name)
			assert.Equal(t, vrpfss.Incomplete, got.Status, c.Name)
		} else {
			require.NoError(t, err, c.Name)
			assert.InDelta(t, c.AsListed, got.Cost, 1e-6, c.Name)
		}
	}
}

func TestPlanSaysWhyAnOrderFails(t *testing.T) {
	type P = *vrpfss.Problem
	for reason, c := range map[string]struct {
		cause vrpfss.Cause
		spoil func(P)
	}{
		"carries 11, above the capacity": {vrpfss.TooHeavy, func(p P) {
			p.Vehicles[0].Capacity, p.Customers[1].Demand = vrpfss.Load{10}, vrpfss.Load{11}
		}},
		`"truck" may not serve`: {vrpfss.WrongVehicle, func(p P) {
			p.Vehicles, p.Customers[1].Vehicles = append(p.Vehicles, vrpfss.Vehicle{ID: "van"}), []string{"van"}
		}},
		`is 25 of fuel short between depot "yard" and customer "port"`: {vrpfss.OutOfRange, func(p P) { p.Customers[1].At.X = 900 }},
		"even with no stop": {vrpfss.OutOfTime, func(p P) { p.Customers[1].Window = &vrpfss.Window{Close: 499} }},
		"no choice of them stays on time": {vrpfss.OutOfTime, func(p P) {
			p.Customers[1].Window, p.Stations[0].Service, p.Stations[1].Service = &vrpfss.Window{Close: 501}, 2, 2
		}},
		"no choice of them visits each only once": {vrpfss.OutOfRange, func(p P) { p.StationOncePerRoute, p.Customers[1].At.X = true, 590 }},
	} {
		p := highway()
		c.spoil(p)
		got, err := refuel.Plan(t.Context(), p, orders([]string{"mill"}, []string{"port"}))
		require.ErrorIs(t, err, vrpfss.ErrIncomplete, reason)
		testkit.RequireValid(t, p, got)
		require.Len(t, got.Routes, 1, "the other route is kept")
		assert.Equal(t, c.cause, got.Unserved[0].Cause, reason)
		assert.Contains(t, got.Unserved[0].Reason, reason)
	}
}

func TestPlanRejectsRoutesThatMakeNoSense(t *testing.T) {
	for want, routes := range map[string]*vrpfss.Solution{
		`routes[0].stops[0]: there is no customer "mine"`:     orders([]string{"mine"}),
		`routes[1].stops[0]: customer "mill" is listed twice`: orders([]string{"mill"}, []string{"mill"}),
		`routes[0].vehicle: there is no vehicle "van"`:        {Routes: []vrpfss.Route{{Vehicle: "van"}}},
		`more routes use "truck" than the 1 in the fleet`:     orders([]string{"mill"}, []string{"port"}),
		"the plan is nil": nil,
	} {
		p := highway()
		p.Vehicles[0].Count = 1
		_, err := refuel.Plan(t.Context(), p, routes)
		require.ErrorIs(t, err, vrpfss.ErrInvalidPlan)
		assert.ErrorContains(t, err, want)
	}
}

func TestPlanBringsHomeAVehicleThatMustBeUsed(t *testing.T) {
	p := highway()
	p.Depots = append(p.Depots, vrpfss.Depot{ID: "lay-by", At: vrpfss.XY(450, 0)})
	p.Vehicles = append(p.Vehicles, vrpfss.Vehicle{
		ID: "out", MustUse: true, Start: "lay-by", End: "yard", Tank: 120, Reserve: 20, StartFuel: vrpfss.Float(15), Consumption: 0.25,
	})
	got, err := refuel.Plan(t.Context(), p, orders([]string{"mill", "port"}))
	require.NoError(t, err)
	testkit.RequireValid(t, p, got)
	// It reaches the dear station on 2.5, and buys enough to reach the cheap one on the reserve.
	assert.InDelta(t, 67.5*1.8+50*1.2, got.Routes[1].Cost, 1e-9)
}

func TestNoCustomersGiveAnEmptyPlan(t *testing.T) {
	p := highway()
	p.Customers = nil
	got, err := refuel.AsListed(t.Context(), p)
	require.NoError(t, err)
	assert.Equal(t, vrpfss.Feasible, got.Status)
	assert.Empty(t, got.Routes)
}

func TestCancellingProvesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := refuel.Route(ctx, highway(), "truck", "mill")
	require.ErrorIs(t, err, context.Canceled)
	require.NotErrorIs(t, err, refuel.ErrUndrivable)

	got, err := refuel.AsListed(ctx, highway())
	require.ErrorIs(t, err, context.Canceled)
	assert.Equal(t, vrpfss.Cancelled, got.Run.Stopped)
	assert.Equal(t, vrpfss.NotPlanned, got.Unserved[0].Cause)
}
