package main

import (
	"cmp"
	"context"
	"io"
	"strings"

	"github.com/spf13/pflag"

	"github.com/vrpfss/vrpfss/model"
)

var exportCommand = command{
	name:    "export",
	args:    "PROBLEM",
	summary: "write the MIP as MPS or LP, for another solver",
	details: `Writes the problem's mixed-integer model, for CPLEX, Gurobi, CBC and the like.
It does not need OR-Tools. A comment at the top explains the variables.

  vrpfss export problem.json -o problem.mps`,
	setup: func(flags *pflag.FlagSet) action {
		files := flags.StringArrayP("output", "o", nil, "write `FILE`.mps or FILE.lp instead of standard output")
		format := flags.String("format", "mps", "print `FORMAT`, mps or lp, when there is no -o")
		var visits positive
		flags.Var(&visits, "station-visits", "let a route visit a station N times, if the problem allows repeats (default 2)")
		input := addProblemFlags(flags)

		return func(ctx context.Context, con console, args []string) error {
			printed := "." + strings.ToLower(*format)
			if printed != ".mps" && printed != ".lp" {
				return badUsage("the format %q is neither mps nor lp", *format)
			}
			if err := checkOutputs(*files, []string{".lp", ".mps"}, args[0]); err != nil {
				return err
			}
			for _, path := range *files {
				if flags.Changed("format") && extension(path) != printed {
					return badUsage("--format %s does not go with %s", *format, path)
				}
			}
			p, err := input.load(ctx, con, args[0])
			if err != nil {
				return err
			}

			export := model.Export{StationVisits: cmp.Or(int(visits), 2)}
			write := func(w io.Writer, ext string) error {
				if ext == ".lp" {
					return export.WriteLP(w, p)
				}
				return export.WriteMPS(w, p)
			}
			if len(*files) == 0 {
				err = write(con.stdout, printed)
			}
			for _, path := range *files {
				if err = writeAtomically(path, func(w io.Writer) error { return write(w, extension(path)) }); err != nil {
					break
				}
			}
			if err == nil && !p.StationOncePerRoute && len(p.Stations) > 0 {
				con.note("the model limits a route's visits to one station to %d (--station-visits), and the problem does not: "+
					"what a solver proves holds only within that limit", export.StationVisits)
			}
			return markTooLarge(err)
		}
	},
}
