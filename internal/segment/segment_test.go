package segment_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/segment"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// anyTree joins items first up to end, with its brackets in random places.
func anyTree[S any](rng *rand.Rand, first, end int, item func(i int) S, join func(a S, at int, b S) S) S {
	if end-first == 1 {
		return item(first)
	}
	at := first + 1 + rng.IntN(end-first-1)
	return join(anyTree(rng, first, at, item, join), at, anyTree(rng, at, end, item, join))
}

// randomRoute returns some customers in a random order, and their path on a kind.
func randomRoute(rng *rand.Rand, net *network.Network, k *network.Kind) (customers []int, path []network.Node) {
	customers = rng.Perm(net.Customers())[:1+rng.IntN(net.Customers())]
	path = []network.Node{k.From}
	for _, c := range customers {
		path = append(path, net.FirstCustomer+network.Node(c))
	}
	return customers, append(path, k.To)
}

func TestLoadAgreesWithCheck(t *testing.T) {
	verdicts := make(map[bool]int)
	for seed := range uint64(300 * testkit.Effort()) {
		p, rng := testkit.WithoutStations(seed, 7, false), rand.New(rand.NewPCG(seed, 1))
		p.Vehicles[0].Shift, p.Vehicles[0].MaxDuration = nil, nil
		for i := range p.Customers {
			p.Customers[i].Window = nil
		}
		net := network.New(p)
		k := &net.Kinds[0]
		customers, path := randomRoute(rng, net, k)
		want, valid := testkit.Drive(p, k.Vehicle, 0, customers)

		excess := 0.0
		for dim, limit := range k.Limit {
			item := func(i int) segment.Load { return net.Load(path[i], dim) }
			join := func(a segment.Load, _ int, b segment.Load) segment.Load { return a.Concat(b) }
			whole := anyTree(rng, 0, len(path), item, join)
			excess += whole.Excess(limit)
			for i, stop := range want.Stops {
				require.InDelta(t, stop.Load[dim], whole.Initial+anyTree(rng, 0, i+1, item, join).Delta, 1e-9, "seed %d", seed)
			}
		}
		require.Equal(t, valid, excess == 0, "seed %d", seed)
		verdicts[valid]++
	}
	assert.Greater(t, min(verdicts[true], verdicts[false]), 50)
}

func TestLoadFindsAPeakInMidRoute(t *testing.T) {
	collect := segment.Load{Delta: 5, Peak: 5}
	load := segment.Delivery(1).Concat(collect).Concat(segment.Delivery(3))
	assert.Equal(t, segment.Load{Initial: 4, Delta: 1, Peak: 8}, load)
	assert.InDelta(t, 2, load.Excess(6), 0)
	assert.Zero(t, load.Excess(8-segment.Slack/2))
}

func TestTimeAgreesWithCheck(t *testing.T) {
	verdicts := make(map[bool]int)
	for seed := range uint64(200 * testkit.Effort()) {
		p, rng := testkit.WithoutStations(seed, 6, false), rand.New(rand.NewPCG(seed, 2))
		p.Vehicles[0].Capacity = nil
		net := network.New(p)
		k := &net.Kinds[0]
		customers, path := randomRoute(rng, net, k)
		item := func(i int) segment.Time {
			if i == 0 || i == len(path)-1 {
				return k.Available
			}
			return net.Time(path[i])
		}
		whole := anyTree(rng, 0, len(path), item, func(a segment.Time, at int, b segment.Time) segment.Time {
			return a.Concat(net.Road(path[at-1], path[at]).Duration, b)
		})

		want, valid := testkit.Drive(p, k.Vehicle, whole.Earliest, customers)
		require.Equal(t, valid, whole.OnTime(k.Longest), "seed %d", seed)
		if valid {
			require.InDelta(t, want.Duration, whole.Duration, 1e-9, "seed %d", seed)
		}
		for departure := 0.0; departure < 160; departure += 4 {
			if other, ok := testkit.Drive(p, k.Vehicle, departure, customers); ok {
				require.True(t, valid, "seed %d is on time if it leaves at %v", seed, departure)
				require.LessOrEqual(t, whole.Duration, other.Duration+1e-9, "seed %d", seed)
			}
		}
		verdicts[valid]++
	}
	assert.Greater(t, min(verdicts[true], verdicts[false]), 25)
}

func randomVisit(rng *rand.Rand) segment.Time {
	open := float64(rng.IntN(60))
	return segment.Time{Duration: float64(rng.IntN(5)), Earliest: open, Latest: open + float64(rng.IntN(30))}
}

func TestLatenessIsWhatTheClockIsTurnedBackBy(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for range 2000 {
		visits := make([]segment.Time, 2+rng.IntN(5))
		for i := range visits {
			visits[i] = randomVisit(rng)
		}
		clock, lateness := visits[0].Finish(), 0.0
		for _, v := range visits[1:] {
			lateness += max(0, clock+7-v.Latest)
			clock = min(max(clock+7, v.Earliest), v.Latest) + v.Duration
		}
		whole := anyTree(rng, 0, len(visits), func(i int) segment.Time { return visits[i] },
			func(a segment.Time, _ int, b segment.Time) segment.Time { return a.Concat(7, b) })
		require.InDelta(t, lateness, whole.Lateness, 0, "%v", visits)
		require.InDelta(t, clock, whole.Finish(), 0, "%v", visits)
	}
}

func TestSpareIsTheMostTravelThatIsOnTime(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for range 2000 {
		a, b := randomVisit(rng).Concat(3, randomVisit(rng)), randomVisit(rng).Concat(3, randomVisit(rng))
		longest := float64(20 + rng.IntN(60))
		for travel := 0.0; travel < 90; travel++ {
			require.Equal(t, a.Concat(travel, b).OnTime(longest), travel <= a.Spare(b, longest), "%v, %v, %v within %v", a, travel, b, longest)
		}
	}
}

func TestEndlessTravelIsNeverOnTime(t *testing.T) {
	for _, b := range []segment.Time{segment.Anytime(1), {Latest: 5}} {
		assert.False(t, segment.Anytime(0).Concat(math.Inf(1), b).Concat(1, b).OnTime(math.Inf(1)))
	}
}
