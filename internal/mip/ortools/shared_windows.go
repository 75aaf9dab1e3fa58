//go:build amd64 || arm64

package ortools

import (
	"fmt"
	"path/filepath"

	"github.com/ebitengine/purego"
	"golang.org/x/sys/windows"
)

// shared is an open shared library.
type shared windows.Handle

func openShared(file string) (shared, error) {
	// The library's own folder holds what it depends on. The working folder is
	// never searched.
	flags := uintptr(windows.LOAD_LIBRARY_SEARCH_DEFAULT_DIRS)
	if filepath.IsAbs(file) {
		flags |= windows.LOAD_LIBRARY_SEARCH_DLL_LOAD_DIR
	}
	handle, err := windows.LoadLibraryEx(file, 0, flags)
	if err != nil {
		return 0, fmt.Errorf("%s: %w", file, err)
	}
	return shared(handle), nil
}

// bind makes the Go function that fn points to call the named C function.
func (s shared) bind(fn any, name string) error {
	address, err := windows.GetProcAddress(windows.Handle(s), name)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	purego.RegisterFunc(fn, address)
	return nil
}

// bindFree binds the free that goes with the library's malloc.
func (shared) bindFree(fn *func(*byte)) error {
	crt, err := openShared("ucrtbase.dll")
	if err != nil {
		return err
	}
	return crt.bind(fn, "free")
}

func newCallback(fn highsCallback) uintptr { return purego.NewCallback(fn) }

// DivertOutput does nothing on this platform.
func DivertOutput() {}
