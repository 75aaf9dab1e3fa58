package search

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestSeedsSweepAsSlowlyAsTheCoolingAllows(t *testing.T) {
	const customers = 1000
	assert.InDelta(t, minDwell, dwellFor(customers, 0, 0), 1e-9, "before the pace is known")
	assert.InDelta(t, minDwell, dwellFor(customers, 10, 0.5), 1e-9, "a cooling of 20 steps")
	assert.InDelta(t, maxDwell, dwellFor(customers, 1e6, 0.01), 1e-9, "a cooling of 100 million")
	// A quarter of a cooling that gives each customer two steps in each of its sweeps.
	assert.InDelta(t, 2, dwellFor(customers, 2*customers*minSweeps/4, 0.25), 1e-9)
}
