package ortools

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func plant(t *testing.T, folder ...string) string {
	file := filepath.Join(filepath.Join(folder...), fileName("ortools", major))
	require.NoError(t, os.MkdirAll(filepath.Dir(file), 0o755))
	require.NoError(t, os.WriteFile(file, []byte("not a library"), 0o644))
	return file
}

func TestWhereTheLibraryIsLookedFor(t *testing.T) {
	for _, variable := range []string{"HOME", "XDG_CACHE_HOME", "LocalAppData"} {
		t.Setenv(variable, t.TempDir())
	}
	t.Setenv("VRPFSS_ORTOOLS", "")
	file, err := locate("")
	require.NoError(t, err)
	assert.Equal(t, fileName("ortools", major), file, "the system's is the last resort")

	// The error names the file that was tried.
	tries := func(path, want string) {
		t.Helper()
		_, err := Load(path)
		require.ErrorIs(t, err, ErrUnavailable)
		assert.ErrorContains(t, err, "ortools=="+Wheel)
		if runtime.GOARCH == "amd64" || runtime.GOARCH == "arm64" {
			assert.ErrorContains(t, err, want)
		}
	}
	tries("", plant(t, installFolder(), "ortools", ".libs"))
	archive := t.TempDir()
	t.Setenv("VRPFSS_ORTOOLS", archive)
	tries("", "there is no "+fileName("ortools", major)+" in "+archive)
	tries("", plant(t, archive, "lib"))
	explicit := plant(t, t.TempDir())
	tries(explicit, explicit)
	tries(filepath.Join(archive, "mistyped"), "mistyped")
}

func TestAnotherReleaseIsRefused(t *testing.T) {
	cc, err := exec.LookPath("cc")
	if err != nil || runtime.GOOS != "linux" {
		t.Skip("needs a C compiler on Linux, to make a library that gives another version")
	}
	for source, want := range map[string]string{
		`int _ZN19operations_research19OrToolsMajorVersionEv(void) { return 9; }
		 int _ZN19operations_research19OrToolsMinorVersionEv(void) { return 14; }`: "this is release 9.14",
		`int other(void) { return 0; }`: "this is not the OR-Tools library",
	} {
		dir := t.TempDir()
		require.NoError(t, os.WriteFile(filepath.Join(dir, "lib.c"), []byte(source), 0o644))
		out, err := exec.Command(cc, "-shared", "-fPIC", "-o", filepath.Join(dir, "lib.so"), filepath.Join(dir, "lib.c")).CombinedOutput()
		require.NoError(t, err, "%s", out)
		_, err = Load(filepath.Join(dir, "lib.so"))
		assert.ErrorIs(t, err, ErrUnavailable)
		assert.ErrorContains(t, err, want)
	}
}

func TestTheInstallScriptPinsTheSameWheel(t *testing.T) {
	script, err := os.ReadFile("../../../scripts/install-ortools")
	require.NoError(t, err)
	assert.Contains(t, string(script), "version="+Wheel)
}
