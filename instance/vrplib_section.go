package instance

import (
	"strings"

	"github.com/vrpfss/vrpfss"
)

// depotsClosed is seen when the file ends with the -1 that closes its depots.
// It does as well as EOF to show that the file is whole.
const depotsClosed = "-1"

// section reads from a section's heading to its last line.
func (f *vrplibFile) section(key, rest string) {
	if f.dimension == 0 {
		f.fail("DIMENSION must come before %.40s", key)
		return
	}
	if rest != "" {
		f.fail("unexpected %.40q after %.40s", rest, key)
	}
	if f.nodes == nil {
		f.nodes = make([]benchmarkNode, f.dimension+f.stations)
	}
	f.seen[depotsClosed] = false
	switch key {
	case "NODE_COORD_SECTION", "DISPLAY_DATA_SECTION":
		rows := f.rows(key, 3, "node, x and y", func(n *benchmarkNode, c []string) {
			if at := f.position(c[1], c[2]); key == "NODE_COORD_SECTION" || n.At.Frame == vrpfss.Unplaced {
				n.At = at
			}
		})
		// Most WCCI files leave the stations out of DIMENSION, but some count them.
		if rows == f.dimension && f.stations < rows && f.weight == nil && f.nodes[rows-1].At.Frame != vrpfss.Unplaced {
			f.nodes = f.nodes[:rows]
		}
		f.expect(key, rows, len(f.nodes))
	case "DEMAND_SECTION":
		f.rows(key, 2, "node and demand", func(n *benchmarkNode, c []string) { n.Demand = vrpfss.Load{f.amount("the demand", c[1])} })
	case "TIME_WINDOW_SECTION":
		f.rows(key, 3, "node, earliest and latest", func(n *benchmarkNode, c []string) { n.Window = f.window(c[1], c[2]) })
	case "SERVICE_TIME_SECTION":
		rows := f.rows(key, 2, "node and time", func(n *benchmarkNode, c []string) { n.Service = f.amount("the service time", c[1]) })
		f.expect(key, rows, f.dimension)
	case "BACKHAUL_SECTION":
		rows := f.rows(key, 2, "node and pickup", func(n *benchmarkNode, c []string) { n.Pickup = vrpfss.Load{f.amount("the pickup", c[1])} })
		f.expect(key, rows, f.dimension)
	case "RELEASE_TIME_SECTION":
		rows := f.rows(key, 2, "node and time", func(n *benchmarkNode, c []string) { n.Release = f.amount("the release time", c[1]) })
		f.expect(key, rows, f.dimension)
	case "PICKUP_AND_DELIVERY_SECTION":
		f.tasks = make([]task, len(f.nodes))
		rows := f.rows(key, 7, "node, demand, earliest, latest, service time, pickup and delivery", func(n *benchmarkNode, c []string) {
			f.tasks[f.whole("node", c[0], 1, len(f.nodes))-1] = f.task(n, c[1:])
		})
		f.expect(key, rows, len(f.tasks))
	case "PRIZE_SECTION":
		rows := f.rows(key, 2, "node and prize", func(n *benchmarkNode, c []string) {
			if prize := f.amount("the prize", c[1]); prize > 0 { // a customer with none is required
				n.SkipCost = &prize
			}
		})
		f.expect(key, rows, f.dimension)
	case "STATIONS_COORD_SECTION":
		f.expect(key, f.list(stationNode), f.stations)
	case "DEPOT_SECTION":
		if f.list(depotNode) == 0 {
			f.fail("DEPOT_SECTION lists no depot")
		}
	case "EDGE_WEIGHT_SECTION":
		f.weights()
	default:
		if !f.fleetSection(key) {
			f.unsupported(key)
		}
	}
}

func (f *vrplibFile) expect(key string, found, want int) {
	switch {
	case found < want && f.line == "":
		f.fail("%s ends after %d of %d entries: the file is truncated", key, found, want)
	case found != want:
		f.fail("%s has %d entries, but should have %d", key, found, want)
	}
}

// rows reads lines that each begin with a node's number, and counts them.
func (f *vrplibFile) rows(key string, width int, described string, read func(*benchmarkNode, []string)) (count int) {
	listed := make([]bool, len(f.nodes))
	for f.next(); f.atNumbers(); f.next() {
		columns := f.columns(width, described)
		i := f.whole("node", columns[0], 1, len(f.nodes)) - 1
		if listed[i] {
			f.fail("node %d appears twice in %s", i+1, key)
		}
		listed[i] = true
		read(&f.nodes[i], columns)
		count++
	}
	return count
}

// list gives a role to the nodes of a list, which -1 may close, and counts them.
func (f *vrplibFile) list(role nodeRole) (count int) {
	closed := false
	for f.next(); f.atNumbers() && !closed; f.next() {
		for word := range strings.FieldsSeq(f.line) {
			closed = word == "-1"
			if closed {
				break
			}
			i := f.whole("node", word, 1, len(f.nodes)) - 1
			if f.nodes[i].role != customerNode {
				f.fail("node %d is already a depot or a station", i+1)
			}
			f.nodes[i].role = role
			count++
		}
	}
	f.seen[depotsClosed] = closed && role == depotNode
	return count
}

// triangle is the half of a symmetric matrix that a file lists, row by row.
type triangle struct{ upper, diagonal bool }

// One half by columns is the other half by rows.
var triangles = map[string]triangle{
	"UPPER_ROW": {true, false}, "LOWER_COL": {true, false},
	"LOWER_ROW": {false, false}, "UPPER_COL": {false, false},
	"UPPER_DIAG_ROW": {true, true}, "LOWER_DIAG_COL": {true, true},
	"LOWER_DIAG_ROW": {false, true}, "UPPER_DIAG_COL": {false, true},
}

// size returns how many entries the first rows of a lower triangle hold.
func (t triangle) size(rows int) int {
	if t.diagonal {
		return rows * (rows + 1) / 2
	}
	return rows * (rows - 1) / 2
}

// index returns where the distance between two different nodes of n is listed.
func (t triangle) index(n, i, j int) int {
	i, j = max(i, j), min(i, j)
	if t.upper { // read backwards, it is a lower triangle of the nodes in reverse
		return t.size(n) - 1 - t.size(n-1-j) - (n - 1 - i)
	}
	return t.size(i) + j
}

func (f *vrplibFile) weights() {
	n := len(f.nodes)
	half, symmetric := triangles[f.format]
	want := n * n
	switch {
	case n > maxMatrixSide:
		f.fail("a matrix of %d nodes is past the limit of %d", n, maxMatrixSide)
	case symmetric:
		want = half.size(n)
	case f.format == "":
		f.fail("EDGE_WEIGHT_FORMAT must come before EDGE_WEIGHT_SECTION")
	case f.format != "FULL_MATRIX":
		f.fail("EDGE_WEIGHT_FORMAT %.40q is not supported", f.format)
	}
	// Each entry takes two bytes or more, so a false DIMENSION reserves nothing.
	entries := make([]float64, 0, max(0, min(want, len(f.rest)/2+1)))
	found := 0
	for f.next(); f.atNumbers(); f.next() {
		for word := range strings.FieldsSeq(f.line) {
			found++
			if found <= want && f.err == nil {
				entries = append(entries, f.float("the distance", word))
			}
		}
	}
	f.expect("EDGE_WEIGHT_SECTION", found, want)
	f.explicit = true
	f.weight = func(from, to int) float64 {
		if symmetric {
			return entries[half.index(n, from, to)]
		}
		return entries[from*n+to]
	}
}
