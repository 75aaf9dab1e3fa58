// Package testkit holds what the module's tests share.
package testkit

import (
	"os"
	"path/filepath"
	"testing"
)

// Data returns a path inside the folder of outside data that VRPFSS_DATA names.
// It skips the test if the variable is not set, or if the path is not there.
func Data(tb testing.TB, elem ...string) string {
	tb.Helper()
	root := os.Getenv("VRPFSS_DATA")
	if root == "" {
		tb.Skip("needs outside data: set VRPFSS_DATA to its folder (see docs/benchmarks.md)")
	}
	path := filepath.Join(append([]string{root}, elem...)...)
	if _, err := os.Stat(path); err != nil {
		tb.Skipf("needs outside data: %v", err)
	}
	return path
}
