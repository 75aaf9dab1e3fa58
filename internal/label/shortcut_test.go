package label

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// byStations returns the least lengths between a node and every other, on ways that
// pass only stations, by Bellman and Ford.
func byStations(net *network.Network, from origin) []float64 {
	length := func(a, b node) float64 { return net.Lengths(from.measure, from.dir, a, b, b+1)[0] }
	least := make([]float64, net.Len)
	for v := node(1); v < net.Len; v++ {
		least[v] = length(from.at, v)
	}
	for range net.Stations() {
		for s := net.FirstStation; s < net.Len; s++ {
			for v := node(1); v < net.Len; v++ {
				least[v] = min(least[v], least[s]+length(s, v))
			}
		}
	}
	return least
}

// tangle returns a subject on a matrix that is full of shortcuts, with stops that are free.
func tangle(t *testing.T, seed uint64) subject {
	t.Helper()
	p := asMatrix(crowd(seed, 12), seed, 3)
	p.Vehicles[0].StopCost, p.Vehicles[0].Tank = 0, 1e5
	s := listed(t, p)
	s.corridor(0)
	return s
}

func TestShortcutsAreTheShortestWaysThroughStations(t *testing.T) {
	for seed := range uint64(10 * testkit.Effort()) {
		s := tangle(t, seed)
		for a := node(1); a < s.Net.Len; a++ {
			for b, want := range byStations(s.Net, origin{at: a}) {
				require.InDelta(t, want, s.profiles[0].Shortest(a, node(b)), 1e-6, "seed %d", seed)
			}
		}
	}
}

func TestExpandWritesOutAPathOfTheShortestLength(t *testing.T) {
	added := 0
	for seed := range uint64(20 * testkit.Effort()) {
		s, want := tangle(t, seed), 0.0
		for i, v := range s.sites[1:] {
			want += s.profiles[0].Shortest(s.sites[i], v)
		}
		path, cost := s.Expand(t.Context(), nil, s.kind, s.sites, 7)
		assert.InDelta(t, 7, cost, 0)
		assert.Equal(t, s.sites, s.Net.Sites(path))
		assert.InDelta(t, want, s.Buy(t.Context(), s.kind, path).Timetable(s.Net).Distance, 1e-6)
		added += len(path) - len(s.sites)
	}
	assert.Greater(t, added, 20)
}

func TestExpandTakesTheNextBestStationIfTheBestIsTaken(t *testing.T) {
	p := highway(vrpfss.Vehicle{Tank: 100, CostPerDistance: 1}, []float64{0}, [2]float64{0, 1}, [2]float64{0, 1})
	p.Travel.Distances, p.StationOncePerRoute = [][]float64{{0, 40, 5, 7}, {40, 0, 5, 7}, {5, 5, 0, 40}, {7, 7, 40, 0}}, true
	s := listed(t, p)
	path, cost := s.Expand(t.Context(), nil, s.kind, s.sites, 20)
	assert.Equal(t, []node{1, s.station(0), s.sites[1], s.station(1), 1}, path)
	assert.InDelta(t, 24, cost, 1e-9)
}

func TestOnlyAKindThatStopsForNothingTakesShortcuts(t *testing.T) {
	for name, change := range map[string]func(*vrpfss.Problem){
		"":                func(*vrpfss.Problem) {},
		"coordinates":     func(p *vrpfss.Problem) { p.Travel.Distances = nil },
		"a cost per stop": func(p *vrpfss.Problem) { p.Vehicles[0].StopCost = 1 },
		"a minimum":       func(p *vrpfss.Problem) { p.Vehicles[0].MinPurchase = 1 },
		"a wage":          func(p *vrpfss.Problem) { p.Vehicles[0].CostPerTime = 1 },
		"a window":        func(p *vrpfss.Problem) { p.Customers[0].Window = &vrpfss.Window{Close: 1e4} },
	} {
		p := tangle(t, 1).Net.Problem
		change(p)
		net := network.New(p)
		assert.Equal(t, name == "", takesShortcuts(net, &net.Kinds[0]), name)
	}
}
