package instance

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
)

// Routes is the content of a .sol file.
type Routes struct {
	// Plan has the file's routes, and lists the other customers as unserved.
	Plan *vrpfss.Solution
	// Cost is what the file states, or nil. It is kept out of the plan, as programs scale and
	// round it, and leave out fixed costs.
	Cost *float64
}

// ReadRoutesFile is [ReadRoutes] for a file, whose path it puts in errors.
func ReadRoutesFile(path string, p *vrpfss.Problem) (*Routes, error) {
	return fromFile(path, func(r io.Reader) (*Routes, error) { return ReadRoutes(r, p) })
}

// ReadRoutes reads a plan for a valid problem in CVRPLIB's .sol format, whose lines are
// "Route #1: 5 2 9". docs/format.md says how places and vehicles are numbered.
//
// The file has no times or amounts, so each route gets the best departure and pauses, and the
// cheapest purchases at the stations that it lists. [vrpfss.Check] holds the plan to the rules.
func ReadRoutes(r io.Reader, p *vrpfss.Problem) (*Routes, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	data, err := readDocument(r, vrpfss.ErrInvalidPlan)
	if err != nil {
		return nil, err
	}
	net := network.New(p)
	paths, cost, err := parseRoutes(newLineReader(data), net)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", vrpfss.ErrInvalidPlan, vrpfss.Faults{{Message: err.Error()}})
	}
	plan, labeller := new(vrpfss.Solution), label.New(net)
	for _, path := range paths {
		plan.Routes = append(plan.Routes, decide(net, labeller, path))
	}
	for _, c := range label.Unserved(net, paths) {
		plan.Unserved = append(plan.Unserved, vrpfss.Unserved{ID: net.Customer(c).ID, Cause: vrpfss.NotPlanned, Reason: "on none of the file's routes"})
	}
	return &Routes{plan, cost}, nil
}

var (
	routeLine = regexp.MustCompile(`(?i)^route\s*#?\s*(\d+)\s*:`)
	costLine  = regexp.MustCompile(`(?i)^cost\s*[:=]?\s*(\S+)$`)
)

func parseRoutes(r *lineReader, net *network.Network) (paths []label.Itinerary, cost *float64, _ error) {
	nodes, firsts, listed := numberedNodes(net), firstVehicles(net), false
	for ; r.line != ""; r.next() {
		if m := costLine.FindStringSubmatch(r.line); m != nil {
			cost = vrpfss.Float(r.float("the cost", m[1]))
			continue
		}
		head := routeLine.FindStringSubmatch(r.line[:min(len(r.line), 64)])
		if head == nil {
			if r.atNumbers() || strings.HasPrefix(strings.ToLower(r.line), "route #") {
				r.fail("expected a line such as \"Route #1: 5 2 9\", but found %.40q", r.line)
			}
			continue // a name, a time or a remark
		}
		kind, exact := slices.BinarySearch(firsts, r.whole("the route's number", head[1], 0, maxRouteNumber))
		if !exact {
			kind = max(0, kind-1)
		}
		k := &net.Kinds[kind]
		path := []network.Node{k.From}
		for word := range strings.FieldsSeq(r.line[min(len(head[0]), len(r.line)):]) {
			path = append(path, nodes[r.whole("the place", word, 0, len(nodes)-1)])
		}
		if listed = true; len(path) > 1 || k.MustUse {
			paths = append(paths, label.Itinerary{Kind: k, Nodes: append(withoutEnds(k, path), k.To)})
		}
	}
	if r.err == nil && !listed && cost == nil {
		return nil, nil, fmt.Errorf("this is neither plan JSON nor a .sol file, whose lines are like %q", "Route #1: 5 2 9")
	}
	return paths, cost, r.err
}

// maxRouteNumber leaves room for unlimited kinds.
const maxRouteNumber = 1<<31 - 1

// withoutEnds drops a route's own ends from the places that follow its start, as some programs
// list them. Those of a vehicle that reloads there may be reloads.
func withoutEnds(k *network.Kind, path []network.Node) []network.Node {
	if len(path) > 2 && path[1] == k.From && path[len(path)-1] == k.To && !slices.Contains(k.Reloads, k.From) {
		return path[1 : len(path)-1]
	}
	return path
}

