package interop

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/instance"
)

// pan presses an arrow key on the map in each of 60 frames, and returns the milliseconds that one took.
const pan = `async () => {
	const map = document.querySelector("canvas"), began = performance.now();
	for (let frame = 0; frame < 60; frame++) {
		const press = new KeyboardEvent("keydown", {key: frame % 2 ? "ArrowLeft" : "ArrowRight", bubbles: true, cancelable: true});
		if (map.dispatchEvent(press)) throw new Error("the map ignored the key");
		await new Promise(requestAnimationFrame);
	}
	return (performance.now() - began) / 60;
}`

// BenchmarkPage loads the page of 100 customers in a headless browser, and pans its map.
func BenchmarkPage(b *testing.B) {
	for _, stations := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint("stations=", stations), func(b *testing.B) {
			p, err := instance.Generator{Customers: 100, Stations: stations}.Generate()
			require.NoError(b, err)
			plan, err := heuristics.Search{}.Solve(b.Context(), p, vrpfss.Options{Iterations: 1000})
			require.NoError(b, err)
			v := open(b, savePage(b, p, plan))
			var load, frame float64
			for b.Loop() {
				v.MustReload().MustWaitLoad()
				load += v.MustEval(`() => performance.getEntriesByType("navigation")[0].loadEventStart`).Num()
				frame += v.MustEval(pan).Num()
			}
			b.ReportMetric(v.MustEval(`() => document.documentElement.outerHTML.length`).Num()/1e6, "page-MB")
			b.ReportMetric(load/float64(b.N), "load-ms")
			b.ReportMetric(frame/float64(b.N), "frame-ms")
		})
	}
}
