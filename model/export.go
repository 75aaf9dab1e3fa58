package model

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/mip/formulation"
	"github.com/vrpfss/vrpfss/internal/network"
)

// Export writes the formulation that [MIP] solves when Cold, in the problem's own units, for
// CPLEX, Gurobi, CBC and the like. It does not need OR-Tools. A comment at the top
// of the file explains the variables' names.
type Export struct {
	// StationVisits is how often a route may visit each station, if the problem
	// allows repeats. The file's optimum is the best plan within that limit, and
	// proves nothing about the others. Zero means 2.
	StationVisits int
}

// WriteMPS writes the model in free-format MPS. It writes nothing if the problem
// is invalid, uses a fleet rule or is too large.
func (e Export) WriteMPS(w io.Writer, p *vrpfss.Problem) error {
	f, legend, err := e.build(p)
	if err != nil {
		return err
	}
	return f.WriteMPS(w, legend)
}

// WriteLP is like [Export.WriteMPS], in CPLEX's LP format.
func (e Export) WriteLP(w io.Writer, p *vrpfss.Problem) error {
	f, legend, err := e.build(p)
	if err != nil {
		return err
	}
	return f.WriteLP(w, legend)
}

func (e Export) build(p *vrpfss.Problem) (*formulation.Fleet, []string, error) {
	if e.StationVisits < 0 || e.StationVisits > maxArcs {
		fault := vrpfss.Fault{Path: "StationVisits", Message: fmt.Sprintf("%d is outside 0 to %d", e.StationVisits, maxArcs)}
		return nil, nil, fmt.Errorf("%w: %w", vrpfss.ErrInvalidOptions, vrpfss.Faults{fault})
	}
	if err := p.Validate(); err != nil {
		return nil, nil, err
	}
	if err := formulation.Support("the MIP").Refuse(p); err != nil {
		return nil, nil, err
	}
	net, visits := network.New(p), cmp.Or(e.StationVisits, 2)
	if p.StationOncePerRoute {
		visits = 1
	}
	copies := formulation.Uniform(net, visits)
	if err := checkSize(net, copies); err != nil {
		return nil, nil, err
	}
	f, err := formulation.NewFleet(context.Background(), net, formulation.Spec{Copies: copies})
	if err != nil {
		return nil, nil, err
	}
	return f, legend(net, f, visits), nil
}

// quoted returns a name that can neither end a comment nor, escapes and all, take it past the 255
// bytes that some readers allow.
func quoted(name string) string {
	const mostRunes, mostBytes = 40, 160
	for runes := mostRunes; ; runes-- {
		if text := fmt.Sprintf("%.*q", runes, name); len(text) <= mostBytes {
			return text
		}
	}
}

func legend(net *network.Network, f *formulation.Fleet, visits int) []string {
	lines := []string{
		fmt.Sprintf("Vehicle routing with fuel station selection: %s", quoted(net.Problem.Name)),
		"X_k_i_j    1 if vehicle k drives from vertex i to vertex j",
		"Y_k_i      1 if it visits i; at vertex 0, if it is used",
		"O_k_i      fuel that it buys at i",
		"G_k_i      fuel above the reserve on leaving i; at vertex 0, on return",
		"FCI_k_i_j  the same, on the arc that is driven",
		"F_k_i_j    load on the arc",
		"N_k_i_j    customers still to serve, where load cannot rule out cycles",
	}
	if mayRepeat(net) {
		lines = append(lines,
			fmt.Sprintf("Visits by a route to one station are limited to %d here, but not in the problem.", visits),
			"So a bound, an optimum or infeasibility holds only within that limit.")
	}
	for k, r := range f.Routes {
		lines = append(lines, fmt.Sprintf("vehicle %d: %s", k, quoted(r.Kind.ID)))
	}
	if len(f.Routes) > 0 {
		for i, v := range f.Routes[0].Vertices {
			place := net.Place(v.Node)
			lines = append(lines, fmt.Sprintf("vertex %d: %s %s", i, place.Type, quoted(place.ID)))
		}
	}
	return lines
}
