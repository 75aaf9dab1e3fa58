package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"time"

	"github.com/vrpfss/vrpfss"
)

// GeoJSON writes the plan as an RFC 7946 FeatureCollection: a line for each
// route, and a point for each stop, pause, unserved customer and unused depot.
// The property "kind" tells them apart. Stations that no route uses are left out.
//
// Planar positions are written as [x, y], for software that can be told so. A
// place with no position has a null geometry, and if no place has one the error
// is [ErrNoPositions].
func GeoJSON(w io.Writer, p *vrpfss.Problem, plan *vrpfss.Solution, options ...MapOption) error {
	d, err := newDocument(p, plan)
	if err != nil {
		return err
	}
	if d.frame == vrpfss.Unplaced {
		return ErrNoPositions
	}
	lines, err := d.lines(options)
	if err != nil {
		return err
	}

	// A feature to a line keeps the file easy to search and to compare.
	var out bytes.Buffer
	out.WriteString(`{"type":"FeatureCollection",`)
	fmt.Fprintf(&out, `"status":"%s","cost":%s,"features":[`, d.status(), exact(d.plan.Cost))
	for i, f := range d.features(lines) {
		encoded, err := json.Marshal(f)
		if err != nil {
			return fmt.Errorf("report: %w", err)
		}
		if i > 0 {
			out.WriteByte(',')
		}
		out.WriteByte('\n')
		out.Write(encoded)
	}
	out.WriteString("\n]}\n")
	_, err = out.WriteTo(w)
	return err
}

type feature struct {
	Type       string     `json:"type"`
	Properties properties `json:"properties"`
	Geometry   *geometry  `json:"geometry"`
}

// properties is flat, as GIS programs want it.
type properties struct {
	Kind    string `json:"kind"`
	Route   int    `json:"route,omitempty"`
	Stop    *int   `json:"stop,omitempty"`
	Trip    int    `json:"trip,omitempty"`
	Vehicle string `json:"vehicle,omitempty"`
	ID      string `json:"id,omitempty"`
	Name    string `json:"name,omitempty"`

	Distance  *float64 `json:"distance,omitempty"`
	Duration  *float64 `json:"duration,omitempty"`
	Arrival   *float64 `json:"arrival,omitempty"`
	Departure *float64 `json:"departure,omitempty"`
	// These two are dates, if the problem has a start.
	ArrivalTime   time.Time `json:"arrival_time,omitzero"`
	DepartureTime time.Time `json:"departure_time,omitzero"`

	Fuel  *float64 `json:"fuel,omitempty"`
	Buy   *float64 `json:"buy,omitempty"`
	Price *float64 `json:"price,omitempty"`
	Cost  *float64 `json:"cost,omitempty"`
	// Filling is the time that the purchase takes, and FillRate the mean.
	Filling  *float64 `json:"filling,omitempty"`
	FillRate *float64 `json:"fill_rate,omitempty"`

	// Goods are text, as they may have several dimensions: "1200 / 3".
	Unloaded     string `json:"unloaded,omitempty"`
	Loaded       string `json:"loaded,omitempty"`
	ShipmentFrom string `json:"shipment_from,omitempty"`
	ShipmentTo   string `json:"shipment_to,omitempty"`

	Cause  vrpfss.Cause `json:"cause,omitempty"`
	Reason string       `json:"reason,omitempty"`

	// These two are of the simplestyle convention, which many viewers follow.
	Stroke string `json:"stroke,omitempty"`
	Marker string `json:"marker-color,omitempty"`
}

// figure returns x for a property, or nil if it does not apply.
func figure(applies bool, x float64) *float64 {
	if !applies {
		return nil
	}
	return vrpfss.Float(tidy(x))
}

