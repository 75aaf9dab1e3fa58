package instance

import (
	"bytes"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
)

// pricedPlan returns the version 1 plan with all of its figures.
func pricedPlan(t *testing.T, text string) *vrpfss.Solution {
	t.Helper()
	plan, err := ReadPlan(strings.NewReader(text))
	require.NoError(t, err)
	priced, err := vrpfss.Check(parsed(t, testdataText(t, "v1/problem.json")), plan)
	require.NoError(t, err)
	return priced
}

func TestVersion1PlanKeepsItsMeaning(t *testing.T) {
	plan := pricedPlan(t, testdataText(t, "v1/plan.json"))
	assert.Equal(t, vrpfss.Costs{Purchases: 40, Tank: 12, Distance: 12.5, Time: 17.25, Stops: 2, Fixed: 7}, plan.Costs)
	assert.Equal(t, vrpfss.Float(60), plan.LowerBound)
	assert.Equal(t, []vrpfss.Unserved{{ID: "shop", Reason: "cheaper to leave out"}}, plan.Unserved)
}

func TestWrittenPlanReadsBackWhole(t *testing.T) {
	plan := pricedPlan(t, testdataText(t, "v1/plan.json"))
	plan.Unserved[0].Cause, plan.Routes[0].Stops[1].Wait = vrpfss.Skipped, 1
	var buf bytes.Buffer
	require.NoError(t, WritePlan(&buf, plan))
	again, err := ReadPlan(&buf)
	require.NoError(t, err)
	assert.Equal(t, plan, again)
}

func TestEmptyPlanIsWrittenWithoutNulls(t *testing.T) {
	var buf bytes.Buffer
	require.NoError(t, WritePlan(&buf, &vrpfss.Solution{Status: vrpfss.Optimal}))
	assert.NotContains(t, buf.String(), "null")
	assert.ErrorIs(t, WritePlan(&buf, nil), vrpfss.ErrInvalidPlan)
}

func TestForeignKeysDoNotBlockAPlan(t *testing.T) {
	text := testdataText(t, "v1/plan.json")
	for _, extra := range []string{
		`"driver": {"name": "A", "badges": [1, null]}`, `"idx": 2`, `"arrival": "08:00"`,
		`"load": {"kg": 3}`, `"fuels": 3`, `"departure": null`, `"Buy": 3`,
	} {
		plan := pricedPlan(t, edited(t, text, `"buy": 20`, extra+`, "buy": 20`))
		assert.InDelta(t, 90.75, plan.Cost, 1e-9, extra)
	}
}

func TestSlipsInAPlanAreRefused(t *testing.T) {
	text := testdataText(t, "v1/plan.json")
	for _, c := range []struct{ old, with, want string }{
		{`"buy"`, `"byu"`, `routes[0].stops[2].byu: unknown key; the nearest is "buy" (line 5)`},
		{`"buy"`, `"BUY"`, `the nearest is "buy"`},
		{`"departure"`, `"depature"`, `the nearest is "departure"`},
		{`"routes"`, `"route"`, `the nearest is "routes"`},
		{`"buy": 20`, `"buy": "20"`, `buy: must be a number`},
		{`"buy": 20`, `"buy": 20, "buy": 2`, `buy: duplicate key`},
		{`"type": "customer", `, ``, `routes[0].stops[1].type: is missing (line 4)`},
		{`"version": 1`, `"version": 3`, `3 is newer`},
		{text, smallProblem, `this is not a plan`},
		{text, text[:100], `truncated`},
	} {
		_, err := ReadPlan(strings.NewReader(edited(t, text, c.old, c.with)))
		assert.ErrorIs(t, err, vrpfss.ErrInvalidPlan)
		assert.ErrorContains(t, err, c.want)
	}
}
