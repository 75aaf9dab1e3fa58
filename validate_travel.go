package vrpfss

import (
	"fmt"
	"maps"
	"math"
	"slices"
)

func (v *validator) travel() {
	t, at := v.p.Travel, top("travel")
	switch v.p.Metric() {
	case Euclidean, EuclideanRounded, Haversine:
	case Matrix:
		if t.Distances == nil {
			v.faults.add(at.dot("distances"), "is needed by the matrix metric")
		}
	default:
		v.faults.add(at.dot("metric"), "%q is none of %s, %s, %s and %s", t.Metric, Euclidean, EuclideanRounded, Haversine, Matrix)
	}
	v.amount(at.dot("detour_factor"), t.DetourFactor)
	if v.amount(at.dot("speed"), t.Speed) && t.Speed > 0 && t.Speed < 1/MaxMagnitude {
		v.faults.add(at.dot("speed"), "%g is too small; the limit is %g", t.Speed, 1/MaxMagnitude)
	}
	v.matrix("travel.distances", t.Distances)
	v.matrix("travel.durations", t.Durations)
	for _, id := range slices.Sorted(maps.Keys(t.OffRoad)) {
		v.amount(at.dot("off_road."+id), t.OffRoad[id])
	}
	if v.p.OmittedStations < 0 {
		v.faults.add(top("omitted_stations"), "%d is negative", v.p.OmittedStations)
	}
}

func (v *validator) matrix(name string, m [][]float64) {
	if m == nil {
		return
	}
	n := v.p.places()
	if len(m) != n {
		v.faults.add(top(name), "has %d rows, but there are %d places (depots, then customers, then stations)", len(m), n)
		return
	}
	for i, row := range m {
		if len(row) != n {
			v.faults.add(item(name, i), "is ragged: it has %d entries, but there are %d places", len(row), n)
		}
		// One fault a row: a wrong matrix is often wrong in millions of cells.
		for j, x := range row {
			if (x >= 0 && x <= MaxMagnitude) || math.IsInf(x, 1) {
				continue
			}
			v.amount(item(fmt.Sprintf("%s[%d]", name, i), j), x)
			break
		}
	}
}

func (v *validator) position(at path, pos Position) {
	metric := v.p.Metric()
	switch {
	case pos.Frame > Geographic:
		v.faults.add(at, "has the unknown frame %d", pos.Frame)
	case metric == Haversine && pos.Frame != Geographic:
		v.faults.add(at, "needs lat and lon, as the metric is %s", metric)
	case (metric == Euclidean || metric == EuclideanRounded) && pos.Frame != Planar:
		v.faults.add(at, "needs x and y, as the metric is %s", metric)
	case pos.Frame == Planar:
		v.number(at.dot("x"), pos.X)
		v.number(at.dot("y"), pos.Y)
	case pos.Frame == Geographic:
		v.degrees(at.dot("lat"), pos.Lat(), 90)
		v.degrees(at.dot("lon"), pos.Lon(), 180)
	}
}

func (v *validator) degrees(at path, x, limit float64) {
	if v.number(at, x) && math.Abs(x) > limit {
		v.faults.add(at, "%g is outside -%g to %g degrees", x, limit, limit)
	}
}
