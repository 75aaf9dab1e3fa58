package network

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

func TestClassesHoldOnlyInterchangeableKinds(t *testing.T) {
	truck := func(id string, change func(*vrpfss.Vehicle)) vrpfss.Vehicle {
		v := vrpfss.Vehicle{ID: id, Capacity: vrpfss.Load{9}, Tank: 50, StartFuel: vrpfss.Float(30), Shift: &vrpfss.Window{Close: 8}}
		if change != nil {
			change(&v)
		}
		return v
	}
	net := New(&vrpfss.Problem{
		Vehicles: []vrpfss.Vehicle{
			truck("a", nil),
			truck("emptier", func(v *vrpfss.Vehicle) { *v.StartFuel = 20 }),
			truck("b", func(v *vrpfss.Vehicle) { v.Count, v.Start = 4, "yard" }),
			truck("pinned", func(v *vrpfss.Vehicle) { v.MustUse = true }),
			truck("fussy", func(v *vrpfss.Vehicle) { v.MinPurchase = 5 }),
			truck("named", nil), truck("named too", nil),
		},
		Depots:    []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}},
		Customers: []vrpfss.Customer{{ID: "c", At: vrpfss.XY(1, 0), Vehicles: []string{"named too", "named"}}},
	})
	var got [][]string
	for _, kinds := range net.Classes() {
		got = append(got, nil)
		for _, k := range kinds {
			got[len(got)-1] = append(got[len(got)-1], k.ID)
		}
	}
	assert.Equal(t, [][]string{{"a", "b"}, {"emptier"}, {"pinned"}, {"fussy"}, {"named", "named too"}}, got)
}

func TestLengthsAgreeWithRoads(t *testing.T) {
	for seed := range uint64(60) {
		net := New(testkit.Random(seed, testkit.Shape{Customers: 4, Stations: 5, FleetRules: true}))
		for v := Node(1); v < net.Len; v++ {
			for _, dir := range []Direction{Outward, Inward} {
				distances, durations := net.Lengths(ByDistance, dir, v, 1, net.Len), net.Lengths(ByDuration, dir, v, 1, net.Len)
				for u := Node(1); u < net.Len; u++ {
					require.Equal(t, net.Road(dir.Order(v, u)), Road{distances[u-1], durations[u-1]}, "seed %d", seed)
					if net.Symmetric {
						p, q := net.Point(v), net.Point(u)
						require.LessOrEqual(t, math.Sqrt(p.Squared(&q)), distances[u-1]+0.5, "seed %d", seed)
					}
				}
			}
		}
	}
}

// shortest returns the least lengths from a node through stations, by Bellman and Ford.
func shortest(net *Network, from Node) []float64 {
	least := slices.Clone(net.Lengths(ByDistance, Outward, from, net.FirstStation, net.Len))
	for range least {
		for s := range least {
			for u, length := range net.Lengths(ByDistance, Outward, net.FirstStation+Node(s), net.FirstStation, net.Len) {
				least[u] = min(least[u], least[s]+length)
			}
		}
	}
	return least
}

func TestAClosureIsExactInsideItsRadiusAndABoundOutside(t *testing.T) {
	shortened := 0
	for seed := range uint64(80 * testkit.Effort()) {
		net := New(testkit.Random(seed, testkit.Shape{Stations: 25}))
		lengths := func(v Node) []float64 { return net.Lengths(ByDistance, Outward, v, net.FirstStation, net.Len) }
		want, c := shortest(net, 1), net.Closure(lengths(1))
		for _, radius := range []float64{0, 3, 4, 9, 20, math.Inf(1)} {
			require.NoError(t, c.Grow(t.Context(), radius, func(s int) Arcs { return NewArcs(lengths(net.FirstStation + Node(s))) }))
			require.GreaterOrEqual(t, c.Radius(), radius)
			for s := range want {
				require.InDelta(t, min(want[s], c.Radius(), 1e9), min(c.Bound(s), 1e9), 1e-4, "seed %d", seed)
				for u, length := range lengths(net.FirstStation + Node(s)) {
					require.LessOrEqual(t, c.Bound(u), c.Bound(s)+length+1e-9, "seed %d", seed)
				}
			}
		}
		if !slices.Equal(want, lengths(1)) {
			shortened++
		}
	}
	assert.Greater(t, shortened, 15)
}
