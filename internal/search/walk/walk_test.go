package walk

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/route"
	"github.com/vrpfss/vrpfss/internal/search/pool"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

const scale = 20 // about what a leg of a random problem costs

// started returns a walk that began with no routes, and put on them whom it could.
func started(t *testing.T, p *vrpfss.Problem) *Walk {
	t.Helper()
	for i := range p.Vehicles {
		p.Vehicles[i].MustUse = false
	}
	net := network.New(p)
	stations, rng := label.NewStationIndex(net), rand.New(rand.NewPCG(1, 2))
	model, err := route.NewModel(t.Context(), net)
	require.NoError(t, err)
	c := Config{
		Model: model, Labeller: stations.NewLabeller(), Pool: pool.New(net), Rand: rng, Penalty: 5 * scale, MaxPenalty: 1e9,
		Neighbours: make([][]node, net.FirstStation), Sort: slices.Sort[[]node],
	}
	var free []int
	for _, kinds := range net.Classes() {
		profile, err := stations.Profile(t.Context(), kinds[0])
		require.NoError(t, err)
		c.Profiles, free = append(c.Profiles, profile), append(free, model.Add(kinds, profile.ReferencePrice).Fleet)
	}
	customers := network.Range(net.FirstCustomer, net.FirstStation)
	for _, v := range customers {
		c.Neighbours[v] = append([]node{v}, net.Index(customers).Nearest(network.Outward, v, 20)...)
	}
	w := New(c)
	w.Start(t.Context(), nil, free, customers, scale, nil)
	return w
}

// eachStep walks on random problems, and calls check after every step.
func eachStep(t *testing.T, seeds, steps int, fleetRules bool, check func(w *Walk)) {
	t.Helper()
	for seed := range uint64(seeds * testkit.Effort()) {
		w := started(t, testkit.Random(seed, testkit.Shape{Customers: 6, Stations: 13, FleetRules: fleetRules}))
		for step := 0; step < steps && len(w.served) > 0; step++ {
			w.Step(scale, 0.5)
			w.Adapt(scale)
			check(w)
		}
	}
}

// trueCost returns the labeller's cost of a sketch's stops. Shortcuts count as roads.
func trueCost(t *testing.T, w *Walk, s *sketch) float64 {
	t.Helper()
	p := *w.net.Problem
	p.Travel = vrpfss.Travel{Distances: make([][]float64, w.net.Len-1)}
	for a := range p.Travel.Distances {
		for b := range p.Travel.Distances {
			p.Travel.Distances[a] = append(p.Travel.Distances[a], s.profile.Shortest(node(a+1), node(b+1)))
		}
	}
	net := network.New(&p)
	return label.New(net).Cost(t.Context(), &net.Kinds[s.kind.Index], w.itinerary(s).Nodes)
}

func TestEveryLegOfASketchGivesTheLabellersCost(t *testing.T) {
	compared, waypoints := 0, 0
	eachStep(t, 60, 40, false, func(w *Walk) {
		for i := range w.sketches {
			s := &w.sketches[i]
			if s.customers == 0 || s.missing > 0 {
				continue
			}
			s.label(w.price)
			want := trueCost(t, w, s)
			require.InDelta(t, want, s.cost, 1e-6, w.net.Problem.Name)
			for leg, distance := range s.legs {
				require.InDelta(t, want, s.join(s.ahead[leg], distance, &s.behind[leg]), 1e-6, w.net.Problem.Name)
			}
			compared, waypoints = compared+1, waypoints+len(s.waypoints)
		}
	})
	assert.Greater(t, compared, 2000)
	assert.Greater(t, waypoints, 20, "stations that are only driven through are the hard case")
}