func (d *document) features(lines [][]vrpfss.Position) []feature {
	var features []feature
	add := func(p properties, g *geometry) { features = append(features, feature{"Feature", p, g}) }
	for i, r := range d.routes {
		add(properties{
			Kind: "route", Route: r.number, Vehicle: r.Vehicle, Stroke: routeColor(r.number),
			Distance: figure(r.driven, r.Distance), Duration: figure(r.driven && d.timed, r.Duration),
			Buy: figure(r.hasTank(), r.bought), Cost: figure(r.driven, r.Cost),
		}, lineGeometry(lines[i]))
	}
	visited := make(map[placeKey]bool)
	for _, r := range d.routes {
		for _, s := range r.stops {
			add(d.stopProperties(r, s), pointGeometry(s.place))
			visited[placeKey{s.Type, s.ID}] = true
		}
	}
	for i, r := range d.routes {
		for _, p := range r.pauses {
			add(properties{
				Kind: p.kind(), Route: r.number, Vehicle: r.Vehicle, Name: p.title() + " " + p.where(), Marker: routeColor(r.number),
				Distance: figure(true, p.Distance), Duration: figure(true, p.End-p.Start), Arrival: figure(true, p.Start), Departure: figure(true, p.End),
				ArrivalTime: d.problem.Date(p.Start), DepartureTime: d.problem.Date(p.End),
			}, pointGeometry(place{at: r.locatePause(p, lines[i])}))
		}
	}
	for _, u := range d.unserved {
		add(properties{Kind: "unserved", ID: u.id, Name: u.name, Cause: u.cause, Reason: u.reason, Marker: alarmColor}, pointGeometry(u.place))
	}
	for _, s := range d.stranded {
		add(properties{Kind: "stranded", Vehicle: s.Vehicle, ID: s.start.id, Cause: s.Cause, Reason: s.Reason, Marker: alarmColor}, pointGeometry(s.start))
	}
	for _, depot := range d.problem.Depots {
		if key := (placeKey{vrpfss.DepotStop, depot.ID}); !visited[key] {
			add(properties{Kind: "depot", ID: depot.ID, Name: depot.Name, Marker: inkColor}, pointGeometry(d.places[key]))
		}
	}
	return features
}

func (d *document) stopProperties(r route, s stop) properties {
	buys := s.Type == vrpfss.StationStop
	p := properties{
		Kind: string(s.Type), Route: r.number, Stop: &s.number, Vehicle: r.Vehicle, ID: s.ID, Name: s.Name,
		Distance: figure(r.driven, s.Distance), Arrival: figure(r.driven && d.timed, s.Arrival), Fuel: figure(r.hasTank(), s.Fuel),
		Buy: figure(buys, s.Buy), Price: figure(buys && r.driven, s.Price), Cost: figure(buys && r.driven, s.paid()),
		Filling: figure(s.Filling > 0, s.Filling), FillRate: figure(s.Filling > 0, s.Buy/s.Filling),
		ArrivalTime: s.ArrivalTime, DepartureTime: s.DepartureTime, Marker: routeColor(r.number),
	}
	if s.Departure != nil {
		p.Departure = figure(d.timed, *s.Departure)
	}
	if d.reloads {
		p.Trip = s.trip
	}
	if d.handles() {
		p.Unloaded, p.Loaded, p.ShipmentFrom, p.ShipmentTo = d.amount(s.unloaded), d.amount(s.loaded), s.from, s.to
	}
	if s.Type == vrpfss.DepotStop {
		p.Marker = inkColor
	}
	return p
}

type geometry struct {
	Type        string `json:"type"`
	Coordinates any    `json:"coordinates"` // a pair, nested as deep as Type says
}

func pointGeometry(p place) *geometry {
	if !p.placed() {
		return nil
	}
	return &geometry{"Point", [2]float64{p.at.X, p.at.Y}}
}

// lineGeometry cuts a line where it crosses the antimeridian, or else viewers
// would draw it the long way round the world.
func lineGeometry(line []vrpfss.Position) *geometry {
	if len(line) < 2 {
		return nil
	}
	var parts [][][2]float64
	var part [][2]float64
	for i, to := range line {
		if from := line[max(i-1, 0)]; to.Frame == vrpfss.Geographic && math.Abs(to.X-from.X) > 180 {
			edge, lat := math.Copysign(180, from.X), from.Y
			if span := to.X + 2*edge - from.X; span != 0 {
				lat += (to.Y - from.Y) * (edge - from.X) / span
			}
			parts = append(parts, append(part, [2]float64{edge, lat}))
			part = [][2]float64{{-edge, lat}}
		}
		part = append(part, [2]float64{to.X, to.Y})
	}
	if parts == nil {
		return &geometry{"LineString", part}
	}
	return &geometry{"MultiLineString", append(parts, part)}
}
