package road

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
)

// maxNamed is how many places get a warning of their own, for each cause.
const maxNamed = 10

// warnings covers the places far from a road, and the customers that are cut off. Of those
// that are stranded, the stations are left out and the customers have no road.
func (t *table) warnings(limit float64, depots int, stranded []bool) []vrpfss.Fault {
	var offRoad, farStops, farStations, leftOut, cutOff []vrpfss.Fault
	byGap := make([]int, len(t.places))
	for v := range byGap {
		byGap[v] = v
	}
	slices.SortStableFunc(byGap, func(a, b int) int { return cmp.Compare(t.snaps[b].gap, t.snaps[a].gap) })
	for _, v := range byGap {
		if t.snaps[v].gap <= limit {
			break
		}
		p, list, outcome := t.places[v], &farStops, "is measured from there"
		switch station := p.kind == vrpfss.StationStop; {
		case stranded[v] && station:
			list, outcome = &leftOut, "is left out"
		case stranded[v]:
			list, outcome = &offRoad, "cannot be served: it is on an island, or off the server's map"
		case station:
			list = &farStations
		}
		*list = append(*list, p.fault("%q snaps to a road %.1f km away, and %s", p.id, t.snaps[v].gap, outcome))
	}
	for v, p := range t.places {
		if p.kind == vrpfss.CustomerStop && !stranded[v] && !t.reaches(depots, v) {
			cutOff = append(cutOff, p.fault("no road leads to %q from a depot", p.id))
		}
	}
	return slices.Concat(
		abridge(offRoad, "customers are on an island or off the server's map, and cannot be served"),
		abridge(farStops, "depots or customers lie far from a road"),
		abridge(cutOff, "customers have no road from a depot"),
		abridge(leftOut, "stations lie off the server's map, and are left out"),
		abridge(farStations, "stations lie far from a road"),
	)
}

// reaches reports whether a road leads to a place from any of the depots.
func (t *table) reaches(depots, v int) bool {
	return slices.ContainsFunc(t.distances[:depots], func(row []float64) bool { return !math.IsInf(row[v], 1) })
}

func abridge(faults []vrpfss.Fault, rest string) []vrpfss.Fault {
	if len(faults) <= maxNamed+1 {
		return faults
	}
	return append(faults[:maxNamed], vrpfss.Fault{Message: fmt.Sprintf("%d more %s", len(faults)-maxNamed, rest)})
}
