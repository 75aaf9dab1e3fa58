package refuel_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/testkit"
	"github.com/vrpfss/vrpfss/refuel"
)

func toPort() *vrpfss.Solution {
	stops := []vrpfss.Stop{{Type: vrpfss.CustomerStop, ID: "mill"}, {Type: vrpfss.CustomerStop, ID: "port"}}
	return &vrpfss.Solution{Routes: []vrpfss.Route{{Vehicle: "truck", Stops: stops}}}
}

func TestAVehicleThatMustBeUsedGoesHomeWhenItsOrderFails(t *testing.T) {
	p := highway()
	p.Depots = append(p.Depots, vrpfss.Depot{ID: "home", At: vrpfss.XY(500, 0)})
	p.Customers[0].Demand = vrpfss.Load{2}
	truck := &p.Vehicles[0]
	truck.Count, truck.MustUse, truck.End, truck.Capacity = 1, true, "home", vrpfss.Load{1}

	plan, err := refuel.Plan(t.Context(), p, toPort())
	require.ErrorIs(t, err, vrpfss.ErrIncomplete)
	testkit.RequireValid(t, p, plan)
	require.Len(t, plan.Routes, 1)
	assert.Empty(t, plan.Routes[0].Customers())
	assert.InDelta(t, 25*1.2, plan.Cost, 1e-9)
}

func TestAStoppedPlanKeepsTheStationsThatItCameWith(t *testing.T) {
	p := highway()
	want, err := refuel.Plan(t.Context(), p, toPort())
	require.NoError(t, err)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	got, err := refuel.Plan(ctx, p, want)
	require.NoError(t, err)
	assert.Equal(t, vrpfss.Cancelled, got.Run.Stopped)
	assert.Equal(t, want.Routes, got.Routes)
}
