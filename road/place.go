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

// inSpace returns a position in kilometres from the Earth's centre. Over the
// distances that matter here, a chord is as good as an arc.
func inSpace(at vrpfss.Position) spatial.Point {
	sinLat, cosLat := math.Sincos(at.Lat() * math.Pi / 180)
	sinLon, cosLon := math.Sincos(at.Lon() * math.Pi / 180)
	const r = vrpfss.EarthRadius
	return spatial.Point{r * cosLat * cosLon, r * cosLat * sinLon, r * sinLat}
}

func chord(a, b spatial.Point) float64 { return math.Sqrt(a.Squared(&b)) }
