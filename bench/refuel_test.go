package bench

import (
	"context"
	"errors"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/bench/internal/suite"
	"github.com/vrpfss/vrpfss/refuel"
)

// BenchmarkRefuel refuels the routes of three of the search's plans of a real problem exactly, on one planner that
// has indexed the stations but seen none of them. Each has the default time limit.
func BenchmarkRefuel(b *testing.B) {
	forEachReal(b, func(b *testing.B, c *subject) {
		search, _ := suite.Named("search")
		var plans []*vrpfss.Solution
		for seed := range uint64(3) {
			plans = append(plans, c.solve(b, search, nil, 1+seed))
		}
		var times []float64
		total, proved := 0.0, 0.0
		for b.Loop() {
			for _, plan := range plans {
				planner := warmPlanner(b, c.problem)
				for _, r := range plan.Routes {
					ctx, cancel := context.WithTimeout(b.Context(), vrpfss.DefaultTimeLimit)
					began := time.Now()
					_, err := planner.Route(ctx, r.Vehicle, r.Customers()...)
					took := time.Since(began).Seconds() * 1000
					if times, total = append(times, took), total+took; ctx.Err() == nil && !errors.Is(err, refuel.ErrUnproved) {
						require.NoError(b, err)
						proved++
					}
					cancel()
				}
			}
		}
		slices.Sort(times)
		n := len(times)
		b.ReportMetric(total/float64(n), "ms/route")
		b.ReportMetric(times[n/2], "median-ms")
		b.ReportMetric(times[n-1], "slowest-ms")
		b.ReportMetric(100*proved/float64(n), "proved-%")
	})
}

// warmPlanner returns one that has indexed the stations for every vehicle.
func warmPlanner(b *testing.B, p *vrpfss.Problem) *refuel.Planner {
	planner, err := refuel.NewPlanner(p)
	require.NoError(b, err)
	warm(b, planner)
	return planner
}

func warm(b *testing.B, planner *refuel.Planner) {
	for _, v := range planner.Problem().Vehicles {
		_, _ = planner.Route(b.Context(), v.ID) // one that cannot be driven warms it too
	}
}

// BenchmarkPlanner measures what it takes until a planner is ready for a route: when it is new, and after one price or
// all of them have changed.
func BenchmarkPlanner(b *testing.B) {
	forEachReal(b, func(b *testing.B, c *subject) {
		p := c.problem
		b.Run("prices=new", func(b *testing.B) {
			for b.Loop() {
				warmPlanner(b, p)
			}
		})
		for _, change := range []struct {
			name string
			most int
		}{{"one", 1}, {"all", len(p.Stations)}} {
			planner, fuel, prices := warmPlanner(b, p), p.Vehicles[0].Fuel, make(map[string]float64)
			for _, s := range p.Stations {
				if price, sold := s.PriceOf(fuel); sold && len(prices) < change.most {
					prices[s.ID] = price * 1.01
				}
			}
			b.Run("prices="+change.name, func(b *testing.B) {
				for b.Loop() {
					changed, err := planner.WithPrices(fuel, prices)
					require.NoError(b, err)
					warm(b, changed)
				}
			})
		}
	})
}

// BenchmarkAsListed refuels one route through all of a real problem's customers, in no order, within the default
// time limit.
func BenchmarkAsListed(b *testing.B) {
	forEachReal(b, func(b *testing.B, c *subject) {
		if c.Set.Name != "real" || len(c.problem.Vehicles) > 1 || len(c.problem.Customers) > 200 {
			b.Skip("no one vehicle can drive it in that time")
		}
		var plan *vrpfss.Solution
		for b.Loop() {
			ctx, cancel := context.WithTimeout(b.Context(), vrpfss.DefaultTimeLimit)
			var err error
			plan, err = refuel.AsListed(ctx, c.problem)
			cancel()
			require.NoError(b, err)
			require.Equal(b, vrpfss.Finished, plan.Run.Stopped)
		}
		b.ReportMetric(plan.Distance, "distance")
	})
}
