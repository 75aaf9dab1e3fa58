package instance

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/vrpfss/vrpfss"
)

// looksLikeSchneider looks for the heading of the table's first column.
func looksLikeSchneider(data []byte) bool {
	return strings.HasPrefix(strings.ToLower(head(data).line), "stringid")
}

// parseSchneider reads the layout of Schneider, Stenger and Goeke's electric instances with windows
// (2014). A stop may charge by any amount, and the fewest vehicles come first.
func parseSchneider(r *lineReader) (*benchmark, error) {
	b := &benchmark{custom: RoundNone}
	for r.next(); r.line != "" && !strings.Contains(r.line, "/"); r.next() {
		if len(b.nodes) == vrpfss.MaxPlaces {
			r.fail("there are more nodes than the limit of %d", vrpfss.MaxPlaces)
		}
		b.nodes = append(b.nodes, r.schneiderNode())
	}
	values := r.letteredValues([]string{"Q", "C", "r", "g", "v"},
		[]string{"the battery's capacity", "the load capacity", "the consumption", "the time to charge a unit", "the speed"})
	if r.err != nil {
		return nil, r.err
	}
	depot := slices.IndexFunc(b.nodes, func(n benchmarkNode) bool { return n.role == depotNode })
	if depot < 0 {
		return nil, errors.New("there is no depot: no row has the type d")
	}
	day := *b.nodes[depot].Window
	for i := range b.nodes {
		if n := &b.nodes[i]; n.role == stationNode && (n.Window.Open > day.Open || n.Window.Close < day.Close) {
			n.Opening = &vrpfss.Opening{Windows: []vrpfss.Window{*n.Window}}
		}
	}
	b.vehicle = vrpfss.Vehicle{Tank: values["Q"], Capacity: vrpfss.Load{values["C"]}, Consumption: values["r"]}
	if values["g"] > 0 {
		b.vehicle.FillRate = vrpfss.Rate(1 / values["g"])
	}
	if values["v"] != 1 {
		b.speed = values["v"]
	}
	b.rankByVehicles(day.Close * values["v"])
	return b, nil
}

func (r *lineReader) schneiderNode() (n benchmarkNode) {
	c := r.columns(8, "id, type, x, y, demand, ready time, due date and service time")
	role := r.letteredRole(c[1])
	n.ID, n.role, n.At = strings.ToValidUTF8(c[0], "?"), role, r.position(c[2], c[3])
	n.Demand, n.Window, n.Service = vrpfss.Load{r.amount("the demand", c[4])}, r.window(c[5], c[6]), r.amount("the service time", c[7])
	if role == stationNode && n.hasGoods() {
		r.fail("%.40s is a station, but has a demand", n.ID)
	}
	return n
}

func (r *lineReader) letteredRole(letter string) nodeRole {
	role, known := map[string]nodeRole{"d": depotNode, "f": stationNode, "c": customerNode}[strings.ToLower(letter)]
	if !known {
		r.fail("the type %.40q is none of d, f and c", letter)
	}
	return role
}

// letteredValues reads the lines such as "Q Vehicle fuel tank capacity /77.75/", by their letters.
func (r *lineReader) letteredValues(letters, meanings []string) map[string]float64 {
	last := len(letters) - 1
	values := make(map[string]float64)
	for ; r.line != ""; r.next() {
		parts, first := strings.Split(r.line, "/"), strings.Fields(r.line)[0]
		i := slices.IndexFunc(letters, func(letter string) bool { return strings.EqualFold(letter, first) })
		if i < 0 || len(parts) != 3 || parts[2] != "" {
			r.fail("expected one of %s and %s, with its value between slashes, but found %.40q", strings.Join(letters[:last], ", "), letters[last], r.line)
			break
		}
		if _, twice := values[letters[i]]; twice {
			r.fail("%s is given twice", letters[i])
		}
		if values[letters[i]] = r.amount(meanings[i], strings.TrimSpace(parts[1])); letters[i] == "v" && values["v"] == 0 {
			r.fail("the speed is 0")
		}
	}
	for i, letter := range letters {
		if _, given := values[letter]; !given && r.err == nil {
			r.err = fmt.Errorf("the line for %s, %s, is missing: the file may be truncated", letter, meanings[i])
		}
	}
	return values
}
