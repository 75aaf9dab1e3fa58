package listing

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/vrpfss/vrpfss"
)

const subjects = mStation | mCustomer | mOrder

var (
	latRule  = rule{needs: mLat, allows: subjects | mPosition, rejects: mLon | mOther}
	lonRule  = rule{needs: mLon, allows: subjects | mPosition, rejects: mLat | mPrice | mFuel | mOther}
	xRule    = rule{needs: mX, allows: subjects | mPosition, rejects: mY}
	yRule    = rule{needs: mY, allows: subjects | mPosition, rejects: mX | mPrice}
	pairRule = rule{needs: mPosition | mLat | mX, allows: subjects | mLon | mY}
)

// locator reads positions from one column or two.
type locator struct {
	first, second int // latitude and longitude, or y and x; second is -1 for pairs in one cell
	frame         vrpfss.Frame
	swapped       bool // the longitude is in first, or comes first in its cell
	stated        bool // by the options, and not to be second-guessed
	hemispheres   [2]hemisphere
}

func isCoordinate(cell string) bool {
	_, ok := parseCoordinate(cell)
	return ok
}

// locators lists the ways in which the table may give positions, the likeliest
// first, with the error of a choice between columns that was left open.
func (s *source) locators() (found []locator, err error) {
	two := func(firstRole, secondRole Role, firstRule, secondRule rule, frame vrpfss.Frame) {
		first, errFirst := s.only(firstRole, s.rank(firstRole, firstRule, isCoordinate))
		second, errSecond := s.only(secondRole, s.rank(secondRole, secondRule, isCoordinate))
		err = cmp.Or(err, errFirst, errSecond)
		if first >= 0 && second >= 0 {
			_, a := s.named(firstRole)
			_, b := s.named(secondRole)
			l := locator{first: first, second: second, frame: frame, stated: a || b}
			if frame == vrpfss.Geographic {
				s.findHemispheres(&l)
			}
			found = append(found, l)
		}
	}
	two(Lat, Lon, latRule, lonRule, vrpfss.Geographic)
	if columns, _ := s.named(LonLat); columns != nil {
		found = append(found, locator{first: columns[0], second: -1, frame: vrpfss.Geographic, swapped: true, stated: true})
	}
	column, errPair := s.only(LatLon, s.rank(LatLon, pairRule, isPair))
	err = cmp.Or(err, errPair)
	if column >= 0 {
		h := s.headings[column]
		l := locator{first: column, second: -1, frame: vrpfss.Geographic}
		_, l.stated = s.named(LatLon)
		if !l.stated {
			l.swapped = h.has(mLon|mX) && h.first(mLon|mX) < h.first(mLat|mY)
			if s.Feed && h.says("coordinates") && !h.has(mLat|mY) && strings.HasPrefix(s.Sample(column, 1)[0], "[") {
				l.swapped = true // as in GeoJSON
			}
			if h.has(mX) {
				l.frame = vrpfss.Planar
			}
		}
		found = append(found, l)
	}
	two(Y, X, yRule, xRule, vrpfss.Planar)

	if i := slices.IndexFunc(found, func(l locator) bool { return l.stated }); i >= 0 {
		return found[i : i+1], nil
	}
	if s.opts.Near.Frame == vrpfss.Planar {
		slices.Reverse(found)
	}
	return found, err
}

// locate settles where the positions are, and takes their columns.
func (s *source) locate() (*locator, error) {
	found, err := s.locators()
	if err != nil {
		return nil, err
	}
	if found == nil && s.Headless {
		return nil, s.choose("Columns", s.Header, "there is no header row: add one that says which columns hold the latitude and the longitude, "+
			"or name them by number. The columns are")
	}
	if found == nil {
		return nil, s.choose("Columns", s.Header, "there are no coordinates (latitude and longitude, or x and y), and addresses are not "+
			"looked up: add coordinates, or give a second file that has them under the same ids. The columns are")
	}

	var l locator
	var sample []vrpfss.Position
	for _, c := range found {
		got := s.samplePositions(c)
		if turned := c.turned(); !c.stated && len(s.samplePositions(turned)) > 2*len(got) {
			c, got = turned, s.samplePositions(turned)
		}
		// Any two numbers will do for x and y, so their count proves nothing.
		if len(got) > len(sample) && (sample == nil || (c.frame == l.frame && len(got) > 2*len(sample))) {
			l, sample = c, got
		}
	}
	if sample == nil {
		return nil, s.noPositions(found[0])
	}
	if l.frame == vrpfss.Planar && s.inDegrees(sample) {
		l.frame = vrpfss.Geographic
		if turned := l.turned(); len(s.samplePositions(l)) < len(s.samplePositions(turned)) {
			l = turned
		}
		s.warn("took x and y for degrees of longitude and latitude")
	}
	if near := s.opts.Near; near.Frame != vrpfss.Unplaced && near.Frame != l.frame {
		if l.frame == vrpfss.Planar {
			return nil, s.errorf("its x and y are not degrees, but the depot is given by lat and lon: convert them to WGS 84 degrees")
		}
		return nil, s.errorf("it gives latitudes and longitudes, but the depot is given by x and y")
	}
	s.orient(&l)
	s.takePosition(l)
	return &l, nil
}

