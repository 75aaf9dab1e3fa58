package rival

import (
	"errors"
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// square has two customers in the east and two in the north, and room for two in a van.
func square() *vrpfss.Problem {
	customer := func(id string, x, y float64) vrpfss.Customer {
		return vrpfss.Customer{ID: id, At: vrpfss.XY(x, y), Demand: vrpfss.Load{1}}
	}
	return &vrpfss.Problem{
		Depots:    []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}},
		Customers: []vrpfss.Customer{customer("a", 30, 0), customer("b", 0, 40), customer("c", 60, 0), customer("d", 0, 80)},
		Vehicles:  []vrpfss.Vehicle{{ID: "van", Count: 3, Capacity: vrpfss.Load{2}, CostPerDistance: 1}},
	}
}

func TestRoutersFindTheShortestPlans(t *testing.T) {
	if os.Getenv("VRPFSS_RIVALS") == "" {
		t.Skip("installs PyVRP, OR-Tools and VROOM from PyPI: set VRPFSS_RIVALS=1 to allow it")
	}
	require.NoError(t, Install(t.Context()))

	timed := square() // a and c can no longer share a van
	timed.Customers[0].Window, timed.Customers[0].Service = &vrpfss.Window{Close: 30}, 5
	timed.Customers[2].Window = &vrpfss.Window{Close: 60}
	fuelled := square() // the northern van buys 30
	fuelled.Vehicles[0].Tank, fuelled.Vehicles[0].Consumption = 130, 1
	fuelled.Stations = []vrpfss.Station{{ID: "s", At: vrpfss.XY(0, 60), Price: 2}}

	for p, cost := range map[*vrpfss.Problem]float64{square(): 280, timed: 340, fuelled: 340} {
		for _, router := range []Router{PyVRP, ORTools, VROOM} {
			plan, err := router.Solve(t.Context(), p, vrpfss.Options{TimeLimit: 200 * time.Millisecond})
			require.NoError(t, err, router)
			testkit.RequireValid(t, p, plan)
			assert.InDelta(t, cost, plan.Cost, 1e-6, router)
		}
	}
}

func TestTasksAreWholeNumbers(t *testing.T) {
	p := square()
	p.Customers = p.Customers[:1]
	for x, want := range map[float64]int64{30: 30, 30.5: 305, 1.0 / 3: 33334} {
		p.Customers[0].At = vrpfss.XY(x, 0)
		task, err := newTask(p)
		require.NoError(t, err)
		assert.Equal(t, [][]int64{{0, want}, {want, 0}}, task.Distances)
	}
	p.Vehicles[0].Open = true
	_, err := newTask(p)
	assert.ErrorIs(t, err, errors.ErrUnsupported)
}
