package testkit

import (
	"strings"

	"github.com/vrpfss/vrpfss/internal/read/jsonscan"
)

// FuelsProblem has named prices and fill rates.
const FuelsProblem = `{"vehicles": [{"id": "van", "tank": 9, "fuel": "card", "fill_rate": [[0, 4], [6, 1.5]]}],
"depots": [{"id": "d", "x": 0, "y": 0}],
"stations": [
  {"id": "a", "x": 1, "y": 0, "prices": {"card": 2, "other": 0}, "fill_rate": 3, "unattended": true},
  {"id": "b", "x": 2, "y": 0, "prices": {"card": 2}, "price": 0},
  {"id": "c", "x": 3, "y": 0, "price": 1, "prices": {}}]}`

// DatedProblem has its start and unit last, after the dates that need them.
const DatedProblem = `{"vehicles": [{"id": "t", "shift": ["2026-03-02T07:00:00+01:00", 9000], "latest_departure": "2026-03-02T07:00Z",
  "hours": {"rules": "eu", "rest": 540, "spans_limit_work": false, "used": {}}}],
"depots": [{"id": "d", "x": 0, "y": 0}],
"customers": [{"id": "a", "x": 1, "y": 0, "release": "2026-03-02T06:30:00+01:00", "windows": [[0, "2026-03-03T06:00:00+01:00"], [2000, 2100]]},
  {"id": "b", "x": 2, "y": 0, "repeat": 1440, "window": [60, 120]},
  {"id": "c", "x": 2, "y": 0, "window": ["2026-03-02T05:00:00+01:00", 120]}],
"stations": [{"id": "s", "x": 3, "y": 0, "price": 1, "window": [5, 6]}],
"time_unit": "minute", "start_time": "2026-03-02T06:00:00+01:00"}`

// DatedPlan gives its decisions for that as dates.
const DatedPlan = `{"routes": [{"vehicle": "t", "stops": [{"type": "depot", "id": "d", "departure": "2026-03-02T07:00:00+01:00"},
		{"type": "customer", "id": "a", "pauses": [{"start": "2026-03-02T07:30:00+01:00", "duration": 45}]}]}]}`

// SmallProblem is a valid problem file.
const SmallProblem = `{"version": 1,
"travel": {"speed": 2},
"vehicles": [{"id": "v", "count": 2, "tank": 9, "reserve": 1}],
"depots": [{"id": "d", "x": 0, "y": 0}],
"customers": [{"id": "c", "x": 1, "y": 2, "demand": 3}],
"stations": [{"id": "s", "x": 4, "y": 5, "price": 6}]}`

// Breakage is a single edit of [SmallProblem], and the one fault that it makes.
type Breakage struct {
	Old, With, Want string
	BeyondSchema    bool // a schema cannot see it, or it is not JSON at all
}

