// Replan follows a day in which the plan goes out of date three times: prices
// change, orders come and go, and a truck is already on the road. Each time the
// old plan is the start for the new one.
//
// From the repository's root:
//
//	go run ./examples/replan
package main

import (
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
)

func main() {
	problem, err := instance.ReadFile("samples/longhaul.json")
	if err != nil {
		log.Fatal(err)
	}
	if _, err := day(context.Background(), os.Stdout, problem, vrpfss.Options{TimeLimit: time.Second}); err != nil {
		log.Fatal(err)
	}
}

// day changes the problem as the news comes in, and returns the last plan.
func day(ctx context.Context, out io.Writer, problem *vrpfss.Problem, opts vrpfss.Options) (*vrpfss.Solution, error) {
	news := []struct {
		what   string
		change func(*vrpfss.Problem, *vrpfss.Solution)
	}{
		{"the morning's plan", func(*vrpfss.Problem, *vrpfss.Solution) {}},
		{"its stations raise their prices", raisePrices},
		{"one order is cancelled and one added", changeOrders},
		{"a truck is on the road with half a tank", putOnTheRoad},
	}
	for _, n := range news {
		n.change(problem, opts.Start)
		plan, err := heuristics.Search{}.Solve(ctx, problem, opts)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", n.what, err)
		}
		fmt.Fprintf(out, "%-42s %d routes, %6.0f km, cost %8.2f\n", n.what+":", len(plan.Routes), plan.Distance, plan.Cost)
		opts.Start = plan
	}
	return opts.Start, nil
}

func raisePrices(problem *vrpfss.Problem, plan *vrpfss.Solution) {
	for i, s := range problem.Stations {
		for _, route := range plan.Routes {
			if slices.ContainsFunc(route.Stops, func(stop vrpfss.Stop) bool { return stop.Type == vrpfss.StationStop && stop.ID == s.ID }) {
				problem.Stations[i].Price = s.Price + 0.10
			}
		}
	}
}

func changeOrders(problem *vrpfss.Problem, _ *vrpfss.Solution) {
	problem.Customers = append(problem.Customers[1:], vrpfss.Customer{
		ID: "rush-order", Name: "Soria", At: vrpfss.LatLon(41.76, -2.47), Demand: vrpfss.Load{1500}, Service: 1,
	})
}

// putOnTheRoad has the first truck just leave its first customer. It becomes a
// kind of its own, which starts from where it is and has to come home.
func putOnTheRoad(problem *vrpfss.Problem, plan *vrpfss.Solution) {
	route := &plan.Routes[0]
	kind := &problem.Vehicles[slices.IndexFunc(problem.Vehicles, func(v vrpfss.Vehicle) bool { return v.ID == route.Vehicle })]
	served, aboard := route.Customers()[0], route.Customers()[1:]

	truck := *kind
	truck.ID, truck.Count, truck.MustUse = "on-the-road", 1, true
	truck.Start, truck.End, truck.StartFuel = "here", route.Stops[0].ID, vrpfss.Float(kind.Tank/2)
	now := *route.Stops[slices.IndexFunc(route.Stops, func(s vrpfss.Stop) bool { return s.Type == vrpfss.CustomerStop })].Departure
	truck.Shift, truck.Hours = &vrpfss.Window{Open: now, Close: kind.Shift.Close}, hoursLeft(problem, *route, kind.Hours, now)
	kind.Count--

	var left []vrpfss.Customer
	for _, c := range problem.Customers {
		switch {
		case c.ID == served:
			problem.Depots = append(problem.Depots, vrpfss.Depot{ID: "here", At: c.At})
			continue
		case slices.Contains(aboard, c.ID):
			c.Vehicles = []string{truck.ID} // its goods are on this truck,
		default:
			c.Vehicles = []string{kind.ID} // and these are not
		}
		left = append(left, c)
	}
	problem.Customers, problem.Vehicles = left, append(problem.Vehicles, truck)
	route.Vehicle = truck.ID
}

// hoursLeft returns a driver's hours as they stand at some time on a route.
func hoursLeft(problem *vrpfss.Problem, route vrpfss.Route, hours *vrpfss.Hours, now float64) *vrpfss.Hours {
	left, used := hours.Resolved(problem.TimeUnit), vrpfss.Clocks{}
	for _, a := range problem.Timeline(route) {
		if a.Start >= now {
			break
		}
		length := a.End - a.Start
		used.SpanSinceBreak, used.SpanSinceRest = used.SpanSinceBreak+length, used.SpanSinceRest+length
		switch a.Kind {
		case vrpfss.Resting:
			used = vrpfss.Clocks{}
		case vrpfss.OnBreak:
			used.DriveSinceBreak, used.SpanSinceBreak = 0, 0
		case vrpfss.Driving:
			used.DriveSinceBreak, used.DriveSinceRest = used.DriveSinceBreak+length, used.DriveSinceRest+length
			left.MaxDrive, left.MaxWork = left.MaxDrive-length, left.MaxWork-length
		case vrpfss.Working, vrpfss.Fuelling:
			left.MaxWork -= length
		default:
		}
	}
	left.Used = &used
	return &left
}
