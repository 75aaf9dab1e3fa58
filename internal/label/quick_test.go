package label

import (
	"math"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

func TestQuickGivesValidPathsThatAreMostlyTheBest(t *testing.T) {
	drivable, found, best := 0, 0, 0
	for seed := range uint64(400 * testkit.Effort()) {
		s := random(t, seed, 4, 15)
		exact, proof := s.exact()
		cost, path := s.Quick(t.Context(), s.kind, s.sites, huge)
		if proof != nil {
			require.Nil(t, path, "seed %d", seed)
			continue
		}
		drivable++
		if path == nil {
			continue
		}
		it := s.QuickItinerary(t.Context(), s.kind, s.sites)
		s.requireValid(it)
		require.LessOrEqual(t, it.Cost, cost+1e-6, "seed %d", seed)
		require.LessOrEqual(t, exact.Cost, it.Cost+1e-6, "seed %d", seed)
		found++
		if cost < exact.Cost+1e-6 {
			best++
		}

		floor, path := s.Quick(t.Context(), s.kind, s.sites, cost-1)
		require.Equal(t, path == nil, floor >= cost-1, "seed %d", seed)
	}
	assert.Greater(t, float64(found), 0.95*float64(drivable))
	assert.Greater(t, float64(best), 0.6*float64(drivable))
}

func TestQuickDoesNotAllocateOnKnownLegs(t *testing.T) {
	for seed := range uint64(60) {
		s := random(t, seed, 4, 15)
		quick := func() { s.Quick(t.Context(), s.kind, s.sites, huge) }
		quick()
		quick() // its two buffers for the answer take turns
		assert.Zero(t, testing.AllocsPerRun(5, quick), "seed %d", seed)
	}
}

func TestQuickComesCloseAmongThinnedStations(t *testing.T) {
	for seed := range uint64(8 * testkit.Effort()) {
		s := listed(t, crowd(seed, 3*Crowded))
		exact, _ := s.exact()
		quick := s.QuickItinerary(t.Context(), s.kind, s.sites)
		s.requireValid(quick)
		assert.True(t, s.profiles[0].thinned())
		assert.InEpsilon(t, exact.Cost, quick.Cost, 0.01, "seed %d", seed)
	}
}

func TestQuickTopsUpAtHomeInACrowd(t *testing.T) {
	p := &vrpfss.Problem{
		Vehicles:  []vrpfss.Vehicle{{ID: "truck", Tank: 520, Consumption: 0.32, FuelValue: 0.9, CostPerDistance: 0.09, StopCost: 3.6}},
		Depots:    []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}},
		Customers: []vrpfss.Customer{{ID: "mill", At: vrpfss.XY(700, 0)}},
		Stations: []vrpfss.Station{
			{ID: "nearest", At: vrpfss.XY(0, 0), Price: 1},
			{ID: "home", At: vrpfss.XY(0.1, 0), Price: 0.82},
			{ID: "aside", At: vrpfss.XY(35, 25), Price: 0.78},
			{ID: "cheap", At: vrpfss.XY(300, 0), Price: 0.76},
		},
	}
	for i := range Crowded {
		p.Stations = append(p.Stations, vrpfss.Station{ID: strconv.Itoa(i), At: vrpfss.XY(float64(2*i), 200), Price: 1})
	}
	s := listed(t, p)
	_, path := s.Quick(t.Context(), s.kind, s.sites, huge)
	assert.Equal(t, []node{s.station(1), 1}, path[len(path)-2:])
}

func TestQuickGoesAroundAGapInTheStations(t *testing.T) {
	p := highway(vrpfss.Vehicle{Tank: 25}, []float64{-200})
	for i := range 400 { // around half of a lake
		sin, cos := math.Sincos(math.Pi * float64(i) / 399)
		p.Stations = append(p.Stations, vrpfss.Station{ID: strconv.Itoa(i), At: vrpfss.XY(100*cos-100, 100*sin), Price: 1})
	}
	s := listed(t, p)
	it := s.QuickItinerary(t.Context(), s.kind, s.sites)
	s.requireValid(it)
	assert.InDelta(t, 200*math.Pi, it.Timetable(s.Net).Distance, 3)
}

func TestQuickTakesTheDearerStationIfOnlyThatIsOnTime(t *testing.T) {
	p := highway(vrpfss.Vehicle{Tank: 70, Open: true}, []float64{60, 100}, [2]float64{50, 1}, [2]float64{50, 5})
	p.Stations[0].Service, p.Customers[1].Window = 30, &vrpfss.Window{Close: 110}
	s := listed(t, p)
	it := s.QuickItinerary(t.Context(), s.kind, s.sites)
	s.requireValid(it)
	assert.InDelta(t, 30*5, it.Cost, 1e-9)
}

func TestQuickStopsForNothingWhereTheVehicleWouldWaitAnyway(t *testing.T) {
	p := highway(vrpfss.Vehicle{Tank: 70, Open: true, CostPerTime: 10}, []float64{10, 100}, [2]float64{50, 1}, [2]float64{50, 2})
	p.Stations[0].Service = 30
	p.Customers[0].Window, p.Customers[1].Window = &vrpfss.Window{Close: 10}, &vrpfss.Window{Open: 150, Close: 200}
	s := listed(t, p)
	cost, path := s.Quick(t.Context(), s.kind, s.sites, huge)
	assert.Contains(t, path, s.station(0))
	assert.InDelta(t, 30+150*10, cost, 1e-9)
}

func TestQuickDoesNotRepeatAStationThatItMayNot(t *testing.T) {
	p := highway(vrpfss.Vehicle{Tank: 60}, []float64{70}, [2]float64{45, 1}, [2]float64{46, 2})
	s := listed(t, p)
	assert.NotContains(t, s.QuickItinerary(t.Context(), s.kind, s.sites).Nodes, s.station(1))

	p.StationOncePerRoute = true
	s = listed(t, p)
	it := s.QuickItinerary(t.Context(), s.kind, s.sites)
	s.requireValid(it)
	assert.Contains(t, it.Nodes, s.station(1))
}

func TestQuickWritesOutAShortcutThroughStations(t *testing.T) {
	p := highway(vrpfss.Vehicle{Tank: 100, CostPerDistance: 1}, []float64{0}, [2]float64{0, 1}, [2]float64{0, 1})
	p.Travel.Distances = [][]float64{{0, 40, 5, 40}, {30, 0, 40, 40}, {40, 40, 0, 5}, {40, 5, 40, 0}}
	s := listed(t, p)
	cost, path := s.Quick(t.Context(), s.kind, s.sites, huge)
	assert.Equal(t, []node{1, s.station(0), s.station(1), s.sites[1], 1}, path)
	assert.InDelta(t, 45, cost, 1e-9)
}
