// Package ortools calls the two solvers that ship in Google's OR-Tools, HiGHS
// and CP-SAT, through their C APIs. It loads the library at run time, so that
// building needs no C toolchain.
package ortools

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

// The release that this package speaks to. Its C API has changed its meaning
// between minor releases, so no other is accepted.
const (
	major, minor = 9, 15
	// Wheel is the version on PyPI that scripts/install-ortools pins.
	Wheel = "9.15.6755"
)

// ErrUnavailable means that the library is missing, or of the wrong version.
var ErrUnavailable = errors.New("OR-Tools is not available")

// Library is a loaded OR-Tools. It is safe for concurrent use.
type Library struct {
	highs highsAPI
	sat   satAPI
}

// Load finds the library at the first of these that is given or exists: the
// path, VRPFSS_ORTOOLS, the install folder, the system's library path. A path
// may name the library, its folder, or where a wheel or an archive was unpacked.
//
// A library stays loaded until the process ends. Loading it again is cheap.
func Load(path string) (*Library, error) {
	file, err := locate(cmp.Or(path, os.Getenv("VRPFSS_ORTOOLS")))
	var lib *Library
	if err == nil {
		lib, err = open(file)
	}
	if err != nil {
		return nil, fmt.Errorf("%w: %w\nInstall release %d.%d with\n"+
			"  python3 -m pip install --no-deps --only-binary :all: --python-version 3.12 --upgrade --target \"%s\" ortools==%s\n"+
			"or set VRPFSS_ORTOOLS to a folder that holds its %s.\n"+
			"There is no wheel for musl (Alpine Linux) or for Windows on arm64, and Windows needs the Visual C++ runtime",
			ErrUnavailable, err, major, minor, cmp.Or(installFolder(), "FOLDER"), Wheel, fileName("ortools", major))
	}
	return lib, nil
}

// installFolder returns where scripts/install-ortools puts the wheel, or "" if
// the user has no cache folder.
func installFolder() string {
	cache, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	return filepath.Join(cache, "vrpfss", "ortools-"+Wheel)
}

// locate returns the library's file, or its bare name for the system to find.
// A path that was given is never passed over for another.
func locate(path string) (string, error) {
	name := fileName("ortools", major)
	if path == "" {
		if folder := installFolder(); folder != "" {
			return cmp.Or(search(folder, name), name), nil
		}
		return name, nil
	}
	path, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	switch info, err := os.Stat(path); {
	case err != nil:
		return "", err
	case !info.IsDir():
		return path, nil
	}
	if file := search(path, name); file != "" {
		return file, nil
	}
	return "", fmt.Errorf("there is no %s in %s", name, path)
}

func search(folder, name string) string {
	for _, below := range []string{".", "ortools/.libs", ".libs", "lib", "lib64", "bin"} {
		file := filepath.Join(folder, below, name)
		if _, err := os.Stat(file); err == nil {
			return file
		}
	}
	return ""
}

func fileName(library string, version int) string {
	switch runtime.GOOS {
	case "windows":
		return library + ".dll"
	case "darwin":
		return fmt.Sprintf("lib%s.%d.dylib", library, version)
	default:
		return fmt.Sprintf("lib%s.so.%d", library, version)
	}
}

func open(file string) (*Library, error) {
	tools, err := openShared(file)
	if err != nil {
		return nil, err
	}
	if err := checkVersion(tools); err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	highs, err := openShared(filepath.Join(filepath.Dir(file), fileName("highs", 1)))
	if err != nil {
		return nil, err
	}
	lib := new(Library)
	if err := cmp.Or(lib.sat.bind(tools), lib.highs.bind(highs)); err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	return lib, nil
}

// checkVersion calls two C++ functions, as the C API has none for this.
func checkVersion(tools shared) error {
	mangled := "_ZN19operations_research19OrTools#VersionEv"
	if runtime.GOOS == "windows" {
		mangled = "?OrTools#Version@operations_research@@YAHXZ"
	}
	var gotMajor, gotMinor func() int32
	if err := cmp.Or(
		tools.bind(&gotMajor, strings.Replace(mangled, "#", "Major", 1)),
		tools.bind(&gotMinor, strings.Replace(mangled, "#", "Minor", 1)),
	); err != nil {
		return errors.New("this is not the OR-Tools library")
	}
	if gotMajor() != major || gotMinor() != minor {
		return fmt.Errorf("this is release %d.%d", gotMajor(), gotMinor())
	}
	return nil
}
