package suite

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestWithoutDataOnlyTheGeneratedInstancesAreListed(t *testing.T) {
	counts := make(map[string]int)
	for _, set := range Sets() {
		instances, err := set.Instances("")
		require.NoError(t, err)
		if len(instances) > 0 {
			counts[set.Name] = len(instances)
			assert.Equal(t, "P-n6-k1", instances[0].Name, "the smallest comes first")
		}
	}
	assert.Equal(t, map[string]int{"adapted": 9, "market": 9}, counts)
}

func TestReferenceIsTheLastFigureOnItsLine(t *testing.T) {
	dir := t.TempDir()
	text := "\ufeffreal\tnorth\t\t12.5\r\nreal\tnorth-east\t9\t8\r\nreal\tsouth\t1,5\r\n"
	require.NoError(t, os.WriteFile(filepath.Join(dir, "best.tsv"), []byte(text), 0o600))
	set := Set{Name: "real", Priced: true}
	for name, want := range map[string]float64{"north": 12.5, "north-east": 8, "west": 0} {
		got, _, err := set.reference(dir, name)
		require.NoError(t, err)
		assert.Equal(t, want, got, name)
	}
	_, _, err := set.reference(dir, "south")
	assert.ErrorContains(t, err, "best.tsv: the line of real south")
}

func TestMethodsComeAfterTheirStarts(t *testing.T) {
	seen := map[string]bool{"": true}
	for _, m := range Methods() {
		assert.True(t, seen[m.From], m.Name)
		seen[m.Name] = true
	}
}
