package bench

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"math"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/bench/internal/suite"
	"github.com/vrpfss/vrpfss/heuristics"
)

var limit = flag.Duration("limit", time.Second, "the time limit of each solve")

// BenchmarkSolve runs every method on every instance that suits it. The time of a
// method that starts from another's plan leaves out that of the other.
func BenchmarkSolve(b *testing.B) {
	for _, set := range suite.Sets() {
		b.Run("set="+strings.ReplaceAll(set.Name, "/", "-"), func(b *testing.B) {
			forEach(b, set, func(b *testing.B, c *subject) {
				for _, m := range suite.Methods() {
					if m.Suits(set) && m.Simplify == nil {
						b.Run("method="+m.Name, func(b *testing.B) { c.measure(b, m) })
					}
				}
			})
		})
	}
}

// BenchmarkCancel cancels the search of a real problem at moments from its set-up
// to its exact refuelling, and reports the longest that it took to return.
func BenchmarkCancel(b *testing.B) {
	forEachReal(b, func(b *testing.B, c *subject) {
		var slowest time.Duration
		for b.Loop() {
			for _, share := range []float64{0, 0.005, 0.015, 0.03, 0.06, 0.12, 0.4, 0.85} {
				ctx, cancel := context.WithCancel(b.Context())
				after := time.Duration(share * float64(*limit))
				due, timer := time.Now().Add(after), time.AfterFunc(after, cancel)
				plan, _ := heuristics.Search{}.Solve(ctx, c.problem, vrpfss.Options{TimeLimit: *limit})
				slowest = max(slowest, time.Since(due))
				timer.Stop()
				cancel()
				require.NotNil(b, plan)
			}
		}
		b.ReportMetric(slowest.Seconds()*1000, "slowest-ms")
	})
}

// BenchmarkFirstPlan stops the search at its first complete plan of a real problem.
func BenchmarkFirstPlan(b *testing.B) {
	forEachReal(b, func(b *testing.B, c *subject) {
		var plan *vrpfss.Solution
		b.ReportAllocs()
		for b.Loop() {
			ctx, cancel := context.WithCancel(b.Context())
			var err error
			plan, err = heuristics.Search{}.Solve(ctx, c.problem, vrpfss.Options{Progress: func(p vrpfss.Progress) {
				if p.Unserved == 0 {
					cancel()
				}
			}})
			cancel()
			require.NoError(b, err)
		}
		b.ReportMetric(plan.Cost, "cost")
	})
}

// forEachReal runs a benchmark on the problems with a country's stations.
func forEachReal(b *testing.B, benchmark func(*testing.B, *subject)) {
	for _, set := range suite.Sets() {
		if set.Name == "real" || set.Name == "haul" || set.Name == "electric" {
			forEach(b, set, benchmark)
		}
	}
}

// subject is an instance under benchmark.
type subject struct {
	suite.Instance
	problem *vrpfss.Problem
	plans   map[seeded]*vrpfss.Solution
	next    map[string]uint64 // each method's next seed
}

type seeded struct {
	method string
	seed   uint64
}

func newSubject(in suite.Instance, p *vrpfss.Problem) *subject {
	return &subject{in, p, make(map[seeded]*vrpfss.Solution), make(map[string]uint64)}
}

func forEach(b *testing.B, set suite.Set, benchmark func(*testing.B, *subject)) {
	instances, err := set.Instances(os.Getenv("VRPFSS_DATA"))
	require.NoError(b, err)
	if len(instances) == 0 {
		b.Skipf("needs the set %s in the folder that VRPFSS_DATA names (see docs/benchmarks.md)", set.Name)
	}
	for _, in := range instances {
		b.Run("instance="+in.Name, func(b *testing.B) {
			p, err := in.Load()
			if errors.Is(err, suite.ErrNotRun) {
				b.Skip(err)
			}
			require.NoError(b, err)
			benchmark(b, newSubject(in, p))
		})
	}
}

// measure gives each of -count's runs the next seed, for the method and for the plan that it starts from, so that
// the runs' spread includes that between seeds.
func (c *subject) measure(b *testing.B, m suite.Method) {
	seed := c.next[m.Name]
	c.next[m.Name]++
	start := c.plan(b, m.From, seed)
	total, runs, complete, open := 0.0, 0.0, 0.0, 0.0
	for b.Loop() {
		plan := c.solve(b, m, start, seed)
		runs++
		if plan.Status.Complete() {
			total, complete = total+c.Set.Cost(c.problem, plan), complete+1
			open += suite.Gap(plan.Cost, *cmp.Or(plan.LowerBound, vrpfss.Float(math.NaN())))
		}
	}
	b.ReportMetric(100*complete/runs, "complete-%")
	if complete == 0 {
		return
	}
	b.ReportMetric(total/complete, "cost")
	if !math.IsNaN(open) && !math.IsInf(open, 0) {
		b.ReportMetric(open/complete, "above-bound-%")
	}
	if c.Reference != 0 {
		b.ReportMetric(suite.Gap(total/complete, c.Reference), "gap-%")
	} else if search := c.plan(b, "search", seed); search.Status.Complete() && search.Cost != 0 {
		b.ReportMetric(suite.Gap(total/complete, search.Cost), "gap-to-search-%")
	}
}

// plan returns a method's plan, solving once at most for each seed. It is nil for no method.
func (c *subject) plan(b *testing.B, method string, seed uint64) *vrpfss.Solution {
	key := seeded{method, seed}
	if m, ok := suite.Named(method); ok && c.plans[key] == nil {
		c.plans[key] = c.solve(b, m, c.plan(b, m.From, seed), seed)
	}
	return c.plans[key]
}

func (c *subject) solve(b *testing.B, m suite.Method, start *vrpfss.Solution, seed uint64) *vrpfss.Solution {
	plan, err := m.Run(b.Context(), c.problem, vrpfss.Options{TimeLimit: *limit, Start: start, Seed: seed})
	if errors.Is(err, suite.ErrNotRun) {
		b.Skip(err)
	}
	require.NoError(b, err)
	return plan
}
