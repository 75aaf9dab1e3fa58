package thesis

import (
	"context"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/search"
)

// Greedy returns the orders refuelled by the thesis's Algorithm 1.
func (j *Job) Greedy(orders []label.Itinerary) []label.Itinerary {
	return j.complete(orders, func(orders []label.Itinerary) []label.Itinerary { return j.bestOver(orders, grid()) })
}

// grid returns the pairs of weights from 0 to 1 by 0.1, less the multiples of
// other pairs. The first minds only the detour, and so seldom fails.
func grid() []weights {
	var pairs []weights
	for price := range 11 {
		for detour := range 11 {
			if gcd(detour, price) == 1 {
				pairs = append(pairs, weights{detour: float64(detour) / 10, price: float64(price) / 10})
			}
		}
	}
	return pairs
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// bestOver refuels all the orders under each of the weights, and keeps the plan with
// the fewest dead ends, and then the lowest cost. The routes that are left get their
// stations from the labeller, which finds a way if there is one.
func (j *Job) bestOver(orders []label.Itinerary, grid []weights) []label.Itinerary {
	var best []label.Itinerary
	fewest, lowest := len(orders)+1, 0.0
	for _, w := range grid {
		routes, failed, cost := make([]label.Itinerary, len(orders)), 0, 0.0
		for i, o := range orders {
			routes[i] = j.drive(o, w)
			cost += routes[i].Cost
			if routes[i].Nodes == nil {
				failed++
			}
		}
		if failed < fewest || (failed == fewest && cost < lowest) {
			best, fewest, lowest = routes, failed, cost
		}
		if j.ctx.Err() != nil {
			break
		}
	}

	for i, o := range orders {
		if best[i].Found() {
			continue
		}
		chosen, _ := quick(j.late, j.labellers[0], o)
		for _, refuel := range []method{exact, turned(exact)} {
			if !chosen.Found() {
				chosen, _ = refuel(j.ctx, j.labellers[0], o) // with no nodes the order is left to be repaired
			}
		}
		best[i] = tidy(j.Net, fill(j.Net, o.Kind, chosen.Nodes))
		if !best[i].Found() {
			best[i] = chosen // full tanks leave no room for a minimum purchase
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
	j, stop, err := Begin(ctx, p, opts, network.Support{Solver: "the driver's habit", Features: search.Features()})
	if err != nil {
		return nil, err
	}
	defer stop()
	return j.Finish(j.complete(j.Orders(opts.Iterations, 0.6), func(orders []label.Itinerary) []label.Itinerary {
		return j.bestOver(orders, []weights{{detour: 1, careless: true}})
	}))
}
