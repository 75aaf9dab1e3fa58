package model_test

import (
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"runtime/debug"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/mip/ortools/ortoolstest"
)

func TestCtrlCReachesGo(t *testing.T) {
	p, _ := hard(t)
	interrupt := func() { _ = syscall.Kill(os.Getpid(), syscall.SIGINT) }
	eachColdSolver(t, func(t *testing.T, s vrpfss.Solver) {
		// Held throughout, so that Go does not put its handler back unseen.
		signals := make(chan os.Signal, 1)
		signal.Notify(signals, os.Interrupt)
		defer signal.Stop(signals)

		ctx, stop := signal.NotifyContext(t.Context(), os.Interrupt)
		defer stop()
		time.AfterFunc(300*time.Millisecond, interrupt)
		require.Equal(t, vrpfss.Cancelled, solve(ctx, t, s, p, patient).Run.Stopped, "during a solve")
		<-signals

		solve(t.Context(), t, s, star(), patient)
		interrupt()
		select {
		case <-signals:
		case <-time.After(time.Minute):
			t.Fatal("the signal is lost after a solve")
		}
	})
}

// resident returns the bytes that the process holds, native ones included.
func resident(t *testing.T) int {
	debug.FreeOSMemory()
	statm, err := os.ReadFile("/proc/self/statm")
	require.NoError(t, err)
	var size, pages int
	_, err = fmt.Sscan(string(statm), &size, &pages)
	require.NoError(t, err)
	return pages * os.Getpagesize()
}

func TestMemoryStaysFlat(t *testing.T) {
	// Other tests leave cancelled solves winding down, so measure in a new process.
	const alone = "VRPFSS_TEST_ALONE"
	if os.Getenv(alone) == "" {
		ortoolstest.Library(t)
		cmd := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$", "-test.v")
		cmd.Env = append(os.Environ(), alone+"=1")
		out, err := cmd.CombinedOutput()
		require.NoError(t, err, "%s", out)
		t.Logf("%s", out)
		return
	}
	p := star()
	eachSolver(t, func(t *testing.T, s vrpfss.Solver) {
		after := func(solves int) int {
			for range solves {
				solve(t.Context(), t, s, p, patient)
			}
			return resident(t)
		}
		warm := after(50)
		growth := after(200) - warm
		t.Logf("%d kB grew by %d kB", warm>>10, growth>>10)
		assert.Less(t, growth, 8<<20)
	})
}
