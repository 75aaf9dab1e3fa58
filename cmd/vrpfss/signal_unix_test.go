//go:build unix

package main

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The test runs itself again, as work that never heeds its context.
func TestASecondSignalEndsTheProgram(t *testing.T) {
	if os.Getenv("VRPFSS_TEST_DEAF") != "" {
		ctx, stop := interruptible(t.Context())
		defer stop()
		fmt.Println("working")
		<-ctx.Done()
		fmt.Println("cancelled")
		time.Sleep(time.Minute)
		return
	}
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	child.Env = append(os.Environ(), "VRPFSS_TEST_DEAF=1")
	out, err := child.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, child.Start())
	lines := bufio.NewScanner(out)
	for _, want := range []string{"working", "cancelled"} {
		require.True(t, lines.Scan())
		require.Equal(t, want, lines.Text())
		require.NoError(t, child.Process.Signal(syscall.SIGTERM))
	}
	require.Error(t, child.Wait())
	assert.Equal(t, 128+int(syscall.SIGTERM), child.ProcessState.ExitCode())
}
