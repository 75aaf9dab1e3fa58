// Package suite lists the instances and the methods that are benchmarked.
package suite

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
)

// Set is a family of instances, named after its folder of data.
type Set struct {
	Name string
	// Priced is true if its stations differ in price. The other sets are from the
	// literature, and have published costs.
	Priced bool

	ext string // of its files; empty if it is built from the thesis's table
}

// Sets returns every set.
func Sets() []Set {
	return []Set{
		{"adapted", true, ""},
		{"market", true, ""},
		{"real", true, ".json"},
		{"haul", true, ".json"},
		{"electric", true, ".json"},
		{"vrptw", false, ".vrp"},
		{"cvrp/A", false, ".vrp"},
		{"cvrp/X", false, ".vrp"},
		{"gvrp", false, ".txt"},
		{"evrp", false, ".evrp"},
		{"xxl", false, ".vrp"},
		{"hfvrp", false, ".vrp"},
		{"mdvrptw", false, ".vrp"},
		{"sdvrptw", false, ".vrp"},
		{"gh1000", false, ".vrp"},
		{"pcvrptw", false, ".vrp"},
		{"lilim", false, ".txt"},
		{"mtvrptwr", false, ".vrp"},
		{"evrptw", false, ".txt"},
		{"evrpnl", false, ".xml"},
		{"goel/none", false, ".txt"},
		{"goel/us13", false, ".txt"},
		{"goel/us", false, ".txt"},
		{"goel/eu", false, ".txt"},
	}
}

// folder returns where the set's files are.
func (s Set) folder() string {
	switch {
	case strings.HasPrefix(s.Name, "goel/"):
		return "goel"
	case s.Name == "haul" || s.Name == "electric":
		return "real"
	default:
		return s.Name
	}
}

// holds reports whether a file in its folder is the set's. The hauls and the electric fleets are sets
// of their own.
func (s Set) holds(name string) bool {
	own := "real"
	for _, kind := range []string{"haul", "electric"} {
		if strings.Contains(name, "-"+kind+"-") {
			own = kind
		}
	}
	return s.folder() != "real" || s.Name == own
}

// Cost returns a plan's cost as the set's published ones count it.
func (s Set) Cost(p *vrpfss.Problem, plan *vrpfss.Solution) float64 {
	cost := plan.Cost
	for i := 0; s.Name == "evrpnl" && i < len(p.Customers); i++ {
		cost -= p.Customers[i].Service
	}
	return cost
}

// Instance is a problem to benchmark.
type Instance struct {
	Set  Set
	Name string
	// Path is its file, if it has one.
	Path string
	// Reference is the best known cost, or zero if none is at hand.
	Reference float64
	// Vehicles is the fewest known, if the set puts those first. Reference is then the distance.
	Vehicles int
	Load     func() (*vrpfss.Problem, error)
}

// Instances returns those of the set that the folder of data allows, smallest
// first. With no folder, that is nine in each of the thesis's two sets.
func (s Set) Instances(dir string) ([]Instance, error) {
	list := s.inFiles
	if s.ext == "" {
		list = s.fromThesis
	}
	instances, err := list(dir)
	for i := range instances {
		if in := &instances[i]; err == nil && dir != "" {
			in.Reference, in.Vehicles, err = s.reference(dir, in.Name)
		}
	}
	slices.SortFunc(instances, func(a, b Instance) int { return CompareNames(a.Name, b.Name) })
	return instances, err
}

func (s Set) fromThesis(dir string) (instances []Instance, _ error) {
	for _, spec := range instance.ThesisSpecs() {
		if dir == "" && !spec.Generated() {
			continue
		}
		p, err := spec.Problem(dir)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		} else if err != nil {
			return nil, err
		}
		if s.Name == "market" {
			p = instance.Market(p)
		}
		instances = append(instances, Instance{Set: s, Name: spec.Name, Load: func() (*vrpfss.Problem, error) { return p, nil }})
	}
	return instances, nil
}

func (s Set) inFiles(dir string) (instances []Instance, _ error) {
	if dir == "" {
		return nil, nil
	}
	folder := filepath.Join(dir, s.folder())
	entries, err := os.ReadDir(folder)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	for _, e := range entries {
		if name, ok := strings.CutSuffix(e.Name(), s.ext); ok && s.holds(name) {
			path := filepath.Join(folder, e.Name())
			instances = append(instances, Instance{Set: s, Name: name, Path: path, Load: func() (*vrpfss.Problem, error) { return s.read(path, name) }})
		}
	}
	return instances, nil
}

func (s Set) read(path, name string) (*vrpfss.Problem, error) {
	if s.folder() == "goel" {
		return readGoel(path, goelHours(s.Name))
	}
	p, err := instance.ReadFile(path)
	if errors.Is(err, vrpfss.ErrInvalidProblem) { // one such file should not end a long run
		first, _, _ := strings.Cut(err.Error(), "\n")
		return nil, fmt.Errorf("%w: %s", ErrNotRun, first)
	}
	if err != nil || s.Name != "cvrp/A" {
		return p, err
	}
	// Augerat's optima are for the fleet in the name.
	_, vehicles, _ := strings.Cut(name, "-k")
	count, err := strconv.Atoi(vehicles)
	if err != nil {
		return nil, fmt.Errorf("%s: the name does not end in the number of vehicles, as A-n32-k5 does", path)
	}
	p.Vehicles[0].Count, p.Vehicles[0].Unlimited = count, false
	return p, nil
}

// CompareNames orders instances by the first number in their names, which is
// mostly their size.
func CompareNames(a, b string) int {
	size := func(name string) (n int) {
		_, _ = fmt.Sscanf(strings.TrimLeftFunc(name, func(r rune) bool { return !unicode.IsDigit(r) }), "%d", &n) // zero if there is none
		return n
	}
	return cmp.Or(size(a)-size(b), len(a)-len(b), strings.Compare(a, b))
}
