package plan

import (
	"context"
	"slices"
	"time"

	"github.com/vrpfss/vrpfss/internal/label/fuel"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/stops"
)

// Grace is how long finishing a plan may take once a solve has been stopped.
const Grace = 30 * time.Millisecond

// WithGrace returns a context that ends so long after its parent does.
func WithGrace(ctx context.Context, grace time.Duration) (context.Context, context.CancelFunc) {
	late, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(grace, cancel) })
	return late, func() { stop(); cancel() }
}

// SendHome adds a path with no customer for each vehicle that must be used and has
// none, if it finds one. A plan without them is not valid even in part.
func SendHome(ctx context.Context, atlas *stops.Atlas, paths []network.Path) []network.Path {
	net := atlas.Net
	used := make([]int, len(net.Kinds))
	for _, p := range paths {
		used[p.Kind.Index]++
	}
	for i := range net.Kinds {
		k := &net.Kinds[i]
		if !k.MustUse || used[i] >= k.Fleet {
			continue
		}
		tariff, ends := fuel.NewTariff(net, k), []network.Node{k.From, k.To}
		home, _ := tariff.Buy(ends)
		if chart, err := atlas.Chart(ctx, k); err == nil {
			home, _ = stops.NewPricer(chart).Cheapest(ctx, ends) // cut short, it still tries the direct way
		}
		if home.Nodes != nil {
			paths = slices.Concat(paths, slices.Repeat([]network.Path{home}, k.Fleet-used[i]))
		}
	}
	return paths
}
