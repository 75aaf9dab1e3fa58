package search

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/route"
)

// grid returns a plain problem with customers all over a square, ten to a truck.
func grid(customers int) *vrpfss.Problem {
	rng := rand.New(rand.NewPCG(uint64(customers), 1))
	p := line(vrpfss.Vehicle{Count: customers/10 + 3, Capacity: vrpfss.Load{10}, CostPerDistance: 1}, make([]float64, customers)...)
	for i := range p.Customers {
		p.Customers[i].At = vrpfss.XY(100*rng.Float64()-50, 100*rng.Float64()-50)
	}
	return p
}

// withStations makes a grid's trucks refuel, at prices that differ little.
func withStations(p *vrpfss.Problem) *vrpfss.Problem {
	rng := rand.New(rand.NewPCG(2, 2))
	p.Vehicles[0].Tank, p.Vehicles[0].Consumption, p.Vehicles[0].FuelValue = 90, 1, 1
	for i := range 30 {
		at := vrpfss.XY(100*rng.Float64()-50, 100*rng.Float64()-50)
		p.Stations = append(p.Stations, vrpfss.Station{ID: strconv.Itoa(i), At: at, Price: 1 + rng.Float64()/5})
	}
	return p
}

// begun returns a search that has its first plan.
func begun(ctx context.Context, t *testing.T, p *vrpfss.Problem, opts Options) *search {
	t.Helper()
	s, err := newSearch(ctx, index(t, p), opts)
	require.NoError(t, err)
	return s
}

// counter is a neighbourhood that only notes what it is asked.
type counter struct {
	temperatures []float64
	batches      int
}

func (c *counter) Step(temperature, _ float64) { c.temperatures = append(c.temperatures, temperature) }
func (c *counter) Adapt(float64)               { c.batches++ }

func TestACoolingFallsToZeroOverItsPart(t *testing.T) {
	c, nb := cooling{hot: 160, cold: 10, from: 0.5, to: 1, steps: 100 * batch}, new(counter)
	assert.Equal(t, c.steps, c.anneal(t.Context(), nb, math.MaxInt, c.progress))
	assert.Equal(t, 100, nb.batches)
	assert.InDelta(t, 40*0.5, nb.temperatures[0], 1e-9)
	assert.InDelta(t, 20*0.25, nb.temperatures[50*batch], 1e-9)
	assert.Less(t, nb.temperatures[c.steps-1], 0.1)
	assert.Equal(t, 21, c.anneal(t.Context(), nb, 21, c.progress))
}

func TestACoolingFollowsTheClockWhenThatIsAhead(t *testing.T) {
	now := time.Now()
	c := cooling{to: 1, steps: 1000, began: now.Add(-3 * time.Hour), ends: now.Add(time.Hour)}
	at, _ := c.progress(100)
	assert.InDelta(t, 0.1, at, 1e-9)
	c.byClock = true
	at, _ = c.progress(100)
	assert.InDelta(t, 0.75, at, 0.01)
	c.ends = now
	_, going := c.progress(100)
	assert.False(t, going)
}

func TestTheClockTakesOverOnlyWhenTheStepsCannotBeTakenInTime(t *testing.T) {
	halfway := func(steps int) *budget {
		b := &budget{steps: steps, maxSteps: 1000, began: time.Now().Add(-time.Hour), limit: 2 * time.Hour}
		b.allow(0.25)
		return b
	}
	assert.False(t, halfway(400).byClock())
	assert.InDelta(t, 0.4, halfway(400).spent(), 1e-9)
	assert.Equal(t, 300, halfway(400).cooling(math.MaxInt, 0.5, scale{}).steps)

	slow := halfway(100)
	assert.InDelta(t, 0.5, slow.spent(), 0.01)
	slow.steps = 1000
	reason, done := slow.exhausted(t.Context())
	assert.True(t, done)
	assert.Equal(t, vrpfss.TimeLimit, reason, "the run is no longer repeatable")

	slow.reserve(100 * time.Hour)
	assert.Equal(t, 90*time.Minute, slow.ends.Sub(slow.began))
}

