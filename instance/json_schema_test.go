package instance

import (
	"encoding/json"
	"maps"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	problemSchema = "../schema/problem.schema.json"
	planSchema    = "../schema/plan.schema.json"
)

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
