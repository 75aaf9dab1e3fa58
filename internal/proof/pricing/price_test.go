package pricing_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/proof/pricing"
	"github.com/vrpfss/vrpfss/internal/proof/pricing/pricingtest"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// randomDuals has prizes, arcs that depend on both ends, and cuts that forget.
func randomDuals(random *rand.Rand, customers int) *pricing.Duals {
	prizes, scale := make([]float64, customers), 200*random.Float64()
	for i := range prizes {
		prizes[i] = scale * (random.Float64() - 0.1)
	}
	d := pricing.NewDuals(prizes)
	d.Free = random.IntN(10) == 0
	for range random.IntN(3) * customers {
		d.Arcs[random.IntN(customers+1)][random.IntN(customers+1)] += scale * (random.Float64() - 0.5)
	}
	for range random.IntN(3) * 4 {
		order := random.Perm(customers)
		base := pricing.SetOf(order[0]+1, order[1]+1, order[2]+1)
		memory := base.With(1 + random.IntN(customers)).With(1 + random.IntN(customers))
		d.Cuts = append(d.Cuts, pricing.Cut{SubsetRow: pricing.SubsetRow{Base: base, Memory: memory}, Penalty: scale * random.Float64() / 2})
	}
	return d
}

func TestAgreesWithEveryRoute(t *testing.T) {
	inf := math.Inf(1)
	for seed := range uint64(80 * testkit.Effort()) {
		net := network.New(pricingtest.Either(seed, 5+int(seed%3), 2+int(seed%7)))
		kind, random := &net.Kinds[0], rand.New(rand.NewPCG(seed, 2))
		all := pricingtest.Routes(t, net, kind)
		graph, err := pricing.NewGraph(net, 1<<30, 2)
		require.NoError(t, err)
		pricer := graph.Pricer(kind)
		if seed%4 < 2 {
			pricer.Forget()
		}

		for range 6 {
			d, least := randomDuals(random, net.Customers()), 1e6
			for _, r := range all {
				least = min(least, d.Value(r, inf))
			}
			// The tighter the cutoff, the more faulty bounds would lose.
			for _, above := range []float64{-1e-5, 1e-5, 30} {
				for _, effort := range []pricing.Effort{pricing.Prove, pricing.Optimise} {
					got, err := pricer.Price(t.Context(), d, least+above, effort)
					require.NoError(t, err)
					require.True(t, got.Bound <= least+1e-6 || len(all) == 0, "seed %d", seed)
					require.Equal(t, above > 0 && len(all) > 0, len(got.Routes) > 0, "seed %d", seed)
					if effort == pricing.Optimise && len(got.Routes) > 0 {
						require.InDelta(t, least, d.Value(got.Routes[0], inf), 1e-6, "seed %d", seed)
						require.InDelta(t, least, got.Bound, 1e-6, "seed %d", seed)
					}
				}
			}
			if !d.Free {
				requireListed(t, pricer, d, least+60*random.Float64(), all)
			}
		}
	}
}

func TestWorkersFindWhatOneDoes(t *testing.T) {
	p := testkit.Random(4, testkit.Shape{Customers: 40, Stations: 40})
	p.StationOncePerRoute, p.Vehicles[0].Capacity, p.Vehicles[0].Consumption = false, vrpfss.Load{12}, 1
	net := network.New(p)
	var found [2]pricing.Result
	for i, workers := range []int{1, 3} {
		graph, err := pricing.NewGraph(net, 1<<30, workers)
		require.NoError(t, err)
		duals := pricing.NewDuals(slices.Repeat([]float64{60}, net.Customers()))
		found[i], err = graph.Pricer(&net.Kinds[0]).Price(t.Context(), duals, 0, pricing.Prove)
		require.NoError(t, err)
		require.Greater(t, graph.Labels, 5000, "or no layer is large enough to share")
	}
	require.NotEmpty(t, found[0].Routes)
	assert.Equal(t, found[0], found[1])
}

func requireListed(t *testing.T, pricer *pricing.Pricer, d *pricing.Duals, cutoff float64, all []*pricing.Route) {
	t.Helper()
	list, err := pricer.List(t.Context(), d, cutoff, 1<<30)
	require.NoError(t, err)
	costs := make(map[pricing.Set]float64)
	for _, r := range list {
		costs[r.Set] = r.Cost
	}
	for _, r := range all {
		if d.Value(r, cutoff) < cutoff-1e-6 {
			require.Contains(t, costs, r.Set, pricer.Net.Problem.Name)
			require.LessOrEqual(t, costs[r.Set], r.Cost+1e-6, pricer.Net.Problem.Name)
		}
	}
}

func TestSetSpansBothWords(t *testing.T) {
	for _, n := range []int{0, 1, 63, 64, 65, 127, 128} {
		var want pricing.Set
		for i := range n {
			assert.False(t, want.Has(i))
			want = want.With(i)
		}
		assert.Equal(t, want, pricing.Below(n))
		count := 0
		for i := range want.All() {
			assert.True(t, i == count && want.Has(i))
			count++
		}
		assert.Equal(t, n, count)
	}
}
