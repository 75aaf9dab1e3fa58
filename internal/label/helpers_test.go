package label

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// subject is a problem's first vehicle, and all its customers in order.
type subject struct {
	*Labeller
	t     *testing.T
	kind  *network.Kind
	sites []node
}

// listed leaves a problem only what the labeller looks at, so that an itinerary can
// go through Check.
func listed(t *testing.T, p *vrpfss.Problem) subject {
	t.Helper()
	p.Vehicles = p.Vehicles[:1]
	p.Vehicles[0].Count, p.Vehicles[0].Capacity = 1, nil
	require.NoError(t, p.Validate())
	net := network.New(p)
	k := &net.Kinds[0]
	return subject{New(net), t, k, slices.Concat([]node{k.From}, network.Range(net.FirstCustomer, net.FirstStation), []node{k.To})}
}

func random(t *testing.T, seed uint64, customers, stations int) subject {
	t.Helper()
	return listed(t, testkit.Random(seed, testkit.Shape{Customers: customers, Stations: stations, FleetRules: seed%3 > 0}))
}

// highway returns a problem on a line: a truck that burns 1, customers at some
// positions, and stations at pairs of position and price.
func highway(truck vrpfss.Vehicle, customers []float64, stations ...[2]float64) *vrpfss.Problem {
	truck.ID, truck.Consumption = "truck", 1
	p := &vrpfss.Problem{Vehicles: []vrpfss.Vehicle{truck}, Depots: []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}}}
	for i, x := range customers {
		p.Customers = append(p.Customers, vrpfss.Customer{ID: strconv.Itoa(i), At: vrpfss.XY(x, 0)})
	}
	for i, s := range stations {
		p.Stations = append(p.Stations, vrpfss.Station{ID: strconv.Itoa(i), At: vrpfss.XY(s[0], 0), Price: s[1]})
	}
	return p
}

// crowd returns a long haul among so many stations that they are thinned out.
func crowd(seed uint64, stations int) *vrpfss.Problem {
	rng := rand.New(rand.NewPCG(seed, 9))
	at := func() vrpfss.Position { return vrpfss.XY(900*rng.Float64(), 600*rng.Float64()) }
	p := &vrpfss.Problem{
		Vehicles: []vrpfss.Vehicle{{ID: "truck", Tank: 200, Reserve: 20, Consumption: 0.3, FuelValue: 1.5, CostPerDistance: 0.2, StopCost: 4}},
		Depots:   []vrpfss.Depot{{ID: "yard", At: at()}},
	}
	for i := range 4 {
		p.Customers = append(p.Customers, vrpfss.Customer{ID: strconv.Itoa(i), At: at()})
	}
	for i := range stations {
		p.Stations = append(p.Stations, vrpfss.Station{ID: strconv.Itoa(i), At: at(), Price: 1.3 + 0.4*rng.Float64()})
	}
	return p
}

func (s subject) station(i int) node { return s.Net.FirstStation + node(i) }

// exact returns the cheapest itinerary, or the proof that there is none.
func (s subject) exact() (Itinerary, *Undrivable) {
	s.t.Helper()
	it, err := s.Exact(s.t.Context(), s.kind, s.sites)
	var proof *Undrivable
	if !errors.As(err, &proof) {
		require.NoError(s.t, err, s.Net.Problem.Name)
	}
	return it, proof
}

// drive holds a path and its amounts to the independent checker.
func (s subject) drive(it Itinerary) (vrpfss.Route, error) {
	r := vrpfss.Route{Vehicle: it.Kind.ID}
	for i, v := range it.Nodes {
		if v != network.Nowhere {
			place := s.Net.Place(v)
			r.Stops = append(r.Stops, vrpfss.Stop{Type: place.Type, ID: place.ID, Buy: it.Buy[i]})
		}
	}
	if departure := it.Timetable(s.Net).Visits[0].Departure; !math.IsNaN(departure) {
		r.Stops[0].Departure = &departure
	}
	checked, err := vrpfss.Check(s.Net.Problem, &vrpfss.Solution{Routes: []vrpfss.Route{r}})
	return checked.Routes[0], err
}

// requireValid fails unless Check accepts an itinerary, and agrees on every figure.
func (s subject) requireValid(it Itinerary) {
	s.t.Helper()
	name := s.Net.Problem.Name
	want, err := s.drive(it)
	require.NoError(s.t, err, name)
	got := it.Timetable(s.Net)
	require.InDeltaSlice(s.t, []float64{want.Cost, want.Cost, want.Duration, want.Distance},
		[]float64{it.Cost, got.Costs.Total(), got.Duration, got.Distance}, 1e-6, name)
	for i, stop := range want.Stops {
		v := got.Visits[i]
		require.InDeltaSlice(s.t, []float64{stop.Distance, stop.Fuel, stop.Arrival, stop.Wait}, []float64{v.Distance, v.Fuel, v.Arrival, v.Wait}, 1e-6, name)
		require.InDeltaSlice(s.t, stop.Load, v.Load[:len(stop.Load)], 0, name)
	}
}
