package search

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/route"
)

func TestALongRouteCanGiveAStringOnEachPass(t *testing.T) {
	// It drives out along a line, and comes back a little to the side.
	p, both := line(vrpfss.Vehicle{CostPerDistance: 1}, make([]float64, 80)...), 0
	all := make([]int, len(p.Customers))
	for i := range all {
		all[i], p.Customers[i].At = i, vrpfss.XY(float64(min(i, 79-i)), float64(i/40))
	}
	w := holding(t, p, all)
	for range 200 {
		w.ruin(w.net.FirstCustomer + 10)
		if taken := w.taken(); slices.Min(taken) < 40 && slices.Max(taken) >= 40 {
			both++
		}
		w.abandon()
	}
	assert.Greater(t, both, 100)
}

func TestAGapIsFoundAgainAfterItsRouteHasChanged(t *testing.T) {
	w := holding(t, line(vrpfss.Vehicle{CostPerDistance: 1}, 1, 2, 3, 4, 5), []int{0, 1, 2, 3, 4})
	w.remove(0, 4, 5)
	w.remove(0, 1, 3)
	for i, want := range []int{1, 0} {
		at, known := w.position(w.gaps[i])
		assert.True(t, known)
		assert.Equal(t, route.Position{After: want}, at)
	}
	w.remove(0, 1, 2)
	_, known := w.position(w.gaps[0])
	assert.False(t, known, "the customer before it has gone too")
}

func TestReconnectingBreaksNoRuleAndLosesNoCustomer(t *testing.T) {
	reconnected := 0
	eachStep(t, 30, 30, func(w *worker) {
		w.gaps = w.gaps[:0]
		w.ruin(w.seed())
		broken := func() (count int) {
			for i := range w.plan.Routes {
				if r := &w.plan.Routes[i]; r.Vehicle != nil && (!r.Valid() || !r.Vehicle.Serves(r.Visits())) {
					count++
				}
			}
			return count
		}
		if before := broken(); len(w.gaps) > 1 && w.reconnect() {
			require.LessOrEqual(t, broken(), before, w.net.Problem.Name)
			for _, c := range w.mine {
				at := w.plan.Where(c)
				require.True(t, at < 0 || w.plan.Routes[at].Sites[w.plan.Index(c)] == c, w.net.Problem.Name)
			}
			reconnected++
		}
		w.abandon()
	})
	assert.Greater(t, reconnected, 50)
}

// The acceptance test turns routes around, behind the back of the moves.
func TestEveryCustomerIsWhereThePlanSaysAfterAStep(t *testing.T) {
	eachStep(t, 30, 100, func(w *worker) {
		for _, c := range w.mine {
			at := w.plan.Where(c)
			require.True(t, at == route.Absent || w.plan.Routes[at].Sites[w.plan.Index(c)] == c, w.net.Problem.Name)
		}
	})
}

func TestSeedsCoverThePlanAndLateOnSeekOutInvalidRoutes(t *testing.T) {
	w, seen := loaded(t, grid(200)), make(map[node]bool)
	for range 4000 {
		seen[w.seed()] = true
	}
	assert.Len(t, seen, 200)

	w.invalid, w.repairing = []int32{3}, 1
	assert.Equal(t, int32(3), w.plan.Where(w.seed()))
}

func TestAStepGivesUpOnceItHasAddedItsAllowance(t *testing.T) {
	w := holding(t, line(vrpfss.Vehicle{CostPerDistance: 1}, 10, 20, 30), []int{0, 1, 2})
	for allowance, want := range map[float64]bool{39: false, 41: true} {
		w.remove(0, 2, 4)
		assert.Equal(t, want, w.recreate(policy{penalty: w.penalty()}, allowance))
		w.abandon()
	}
}

func TestPenaltiesRiseWhileTheirOwnRuleIsBroken(t *testing.T) {
	w := loaded(t, grid(20))
	before := w.penalty()
	w.excess.Observe(true)
	w.lateness.Observe(false)
	w.Adapt(1)
	assert.InEpsilon(t, before.Excess*math.Exp(maxPenaltyRate*(withinCapacity-1)), w.excess.Value, 1e-9)
	assert.InEpsilon(t, before.Lateness*math.Exp(maxPenaltyRate*onTime), w.lateness.Value, 1e-9)
}

func TestUnderWindowsNeighboursAreThoseThatSuitInTime(t *testing.T) {
	p := grid(100)
	for i := range p.Customers {
		open := float64(5000 * (i % 2))
		p.Customers[i].Window = &vrpfss.Window{Open: open, Close: open + 1000}
	}
	w := loaded(t, p)
	for _, c := range w.customers {
		require.Len(t, w.near[c], timedGranular)
		require.Equal(t, c, w.neighbours[c][0])
		require.False(t, slices.ContainsFunc(w.near[c], func(v node) bool { return v == c || v%2 != c%2 }))
	}
}
