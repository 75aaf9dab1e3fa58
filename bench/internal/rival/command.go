package rival

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
)

// Command is any solver that reads an instance's file and writes its routes in
// CVRPLIB's .sol format. Its time is that of the whole process.
type Command struct {
	// Line is the program and its arguments, split at spaces. In them, {problem},
	// {solution}, {seconds} and {seed} are replaced. The solver may instead write one
	// file that ends in .sol to the directory {folder}, in which it runs, or print it.
	Line string
	// Path is the instance's file.
	Path string
}

// ErrOverran means that a command was stopped, as it ran for many times its limit.
var ErrOverran = errors.New("stopped long after its time limit")

// patience is how many times its limit a command may take, beside a second to start.
const patience = 10

// Solve implements [vrpfss.Solver]. The problem has to be the one in the file.
func (c Command) Solve(ctx context.Context, p *vrpfss.Problem, opts vrpfss.Options) (*vrpfss.Solution, error) {
	if c.Line == "" {
		return nil, fmt.Errorf("%w: no command is given for this solver", errors.ErrUnsupported)
	}
	if c.Path == "" || len(p.Stations) > 0 {
		return nil, fmt.Errorf("%w: an outside solver takes only benchmark files with no stations", errors.ErrUnsupported)
	}
	path, err := filepath.Abs(c.Path)
	if err != nil {
		return nil, err
	}
	folder, err := os.MkdirTemp("", "vrpfss-rival")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)

	values := strings.NewReplacer("{problem}", path, "{folder}", folder, "{solution}", filepath.Join(folder, "routes.sol"),
		"{seconds}", strconv.FormatFloat(opts.TimeLimit.Seconds(), 'f', -1, 64), "{seed}", strconv.FormatUint(opts.Seed, 10))
	words := strings.Fields(c.Line)
	for i, word := range words {
		words[i] = values.Replace(word)
	}
	if strings.Contains(c.Line, "{seconds}") {
		var stop context.CancelFunc
		ctx, stop = context.WithTimeoutCause(ctx, time.Second+patience*opts.TimeLimit, ErrOverran)
		defer stop()
	}
	var complaints bytes.Buffer
	cmd := exec.CommandContext(ctx, words[0], words[1:]...)
	cmd.Dir, cmd.Stderr = folder, &complaints
	cmd.WaitDelay = time.Second // a script's children may keep its output open
	began := time.Now()
	output, err := cmd.Output()
	elapsed := time.Since(began)
	if err != nil {
		return nil, fmt.Errorf("%s: %w\n%s", words[0], cmp.Or(context.Cause(ctx), err), &complaints)
	}
	if files, _ := filepath.Glob(filepath.Join(folder, "*.sol")); len(files) > 0 { // the pattern is valid
		output, err = os.ReadFile(files[0])
	}
	if err != nil {
		return nil, err
	}
	routes, err := instance.ReadRoutes(bytes.NewReader(routeLines(output)), p)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", words[0], err)
	}
	plan, err := price(ctx, p, routes.Plan.Routes)
	if plan != nil {
		plan.Run = vrpfss.Run{Stopped: vrpfss.TimeLimit, Elapsed: elapsed}
	}
	return plan, err
}

// routeLines returns a .sol file with the routes among a solver's output, if there are any.
func routeLines(output []byte) []byte {
	text := []byte("Cost 0\n")
	for line := range bytes.Lines(output) {
		if bytes.HasPrefix(line, []byte("Route #")) {
			text = append(text, line...)
		}
	}
	return text
}
