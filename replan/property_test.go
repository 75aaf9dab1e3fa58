package replan_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/internal/testkit"
	"github.com/vrpfss/vrpfss/replan"
)

func shapeOf(seed uint64) testkit.Shape {
	return testkit.Shape{Customers: 9, Stations: 13, FleetRules: seed%5 > 0, Goods: seed%2 == 0, Hours: seed%3 > 0, Charging: seed%7 < 2}
}

// solve returns a plan that passes Check, or nil if a vehicle is stranded.
func solve(t *testing.T, p *vrpfss.Problem, start *vrpfss.Solution, seed uint64) *vrpfss.Solution {
	t.Helper()
	opts := vrpfss.Options{Iterations: 100, Workers: 1, Seed: seed, Start: start}
	plan, err := heuristics.Search{MoveCost: float64(seed % 2 * 10)}.Solve(t.Context(), p, opts)
	require.True(t, err == nil || errors.Is(err, vrpfss.ErrIncomplete), "%s: %v", p.Name, err)
	checked, err := vrpfss.Check(p, plan)
	if require.NoError(t, testkit.Unexplained(plan, checked, err), p.Name); err != nil {
		return nil
	}
	return plan
}

// moment draws a time in a plan, which is often just when something begins or ends.
func moment(p *vrpfss.Problem, plan *vrpfss.Solution, random *rand.Rand) float64 {
	activities := p.Timeline(plan.Routes[random.IntN(len(plan.Routes))])
	if len(activities) == 0 || random.IntN(10) == 0 {
		return 200 * random.Float64()
	}
	a := activities[random.IntN(len(activities))]
	return a.Start + (a.End-a.Start)*[]float64{0, 1, random.Float64(), random.Float64(), random.Float64()}[random.IntN(5)]
}

// requireSameEnding holds each route of what is left to the figures of the old one.
func requireSameEnding(t *testing.T, old *vrpfss.Solution, left *replan.Remainder, now float64) {
	t.Helper()
	for _, r := range left.Plan.Routes {
		what := fmt.Sprintf("%s at %v: %s", left.Problem.Name, now, r.Vehicle)
		stops := old.Routes[slices.Index(left.Vehicles, r.Vehicle)].Stops
		stops = stops[len(stops)-len(r.Stops):]
		require.GreaterOrEqual(t, *r.Stops[0].Departure, now, what)
		for i := 1; i < len(stops); i++ {
			was, is := stops[i], r.Stops[i]
			require.Equal(t, was.ID, is.ID, what)
			require.InDelta(t, was.Fuel, is.Fuel, 1e-6, what)
			require.InDelta(t, max(was.Arrival, *r.Stops[0].Departure), is.Arrival, 1e-4, what)
			for dim, load := range stops[i-1].Load {
				require.InDelta(t, load, append(r.Stops[i-1].Load, 0, 0)[dim], 1e-9, what)
			}
			if was.Departure != nil {
				require.InDelta(t, *was.Departure, *is.Departure, 1e-4, what)
			}
		}
	}
}

func TestTheRestOfAPlanIsValidWheneverItIsCut(t *testing.T) {
	underWay := 0
	for seed := range uint64(150 * testkit.Effort()) {
		p, random := testkit.Random(seed, shapeOf(seed)), rand.New(rand.NewPCG(seed, 1))
		plan := solve(t, p, nil, seed)
		for round := 0; round < 3 && plan != nil && len(plan.Routes) > 0; round++ { // what is left is cut again
			var left *replan.Remainder
			for range 20 {
				now := moment(p, plan, random)
				var err error
				left, err = replan.At(p, plan, now)
				require.NoError(t, err, "%s at %v", p.Name, now)
				requireSameEnding(t, plan, left, now)
				require.Len(t, left.Plan.Unserved, len(plan.Unserved))
			}
			if round == 0 {
				require.Equal(t, testkit.Random(seed, shapeOf(seed)), p, "the problem is unchanged")
			}
			if slices.ContainsFunc(left.Problem.Vehicles, func(v vrpfss.Vehicle) bool { return v.UnderWay }) {
				underWay++
			}
			p, plan = left.Problem, solve(t, left.Problem, left.Plan, seed)
			require.NotNil(t, plan, p.Name)
			require.Empty(t, plan.Removed, p.Name)
			if left.Plan.Status.Complete() {
				require.LessOrEqual(t, plan.Cost, left.Plan.Cost+1e-5, p.Name)
			}
		}
	}
	require.Greater(t, underWay, 150)
}