// decide returns a path's route, with the decisions that a .sol file lacks.
func decide(net *network.Network, l *label.Labeller, path label.Itinerary) vrpfss.Route {
	k, bought := path.Kind, l.Buy(context.Background(), path.Kind, path.Nodes)
	path.Buy = bought.Buy
	route, times := vrpfss.Route{Vehicle: k.ID}, path.Times(net)
	for i, v := range path.Nodes {
		if v == network.Nowhere {
			break
		}
		place := net.Place(v)
		route.Stops = append(route.Stops, vrpfss.Stop{Type: place.Type, ID: place.ID, Pauses: times[i].Pauses})
		if bought.Found() {
			route.Stops[i].Buy = bought.Buy[i]
		}
	}
	if departure := times[0].Departure; departure >= 0 && departure <= vrpfss.MaxMagnitude {
		route.Stops[0].Departure = &departure
	}
	return route
}

// numberedNodes returns the places by their numbers in a .sol file. Where the IDs count up from
// 0 or 1, as a benchmark file's do, they give the order.
func numberedNodes(net *network.Network) []network.Node {
	listed := network.Range(1, net.Len)
	for first := range 2 {
		byID := make([]network.Node, len(listed))
		for _, v := range listed {
			if n, err := strconv.Atoi(net.Place(v).ID); err == nil && n >= first && n-first < len(byID) {
				byID[n-first] = v
			}
		}
		if !slices.Contains(byID, network.Nowhere) {
			return byID
		}
	}
	return listed
}

// firstVehicles returns the number of each kind's first vehicle.
func firstVehicles(net *network.Network) []int {
	firsts := []int{1}
	for i, k := range net.Kinds[:len(net.Kinds)-1] {
		firsts = append(firsts, firsts[i]+max(k.Fleet, 1))
	}
	return firsts
}

// WriteRoutes writes a plan's routes and cost as a .sol file: see [ReadRoutes]. Its stations
// are listed, but not its purchases or times.
func WriteRoutes(w io.Writer, p *vrpfss.Problem, plan *vrpfss.Solution) error {
	checked, err := vrpfss.Check(p, plan)
	if checked == nil {
		return err
	}
	net := network.New(p)
	lines, err := routeLines(net, checked.Routes)
	if err != nil {
		return fmt.Errorf("%w: %w", vrpfss.ErrInvalidPlan, err)
	}
	out, firsts := bufio.NewWriter(w), firstVehicles(net)
	for i, k := range net.Kinds {
		// Some readers count lines and not numbers, so an idle vehicle before others has an empty one.
		if last := i == len(net.Kinds)-1; !last && !k.Unlimited && !k.MustUse {
			lines[i] = append(lines[i], make([][]byte, k.Fleet-len(lines[i]))...)
		}
		for n, line := range lines[i] {
			fmt.Fprintf(out, "Route #%d:%s\n", firsts[i]+n, line)
		}
	}
	fmt.Fprintf(out, "Cost %s\n", bytes.TrimSuffix(bytes.TrimRight(fmt.Appendf(nil, "%.6f", checked.Cost), "0"), []byte(".")))
	return out.Flush()
}

// routeLines returns each route's numbers, by kind.
func routeLines(net *network.Network, routes []vrpfss.Route) ([][][]byte, error) {
	names, numbers := net.Names(), make([]int, net.Len)
	for number, v := range numberedNodes(net) {
		numbers[v] = number
	}
	lines := make([][][]byte, len(net.Kinds))
	for i, r := range routes {
		fault := func(format string, args ...any) error {
			return vrpfss.Faults{{Path: fmt.Sprintf("routes[%d]", i), Message: fmt.Sprintf(format, args...)}}
		}
		k := names.Kind(r.Vehicle)
		if k == nil || (len(lines[k.Index]) == k.Fleet && k.Index < len(net.Kinds)-1) {
			return nil, fault("the fleet has no vehicle %q for it, so it has no number", r.Vehicle)
		}
		var line []byte
		for j, s := range r.Stops {
			v, known := names.Node(s.Type, s.ID)
			if !known {
				return nil, fault("there is no %s %q, so it has no number", s.Type, s.ID)
			}
			if !net.IsDepot(v) || (j > 0 && j < len(r.Stops)-1) {
				line = fmt.Appendf(line, " %d", numbers[v])
			}
		}
		lines[k.Index] = append(lines[k.Index], line)
	}
	return lines, nil
}
