package formulation

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/mip/linear"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// randomPlan returns valid routes that wander among the stations. They may leave
// customers out.
func randomPlan(net *network.Network, rng *rand.Rand) (paths []label.Itinerary, served int, cost float64) {
	left := network.Range(net.FirstCustomer, net.FirstStation)
	rng.Shuffle(len(left), func(i, j int) { left[i], left[j] = left[j], left[i] })
	used, labeller := make([]int, len(net.Kinds)), label.New(net)
	for try := 0; try < 100 && len(left) > 0; try++ {
		k, n := &net.Kinds[rng.IntN(len(net.Kinds))], 1+rng.IntN(len(left))
		nodes := []network.Node{k.From}
		for _, site := range append(slices.Clone(left[:n]), k.To) {
			for range rng.IntN(4) {
				nodes = append(nodes, net.FirstStation+network.Node(rng.IntN(net.Stations())))
			}
			nodes = append(nodes, site)
		}
		if p := labeller.Buy(context.Background(), k, slices.Compact(nodes)); p.Found() && used[k.Index] < k.Fleet && net.Fits(k, p.Nodes) {
			paths, served, cost, left = append(paths, p), served+n, cost+p.Cost, left[n:]
			used[k.Index]++
		}
	}
	return paths, served, cost
}

// broken returns the first column or row that the values break, and their cost.
func broken(m *linear.Model, values []float64, whole bool) (name string, cost float64) {
	const slack = 1e-9
	for v, c := range m.Columns {
		x := values[v]
		if x < c.Lower-slack || x > c.Upper+slack || ((whole || c.Integer) && x != math.Round(x)) {
			return c.Name.String(), 0
		}
		cost += c.Cost * x
	}
	for _, r := range m.Rows {
		total := 0.0
		for _, t := range r.Terms {
			total += t.Coef * values[t.Var]
			if whole && t.Coef != math.Round(t.Coef) {
				return r.Name.String(), 0
			}
		}
		if lower, upper := r.Range(); total < lower-slack || total > upper+slack {
			return r.Name.String(), 0
		}
	}
	return "", cost
}

// Every bound rests on this: no tightening, pooling or rounding loses a plan, or
// makes it dearer.
func TestEveryPlanIsASolution(t *testing.T) {
	pooledVisits := 0
	for seed := range uint64(300 * testkit.Effort()) {
		p, rng := testkit.Random(seed, testkit.Shape{Customers: 4, Stations: 3}), rand.New(rand.NewPCG(seed, 1))
		if seed%5 == 0 {
			p.Customers[0].Demand = nil
		}
		net := network.New(p)
		paths, served, want := randomPlan(net, rng)
		enough := Uniform(net, 1)
		for _, p := range paths {
			enough.Cover(net, p.Nodes)
		}
		if slices.Max(enough.Count) > 2 {
			pooledVisits++
		}
		for _, copies := range []Copies{enough, {Count: []int{1, 1, 1}, Pooled: true}, {Count: []int{2, 1, 3}, Pooled: true}} {
			for _, units := range []Units{Given, Normal, Whole} {
				f, err := NewFleet(t.Context(), net, Spec{Copies: copies, Units: units, Spare: net.Customers() - served})
				require.NoError(t, err)
				values := f.Values(paths)
				require.NotNil(t, values, "seed %d", seed)
				name, cost := broken(&f.Model, values, units == Whole)
				require.Empty(t, name, "seed %d, copies %v, units %d", seed, copies, units)
				if units == Whole {
					require.InDelta(t, want, cost, 0.01, "seed %d", seed)
				} else {
					require.InDelta(t, want, cost, 1e-7, "seed %d", seed)
				}

				var arcs, wantArcs int
				for _, r := range f.Routes {
					arcs += len(r.Tour(values, rng))
				}
				for _, p := range paths {
					wantArcs += len(p.Nodes)
				}
				require.Equal(t, wantArcs, arcs, "seed %d: the tours lose stops", seed)
			}
		}
	}
	assert.Greater(t, pooledVisits, 30, "too few plans repeat a station to test pooling")
}

func TestArcsOutOfRangeAreLeftOut(t *testing.T) {
	// The far customer can be reached from the near one, but not left again.
	net := network.New(&vrpfss.Problem{
		Vehicles:  []vrpfss.Vehicle{{ID: "v", Tank: 10, Consumption: 1}},
		Depots:    []vrpfss.Depot{{ID: "d", At: vrpfss.XY(0, 0)}},
		Customers: []vrpfss.Customer{{ID: "near", At: vrpfss.XY(5, 0)}, {ID: "far", At: vrpfss.XY(6, 0)}},
	})
	g := NewGraph(net, &net.Kinds[0], Uniform(net, 1), Given)
	assert.Equal(t, []Arc{{0, 1, 5, 5}, {1, 0, 5, 5}}, g.Arcs)
}

func TestWholeUnits(t *testing.T) {
	tenth := 0.1
	exact := Whole.ruler(300, []float64{300, 3 * tenth, 12.25})
	assert.Equal(t, 100.0, exact.scale)
	assert.Equal(t, 30.0, exact.up(3*tenth), "noise is not rounded up")

	rounded := Whole.ruler(300, []float64{300, math.Sqrt2})
	assert.Equal(t, []float64{14142, 14143}, []float64{rounded.down(math.Sqrt2), rounded.up(math.Sqrt2)})
	assert.Equal(t, 3e6, Whole.ruler(3e14, []float64{3e14}).up(3e14))
	assert.Equal(t, 1.0, Whole.ruler(0, []float64{0}).scale)
}
