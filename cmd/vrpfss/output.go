package main

import (
	"context"
	"errors"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/report"
)

// outcome is what a command has to show.
type outcome struct {
	problem *vrpfss.Problem
	plan    *vrpfss.Solution
	// claimed, if not nil, is the plan as it was given to be checked. Reports
	// are made from it, so that they list its false claims too.
	claimed *vrpfss.Solution
	// shapes, if not nil, are the roads that the routes follow.
	shapes [][]vrpfss.Position
	tiles  report.Tiles
}

func (o outcome) reported() *vrpfss.Solution {
	if o.claimed != nil {
		return o.claimed
	}
	return o.plan
}

// planFormats are the writers of plans, by extension.
var planFormats = map[string]func(io.Writer, outcome) error{
	".json": func(w io.Writer, o outcome) error { return instance.WritePlan(w, o.plan) },
	".sol":  func(w io.Writer, o outcome) error { return instance.WriteRoutes(w, o.problem, o.plan) },
	".txt":  func(w io.Writer, o outcome) error { return report.Text(w, o.problem, o.reported()) },
	".csv":  func(w io.Writer, o outcome) error { return report.CSV(w, o.problem, o.reported()) },
	".geojson": func(w io.Writer, o outcome) error {
		return report.GeoJSON(w, o.problem, o.reported(), report.WithShapes(o.shapes))
	},
	".svg": func(w io.Writer, o outcome) error {
		return report.SVG(w, o.problem, o.reported(), report.WithShapes(o.shapes))
	},
	".html": func(w io.Writer, o outcome) error {
		return report.HTML(w, o.problem, o.reported(), report.WithShapes(o.shapes), report.WithTiles(o.tiles))
	},
}

// planOutput is the flags of every command that shows a plan.
type planOutput struct {
	json  bool
	files []string
	tiles report.Tiles
	input *problemFlags
}

func addPlanOutput(flags *pflag.FlagSet, input *problemFlags) *planOutput {
	o := &planOutput{input: input}
	flags.BoolVar(&o.json, "json", false, "print JSON instead of a table")
	flags.StringArrayVarP(&o.files, "output", "o", nil,
		"also write `FILE`, by its extension: "+strings.Join(planExtensions(), ", ")+"; may be repeated")
	flags.StringVar(&o.tiles.URL, "tiles", "", "put the tiles at `URL`, with {z}, {x} and {y} in it, under the map of an .html file")
	input.addDependent(flags, "tiles", func(flags *pflag.FlagSet) {
		flags.StringVar(&o.tiles.Attribution, "tiles-attribution", "", "credit them with `TEXT`, as their licence asks (default: the server's name)")
		flags.IntVar(&o.tiles.MaxZoom, "tiles-max-zoom", 0, "enlarge those of zoom level `N` rather than ask for finer ones (default 19)")
	})
	return o
}

func planExtensions() []string { return slices.Sorted(maps.Keys(planFormats)) }

// prepare refuses, before any work is done, the files that could not be written.
func (o *planOutput) prepare(problemPath string) error {
	if o.input.set.Changed("tiles") {
		if !slices.ContainsFunc(o.files, func(path string) bool { return extension(path) == ".html" }) {
			return badUsage("--tiles needs a page to put them on: add -o map.html")
		}
		if err := o.tiles.Validate(); err != nil {
			return err
		}
	}
	return checkOutputs(o.files, planExtensions(), append(o.input.places.files(), problemPath)...)
}

// write tries every output, so that one failure does not lose the plan. Files
// come first, as a closed pipe on standard output ends the program.
func (o *planOutput) write(ctx context.Context, con console, result outcome) error {
	for _, w := range result.problem.PlanWarnings(result.plan) {
		con.note("warning: %v", w)
	}
	result.shapes = o.input.roads.trace(ctx, con, result, o.files)
	if result.tiles = o.tiles; o.tiles.URL != "" && result.problem.Depots[0].At.Frame != vrpfss.Geographic {
		con.note("warning: the map has no tiles, as the places have no latitudes and longitudes")
	}
	var errs []error
	for _, path := range o.files {
		errs = append(errs, writeAtomically(path, func(w io.Writer) error { return planFormats[extension(path)](w, result) }))
	}
	format := ".txt"
	if o.json {
		format = ".json"
	}
	return errors.Join(append(errs, planFormats[format](con.stdout, result))...)
}

// problemOutput is the flags of every command whose result is a problem.
type problemOutput struct {
	files []string
}

func addProblemOutput(flags *pflag.FlagSet) *problemOutput {
	o := new(problemOutput)
	flags.StringArrayVarP(&o.files, "output", "o", nil, "write `FILE`.json instead of standard output")
	flags.Bool("json", false, "print JSON, as it does anyway")
	return o
}

func (o *problemOutput) prepare() error { return checkOutputs(o.files, []string{".json"}) }

func (o *problemOutput) write(con console, p *vrpfss.Problem) error {
	write := func(w io.Writer) error { return instance.WriteProblem(w, p) }
	if len(o.files) == 0 {
		return write(con.stdout)
	}
	var errs []error
	for _, path := range o.files {
		errs = append(errs, writeAtomically(path, write))
	}
	return errors.Join(errs...)
}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

// checkOutputs refuses a file that has none of the extensions, that cannot be
// written, or that is one of the inputs to keep.
func checkOutputs(files, extensions []string, keep ...string) error {
	for _, path := range files {
		if !slices.Contains(extensions, extension(path)) {
			return badUsage("cannot write %s: its extension must be one of %s", path, strings.Join(extensions, ", "))
		}
		if slices.ContainsFunc(keep, func(input string) bool { return sameFile(path, input) }) {
			return badUsage("cannot write %s: it would replace the input", path)
		}
		if err := checkWritable(path); err != nil {
			return badInput(err)
		}
	}
	return nil
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