func TestASketchDoesNotFillUpBehindAStationThatItOnlyDrivesThrough(t *testing.T) {
	p := &vrpfss.Problem{
		Vehicles:  []vrpfss.Vehicle{{ID: "truck", Tank: 100, StartFuel: vrpfss.Float(10), Consumption: 1}},
		Depots:    []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}},
		Customers: []vrpfss.Customer{{ID: "mill", At: vrpfss.XY(30, 0)}},
	}
	for i, price := range []float64{2, 9} {
		p.Stations = append(p.Stations, vrpfss.Station{ID: strconv.Itoa(i), At: vrpfss.XY(float64(10+10*i), 0), Price: price})
	}
	w := started(t, p)
	w.add(w.Model.Vehicles[0], []node{w.net.FirstStation, w.net.FirstStation + 1, w.net.FirstCustomer})
	s := &w.sketches[len(w.sketches)-1]
	assert.Equal(t, []int{1}, s.waypoints)
	assert.InDelta(t, 50*2, s.cost, 1e-9)
}

func TestUndoAndCommitKeepTheTotals(t *testing.T) {
	eachStep(t, 40, 60, true, func(w *Walk) {
		fresh := Walk{}
		var served []node
		for i := range w.sketches {
			s := &w.sketches[i]
			require.False(t, s.changed)
			require.True(t, slices.Equal(s.accepted.stops, s.stops))
			require.Equal(t, []float64{s.accepted.cost, s.accepted.missing, s.accepted.excess}, []float64{s.cost, s.missing, s.excess})
			require.Equal(t, w.net.PathLoad(s.stops, 0), s.load)
			fresh.count(&s.draft, +1)
			for index, v := range s.stops {
				if w.net.IsCustomer(v) {
					served = append(served, v)
					require.Equal(t, spot{int32(i), int32(index)}, w.on[v])
				}
			}
		}
		require.ElementsMatch(t, w.served, served)
		require.InDelta(t, fresh.cost, w.cost, 1e-6)
		require.Equal(t, []int{fresh.short, fresh.heavy}, []int{w.short, w.heavy})
	})
}

func TestTheBestPlanAndThePoolKeepEveryRule(t *testing.T) {
	routes := 0
	for _, fleetRules := range []bool{false, true} {
		eachStep(t, 30, 40, fleetRules, func(w *Walk) {
			for _, r := range slices.Concat(w.Best(), w.Pool.Routes) {
				valid := w.Labeller.Valid(t.Context(), []label.Itinerary{r})
				require.Len(t, valid, 1, w.net.Problem.Name)
				require.LessOrEqual(t, valid[0].Cost, r.Cost+1e-6, w.net.Problem.Name)
				for _, c := range r.Nodes {
					require.True(t, !w.net.IsCustomer(c) || w.net.Allows(r.Kind, c))
				}
				routes++
			}
			w.Pool.Clear()
			require.GreaterOrEqual(t, slices.Min(label.Unused(w.net, w.Best())), 0)
		})
	}
	assert.Greater(t, routes, 1000)
}

func TestAWalkFindsTheCheapStationOffTheRoad(t *testing.T) {
	p := &vrpfss.Problem{
		Vehicles:  []vrpfss.Vehicle{{ID: "truck", Tank: 100, StartFuel: vrpfss.Float(30), Consumption: 1}},
		Depots:    []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}},
		Customers: []vrpfss.Customer{{ID: "mill", At: vrpfss.XY(40, 0)}},
		Stations:  []vrpfss.Station{{ID: "on", At: vrpfss.XY(20, 0), Price: 9}, {ID: "off", At: vrpfss.XY(20, 15), Price: 1}},
	}
	w := started(t, p)
	for range 200 {
		w.Step(0, 1)
		w.Adapt(scale)
	}
	require.Len(t, w.Best(), 1)
	assert.InDelta(t, 25+25+40-30, w.Best()[0].Cost, 1e-9)
}

func TestStepsDoNotAllocateOnceWarm(t *testing.T) {
	p := testkit.Random(1, testkit.Shape{Customers: 20, Stations: 15})
	p.Travel, p.Vehicles = vrpfss.Travel{}, []vrpfss.Vehicle{{ID: "truck", Count: 6, Capacity: vrpfss.Load{65}, Tank: 60, Consumption: 1}}
	w := started(t, p)
	step := func() { w.Step(scale, 0) }
	for range 5000 {
		step()
	}
	assert.Zero(t, testing.AllocsPerRun(1000, step))
}
