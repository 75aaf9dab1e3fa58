package plan_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/colgen"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/internal/mip/ortools/ortoolstest"
	"github.com/vrpfss/vrpfss/internal/run"
	"github.com/vrpfss/vrpfss/internal/testkit"
	"github.com/vrpfss/vrpfss/model"
)

func forEachSolver(t *testing.T, test func(*testing.T, vrpfss.Solver)) {
	t.Helper()
	for _, s := range []vrpfss.Solver{
		heuristics.Search{}, heuristics.Search{MoveCost: 1}, heuristics.RouteFirst{}, heuristics.Greedy{}, heuristics.LocalSearch{},
		colgen.Exact{}, colgen.Thesis{}, colgen.Thesis{LocalSearch: true}, run.SolverFunc(colgen.Bound), model.MIP{}, model.CPSAT{Cold: true},
	} {
		name := fmt.Sprintf("%T", s)
		t.Run(name, func(t *testing.T) {
			if strings.HasPrefix(name, "model.") {
				ortoolstest.Library(t)
			}
			test(t, s)
		})
	}
}

// street has customers a, b and c in a row, of whom a van can take two, and a station that shares c's ID.
func street() *vrpfss.Problem {
	p := &vrpfss.Problem{
		Name:     "street",
		Vehicles: []vrpfss.Vehicle{{ID: "van", Count: 2, Capacity: vrpfss.Load{10}, Tank: 100, Consumption: 1, CostPerDistance: 1}},
		Depots:   []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}},
		Stations: []vrpfss.Station{{ID: "c", At: vrpfss.XY(5, 5), Price: 1}},
	}
	for i, id := range []string{"a", "b", "c"} {
		p.Customers = append(p.Customers, vrpfss.Customer{ID: id, At: vrpfss.XY(10*float64(1+i), 0), Demand: vrpfss.Load{5}})
	}
	return p
}

// start returns a plan of routes such as "van: a station/c b". A stop has a type only if one is written.
func start(routes ...string) *vrpfss.Solution {
	plan := new(vrpfss.Solution)
	for _, text := range routes {
		vehicle, stops, _ := strings.Cut(text, ":")
		r := vrpfss.Route{Vehicle: vehicle}
		for stop := range strings.FieldsSeq(stops) {
			if kind, id, typed := strings.Cut(stop, "/"); typed {
				r.Stops = append(r.Stops, vrpfss.Stop{Type: vrpfss.StopType(kind), ID: id})
			} else {
				r.Stops = append(r.Stops, vrpfss.Stop{ID: stop})
			}
		}
		plan.Routes = append(plan.Routes, r)
	}
	return plan
}

func TestAStopsTypeFollowsFromItsID(t *testing.T) {
	// Route-first keeps its start's routes, which here are not the best.
	plan, err := heuristics.RouteFirst{}.Solve(t.Context(), street(), vrpfss.Options{Start: start("van: yard a customer/c yard", "van: b")})
	require.NoError(t, err)
	assert.ElementsMatch(t, []string{"a", "c"}, plan.Routes[0].Customers())
	assert.Empty(t, plan.Removed)
}

func TestEverySolverSaysWhatItTookOutOfItsStart(t *testing.T) {
	forEachSolver(t, func(t *testing.T, s vrpfss.Solver) {
		opts := vrpfss.Options{Iterations: 200, Workers: 1, Start: start("bike: a", "van: a c gone yard a depot/b", "van: b", "van: customer/c")}
		plan, err := s.Solve(t.Context(), street(), opts)
		require.NoError(t, err)
		assert.Equal(t, []vrpfss.Removal{
			{Path: "routes[0]", ID: "bike", Cause: vrpfss.Unknown, Reason: `there is no vehicle "bike"`},
			{Path: "routes[1].stops[1]", ID: "c", Cause: vrpfss.Ambiguous, Reason: `"c" is the id of a customer and of a station; give the stop a type`},
			{Path: "routes[1].stops[2]", ID: "gone", Cause: vrpfss.Unknown, Reason: `there is no depot, customer or station "gone"`},
			{Path: "routes[1].stops[3]", ID: "yard", Cause: vrpfss.WrongVehicle, Reason: `"van" may not reload there`},
			{Path: "routes[1].stops[4]", ID: "a", Cause: vrpfss.Repeated, Reason: "it is served already, at routes[1].stops[0]"},
			{Path: "routes[1].stops[5]", ID: "b", Cause: vrpfss.Unknown, Reason: `there is no depot "b"`},
			{Path: "routes[3]", ID: "van", Cause: vrpfss.FleetTooSmall, Reason: `all 2 of "van" have a route already`},
		}, plan.Removed)

		opts.Start = start("van: a b customer/c")
		plan, err = s.Solve(t.Context(), street(), opts)
		require.NoError(t, err)
		assert.Contains(t, plan.Removed, vrpfss.Removal{
			Path: "routes[0].stops[2]", ID: "c", Cause: vrpfss.TooHeavy, Reason: `its route carries 15, above the capacity of "van", which is 10`,
		})
	})
}

