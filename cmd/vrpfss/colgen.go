package main

import (
	"context"
	"encoding/csv"
	"io"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/colgen"
	"github.com/vrpfss/vrpfss/colgen/mippricer"
	solving "github.com/vrpfss/vrpfss/internal/run"
)

var (
	colgenMethod = method{"colgen", "the thesis's column generation: a plan and a lower bound", setUpColgen}
	exactMethod  = method{"exact", "branch-and-price: proves the optimum (up to some 50 customers), or else bounds it", plain(colgen.Exact{})}
	boundMethod  = method{"bound", "the search, with a lower bound under any rules", plain(solving.SolverFunc(colgen.Bound))}
)

func setUpColgen(flags *pflag.FlagSet) solverBuilder {
	variant := flags.String("variant", "gc", "for colgen, the variant `NAME`: gc, gc+h, bl+gc or bl+gc+h")
	pricer := flags.String("pricer", "quick", "for colgen, find routes by `NAME`: quick, labelling or mip")
	trace := flags.String("trace", "", "for colgen, write each iteration to `FILE`, as CSV")

	return func(console) (vrpfss.Solver, error) {
		solver, ok := map[string]colgen.Thesis{
			"gc": {}, "gc+h": {Heuristic: true}, "bl+gc": {LocalSearch: true}, "bl+gc+h": {LocalSearch: true, Heuristic: true},
		}[strings.ToLower(*variant)]
		if !ok {
			return nil, badUsage("unknown variant %q; the variants are gc, gc+h, bl+gc and bl+gc+h", *variant)
		}
		switch *pricer {
		case "quick":
		case "labelling":
			solver.Pricer = colgen.Labelling{}
		case "mip":
			solver.Pricer = mippricer.Pricer{Library: orTools(flags)}
		default:
			return nil, badUsage("unknown pricer %q; the pricers are quick, labelling and mip", *pricer)
		}
		if !flags.Changed("trace") {
			return solver, nil
		}
		return tracedSolver{solver, *trace}, checkWritable(*trace)
	}
}

// tracedSolver saves the trace of each solve.
type tracedSolver struct {
	colgen.Thesis
	path string
}

func (t tracedSolver) Solve(ctx context.Context, p *vrpfss.Problem, opts vrpfss.Options) (*vrpfss.Solution, error) {
	var trace []colgen.Iteration
	t.Trace = func(line colgen.Iteration) { trace = append(trace, line) }
	plan, err := t.Thesis.Solve(ctx, p, opts)
	if plan == nil {
		return nil, err
	}
	if err := writeAtomically(t.path, func(w io.Writer) error { return writeTrace(w, trace) }); err != nil {
		return plan, err
	}
	return plan, err
}

// writeTrace writes the columns of the thesis's Table 6.8, and a few more.
func writeTrace(w io.Writer, trace []colgen.Iteration) error {
	entered := make(map[int]string)
	for _, line := range trace {
		for _, earlier := range line.Entered {
			if entered[earlier] == "" {
				entered[earlier] = strconv.Itoa(line.Number)
			}
		}
	}
	number := func(x float64) string { return strconv.FormatFloat(x, 'f', 4, 64) }
	rows := [][]string{{"iteration", "vehicle", "master", "fractional", "extra", "reduced_cost", "bound", "route_cost", "by_heuristic", "entered"}}
	for _, line := range trace {
		var reduced, bound, cost, used string
		if line.Route != nil {
			reduced, cost, used = number(line.ReducedCost), number(line.Route.Cost), entered[line.Number]
		}
		if line.Bound != nil {
			bound = number(*line.Bound)
		}
		rows = append(rows, []string{strconv.Itoa(line.Number), line.Vehicle, number(line.Master), strconv.FormatBool(line.Fractional),
			number(line.Extra), reduced, bound, cost, strconv.FormatBool(line.ByHeuristic), used})
	}
	return csv.NewWriter(w).WriteAll(rows)
}
