package instance

import (
	"bytes"
	"encoding/json"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

var problemFixtures = []string{"v1/problem.json", "windows.vrp", "electric.evrp", "solomon.txt", "lilim.txt", "trips.vrp", "vroom.json"}

func TestEveryFormatIsReadAsEditorsSaveIt(t *testing.T) {
	for _, name := range problemFixtures {
		text := testdataText(t, name)
		wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
		require.NoError(t, err)
		for _, saved := range []string{
			wide, "\ufeff" + text, "\n\n" + text, strings.TrimSpace(text),
			strings.ReplaceAll(text, "\n", " \r\n"), strings.ReplaceAll(text, "\n", "\r"),
		} {
			assert.Equal(t, parsed(t, text), parsed(t, saved), name)
		}
	}
}

func TestOtherContentIsRefused(t *testing.T) {
	assert.ErrorContains(t, refusal(t, " \n"), "empty")
	assert.ErrorContains(t, refusal(t, "id,lat,lon\n"), "none of")
	assert.EqualError(t, refusal(t, "[]"), "must be an object, but is a list (line 1)")
	_, err := ReadFile("testdata/absent.json")
	assert.ErrorIs(t, err, fs.ErrNotExist)
}

func TestHugeFileIsRefusedUnread(t *testing.T) {
	path := filepath.Join(t.TempDir(), "huge.json")
	require.NoError(t, os.WriteFile(path, nil, 0o600))
	require.NoError(t, os.Truncate(path, MaxFileSize+1))
	_, err := ReadFile(path)
	assert.ErrorIs(t, err, vrpfss.ErrInvalidProblem)
	assert.ErrorContains(t, err, "huge.json: invalid problem: the file is larger than the limit of 512 MiB")
}

func TestDraftSkipsValidationButNotForm(t *testing.T) {
	text := edited(t, smallProblem, `"speed": 2`, `"metric": "matrix"`)
	assert.ErrorContains(t, refusal(t, text), "needed by the matrix metric")
	p, err := ProblemReader{Draft: true}.Read(strings.NewReader(text))
	require.NoError(t, err)
	assert.Equal(t, vrpfss.Matrix, p.Travel.Metric)
	_, err = ProblemReader{Draft: true}.Read(strings.NewReader(edited(t, text, "reserve", "reserv")))
	assert.ErrorContains(t, err, "unknown key")
}

func TestOutsideProblemsSurviveWriting(t *testing.T) {
	for _, pattern := range []string{"real/*.json", "tiny/*.json", "evrp/*.evrp", "vrptw/*.txt"} {
		paths, err := filepath.Glob(filepath.Join(testkit.Data(t, filepath.Dir(pattern)), filepath.Base(pattern)))
		require.NoError(t, err)
		require.NotEmpty(t, paths)
		for _, path := range paths {
			p, err := ReadFile(path)
			require.NoError(t, err)
			assert.Equal(t, p, parsed(t, written(t, p)), path)
		}
	}
}

// fuzzProblems requires that whatever is accepted is valid and can be saved.
func fuzzProblems(f *testing.F, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		p, err := ReadProblem(strings.NewReader(text))
		if err != nil {
			require.ErrorIs(t, err, vrpfss.ErrInvalidProblem)
			return
		}
		if strings.HasPrefix(text, `{"`) {
			require.True(t, json.Valid([]byte(text)))
		}
		require.Equal(t, p, parsed(t, written(t, p)))
	})
}

func FuzzProblemJSON(f *testing.F) {
	fuzzProblems(f, withFuels, smallProblem, datedProblem, testdataText(f, "v1/problem.json"))
}

func FuzzSolomon(f *testing.F) { fuzzProblems(f, testdataText(f, "solomon.txt")) }

func FuzzLiLim(f *testing.F) { fuzzProblems(f, testdataText(f, "lilim.txt")) }

func FuzzVROOM(f *testing.F) {
	text := testdataText(f, "vroom.json")
	fuzzProblems(f, text, strings.Replace(text, `"car"`, `"bike"`, 1), strings.Replace(text, `"service"`, `"priority"`, 1))
}

func FuzzVRPLIB(f *testing.F) {
	fuzzProblems(f, testdataText(f, "trips.vrp"), taggedShipments, testdataText(f, "windows.vrp"), testdataText(f, "electric.evrp"),
		"DIMENSION: 3\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2\n3\nDISPLAY_DATA_SECTION\n1 0 0\n2 1 1\n3 2 2\nEOF")
}

func FuzzPlanJSON(f *testing.F) {
	f.Add(testdataText(f, "v1/plan.json"))
	f.Add(`{"routes": null, "costs": {"time": "x"}, "other": [{"a": "\u00e9"}, 1e3, true]}`)
	f.Fuzz(func(t *testing.T, text string) {
		plan, err := ReadPlan(strings.NewReader(text))
		if err != nil {
			require.ErrorIs(t, err, vrpfss.ErrInvalidPlan)
			return
		}
		if strings.HasPrefix(text, `{"`) {
			require.True(t, json.Valid([]byte(text)))
		}
		var buf bytes.Buffer
		require.NoError(t, WritePlan(&buf, plan))
		_, err = ReadPlan(&buf)
		require.NoError(t, err)
	})
}

func BenchmarkReadProblem(b *testing.B) {
	measure := func(b *testing.B, p *vrpfss.Problem) {
		path := filepath.Join(b.TempDir(), "problem.json")
		require.NoError(b, os.WriteFile(path, []byte(written(b, p)), 0o600))
		b.ReportAllocs()
		for b.Loop() {
			_, err := ReadFile(path)
			require.NoError(b, err)
		}
	}
	b.Run("stations=11000", func(b *testing.B) {
		p, err := Generator{Customers: 100, Stations: 11_000}.Generate()
		require.NoError(b, err)
		measure(b, p)
	})
	b.Run("matrix=3000", func(b *testing.B) {
		p, err := Generator{Customers: 2999}.Generate()
		require.NoError(b, err)
		rng := rand.New(rand.NewPCG(1, 2))
		p.Travel = vrpfss.Travel{Distances: make([][]float64, 3000)}
		for i := range p.Travel.Distances {
			for range 3000 {
				p.Travel.Distances[i] = append(p.Travel.Distances[i], float64(rng.IntN(10_000))/10)
			}
		}
		measure(b, p)
	})
}
