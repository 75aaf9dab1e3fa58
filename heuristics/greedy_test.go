package heuristics_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/internal/testkit"
	"github.com/vrpfss/vrpfss/internal/thesis"
)

type pump struct{ x, y, price float64 }

// highway returns a problem whose depot and customers c0, c1, ... lie on the x
// axis, with stations s0, s1, ... and one truck that burns a unit for a unit.
func highway(tank float64, customers []float64, pumps ...pump) *vrpfss.Problem {
	p := &vrpfss.Problem{
		Vehicles: []vrpfss.Vehicle{{ID: "truck", Tank: tank, Consumption: 1}},
		Depots:   []vrpfss.Depot{{ID: "depot", At: vrpfss.XY(0, 0)}},
	}
	for i, x := range customers {
		p.Customers = append(p.Customers, vrpfss.Customer{ID: fmt.Sprint("c", i), At: vrpfss.XY(x, 0)})
	}
	for i, s := range pumps {
		p.Stations = append(p.Stations, vrpfss.Station{ID: fmt.Sprint("s", i), At: vrpfss.XY(s.x, s.y), Price: s.price})
	}
	return p
}

// inOrder returns a plan of one route for the truck, with no fuel.
func inOrder(customers ...string) *vrpfss.Solution {
	r := vrpfss.Route{Vehicle: "truck"}
	for _, id := range customers {
		r.Stops = append(r.Stops, vrpfss.Stop{Type: vrpfss.CustomerStop, ID: id})
	}
	return &vrpfss.Solution{Routes: []vrpfss.Route{r}}
}

// itinerary solves from a start, and returns the stops between the depots of the
// first route, with what each buys.
func itinerary(t *testing.T, s vrpfss.Solver, p *vrpfss.Problem, start *vrpfss.Solution) []string {
	t.Helper()
	got, err := s.Solve(t.Context(), p, vrpfss.Options{Start: start, Iterations: 1000})
	require.NoError(t, err)
	testkit.RequireValid(t, p, got)
	var stops []string
	for _, s := range got.Routes[0].Stops {
		switch s.Type {
		case vrpfss.CustomerStop:
			stops = append(stops, s.ID)
		case vrpfss.StationStop:
			stops = append(stops, fmt.Sprintf("%s+%.4g", s.ID, s.Buy))
		}
	}
	return stops
}

func TestGreedyStopsOnTheLegBeforeIfThatIsCheaper(t *testing.T) {
	// The way home is out of reach at c0. After it, s0 would sell 70 and not 50.
	p := highway(100, []float64{60}, pump{50, 0, 1})
	assert.Equal(t, []string{"s0+20", "c0"}, itinerary(t, heuristics.Greedy{}, p, inOrder("c0")))
}

func TestGreedyFillsTheTankAtAllButTheLastStop(t *testing.T) {
	// Exact refuelling would buy less at the dear s0.
	p := highway(100, []float64{150}, pump{90, 0, 5}, pump{140, 0, 1})
	assert.Equal(t, []string{"s0+90", "c0", "s1+70", "s0+40"}, itinerary(t, heuristics.Greedy{}, p, inOrder("c0")))
}

func TestGreedyWeighsPriceWhereTheDriverDoesNot(t *testing.T) {
	p := highway(100, []float64{60}, pump{60, 0, 9}, pump{60, 11, 1})
	assert.Equal(t, []string{"s1+32", "c0"}, itinerary(t, heuristics.Greedy{}, p, inOrder("c0")))
	assert.Equal(t, []string{"c0", "s0+20"}, itinerary(t, thesis.Driver{}, p, inOrder("c0")))
}

func TestGreedyBridgesALegWithSeveralStops(t *testing.T) {
	p := highway(100, []float64{300}, pump{90, 0, 1}, pump{180, 0, 1}, pump{270, 0, 1})
	assert.Equal(t, []string{"s0+90", "s1+90", "s2+90", "c0", "s2+60", "s1+90", "s0+80"}, itinerary(t, heuristics.Greedy{}, p, inOrder("c0")))
}

func TestGreedyEscapesADeadEnd(t *testing.T) {
	// By the time that fuel is short, the only station is two legs behind.
	p := highway(100, []float64{55, 60, 58, 56}, pump{25, 0, 1})
	p.Vehicles[0].StartFuel = vrpfss.Float(62)
	assert.Equal(t, "s0+58", itinerary(t, heuristics.Greedy{}, p, inOrder("c0", "c1", "c2", "c3"))[0])
}

func TestThesisHeuristicsRefuseRulesByName(t *testing.T) {
	p := highway(100, []float64{30})
	p.Vehicles[0].MinPurchase, p.Customers[0].Window = 5, &vrpfss.Window{Close: 50}
	for _, s := range []vrpfss.Solver{heuristics.Greedy{}, heuristics.LocalSearch{}} {
		got, err := s.Solve(t.Context(), p, vrpfss.Options{})
		assert.Nil(t, got)
		require.ErrorIs(t, err, errors.ErrUnsupported)
		assert.ErrorContains(t, err, "vehicles[0].min_purchase")
		assert.ErrorContains(t, err, "customers[0].window")
	}
}
