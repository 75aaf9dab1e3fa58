package main

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"time"
)

// platform is where a result was measured.
type platform struct {
	Hardware, Go, Revision, Date string
}

func thisPlatform() platform {
	// Either stays blank where the system does not say.
	revision, _ := exec.Command("git", "rev-parse", "--short", "HEAD").Output()
	processor, _ := exec.Command("sysctl", "-n", "machdep.cpu.brand_string").Output()
	if info, err := os.ReadFile("/proc/cpuinfo"); err == nil {
		_, after, _ := strings.Cut(string(info), "model name")
		line, _, _ := strings.Cut(after, "\n")
		processor = []byte(strings.TrimLeft(line, "\t :"))
	}
	return platform{
		Hardware: fmt.Sprintf("%s, %d cores, %s/%s", cmp.Or(strings.TrimSpace(string(processor)), "unknown processor"),
			runtime.NumCPU(), runtime.GOOS, runtime.GOARCH),
		Go:       runtime.Version(),
		Revision: strings.TrimSpace(string(revision)),
		Date:     time.Now().UTC().Format(time.DateOnly),
	}
}
