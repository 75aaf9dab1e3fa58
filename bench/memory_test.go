package bench

import (
	"fmt"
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
// generated ones of two sizes. It reports the most memory that the process held,
// and the time to the first complete plan.
func BenchmarkMemory(b *testing.B) {
	for _, customers := range []int{1000, 10_000} {
		b.Run(fmt.Sprintf("instance=generated-%d", customers), func(b *testing.B) {
			p, err := instance.Generator{Customers: customers, Stations: customers * 5 / 2}.Generate()
			require.NoError(b, err)
			measureMemory(b, p)
		})
	}
	forEach(b, realSet(), func(b *testing.B, c *subject) { measureMemory(b, c.problem) })
}

func measureMemory(b *testing.B, p *vrpfss.Problem) {
	debug.FreeOSMemory()
	stop := watchMemory()
	var first time.Duration
	for b.Loop() {
		first = 0
		plan, err := heuristics.Search{}.Solve(b.Context(), p, vrpfss.Options{TimeLimit: *limit, Progress: func(at vrpfss.Progress) {
			if first == 0 && at.Unserved == 0 {
				first = at.Elapsed
			}
		}})
		require.NoError(b, err)
		_, err = vrpfss.Check(p, plan)
		require.NoError(b, err)
	}
	b.ReportMetric(float64(stop())/1e6, "peak-MB")
	b.ReportMetric(first.Seconds()*1000, "complete-ms")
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
