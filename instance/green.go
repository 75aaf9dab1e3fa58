package instance

import (
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/vrpfss/vrpfss"
)

// What the Green VRP's files leave to its paper, in hours and miles.
const (
	greenService, greenRefuel = 0.5, 0.25
	greenEarthRadius          = 4182.44949
)

func looksLikeGreen(data []byte) bool {
	return slices.Equal(strings.Fields(strings.ToLower(head(data).line)), []string{"id", "type", "longitude", "latitude"})
}

// parseGreen reads the layout of Erdoğan and Miller-Hooks's Green VRP (2012).
func parseGreen(r *lineReader) (*benchmark, error) {
	b := &benchmark{custom: RoundNone}
	for r.next(); r.line != "" && !strings.Contains(r.line, "/"); r.next() {
		if len(b.nodes) == maxComputedSide {
			r.fail("there are more nodes than the limit of %d", maxComputedSide)
		}
		b.nodes = append(b.nodes, r.greenNode())
	}
	values := r.letteredValues([]string{"Q", "r", "TL", "v", "m"},
		[]string{"the tank's capacity", "the consumption", "the longest tour", "the speed", "the number of vehicles"})
	if r.err != nil {
		return nil, r.err
	}
	depot := slices.IndexFunc(b.nodes, func(n benchmarkNode) bool { return n.role == depotNode })
	if depot < 0 {
		return nil, errors.New("there is no depot: no row has the type d")
	}
	if values["TL"] <= greenRefuel {
		return nil, errors.New("TL, the longest tour, leaves no time after the quarter of an hour to fill up at the depot")
	}
	pump := b.nodes[depot]
	pump.ID, pump.role, pump.Service = pump.ID+"-station", stationNode, greenRefuel
	b.nodes, b.speed = append(b.nodes, pump), values["v"]
	b.vehicle = vrpfss.Vehicle{Tank: values["Q"], Consumption: values["r"], MaxDuration: vrpfss.Float(values["TL"] - greenRefuel)}
	b.weight = func(from, to int) float64 { return greenEarthRadius * arc(b.nodes[from].At, b.nodes[to].At) }
	b.notes = []vrpfss.Fault{{Message: "as in the published results, a customer takes 30 minutes, a fill 15, also before leaving the depot, " +
		"and m does not limit the fleet"}}
	return b, nil
}

func (r *lineReader) greenNode() (n benchmarkNode) {
	c := r.columns(4, "id, type, longitude and latitude")
	n.ID, n.role = strings.ToValidUTF8(c[0], "?"), r.letteredRole(c[1])
	lon, lat := r.float("the longitude", c[2]), r.float("the latitude", c[3])
	if math.Abs(lon) > 180 || math.Abs(lat) > 90 {
		r.fail("longitude %v and latitude %v are no place on Earth", lon, lat)
	}
	n.At, n.Service = vrpfss.LatLon(lat, lon), map[nodeRole]float64{customerNode: greenService, stationNode: greenRefuel}[n.role]
	return n
}

// arc returns the angle between two places on a sphere.
func arc(a, b vrpfss.Position) float64 {
	const radians = math.Pi / 180
	north, east := math.Sin((b.Lat()-a.Lat())*radians/2), math.Sin((b.Lon()-a.Lon())*radians/2)
	return 2 * math.Asin(min(1, math.Sqrt(north*north+math.Cos(a.Lat()*radians)*math.Cos(b.Lat()*radians)*east*east)))
}
