package instance

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/vrpfss/vrpfss"
)

// vrplibFile is a VRPLIB file, or a WCCI one, as it is being read.
type vrplibFile struct {
	*lineReader
	benchmark

	seen                map[string]bool // keywords
	kind                string          // TYPE
	dimension, stations int
	service, release    float64 // at every customer
	tasks               []task  // by node, if there are shipments
	weightType, format  string
	lastLineEnds        bool
}

var (
	keywordLine = regexp.MustCompile(`^([A-Za-z][A-Za-z0-9_]*)\s*:?\s*(.*)$`)
	firstWord   = regexp.MustCompile(`^[^\s(,;]*`)
)

// keyword splits the current line, in which the colon is optional.
func (r *lineReader) keyword() (key, value string) {
	m := keywordLine.FindStringSubmatch(r.line[:min(len(r.line), 4096)])
	if m == nil {
		return "", ""
	}
	return strings.ToUpper(m[1]), m[2]
}

func looksLikeVRPLIB(data []byte) bool {
	for r := head(data); r.line != ""; r.next() {
		if key, _ := r.keyword(); key == "DIMENSION" || key == "NODE_COORD_SECTION" ||
			(key == "NAME" || key == "TYPE" || key == "COMMENT") && strings.Contains(r.line, ":") {
			return true
		}
	}
	return false
}

func parseVRPLIB(r *lineReader) (*benchmark, error) {
	f := &vrplibFile{lineReader: r, seen: make(map[string]bool), lastLineEnds: strings.HasSuffix(strings.TrimRight(r.rest, " \t"), "\n")}
	for r.line != "" && !f.seen["EOF"] {
		key, value := r.keyword()
		if key == "LINEHAUL_SECTION" {
			key = "DEMAND_SECTION"
		}
		switch {
		case key == "":
			r.fail("expected a keyword, but found %.40q", r.line)
		case f.seen[key] && key != "COMMENT":
			r.fail("%s appears twice", key)
		case strings.HasSuffix(key, "_SECTION"):
			f.section(key, value)
		default:
			f.specification(key, value)
			r.next()
		}
		f.seen[key] = true
	}
	if r.line != "" {
		r.fail("unexpected %.40q after EOF", r.line)
	}
	if r.err != nil {
		return nil, r.err
	}
	ended := f.seen["EOF"] || f.seen[depotsClosed]
	switch err := f.complete(ended); {
	case err != nil && !ended:
		return nil, fmt.Errorf("line %d: the file ends without EOF, and may be truncated: %w", f.number, err)
	case err != nil:
		return nil, err
	case !ended:
		f.notes = append(f.notes, vrpfss.Fault{Message: "the file ends without EOF; every row is there, but check that the last is whole"})
	}
	f.interpret()
	if f.tasks != nil {
		return &f.benchmark, f.pair(f.tasks, 1)
	}
	return &f.benchmark, nil
}

