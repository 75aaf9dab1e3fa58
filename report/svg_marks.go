package report

import (
	"fmt"
	"slices"

	"github.com/vrpfss/vrpfss"
)

// The outlines of the marks, about the origin.
const (
	depotShape    = "M-6-6H6V6H-6Z"
	customerShape = "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0Z"
	refuelShape   = "M0-7L7 0L0 7L-7 0Z"
	breakShape    = "M-3.5-4h2.4v8h-2.4ZM1.1-4h2.4v8h-2.4Z"
	restShape     = "M1-6A6 6 0 1 0 6 1A4.6 4.6 0 0 1 1-6Z"
	unservedShape = "M-6-4L-4-6L0-2L4-6L6-4L2 0L6 4L4 6L0 2L-4 6L-6 4L-2 0Z"
)

// mostLabels is how many marks of one kind can have labels without hiding the routes.
const mostLabels = 60

// mark is a symbol on the figure, with the label beside it and the tip that a
// viewer shows over it.
type mark struct {
	at                  point
	shape, fill, stroke string
	label, tip          string
}

func (f *drawing) drawMark(m mark) {
	end := "/>"
	if m.tip != "" {
		end = "><title>" + escape(m.tip) + "</title></path>"
	}
	f.printf(`<path transform="translate(%.1f %.1f)" d="%s" fill="%s" stroke="%s" stroke-width="1.5"%s`, m.at.x, m.at.y, m.shape, m.fill, m.stroke, end)
}

// marks returns the plan's places, the more important later.
func (f *drawing) marks() []mark {
	var pauses, customers, refuels, others []mark
	for i, r := range f.routes {
		for _, p := range f.atlas.pauses[i] {
			m := mark{at: f.pixel(p.at), shape: breakShape, fill: routeColor(r.number), stroke: "none", tip: p.title() + ": " + f.describe(p.pause)}
			if p.Kind == vrpfss.Resting {
				m.shape = restShape
			}
			m.at.y -= 11 // clear of the line, and of any stop
			pauses = append(pauses, m)
		}
		for _, s := range r.stops {
			m := mark{at: f.locate(s.place), stroke: routeColor(r.number), tip: s.fullLabel()}
			switch {
			case s.placed() && s.Type == vrpfss.CustomerStop:
				m.shape, m.fill, m.label = customerShape, "#fff", s.label()
				if work := f.work(s); work != "" {
					m.tip += ": " + work
				}
				customers = append(customers, m)
			case s.placed() && s.Type == vrpfss.StationStop:
				m.shape, m.fill = refuelShape, f.atlas.stopColor(r, s)
				m.label = f.purchase(r, s)
				m.tip += ": buys " + f.fullPurchase(r, s)
				refuels = append(refuels, m)
			}
		}
	}
	for _, u := range f.unserved {
		if u.placed() {
			others = append(others, mark{f.locate(u.place), unservedShape, alarmColor, "none", u.label(), u.fullLabel() + ": " + u.reason})
		}
	}
	for _, depot := range f.atlas.depots {
		others = append(others, mark{f.locate(depot), depotShape, inkColor, "#fff", depot.label(), depot.fullLabel()})
	}
	for _, s := range f.stranded {
		if s.start.placed() {
			others = append(others, mark{f.locate(s.start), unservedShape, alarmColor, "none", s.label(), s.label() + " " + s.note()})
		}
	}
	for _, marks := range [][]mark{refuels, customers, others} {
		for i := 0; len(marks) > mostLabels && i < len(marks); i++ {
			marks[i].label = ""
		}
	}
	return slices.Concat(pauses, refuels, customers, others)
}

func (f *drawing) drawPlaces() {
	marks := f.marks()
	for _, m := range marks {
		f.drawMark(m)
		f.taken = append(f.taken, box{point{m.at.x - 5, m.at.y - 5}, point{m.at.x + 5, m.at.y + 5}})
	}
	for _, m := range slices.Backward(marks) {
		if m.label != "" {
			f.drawLabel(m)
		}
	}
}

// drawLabel writes a mark's label on the first side of it that has room, if any has.
func (f *drawing) drawLabel(m mark) {
	const height, cellWidth, gap = 11, 6, 9
	text := shorten(m.label, 20)
	width := cellWidth * float64(cells(text))
	for _, offset := range []point{{gap, -height / 2.0}, {-gap - width, -height / 2.0}, {-width / 2, -gap - height}, {-width / 2, gap}} {
		corner := point{m.at.x + offset.x, m.at.y + offset.y}
		b := box{corner, point{corner.x + width, corner.y + height}}
		if b.min.x < 0 || b.max.x > mapWidth || slices.ContainsFunc(f.taken, b.overlaps) {
			continue
		}
		f.taken = append(f.taken, b)
		f.printf(`<text x="%.1f" y="%.1f" font-size="10" text-anchor="middle" stroke="#fff" stroke-width="3.5" stroke-linejoin="round" paint-order="stroke">%s</text>`,
			b.middle().x, b.max.y-2, escape(text))
		return
	}
}

func (b box) overlaps(c box) bool {
	return b.min.x < c.max.x && c.min.x < b.max.x && b.min.y < c.max.y && c.min.y < b.max.y
}

// drawLegend returns the height that it took.
func (f *drawing) drawLegend() float64 {
	const lineHeight, mostRoutes = 20, 20
	y := 10.0
	entry := func(shape, fill, stroke, text string) {
		f.drawMark(mark{at: point{8, y}, shape: shape, fill: fill, stroke: stroke})
		f.printf(`<text x="24" y="%g">%s</text>`, y+4, escape(text))
		y += lineHeight
	}
	heading := func(text string) {
		f.printf(`<text y="%g" font-weight="bold">%s</text>`, y+16, text)
		y += 12 + lineHeight
	}

	f.printf(`<g transform="translate(%d %d)">`, mapWidth+2*figureMargin, mapTop)
	entry(depotShape, inkColor, "#fff", "Depot")
	entry(customerShape, "#fff", inkColor, "Customer")
	if f.total().refuels > 0 {
		entry(refuelShape, "#fff", inkColor, "Fuel stop: amount at price")
	}
	if f.pauses {
		entry(breakShape, inkColor, "none", "Break")
		entry(restShape, inkColor, "none", "Rest")
	}
	if len(f.unserved) > 0 {
		entry(unservedShape, alarmColor, "none", "Unserved customer")
	}
	if len(f.stranded) > 0 {
		entry(unservedShape, alarmColor, "none", "Vehicle with no route")
	}
	if len(f.atlas.stations) > 0 {
		heading("Stations, by price")
		for i, b := range f.atlas.bands {
			entry(customerShape, b.color, "none", f.bandLabel(f.atlas.bands, i))
		}
	}
	if len(f.routes) > 0 {
		heading("Routes")
	}
	for _, r := range f.routes[:min(len(f.routes), mostRoutes)] {
		figures := "cannot be driven"
		if r.driven {
			figures = f.length(r.Distance) + ", cost " + f.money.format(r.Cost)
		}
		if r.trips > 1 {
			figures += ", " + count(r.trips, "trip")
		}
		entry("M-8-1H8V1H-8Z", routeColor(r.number), routeColor(r.number), fmt.Sprintf("%d %s: %s", r.number, shorten(plain(r.Vehicle), 10), figures))
	}
	if len(f.routes) > mostRoutes {
		f.printf(`<text x="24" y="%g">and %d more</text>`, y+4, len(f.routes)-mostRoutes)
		y += lineHeight
	}
	f.printf(`</g>`)
	return y
}
