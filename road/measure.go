package road

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/vrpfss/vrpfss"
)

const (
	// maxPlaces keeps the two matrices to 1.6 GB.
	maxPlaces = 10_000
	// offMap is how far from every road, in kilometres, a station has to be for
	// the server's map not to cover it. OSRM would move it to the map's edge,
	// and trucks would go there for fuel.
	offMap = 10
	// maxNamed is how many places get a warning of their own, for each cause.
	maxNamed = 10
)

// Measure returns a copy of the problem whose Travel holds the distances and
// durations of the fastest roads, with +Inf where there is none. Every place
// needs a latitude and a longitude. The copy shares the problem's vehicles,
// depots and customers.
//
// The copy may have fewer stations. More than MaxStations are shortlisted, by
// price and by how near they lie to the likely routes, and a station more than
// 10 km from any road is left out. Those that the given plans stop at are
// always kept, so that the plans can be checked or improved.
//
// The warnings say what was left out, and name the places that lie far from a
// road or that no road reaches. Their paths index the given problem.
func (o OSRM) Measure(ctx context.Context, p *vrpfss.Problem, plans ...*vrpfss.Solution) (*vrpfss.Problem, []vrpfss.Fault, error) {
	c, err := o.dial()
	if err != nil {
		return nil, nil, err
	}
	places, err := placesOf(p)
	if err != nil {
		return nil, nil, err
	}
	fixed, inUse := len(p.Depots)+len(p.Customers), stationsIn(plans)
	if n := fixed + min(len(p.Stations), c.MaxStations); n > maxPlaces {
		return nil, nil, fmt.Errorf("%w: road distances between %d places are too many; the limit is %d places", vrpfss.ErrInvalidProblem, n, maxPlaces)
	}

	var warnings []vrpfss.Fault
	if len(p.Stations) > c.MaxStations {
		chosen, err := shortlist(ctx, p, c.MaxStations)
		if err != nil {
			return nil, nil, err
		}
		places = slices.DeleteFunc(places, func(v place) bool {
			return v.kind == vrpfss.StationStop && !chosen[v.index] && !inUse[v.id]
		})
		warnings = append(warnings, vrpfss.Fault{Path: "stations", Message: fmt.Sprintf(
			"shortlisted %d of %d for road distances, by price and by straight-line distance from the likely routes",
			len(places)-fixed, len(p.Stations))})
	}
	t, err := c.table(ctx, places)
	if err != nil {
		return nil, nil, c.failed(err)
	}

	gone := make([]bool, len(places))
	for v := fixed; v < len(places); v++ {
		gone[v] = t.gaps[v] > max(offMap, c.SnapWarning) && !inUse[places[v].id]
	}
	warnings = append(warnings, t.warnings(c.SnapWarning, len(p.Depots), fixed, gone)...)

	measured := *p
	measured.Stations = nil
	for _, v := range without(places, gone)[fixed:] {
		measured.Stations = append(measured.Stations, p.Stations[v.index])
	}
	measured.Travel = vrpfss.Travel{Metric: vrpfss.Matrix, Distances: minor(t.distances, gone), Durations: minor(t.durations, gone)}
	for _, row := range measured.Travel.Durations {
		for i := range row {
			row[i] *= p.TimeUnit.Of(time.Hour)
		}
	}
	return &measured, warnings, nil
}

func stationsIn(plans []*vrpfss.Solution) map[string]bool {
	ids := map[string]bool{}
	for _, plan := range plans {
		if plan == nil {
			continue
		}
		for _, r := range plan.Routes {
			for _, s := range r.Stops {
				if s.Type == vrpfss.StationStop {
					ids[s.ID] = true
				}
			}
		}
	}
	return ids
}

// without removes, in place, the elements whose index is gone.
func without[T any](list []T, gone []bool) []T {
	kept := list[:0]
	for i, x := range list {
		if !gone[i] {
			kept = append(kept, x)
		}
	}
	return kept
}

func minor(m [][]float64, gone []bool) [][]float64 {
	m = without(m, gone)
	for i := range m {
		m[i] = without(m[i], gone)
	}
	return m
}

// warnings covers the places far from a road, and the customers, which come
// between depots and fixed, that are cut off.
func (t *table) warnings(limit float64, depots, fixed int, gone []bool) []vrpfss.Fault {
	var farStops, farStations, leftOut, cutOff []vrpfss.Fault
	byGap := make([]int, len(t.places))
	for v := range byGap {
		byGap[v] = v
	}
	slices.SortStableFunc(byGap, func(a, b int) int { return cmp.Compare(t.gaps[b], t.gaps[a]) })
	for _, v := range byGap {
		if t.gaps[v] <= limit {
			break
		}
		list, outcome := &farStops, "is measured from there"
		if gone[v] {
			list, outcome = &leftOut, "is left out"
		} else if v >= fixed {
			list = &farStations
		}
		*list = append(*list, t.places[v].fault("%q snaps to a road %.1f km away, and %s", t.places[v].id, t.gaps[v], outcome))
	}
	for v := depots; v < fixed; v++ {
		if !slices.ContainsFunc(t.distances[:depots], func(row []float64) bool { return !math.IsInf(row[v], 1) }) {
			cutOff = append(cutOff, t.places[v].fault("no road leads to %q from a depot", t.places[v].id))
		}
	}
	return slices.Concat(
		abridge(farStops, "depots or customers lie far from a road"),
		abridge(cutOff, "customers have no road from a depot"),
		abridge(leftOut, "stations lie off the server's map, and are left out"),
		abridge(farStations, "stations lie far from a road"),
	)
}

func abridge(faults []vrpfss.Fault, rest string) []vrpfss.Fault {
	if len(faults) <= maxNamed+1 {
		return faults
	}
	return append(faults[:maxNamed], vrpfss.Fault{Message: fmt.Sprintf("%d more %s", len(faults)-maxNamed, rest)})
}
