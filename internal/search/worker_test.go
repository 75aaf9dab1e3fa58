package search

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/plan"
	"github.com/vrpfss/vrpfss/internal/route"
	"github.com/vrpfss/vrpfss/internal/search/pool"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

func index(t *testing.T, p *vrpfss.Problem) *label.StationIndex {
	t.Helper()
	require.NoError(t, p.Validate())
	return label.NewStationIndex(network.New(p))
}

// loaded returns a worker that holds a first plan.
func loaded(t *testing.T, p *vrpfss.Problem) *worker {
	t.Helper()
	s := begun(t.Context(), t, p, Options{Seed: 1, Workers: 1})
	w := s.workers[0]
	w.scale, w.insertion.Penalty = s.scaleOf(s.best), w.penalty()
	w.load(s.best, w.free(s.best.routes))
	return w
}

func mixed(seed uint64) *vrpfss.Problem {
	return testkit.Random(seed, testkit.Shape{Customers: 15, Stations: 13, FleetRules: seed%4 > 0})
}

// line returns a problem with customers of demand 1 at these positions on a line.
func line(truck vrpfss.Vehicle, customers ...float64) *vrpfss.Problem {
	truck.ID = "truck"
	p := &vrpfss.Problem{Vehicles: []vrpfss.Vehicle{truck}, Depots: []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}}}
	for i, x := range customers {
		p.Customers = append(p.Customers, vrpfss.Customer{ID: strconv.Itoa(i), At: vrpfss.XY(x, 0), Demand: vrpfss.Load{1}})
	}
	return p
}

// checked returns the plan that drives the routes, which Check has to accept but for
// the vehicles that it names as stranded.
func checked(t *testing.T, stations *label.StationIndex, routes []label.Itinerary) *vrpfss.Solution {
	t.Helper()
	s, _ := plan.Finish(t.Context(), stations, routes, func(node) (vrpfss.Cause, string, bool) { return vrpfss.NotPlanned, "", false })
	testkit.RequireValid(t, stations.Net.Problem, s)
	return s
}

// eachStep takes steps on random problems, and calls check after each.
func eachStep(t *testing.T, seeds, steps int, check func(w *worker)) {
	t.Helper()
	for seed := range uint64(seeds * testkit.Effort()) {
		w := loaded(t, mixed(seed))
		w.pool = pool.New(w.net)
		for step := 0; step < steps && len(w.mine) > 0; step++ {
			w.Step(w.scale.coarse, float64(step)/float64(steps))
			w.Adapt(1 / float64(steps))
			check(w)
		}
	}
}

// Steps update everything in place, and most are undone.
func TestRunningTotalsSurviveSteps(t *testing.T) {
	eachStep(t, 30, 100, func(w *worker) {
		name, s := w.net.Problem.Name, w.solution()
		want := w.score(s)
		require.Equal(t, []int{want.stranded, want.missing}, []int{w.current.stranded, w.current.missing}, name)
		require.InDelta(t, want.cost, w.current.cost, 1e-6, name)
		require.Equal(t, w.free(s.routes), w.plan.Free, name)
		require.ElementsMatch(t, slices.DeleteFunc(s.absent, func(c node) bool { return !w.required[c] }), w.wanted, name)

		overloaded, invalid := 0, []int32{}
		for i := range w.plan.Routes {
			if r := &w.plan.Routes[i]; r.Vehicle != nil {
				require.InDelta(t, r.Estimate(), r.Priced.Estimate, 1e-6, name)
				require.True(t, r.Priced.Path == nil || slices.Equal(r.Sites, w.net.Sites(r.Priced.Path)), name)
				if !w.net.Fits(r.Vehicle.Kind, r.Sites) {
					overloaded++
				}
				if !r.Valid() {
					invalid = append(invalid, int32(i))
				}
			}
		}
		require.Equal(t, overloaded, w.overloaded, name)
		require.ElementsMatch(t, invalid, w.invalid, name)
	})
}

func TestEveryAcceptedPlanPassesCheckAtNoMoreThanItsCost(t *testing.T) {
	plans := 0
	eachStep(t, 30, 40, func(w *worker) {
		if s := w.solution(); len(w.invalid) == 0 && w.current.stranded == 0 {
			plans++
			routes := w.handOver(s, nil)
			require.Len(t, routes, len(s.routes))
			got := checked(t, w.stations, routes)
			require.LessOrEqual(t, got.Cost, w.current.cost+w.unservable.cost+1e-6, w.net.Problem.Name)
		}
	})
	assert.Greater(t, plans, 500)
}

func TestTheRecordIsTheBestPlanThatBrokeNoRule(t *testing.T) {
	var last *worker
	var best score
	eachStep(t, 30, 80, func(w *worker) {
		if w != last {
			last, best = w, w.record.score
		}
		if len(w.invalid) == 0 && w.current.beats(best) {
			best = w.current
		}
		s, ok := w.best()
		require.True(t, ok)
		require.Equal(t, best, w.record.score)
		require.InDelta(t, best.cost, w.score(s).cost, 1e-6)
	})
}

