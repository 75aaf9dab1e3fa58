package rival

import (
	"cmp"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

//go:embed requirements.txt
var requirements string

// ErrNotInstalled means that [Install] has yet to be called on this machine.
var ErrNotInstalled = errors.New("PyVRP, OR-Tools, VROOM and frvcpy are not installed: go run ./bench/tables installs them when it first runs one")

// Versions returns the pinned packages, as pip names them.
func Versions() []string { return strings.Fields(requirements) }

// Version returns the router's pinned package, as pip names it.
func (r Router) Version() string {
	versions := Versions()
	return versions[slices.IndexFunc(versions, func(v string) bool { return strings.Contains(v, string(r)+"==") })]
}

func python() string { return cmp.Or(os.Getenv("PYTHON"), "python3") }

// folder returns where the packages belong, and reports whether they are there.
func folder() (path string, installed bool, _ error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", false, err
	}
	path = filepath.Join(cache, "vrpfss", strings.ReplaceAll(strings.Join(Versions(), "_"), "==", "-"))
	_, missing := os.Stat(path)
	return path, missing == nil, nil
}

// Install has pip put the pinned packages in the user's cache folder, unless they
// are there already.
func Install(ctx context.Context) error {
	path, installed, err := folder()
	if err != nil || installed {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	// An install that is cut short must not look like a whole one.
	partial, err := os.MkdirTemp(filepath.Dir(path), "partial")
	if err != nil {
		return err
	}
	defer os.RemoveAll(partial)
	args := append([]string{"-m", "pip", "install", "--quiet", "--no-compile", "--only-binary", ":all:", "--target", partial}, Versions()...)
	if output, err := exec.CommandContext(ctx, python(), args...).CombinedOutput(); err != nil {
		return fmt.Errorf("installing %v with %s: %w\n%s", Versions(), python(), err, output)
	}
	return os.Rename(partial, path)
}
