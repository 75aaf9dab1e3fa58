//go:build (amd64 || arm64) && !android

package ortools

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/ebitengine/purego"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestWhatCPrintsIsDiverted(t *testing.T) {
	const child = "VRPFSS_TEST_CHILD"
	if os.Getenv(child) != "" {
		var puts func(string) int32
		var flush func(stream uintptr) int32
		require.NoError(t, shared(purego.RTLD_DEFAULT).bind(&puts, "puts"))
		require.NoError(t, shared(purego.RTLD_DEFAULT).bind(&flush, "fflush"))
		DivertOutput()
		puts("from C")
		flush(0)
		fmt.Println("from Go")
		return
	}
	var notes strings.Builder
	cmd := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
	cmd.Env, cmd.Stderr = append(os.Environ(), child+"=1"), &notes
	out, err := cmd.Output()
	require.NoError(t, err)
	assert.Contains(t, string(out), "from Go")
	assert.NotContains(t, string(out), "from C")
	assert.Contains(t, notes.String(), "from C")
}
