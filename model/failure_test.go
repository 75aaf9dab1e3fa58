package model

import (
	"context"
	"errors"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/mip/formulation"
	"github.com/vrpfss/vrpfss/internal/mip/linear"
	"github.com/vrpfss/vrpfss/internal/mip/ortools"
	"github.com/vrpfss/vrpfss/internal/mip/ortools/ortoolstest"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// triangle has three customers, of which a truck holds two.
func triangle() *vrpfss.Problem {
	p := &vrpfss.Problem{
		Vehicles: []vrpfss.Vehicle{{ID: "truck", Count: 3, Capacity: vrpfss.Load{2}, CostPerDistance: 1}},
		Depots:   []vrpfss.Depot{{ID: "depot", At: vrpfss.XY(0, 0)}},
	}
	for id, at := range []vrpfss.Position{vrpfss.XY(100, 0), vrpfss.XY(101, 1), vrpfss.XY(101, -2)} {
		p.Customers = append(p.Customers, vrpfss.Customer{ID: string(rune('a' + id)), At: at, Demand: vrpfss.Load{1}})
	}
	return p
}

func TestASolversFailureLosesNoPlan(t *testing.T) {
	ortoolstest.Library(t)
	broken := errors.New("model status 4")
	failing := func(withSolution bool) method {
		return method{name: "the MIP", units: formulation.Normal, cold: true,
			call: func(ctx context.Context, lib *ortools.Library, m *linear.Model, _ []linear.Circuit, opts ortools.Options) (ortools.Result, error) {
				r := ortools.Result{Bound: math.Inf(-1)}
				if withSolution {
					solved, err := lib.HiGHS(ctx, m, ortools.Options{Start: opts.Start})
					require.NoError(t, err)
					r.Values = solved.Values
				}
				return r, broken
			}}
	}
	p := triangle()
	found, err := solve(t.Context(), p, vrpfss.Options{}, "", failing(true))
	require.NoError(t, err)
	testkit.RequireValid(t, p, found)
	assert.Equal(t, vrpfss.Feasible, found.Status)
	assert.Equal(t, vrpfss.Unproved, found.Run.Stopped)

	kept, err := solve(t.Context(), p, vrpfss.Options{Start: found}, "", failing(false))
	require.NoError(t, err)
	assert.InDelta(t, found.Cost, kept.Cost, 1e-9)

	none, err := solve(t.Context(), p, vrpfss.Options{}, "", failing(false))
	require.ErrorIs(t, err, broken)
	require.ErrorIs(t, err, vrpfss.ErrIncomplete)
	assert.Len(t, none.Unserved, 3)
}
