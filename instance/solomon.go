package instance

import (
	"strconv"
	"strings"

	"github.com/vrpfss/vrpfss"
)

// looksLikeSolomon looks for the line VEHICLE, which comes after the name.
func looksLikeSolomon(data []byte) bool {
	r := head(data)
	if !strings.EqualFold(r.line, "VEHICLE") {
		r.next()
	}
	return strings.EqualFold(r.line, "VEHICLE")
}

// parseSolomon reads the layout of Solomon's and of Gehring and Homberger's
// instances. The first row of the table is the depot.
func parseSolomon(r *lineReader) (*benchmark, error) {
	b := &benchmark{custom: RoundTruncate}
	if !strings.EqualFold(r.line, "VEHICLE") {
		b.name = strings.ToValidUTF8(r.line, "?")
		r.next()
	}
	heading := func(words string) {
		if r.line == "" {
			r.fail("the file ends before the heading %s: it is truncated", words)
		} else if !strings.HasPrefix(strings.ToUpper(r.line), words) {
			r.fail("expected the heading %s, but found %.40q", words, r.line)
		}
		r.next()
	}
	heading("VEHICLE")
	heading("NUMBER")
	fleet := r.columns(2, "vehicles and capacity")
	b.vehicle.Count = r.whole("the number of vehicles", fleet[0], 1, vrpfss.MaxVehicles)
	b.vehicle.Capacity = vrpfss.Load{r.amount("the capacity", fleet[1])}
	r.next()
	heading("CUSTOMER")
	heading("CUST")

	for ; r.line != ""; r.next() {
		if len(b.nodes) == vrpfss.MaxPlaces {
			r.fail("there are more nodes than the limit of %d", vrpfss.MaxPlaces)
		}
		c := r.columns(7, "number, x, y, demand, ready time, due date and service time")
		b.nodes = append(b.nodes, benchmarkNode{Customer: vrpfss.Customer{
			ID:      strconv.Itoa(r.whole("the number", c[0], 0, vrpfss.MaxPlaces)),
			At:      r.position(c[1], c[2]),
			Demand:  vrpfss.Load{r.amount("the demand", c[3])},
			Window:  r.window(c[4], c[5]),
			Service: r.amount("the service time", c[6]),
		}})
	}
	if len(b.nodes) == 0 {
		r.fail("the file ends before the depot's row: it is truncated")
		return nil, r.err
	}
	b.nodes[0].role = depotNode
	return b, r.err
}
