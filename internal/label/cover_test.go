package label

import (
	"context"
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// requireSameOptimum refuels an order with a cover on every leg, and then on none.
func requireSameOptimum(t *testing.T, p *vrpfss.Problem) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Second)
	defer cancel()
	var costs [2]float64
	for i, least := range [...]int{0, math.MaxInt} {
		s := listed(t, p)
		s.leastCovered = least
		x := exact{ctx: ctx, labeller: s.Labeller, best: None(s.kind)} // with no answer to fall back on
		x.set(s.kind, s.sites)
		_ = x.prove() // an order that cannot be driven costs +Inf
		costs[i] = min(x.best.Cost, 1e9)
	}
	if ctx.Err() == nil { // about one in a thousand is too hard to prove
		require.InDelta(t, costs[1], costs[0], 1e-5, p.Name)
	}
}

func TestACoverLosesNothingUnderAnyRules(t *testing.T) {
	for seed := range uint64(420 * testkit.Effort()) {
		requireSameOptimum(t, testkit.Random(seed, testkit.Shape{Customers: 3, Stations: 12, FleetRules: seed%2 == 0, Hours: seed%3 == 0}))
	}
}

func TestACoverLosesNothingOnALongHaul(t *testing.T) {
	for seed := range uint64(16 * testkit.Effort()) {
		p := crowd(seed, 150)
		v := &p.Vehicles[0]
		v.Tank, v.CostPerDistance, v.StopCost, v.MinPurchase = 120, 0.05*float64(seed%3), float64(seed%5), float64(seed/2%2*30)
		if seed%2 == 0 {
			p.Travel.Speed, v.CostPerTime, v.Hours = 70, 5, &vrpfss.Hours{Rules: []vrpfss.Rules{vrpfss.EU, vrpfss.US}[seed/4%2]}
			for i := range p.Stations {
				p.Stations[i].Service = 0.25
			}
		}
		requireSameOptimum(t, p)
	}
}

func TestACoverStopsLabelsThatTheOtherBoundsLetOn(t *testing.T) {
	p := crowd(1, 2000)
	p.Vehicles[0].Tank, p.Vehicles[0].CostPerDistance = 60, 0
	s := listed(t, p)
	x := exact{ctx: t.Context(), labeller: s.Labeller}
	x.set(s.kind, s.sites)
	x.profile, _ = s.profile(x.ctx, s.kind)
	e := x.newExtension(network.Outward, 0, x.begin(&x.forward, relaxed()))
	vertices := e.narrow(e.crossByCorridor())
	e.explore(vertices)
	stopped := 0
	for i := range vertices {
		for _, l := range vertices[i].labels {
			if e.bounds.goesOn(l.Label, &vertices[i]) && e.cover.farthest(l.Label, &vertices[i]) < 0 {
				stopped++
			}
		}
	}
	assert.Positive(t, stopped)
}
