package report

import (
	"bytes"
	"fmt"
	"html"
	"io"
	"math"
	"strings"

	"github.com/vrpfss/vrpfss"
)

// The figure's measures, in pixels.
const (
	figureMargin = 20
	mapWidth     = 760
	mapTop       = 72
	mapPadding   = 40
	legendWidth  = 250
)

// SVG draws the plan as a figure for a document: routes with their directions,
// depots, customers, stations coloured by price, a legend and a scale. It has no
// script and no style sheet. If no place has a position, the error is
// [ErrNoPositions].
func SVG(w io.Writer, p *vrpfss.Problem, plan *vrpfss.Solution, options ...MapOption) error {
	d, err := newDocument(p, plan)
	if err != nil {
		return err
	}
	a, err := d.atlas(options)
	if err != nil {
		return err
	}
	f := &drawing{document: d, atlas: a}
	f.height = math.Round(max(380, min(mapWidth, (mapWidth-2*mapPadding)*a.view.height()/a.view.width()+2*mapPadding)))
	f.scale = min((mapWidth-2*mapPadding)/a.view.width(), (f.height-2*mapPadding)/a.view.height())

	f.heading()
	f.printf(`<g transform="translate(%d %d)">`, figureMargin, mapTop)
	f.printf(`<rect width="%d" height="%g" fill="#fafbfc" stroke="#d5dae1"/>`, mapWidth, f.height)
	f.drawStations()
	f.drawRoutes()
	f.drawPlaces()
	f.drawScale()
	f.printf(`</g>`)
	height := mapTop + max(f.height, f.drawLegend()) + figureMargin

	_, err = fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%g" viewBox="0 0 %[1]d %[2]g" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="%s">
<title>%s</title>
<rect width="100%%" height="100%%" fill="#fff"/>
%s</svg>
`, mapWidth+legendWidth+3*figureMargin, height, inkColor, escape(d.title()), f.body.Bytes())
	return err
}

// drawing is a figure under way.
type drawing struct {
	*document
	atlas         *atlas
	height, scale float64 // of the map, and in pixels to the atlas's unit
	body          bytes.Buffer
	taken         []box // by marks and labels
}

func (f *drawing) printf(format string, args ...any) { fmt.Fprintf(&f.body, format+"\n", args...) }

func escape(s string) string { return html.EscapeString(plain(s)) }

// pixel returns where a point of the atlas is on the figure's map.
func (f *drawing) pixel(p point) point {
	middle := f.atlas.view.middle()
	return point{mapWidth/2 + (p.x-middle.x)*f.scale, f.height/2 - (p.y-middle.y)*f.scale}
}

func (f *drawing) locate(p place) point { return f.pixel(f.atlas.project(p.at)) }

func (f *drawing) heading() {
	f.printf(`<text x="%d" y="34" font-size="18" font-weight="bold">%s</text>`, figureMargin, escape(shorten(f.title(), 90)))
	f.printf(`<text x="%d" y="56" fill="#5b6675">Cost %s · distance %s · %s · %s: %s</text>`, figureMargin,
		f.money.format(f.plan.Cost), f.length(f.plan.Distance), count(len(f.routes), "route"), f.status(), f.verdict())
}

// drawStations draws each band as one path of dots, which keeps the file small.
func (f *drawing) drawStations() {
	const edge = 4
	dots, shown := make([]strings.Builder, len(f.atlas.bands)), 0
	for _, s := range f.atlas.stations {
		if p := f.locate(s.place); p.x > edge && p.x < mapWidth-edge && p.y > edge && p.y < f.height-edge {
			fmt.Fprintf(&dots[s.band], "M%.1f %.1fh.01", p.x, p.y)
			shown++
		}
	}
	size := max(2.5, min(7, 200/math.Sqrt(float64(shown))))
	for i := len(dots) - 1; i >= 0; i-- { // the cheapest on top
		if dots[i].Len() > 0 {
			f.printf(`<path d="%s" stroke="%s" stroke-width="%.1f" stroke-linecap="round" opacity=".7"/>`, dots[i].String(), f.atlas.bands[i].color, size)
		}
	}
}

func (f *drawing) drawRoutes() {
	const arrowSpacing = 80
	for i, line := range f.atlas.lines {
		if len(line) < 2 {
			continue
		}
		r, from, run := f.routes[i], f.pixel(line[0]), 0.0
		var path, arrows strings.Builder
		fmt.Fprintf(&path, "M%.1f %.1f", from.x, from.y)
		for j, p := range line[1:] {
			to := f.pixel(p)
			step := math.Hypot(to.x-from.x, to.y-from.y)
			if step < 1 && j < len(line)-2 { // a road's shape has far more points than can be seen
				continue
			}
			fmt.Fprintf(&path, "L%.1f %.1f", to.x, to.y)
			run += step
			if run >= arrowSpacing && step >= 1 {
				arrows.WriteString(arrow(from, to, step))
				run = 0
			}
			from = to
		}
		f.printf(`<g><title>Route %d, %s: %s</title>`, r.number, escape(r.Vehicle), f.outline(r))
		f.printf(`<path d="%s" fill="none" stroke="%s" stroke-width="2" stroke-linejoin="round"/>`, path.String(), routeColor(r.number))
		if arrows.Len() > 0 {
			f.printf(`<path d="%s" fill="%s"/>`, arrows.String(), routeColor(r.number))
		}
		f.printf(`</g>`)
	}
}

// arrow returns the outline of an arrowhead halfway along a segment.
func arrow(from, to point, length float64) string {
	x, y := (from.x+to.x)/2, (from.y+to.y)/2
	dx, dy := 5*(to.x-from.x)/length, 5*(to.y-from.y)/length
	return fmt.Sprintf("M%.1f %.1fL%.1f %.1fL%.1f %.1fZ", x+dx, y+dy, x-dx-0.9*dy, y-dy+0.9*dx, x-dx+0.9*dy, y-dy-0.9*dx)
}

func (f *drawing) drawScale() {
	perPixel, unit := 1/f.scale, ""
	if f.atlas.geographic {
		perPixel, unit = perPixel*kilometresPerUnit(f.atlas.view.middle().y), " km"
	}
	length := roundDown(120 * perPixel)
	f.printf(`<path d="M12 %gv5h%.1fv-5" fill="none" stroke="#5b6675"/>`, f.height-15, length/perPixel)
	f.printf(`<text x="17" y="%g" font-size="11" fill="#5b6675">%s%s</text>`, f.height-15, exact(length), unit)
}

// roundDown returns the greatest of 1, 2 and 5 times a power of ten that is at most x.
func roundDown(x float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(x)))
	for _, step := range []float64{5, 2} {
		if step*power <= x {
			return step * power
		}
	}
	return power
}
