package instance

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/refuel"
)

func TestGeneratorDependsOnItsSeedAlone(t *testing.T) {
	generate := func(seed uint64) *vrpfss.Problem {
		p, err := Generator{Customers: 200, Stations: 300, Seed: seed}.Generate()
		require.NoError(t, err)
		require.NoError(t, p.Validate())
		require.Empty(t, p.Warnings())
		return p
	}
	assert.Equal(t, generate(1), generate(1))
	assert.NotEqual(t, generate(1).Customers, generate(2).Customers)
}

// Trucks filled in the order of the list make the least favourable routes.
func TestGeneratedProblemsHaveACompletePlan(t *testing.T) {
	for seed := range uint64(30) {
		p, err := Generator{Customers: 40, Stations: []int{0, hubs - 1, hubs, hubs + 1, 40}[seed%5], Seed: seed}.Generate()
		require.NoError(t, err)
		routes, load := new(vrpfss.Solution), math.Inf(1)
		for _, c := range p.Customers {
			load += c.Demand[0]
			if load > truckCapacity {
				routes.Routes, load = append(routes.Routes, vrpfss.Route{Vehicle: "truck"}), c.Demand[0]
			}
			last := &routes.Routes[len(routes.Routes)-1]
			last.Stops = append(last.Stops, vrpfss.Stop{Type: vrpfss.CustomerStop, ID: c.ID})
		}
		_, err = refuel.Plan(t.Context(), p, routes)
		assert.NoError(t, err, p.Name)
	}
}

func TestGeneratorRefusesImpossibleSizes(t *testing.T) {
	for _, g := range []Generator{{Customers: -1}, {Stations: -1}, {Customers: 600_000, Stations: 600_000}, {Customers: math.MaxInt}} {
		_, err := g.Generate()
		assert.ErrorIs(t, err, vrpfss.ErrInvalidOptions)
	}
}

func BenchmarkGenerate(b *testing.B) {
	for b.Loop() {
		_, err := Generator{Customers: 10_000, Stations: 25_000}.Generate()
		require.NoError(b, err)
	}
}
