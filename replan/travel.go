package replan

import (
	"cmp"
	"maps"
	"math"

	"github.com/vrpfss/vrpfss"
)

// spot is a share of the way between two rows of the old problem's matrices.
type spot struct {
	from, to int
	share    float64
}

func at(row int) spot { return spot{from: row, to: -1} }

// start is the depot from which a vehicle under way goes on.
type start struct {
	vrpfss.Depot
	spot
}

// startAt adds the depot at a vehicle's cut, and returns its ID.
func (b *builder) startAt(k *vrpfss.Vehicle, c cut) string {
	last, next := c.ends()
	from, to := b.index.place(last), b.index.place(next)
	s := start{vrpfss.Depot{ID: b.depotIDs.fresh(k.ID+"-position", 1)}, spot{from.row, to.row, c.share}}
	switch back := 1 - c.share; c.share {
	case 0:
		s.Name, s.At = "at "+cmp.Or(last.Name, last.ID), from.at
	case 1:
		s.Name, s.At = "at "+cmp.Or(next.Name, next.ID), to.at
	default:
		if b.old.Metric() == vrpfss.EuclideanRounded && c.leg() > 0 { // it is the distance that is left that has to be exact
			back *= c.leg() / cmp.Or(b.old.Travel.DetourFactor, 1) / math.Hypot(from.at.X-to.at.X, from.at.Y-to.at.Y)
		}
		s.Name, s.At = "on the way to "+cmp.Or(next.Name, next.ID), between(to.at, from.at, back)
	}
	b.starts = append(b.starts, s)
	return s.ID
}

// between returns the position a share of the way from a to b, on a straight line or a great circle.
func between(a, b vrpfss.Position, share float64) vrpfss.Position {
	switch {
	case a.Frame != b.Frame || a == b:
		return a
	case a.Frame != vrpfss.Geographic:
		return vrpfss.Position{Frame: a.Frame, X: a.X + share*(b.X-a.X), Y: a.Y + share*(b.Y-a.Y)}
	}
	const radians = math.Pi / 180
	unit := func(p vrpfss.Position) [3]float64 {
		sinLat, cosLat := math.Sincos(p.Lat() * radians)
		sinLon, cosLon := math.Sincos(p.Lon() * radians)
		return [3]float64{cosLat * cosLon, cosLat * sinLon, sinLat}
	}
	u, v := unit(a), unit(b)
	angle := 2 * math.Asin(min(1, math.Hypot(math.Hypot(u[0]-v[0], u[1]-v[1]), u[2]-v[2])/2))
	if angle == 0 {
		return a
	}
	for i := range u {
		u[i] = u[i]*math.Sin((1-share)*angle) + v[i]*math.Sin(share*angle)
	}
	return vrpfss.LatLon(math.Atan2(u[2], math.Hypot(u[0], u[1]))/radians, math.Atan2(u[1], u[0])/radians)
}

// travel returns a problem's travel among some spots. From one on a road, the matrices go on to the
// next stop or turn back to the last, whichever is shorter.
func travel(p *vrpfss.Problem, spots []spot) vrpfss.Travel {
	t := p.Travel
	t.OffRoad = maps.Clone(t.OffRoad)
	decides := t.Durations
	if p.Metric() == vrpfss.Matrix {
		decides = t.Distances
	}
	for _, matrix := range []*[][]float64{&t.Distances, &t.Durations} {
		old := *matrix
		if old == nil {
			continue
		}
		*matrix = make([][]float64, len(spots))
		for i, s := range spots {
			row := make([]float64, len(spots))
			for j, target := range spots {
				if i != j || s.to < 0 {
					row[j] = s.length(old, target.from, s.turnsBack(decides, target.from))
				}
			}
			(*matrix)[i] = row
		}
	}
	return t
}

func (s spot) turnsBack(matrix [][]float64, target int) bool {
	switch {
	case s.share == 0:
		return true
	case s.share == 1 || target == s.to || matrix == nil:
		return false
	}
	return s.length(matrix, target, true) < s.length(matrix, target, false)
}

// length returns that of the way to a row, by the last stop or by the next.
func (s spot) length(matrix [][]float64, target int, back bool) float64 {
	via, length := s.to, 0.0
	switch {
	case s.share == 0:
		return matrix[s.from][target]
	case back:
		via, length = s.from, s.share*matrix[s.to][s.from]
	case s.share < 1:
		length = (1 - s.share) * matrix[s.from][s.to]
	}
	if target != via {
		length += matrix[via][target]
	}
	return length
}