// stitch returns the whole day: the old routes up to the cut, and the new ones from there. In the problem
// that it returns, each cut is a customer with nothing to do.
func stitch(p *vrpfss.Problem, old *vrpfss.Solution, left *replan.Remainder, plan *vrpfss.Solution) (*vrpfss.Problem, *vrpfss.Solution) {
	whole, day := *p, &vrpfss.Solution{Unserved: plan.Unserved}
	whole.StationOncePerRoute, whole.Customers, whole.Vehicles = false, slices.Clone(p.Customers), slices.Clone(p.Vehicles)
	for i := range whole.Vehicles {
		whole.Vehicles[i].MaxCustomers = nil
	}
	for i, id := range left.Vehicles {
		if !slices.ContainsFunc(left.Plan.Routes, func(r vrpfss.Route) bool { return r.Vehicle == id }) {
			day.Routes = append(day.Routes, old.Routes[i])
		}
	}
	for _, r := range plan.Routes {
		i := slices.Index(left.Vehicles, r.Vehicle)
		k := left.Problem.Vehicles[slices.IndexFunc(left.Problem.Vehicles, func(v vrpfss.Vehicle) bool { return v.ID == r.Vehicle })]
		if k.UnderWay {
			rest := left.Plan.Routes[slices.IndexFunc(left.Plan.Routes, func(r vrpfss.Route) bool { return r.Vehicle == k.ID })].Stops
			stops, cut := old.Routes[i].Stops, vrpfss.Stop{Type: vrpfss.CustomerStop, ID: k.Start}
			done := len(stops) - len(rest) + 1
			for _, pause := range append(stops[done:len(stops):len(stops)], vrpfss.Stop{})[0].Pauses {
				if pause.Duration = min(pause.Duration, k.Shift.Open-pause.Start); pause.Duration > 0 {
					cut.Pauses = append(cut.Pauses, pause)
				}
			}
			at := left.Problem.Depots[slices.IndexFunc(left.Problem.Depots, func(d vrpfss.Depot) bool { return d.ID == k.Start })].At
			whole.Customers = append(whole.Customers, vrpfss.Customer{ID: cut.ID, At: at, Window: &vrpfss.Window{Open: k.Shift.Open, Close: k.Shift.Open}})
			r.Stops = slices.Concat(stops[:done], []vrpfss.Stop{cut}, r.Stops[1:])
		}
		if i >= 0 {
			r.Vehicle = old.Routes[i].Vehicle
		}
		day.Routes = append(day.Routes, r)
	}
	return &whole, day
}

func TestAnyPlanForWhatIsLeftCompletesAValidDay(t *testing.T) {
	stitched := 0
	for seed := range uint64(300 * testkit.Effort()) {
		p, random := testkit.Random(seed, shapeOf(seed)), rand.New(rand.NewPCG(seed, 2))
		belowReserve := func(v vrpfss.Vehicle) bool { return v.StartFuel != nil && *v.StartFuel < v.Reserve }
		if m := p.Metric(); m == vrpfss.Matrix || m == vrpfss.EuclideanRounded || p.Travel.Durations != nil || slices.ContainsFunc(p.Vehicles, belowReserve) {
			continue // a customer at the cut would change the route
		}
		for i, c := range p.Customers {
			if c.Demand == nil { // it needs nothing from a depot, and a cut counts as the start of a trip
				p.Customers[i].Release = 0
			}
		}
		for i, v := range p.Vehicles {
			if v.ReloadAt != nil { // the old problem cannot say that goods stay on board through a reload
				p.Vehicles[i].LoadConsumption = 0
			}
		}
		old := solve(t, p, nil, seed)
		if old == nil || len(old.Routes) == 0 {
			continue
		}
		for range 3 {
			now := moment(p, old, random)
			left, err := replan.At(p, old, now)
			require.NoError(t, err)
			for i := range left.Problem.Vehicles { // so that the new plan differs
				left.Problem.Vehicles[i].CostPerDistance = 5 * random.Float64()
			}
			plan := solve(t, left.Problem, nil, seed)
			if plan == nil || !plan.Status.Complete() {
				continue
			}
			whole, day := stitch(p, old, left, plan)
			_, err = vrpfss.Check(whole, day)
			require.NoError(t, err, "%s at %v", p.Name, now)
			stitched++
		}
	}
	require.Greater(t, stitched, 30)
}
