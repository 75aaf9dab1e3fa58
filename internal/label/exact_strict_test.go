package label

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label/fuel"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// changed calls compare with the optima of random orders before and after a change,
// which are too large for the brute force. An undrivable order costs 1e9.
func changed(t *testing.T, change func(*vrpfss.Problem, *rand.Rand), compare func(before, after float64, seed uint64)) {
	t.Helper()
	for seed := range uint64(80 * testkit.Effort()) {
		s := random(t, seed, 4, 10)
		before, _ := s.exact()
		change(s.Net.Problem, rand.New(rand.NewPCG(seed, 6)))
		after, _ := listed(t, s.Net.Problem).exact()
		compare(min(before.Cost, 1e9), min(after.Cost, 1e9), seed)
	}
}

func TestLiftingARuleNeverMakesAnOrderDearer(t *testing.T) {
	for name, lift := range map[string]func(*vrpfss.Problem, *vrpfss.Vehicle){
		"minimum purchase": func(_ *vrpfss.Problem, v *vrpfss.Vehicle) { v.MinPurchase = 0 },
		"one visit":        func(p *vrpfss.Problem, _ *vrpfss.Vehicle) { p.StationOncePerRoute = false },
		"final level":      func(_ *vrpfss.Problem, v *vrpfss.Vehicle) { v.EndFuel = nil },
		"clock": func(p *vrpfss.Problem, v *vrpfss.Vehicle) {
			v.Shift, v.MaxDuration = nil, nil
			for i := range p.Customers {
				p.Customers[i].Window = nil
			}
		},
	} {
		cheaper := 0
		changed(t, func(p *vrpfss.Problem, _ *rand.Rand) { lift(p, &p.Vehicles[0]) }, func(before, after float64, seed uint64) {
			require.LessOrEqual(t, after, before+1e-6, "%s, seed %d", name, seed)
			if after < before-1e-6 {
				cheaper++
			}
		})
		assert.Positive(t, cheaper, name)
	}
}

func TestTheOptimumFollowsTheUnitOfMoney(t *testing.T) {
	changed(t, func(p *vrpfss.Problem, _ *rand.Rand) {
		v := &p.Vehicles[0]
		for _, cost := range []*float64{&v.FuelValue, &v.CostPerDistance, &v.CostPerTime, &v.FixedCost, &v.StopCost} {
			*cost *= 100
		}
		for i := range p.Stations {
			p.Stations[i].Price *= 100
		}
	}, func(before, after float64, seed uint64) {
		require.InDelta(t, min(100*before, 1e9), after, 1e-4, "seed %d", seed)
	})
}

func TestTheOptimumDoesNotDependOnTheOrderOfTheStations(t *testing.T) {
	changed(t, func(p *vrpfss.Problem, rng *rand.Rand) {
		first := len(p.Depots) + len(p.Customers)
		rng.Shuffle(len(p.Stations), func(i, j int) {
			p.Stations[i], p.Stations[j] = p.Stations[j], p.Stations[i]
			for _, m := range [][][]float64{p.Travel.Distances, p.Travel.Durations} {
				if m == nil {
					continue
				}
				m[first+i], m[first+j] = m[first+j], m[first+i]
				for _, row := range m {
					row[first+i], row[first+j] = row[first+j], row[first+i]
				}
			}
		})
	}, func(before, after float64, seed uint64) { require.InDelta(t, before, after, 1e-6, "seed %d", seed) })
}

func TestNoRandomPathBeatsTheOptimum(t *testing.T) {
	valid := 0
	for seed := range uint64(100 * testkit.Effort()) {
		s, rng := random(t, seed, 3, 10), rand.New(rand.NewPCG(seed, 7))
		best, _ := s.exact()
		for range 50 {
			if cost := s.Cost(t.Context(), s.kind, s.wander(rng)); cost < huge {
				require.LessOrEqual(t, best.Cost, cost+1e-6, "seed %d", seed)
				valid++
			}
		}
	}
	assert.Greater(t, valid, 500)
}

func TestTheRelaxationCostsTheSameFromBothEnds(t *testing.T) {
	met := 0
	for seed := range uint64(100 * testkit.Effort()) {
		s := random(t, seed, 3, 10)
		x := exact{ctx: t.Context(), labeller: s.Labeller}
		x.set(s.kind, s.sites)
		x.profile, _ = s.profile(x.ctx, s.kind)
		want, _, err := x.relax()
		if err != nil {
			continue
		}
		require.NoError(t, x.relaxBackwards())
		first := x.newExtension(network.Outward, 0, x.begin(&x.forward, relaxed()))
		first.crossRelaxed()
		got := math.Inf(1)
		for _, l := range first.arrived {
			for _, rest := range x.completions[1] {
				if cost, ok := fuel.Join(l.Label, rest.Label, s.kind.Room); ok {
					got = min(got, cost)
				}
			}
		}
		require.InDelta(t, want, got, 1e-6, "seed %d", seed)
		met++
	}
	assert.Greater(t, met, 60)
}