func TestSplitSharesOutEveryStep(t *testing.T) {
	assert.Equal(t, []int{4, 3, 3}, []int{split(10, 0, 3), split(10, 1, 3), split(10, 2, 3)})
}

func TestAStoppedSearchIsNearlyAsGoodAsOneOfThatLength(t *testing.T) {
	for _, p := range []*vrpfss.Problem{grid(200), withStations(grid(400))} {
		// With no limit in sight, only the short rounds run before it is stopped.
		stopped := begun(t.Context(), t, p, Options{Steps: math.MaxInt / 4, Workers: 2})
		first := stopped.score(stopped.best).cost
		stopped.warmUp(4 * 3 * warmUpSteps * len(p.Customers))

		paced := begun(t.Context(), t, p, Options{Steps: 2 * stopped.budget.steps, Workers: 2})
		paced.improve()
		want := paced.score(paced.best).cost
		assert.Less(t, stopped.score(stopped.best).cost, first)
		assert.Less(t, stopped.score(stopped.best).cost, 1.05*want)
	}
}

func TestShortRoundsTakeLittleOfTheBudget(t *testing.T) {
	for steps, want := range map[int]int{10_000: 0, 200_000: warmUpSteps * 300} {
		s := begun(t.Context(), t, grid(300), Options{Steps: steps, Workers: 2})
		s.warmUp(math.MaxInt)
		assert.Equal(t, want, s.budget.steps)
	}
}

func TestASmallProblemEndsByItself(t *testing.T) {
	found := Solve(t.Context(), index(t, grid(5)), Options{Steps: 1e9, Workers: 1})
	assert.Equal(t, vrpfss.Finished, found.Stopped)
	assert.Less(t, found.Steps, 100_000)
}

func TestWalksAreForDispersedPrices(t *testing.T) {
	methods := func(change func(*vrpfss.Problem)) []method {
		p := withStations(grid(20))
		for i := range p.Stations {
			p.Stations[i].Price = float64(1 + 20*i)
		}
		change(p)
		s := begun(t.Context(), t, p, Options{Workers: 1})
		return []method{s.method(0, 0), s.method(1, 1), s.method(7, 7)}
	}
	assert.Equal(t, []method{byWalk, byWalk, byRefuelling}, methods(func(*vrpfss.Problem) {}))
	assert.Equal(t, []method{byWalk, byRefuelling, byRefuelling}, methods(func(p *vrpfss.Problem) { p.Vehicles[0].MinPurchase = 1 }))
	assert.Contains(t, methods(func(p *vrpfss.Problem) { p.Customers[3].Window = &vrpfss.Window{Close: 1e4} }), byWalk)
	assert.NotContains(t, methods(func(p *vrpfss.Problem) { p.Vehicles[0].CostPerDistance = 1000 }), byWalk)
}

func TestTheSurrogateIsDroppedOnceItLosesCustomers(t *testing.T) {
	// Only the dear truck has the range for both customers, which estimates cannot see.
	p := line(vrpfss.Vehicle{Tank: 50, Consumption: 1, FuelValue: 1, FixedCost: 100}, 10, -10)
	p.Vehicles = append(p.Vehicles, vrpfss.Vehicle{ID: "van", Tank: 25, Consumption: 1, FuelValue: 1})
	s := begun(t.Context(), t, p, Options{Steps: 100_000, Workers: 1})
	require.True(t, s.approximates())
	found := s.round(s.best, s.budget.cooling(500, 1, s.scaleOf(s.best)), bySurrogate, 1)
	assert.True(t, checked(t, s.stations, s.workers[0].handOver(found, nil)).Status.Complete(), "it is repaired")
	assert.False(t, s.misled)

	s.net.Kinds[0].Fleet = 0 // so that repair has no truck to turn to
	s.round(s.solutionOf(nil), s.budget.cooling(500, 1, s.scaleOf(s.best)), bySurrogate, 1)
	assert.False(t, s.approximates())
	assert.True(t, s.score(s.best).complete())
}

