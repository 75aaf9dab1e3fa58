package bench

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/instance"
)

// BenchmarkMemory runs the search for the whole limit, on the real problems and on
// generated ones of three sizes. It reports the most memory that the process held,
// the time to the first complete plan, and what a step took a worker from then on.
func BenchmarkMemory(b *testing.B) {
	for _, g := range []instance.Generator{
		{Customers: 1000, Stations: 25_000}, {Customers: 10_000, Stations: 25_000}, {Customers: 100_000, Stations: 25_000},
	} {
		b.Run(fmt.Sprintf("instance=generated-%d", g.Customers), func(b *testing.B) {
			p, err := g.Generate()
			require.NoError(b, err)
			measureMemory(b, p)
		})
	}
	forEachReal(b, func(b *testing.B, c *subject) { measureMemory(b, c.problem) })
}

func measureMemory(b *testing.B, p *vrpfss.Problem) {
	debug.FreeOSMemory()
	stop := watchMemory()
	var first, last vrpfss.Progress
	for b.Loop() {
		first = vrpfss.Progress{}
		plan, err := heuristics.Search{}.Solve(b.Context(), p, vrpfss.Options{TimeLimit: *limit, Progress: func(at vrpfss.Progress) {
			if first.Elapsed == 0 && at.Unserved == 0 {
				first = at
			}
			last = at
		}})
		require.NoError(b, err)
		_, err = vrpfss.Check(p, plan)
		require.NoError(b, err)
	}
	b.ReportMetric(float64(stop())/1e6, "peak-MB")
	b.ReportMetric(first.Elapsed.Seconds()*1000, "complete-ms")
	if steps := last.Iterations - first.Iterations; steps > 0 {
		working := (last.Elapsed - first.Elapsed) * time.Duration(runtime.GOMAXPROCS(0))
		b.ReportMetric(working.Seconds()*1e6/float64(steps), "µs/step")
	}
}

// watchMemory samples what the runtime holds from the system, until the function
// that it returns is called for the most.
func watchMemory() (stop func() uint64) {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	var peak uint64
	var watching sync.WaitGroup
	done := make(chan struct{})
	watching.Go(func() {
		for tick := time.Tick(10 * time.Millisecond); ; {
			metrics.Read(samples)
			peak = max(peak, samples[0].Value.Uint64()-samples[1].Value.Uint64())
			select {
			case <-done:
				return
			case <-tick:
			}
		}
	})
	return func() uint64 {
		close(done)
		watching.Wait()
		return peak
	}
}
