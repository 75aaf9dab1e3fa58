package main

import (
	"io"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
)

func TestEveryTruckOnTheRoadComesHome(t *testing.T) {
	problem, err := instance.ReadFile("../../samples/longhaul.json")
	require.NoError(t, err)
	left, plan, err := week(t.Context(), io.Discard, problem, vrpfss.Options{Iterations: 1000, Workers: 1})
	require.NoError(t, err)
	_, err = vrpfss.Check(left, plan)
	require.NoError(t, err)

	require.NotEmpty(t, plan.Routes)
	for _, r := range plan.Routes {
		assert.True(t, slices.ContainsFunc(left.Vehicles, func(v vrpfss.Vehicle) bool { return v.ID == r.Vehicle && v.UnderWay }))
		assert.Equal(t, problem.Depots[0].ID, r.Stops[len(r.Stops)-1].ID)
	}
	assert.LessOrEqual(t, len(left.Depots), 1+problem.Vehicles[0].Count, "their old positions are gone")
}
