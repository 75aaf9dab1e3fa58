package replan_test

import (
	"context"
	"fmt"
	"log"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/replan"
)

func ExampleAt() {
	problem := &vrpfss.Problem{
		Travel:    vrpfss.Travel{Speed: 50},
		Vehicles:  []vrpfss.Vehicle{{ID: "truck", Tank: 300, Consumption: 0.3, CostPerDistance: 1, Hours: &vrpfss.Hours{Rules: vrpfss.EU}}},
		Depots:    []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}},
		Customers: []vrpfss.Customer{{ID: "port", At: vrpfss.XY(200, 0), Demand: vrpfss.Load{900}}},
	}
	plan, err := heuristics.Search{}.Solve(context.Background(), problem, vrpfss.Options{})
	if err != nil {
		log.Fatal(err)
	}

	// Two hours in, a farm wants pallets fetched.
	left, err := replan.At(problem, plan, 2)
	if err != nil {
		log.Fatal(err)
	}
	truck, here := left.Problem.Vehicles[0], left.Problem.Depots[1]
	fmt.Printf("%s at x = %g, with %g of fuel and %g on board, after %g h at the wheel\n",
		here.Name, here.At.X, *truck.StartFuel, left.Problem.Customers[0].Loaded, truck.Hours.Used.DriveSinceBreak)

	farm := vrpfss.Customer{ID: "farm", At: vrpfss.XY(50, 10), Pickup: vrpfss.Load{200}}
	left.Problem.Customers = append(left.Problem.Customers, farm)
	plan, err = heuristics.Search{MoveCost: 50}.Solve(context.Background(), left.Problem, vrpfss.Options{Start: left.Plan})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(plan.Routes[0].Customers())
	// Output:
	// on the way to port at x = 100, with 270 of fuel and [900] on board, after 2 h at the wheel
	// [port farm]
}
