package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

const nightRun = `{"travel": {"speed": 80}, "depots": [{"id": "yard", "lat": 40, "lon": 0}],
"vehicles": [{"id": "truck", "tank": 400, "consumption": 0.3, "cost_per_time": 1, "hours": {"rules": "eu"}}]}`

func TestAStartTimeGivesSheetsTheirDatesAndHours(t *testing.T) {
	orders := saved(t, "orders.csv", "id,lat,lon,date,window\nmill,47,0,2026-03-17,08:00-12:00\n")
	prices := saved(t, "prices.csv", "id,lat,lon,price,opening_hours\nshut,44,0,1.1,Su 08:00-14:00\nopen,44.1,0,1.2,24/7\n")
	plan := filepath.Join(t.TempDir(), "plan.json")
	problem := []string{saved(t, "fleet.json", nightRun), "--customers", orders, "--stations", prices}
	dated := append([]string{"--start-time", "2026-03-16T06:00+01:00"}, problem...)

	table, notes := invoke(t, exitDone, append([]string{"solve", "--iterations=50", "-o", plan}, dated...)...)
	assert.Contains(t, notes, "1 are not open at all hours")
	assert.Regexp(t, `station +open`, table)
	assert.Regexp(t, `rest .*Mar`, table)
	assert.Contains(t, contents(t, plan), `"arrival_time": "2026-03-17T`)
	invoke(t, exitDone, append(append([]string{"check"}, dated...), plan)...)

	_, notes = invoke(t, exitDone, append([]string{"convert"}, problem...)...)
	assert.Contains(t, notes, "mean nothing without a start_time")
	_, notes = invoke(t, exitBadInput, append([]string{"convert", "--start-time", "monday"}, problem...)...)
	assert.Contains(t, notes, "a date, a time and a zone")
}

func TestALongHaulWithNoHoursGetsAWarning(t *testing.T) {
	sleepless := strings.Replace(nightRun, `"tank": 400, "consumption": 0.3, "cost_per_time": 1, "hours": {"rules": "eu"}}]`,
		`"cost_per_time": 1}], "customers": [{"id": "mill", "lat": 47, "lon": 0}]`, 1)
	_, notes := invoke(t, exitDone, "solve", saved(t, "haul.json", sleepless), "--iterations=10")
	assert.Contains(t, notes, "drives 19.5 hours with no break or rest planned")
}
