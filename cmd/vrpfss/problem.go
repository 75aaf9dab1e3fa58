package main

import (
	"context"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
)

// standardInput is the path that stands for it.
const standardInput = "-"

// problemFlags are the flags of every command that takes a PROBLEM.
type problemFlags struct {
	rounding string
	vehicles positive
	start    startTime
	tank     tankFlags
	places   placeFlags
	roads    roadFlags

	set   *pflag.FlagSet
	needs map[string]string // the flag that each dependent one needs
}

func addProblemFlags(flags *pflag.FlagSet) *problemFlags {
	f := &problemFlags{set: flags, needs: map[string]string{}}
	flags.Var(&f.vehicles, "vehicles", "set the fleet to `N` vehicles, if it is of one kind")
	flags.StringVar(&f.rounding, "rounding", "",
		"round a benchmark file's distances by `RULE`: none, nearest, truncate or thousandth (default: as its published costs do)")
	f.start.add(flags)
	f.tank.add(flags)
	f.addPlaceFlags(flags)
	f.addRoadFlags(flags)
	return f
}

// addDependent declares flags that mean nothing without the main one.
func (f *problemFlags) addDependent(flags *pflag.FlagSet, main string, declare func(*pflag.FlagSet)) {
	group := pflag.NewFlagSet(main, pflag.ContinueOnError)
	group.SortFlags = false
	declare(group)
	group.VisitAll(func(flag *pflag.Flag) { f.needs[flag.Name] = main })
	flags.AddFlagSet(group)
}

func (f *problemFlags) checkDependents() (err error) {
	f.set.Visit(func(flag *pflag.Flag) {
		if main, ok := f.needs[flag.Name]; ok && !f.set.Changed(main) {
			err = badUsage("--%s needs --%s", flag.Name, main)
		}
	})
	return err
}

// load returns the valid problem that the file and the flags describe, and
// prints its warnings. No shortlist drops the stations that the plans stop at.
func (f *problemFlags) load(ctx context.Context, con console, path string, plans ...*vrpfss.Solution) (*vrpfss.Problem, error) {
	if err := f.checkDependents(); err != nil {
		return nil, err
	}
	byRoad, fromSheets := f.set.Changed("osrm"), f.places.files() != nil
	amended := byRoad || fromSheets || f.tank.given()
	reader := instance.ProblemReader{Rounding: instance.Rounding(f.rounding), Draft: amended, ByPosition: amended, StartTime: f.start.Time}
	file, err := readProblem(reader, path)
	if err != nil {
		return nil, err
	}
	p := file.Problem
	f.noteImport(con, file)
	f.tank.fit(p)
	if byRoad {
		p.Travel = vrpfss.Travel{}
	}
	if fromSheets {
		if err := f.places.add(con, p); err != nil {
			return nil, err
		}
	}
	if reader.Draft && (fromSheets || !byRoad) {
		if err := p.Validate(); err != nil {
			return nil, err
		}
	}
	if err := f.resizeFleet(p); err != nil {
		return nil, err
	}
	if byRoad {
		if p, err = f.roads.measure(ctx, con, p, plans); err != nil {
			return nil, err
		}
	}
	for _, w := range p.Warnings() {
		con.note("warning: %v", w)
	}
	timed := slices.ContainsFunc(p.Customers, func(c vrpfss.Customer) bool { return c.Window != nil || c.Opening != nil })
	if f.places.orderFiles != nil && timed && p.Metric() == vrpfss.Haversine && p.Travel.Speed == 0 && p.Travel.Durations == nil {
		con.note("warning: the orders have windows, but travel.speed is not set, so trucks drive at 1 km/h")
	}
	return p, nil
}

// noteImport says what did not carry over from the file.
func (f *problemFlags) noteImport(con console, file *instance.File) {
	for _, w := range slices.Concat(file.Unmodelled, file.Notes) {
		if aboutRoads := file.Format == instance.FormatVROOM && w.Path == ""; !aboutRoads || !f.set.Changed("osrm") {
			con.note("warning: %v", w)
		}
	}
	if file.Format != instance.FormatVROOM || f.places.stationFiles == nil {
		return
	}
	con.note("fuel adds to the request's costs, where an hour of driving is 3600 unless costs.per_hour says otherwise")
	if !f.tank.given() && !slices.ContainsFunc(file.Problem.Vehicles, func(v vrpfss.Vehicle) bool { return v.Tank > 0 }) {
		con.note("warning: no vehicle has a tank, so none will stop for fuel: give --tank and --consumption")
	}
}

func (f *problemFlags) resizeFleet(p *vrpfss.Problem) error {
	if f.vehicles == 0 {
		return nil
	}
	if len(p.Vehicles) != 1 {
		var ids []string
		for _, v := range p.Vehicles {
			ids = append(ids, v.ID)
		}
		return badUsage("--vehicles needs one kind of vehicle, but there are %d, %.200q: set each count in the problem",
			len(ids), strings.Join(ids, ", "))
	}
	p.Vehicles[0].Count, p.Vehicles[0].Unlimited = int(f.vehicles), false
	return p.Validate()
}

func readProblem(reader instance.ProblemReader, path string) (file *instance.File, err error) {
	if path == standardInput {
		file, err = reader.Import(os.Stdin)
	} else {
		file, err = reader.ImportFile(path)
	}
	return file, badInput(err)
}

// loadWithPlan is load for a problem and at most one plan. With none, the file's plan is nil.
func (f *problemFlags) loadWithPlan(ctx context.Context, con console, path string, planPath ...string) (*vrpfss.Problem, *planFile, error) {
	given := new(planFile)
	for _, given.path = range planPath {
		if err := given.open(); err != nil {
			return nil, nil, err
		}
	}
	p, err := f.load(ctx, con, path, given.plan)
	if err != nil {
		return nil, nil, err
	}
	return p, given, given.resolve(p)
}
