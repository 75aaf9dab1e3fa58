package instance

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

func TestThesisSetsAreReproduced(t *testing.T) {
	require.Len(t, ThesisSpecs(), 30)
	for _, spec := range ThesisSpecs() {
		adapted, err := spec.Problem(testkit.Data(t, "cvrp"))
		require.NoError(t, err)
		for set, got := range map[string]*vrpfss.Problem{"adapted": adapted, "market": Market(adapted)} {
			want, err := ReadFile(testkit.Data(t, set, spec.Name+".json"))
			require.NoError(t, err)
			assert.Equal(t, want, got, "%s/%s", set, spec.Name)
		}
	}
}

func TestNineThesisInstancesNeedNoFile(t *testing.T) {
	dir, built := t.TempDir(), 0
	for _, spec := range ThesisSpecs() {
		p, err := spec.Problem(dir)
		if !spec.Generated() {
			assert.ErrorIs(t, err, fs.ErrNotExist)
			continue
		}
		require.NoError(t, err)
		assert.Len(t, p.Stations, spec.Stations)
		built++
	}
	assert.Equal(t, 9, built)
}

func TestAnotherFileUnderAugeratsNameIsRefused(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "A-n32-k5.vrp"), []byte(testdataText(t, "windows.vrp")), 0o600))
	_, err := ThesisSpec{Name: "A-n32-k5"}.Problem(dir)
	assert.ErrorContains(t, err, "not Augerat's instance")
}

func TestAdapterScalesToTheBoundingBox(t *testing.T) {
	for _, corner := range []vrpfss.Position{vrpfss.XY(2000, 500), vrpfss.XY(0.02, 0.01), vrpfss.XY(40, 0), vrpfss.XY(0, 0)} {
		cvrp := &vrpfss.Problem{
			Vehicles:  []vrpfss.Vehicle{{ID: "v", CostPerDistance: 1, Start: "d"}},
			Depots:    []vrpfss.Depot{{ID: "d", At: vrpfss.XY(0, 0)}},
			Customers: []vrpfss.Customer{{ID: "c", At: corner}},
		}
		before := written(t, cvrp)
		p, err := Adapter{Stations: 50, Tank: 90, Reserve: 10, Seed: 3}.Adapt(cvrp)
		require.NoError(t, err)
		assert.Equal(t, before, written(t, cvrp))
		assert.Equal(t, []vrpfss.Vehicle{{ID: "v", Tank: 90, Reserve: 10, Consumption: 1}}, p.Vehicles)
		assert.LessOrEqual(t, straightLine(p.Stations[1].At, corner), corner.X*0.0501)
		for _, s := range p.Stations {
			assert.True(t, box{vrpfss.XY(0, 0), vrpfss.XY(corner.X*1.001, corner.Y*1.001)}.holds(s.At), s)
		}
	}
}

func TestAdapterRefusesWhatItCannotAdapt(t *testing.T) {
	plain := drawCustomers(5, 1)
	for _, c := range []struct {
		adapter Adapter
		p       *vrpfss.Problem
		want    string
	}{
		{Adapter{Tank: 9}, nil, "nil"},
		{Adapter{Tank: 9}, parsed(t, smallProblem), "has none"},
		{Adapter{Tank: 9}, parsed(t, testdataText(t, "windows.vrp")), "no matrix"},
		{Adapter{Tank: 9, Stations: -1}, plain, "Stations: -1 is outside"},
		{Adapter{Tank: 9, Reserve: 10}, plain, "above the tank"},
	} {
		_, err := c.adapter.Adapt(c.p)
		assert.ErrorContains(t, err, c.want)
	}
}
