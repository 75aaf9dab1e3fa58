package model_test

import (
	"bytes"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/mip/ortools/ortoolstest"
	"github.com/vrpfss/vrpfss/internal/testkit"
	"github.com/vrpfss/vrpfss/model"
)

var formats = map[string]func(model.Export, io.Writer, *vrpfss.Problem) error{
	"mps": model.Export.WriteMPS,
	"lp":  model.Export.WriteLP,
}

func TestCBCSolvesAnExport(t *testing.T) {
	cbc := ortoolstest.CBC(t)
	t.Setenv("VRPFSS_ORTOOLS", t.TempDir()) // exporting does not need it
	for format, write := range formats {
		t.Run(format, func(t *testing.T) {
			check := func(e model.Export, p *vrpfss.Problem, want float64) {
				t.Helper()
				var text bytes.Buffer
				require.NoError(t, write(e, &text, p))
				file := filepath.Join(t.TempDir(), "model."+format)
				require.NoError(t, os.WriteFile(file, text.Bytes(), 0o644))
				out, err := exec.Command(cbc, file, "solve").CombinedOutput()
				require.NoError(t, err, "%s", out)
				if want > vrpfss.MaxMagnitude {
					require.Contains(t, string(out), "infeasible", p.Name)
					return
				}
				found := regexp.MustCompile(`Optimal solution found\s+Objective value:\s+(\S+)`).FindSubmatch(out)
				require.NotNil(t, found, "%s: %s", p.Name, out)
				got, err := strconv.ParseFloat(string(found[1]), 64)
				require.NoError(t, err)
				assert.InDelta(t, want, got, 1e-5, p.Name)
			}

			awkward := fetch()
			awkward.Name, awkward.Customers[0].ID = "two\nlines", "End\r\nENDATA "+strings.Repeat("é", 500)
			check(model.Export{}, awkward, 298)
			check(model.Export{StationVisits: 1}, fetch(), 630)
			check(model.Export{StationVisits: 4}, star(), 60)
			for seed := range uint64(8) {
				p := testkit.Random(seed, testkit.Shape{Customers: 3, Stations: 2})
				p.StationOncePerRoute = true
				check(model.Export{}, p, testkit.Optimum(p, func(v *vrpfss.Vehicle, order []int) float64 { return testkit.Cheapest(p, v, order, 2) }))
			}
		})
	}
}

func TestAnExportSaysWhenItLimitsVisits(t *testing.T) {
	for _, write := range formats {
		for _, once := range []bool{false, true} {
			p, text := star(), new(strings.Builder)
			p.StationOncePerRoute = once
			require.NoError(t, write(model.Export{}, text, p))
			assert.Equal(t, !once, strings.Contains(text.String(), "limited to 2 here"))
			assert.Contains(t, text.String(), `vertex 4: station "hub"`)
		}
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestExportErrors(t *testing.T) {
	for _, write := range formats {
		var text bytes.Buffer
		assert.ErrorIs(t, write(model.Export{}, &text, nil), vrpfss.ErrInvalidProblem)
		assert.ErrorIs(t, write(model.Export{StationVisits: -1}, &text, star()), vrpfss.ErrInvalidOptions)
		assert.ErrorIs(t, write(model.Export{}, &text, plane(vrpfss.Vehicle{Open: true})), errors.ErrUnsupported)
		assert.ErrorIs(t, write(model.Export{}, &text, crowded()), model.ErrTooLarge)
		assert.Zero(t, text.Len())
		assert.ErrorIs(t, write(model.Export{}, fullDisk{}, star()), io.ErrShortWrite)
	}
}

func TestEscapesDoNotOverrunAComment(t *testing.T) {
	p := fetch()
	long := strings.Repeat("\U000E0001", 60)
	p.Name, p.Vehicles[0].ID, p.Customers[0].ID = long, long, long
	for format, write := range formats {
		var text strings.Builder
		require.NoError(t, write(model.Export{}, &text, p))
		for line := range strings.Lines(text.String()) {
			assert.LessOrEqual(t, len(line), 255, format)
		}
	}
}

func TestAnLPWithNoCustomerHasAnObjectiveAndARow(t *testing.T) {
	var text strings.Builder
	require.NoError(t, model.Export{}.WriteLP(&text, plane(vrpfss.Vehicle{})))
	assert.Contains(t, text.String(), "Minimize\n cost: + 0 zero\nSubject To\n nothing: + 1 zero = 0\nBounds\n 0 <= zero <= 0\nEnd\n")
}