func TestShareOutSplitsRoutesCustomersAndVehiclesEvenly(t *testing.T) {
	s := begun(t.Context(), t, grid(300), Options{Workers: 3})
	whole := s.solutionOf(s.best.routes[2:])
	shares, free := s.shareOut(whole, 3)
	merged := merge(shares)
	assert.ElementsMatch(t, whole.routes, merged.routes)
	assert.ElementsMatch(t, whole.absent, merged.absent)
	assert.Equal(t, s.free(whole.routes)[0], free[0][0]+free[1][0]+free[2][0])
	for _, share := range shares {
		assert.InDelta(t, 100, 300-len(label.Unserved(s.net, share.routes))+len(share.absent), 10)
	}
}

func TestACoolingThatEndsOverloadedStillGivesAValidPlan(t *testing.T) {
	p := grid(300)
	for i := range p.Customers {
		p.Customers[i].At.X += 500 // so that a truck fewer saves far more than the penalty
	}
	s := begun(t.Context(), t, p, Options{Steps: 3000, Workers: 1})
	w, first := s.workers[0], s.score(s.best)
	w.excess, w.scale = route.Penalty{Value: 1, Target: 0}, s.scaleOf(s.best)
	found := s.decompose(s.best, s.budget.cooling(math.MaxInt, 1, s.scaleOf(s.best)))
	assert.False(t, first.beats(s.score(found)))
	assert.True(t, checked(t, s.stations, w.handOver(found, nil)).Status.Complete())
}

func TestRecombiningJoinsRoutesFromDifferentPlans(t *testing.T) {
	p := line(vrpfss.Vehicle{Count: 3, Capacity: vrpfss.Load{2}, CostPerDistance: 1}, 10, 11, -10, -11, 90)
	p.Customers[4].SkipCost = vrpfss.Float(3)
	s := begun(t.Context(), t, p, Options{Workers: 1})
	valid := func(routes ...label.Itinerary) []label.Itinerary {
		return s.workers[0].labeller.Valid(t.Context(), routes)
	}
	s.best = s.solutionOf(valid(order(s.net, 0, 0, 2), order(s.net, 0, 1, 3), order(s.net, 0, 4)))
	for _, r := range valid(order(s.net, 0, 0, 1), order(s.net, 0, 2, 3), order(s.net, 0, 2)) {
		s.pool.Add(r)
	}
	s.recombine()
	assert.InDelta(t, 22+22+3, s.score(s.best).cost, 1e-9)
	assert.Len(t, s.duals.Vehicle, 1)
}

func TestPolishRefuelsEachRouteExactly(t *testing.T) {
	s := begun(t.Context(), t, withStations(grid(60)), Options{Workers: 2})
	s.polish()
	for _, r := range s.best.routes {
		want, err := s.workers[0].labeller.Exact(t.Context(), r.Kind, s.net.Sites(r.Nodes))
		require.NoError(t, err)
		assert.InDelta(t, want.Cost, r.Cost, 1e-9)
	}
	assert.Len(t, s.exact, len(s.best.routes))
}

func TestProgressCountsEveryStepAndShowsOnlyTrueCosts(t *testing.T) {
	var seen []vrpfss.Progress
	stations := index(t, withStations(grid(250)))
	found := Solve(t.Context(), stations, Options{Steps: 6001, Workers: 3, Progress: func(p vrpfss.Progress) { seen = append(seen, p) }})
	last := seen[len(seen)-1]
	assert.Equal(t, []int{6001, 6001}, []int{found.Steps, last.Iterations})
	assert.InDelta(t, checked(t, stations, found.Routes).Cost, last.Cost, 1e-6)
	assert.False(t, slices.ContainsFunc(seen, func(p vrpfss.Progress) bool { return p.Cost < last.Cost }))
}
