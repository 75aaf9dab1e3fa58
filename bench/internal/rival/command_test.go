package rival

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// scripted returns what a shell script's answer comes to on the square, numbered as a
// benchmark file is, with a van and then two lorries that cost twice as much.
func scripted(t *testing.T, body, arguments string) (*vrpfss.Solution, error) {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("needs a shell")
	}
	p, path := square(), filepath.Join(t.TempDir(), "solver.sh")
	p.Depots[0].ID = "1"
	for i := range p.Customers {
		p.Customers[i].ID = strconv.Itoa(i + 2)
	}
	p.Vehicles[0].Count = 1
	p.Vehicles = append(p.Vehicles, vrpfss.Vehicle{ID: "lorry", Count: 2, Capacity: vrpfss.Load{2}, CostPerDistance: 2})
	require.NoError(t, os.WriteFile(path, []byte(body), 0o600))
	plan, err := Command{"sh " + path + " " + arguments, "square.vrp"}.Solve(t.Context(), p, vrpfss.Options{TimeLimit: 1500 * time.Millisecond, Seed: 7})
	if plan != nil {
		testkit.RequireValid(t, p, plan)
	}
	return plan, err
}

func TestACommandMayWriteItsRoutesOrPrintThem(t *testing.T) {
	const answer = `printf 'Route #1: 2 4\nRoute #2:\nRoute #3: 1 3\nCost 1\n'`
	for arguments, body := range map[string]string{
		"":                           "echo starting; " + answer,
		"{solution}":                 answer + ` >"$1"`,
		"{folder}/its-own-name.sol":  answer + ` >"$1"`,
		"{seconds} {seed} {problem}": `[ "$1 $2 ${3##/*/}" = "1.5 7 square.vrp" ] && ` + answer,
	} {
		plan, err := scripted(t, body, arguments)
		require.NoError(t, err, arguments)
		assert.InDelta(t, 160+2*120, plan.Cost, 1e-9, "the cost that it claims does not count")
	}
}

func TestACommandsFaultsAreItsOwn(t *testing.T) {
	plan, err := scripted(t, "echo 'Route #1: 1 2 3'; echo 'Route #2: 4'", "")
	require.ErrorIs(t, err, vrpfss.ErrIncomplete)
	assert.Len(t, plan.Unserved, 3, "the overloaded route is not mended")

	_, err = scripted(t, "echo 'Route #1: one'", "")
	require.ErrorContains(t, err, `the place "one" is not a number`)
	_, err = scripted(t, "echo no licence >&2; exit 3", "")
	require.ErrorContains(t, err, "no licence")
	_, err = Command{Line: "sh"}.Solve(t.Context(), square(), vrpfss.Options{})
	assert.ErrorIs(t, err, errors.ErrUnsupported)
}

func TestACommandThatIgnoresItsLimitIsStopped(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs a shell")
	}
	path := filepath.Join(t.TempDir(), "solver.sh")
	require.NoError(t, os.WriteFile(path, []byte("exec sleep 3600"), 0o600))
	_, err := Command{"sh " + path + " {seconds}", "square.vrp"}.Solve(t.Context(), square(), vrpfss.Options{TimeLimit: time.Millisecond})
	assert.ErrorIs(t, err, ErrOverran)
}