// specification reads a line of the form KEY : value.
func (f *vrplibFile) specification(key, value string) {
	v, upper := &f.vehicle, strings.ToUpper(value)
	switch key {
	case "EOF", "COMMENT", "OPTIMAL_VALUE", "BEST_KNOWN", "DISPLAY_DATA_TYPE", "NODE_COORD_TYPE":
	case "NAME":
		f.name = strings.ToValidUTF8(value, "?")
	case "TYPE":
		f.kind = firstWord.FindString(upper) // a remark may follow
		switch f.kind {
		case "VRP", "CVRP", "ACVRP", "DCVRP", "OVRP", "MDVRP", "VRPTW", "CVRPTW", "MDVRPTW", "HFVRP", "SDVRPTW", "PCVRPTW", "EVRP", "TSP", "ATSP",
			"VRPSPD", "VRPSPDTW", "MTVRP", "MTVRPTW", "MTVRPTWR", "PDPTW":
		default:
			f.fail("TYPE %.40q is not supported", value)
		}
	case "DIMENSION":
		f.dimension = f.whole(key, value, 1, vrpfss.MaxPlaces)
	case "STATIONS":
		if f.nodes != nil {
			f.fail("STATIONS must come before the sections")
		}
		f.stations = f.whole(key, value, 0, vrpfss.MaxPlaces)
	case "VEHICLES":
		v.Count = f.whole(key, value, 1, vrpfss.MaxVehicles)
	case "CAPACITY":
		v.Capacity = vrpfss.Load{f.amount(key, value)}
	case "VEHICLES_FIXED_COST":
		v.FixedCost = f.amount(key, value)
	case "VEHICLES_UNIT_DISTANCE_COST":
		f.perDistance = vrpfss.Float(f.amount(key, value))
	case "ENERGY_CAPACITY":
		v.Tank = f.amount(key, value)
	case "ENERGY_CONSUMPTION":
		v.Consumption = f.amount(key, value)
	case "SERVICE_TIME":
		f.service = f.amount(key, value)
	case "RELEASE_TIME":
		f.release = f.amount(key, value)
	case "VEHICLES_MAX_DISTANCE":
		v.MaxDistance = vrpfss.Float(f.amount(key, value))
	case "VEHICLES_MAX_RELOADS":
		v.MaxReloads = vrpfss.Int(f.whole(key, value, 0, vrpfss.MaxPlaces))
	case "DISTANCE", "VEHICLES_MAX_DURATION":
		// DISTANCE counts service times too, so at speed 1 it is a duration.
		if limit := f.amount(key, value); limit > 0 {
			v.MaxDuration = &limit
		}
	case "EDGE_WEIGHT_TYPE":
		f.weightType = upper
		if upper != "EUC_2D" && upper != "EXPLICIT" && weightTypes[upper] == nil {
			f.fail("EDGE_WEIGHT_TYPE %.40q is not supported", value)
		}
	case "EDGE_WEIGHT_FORMAT":
		f.format = upper
	default:
		f.unsupported(key)
	}
}

func (f *vrplibFile) unsupported(key string) {
	f.fail("%.40s is not supported, and to ignore it could change the problem", key)
}

// complete looks for what is missing, or in conflict.
// With no end mark, a file has to have every section that its type suggests.
func (f *vrplibFile) complete(ended bool) error {
	if f.format == "EUC_2D" { // where the WCCI files say it
		f.weightType = cmp.Or(f.weightType, f.format)
	}
	needed := []string{"NODE_COORD_SECTION"}
	switch matrix := f.seen["EDGE_WEIGHT_SECTION"]; {
	case f.weightType == "EXPLICIT", f.weightType == "" && matrix:
		needed = []string{"EDGE_WEIGHT_SECTION"}
	case f.weightType == "":
		return errors.New("EDGE_WEIGHT_TYPE is missing")
	case matrix:
		return fmt.Errorf("there is an EDGE_WEIGHT_SECTION, but the EDGE_WEIGHT_TYPE is %s, not EXPLICIT", f.weightType)
	}
	shipments := f.kind == "PDPTW" || f.seen["PICKUP_AND_DELIVERY_SECTION"]
	if !ended && !strings.HasSuffix(f.kind, "TSP") && (f.kind != "CVRP" || !f.lastLineEnds) {
		needed = append(needed, "DEPOT_SECTION")
	}
	if strings.HasPrefix(f.kind, "MT") || f.seen["VEHICLES_MAX_RELOADS"] {
		needed = append(needed, "VEHICLES_RELOAD_DEPOT_SECTION")
	}
	if strings.HasPrefix(f.kind, "VRPSPD") {
		needed = append(needed, "BACKHAUL_SECTION")
	}
	switch {
	case shipments:
		needed = append(needed, "PICKUP_AND_DELIVERY_SECTION")
		for _, key := range []string{"DEMAND_SECTION", "BACKHAUL_SECTION", "TIME_WINDOW_SECTION", "SERVICE_TIME_SECTION", "SERVICE_TIME"} {
			if f.seen[key] {
				return fmt.Errorf("PICKUP_AND_DELIVERY_SECTION and %s are both given", key)
			}
		}
	case f.seen["CAPACITY_SECTION"]:
		needed = append(needed, "DEMAND_SECTION")
	case f.seen["CAPACITY"] || f.seen["DEMAND_SECTION"] || strings.Contains(f.kind, "CVRP"):
		needed = append(needed, "CAPACITY", "DEMAND_SECTION")
	}
	if f.kind == "PCVRPTW" {
		needed = append(needed, "PRIZE_SECTION")
	}
	if strings.Contains(f.kind, "TW") && !shipments {
		needed = append(needed, "TIME_WINDOW_SECTION")
	}
	if f.electric() {
		needed = append(needed, "ENERGY_CAPACITY", "ENERGY_CONSUMPTION")
	}
	if f.stations > 0 {
		needed = append(needed, "STATIONS_COORD_SECTION")
	}
	for _, key := range needed {
		if !f.seen[key] {
			return fmt.Errorf("%s is missing", key)
		}
	}
	for _, key := range []string{"SERVICE_TIME", "CAPACITY", "VEHICLES_FIXED_COST", "VEHICLES_UNIT_DISTANCE_COST", "VEHICLES_MAX_DURATION",
		"RELEASE_TIME", "VEHICLES_MAX_DISTANCE", "VEHICLES_MAX_RELOADS"} {
		if f.seen[key] && f.seen[key+"_SECTION"] {
			return fmt.Errorf("%[1]s and %[1]s_SECTION are both given", key)
		}
	}
	if !f.seen["DEPOT_SECTION"] {
		f.nodes[0].role = depotNode
	}
	return f.checkRoles()
}