func (l locator) turned() locator {
	l.swapped = !l.swapped
	return l
}

// samplePositions returns the positions that can be read among some of the rows.
func (s *source) samplePositions(l locator) (sample []vrpfss.Position) {
	for step := max(1, s.Len()/500); ; step = 1 {
		for row := 0; row < s.Len() && len(sample) < 1000; row += step {
			if y, x, ok := s.coordinates(row, &l); ok && (l.frame == vrpfss.Planar || onEarth(y, x)) {
				sample = append(sample, vrpfss.Position{Frame: l.frame, X: x, Y: y})
			}
		}
		if sample != nil || step == 1 {
			return sample
		}
	}
}

// inDegrees reports whether x and y are really longitude and latitude. The depot
// tells. Failing that, a country's places have many decimals, lie close together
// and keep away from the origin, as points on a plane seldom do.
func (s *source) inDegrees(sample []vrpfss.Position) bool {
	mid := centre(sample)
	if s.opts.Near.Frame == vrpfss.Planar || (!onEarth(mid.Y, mid.X) && !onEarth(mid.X, mid.Y)) {
		return false
	}
	alike := 0
	for _, at := range sample {
		fine := math.Abs(at.X*100-math.Round(at.X*100)) > 1e-6
		if fine && math.Abs(at.X-mid.X) < 15 && math.Abs(at.Y-mid.Y) < 15 {
			alike++
		}
	}
	return s.opts.Near.Frame == vrpfss.Geographic || (4*alike >= 3*len(sample) && math.Hypot(mid.X, mid.Y) > 20)
}

// orient swaps the coordinates if that brings them from far away to the depot.
func (s *source) orient(l *locator) {
	const far = 1000 // km
	sample := s.samplePositions(*l)
	if s.opts.Near.Frame != vrpfss.Geographic || sample == nil {
		return
	}
	asIs, turned := math.Inf(1), math.Inf(1)
	for _, at := range sample {
		asIs = min(asIs, kilometres(at, s.opts.Near))
	}
	if mid := centre(sample); onEarth(mid.X, mid.Y) {
		turned = kilometres(vrpfss.LatLon(mid.X, mid.Y), s.opts.Near)
	}
	switch typical := kilometres(centre(sample), s.opts.Near); {
	case !l.stated && typical > far && turned < typical/4:
		l.swapped = !l.swapped
		s.warn("swapped latitude and longitude, which brings the places from %.0f km to %.0f km from the depot", typical, turned)
	case asIs > far:
		s.warn("the places are some %.0f km from the depot", typical)
	}
}

func (s *source) takePosition(l locator) {
	first, second := l.first, l.second
	if l.swapped {
		first, second = second, first
	}
	for _, h := range l.hemispheres {
		if h.letters > 0 {
			s.taken[h.letters-1] = true
		}
	}
	if h := s.headings[l.first]; s.Feed && l.second < 0 && !l.stated && !h.has(mLat|mY) && strings.HasPrefix(s.Sample(l.first, 1)[0], "[") {
		s.warn("%q does not say which coordinate comes first: took the %s", h.text, [...]string{"latitude", "longitude"}[oneIf(l.swapped)])
	}
	switch {
	case l.second < 0 && l.swapped:
		s.take(LonLat, l.first)
	case l.second < 0:
		s.take(LatLon, l.first)
	case l.frame == vrpfss.Planar:
		s.take(X, second)
		s.take(Y, first)
	default:
		s.take(Lat, first)
		s.take(Lon, second)
		if l.swapped {
			s.warn("column %q holds the longitudes, and %q the latitudes", s.Header[second], s.Header[first])
		}
	}
}
