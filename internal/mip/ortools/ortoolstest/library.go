// Package ortoolstest gives tests the real OR-Tools, and CBC.
package ortoolstest

import (
	"os"
	"os/exec"
	"testing"

	"github.com/vrpfss/vrpfss/internal/mip/ortools"
)

// Library returns OR-Tools. Without it the test is skipped, or fails if
// VRPFSS_REQUIRE_ORTOOLS is set, as scripts/test sets it.
func Library(tb testing.TB) *ortools.Library {
	tb.Helper()
	lib, err := ortools.Load("")
	need(tb, "VRPFSS_REQUIRE_ORTOOLS", "OR-Tools, which scripts/test installs", err)
	return lib
}

// CBC returns the path of COIN-OR's cbc program. Without it the test is skipped,
// or fails if VRPFSS_REQUIRE_CBC is set.
func CBC(tb testing.TB) string {
	tb.Helper()
	path, err := exec.LookPath("cbc")
	need(tb, "VRPFSS_REQUIRE_CBC", "cbc, from Debian's coinor-cbc", err)
	return path
}

func need(tb testing.TB, variable, what string, err error) {
	tb.Helper()
	switch {
	case err == nil:
	case os.Getenv(variable) != "":
		tb.Fatalf("needs %s: %v", what, err)
	default:
		tb.Skipf("needs %s: %v", what, err)
	}
}
