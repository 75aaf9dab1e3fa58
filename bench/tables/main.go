// Command tables runs a chosen part of the benchmarks, adds the results to a file
// outside the repository, and rewrites the tables of docs/benchmarks.md from all
// that the file holds. It skips what has been run, so it can be stopped and resumed.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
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
	flags.StringSliceVar(&r.sets, "sets", nil, "run on these sets, or all; with none, only write the page")
	flags.StringSliceVar(&r.methods, "methods", []string{"search", "route-first", "driver", "greedy", "local"}, "run these methods, or all")
	flags.StringSliceVar(&r.patterns, "instances", []string{"*"}, "run on the instances whose names match these patterns")
	flags.DurationVar(&r.limit, "time", 10*time.Second, "the time limit of each solve")
	flags.IntVar(&r.workers, "workers", runtime.GOMAXPROCS(0), "the workers of each solve that can use several")
	flags.UintSliceVar(&r.seeds, "seeds", []uint{0}, "solve once with each of these seeds")
	flags.IntVar(&r.jobs, "jobs", 1, "run solves side by side, while their workers number no more than this")
	flags.DurationVar(&r.budget, "for", 0, "start no solve after this long")
	flags.BoolVar(&r.redo, "redo", false, "run the chosen methods again, and replace their results")
	flags.StringVar(&r.data, "data", os.Getenv("VRPFSS_DATA"), "the folder of outside data")
	flags.StringVar(&r.plans, "plans", "", "save each plan and its problem as JSON in this folder")
	results := flags.String("results", cache, "the file that results are added to")
	page := flags.String("page", filepath.Join("docs", "benchmarks.md"), "the page whose tables are rewritten, or none if empty")
	if err := flags.Parse(args); err != nil {
		return err
	}
	switch {
	case flags.NArg() > 0:
		return fmt.Errorf("unexpected argument %q", flags.Arg(0))
	case r.limit <= 0 || r.workers < 1 || r.jobs < 1:
		return errors.New("--time, --workers and --jobs must be above zero")
	case *results == "":
		return errors.New("--results must name a file")
	}

	var err error
	if r.store, err = openStore(*results); err != nil {
		return err
	}
	if *page == "" {
		return r.run(ctx)
	}
	if _, _, err := splitPage(*page); err != nil { // before any work is done
		return err
	}
	err = r.run(ctx)
	if len(r.store.results) == 0 {
		return cmp.Or(err, fmt.Errorf("%s has no results, so the page is left as it is; choose some with --sets", *results))
	}
	return errors.Join(err, writePage(*page, r.store.results))
}
