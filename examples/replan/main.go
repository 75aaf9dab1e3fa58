// Replan follows a week's haul in which the plan goes out of date three times: prices change, an
// order comes in, and a truck is held up. Each time it plans what is left, from the rest of the old plan.
//
// From the repository's root:
//
//	go run ./examples/replan
package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"log"
	"os"
	"slices"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/replan"
)

func main() {
	problem, err := instance.ReadFile("samples/longhaul.json")
	if err != nil {
		log.Fatal(err)
	}
	if _, _, err := week(context.Background(), os.Stdout, problem, vrpfss.Options{TimeLimit: time.Second}); err != nil {
		log.Fatal(err)
	}
}

// week follows the news, and returns the last problem and its plan.
func week(ctx context.Context, out io.Writer, problem *vrpfss.Problem, opts vrpfss.Options) (*vrpfss.Problem, *vrpfss.Solution, error) {
	show := func(now float64, what string, plan *vrpfss.Solution) {
		fmt.Fprintf(out, "%s  %-34s %5.0f km to go, for %7.2f\n", problem.Date(now).Format("Mon 15:04"), what+":", plan.Distance, plan.Cost)
	}
	plan, err := heuristics.Search{}.Solve(ctx, problem, opts)
	if err != nil {
		return nil, nil, err
	}
	show(0, "the first plan", plan)

	for _, news := range []struct {
		at     float64
		what   string
		change func(*replan.Remainder)
	}{
		{8, "its stations raise their prices", raisePrices},
		{28, "pallets are to be fetched", addPickup},
		{50, "a truck is held up for two hours", holdUp},
	} {
		left, err := replan.At(problem, plan, news.at)
		if err != nil {
			return nil, nil, err
		}
		news.change(left)
		problem, opts.Start = left.Problem, left.Plan
		if plan, err = (heuristics.Search{MoveCost: 50}).Solve(ctx, problem, opts); err != nil {
			return nil, nil, fmt.Errorf("%s: %w", news.what, err)
		}
		show(news.at, news.what, plan)
	}
	return problem, plan, nil
}

func raisePrices(left *replan.Remainder) {
	for i, s := range left.Problem.Stations {
		for _, route := range left.Plan.Routes {
			if slices.ContainsFunc(route.Stops, func(stop vrpfss.Stop) bool { return stop.Type == vrpfss.StationStop && stop.ID == s.ID }) {
				left.Problem.Stations[i].Price = s.Price + 0.10
			}
		}
	}
}

func addPickup(left *replan.Remainder) {
	left.Problem.Customers = append(left.Problem.Customers, vrpfss.Customer{
		ID: "pallets", Name: "Soria", At: vrpfss.LatLon(41.76, -2.47), Pickup: vrpfss.Load{1500}, Service: 1,
	})
}

// holdUp delays the truck that is nearest to home. That is no break for its driver.
func holdUp(left *replan.Remainder) {
	route := slices.MinFunc(left.Plan.Routes, func(a, b vrpfss.Route) int { return cmp.Compare(a.Distance, b.Distance) })
	truck := &left.Problem.Vehicles[slices.IndexFunc(left.Problem.Vehicles, func(v vrpfss.Vehicle) bool { return v.ID == route.Vehicle })]
	truck.Shift = &vrpfss.Window{Open: truck.Shift.Open + 2, Close: truck.Shift.Close}
	truck.LatestDeparture = vrpfss.Float(truck.Shift.Open)
	truck.Hours.Used.SpanSinceBreak += 2
	truck.Hours.Used.SpanSinceRest += 2
}
