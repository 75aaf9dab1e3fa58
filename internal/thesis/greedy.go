package thesis

import (
	"context"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/run"
)

// Refuse returns the error for the fleet rules that the thesis's heuristics do
// not model: those of time, and the minimum purchase.
func (j *Job) Refuse(method string) error {
	return run.RefuseFleetRules(j.Net.Problem, method,
		"must_use", "capacity", "start_fuel", "start", "end", "open", "load_consumption", "vehicles", "skip_cost")
}

// Greedy returns the orders refuelled by the thesis's Algorithm 1.
func (j *Job) Greedy(orders []network.Path) []network.Path {
	return j.complete(orders, func(orders []network.Path) []network.Path { return j.bestWalk(orders, grid()) })
}

// grid returns the pairs of weights from 0 to 1 by 0.1, less the multiples of
// other pairs. The first minds only the detour, and so seldom fails.
func grid() []taste {
	var tastes []taste
	for price := range 11 {
		for detour := range 11 {
			if gcd(detour, price) == 1 {
				tastes = append(tastes, taste{detour: float64(detour) / 10, price: float64(price) / 10})
			}
		}
	}
	return tastes
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// bestWalk walks all the orders to each taste, and keeps the plan with the fewest
// dead ends, and then the lowest cost. The routes that are left get their
// stations from package stops, which finds a way if there is one.
func (j *Job) bestWalk(orders []network.Path, tastes []taste) []network.Path {
	var best []network.Path
	fewest, lowest := len(orders)+1, 0.0
	for _, to := range tastes {
		paths, failed, cost := make([]network.Path, len(orders)), 0, 0.0
		for i, o := range orders {
			paths[i] = j.walk(o, to)
			if cost += paths[i].Cost; paths[i].Nodes == nil {
				failed++
			}
		}
		if failed < fewest || (failed == fewest && cost < lowest) {
			best, fewest, lowest = paths, failed, cost
		}
		if j.ctx.Err() != nil {
			break
		}
	}

	ps := j.newPricers()
	for i, o := range orders {
		if best[i].Nodes != nil {
			continue
		}
		var exact network.Path
		for _, refuel := range []method{pricers.quick, pricers.cheapest, turned(pricers.cheapest)} {
			if exact.Nodes == nil {
				exact, _ = refuel(ps, o) // with no nodes the order is left to be repaired
			}
		}
		if best[i] = tidy(j.Net, fill(j.Net, o.Kind, exact.Nodes)); best[i].Nodes == nil {
			best[i] = exact // full tanks leave no room for a minimum purchase
		}
	}
	return best
}

// Driver is the baseline of a fleet with no fuel plan. On the starting plan's
// routes, or else the shortest, each driver goes on until the next customer is
// out of reach, and fills up at the station with the least detour on that leg
// or the one before, whatever its price.
//
// The benefit of every doubt goes to the driver: the last stop buys only what is
// needed, and a route on which the habit fails gets the best stations instead.
type Driver struct{}

// Solve implements [vrpfss.Solver].
func (Driver) Solve(ctx context.Context, p *vrpfss.Problem, opts vrpfss.Options) (*vrpfss.Solution, error) {
	j, stop, err := Begin(ctx, p, opts)
	if err != nil {
		return nil, err
	}
	defer stop()
	return j.Finish(j.complete(j.Orders(opts.Iterations, 0.6), func(orders []network.Path) []network.Path {
		return j.bestWalk(orders, []taste{{detour: 1, careless: true}})
	}))
}
