//go:build !((darwin || linux || windows) && (amd64 || arm64)) || android

package ortools

import (
	"errors"
	"runtime"
)

var errPlatform = errors.New("it cannot be loaded on " + runtime.GOOS + "/" + runtime.GOARCH)

type shared struct{}

func openShared(string) (shared, error)    { return shared{}, errPlatform }
func (shared) bind(any, string) error      { return errPlatform }
func (shared) bindFree(*func(*byte)) error { return errPlatform }
func newCallback(highsCallback) uintptr    { return 0 }

// DivertOutput does nothing on this platform.
func DivertOutput() {}
