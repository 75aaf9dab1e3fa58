package testkit

import (
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// Tiny is a small problem in the outside data, with its exact answers: +Inf
// where there is no plan.
type Tiny struct {
	Name, Path       string
	AsListed, Lowest float64
}

// Tinies returns the small problems, or skips the test.
func Tinies(tb testing.TB) []Tiny {
	tb.Helper()
	table, err := os.ReadFile(Data(tb, "tiny", "answers.tsv"))
	require.NoError(tb, err)
	cost := func(field string) float64 {
		if field == "infeasible" {
			return math.Inf(1)
		}
		x, err := strconv.ParseFloat(field, 64)
		require.NoError(tb, err)
		return x
	}
	var cases []Tiny
	for _, row := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		f := strings.Fields(row)
		cases = append(cases, Tiny{f[0], Data(tb, "tiny", f[0]+".json"), cost(f[1]), cost(f[2])})
	}
	require.NotEmpty(tb, cases)
	return cases
}
