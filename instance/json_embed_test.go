package instance_test

import (
	"encoding/json"
	"fmt"
	"log"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

type job struct {
	Tenant  string               `json:"tenant"`
	Problem instance.JSONProblem `json:"problem"`
	Start   instance.JSONPlan    `json:"start,omitzero"`
}

func ExampleJSONProblem() {
	var request struct {
		Tenant  string               `json:"tenant"`
		Problem instance.JSONProblem `json:"problem"`
	}
	err := json.Unmarshal([]byte(`{"tenant": "north", "problem": {
		"vehicles": [{"id": "van", "tank": 60, "reserve": 80}],
		"depots": [{"id": "yard", "x": 0, "y": 0}]}}`), &request)
	fmt.Println(err)

	request.Problem.Problem = &vrpfss.Problem{
		Travel:   vrpfss.Travel{Distances: [][]float64{{0, 7}, {math.Inf(1), 0}}},
		Vehicles: []vrpfss.Vehicle{{ID: "van", End: "port"}},
		Depots:   []vrpfss.Depot{{ID: "yard"}, {ID: "port"}},
	}
	text, err := json.Marshal(request.Problem)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(text))
	// Output:
	// invalid problem: vehicles[0].reserve: 80 is above the tank of 60 (line 2)
	// {"version":1,"travel":{"distances":[[0,7],[null,0]]},"vehicles":[{"id":"van","end":"port"}],"depots":[{"id":"yard"},{"id":"port"}],"customers":[],"stations":[]}
}

func TestAProblemGoesThroughARequestWhole(t *testing.T) {
	for seed := range uint64(40) {
		p := testkit.Random(seed, testkit.EveryRule(5, 4))
		text, err := json.Marshal(job{Tenant: "a", Problem: instance.JSONProblem{Problem: p}})
		require.NoError(t, err)
		assert.NotContains(t, string(text), `"start":null`)

		var got job
		require.NoError(t, json.Unmarshal(text, &got))
		var want, again strings.Builder
		require.NoError(t, instance.WriteProblem(&want, p))
		require.NoError(t, instance.WriteProblem(&again, got.Problem.Problem))
		assert.Equal(t, want.String(), again.String())
		assert.Nil(t, got.Start.Solution)
	}
}

func TestARequestHasTheReadersFaults(t *testing.T) {
	for _, c := range testkit.Breakages() {
		text := `{"problem": ` + strings.Replace(testkit.SmallProblem, c.Old, c.With, 1) + `}`
		var got job
		err := json.Unmarshal([]byte(text), &got)
		require.Error(t, err, c.Want)
		if assert.Nil(t, got.Problem.Problem); json.Valid([]byte(text)) {
			require.ErrorIs(t, err, vrpfss.ErrInvalidProblem)
			assert.ErrorContains(t, err, c.Want)
		}
	}
	_, err := json.Marshal(instance.JSONProblem{Problem: new(vrpfss.Problem)})
	assert.ErrorIs(t, err, vrpfss.ErrInvalidProblem)
}

func TestAPlanGoesThroughARequest(t *testing.T) {
	plan := &vrpfss.Solution{Routes: []vrpfss.Route{{Vehicle: "v", Stops: []vrpfss.Stop{{Type: vrpfss.StationStop, ID: "s", Buy: 2}}}}}
	text, err := json.Marshal(job{Start: instance.JSONPlan{Solution: plan}})
	require.NoError(t, err)
	var got job
	require.NoError(t, json.Unmarshal(text, &got))
	assert.Nil(t, got.Problem.Problem)
	assert.Equal(t, plan.Routes, got.Start.Routes)
	assert.ErrorIs(t, json.Unmarshal([]byte(strings.Replace(string(text), `"buy"`, `"byu"`, 1)), &got), vrpfss.ErrInvalidPlan)
}
