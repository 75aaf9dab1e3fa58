package main

import (
	"fmt"
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"github.com/vrpfss/vrpfss"
)

// showProgress keeps one line of a terminal up to date until erase is called.
// If w is no terminal it prints nothing, and update is nil.
func showProgress(w io.Writer) (update func(vrpfss.Progress), erase func()) {
	f, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(f.Fd())) || os.Getenv("TERM") == "dumb" {
		return nil, func() {}
	}
	// The line has its own clock: a solver may be silent for long, and must
	// never wait for a slow terminal.
	var latest atomic.Pointer[vrpfss.Progress]
	var drawing sync.WaitGroup
	began, done := time.Now(), make(chan struct{})
	drawing.Go(func() {
		tick := time.NewTicker(100 * time.Millisecond)
		defer tick.Stop()
		for {
			select {
			case <-tick.C:
				overwrite(f, progressLine(time.Since(began), latest.Load()))
			case <-done:
				overwrite(f, "")
				return
			}
		}
	})
	return func(p vrpfss.Progress) { latest.Store(&p) }, func() { close(done); drawing.Wait() }
}

// overwrite pads with spaces, since older Windows consoles print escape
// sequences as text, and stops short of the last column, where lines wrap.
func overwrite(terminal *os.File, line string) {
	width, _, err := term.GetSize(int(terminal.Fd()))
	if err != nil || width < 2 {
		width = 80
	}
	fmt.Fprintf(terminal, "\r%-*.*s\r", width-1, width-1, line)
}

func progressLine(elapsed time.Duration, p *vrpfss.Progress) string {
	line := fmt.Sprintf("%5.1fs", elapsed.Seconds())
	if p == nil {
		return line + "  starting"
	}
	line += fmt.Sprintf("  cost %.2f", p.Cost)
	if p.Unserved > 0 {
		line += fmt.Sprintf("  %d unserved", p.Unserved)
	}
	if p.LowerBound != nil {
		line += fmt.Sprintf("  bound %.2f", *p.LowerBound)
	}
	return line + fmt.Sprintf("  %d iterations  (Ctrl-C keeps this plan)", p.Iterations)
}
