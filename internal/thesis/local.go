package thesis

import (
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
)

// maxNeighbours bounds the customers that each may be swapped with, so that
// memory stays linear however wide the radius is.
const maxNeighbours = 200

// pair is a swap to try.
type pair struct {
	with node
	// failed is the swap at which it was last turned down, or zero.
	failed int
}

// Given returns the starting plan's routes, with its own amounts. It reports
// whether there is such a plan, and it is valid and complete.
func (j *Job) Given() ([]label.Itinerary, bool) {
	if j.Start == nil {
		return nil, false
	}
	checked, err := vrpfss.Check(j.Net.Problem, j.Start)
	routes := j.Salvaged()
	if err != nil || !checked.Status.Complete() || len(routes) != len(checked.Routes) {
		return nil, false
	}
	for i, r := range checked.Routes {
		p := &routes[i]
		p.Cost, p.Buy = r.Cost, make([]float64, len(p.Nodes))
		for at, s := range r.Stops {
			p.Buy[at] = s.Buy
		}
	}
	return routes, true
}

// Swap returns valid routes improved by the thesis's Algorithm 2, in as many
// swaps as the job has iterations.
//
// A swap that was turned down would be again, until one of its routes changes.
// Remembering that is what makes most swaps take nanoseconds.
func (j *Job) Swap(routes []label.Itinerary) []label.Itinerary {
	defer j.Phase("swaps")()
	s := newSwapper(j.options, routes)
	customers, pairs := j.neighbours(s)
	j.steps = 0
	if j.stopped != vrpfss.TimeLimit { // or the routes were hurried, and the run is not repeatable
		j.stopped = vrpfss.IterationLimit
	}
	if len(customers) == 0 {
		j.stopped = vrpfss.Finished
		return routes
	}

	rng, report := rand.New(rand.NewPCG(j.Seed, 2)), j.reporter(s, routes)
	for j.steps < j.Iterations {
		if j.steps%1024 == 0 {
			report()
			if j.ctx.Err() != nil {
				break
			}
		}
		j.steps++
		a := customers[rng.IntN(len(customers))]
		p := &pairs[a][rng.IntN(len(pairs[a]))]
		if p.failed > max(s.routeOf[a].changed, s.routeOf[p.with].changed) {
			continue
		}
		if !s.swap(a, p.with, j.steps) {
			p.failed = j.steps
		}
		if j.ctx.Err() != nil {
			break
		}
	}
	return s.itineraries()
}

// neighbours returns the served customers that have others within the radius,
// and by site the swaps with those. The radius is how far a vehicle gets on its
// reserve, and in a mixed fleet the longest.
func (j *Job) neighbours(s *swapper) (customers []node, pairs [][]pair) {
	net, radius := j.Net, 0.0
	for _, k := range net.Kinds {
		if k.Consumption == 0 {
			radius = math.Inf(1)
		} else {
			radius = max(radius, k.Reserve/k.Consumption)
		}
	}
	served := slices.DeleteFunc(network.Range(net.FirstCustomer, net.FirstStation), func(c node) bool { return s.routeOf[c] == nil })
	index := net.Index(served)
	pairs = make([][]pair, net.FirstStation)
	for _, a := range served {
		if j.ctx.Err() != nil {
			return nil, nil
		}
		for _, b := range index.Nearest(network.Outward, a, maxNeighbours+1) {
			if b != a && net.Distance(a, b) <= radius {
				pairs[a] = append(pairs[a], pair{with: b})
			}
		}
		if pairs[a] != nil {
			customers = append(customers, a)
		}
	}
	return customers, pairs
}

// reporter returns a function that reports progress, ten times a second at most.
func (j *Job) reporter(s *swapper, routes []label.Itinerary) func() {
	skipped, missing := 0.0, j.missing(routes)
	for _, c := range label.Unserved(j.Net, routes) {
		if cost := j.Net.SkipCost(c); !math.IsInf(cost, 1) {
			skipped += cost
		}
	}
	var last time.Time
	return func() {
		if (j.Progress == nil && !j.Watched()) || time.Since(last) < 100*time.Millisecond {
			return
		}
		cost := skipped
		for i := range s.routes {
			cost += s.routes[i].Cost
		}
		j.Report(vrpfss.Progress{Iterations: j.steps, Cost: cost, Unserved: missing})
		if j.Watched() {
			j.Show(j.ctx, s.itineraries())
		}
		last = time.Now()
	}
}
