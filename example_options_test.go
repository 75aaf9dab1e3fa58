package vrpfss_test

import (
	"context"
	"fmt"
	"log"
	"log/slog"
	"os"
	"slices"
	"sync/atomic"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
)

func twoShops() *vrpfss.Problem {
	return from(vrpfss.Vehicle{ID: "van", Count: 2, Capacity: vrpfss.Load{10}, CostPerDistance: 1},
		vrpfss.Customer{ID: "inn", At: vrpfss.XY(10, 0), Demand: vrpfss.Load{8}},
		vrpfss.Customer{ID: "shop", At: vrpfss.XY(20, 0), Demand: vrpfss.Load{7}},
	)
}

// Other goroutines can read the best plan while the solve goes on.
func ExampleOptions_improved() {
	var best atomic.Pointer[vrpfss.Solution]
	if _, err := (heuristics.Search{}).Solve(context.Background(), twoShops(), vrpfss.Options{Improved: best.Store}); err != nil {
		log.Fatal(err)
	}
	fmt.Println(best.Load().Status, best.Load().Cost)
	// Output:
	// feasible 60
}

func ExampleOptions_logger() {
	brief := func(_ []string, a slog.Attr) slog.Attr {
		if slices.Contains([]string{"msg", "phase", "cost"}, a.Key) {
			return a
		}
		return slog.Attr{}
	}
	logger := slog.New(slog.NewTextHandler(os.Stdout, &slog.HandlerOptions{Level: slog.LevelDebug, ReplaceAttr: brief}))
	if _, err := (heuristics.Search{}).Solve(context.Background(), twoShops(), vrpfss.Options{Logger: logger}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// msg="solve begun"
	// msg="phase done" phase=set-up
	// msg="phase done" phase="first plan" cost=60
	// msg="phase done" phase=warm-up cost=60
	// msg="phase done" phase="fleet reduction" cost=60
	// msg="phase done" phase=annealing cost=60
	// msg="phase done" phase="exact refuelling" cost=60
	// msg="solve done" cost=60
}

// A start needs only IDs. What cannot be kept of it is listed, and placed anew.
func ExampleRemoval() {
	start := &vrpfss.Solution{Routes: []vrpfss.Route{{Vehicle: "van", Stops: []vrpfss.Stop{{ID: "inn"}, {ID: "mill"}, {ID: "shop"}}}}}
	plan, err := heuristics.Search{}.Solve(context.Background(), twoShops(), vrpfss.Options{Start: start})
	if err != nil {
		log.Fatal(err)
	}
	for _, r := range plan.Removed {
		fmt.Printf("%s, %s: %s\n", r.Path, r.Cause, r.Reason)
	}
	// Output:
	// routes[0].stops[1], unknown: there is no depot, customer or station "mill"
	// routes[0].stops[2], too_heavy: its route carries 15, above the capacity of "van", which is 10
}
