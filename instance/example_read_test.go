package instance_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
)

func ExampleReadFile() {
	p, err := instance.ReadFile("../samples/longhaul.json")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(p.Customers), "customers,", len(p.Stations), "stations")
	// Output: 20 customers, 60 stations
}

// Every fault is reported, with its place.
func ExampleReadProblem() {
	_, err := instance.ReadProblem(strings.NewReader(`{
		"vehicles": [{"id": "truck", "tank": 300, "reserv": 40}],
		"depots": [{"id": "madrid", "lat": 40.42, "lon": -3.70}],
		"stations": [{"id": "s1", "lat": 42.00, "lon": -5.68, "price": -1}]}`))
	fmt.Println(err)
	// Output:
	// invalid problem: 2 faults
	//   vehicles[0].reserv: unknown key; the nearest is "reserve" (line 2)
	//   stations[0].price: -1 is negative (line 4)
}

func ExampleWriteProblem() {
	p, err := instance.ProblemReader{Rounding: instance.RoundNearest}.ReadFile("testdata/electric.evrp")
	if err != nil {
		log.Fatal(err)
	}
	if err := instance.WriteProblem(os.Stdout, p); err != nil {
		log.Fatal(err)
	}
	// Output:
	// {
	//   "version": 1,
	//   "name": "small",
	//   "travel": {"metric": "euclidean_rounded"},
	//   "vehicles": [
	//     {"id": "truck", "unlimited": true, "capacity": 20, "tank": 9, "consumption": 1.2, "cost_per_distance": 1}
	//   ],
	//   "depots": [
	//     {"id": "1", "x": 0, "y": 0}
	//   ],
	//   "customers": [
	//     {"id": "2", "x": 3, "y": 4, "demand": 7}
	//   ],
	//   "stations": [
	//     {"id": "3", "x": 2, "y": 3, "price": 0}
	//   ]
	// }
}

func ExampleReadPlanFile() {
	p, err := instance.ReadFile("testdata/v1/problem.json")
	if err != nil {
		log.Fatal(err)
	}
	plan, err := instance.ReadPlanFile("testdata/v1/plan.json")
	if err != nil {
		log.Fatal(err)
	}
	priced, err := vrpfss.Check(p, plan)
	fmt.Println(priced.Costs.Purchases, err)
	// Output: 40 <nil>
}

func ExampleGenerator() {
	p, err := instance.Generator{Customers: 1000, Stations: 5000, Seed: 7}.Generate()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Name, p.Metric())
	// Output: generated-c1000-s5000-seed7 haversine
}

func ExampleAdapter() {
	cvrp, err := instance.ProblemReader{Rounding: instance.RoundNone}.ReadFile("testdata/windows.vrp")
	if err != nil {
		log.Fatal(err)
	}
	p, err := instance.Adapter{Stations: 8, Tank: 7, Reserve: 1}.Adapt(cvrp)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(p.Stations), p.StationOncePerRoute)
	// Output: 8 true
}

func ExampleThesisSpecs() {
	spec := instance.ThesisSpecs()[1]
	p, err := spec.Problem("") // this one needs no file
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Name, p.Stations[0].Price, instance.Market(p).Stations[0].Price)
	// Output: P-n7-k2 47 515
}
