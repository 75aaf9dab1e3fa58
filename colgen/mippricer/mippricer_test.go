package mippricer_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/colgen"
	"github.com/vrpfss/vrpfss/colgen/mippricer"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/internal/mip/ortools/ortoolstest"
	"github.com/vrpfss/vrpfss/internal/testkit"
	"github.com/vrpfss/vrpfss/model"
)

func TestFindsTheSameLeastReducedCost(t *testing.T) {
	ortoolstest.Library(t)
	routes := 0
	for seed := range uint64(16 * testkit.Effort()) {
		p, random := testkit.Random(seed, testkit.Shape{Customers: 4, Stations: 2}), rand.New(rand.NewPCG(seed, 0))
		duals := colgen.Duals{VehicleIndex: random.IntN(len(p.Vehicles)), Fleet: -20 * random.Float64()}
		for range p.Customers {
			duals.Customers = append(duals.Customers, 120*random.Float64())
		}
		want, err := colgen.Labelling{}.Price(t.Context(), p, duals)
		require.NoError(t, err)
		got, err := mippricer.Pricer{}.Price(t.Context(), p, duals)
		require.NoError(t, err)
		assert.InDelta(t, want.ReducedCost, got.ReducedCost, 1e-4, p.Name)
		assert.InDelta(t, *want.Bound, *got.Bound, 1e-3, p.Name)
		if got.Route != nil {
			routes++
		}
	}
	assert.Positive(t, routes)
}

func TestSolversAgreeWithTheModel(t *testing.T) {
	ortoolstest.Library(t)
	opts := vrpfss.Options{TimeLimit: time.Minute, Workers: 1}
	for seed := range uint64(6 * testkit.Effort()) {
		p := testkit.Random(seed, testkit.Shape{Customers: 3, Stations: 2})
		want, _ := model.MIP{}.Solve(t.Context(), p, opts)
		exact, _ := colgen.Exact{}.Solve(t.Context(), p, opts)
		if want.Status == vrpfss.Infeasible {
			require.Equal(t, vrpfss.Infeasible, exact.Status, p.Name)
			continue
		}
		// Where stations may be repeated, the model can end with a gap.
		require.Equal(t, vrpfss.Optimal, exact.Status, p.Name)
		assert.LessOrEqual(t, exact.Cost, want.Cost+1e-4, p.Name)
		assert.GreaterOrEqual(t, exact.Cost, *want.LowerBound-1e-4, p.Name)
		if want.Status != vrpfss.Optimal {
			continue
		}

		byMIP, err := colgen.Thesis{Pricer: mippricer.Pricer{}}.Solve(t.Context(), p, opts)
		require.NoError(t, err)
		byLabels, err := colgen.Thesis{}.Solve(t.Context(), p, opts)
		require.NoError(t, err)
		assert.InDelta(t, *byLabels.LowerBound, *byMIP.LowerBound, 1e-2, p.Name)
	}
}

func TestSaysThatORToolsIsMissing(t *testing.T) {
	solver := colgen.Thesis{Pricer: mippricer.Pricer{Library: t.TempDir()}}
	_, err := solver.Solve(t.Context(), testkit.Random(0, testkit.Shape{Customers: 2}), vrpfss.Options{})
	require.ErrorIs(t, err, model.ErrNoORTools)
}

func ExamplePricer() {
	p, err := instance.ReadFile("problem.json")
	if err != nil {
		log.Fatal(err)
	}
	plan, err := colgen.Thesis{Pricer: mippricer.Pricer{}}.Solve(context.Background(), p, vrpfss.Options{TimeLimit: time.Minute})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(plan.Cost, *plan.LowerBound)
}
