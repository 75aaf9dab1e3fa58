package listing

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/read/sheet"
	"github.com/vrpfss/vrpfss/internal/spatial"
)

// coordinates returns a row's latitude and longitude, or y and x, in or out of range.
func (s *source) coordinates(row int, l *locator) (y, x float64, ok bool) {
	swap := l.swapped
	if l.second < 0 {
		var p pair
		p, ok = parsePair(s.Text(row, l.first))
		y, x, swap = p.a, p.b, swap && !p.fixed
	} else {
		y, ok = s.coordinate(row, l.first, l.frame)
		if ok {
			x, ok = s.coordinate(row, l.second, l.frame)
		}
		y, x = s.signed(y, row, l.first, l.hemispheres[0]), s.signed(x, row, l.second, l.hemispheres[1])
	}
	if swap {
		y, x = x, y
	}
	if scale := s.opts.PositionScale; scale != 0 {
		y, x = sheet.Round(y*scale), sheet.Round(x*scale)
	}
	return y, x, ok && max(math.Abs(y), math.Abs(x)) <= vrpfss.MaxMagnitude
}

func (s *source) coordinate(row, column int, frame vrpfss.Frame) (float64, bool) {
	if frame == vrpfss.Planar && s.opts.DecimalMark != 0 {
		n, ok := s.Number(row, column)
		return n.Under(sheet.Mark(s.opts.DecimalMark)), ok
	}
	return parseCoordinate(s.Text(row, column))
}

// position reads a row's position.
func (s *source) position(row int, l *locator) (vrpfss.Position, *flaw) {
	y, x, ok := s.coordinates(row, l)
	at := vrpfss.Position{Frame: l.frame, X: x, Y: y}
	switch {
	case !ok && (blank(s.Text(row, l.first)) || (l.second >= 0 && blank(s.Text(row, l.second)))):
		return at, &flaw{NoPosition, NoPosition}
	case !ok && l.second < 0:
		return at, s.notA(NoPosition, "a pair of coordinates", row, l.first)
	case !ok && isCoordinate(s.Text(row, l.first)):
		return at, s.notA(NoPosition, "a coordinate", row, l.second)
	case !ok:
		return at, s.notA(NoPosition, "a coordinate", row, l.first)
	case l.frame == vrpfss.Planar:
		return at, nil
	case lostMark(y, 90) || lostMark(x, 180):
		return at, flawf(NoPosition, "(%v, %v) is not on the Earth; a spreadsheet may have dropped a decimal mark", plain(y), plain(x))
	case !onEarth(y, x):
		return at, flawf(NoPosition, "(%v, %v) is not on the Earth", plain(y), plain(x))
	case y == 0 && x == 0 && !s.opts.KeepImplausible:
		return at, flawf(ImplausiblePosition, "(0, 0) is what programs write for no position")
	default:
		return at, nil
	}
}

func onEarth(lat, lon float64) bool { return math.Abs(lat) <= 90 && math.Abs(lon) <= 180 }

// lostMark reports whether a coordinate looks like -1.832 taken for -1832.
func lostMark(x, limit float64) bool { return math.Abs(x) > max(limit, 999) && x == math.Trunc(x) }

// noPositions explains columns of coordinates in which no row can be read.
func (s *source) noPositions(l locator) error {
	for row := range s.Len() {
		if y, x, ok := s.coordinates(row, &l); ok {
			return s.choose("PositionScale", nil, "the coordinates are not degrees: line %d has (%v, %v). They may be scaled, "+
				"as by 100000, or projected, or a spreadsheet may have dropped their decimal marks", s.Line(row), plain(y), plain(x))
		}
	}
	_, f := s.position(0, &l)
	return s.errorf("no row has a position that can be read; line %d has %s", s.Line(0), f.reason)
}

func inSpace(at vrpfss.Position) spatial.Point {
	lat, lon := at.Lat()*math.Pi/180, at.Lon()*math.Pi/180
	r := vrpfss.EarthRadius * math.Cos(lat)
	return spatial.Point{r * math.Cos(lon), r * math.Sin(lon), vrpfss.EarthRadius * math.Sin(lat)}
}

// kilometres returns the chord between two places, which is near enough their distance.
func kilometres(a, b vrpfss.Position) float64 {
	p, q := inSpace(a), inSpace(b)
	return math.Sqrt(p.Squared(&q))
}

// centre returns the median position, which strays do not move.
func centre(places []vrpfss.Position) vrpfss.Position {
	xs, ys := make([]float64, len(places)), make([]float64, len(places))
	for i, at := range places {
		xs[i], ys[i] = at.X, at.Y
	}
	return vrpfss.Position{Frame: places[0].Frame, X: quantile(xs, 0.5), Y: quantile(ys, 0.5)}
}

// quantile returns the value below which a share of them lies. It looks at an
// even sample of a long list, and so takes constant time.
func quantile(values []float64, share float64) float64 {
	const enough = 4001
	sample := make([]float64, min(len(values), enough))
	for i := range sample {
		sample[i] = values[int64(i)*int64(len(values))/int64(len(sample))]
	}
	slices.Sort(sample)
	return sample[int(math.Round(share*float64(len(sample)-1)))]
}
