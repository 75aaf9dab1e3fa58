package search

import (
	"context"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// order returns a route with no stations through the customers of these indices.
func order(net *network.Network, kind int, customers ...int) label.Itinerary {
	k := &net.Kinds[kind]
	it := label.Itinerary{Kind: k, Nodes: []node{k.From}}
	for _, c := range customers {
		it.Nodes = append(it.Nodes, net.FirstCustomer+node(c))
	}
	it.Nodes = append(it.Nodes, k.To)
	return it
}

func TestAnyStartIsRepairedIntoAValidPlan(t *testing.T) {
	for seed := range uint64(60 * testkit.Effort()) {
		stations := index(t, mixed(seed))
		start := []label.Itinerary{order(stations.Net, 0, 3, 1, 4, 5, 9, 2, 6, 8, 7, 0)}
		checked(t, stations, Construct(t.Context(), stations, Options{Start: start, Seed: seed}))
	}
}

func TestRepairShedsOnlyTheCustomersThatBreakARule(t *testing.T) {
	p := line(vrpfss.Vehicle{Count: 3, Capacity: vrpfss.Load{3}, CostPerDistance: 1}, 4, 1, 3, 2, 5)
	p.Customers[1].Window = &vrpfss.Window{Close: 2}
	w := loaded(t, p)
	routes := w.repair(nil, order(w.net, 0, 0, 1, 2, 3, 4))
	require.Len(t, routes, 1)
	assert.Equal(t, order(w.net, 0, 0, 2, 3).Nodes, routes[0].Nodes, "one is late, and the last is one too many")
}

func TestAStoppedSetUpKeepsTheValidRoutesOfTheStart(t *testing.T) {
	stations := index(t, line(vrpfss.Vehicle{Count: 2, Capacity: vrpfss.Load{1}}, 1, 2, 3))
	start := []label.Itinerary{order(stations.Net, 0, 0, 1), order(stations.Net, 0, 2)}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	found := Solve(ctx, stations, Options{Start: start, Workers: 1})
	require.Len(t, found.Routes, 1)
	assert.Equal(t, start[1].Nodes, found.Routes[0].Nodes)
	assert.Equal(t, vrpfss.Cancelled, found.Stopped)
}

func TestAVehicleThatMustBeUsedGoesByACustomerIfThatIsItsOnlyWayHome(t *testing.T) {
	p := line(vrpfss.Vehicle{MustUse: true, End: "home", CostPerDistance: 1, MaxDuration: vrpfss.Float(50)}, 0)
	p.Depots, p.Customers[0].SkipCost = append(p.Depots, vrpfss.Depot{ID: "home"}), vrpfss.Float(0)
	p.Travel.Distances = [][]float64{{0, 99, 5}, {99, 0, 5}, {5, 5, 0}}
	stations := index(t, p)
	s := checked(t, stations, Solve(t.Context(), stations, Options{Steps: 200, Workers: 1}).Routes)
	assert.Empty(t, s.Stranded)
	assert.InDelta(t, 10, s.Cost, 1e-9)
}

// apart gives each vehicle of a problem a kind of its own.
func apart(p *vrpfss.Problem) *vrpfss.Problem {
	q, v := *p, p.Vehicles[0]
	q.Vehicles = nil
	for i := range p.Vehicles[0].Count {
		v.ID, v.Count = strconv.Itoa(i), 1
		q.Vehicles = append(q.Vehicles, v)
	}
	return &q
}

func TestTrucksListedOneByOneGetTheSameRoutesAsOneKind(t *testing.T) {
	p := withStations(grid(40))
	var plans [2]*vrpfss.Solution
	for i, p := range []*vrpfss.Problem{p, apart(p)} {
		stations := index(t, p)
		plans[i] = checked(t, stations, Solve(t.Context(), stations, Options{Steps: 2000, Workers: 2}).Routes)
	}
	require.Len(t, plans[1].Routes, len(plans[0].Routes))
	for i, r := range plans[0].Routes {
		assert.Equal(t, r.Stops, plans[1].Routes[i].Stops)
	}
}

func TestEachTruckKeepsTheCustomersThatItStartedWith(t *testing.T) {
	stations := index(t, apart(line(vrpfss.Vehicle{Count: 6, Capacity: vrpfss.Load{3}, CostPerDistance: 1}, 10, 11, 12, -10, -11, -12)))
	net := stations.Net
	start := []label.Itinerary{order(net, 4, 0, 1, 3), order(net, 2, 4, 5, 2)}
	s := checked(t, stations, Solve(t.Context(), stations, Options{Start: start, Steps: 500, Workers: 1}).Routes)
	customers := make(map[string][]string)
	for _, r := range s.Routes {
		customers[r.Vehicle] = slices.Sorted(slices.Values(r.Customers()))
	}
	assert.Equal(t, map[string][]string{"4": {"0", "1", "2"}, "2": {"3", "4", "5"}}, customers)
}

func TestScalesFollowTheUnits(t *testing.T) {
	p, q := grid(50), grid(50)
	q.Vehicles[0].CostPerDistance *= 1000
	a, b := loaded(t, p), loaded(t, q)
	assert.InEpsilon(t, 1000*a.scale.fine, b.scale.fine, 1e-9)
	assert.InEpsilon(t, 1000*a.bigM, b.bigM, 1e-9)
	assert.Greater(t, a.bigM, a.current.cost)
}

func TestCustomersThatNoVehicleCanServeStayOutOfTheSearch(t *testing.T) {
	p := line(vrpfss.Vehicle{Tank: 30, Consumption: 1}, 5, 50, 60)
	p.Customers[2].SkipCost = vrpfss.Float(7)
	w := loaded(t, p)
	assert.Equal(t, []node{w.net.FirstCustomer}, w.customers)
	assert.Equal(t, score{missing: 1, cost: 7}, w.unservable)
	assert.Empty(t, w.solution().absent)
}

func TestScoresRankVehiclesThenCustomersThenCost(t *testing.T) {
	ranked := []score{{cost: 1}, {cost: 2}, {missing: 1}, {missing: 900, cost: -5}, {stranded: 1}, noScore()}
	for i, a := range ranked {
		for j, b := range ranked {
			assert.Equal(t, i < j, a.beats(b), "%v against %v", a, b)
		}
	}
}

func TestScalesComeFromTheLegsThatAreDriven(t *testing.T) {
	plain, split, tight := loaded(t, towns(1, 0)).scale, loaded(t, towns(20, 0)).scale, loaded(t, towns(20, 0.5)).scale
	assert.InEpsilonSlice(t, []float64{plain.coarse, plain.fine}, []float64{split.coarse, split.fine}, 0.25)
	assert.Less(t, tight.fine, tight.coarse/20)
	assert.Greater(t, min(split.clustering, tight.clustering), 10*plain.clustering)
}
