// Command vrpfss plans a fleet's routes, and where each truck refuels and how
// much it buys. Run "vrpfss help" for its commands, or see docs/cli.md.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/vrpfss/vrpfss"
)

func main() {
	os.Exit(run(context.Background(), os.Args[1:], os.Stdout, os.Stderr))
}

// The exit statuses.
const (
	exitDone     = 0
	exitFailed   = 1
	exitBadInput = 2
	exitNoPlan   = 3 // no complete plan, or one that fails the check
)

// run carries out a command line, and returns its exit status.
func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	con := console{stdout, stderr}
	err := dispatch(ctx, con, args)
	if err != nil {
		con.note("%v", err)
	}
	return exitStatus(err)
}

func exitStatus(err error) int {
	var marked exitError
	switch {
	case err == nil:
		return exitDone
	case errors.As(err, &marked):
		return marked.status
	case errors.Is(err, vrpfss.ErrIncomplete):
		return exitNoPlan
	case errors.Is(err, vrpfss.ErrInvalidProblem), errors.Is(err, vrpfss.ErrInvalidPlan),
		errors.Is(err, vrpfss.ErrInvalidOptions), errors.Is(err, errors.ErrUnsupported):
		return exitBadInput
	}
	return exitFailed
}

// exitError is an error that chooses its own exit status.
type exitError struct {
	error
	status int
}

func (e exitError) Unwrap() error { return e.error }

// badInput marks an error, if there is one, as the user's to mend.
func badInput(err error) error {
	if err == nil {
		return nil
	}
	return exitError{err, exitBadInput}
}

func badUsage(format string, args ...any) error { return badInput(fmt.Errorf(format, args...)) }

// console is where a command prints: its result to stdout, the rest to stderr.
type console struct {
	stdout, stderr io.Writer
}

func (c console) note(format string, args ...any) {
	fmt.Fprintf(c.stderr, "vrpfss: "+format+"\n", args...)
}

// interruptible returns a context that Ctrl-C or SIGTERM cancels, for work that
// has something to show when cut short. A second signal ends the program at once,
// however soon it follows and whatever the work is doing, as does any that comes
// outside such work.
func interruptible(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	signals, done := make(chan os.Signal, 2), make(chan struct{})
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		for first := true; ; first = false {
			select {
			case <-done:
				return
			case s := <-signals:
				if !first {
					number, _ := s.(syscall.Signal)
					os.Exit(128 + int(number)) // as a shell reports a death by that signal
				}
				cancel()
			}
		}
	}()
	return ctx, func() {
		signal.Stop(signals)
		close(done)
		cancel()
	}
}