func TestARepairNamesTheRuleThatACustomerBroke(t *testing.T) {
	for want, change := range map[vrpfss.Cause]func(*vrpfss.Vehicle, *vrpfss.Problem){
		vrpfss.OutOfTime:     func(_ *vrpfss.Vehicle, p *vrpfss.Problem) { p.Customers[1].Window = &vrpfss.Window{Close: 19} },
		vrpfss.TooFar:        func(v *vrpfss.Vehicle, _ *vrpfss.Problem) { v.MaxDistance = vrpfss.Float(39) },
		vrpfss.TooManyStops:  func(v *vrpfss.Vehicle, _ *vrpfss.Problem) { v.MaxCustomers = vrpfss.Int(1) },
		vrpfss.OutOfRange:    func(v *vrpfss.Vehicle, _ *vrpfss.Problem) { v.Tank = 21 },
		vrpfss.SplitShipment: func(_ *vrpfss.Vehicle, p *vrpfss.Problem) { p.Customers[1].DeliverTo = "c" },
		vrpfss.WrongVehicle: func(_ *vrpfss.Vehicle, p *vrpfss.Problem) {
			p.Vehicles, p.Customers[1].Vehicles = append(p.Vehicles, vrpfss.Vehicle{ID: "bike"}), []string{"bike"}
		},
	} {
		p := street()
		change(&p.Vehicles[0], p)
		plan, _ := heuristics.Search{}.Solve(t.Context(), p, vrpfss.Options{Iterations: 10, Workers: 1, Start: start("van: a b")})
		require.Len(t, plan.Removed, 1, want)
		assert.Equal(t, vrpfss.Removal{Path: "routes[0].stops[1]", ID: "b", Cause: want, Reason: plan.Removed[0].Reason}, plan.Removed[0])
	}
}

// watch returns options that hold each plan that is shown to Check, and to being better than the last.
func watch(t *testing.T, p *vrpfss.Problem, opts vrpfss.Options, shown *[]*vrpfss.Solution) vrpfss.Options {
	opts.Improved = func(plan *vrpfss.Solution) {
		_, err := vrpfss.Check(p, plan)
		assert.NoError(t, err, p.Name)
		if n := len(*shown); n > 0 && (*shown)[n-1].Status.Complete() {
			assert.Less(t, plan.Cost, (*shown)[n-1].Cost, p.Name)
		}
		*shown = append(*shown, plan)
	}
	return opts
}

func TestEverySolverShowsItsPlansAndLogsItsPhases(t *testing.T) {
	forEachSolver(t, func(t *testing.T, s vrpfss.Solver) {
		var shown []*vrpfss.Solution
		var log bytes.Buffer
		opts := vrpfss.Options{Iterations: 200, Workers: 2, Logger: slog.New(slog.NewJSONHandler(&log, &slog.HandlerOptions{Level: slog.LevelDebug}))}
		plan, err := s.Solve(t.Context(), street(), watch(t, street(), opts, &shown))
		require.NoError(t, err)
		require.NotEmpty(t, shown)
		assert.LessOrEqual(t, plan.Cost, shown[len(shown)-1].Cost+1e-9)

		type record struct {
			Level, Msg, Phase, Problem string
			Took                       time.Duration
			Cost                       float64
		}
		var records []record
		for line := range bytes.Lines(log.Bytes()) {
			records = append(records, record{})
			require.NoError(t, json.Unmarshal(line, &records[len(records)-1]))
		}
		assert.Equal(t, record{Level: "DEBUG", Msg: "solve begun", Problem: "street"}, records[0])
		assert.NotEmpty(t, records[1].Phase)
		assert.Equal(t, record{Level: "INFO", Msg: "solve done", Problem: "street", Took: plan.Run.Elapsed, Cost: plan.Cost}, records[len(records)-1])
	})
}

func TestWatchingTheSearchChangesNothingInIt(t *testing.T) {
	large, err := instance.Generator{Customers: 300, Stations: 600}.Generate()
	require.NoError(t, err)
	problems := []*vrpfss.Problem{large}
	for seed := range uint64(12 * testkit.Effort()) {
		shape := testkit.EveryRule(12, 14)
		shape.Charging = seed%4 == 0
		problems = append(problems, testkit.Random(seed, shape))
	}
	for _, p := range problems {
		var shown []*vrpfss.Solution
		opts := vrpfss.Options{Iterations: len(p.Customers) * len(p.Customers), Workers: 2}
		want, _ := heuristics.Search{}.Solve(t.Context(), p, opts)
		got, err := heuristics.Search{}.Solve(t.Context(), p, watch(t, p, opts, &shown))
		require.True(t, err == nil || errors.Is(err, vrpfss.ErrIncomplete))
		assert.Equal(t, want.Routes, got.Routes, p.Name)
		if err == nil {
			require.NotEmpty(t, shown, p.Name)
		}
	}
}