func (f *vrplibFile) electric() bool {
	return f.kind == "EVRP" || f.stations > 0 || f.seen["ENERGY_CAPACITY"] || f.seen["ENERGY_CONSUMPTION"]
}

func (f *vrplibFile) checkRoles() error {
	for i, n := range f.nodes {
		switch {
		case n.role == stationNode && (n.Window != nil || n.Service > 0 || n.hasGoods()):
			return fmt.Errorf("node %d is a station, but has a demand, a window or a service time", i+1)
		case n.role != customerNode:
		case n.Demand == nil && f.seen["DEMAND_SECTION"]:
			return fmt.Errorf("DEMAND_SECTION has no row for node %d", i+1)
		case n.Window == nil && f.seen["TIME_WINDOW_SECTION"]:
			return fmt.Errorf("TIME_WINDOW_SECTION has no row for node %d", i+1)
		}
	}
	return nil
}

// interpret applies what the keywords imply together.
func (f *vrplibFile) interpret() {
	for i := range f.nodes {
		n := &f.nodes[i]
		n.ID = strconv.Itoa(i + 1)
		if n.role == customerNode {
			n.Service, n.Release = n.Service+f.service, n.Release+f.release
		}
	}
	if distance := weightTypes[f.weightType]; distance != nil {
		f.weight = func(from, to int) float64 { return distance(f.nodes[from].At, f.nodes[to].At) }
	}
	switch {
	case f.weight != nil, f.electric(), f.tasks != nil:
		f.custom = RoundNone
	case f.seen["TIME_WINDOW_SECTION"] && f.fleet != nil && !f.seen["VEHICLES_RELOAD_DEPOT_SECTION"]:
		f.custom = RoundThousandth
	case f.seen["TIME_WINDOW_SECTION"]:
		f.custom = RoundTruncate
	case f.kind == "HFVRP":
		f.custom = RoundNone
	default:
		f.custom = RoundNearest
	}
	f.vehicle.Open = f.kind == "OVRP"
	switch {
	case f.fleet != nil:
	case f.electric():
		f.vehicle.Count = 0 // there VEHICLES is the fewest needed
	case strings.HasSuffix(f.kind, "TSP"):
		f.vehicle.Count = max(f.vehicle.Count, 1)
	}
}
