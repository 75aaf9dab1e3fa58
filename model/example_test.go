package model_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"strings"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/model"
)

func delivery() *vrpfss.Problem {
	return &vrpfss.Problem{
		Name:                "delivery",
		Vehicles:            []vrpfss.Vehicle{{ID: "truck", Tank: 100, Reserve: 10, Consumption: 1}},
		Depots:              []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}},
		Customers:           []vrpfss.Customer{{ID: "mill", At: vrpfss.XY(60, 0)}},
		Stations:            []vrpfss.Station{{ID: "bypass", At: vrpfss.XY(40, 0), Price: 1.5}},
		StationOncePerRoute: true,
	}
}

// The solvers' examples state no output, so that go test passes without OR-Tools.

func ExampleMIP() {
	plan, err := model.MIP{}.Solve(context.Background(), delivery(), vrpfss.Options{TimeLimit: time.Minute})
	if errors.Is(err, model.ErrNoORTools) {
		fmt.Println(err) // says how to install it
		return
	} else if err != nil {
		log.Fatal(err)
	}
	fmt.Println(plan.Status, plan.Cost) // optimal 45
}

// A start from the search leaves the solver only the proof to find.
func ExampleCPSAT() {
	ctx, problem := context.Background(), delivery()
	start, err := heuristics.Search{}.Solve(ctx, problem, vrpfss.Options{TimeLimit: time.Second})
	if err != nil {
		log.Fatal(err)
	}
	plan, err := model.CPSAT{}.Solve(ctx, problem, vrpfss.Options{Start: start})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(plan.Status, plan.Cost) // optimal 45
}

func ExampleExport() {
	var lp strings.Builder
	if err := (model.Export{}).WriteLP(&lp, delivery()); err != nil {
		log.Fatal(err)
	}
	for line := range strings.Lines(lp.String()) {
		if strings.HasPrefix(line, " cost:") || strings.HasPrefix(line, " serve_") {
			fmt.Println(strings.TrimSpace(line))
		}
	}
	// Output:
	// cost: + 1.5 O_0_2
	// serve_1: + 1 Y_0_1 = 1
}
