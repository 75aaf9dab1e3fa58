package interop

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

const fixtures = "../instance/testdata/"

func schemaValidator(t *testing.T, name string) func(text string) error {
	schema, err := jsonschema.NewCompiler().Compile("../schema/" + name + ".schema.json")
	require.NoError(t, err)
	return func(text string) error {
		doc, err := jsonschema.UnmarshalJSON(strings.NewReader(text))
		require.NoError(t, err)
		return schema.Validate(doc)
	}
}

// edited replaces the first occurrence of old, which must be there.
func edited(t *testing.T, text, old, with string) string {
	t.Helper()
	require.Contains(t, text, old)
	return strings.Replace(text, old, with, 1)
}

func TestProblemSchemaAgreesWithReaderAndWriter(t *testing.T) {
	validate := schemaValidator(t, "problem")
	var problems []*vrpfss.Problem
	for _, text := range []string{testkit.SmallProblem, testkit.DatedProblem, testkit.FuelsProblem} {
		assert.NoError(t, validate(text))
		p, err := instance.ReadProblem(strings.NewReader(text))
		require.NoError(t, err)
		problems = append(problems, p)
	}
	for _, path := range []string{fixtures + "v1/problem.json", fixtures + "windows.vrp", fixtures + "electric.evrp", "../samples/longhaul.json"} {
		p, err := instance.ReadFile(path)
		require.NoError(t, err)
		problems = append(problems, p)
	}
	for seed := range uint64(20) {
		problems = append(problems, testkit.Random(seed, testkit.EveryRule(5, 3)))
	}
	for _, p := range problems {
		var text strings.Builder
		require.NoError(t, instance.WriteProblem(&text, p))
		assert.NoError(t, validate(text.String()), p.Name)
	}
	for _, c := range testkit.Breakages() {
		if !c.BeyondSchema {
			assert.Error(t, validate(edited(t, testkit.SmallProblem, c.Old, c.With)), c.Want)
		}
	}
}

func TestProblemSchemaTakesOutsideProblems(t *testing.T) {
	validate := schemaValidator(t, "problem")
	for _, folder := range []string{"real", "tiny"} {
		paths, err := filepath.Glob(filepath.Join(testkit.Data(t, folder), "*.json"))
		require.NoError(t, err)
		require.NotEmpty(t, paths)
		for _, path := range paths {
			text, err := os.ReadFile(path)
			require.NoError(t, err)
			assert.NoError(t, validate(string(text)), path)
		}
	}
}

func TestPlanSchemaAgreesWithReaderAndWriter(t *testing.T) {
	saved, err := os.ReadFile(fixtures + "v1/plan.json")
	require.NoError(t, err)
	validate, text := schemaValidator(t, "plan"), string(saved)
	assert.NoError(t, validate(text))
	assert.NoError(t, validate(testkit.DatedPlan))

	p, err := instance.ReadFile(fixtures + "v1/problem.json")
	require.NoError(t, err)
	read, err := instance.ReadPlan(bytes.NewReader(saved))
	require.NoError(t, err)
	priced, err := vrpfss.Check(p, read)
	require.NoError(t, err)
	for _, plan := range []*vrpfss.Solution{priced, {}} {
		var written strings.Builder
		require.NoError(t, instance.WritePlan(&written, plan))
		assert.NoError(t, validate(written.String()))
	}
	assert.NoError(t, validate(edited(t, text, `"buy"`, `"arrival": "08:00", "driver": 1, "buy"`)))
	assert.Error(t, validate(edited(t, text, `"buy": 20`, `"buy": "20"`)))
	assert.Error(t, validate(edited(t, text, `"vehicle": "truck", `, ``)))
	assert.Error(t, validate(testkit.SmallProblem))
}