// Breakages returns those that the reader and the published schema are both held to.
func Breakages() []Breakage {
	return []Breakage{
		{`"reserve"`, `"resreve"`, `vehicles[0].resreve: unknown key; the nearest is "reserve" (line 3)`, false},
		{`"reserve"`, `"Reserve"`, `vehicles[0].Reserve: unknown key; the nearest is "reserve" (line 3)`, false},
		{`"price"`, `"prize"`, `stations[0].prize: unknown key; the nearest is "price" (line 6)`, false},
		{`"y": 2`, `"y": 2, "longitude": 1`, `customers[0].longitude: unknown key; the nearest is "lon" (line 5)`, false},
		{`"y": 2`, `"y": 2, "\u001b": 1`, `customers[0].\x1b: unknown key`, false},
		{`"reserve": 1`, `"reserve": 1, "r\u0065serve": 2`, `vehicles[0].reserve: duplicate key (line 3)`, true},
		{`"price": 6`, `"price": NaN`, `stations[0].price: is not a number (NaN), which JSON does not allow (line 6)`, true},
		{`"price": 6`, `"price": -Infinity`, `stations[0].price: is infinite, which JSON does not allow (line 6)`, true},
		{`"price": 6`, `"price": 1e999`, `stations[0].price: 1e999 is too large: it would be infinite (line 6)`, false},
		{`"price": 6`, `"price": -6`, `stations[0].price: -6 is negative (line 6)`, false},
		{`"price": 6`, `"price": "6"`, `stations[0].price: must be a number, but is a string (line 6)`, false},
		{`"price": 6`, `"price": 06`, `stations[0].price: expected a JSON value, but found "06" (line 6)`, true},
		{`, "price": 6`, ``, `stations[0].price: is missing (line 6)`, false},
		{`"reserve": 1`, `"reserve": null`, `vehicles[0].reserve: must be a number, but is null (line 3)`, false},
		{`"reserve": 1`, `"reserve": 10`, `vehicles[0].reserve: 10 is above the tank of 9 (line 3)`, true},
		{`"reserve": 1`, `"open": 1`, `vehicles[0].open: must be true or false, but is a number (line 3)`, false},
		{`"id": "c"`, `"id": 7`, `customers[0].id: must be a string, but is a number (line 5)`, false},
		{`, "y": 2`, ``, `customers[0].y: is missing, though x is given (line 5)`, false},
		{`"y": 2`, `"y": 2, "lat": 1, "lon": 1`, `customers[0]: has two positions`, false},
		{`"count": 2`, `"count": 0`, `vehicles[0].count: must be 1 or more`, false},
		{`"count": 2`, `"count": 1.5`, `vehicles[0].count: 1.5 is not a whole number`, false},
		{`"count": 2`, `"count": 1e30`, `vehicles[0].count: 1e+30 is too large`, false},
		{`"speed": 2`, `"speed": 0`, `travel.speed: must be above 0`, false},
		{`"speed": 2`, `"detour_factor": 0`, `travel.detour_factor: must be above 0`, false},
		{`"speed": 2`, "\"distances\": [[0,1,2],\n[1,0],[2,1,0]]", `travel.distances[1]: is ragged: it has 2 entries, but there are 3 places (line 3)`, true},
		{`"speed": 2`, `"distances": [[0,1,2],[1,0,-1],[2,1,0]]`, `travel.distances[1][2]: -1 is negative (line 2)`, false},
		{`"speed": 2`, `"distances": [[0,1,2],[1,0,Infinity],[2,1,0]]`, `travel.distances[1][2]: is infinite`, true},
		{`"demand": 3`, `"demand": []`, `customers[0].demand: is an empty list`, false},
		{`"demand": 3`, `"window": [1, 2, 3]`, `customers[0].window: must hold two numbers`, false},
		{`"demand": 3`, `"vehicles": []`, `customers[0].vehicles: is empty`, false},
		{`"demand": 3}`, "\"demand\": 3},\n" + `{"id": "c", "x": 0, "y": 0}`, `customers[1].id: duplicate id "c", also at customers[0] (line 6)`, true},
		{`"version": 1`, `"novel": true, "version": 2`, `version: 2 is newer than the format version 1`, false},
		{`"version": 1`, `"version": 0`, `version: 0 is no format version`, false},
		{`6}]}`, `6}]} {}`, `unexpected "{" after the end of the document (line 6)`, true},
		{`6}]}`, `6},]}`, `stations: JSON allows no comma before ] (line 6)`, true},
		{`"travel"`, `// note` + "\n" + `"travel"`, `JSON has no comments (line 2)`, true},
		{`"id": "c"`, "\"id\": \"caf\xe9\"", `customers[0].id: "caf\xe9" is not UTF-8`, true},
		{`"demand": 3`, `"name": "` + strings.Repeat("a", jsonscan.MaxString+1) + `"`, `longer than the limit of 65536 bytes`, true},
		{`"demand": 3`, `"demand": [` + strings.Repeat("1,", 64) + `1]`, `longer than the limit of 64 entries`, false},
		{`"demand": 3`, `"demand": ` + strings.Repeat("[", 100_000), `nested deeper than the limit of 64`, true},
	}
}
