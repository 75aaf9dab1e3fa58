package instance

import (
	"bytes"
	"encoding/json"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
)

const (
	problemSchema = "../schema/problem.schema.json"
	planSchema    = "../schema/plan.schema.json"
)

func schemaValidator(t *testing.T, path string) func(text string) error {
	schema, err := jsonschema.NewCompiler().Compile(path)
	require.NoError(t, err)
	return func(text string) error {
		doc, err := jsonschema.UnmarshalJSON(strings.NewReader(text))
		require.NoError(t, err)
		return schema.Validate(doc)
	}
}

func TestSchemasListTheKeysThatAreRead(t *testing.T) {
	type node struct {
		Properties map[string]json.RawMessage
		Defs       map[string]node `json:"$defs"`
	}
	for path, objects := range map[string]map[string][]string{
		problemSchema: {
			"": problemJSON.keys(), "travel": travelJSON.keys(), "vehicle": vehicleJSON.keys(),
			"depot": depotJSON.keys(), "customer": customerJSON.keys(), "station": stationJSON.keys(), "hours": hoursJSON.keys(), "used": clocksJSON.keys(),
		},
		planSchema: {
			"": planJSON.keys(), "route": routeJSON.keys(), "stop": stopJSON.keys(), "pause": pauseJSON.keys(),
			"unserved": unservedJSON.keys(), "stranded": strandedJSON.keys(), "costs": costsJSON.keys(),
		},
	} {
		data, err := os.ReadFile(path)
		require.NoError(t, err)
		var root node
		require.NoError(t, json.Unmarshal(data, &root))
		root.Defs[""] = root
		for name, keys := range objects {
			assert.ElementsMatch(t, keys, slices.Collect(maps.Keys(root.Defs[name].Properties)), "%s %s", path, name)
		}
	}
}

func TestProblemSchemaAgreesWithReaderAndWriter(t *testing.T) {
	validate := schemaValidator(t, problemSchema)
	assert.NoError(t, validate(smallProblem))
	for _, path := range []string{"testdata/v1/problem.json", "testdata/windows.vrp", "testdata/electric.evrp", "../samples/longhaul.json"} {
		p, err := ReadFile(path)
		require.NoError(t, err)
		assert.NoError(t, validate(written(t, p)), path)
	}
	for _, c := range brokenProblems {
		if !c.beyondSchema {
			assert.Error(t, validate(edited(t, smallProblem, c.old, c.with)), c.want)
		}
	}
}

func TestPlanSchemaAgreesWithReaderAndWriter(t *testing.T) {
	validate, text := schemaValidator(t, planSchema), testdataText(t, "v1/plan.json")
	assert.NoError(t, validate(text))
	for _, plan := range []*vrpfss.Solution{pricedPlan(t, text), {}} {
		var buf bytes.Buffer
		require.NoError(t, WritePlan(&buf, plan))
		assert.NoError(t, validate(buf.String()))
	}
	assert.NoError(t, validate(edited(t, text, `"buy"`, `"arrival": "08:00", "driver": 1, "buy"`)))
	assert.Error(t, validate(edited(t, text, `"buy": 20`, `"buy": "20"`)))
	assert.Error(t, validate(edited(t, text, `"vehicle": "truck", `, ``)))
	assert.Error(t, validate(smallProblem))
}