func TestAMinimumPurchaseCanMakeTheDearerStationTheBest(t *testing.T) {
	// At the cheap station the tank is still too full to take the minimum.
	truck := vrpfss.Vehicle{Tank: 100, MinPurchase: 30, Open: true}
	s := listed(t, highway(truck, []float64{110}, [2]float64{20, 1}, [2]float64{60, 2}))
	it, _ := s.exact()
	s.requireValid(it)
	assert.Equal(t, []node{1, s.station(1), s.sites[1], network.Nowhere}, it.Nodes)
	assert.InDelta(t, 30*2, it.Cost, 1e-9)
}

func TestAStationThatMayNotRepeatIsUsedWhereItSavesMost(t *testing.T) {
	p := highway(vrpfss.Vehicle{Tank: 100, StartFuel: vrpfss.Float(40)}, []float64{90}, [2]float64{40, 1}, [2]float64{35, 3})
	free, _ := listed(t, p).exact()
	assert.InDelta(t, 140, free.Cost, 1e-9)

	p.StationOncePerRoute = true
	s := listed(t, p)
	it, proof := s.exact()
	assert.Equal(t, &Undrivable{Why: RuledOut}, proof, "from the cheap station, the dear one is out of range on the way back")
	assert.False(t, it.Found())

	p.Stations[1].At.X = 45
	s = listed(t, p)
	it, _ = s.exact()
	s.requireValid(it)
	assert.InDelta(t, 100*1+40*3, it.Cost, 1e-9)
}

func TestRestrictForbidsOnlyTheStationsThatWereRepeated(t *testing.T) {
	p := crowd(1, 70)
	p.StationOncePerRoute = true
	s := listed(t, p)
	x := exact{}
	x.set(s.kind, s.sites)
	path := []node{1, s.station(0), s.station(1), s.sites[1], s.station(0), 1}
	for _, want := range []bool{true, false} {
		news, err := x.restrict(path)
		require.NoError(t, err)
		assert.Equal(t, want, news)
		assert.Equal(t, map[node]uint64{s.station(0): 1}, x.once)
	}
	_, err := x.restrict(slices.Repeat(network.Range(s.Net.FirstStation, s.Net.Len), 2))
	assert.ErrorIs(t, err, ErrTooHard)
}

func TestADetourIsWorthMakingInTimeThatWouldBeSpentWaiting(t *testing.T) {
	p := highway(vrpfss.Vehicle{Tank: 70, Open: true, CostPerTime: 10}, []float64{10, 90}, [2]float64{50, 5}, [2]float64{50, 1})
	p.Stations[1].At.Y = 30
	s := listed(t, p)
	it, _ := s.exact()
	assert.Contains(t, it.Nodes, s.station(0))

	p.Customers[0].Window, p.Customers[1].Window = &vrpfss.Window{Close: 10}, &vrpfss.Window{Open: 120, Close: 130}
	s = listed(t, p)
	it, _ = s.exact()
	s.requireValid(it)
	assert.InDelta(t, 120*10+40*1, it.Cost, 1e-9)
}

func TestALegIsNoSlowerThanItsQuickestChainOfStations(t *testing.T) {
	for seed := range uint64(100 * testkit.Effort()) {
		s := random(t, seed, 2, 8)
		x := exact{ctx: t.Context(), labeller: s.Labeller}
		x.set(s.kind, s.sites)
		want := byStations(s.Net, origin{s.sites[1], way{measure: network.ByDuration}})[s.sites[2]]
		require.InDelta(t, min(want, 1e9), min(x.least(network.ByDuration)(1), 1e9), 1e-4, "seed %d", seed)
	}
}

// Without a pace, as on a matrix of durations, no leg is limited.
func TestLimitsOnTheLegsLoseNothing(t *testing.T) {
	drivable := 0
	for seed := range uint64(20 * testkit.Effort()) {
		p := crowd(seed, 60)
		p.Name = fmt.Sprint("seed ", seed)
		v := &p.Vehicles[0]
		v.CostPerDistance, v.CostPerTime, v.Hours = 0, float64(seed%3), &vrpfss.Hours{Rules: []vrpfss.Rules{vrpfss.EU, vrpfss.US}[seed%2]}
		for i := range p.Customers {
			p.Customers[i].Opening = &vrpfss.Opening{Windows: []vrpfss.Window{{Open: 8, Close: 12}}, Repeat: 24}
		}
		p.Travel.Speed = 70
		timed := asMatrix(p, seed, 0)
		for _, row := range timed.Travel.Distances {
			hours := slices.Clone(row)
			for i := range hours {
				hours[i] /= 70
			}
			timed.Travel.Durations = append(timed.Travel.Durations, hours)
		}
		timed.Travel.Speed = 0
		got, _ := listed(t, p).exact()
		want, _ := listed(t, timed).exact()
		require.InDelta(t, min(want.Cost, 1e9), min(got.Cost, 1e9), 1e-5, p.Name)
		if got.Found() {
			drivable++
		}
	}
	assert.Greater(t, drivable, 10)
}
