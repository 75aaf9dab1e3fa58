package instance

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/vrpfss/vrpfss"
)

// ThesisSpec is a row of Table 6.1 in J. S. de Freitas, "Problema do roteamento
// de veículos com seleção de postos de abastecimento" (Universidade Federal de
// Viçosa, 2021). The author's files are not available, so the problems are
// rebuilt from the description: their costs cannot be compared with the thesis's.
type ThesisSpec struct {
	Name               string
	Stations, Vehicles int
	Tank, Reserve      float64
}

// ThesisSpecs returns the thirty rows, in the table's order.
func ThesisSpecs() []ThesisSpec {
	return []ThesisSpec{
		{"P-n6-k1", 50, 1, 80, 21},
		{"P-n7-k2", 16, 2, 60, 10},
		{"P-n8-k4", 30, 4, 50, 15},
		{"P-n9-k3", 20, 3, 80, 21},
		{"P-n12-k2", 24, 2, 100, 20},
		{"P-n12-k3", 24, 3, 100, 20},
		{"P-n13-k2", 22, 2, 67, 5},
		{"P-n15-k3", 45, 3, 70, 18},
		{"P-n16-k8", 28, 8, 70, 5},
		{"P-n17-k4", 39, 4, 94, 23},
		{"P-n19-k2", 48, 2, 45, 13},
		{"P-n20-k2", 48, 2, 47, 15},
		{"P-n21-k2", 53, 2, 46, 16},
		{"P-n22-k2", 30, 2, 42, 8},
		{"P-n23-k8", 45, 8, 65, 9},
		{"P-n40-k5", 68, 5, 133, 101},
		{"P-n45-k5", 113, 5, 301, 260},
		{"P-n50-k7", 58, 7, 50, 13},
		{"P-n50-k8", 58, 8, 49, 7},
		{"P-n50-k10", 58, 10, 93, 51},
		{"A-n32-k5", 76, 5, 145, 61},
		{"A-n33-k5", 41, 5, 145, 51},
		{"A-n33-k6", 41, 6, 105, 31},
		{"A-n34-k5", 78, 5, 105, 21},
		{"A-n36-k5", 104, 5, 90, 8},
		{"A-n37-k5", 89, 5, 78, 12},
		{"A-n38-k5", 78, 5, 93, 13},
		{"A-n44-k6", 96, 7, 96, 10},
		{"A-n46-k7", 134, 7, 83, 11},
		{"A-n48-k7", 92, 7, 116, 21},
	}
}

// Generated reports whether the name is in none of Augerat's sets, so that the
// customers are drawn at random and no file is needed. Nine are.
func (s ThesisSpec) Generated() bool {
	n, _ := sizeInName(s.Name)
	return n > 0 && n <= 17 && s.Name != "P-n16-k8"
}

// Problem builds the instance. Unless it is [ThesisSpec.Generated], that takes
// Augerat's NAME.vrp from dir, or from its folder A, P, cvrp/A or cvrp/P. If the
// file is in none of them, the error matches [fs.ErrNotExist].
func (s ThesisSpec) Problem(dir string) (*vrpfss.Problem, error) {
	n, k := sizeInName(s.Name)
	if n == 0 || k == 0 {
		return nil, fmt.Errorf("%w: %w", vrpfss.ErrInvalidOptions,
			vrpfss.Faults{{Path: "Name", Message: fmt.Sprintf("%q is not of the form A-n32-k5", s.Name)}})
	}
	var cvrp *vrpfss.Problem
	var err error
	if s.Generated() {
		cvrp = drawCustomers(n, k)
	} else if cvrp, err = s.augerat(dir, n); err != nil {
		return nil, err
	}
	cvrp.Name = s.Name
	cvrp.Vehicles[0].Count, cvrp.Vehicles[0].Unlimited = s.Vehicles, false
	return Adapter{Stations: s.Stations, Tank: s.Tank, Reserve: s.Reserve, Seed: 1}.adapt(cvrp, thesisBox())
}

func thesisBox() box { return box{vrpfss.XY(0, 0), vrpfss.XY(100, 100)} }

func (s ThesisSpec) augerat(dir string, nodes int) (*vrpfss.Problem, error) {
	set, file := s.Name[:1], s.Name+".vrp"
	for _, folder := range []string{"", set, filepath.Join("cvrp", set)} {
		path := filepath.Join(dir, folder, file)
		p, err := ReadFile(path)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		} else if err != nil {
			return nil, err
		}
		outside := func(c vrpfss.Customer) bool { return !thesisBox().holds(c.At) }
		if adaptable(p) != nil || len(p.Customers) != nodes-1 || !thesisBox().holds(p.Depots[0].At) || slices.ContainsFunc(p.Customers, outside) {
			return nil, fmt.Errorf("%s: %w: %w", path, vrpfss.ErrInvalidProblem, vrpfss.Faults{{
				Message: fmt.Sprintf("this is not Augerat's instance, which has %d nodes with coordinates from 0 to 100", nodes),
			}})
		}
		return p, nil
	}
	return nil, fmt.Errorf("looking under %q for Augerat's %s, which CVRPLIB publishes: %w", filepath.Clean(dir), file, fs.ErrNotExist)
}

// drawCustomers stands in for a file of n nodes, meant for k vehicles.
func drawCustomers(n, k int) *vrpfss.Problem {
	rng := rand.New(rand.NewPCG(0, uint64(100*n+k)))
	p := &vrpfss.Problem{
		Travel: vrpfss.Travel{Metric: vrpfss.EuclideanRounded},
		Depots: []vrpfss.Depot{{ID: "0", At: thesisBox().anywhere(rng)}},
	}
	total := 0
	for i := 1; i < n; i++ {
		at := thesisBox().anywhere(rng)
		demand := 1 + rng.IntN(30)
		total += demand
		p.Customers = append(p.Customers, vrpfss.Customer{ID: strconv.Itoa(i), At: at, Demand: vrpfss.Load{float64(demand)}})
	}
	p.Vehicles = []vrpfss.Vehicle{{ID: "truck", Capacity: vrpfss.Load{float64(max(30, total*6/(5*k)+1))}}}
	return p
}
