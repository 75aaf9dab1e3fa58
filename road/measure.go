package road

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/vrpfss/vrpfss"
)

// maxPlaces keeps the two matrices to 1.6 GB.
const maxPlaces = 10_000

// Measure returns a copy of the problem whose Travel holds the distances and
// durations of the fastest roads, with +Inf where there is none. Every place
// needs a latitude and a longitude. The copy shares the problem's vehicles,
// depots and customers.
//
// The copy may have fewer stations. More than MaxStations are shortlisted: Measure drafts plans on
// straight lines and then on the roads, which takes some seconds, and keeps the stations that
// suit their routes. The rest are counted in OmittedStations, so that no solver claims a proof. A
// station off the server's map is left out too. Those that the given plans stop at are always kept,
// so that the plans can be checked or improved.
//
// A customer that the server moves far, off an island or onto the edge of its map, gets no roads and
// an entry in Travel.OffRoad.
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
	sites := len(p.Depots) + len(p.Customers)
	if n := sites + min(len(p.Stations), c.MaxStations); n > maxPlaces {
		return nil, nil, fmt.Errorf("%w: road distances between %d places are too many; the limit is %d places", vrpfss.ErrInvalidProblem, n, maxPlaces)
	}

	s := survey{client: c, problem: p, stations: places[sites:], table: new(table), inUse: stationsIn(plans)}
	if len(p.Stations) > c.MaxStations {
		err = s.shortlist(ctx, places[:sites], plans)
	} else {
		err = c.extend(ctx, s.table, places)
	}
	if err == nil {
		err = c.settle(ctx, s.table)
	}
	var stranded []bool
	if err == nil {
		stranded, err = c.strand(ctx, s.table, s.keeps)
	}
	if err != nil {
		return nil, nil, c.failed(err)
	}
	measured, warnings := s.finish(stranded)
	return measured, warnings, nil
}

// survey is the state of [OSRM.Measure].
type survey struct {
	*client
	problem  *vrpfss.Problem
	stations []place // all of the problem's
	// table has the depots, the customers, and then the stations in the order of their measuring.
	table *table
	inUse map[string]bool // the stations of the given plans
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

func (s *survey) keeps(p place) bool { return p.kind == vrpfss.StationStop && s.inUse[p.id] }

// offMap reports whether the table has a station that lies off the server's map, and is not to be kept.
func (s *survey) offMap(v int) bool {
	p := s.table.places[v]
	return p.kind == vrpfss.StationStop && !s.keeps(p) && s.table.snaps[v].gap > max(offMap, s.SnapWarning)
}

func (s *survey) finish(stranded []bool) (*vrpfss.Problem, []vrpfss.Fault) {
	t, measuredStations, offRoad := s.table, make([]bool, len(s.stations)), make(map[string]float64)
	for v, p := range t.places {
		switch stranded[v] = stranded[v] || s.offMap(v); {
		case p.kind == vrpfss.StationStop:
			measuredStations[p.index] = true
		case stranded[v]:
			offRoad[p.id] = t.snaps[v].moved
		}
	}
	warnings := t.warnings(s.SnapWarning, len(s.problem.Depots), stranded)
	measured := s.onRoads(t, func(v int) bool { return stranded[v] }, true)
	if len(offRoad) > 0 {
		measured.Travel.OffRoad = offRoad
	}

	omitted := 0
	for i, known := range measuredStations {
		if !known && wanted(s.problem, &s.problem.Stations[i]) {
			omitted++
		}
	}
	if measured.OmittedStations += omitted; slices.Contains(measuredStations, false) {
		warnings = slices.Insert(warnings, 0, vrpfss.Fault{Path: "stations", Message: fmt.Sprintf(
			"shortlisted %d of %d for road distances, by price and by their detours from draft routes",
			len(t.places)-len(s.problem.Depots)-len(s.problem.Customers), len(s.stations))})
	}
	return measured, warnings
}

// wanted reports whether any vehicle could refuel at a station.
func wanted(p *vrpfss.Problem, s *vrpfss.Station) bool {
	return slices.ContainsFunc(p.Vehicles, func(v vrpfss.Vehicle) bool {
		_, sold := s.PriceOf(v.Fuel)
		return sold && v.Tank > 0
	})
}

// onRoads returns the problem with a table's stations, less some, in their first order. If the table
// is spent, each of its rows is freed once it is copied.
func (s *survey) onRoads(t *table, dropped func(v int) bool, spent bool) *vrpfss.Problem {
	p, sites := *s.problem, len(s.problem.Depots)+len(s.problem.Customers)
	var order []int
	for v := range t.places {
		if v < sites || !dropped(v) {
			order = append(order, v)
		}
	}
	slices.SortFunc(order[sites:], func(a, b int) int { return cmp.Compare(t.places[a].index, t.places[b].index) })
	p.Stations = nil
	for _, v := range order[sites:] {
		p.Stations = append(p.Stations, s.problem.Stations[t.places[v].index])
	}
	minor := func(m [][]float64, scale float64) [][]float64 {
		rows := make([][]float64, len(order))
		for i, u := range order {
			rows[i] = make([]float64, len(order))
			for j, v := range order {
				rows[i][j] = m[u][v] * scale
			}
			if spent {
				m[u] = nil
			}
		}
		return rows
	}
	p.Travel = vrpfss.Travel{Metric: vrpfss.Matrix, Distances: minor(t.distances, 1), Durations: minor(t.durations, p.TimeUnit.Of(time.Hour))}
	return &p
}
