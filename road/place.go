package road

import (
	"fmt"
	"math"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/spatial"
)

// place is a depot, a customer or a station.
type place struct {
	kind  vrpfss.StopType
	index int // in its own list
	id    string
	at    vrpfss.Position
}

type placeKey struct {
	kind vrpfss.StopType
	id   string
}

func (p place) String() string { return fmt.Sprintf("%s %q", p.kind, p.id) }

func (p place) fault(format string, args ...any) vrpfss.Fault {
	return vrpfss.Fault{Path: fmt.Sprintf("%ss[%d]", p.kind, p.index), Message: fmt.Sprintf(format, args...)}
}

// placesOf lists a problem's places in the order of its matrices. All of them
// have to be on the Earth.
func placesOf(p *vrpfss.Problem) ([]place, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	places := make([]place, 0, len(p.Depots)+len(p.Customers)+len(p.Stations))
	for i, d := range p.Depots {
		places = append(places, place{vrpfss.DepotStop, i, d.ID, d.At})
	}
	for i, c := range p.Customers {
		places = append(places, place{vrpfss.CustomerStop, i, c.ID, c.At})
	}
	for i, s := range p.Stations {
		places = append(places, place{vrpfss.StationStop, i, s.ID, s.At})
	}
	var faults vrpfss.Faults
	for _, v := range places {
		if v.at.Frame != vrpfss.Geographic {
			faults = append(faults, v.fault("needs lat and lon to be found on a road"))
		}
	}
	if faults != nil {
		return nil, fmt.Errorf("%w: %w", vrpfss.ErrInvalidProblem, faults)
	}
	return places, nil
}

// placesOn looks up each route's stops.
func placesOn(p *vrpfss.Problem, plan *vrpfss.Solution) ([][]place, error) {
	places, err := placesOf(p)
	if err != nil {
		return nil, err
	}
	if plan == nil {
		return nil, fmt.Errorf("%w: %w", vrpfss.ErrInvalidPlan, vrpfss.Faults{{Message: "the plan is nil"}})
	}
	known := make(map[placeKey]place, len(places))
	for _, v := range places {
		known[placeKey{v.kind, v.id}] = v
	}
	routes := make([][]place, len(plan.Routes))
	for i, r := range plan.Routes {
		for j, s := range r.Stops {
			v, ok := known[placeKey{s.Type, s.ID}]
			if !ok {
				return nil, fmt.Errorf("%w: %w", vrpfss.ErrInvalidPlan, vrpfss.Faults{{
					Path: fmt.Sprintf("routes[%d].stops[%d]", i, j), Message: fmt.Sprintf("there is no %s %q", s.Type, s.ID),
				}})
			}
			routes[i] = append(routes[i], v)
		}
	}
	return routes, nil
}

// inSpace returns a position in kilometres from the Earth's centre. Over the
// distances that matter here, a chord is as good as an arc.
func inSpace(at vrpfss.Position) spatial.Point {
	sinLat, cosLat := math.Sincos(at.Lat() * math.Pi / 180)
	sinLon, cosLon := math.Sincos(at.Lon() * math.Pi / 180)
	const r = vrpfss.EarthRadius
	return spatial.Point{r * cosLat * cosLon, r * cosLat * sinLon, r * sinLat}
}

func chord(a, b spatial.Point) float64 { return math.Sqrt(a.Squared(&b)) }

// kilometres returns the great circle between two positions.
func kilometres(a, b vrpfss.Position) float64 {
	return 2 * vrpfss.EarthRadius * math.Asin(min(1, chord(inSpace(a), inSpace(b))/(2*vrpfss.EarthRadius)))
}
