package vrpfss_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
)

func Example() {
	problem := &vrpfss.Problem{
		Vehicles:  []vrpfss.Vehicle{{ID: "truck", Tank: 200, Reserve: 30, Consumption: 0.3}},
		Depots:    []vrpfss.Depot{{ID: "madrid", At: vrpfss.LatLon(40.42, -3.70)}},
		Customers: []vrpfss.Customer{{ID: "vigo", At: vrpfss.LatLon(42.24, -8.72)}},
		Stations: []vrpfss.Station{
			{ID: "benavente", At: vrpfss.LatLon(42.00, -5.68), Price: 1.62},
			{ID: "ourense", At: vrpfss.LatLon(42.34, -7.86), Price: 1.41},
		},
	}
	plan, err := heuristics.Search{}.Solve(context.Background(), problem, vrpfss.Options{TimeLimit: 5 * time.Second})
	if err != nil {
		log.Fatal(err)
	}
	for _, stop := range plan.Routes[0].Stops {
		if stop.Buy > 0 {
			fmt.Printf("buy %.0f litres at %s\n", stop.Buy, stop.ID)
		}
	}
	fmt.Printf("%.0f km for %.2f\n", plan.Distance, plan.Cost)
	// Output:
	// buy 113 litres at ourense
	// 944 km for 159.77
}

func ExampleHours() {
	monday := time.Date(2026, time.March, 2, 6, 0, 0, 0, time.UTC)
	problem := &vrpfss.Problem{
		StartTime: monday,
		Travel:    vrpfss.Travel{Speed: 70},
		Vehicles:  []vrpfss.Vehicle{{ID: "truck", CostPerTime: 12, Hours: &vrpfss.Hours{Rules: vrpfss.EU}}},
		Depots:    []vrpfss.Depot{{ID: "madrid", At: vrpfss.LatLon(40.42, -3.70)}},
		Customers: []vrpfss.Customer{{ID: "vigo", At: vrpfss.LatLon(42.24, -8.72), Service: 1}},
	}
	problem.Customers[0].Window = problem.Between(monday.Add(8*time.Hour), monday.Add(10*time.Hour))

	plan, err := heuristics.Search{}.Solve(context.Background(), problem, vrpfss.Options{TimeLimit: 5 * time.Second})
	if err != nil {
		log.Fatal(err)
	}
	for _, a := range problem.Timeline(plan.Routes[0]) {
		fmt.Println(problem.Date(a.Start).Format("Mon 15:04"), a.Kind)
	}
	// Output:
	// Mon 06:36 driving
	// Mon 11:06 break
	// Mon 11:51 driving
	// Mon 14:00 work
	// Mon 15:00 driving
	// Mon 17:21 rest
	// Tue 04:21 driving
}

func ExampleProblem_Validate() {
	problem := &vrpfss.Problem{
		Vehicles: []vrpfss.Vehicle{{ID: "truck", Tank: 300, Reserve: 400}},
		Depots:   []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}},
		Stations: []vrpfss.Station{{ID: "pump", At: vrpfss.XY(3, 4), Price: -1.5}},
	}
	var faults vrpfss.Faults
	if errors.As(problem.Validate(), &faults) {
		for _, f := range faults {
			fmt.Println(f)
		}
	}
	// Output:
	// vehicles[0].reserve: 400 is above the tank of 300
	// stations[0].price: -1.5 is negative
}

func ExampleCheck() {
	problem := &vrpfss.Problem{
		Vehicles:  []vrpfss.Vehicle{{ID: "truck", Tank: 100, Reserve: 10, Consumption: 1}},
		Depots:    []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}},
		Customers: []vrpfss.Customer{{ID: "mill", At: vrpfss.XY(60, 0)}},
		Stations:  []vrpfss.Station{{ID: "pump", At: vrpfss.XY(40, 0), Price: 2}},
	}
	for _, litres := range []float64{25, 30} {
		plan := &vrpfss.Solution{Routes: []vrpfss.Route{{Vehicle: "truck", Stops: []vrpfss.Stop{
			{Type: vrpfss.DepotStop, ID: "yard"},
			{Type: vrpfss.StationStop, ID: "pump", Buy: litres},
			{Type: vrpfss.CustomerStop, ID: "mill"},
			{Type: vrpfss.DepotStop, ID: "yard"},
		}}}}
		priced, err := vrpfss.Check(problem, plan)
		fmt.Println(priced.Cost, err)
	}
	// Output:
	// 50 invalid plan: routes[0].stops[3]: reaches "yard" with 5 of fuel, below the reserve of 10
	// 60 <nil>
}

// When some customers cannot be served, the rest of the plan is still there.
func Example_incomplete() {
	problem := &vrpfss.Problem{
		Vehicles: []vrpfss.Vehicle{{ID: "van", Capacity: vrpfss.Load{900}, Tank: 60, Consumption: 0.1}},
		Depots:   []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}},
		Customers: []vrpfss.Customer{
			{ID: "bakery", At: vrpfss.XY(30, 0), Demand: vrpfss.Load{200}},
			{ID: "quarry", At: vrpfss.XY(40, 0), Demand: vrpfss.Load{1000}},
			{ID: "lighthouse", At: vrpfss.XY(350, 0)},
		},
	}
	plan, err := heuristics.Search{}.Solve(context.Background(), problem, vrpfss.Options{})
	if err != nil && !errors.Is(err, vrpfss.ErrIncomplete) {
		log.Fatal(err)
	}
	fmt.Println(plan.Status, plan.Routes[0].Customers())
	for _, u := range plan.Unserved {
		fmt.Printf("%s is %s\n", u.ID, u.Reason)
	}
	// Output:
	// infeasible [bakery]
	// quarry is too heavy for any vehicle that may serve it: its demand of 1000 is 100 above the capacity of "van"; split the order
	// lighthouse is out of range: on the best chain of stations, "van" is 10 of fuel short (100 of distance) of getting there and away above its reserve
}
