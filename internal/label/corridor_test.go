package label

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// corridor returns that of a leg of the subject's order.
func (s subject) corridor(leg int) *corridor {
	s.t.Helper()
	p, err := s.profile(s.t.Context(), s.kind)
	require.NoError(s.t, err)
	return s.corridors.get(s.t.Context(), p, s.sites[leg], s.sites[leg+1])
}

// indices returns a corridor's stations in its order, as the problem numbers them.
func (s subject) indices(c *corridor) (stations []int) {
	for _, at := range c.candidates {
		stations = append(stations, int(at.station-s.Net.FirstStation))
	}
	return stations
}

func TestACorridorListsItsStationsAsTheyAreMet(t *testing.T) {
	s := listed(t, highway(vrpfss.Vehicle{Tank: 40}, []float64{100}, [2]float64{90, 1}, [2]float64{10, 1}, [2]float64{65, 1}, [2]float64{35, 1}))
	assert.Equal(t, []int{1, 3, 2, 0}, s.indices(s.corridor(0)))
	assert.Equal(t, []int{0, 2, 3, 1}, s.indices(s.corridor(1)))
	assert.Len(t, s.corridor(0).arcs, 3, "only neighbours are within a tank of each other")
}

func TestEveryArcLeadsOnwardWithinATank(t *testing.T) {
	arcs := 0
	for seed := range uint64(10 * testkit.Effort()) {
		s := listed(t, crowd(seed, 2*Crowded))
		for leg := range s.sites[1:] {
			c, first := s.corridor(leg), int32(0)
			for j, to := range c.candidates {
				require.Equal(t, s.Net.Road(s.sites[leg], to.station), to.in)
				require.Equal(t, s.Net.Road(to.station, s.sites[leg+1]), to.out)
				for _, a := range c.arcs[first:to.lastArc] {
					require.Less(t, int(a.from), j)
					require.Equal(t, s.Net.Road(c.candidates[a.from].station, to.station), a.road)
					require.LessOrEqual(t, a.road.Distance*s.kind.Consumption, s.kind.Room+1e-6)
					arcs++
				}
				first = to.lastArc
			}
		}
	}
	assert.Greater(t, arcs, 500)
}

func TestACorridorInACrowdIsShortAndHoldsTheStationsNearestToItsEnds(t *testing.T) {
	for seed := range uint64(5 * testkit.Effort()) {
		s := listed(t, crowd(seed, 10*Crowded))
		all := s.Net.Index(network.Range(s.Net.FirstStation, s.Net.Len))
		for leg := range s.sites[1:] {
			stations := s.indices(s.corridor(leg))
			assert.Less(t, len(stations), 40)
			for _, end := range s.sites[leg : leg+2] {
				assert.Contains(t, stations, int(all.Nearest(network.Outward, end, 1)[0]-s.Net.FirstStation))
			}
		}
	}
}

func TestAStationIsBeatenOnlyByOneThatIsNoWorseInAnyWay(t *testing.T) {
	kept := func(change func(*vrpfss.Problem)) []int {
		ends := [][2]float64{{1, 9}, {99, 9}}
		p := highway(vrpfss.Vehicle{Tank: 200}, []float64{100}, append(ends, [2]float64{50, 1}, [2]float64{50, 2}, [2]float64{50, 3})...)
		change(p)
		s := listed(t, p)
		return slices.Sorted(slices.Values(s.indices(s.corridor(0))))[len(ends):]
	}
	assert.Equal(t, []int{2}, kept(func(*vrpfss.Problem) {}))
	assert.Equal(t, []int{2}, kept(func(p *vrpfss.Problem) { p.Stations[2].Service = 5 }), "time is free")
	assert.Equal(t, []int{2, 3}, kept(func(p *vrpfss.Problem) { p.Stations[2].Service, p.Vehicles[0].CostPerTime = 5, 1 }))
	assert.Equal(t, []int{2, 3}, kept(func(p *vrpfss.Problem) { p.Stations[2].At.Y = 10 }), "the cheapest is off the road")
	assert.Equal(t, []int{2, 3}, kept(func(p *vrpfss.Problem) { p.StationOncePerRoute = true }), "the way back may need one too")
}

func TestLegsOnWhichNoStopCanHelpHaveNoStations(t *testing.T) {
	p := highway(vrpfss.Vehicle{Tank: 50, Open: true}, []float64{30}, [2]float64{20, 1})
	s := listed(t, p)
	assert.NotEmpty(t, s.corridor(0).candidates)
	assert.Empty(t, s.corridor(1).candidates, "an open route ends at its last customer")

	p.Vehicles[0].Consumption = 0
	assert.Empty(t, listed(t, p).corridor(0).candidates, "the tank stays full")
}

func TestACorridorKnowsThatStationsCanBeQuickerThanTheRoad(t *testing.T) {
	p := highway(vrpfss.Vehicle{Tank: 100, MaxDuration: vrpfss.Float(60)}, []float64{30}, [2]float64{10, 1}, [2]float64{20, 1})
	p.Travel.Durations = [][]float64{{0, 90, 4, 80}, {9, 0, 80, 80}, {80, 80, 0, 5}, {80, 6, 80, 0}}
	s := listed(t, p)
	assert.InDelta(t, 4+5+6, s.corridor(0).least.Duration, 0)
	assert.InDelta(t, 9, s.corridor(1).least.Duration, 0)
	s.requireValid(s.QuickItinerary(t.Context(), s.kind, s.sites))
}

func TestCorridorsAreRememberedUntilTheCacheIsFull(t *testing.T) {
	s := listed(t, crowd(1, 50))
	first := s.corridor(0)
	assert.Same(t, first, s.corridor(0))

	s.corridors.size = maxArcs + 1
	s.corridor(1)
	assert.Len(t, s.corridors.known, 1)
	assert.Equal(t, first, s.corridor(0))
}

func TestACorridorThatWasCutShortIsNotRemembered(t *testing.T) {
	s := listed(t, crowd(1, 50))
	s.corridor(0)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	s.corridors.get(ctx, s.profiles[0], s.sites[1], s.sites[2])
	assert.Len(t, s.corridors.known, 1)
}

func TestSiftingKeepsTheCheapestAndTheNearestOnEachPartOfALeg(t *testing.T) {
	s := listed(t, crowd(1, 2*Crowded))
	s.corridor(0)
	cs := corridors{}
	add := func(along, detour, price float64) {
		in, out := road{Distance: along + detour/2}, road{Distance: 400 - along + detour/2}
		cs.found = append(cs.found, candidate{station: node(len(cs.found)), price: price, in: in, out: out})
	}
	for _, along := range []float64{110, 310} {
		add(along, 0, 2)
		add(along, 9, 1.9) // neither cheap nor near
		add(along, 10, 1)
	}
	var got []node
	for _, c := range cs.sift(s.profiles[0], 1, 50) {
		got = append(got, c.station)
	}
	assert.ElementsMatch(t, []node{0, 2, 3, 5}, got)
}

func TestALegWithNoRoadGoesByStations(t *testing.T) {
	none := math.Inf(1)
	p := highway(vrpfss.Vehicle{Tank: 100, StopCost: 1}, []float64{0}, [2]float64{0, 1}, [2]float64{0, 1})
	p.Travel.Distances = [][]float64{{0, none, 5, none}, {9, 0, none, none}, {none, none, 0, 5}, {none, 5, none, 0}}
	s := listed(t, p)
	it := s.QuickItinerary(t.Context(), s.kind, s.sites)
	s.requireValid(it)
	assert.Equal(t, []node{1, s.station(0), s.station(1), s.sites[1], 1}, it.Nodes)
}
