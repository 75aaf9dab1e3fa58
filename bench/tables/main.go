// Command tables runs the solves behind chosen sections of docs/benchmarks.md, and
// rewrites those sections there and in the file of rows beside it. It adds each result to a file outside the repository,
// and skips what that has, so it can be stopped and resumed.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := tables(ctx, os.Args[1:], os.Stderr)
	stop()
	if err != nil && !errors.Is(err, pflag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "tables:", err)
		os.Exit(1)
	}
}

func tables(ctx context.Context, args []string, log io.Writer) error {
	r := runner{log: log}
	cache, _ := os.UserCacheDir() // if there is none, --results has to be given
	if cache != "" {
		cache = filepath.Join(cache, "vrpfss", "results.jsonl")
	}
	flags := pflag.NewFlagSet("tables", pflag.ContinueOnError)
	flags.SetOutput(log)
	flags.SortFlags = false
	own := batch{seeds: []uint{1}}
	names := flags.StringSlice("sections", nil, "run and rewrite these sections of the page, or all")
	flags.StringSliceVar(&own.sets, "sets", nil, "run on these sets, or all, and only print the results")
	flags.StringSliceVar(&own.methods, "methods", []string{"search"}, "with --sets: run these methods, or all")
	flags.DurationVar(&own.Limit, "time", 10*time.Second, "with --sets: the time limit of each solve")
	flags.IntVar(&own.Workers, "workers", runtime.GOMAXPROCS(0), "with --sets: the workers of each solve that can use several")
	flags.StringVar(&own.pacer, "pace", "", "with --sets: give the other methods the time that this one took")
	solvers := flags.StringArray("solver", nil, "add an outside solver as a method: `NAME=COMMAND`, which writes a .sol file")
	flags.StringSliceVar(&r.patterns, "instances", nil, "run only on the instances whose names match these patterns")
	flags.UintSliceVar(&r.seeds, "seeds", nil, "solve once with each of these seeds (default those of the section, or 1)")
	flags.IntVar(&r.jobs, "jobs", 1, "run solves side by side, while their workers number no more than this")
	flags.DurationVar(&r.budget, "for", 0, "start no solve after this long")
	flags.BoolVar(&r.redo, "redo", false, "run the chosen methods again, and replace their results")
	flags.StringVar(&r.data, "data", os.Getenv("VRPFSS_DATA"), "the folder of outside data")
	flags.StringVar(&r.plans, "plans", "", "save each plan and its problem as JSON in this folder")
	results := flags.String("results", cache, "the file that results are added to")
	path := flags.String("page", filepath.Join("docs", "benchmarks.md"), "the page whose sections are rewritten")
	if err := flags.Parse(args); err != nil {
		return err
	}
	switch {
	case flags.NArg() > 0:
		return fmt.Errorf("unexpected argument %q", flags.Arg(0))
	case (len(*names) == 0) == (len(own.sets) == 0):
		return errors.New("give either --sections or --sets")
	case own.Limit <= 0 || own.Workers < 1 || r.jobs < 1:
		return errors.New("--time, --workers and --jobs must be above zero")
	case *results == "":
		return errors.New("--results must name a file")
	}

	r.commands = make(map[string]string)
	for _, solver := range *solvers {
		name, line, _ := strings.Cut(solver, "=")
		if name == "" || strings.TrimSpace(line) == "" {
			return fmt.Errorf("--solver %q is not of the form NAME=COMMAND", solver)
		}
		r.commands[name] = line
	}

	chosen, err := choose("section", sections(), *names, func(s section) string { return s.name })
	if err != nil {
		return err
	}
	if r.store, err = openStore(*results); err != nil {
		return err
	}
	if len(chosen) == 0 {
		return r.run(ctx, []batch{own})
	}
	pages, err := readPages(*path) // before any work is done
	if err != nil {
		return err
	}
	err = r.run(ctx, slices.Concat(each(chosen, func(s section) []batch { return s.batches })...))
	return errors.Join(err, pages.rewrite(chosen, r.store.results))
}
