package search

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/route"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// estimate returns the sum of the routes' estimates and penalties.
func (w *worker) estimate() (cost float64) {
	for i := range w.plan.Routes {
		if r := &w.plan.Routes[i]; r.Vehicle != nil {
			cost += r.Estimate() + r.At(w.penalty())
		}
	}
	return cost
}

func TestACustomerIsNeverPlacedWorseThanWhereItWas(t *testing.T) {
	placed := 0
	for seed := range uint64(40 * testkit.Effort()) {
		w := loaded(t, testkit.WithoutStations(seed, 12, false))
		for _, c := range w.customers {
			at, before := w.plan.Where(c), w.estimate()
			if at < 0 || !w.required[c] {
				continue
			}
			i := slices.Index(w.plan.Routes[at].Sites, c)
			w.plan.Remove(at, route.Span{First: i, End: i + 1})
			if r := &w.plan.Routes[at]; r.Vehicle == nil || r.Valid() {
				w.place([]node{c}, policy{thorough: true}, math.Inf(1))
				require.LessOrEqual(t, w.estimate(), before+1e-6, "seed %d", seed)
				placed++
			}
			w.plan.Undo()
		}
	}
	assert.Greater(t, placed, 200)
}

func TestRecreateLeavesNoCustomerPending(t *testing.T) {
	eachStep(t, 20, 20, func(w *worker) {
		w.gaps = w.gaps[:0]
		w.ruin(w.seed())
		require.True(t, w.recreate(policy{blink: 0.3, penalty: w.penalty()}, math.MaxFloat64))
		for _, c := range w.mine {
			at := w.plan.Where(c)
			require.True(t, at == route.Absent || slices.Contains(w.plan.Routes[at].Sites, c))
			require.True(t, at == route.Absent || w.plan.Routes[at].Vehicle.Able[c])
		}
		require.GreaterOrEqual(t, slices.Min(w.plan.Free), 0)
		w.plan.Undo()
	})
}

func TestARouteIsOpenedOnAnIdleVehicleWhetherOrNotItMustBeUsed(t *testing.T) {
	for _, mustUse := range []bool{false, true} {
		w := loaded(t, line(vrpfss.Vehicle{Count: 2, MustUse: mustUse, CostPerDistance: 1}, 10, 11, 12))
		at := w.plan.Where(w.customers[0])
		c := w.plan.Routes[at].Sites[1]
		w.plan.Remove(at, route.Span{First: 1, End: 2})
		require.False(t, w.open([]node{c}, 20), "every trip is 20 long at least")
		require.True(t, w.open([]node{c}, 25))
		assert.Equal(t, []node{c}, w.plan.Routes[w.plan.Where(c)].Visits())

		c = w.plan.Routes[at].Sites[1]
		w.plan.Remove(at, route.Span{First: 1, End: 2})
		assert.False(t, w.open([]node{c}, 25), "both vehicles are busy")
	}
}

func TestFarRoutesAreTriedIfNoneNearbyHasRoom(t *testing.T) {
	p := grid(300)
	p.Vehicles[0].Count, p.Vehicles[0].Capacity = 30, vrpfss.Load{10}
	w := loaded(t, p)
	c := w.plan.Routes[0].Sites[1]
	farthest := slices.MaxFunc(w.customers, func(a, b node) int { return cmp.Compare(w.model.Distance(c, a), w.model.Distance(c, b)) })
	roomy := w.plan.Where(farthest)
	w.plan.Remove(0, route.Span{First: 1, End: 2})
	w.plan.Remove(roomy, route.Span{First: 1, End: 2})
	w.plan.Insert([]node{w.plan.Moved()[1].Customer}, route.Position{Route: 0})
	w.plan.Commit()
	w.insertion.Penalty = route.Forbidden()
	w.place([]node{c}, policy{thorough: true}, math.Inf(1))
	assert.Equal(t, roomy, w.plan.Where(c))
}

func TestCustomersAreSortedInSeveralOrders(t *testing.T) {
	p := line(vrpfss.Vehicle{}, 1, 2, 3, 4, 5)
	for i, demand := range []float64{3, 1, 5, 2, 4} {
		p.Customers[i].Demand[0] = demand
	}
	w, seen := loaded(t, p), make(map[[5]node]int)
	for range 1200 {
		customers := slices.Clone(w.customers)
		w.sort(customers)
		require.ElementsMatch(t, w.customers, customers)
		seen[[5]node(customers)]++
	}
	for name, want := range map[string][]int{"heaviest": {2, 4, 0, 3, 1}, "farthest": {4, 3, 2, 1, 0}, "nearest": {0, 1, 2, 3, 4}} {
		assert.Greater(t, seen[[5]node(order(w.net, 0, want...).Nodes[1:])], 100, name)
	}
	assert.Greater(t, len(seen), 50, "and at random")
}

func TestTwoRoutesCanExchangeTheirVehicles(t *testing.T) {
	p := line(vrpfss.Vehicle{Capacity: vrpfss.Load{1}, CostPerDistance: 1}, 10, 100)
	p.Vehicles = append(p.Vehicles, vrpfss.Vehicle{ID: "van", Capacity: vrpfss.Load{1}, CostPerDistance: 2})
	w := loaded(t, p)
	first, second := w.plan.Routes[0].Vehicle, w.plan.Routes[1].Vehicle
	for len(w.plan.Touched()) == 0 {
		w.reassign(0)
	}
	assert.Equal(t, []*route.Vehicle{second, first}, []*route.Vehicle{w.plan.Routes[0].Vehicle, w.plan.Routes[1].Vehicle})
	assert.Equal(t, []int{0, 0}, w.plan.Free)

	p.Customers[0].Vehicles = []string{"van"}
	w = loaded(t, p)
	for range 100 {
		w.reassign(int32(w.rng.IntN(2)))
	}
	assert.Empty(t, w.plan.Touched(), "the truck may not serve the van's customer")
}

func TestTheFirstPlanFillsOneTruckAtATime(t *testing.T) {
	p := line(vrpfss.Vehicle{Count: 4, Capacity: vrpfss.Load{3}, CostPerDistance: 1}, 50, -90, 51, -91, 52, -92, 99)
	p.Customers[6].SkipCost = vrpfss.Float(1e3)
	w := holding(t, p)
	assert.Equal(t, order(w.net, 0, 5, 3, 1, 4, 2, 0, 6).Nodes[1:8], w.clustered(w.customers), "the remotest first, and the optional last")
}
