package main

import (
	"io"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

func TestTheTruckOnTheRoadComesHome(t *testing.T) {
	problem, err := instance.ReadFile("../../samples/longhaul.json")
	require.NoError(t, err)
	plan, err := day(t.Context(), io.Discard, problem, vrpfss.Options{Iterations: 1000, Workers: 1})
	require.NoError(t, err)
	testkit.RequireValid(t, problem, plan)

	stops := plan.Routes[slices.IndexFunc(plan.Routes, func(r vrpfss.Route) bool { return r.Vehicle == "on-the-road" })].Stops
	assert.Equal(t, "here", stops[0].ID)
	assert.InDelta(t, problem.Vehicles[0].Tank/2, stops[0].Fuel, 1e-9)
	assert.Positive(t, problem.Vehicles[1].Hours.Used.SpanSinceRest, "the driver has just unloaded")
	assert.Equal(t, problem.Depots[0].ID, stops[len(stops)-1].ID)
}
