package main

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/vrpfss/vrpfss"
)

func TestASolFileIsWrittenCheckedAndImproved(t *testing.T) {
	const problem = fixtures + "trips.vrp"
	path := filepath.Join(t.TempDir(), "routes.sol")
	out, _ := invoke(t, exitDone, "solve", problem, "--iterations=50", "--json", "-o", path)
	for _, args := range [][]string{{"check", problem, path}, {"refuel", problem, path}, {"solve", problem, "--start", path, "--iterations=1"}} {
		again, notes := invoke(t, exitDone, append(args, "--json")...)
		assert.InDelta(t, planIn(t, out).Cost, planIn(t, again).Cost, 1e-9, args)
		assert.NotContains(t, notes, "gives a cost", args)
	}

	_, notes := invoke(t, exitDone, "check", problem, saved(t, "plan.txt", "Route #2: 1 0 2\nCost: 172"))
	assert.Contains(t, notes, "the file gives a cost of 172, but its routes cost 17.2")
	table, _ := invoke(t, exitNoPlan, "check", problem, saved(t, "heavy.sol", "Route #2: 1 2"))
	assert.Contains(t, table, "is overloaded")
	_, notes = invoke(t, exitBadInput, "check", problem, saved(t, "other.sol", "Route #1: 9"))
	assert.Contains(t, notes, "other.sol: invalid plan: line 1")
}

func TestAVROOMRequestCostsWhatItDoesThere(t *testing.T) {
	request := saved(t, "request.json", strings.Replace(contents(t, fixtures+"vroom.json"), `"max_tasks"`, `"breaks": [{"id": 1}], "max_tasks"`, 1))
	out, notes := invoke(t, exitDone, "solve", request, "--iterations=100", "--json")
	assert.InDelta(t, 50+36.0/3600*(3000+3200+6100), planIn(t, out).Cost, 1e-9)
	assert.Contains(t, notes, "warning: vehicles[0].breaks")
}

func TestAVROOMRequestGetsFuelStops(t *testing.T) {
	prices := saved(t, "prices.csv", "id,lat,lon,price\ndear,41.0,-3.7,1.9\ncheap,41.1,-3.7,1.4\n")
	out, _ := invoke(t, exitDone, "solve", fixtures+"vroom.json", "--stations", prices, "--tank=20", "--consumption=0.1", "--iterations=100", "--json")
	assert.True(t, slices.ContainsFunc(planIn(t, out).Routes[0].Stops, func(s vrpfss.Stop) bool { return s.ID == "cheap" && s.Buy > 0 }), out)

	_, notes := invoke(t, exitDone, "convert", fixtures+"vroom.json", "--stations", prices)
	assert.Contains(t, notes, "give --tank and --consumption")
	_, notes = invoke(t, exitBadInput, "convert", fixtures+"vroom.json", "--consumption=0.1")
	assert.Contains(t, notes, "vehicles[0].tank: is needed")
}
