package report

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
)

// atlas is a plan laid flat, for the figure and for the page's map.
type atlas struct {
	lines  [][]point       // by route
	pauses [][]placedPause // by route
	bands  []priceBand
	// depots are all of the problem's that have positions. So are stations, each with the first of
	// the fleet's fuels that it sells.
	stations []pricedPlace
	depots   []place
	// view is what a map shows at first.
	view box

	geographic bool
	meridian   float64 // the longitude in the middle of the world
}

type placedPause struct {
	pause
	at point
}

type pricedPlace struct {
	place
	price float64
	band  int
}

// point is on the flat map, where y grows northwards.
type point struct{ x, y float64 }

// project keeps planar positions, and puts geographic ones in Mercator's
// projection, scaled to degrees of longitude.
func (a *atlas) project(at vrpfss.Position) point {
	if !a.geographic {
		return point{at.X, at.Y}
	}
	const polar = 85 // the poles themselves are infinitely far
	lat := max(-polar, min(polar, at.Lat()))
	return point{a.meridian + math.Remainder(at.Lon()-a.meridian, 360), math.Asinh(math.Tan(lat*radians)) / radians}
}

// kilometresPerUnit returns a geographic map's scale at height y.
func kilometresPerUnit(y float64) float64 {
	return vrpfss.EarthRadius * radians / math.Cosh(y*radians)
}

func (d *document) atlas(options []MapOption) (*atlas, error) {
	if d.frame == vrpfss.Unplaced {
		return nil, ErrNoPositions
	}
	lines, err := d.lines(options)
	if err != nil {
		return nil, err
	}
	a := &atlas{geographic: d.frame == vrpfss.Geographic}
	fuels := d.fuels()
	slices.Sort(fuels) // so that the one with no name comes first
	for _, fuel := range fuels {
		a.bands = append(a.bands, priceBands(fuel, d.pricesOf(fuel))...)
	}
	var work []place
	for _, depot := range d.problem.Depots {
		if p := d.places.find(vrpfss.DepotStop, depot.ID); p.placed() {
			a.depots, work = append(a.depots, p), append(work, p)
		}
	}
	for _, c := range d.problem.Customers {
		if p := d.places.find(vrpfss.CustomerStop, c.ID); p.placed() {
			work = append(work, p)
		}
	}
	for _, s := range d.problem.Stations {
		p := d.places.find(vrpfss.StationStop, s.ID)
		for _, fuel := range fuels {
			if price, sold := s.PriceOf(fuel); sold && p.placed() {
				a.stations = append(a.stations, pricedPlace{p, price, bandOf(a.bands, fuel, price)})
				break
			}
		}
	}
	a.meridian = middleLongitude(work)

	a.view = emptyBox()
	for _, p := range work {
		a.view.include(a.project(p.at))
	}
	a.lines, a.pauses = make([][]point, len(lines)), make([][]placedPause, len(lines))
	for i, line := range lines {
		for _, p := range d.routes[i].pauses {
			if at := d.routes[i].locatePause(p, line); at.Frame != vrpfss.Unplaced && p.Kind != vrpfss.Waiting {
				a.pauses[i] = append(a.pauses[i], placedPause{p, a.project(at)})
			}
		}
		for _, at := range line {
			p := a.project(at)
			a.lines[i] = append(a.lines[i], p)
			a.view.include(p)
		}
	}
	a.widenView()
	return a, nil
}

// widenView takes in the stations too, unless they would dwarf the plan, as a
// country's do a town's deliveries.
func (a *atlas) widenView() {
	all := a.view
	for _, s := range a.stations {
		all.include(a.project(s.at))
	}
	if a.view.size() <= 0 || all.size() < 1.3*a.view.size() {
		a.view = all
	}
	if a.view.size() < 1e-30 { // one point, as near as can be drawn
		reach := max(0.5, 1e-6*math.Hypot(a.view.min.x, a.view.min.y))
		a.view = box{point{a.view.min.x - reach, a.view.min.y - reach}, point{a.view.min.x + reach, a.view.min.y + reach}}
	}
}

// middleLongitude averages round the circle, so that Fiji stays in one piece.
func middleLongitude(places []place) float64 {
	var sin, cos float64
	for _, p := range places {
		sin += math.Sin(p.at.Lon() * radians)
		cos += math.Cos(p.at.Lon() * radians)
	}
	return math.Round(math.Atan2(sin, cos) / radians)
}

type box struct{ min, max point }

func emptyBox() box { return box{point{math.Inf(1), math.Inf(1)}, point{math.Inf(-1), math.Inf(-1)}} }

func (b *box) include(p point) {
	b.min = point{min(b.min.x, p.x), min(b.min.y, p.y)}
	b.max = point{max(b.max.x, p.x), max(b.max.y, p.y)}
}

func (b box) width() float64  { return b.max.x - b.min.x }
func (b box) height() float64 { return b.max.y - b.min.y }
func (b box) size() float64   { return max(b.width(), b.height()) }
func (b box) middle() point   { return point{(b.min.x + b.max.x) / 2, (b.min.y + b.max.y) / 2} }
