package search

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/route"
)

// holding returns a worker whose plan is these orders of the first kind's, or what
// is valid of them.
func holding(t *testing.T, p *vrpfss.Problem, orders ...[]int) *worker {
	t.Helper()
	w := loaded(t, p)
	var routes []label.Itinerary
	for _, customers := range orders {
		routes = w.repair(routes, order(w.net, 0, customers...))
	}
	w.load(w.solutionOf(routes), w.free(routes))
	return w
}

// move takes a customer off its route, and puts it after a site of another.
func (w *worker) move(customer int, to int32, after int) {
	c := w.net.FirstCustomer + node(customer)
	at := slices.Index(w.plan.Routes[w.plan.Where(c)].Sites, c)
	w.plan.Remove(w.plan.Where(c), route.Span{First: at, End: at + 1})
	w.plan.Insert([]node{c}, route.Position{Route: to, After: after})
}

// penalised returns the cost that the acceptance test goes by.
func (w *worker) penalised() float64 {
	s := w.solution()
	cost := 0.0
	for i := range w.plan.Routes {
		cost += w.plan.Routes[i].Priced.Cost + w.plan.Routes[i].At(w.penalty())
	}
	for _, c := range s.absent {
		cost += w.unservedPenalty[c]
	}
	return cost
}

func TestAColdStepNeverRaisesThePenalisedCost(t *testing.T) {
	improved := 0
	eachStep(t, 30, 30, func(w *worker) {
		before := w.penalised()
		w.Step(0, 1)
		require.LessOrEqual(t, w.penalised(), before+1e-9*math.Abs(before), w.net.Problem.Name)
		if w.penalised() < before-1e-6 {
			improved++
		}
	})
	assert.Greater(t, improved, 30)
}

func TestExcessLoadCostsItsPenalty(t *testing.T) {
	w := holding(t, line(vrpfss.Vehicle{Count: 2, Capacity: vrpfss.Load{1}, CostPerDistance: 1}, 10, 11), []int{0}, []int{1})
	w.move(0, 1, 0)
	w.excess.Value = 21
	assert.False(t, w.accept(0, 0))
	w.excess.Value = 19
	require.True(t, w.accept(0, 0))

	w.commit()
	assert.Equal(t, 1, w.overloaded)
	best, _ := w.best()
	assert.Len(t, best.routes, 2, "an overloaded plan is no record")
}

func TestAStepThatRunsDryIsRejectedAtAnyHeat(t *testing.T) {
	w := holding(t, line(vrpfss.Vehicle{Count: 2, Tank: 25, Consumption: 1, FixedCost: 100}, 10, -10), []int{0}, []int{1})
	w.move(0, 1, 0)
	assert.False(t, w.accept(1e300, 0))
	assert.Positive(t, w.undrivable)
}

func TestAHopelessStepIsNotRefuelled(t *testing.T) {
	w := loaded(t, withStations(grid(60)))
	far := slices.MaxFunc(w.customers, func(a, b node) int {
		first := w.plan.Routes[0].Sites[1]
		return int(w.model.Distance(first, a) - w.model.Distance(first, b))
	})
	w.move(int(far-w.net.FirstCustomer), 0, 1)
	w.labeller = nil // so that any use of it panics
	assert.False(t, w.accept(0, 0))
}

func TestAnAcceptedRouteIsTurnedAroundIfFuelMakesThatCheaper(t *testing.T) {
	// The tank has room for cheap fuel only late in the route.
	p := line(vrpfss.Vehicle{Tank: 100, Consumption: 1, FuelValue: 2}, 30, 0)
	p.Customers[1].At.Y = 40
	p.Stations = []vrpfss.Station{{ID: "pump", At: vrpfss.XY(30, 0), Price: 1}}
	w := holding(t, p, []int{1, 0})
	want := w.current.cost
	w.move(0, 0, 0)
	require.True(t, w.accept(1e9, 0))
	assert.Equal(t, order(w.net, 0, 1, 0).Nodes, w.plan.Routes[0].Sites)
	assert.InDelta(t, want, w.plan.Routes[0].Priced.Cost, 1e-9)
}

func TestAnOrderIsRefuelledOnceUnlessItWasCutOff(t *testing.T) {
	w := loaded(t, withStations(grid(60)))
	r, cost := &w.plan.Routes[0], w.plan.Routes[0].Priced.Cost
	w.costs = costCache{}
	assert.False(t, w.refuel(r, cost/2))
	require.True(t, w.refuel(r, 2*cost), "a bound does not answer a higher cutoff")

	w.labeller = nil
	assert.True(t, w.refuel(r, 3*cost))
	assert.False(t, w.refuel(r, cost/2))
	assert.InDelta(t, cost, r.Priced.Cost, 1e-9)
}
