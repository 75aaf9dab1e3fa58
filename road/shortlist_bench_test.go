package road_test

import (
	"context"
	"fmt"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/internal/testkit"
	"github.com/vrpfss/vrpfss/internal/testkit/osrmtest"
	"github.com/vrpfss/vrpfss/refuel"
)

// BenchmarkShortlist times a shortlist behind roads that are the problem's own straight lines. Its loss is
// on routes planned with all the stations, refuelled with and without those that were left out.
func BenchmarkShortlist(b *testing.B) {
	for _, name := range []string{"spain-100", "spain-haul-120"} {
		p, err := instance.ReadFile(testkit.Data(b, "real", name+".json"))
		require.NoError(b, err)
		p.Travel.Speed = osrmtest.Speed * 3.6
		for seed := range uint64(3) {
			b.Run(fmt.Sprintf("instance=%s/seed=%d", name, seed+1), func(b *testing.B) {
				var cells atomic.Int64
				var measured *vrpfss.Problem
				server := countingCells(osrmtest.Server{Roads: osrmtest.GreatCircles(p.Travel.DetourFactor)}, &cells).server()
				for b.Loop() {
					measured, _, err = server.Measure(b.Context(), p)
					require.NoError(b, err)
				}
				routes, err := heuristics.Search{}.Solve(b.Context(), p, vrpfss.Options{TimeLimit: 8 * time.Second, Seed: seed + 1})
				require.NoError(b, err)
				b.ReportMetric(float64(cells.Load())/float64(b.N), "cells")
				b.ReportMetric(100*(refuelled(b, measured, routes)/refuelled(b, p, routes)-1), "loss-%")
			})
		}
	}
}

func refuelled(b *testing.B, p *vrpfss.Problem, routes *vrpfss.Solution) float64 {
	ctx, cancel := context.WithTimeout(b.Context(), 20*time.Second)
	defer cancel()
	plan, err := refuel.Plan(ctx, p, routes)
	require.NoError(b, err)
	return plan.Cost
}
