//go:build (darwin || linux) && (amd64 || arm64) && !android

package ortools

import (
	"runtime"

	"github.com/ebitengine/purego"
)

// shared is an open shared library.
type shared uintptr

func openShared(file string) (shared, error) {
	handle, err := purego.Dlopen(file, purego.RTLD_NOW|purego.RTLD_LOCAL)
	return shared(handle), err
}

// bind makes the Go function that fn points to call the named C function.
func (s shared) bind(fn any, name string) error {
	address, err := purego.Dlsym(uintptr(s), name)
	if err == nil {
		purego.RegisterFunc(fn, address)
	}
	return err
}

// bindFree binds the free that goes with the library's malloc. That is the
// process's own, which a preloaded allocator may have replaced.
func (shared) bindFree(fn *func(*byte)) error { return shared(purego.RTLD_DEFAULT).bind(fn, "free") }

func newCallback(fn highsCallback) uintptr { return purego.NewCallback(fn) }

// DivertOutput sends what C code prints to the standard output to the standard error instead, for the
// rest of the process. Go's own output is not affected. Call it before any solve.
func DivertOutput() {
	out, errs := "stdout", "stderr"
	if runtime.GOOS == "darwin" {
		out, errs = "__stdoutp", "__stderrp"
	}
	var memcpy func(to, from, size uintptr) uintptr
	to, _ := purego.Dlsym(purego.RTLD_DEFAULT, out)
	from, _ := purego.Dlsym(purego.RTLD_DEFAULT, errs)
	// In the C libraries that OR-Tools runs on, the streams are variables.
	if shared(purego.RTLD_DEFAULT).bind(&memcpy, "memcpy") == nil && to != 0 && from != 0 {
		memcpy(to, from, 8)
	}
}