func TestPooledRoutesAreValid(t *testing.T) {
	pooled := 0
	eachStep(t, 20, 80, func(w *worker) {
		require.Len(t, w.labeller.Valid(t.Context(), w.pool.Routes), len(w.pool.Routes))
		pooled += len(w.pool.Routes)
		w.pool.Clear()
	})
	assert.Greater(t, pooled, 300)
}

func TestStepsDoNotAllocateOnceWarm(t *testing.T) {
	p := testkit.Random(1, testkit.Shape{Customers: 20, Stations: 15})
	p.Travel, p.Vehicles = vrpfss.Travel{}, []vrpfss.Vehicle{{ID: "truck", Count: 6, Capacity: vrpfss.Load{25}, Tank: 60, Consumption: 1}}
	w := loaded(t, p)
	step := func() { w.Step(w.scale.coarse, 0) }
	for range 3000 {
		step()
	}
	assert.Zero(t, testing.AllocsPerRun(1000, step))
}

func TestTheSurrogateNeverCallsTheLabeller(t *testing.T) {
	w := loaded(t, testkit.Random(2, testkit.Shape{Customers: 15, Stations: 13}))
	require.True(t, w.refuelled)
	s := w.solution()
	w.surrogate, w.labeller = true, nil
	w.load(s, w.free(s.routes))
	before := w.current
	for range 300 {
		w.Step(0, 1)
	}
	assert.True(t, w.record.score.beats(before))
}

func TestRuinTakesStringsFromDifferentRoutes(t *testing.T) {
	w := loaded(t, grid(200))
	removed := 0
	for range 500 {
		w.gaps = w.gaps[:0]
		w.ruin(w.seed())
		byRoute := make(map[int32]int)
		for _, m := range w.plan.Moved() {
			require.Equal(t, route.Pending, w.plan.Where(m.Customer))
			byRoute[m.From]++
			require.LessOrEqual(t, byRoute[m.From], int(maxString))
		}
		require.Len(t, w.plan.Touched(), len(byRoute))
		removed += len(w.plan.Moved())
		w.plan.Undo()
	}
	assert.InDelta(t, (fewestStrings+mostStrings)/2*(1+maxString)/2, float64(removed)/500, 2)
}

func TestAnOptionalCustomerIsPlacedOnlyIfItPaysOrTheStepIsEager(t *testing.T) {
	p := line(vrpfss.Vehicle{CostPerDistance: 1}, 10, 12, 50)
	p.Customers[1].SkipCost, p.Customers[2].SkipCost = vrpfss.Float(5), vrpfss.Float(5)
	w := loaded(t, p)
	near, far := w.net.FirstCustomer+1, w.net.FirstCustomer+2
	assert.GreaterOrEqual(t, w.plan.Where(near), int32(0))
	assert.Equal(t, route.Absent, w.plan.Where(far))

	w.plan.Take(far)
	w.place([]node{far}, policy{eager: true, thorough: true}, math.Inf(1))
	assert.GreaterOrEqual(t, w.plan.Where(far), int32(0))
	assert.False(t, w.accept(76-5, 0))
	assert.True(t, w.accept(76-5+0.01, 0))
}

func TestACarefulInsertionPassesOverARouteThatWouldRunDry(t *testing.T) {
	w := loaded(t, line(vrpfss.Vehicle{Count: 2, Tank: 25, Consumption: 1, CostPerDistance: 1, FixedCost: 9}, 10, -10))
	for careful, want := range map[bool]bool{true: true, false: false} {
		w.plan.Remove(1, route.Span{First: 1, End: 2})
		w.place([]node{w.plan.Moved()[0].Customer}, policy{careful: careful, thorough: true}, math.Inf(1))
		assert.Equal(t, want, w.accept(math.MaxFloat64, 0))
		w.plan.Undo()
	}
}

func TestReassigningFindsTheTruckThatStartsNearby(t *testing.T) {
	p := line(vrpfss.Vehicle{CostPerDistance: 1}, 500, 501)
	for i := 1; i < 100; i++ {
		id := strconv.Itoa(i)
		p.Depots = append(p.Depots, vrpfss.Depot{ID: id, At: vrpfss.XY(float64(10*i), 0)})
		p.Vehicles = append(p.Vehicles, vrpfss.Vehicle{ID: id, Start: id, CostPerDistance: 1})
	}
	w, nearest := loaded(t, p), 0
	for range 1000 {
		if w.vehicleNear(w.net.FirstCustomer).Kind.ID == "50" {
			nearest++
		}
	}
	assert.Greater(t, nearest, 100, "a uniform draw would give ten")
}

func TestTheCostCacheSurvivesGrowingAndLeavesOldPathsAlone(t *testing.T) {
	var c costCache
	c.store(c.find(7), 7, 1.5, []node{1, 2, 3})
	kept := c.paths[:3]
	for hash := uint64(9); hash < 5000; hash += 2 {
		c.store(c.find(hash), hash, float64(hash), nil)
	}
	assert.Equal(t, costEntry{7, 1.5, 0, 3}, *c.find(7))
	assert.InDelta(t, 4001, c.find(4001).cost, 0)

	c.store(c.find(5), 5, 0, make([]node, maxPathNodes))
	assert.Zero(t, c.find(7).hash, "it starts afresh")
	c.store(c.find(7), 7, 1, []node{9, 9, 9})
	assert.Equal(t, []node{1, 2, 3}, kept)
}
