package label

import (
	"context"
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

func TestExactIsNeverBeatenByTheBruteForce(t *testing.T) {
	drivable := 0
	for seed := range uint64(400 * testkit.Effort()) {
		s := random(t, 10_000+seed, 2, 4)
		want := testkit.Cheapest(s.Net.Problem, s.kind.Vehicle, []int{0, 1}, 2)
		it, proof := s.exact()
		if proof != nil {
			require.True(t, math.IsInf(want, 1), "seed %d", seed)
			continue
		}
		drivable++
		s.requireValid(it)
		require.LessOrEqual(t, it.Cost, want+1e-6, "seed %d", seed)
	}
	assert.Greater(t, drivable, 150)
}

// unbounded returns the relaxation's cost with no station ruled out.
func (s subject) unbounded() float64 {
	x := exact{ctx: s.t.Context(), labeller: s.Labeller}
	x.set(s.kind, s.sites)
	x.profile, _ = s.profile(x.ctx, s.kind)
	labels := x.begin(&x.forward, relaxed())
	for leg := range x.legs() {
		e := x.newExtension(network.Outward, leg, labels)
		var all []vertex
		for _, station := range network.Range(s.Net.FirstStation, s.Net.Len) {
			all = append(all, vertex{station: station, premium: x.tariff.Premium(station), worth: math.Inf(1)})
		}
		e.explore(all)
		labels, _ = e.result()
	}
	_, cost, _ := x.forward.finish(labels)
	return cost
}

// asMatrix gives a problem its distances as a matrix, each up to so much longer.
func asMatrix(p *vrpfss.Problem, seed uint64, noise float64) *vrpfss.Problem {
	net, rng, q := network.New(p), rand.New(rand.NewPCG(seed, 5)), *p
	for v := node(1); v < net.Len; v++ {
		row := slices.Clone(net.Lengths(network.ByDistance, network.Outward, v, 1, net.Len))
		for i := range row {
			row[i] *= 1 + noise*rng.Float64()
		}
		q.Travel.Distances = append(q.Travel.Distances, row)
	}
	return &q
}

// Closures there cover only part of the stations, and shortcuts are everywhere.
func TestBoundsLoseNothingAmongManyStations(t *testing.T) {
	for seed := range uint64(12 * testkit.Effort()) {
		p := crowd(seed, 120)
		p.Vehicles[0].StopCost = float64(seed % 2)
		if seed%3 > 0 {
			p = asMatrix(p, seed, 0.2*float64(seed%3))
		}
		s := listed(t, p)
		it, _ := s.exact()
		s.requireValid(it)
		require.InDelta(t, s.unbounded(), it.Cost, 1e-6, "seed %d", seed)
	}
}

func TestAMatrixGivesWhatItsCoordinatesDo(t *testing.T) {
	for seed := range uint64(6 * testkit.Effort()) {
		p := crowd(seed, 2*Crowded)
		v := &p.Vehicles[0]
		v.MinPurchase, v.CostPerTime, v.MaxDuration = float64(seed%2*70), 0.1, vrpfss.Float(5000)
		want, _ := listed(t, p).exact()
		got, _ := listed(t, asMatrix(p, seed, 0)).exact()
		require.InDelta(t, want.Cost, got.Cost, 1e-6, "seed %d", seed)
	}
}

func TestShortLegsOnAMatrixDoNotCloseOverEveryStation(t *testing.T) {
	p := crowd(1, 2*Crowded)
	for i := range p.Customers {
		p.Customers[i].At = vrpfss.XY(p.Depots[0].At.X+float64(10*i), p.Depots[0].At.Y+10)
	}
	s := listed(t, asMatrix(p, 1, 0.05))
	_, _ = s.exact()
	require.NotEmpty(t, s.closures)
	for _, c := range s.closures {
		assert.Less(t, c.Radius(), 400.0)
	}
}

func TestExactSaysWhyAnOrderFails(t *testing.T) {
	pump := [2]float64{40, 1}
	for want, p := range map[Undrivable]*vrpfss.Problem{
		{Why: OutOfRange, Leg: 1, Short: 10}: highway(vrpfss.Vehicle{Tank: 50, Open: true}, []float64{10, 100, 101}, pump),
		{Why: Late}:                          highway(vrpfss.Vehicle{Tank: 50, MaxDuration: vrpfss.Float(79)}, []float64{40}, pump),
		{Why: RuledOut}:                      highway(vrpfss.Vehicle{Tank: 50, MinPurchase: 50}, []float64{41}, pump),
	} {
		it, got := listed(t, p).exact()
		assert.False(t, it.Found())
		require.NotNil(t, got)
		got.Short = math.Round(got.Short*1000) / 1000
		assert.Equal(t, want, *got)
	}
}

func TestAStoppedProofReturnsTheDirectWayAndTheContextsError(t *testing.T) {
	s := listed(t, highway(vrpfss.Vehicle{Tank: 50, FuelValue: 2}, []float64{10}, [2]float64{5, 1}))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	it, err := s.Exact(ctx, s.kind, s.sites)
	require.ErrorIs(t, err, context.Canceled)
	assert.Equal(t, s.sites, it.Nodes)
}

func TestOnlyTheStrictPassKeepsADearerLabelThatIsEarlier(t *testing.T) {
	p := highway(vrpfss.Vehicle{Tank: 50, Shift: &vrpfss.Window{Close: 1000}}, []float64{10})
	for strict, want := range map[bool]int{false: 1, true: 2} {
		s, pass, labels := listed(t, p), pass{}, []label(nil)
		pass.set(s.kind, s.sites)
		pass.lookAhead(func(int) float64 { return 10 })
		pass.begin(rules{timed: true, strict: strict, surplus: true}, 1, fuel.Label{}, 0)
		pass.enter(0, 0)
		for _, way := range [][2]float64{{1, 30}, {2, 20}, {3, 25}} { // its cost, and its time
			pass.keepVisit(&labels, fuel.Label{Cost: way[0]}, 0, road{Duration: way[1]}, s.sites[1], buyNothing)
		}
		assert.Len(t, labels, want)
		assert.Len(t, pass.steps, 1+want, "the steps of the others are taken back")
	}
}

func TestCompactKeepsThePathsOfTheLabelsThatAreLeft(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	p := pass{rules: rules{timed: true}, steps: []step{{}}, resources: []resources{{}}}
	for i := range 200 {
		p.steps = append(p.steps, step{at: node(i), before: int32(rng.IntN(i + 1))})
		p.resources = append(p.resources, resources{paid: float64(i)})
	}
	labels := []label{{step: 200}, {step: 150}, {step: 77}}
	var want [][]node
	for _, l := range labels {
		want = append(want, p.trace(nil, l.step))
	}
	p.compact(20, labels)
	assert.Less(t, len(p.steps), 50)
	for i, l := range labels {
		assert.Equal(t, want[i], p.trace(nil, l.step))
		assert.InDelta(t, float64(p.steps[l.step].at), p.resources[l.step].paid, 0)
	}
}

func TestAnUpperEnvelopeLiesNowhereBelowTheCheapestLabel(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range 500 {
		labels := make([]label, 1+rng.IntN(4))
		for i := range labels {
			labels[i].Label = fuel.Label{Cost: float64(rng.IntN(30)), Fuel: float64(rng.IntN(9)), Extra: float64(rng.IntN(9)), Price: float64(rng.IntN(5))}
		}
		premium, want := float64(rng.IntN(5)), math.Inf(-1)
		for level := 0.0; level <= highest(labels); level += 0.5 {
			cheapest := math.Inf(1)
			for _, l := range labels {
				if level <= l.Top() {
					cheapest = min(cheapest, l.At(level))
				}
			}
			want = max(want, cheapest-premium*level)
		}
		require.GreaterOrEqual(t, upperEnvelope(labels).net(premium, huge), want-1e-6, "%v", labels)
	}
}

func TestAProofThatOutrunsItsAllowanceGivesTheBestRouteSoFar(t *testing.T) {
	p := crowd(1, 2000)
	p.Vehicles[0].CostPerDistance = 0
	want, _ := listed(t, p).exact()
	s := listed(t, p)
	s.allowance = 0
	got, err := s.Exact(t.Context(), s.kind, s.sites)
	require.ErrorIs(t, err, ErrTooHard)
	require.True(t, got.Found())
	assert.GreaterOrEqual(t, got.Cost, want.Cost-1e-9)
}
