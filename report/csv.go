package report

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/vrpfss/vrpfss"
)

// CSV writes the driver sheet: a header, and a row for each stop with its
// position, time, distance, goods delivered and collected, load, fuel on arrival,
// amount to buy, price and cost, and the time and the rate of filling. Each break and
// rest has a row among them. Rows for unserved customers and for faults follow, each with a note.
//
// The columns depend on the problem, so read them by name. Text that a
// spreadsheet would run as a formula gets an apostrophe in front. A sheet that
// is not all ASCII begins with a byte order mark, without which Excel garbles it.
func CSV(w io.Writer, p *vrpfss.Problem, plan *vrpfss.Solution) error {
	d, err := newDocument(p, plan)
	if err != nil {
		return err
	}
	header := d.sheetHeader()
	t := table{Columns: words(header...), Rows: [][]string{header}}
	for _, r := range d.routes {
		for _, e := range r.entries() {
			if e.pause != nil {
				t.add(d.pauseRow(r, *e.pause))
			} else {
				t.add(d.sheetRow(r, e.stop))
			}
		}
	}
	for _, u := range d.unserved {
		row := placeCells(u.place)
		row["type"], row["note"] = "unserved", inert(u.reason)
		t.add(row)
	}
	for _, f := range d.faultLines() {
		t.add(map[string]string{"type": "fault", "note": inert(f)})
	}

	var sheet bytes.Buffer
	if err := csv.NewWriter(&sheet).WriteAll(t.Rows); err != nil {
		return err
	}
	out := sheet.Bytes()
	if utf8.RuneCount(out) != len(out) {
		out = append([]byte("\uFEFF"), out...)
	}
	_, err = w.Write(out)
	return err
}

func (d *document) sheetHeader() []string {
	when := func(wanted bool, names ...string) []string {
		if !wanted {
			return nil
		}
		return names
	}
	return slices.Concat(
		[]string{"route", "vehicle"},
		when(d.reloads, "trip"),
		[]string{"stop", "type", "id", "name"},
		when(d.frame == vrpfss.Geographic, "lat", "lon"),
		when(d.frame == vrpfss.Planar, "x", "y"),
		when(d.timed, "arrival", "wait", "departure"),
		when(d.hours, "arrival_hhmm", "departure_hhmm"),
		when(d.byDay(), "arrival_time", "departure_time"),
		when(slices.ContainsFunc(d.problem.Customers, func(c vrpfss.Customer) bool { return c.Window != nil || c.Opening != nil }) ||
			slices.ContainsFunc(d.problem.Stations, func(s vrpfss.Station) bool { return s.Opening != nil }), "window_open", "window_close"),
		when(slices.ContainsFunc(d.problem.Customers, func(c vrpfss.Customer) bool { return c.Release > 0 }), "release"),
		[]string{"leg_distance", "distance"},
		d.loadColumns("deliver"),
		when(d.handles(), d.loadColumns("collect")...),
		d.loadColumns("load"),
		when(slices.ContainsFunc(d.problem.Customers, func(c vrpfss.Customer) bool { return c.DeliverTo != "" }), "shipment_from", "shipment_to"),
		when(d.fuelled, "fuel_on_arrival", "buy", "price", "cost"),
		when(slices.ContainsFunc(d.problem.Vehicles, func(v vrpfss.Vehicle) bool { return v.Fuel != "" }), "fuel"),
		when(d.fills, "percent_on_arrival", "percent_on_leaving", "filling", "fill_rate"),
		when(d.fills && d.hours && slices.ContainsFunc(d.routes, func(r route) bool { return r.electric }), "kw"),
		when(len(d.unserved)+len(d.faults) > 0 || d.pauses, "note"),
	)
}

func (d *document) loadColumns(name string) []string {
	if d.dimensions == 1 {
		return []string{name}
	}
	names := make([]string, d.dimensions)
	for i := range names {
		names[i] = fmt.Sprintf("%s_%d", name, i+1)
	}
	return names
}

func (d *document) sheetRow(r route, s stop) map[string]string {
	row := placeCells(s.place)
	row["route"], row["vehicle"], row["stop"] = strconv.Itoa(r.number), inert(r.Vehicle), strconv.Itoa(s.number)
	row["trip"] = strconv.Itoa(s.trip)
	// One digit more than a table has, so that amount × price matches the cost.
	fuel := d.fuel + 1
	if s.Type == vrpfss.StationStop || s.Buy != 0 {
		row["buy"] = fuel.format(s.Buy)
	}
	if !r.driven {
		return row
	}
	row["leg_distance"], row["distance"] = d.distance.format(s.leg), d.distance.format(s.Distance)
	d.timeCells(row, "arrival", s.Arrival)
	if row["wait"] = d.time.format(s.Wait); s.Departure != nil {
		d.timeCells(row, "departure", *s.Departure)
	}
	if w := s.windowUsed(); w != nil {
		row["window_open"], row["window_close"] = exact(w.Open), exact(w.Close)
	}
	fill := func(name string, load vrpfss.Load) {
		amounts := d.cargo(load)
		for i, column := range d.loadColumns(name) {
			row[column] = amounts[i]
		}
	}
	fill("load", s.Load)
	if s.Type == vrpfss.CustomerStop || (s.Type == vrpfss.DepotStop && d.handles()) {
		fill("deliver", s.unloaded)
		fill("collect", s.loaded)
	}
	if r.hasTank() {
		row["fuel_on_arrival"] = fuel.format(s.Fuel)
	}
	if s.Type == vrpfss.StationStop {
		row["price"], row["cost"] = exact(s.Price), d.money.format(s.paid())
		c := d.charge(r, s)
		row["fuel"], row["percent_on_arrival"], row["percent_on_leaving"] = inert(r.vehicle.Fuel), c.from, c.to
		if s.Filling > 0 {
			row["filling"], row["fill_rate"] = (d.time + 1).format(s.Filling), brief(s.Buy/s.Filling)
		}
		if c.kilowatts {
			row["kw"] = c.rate
		}
	}
	return row
}

func (d *document) timeCells(row map[string]string, name string, t float64) {
	row[name], row[name+"_hhmm"], row[name+"_time"] = d.time.format(t), d.clock(t), d.stamp(t)
}

// pauseRow gives a pause's start as its arrival, its length as its wait, and its end as its departure.
func (d *document) pauseRow(r route, p pause) map[string]string {
	row := map[string]string{}
	if !p.OnRoad {
		row = placeCells(place{id: p.place.id, name: p.place.name, at: p.place.at})
	}
	row["route"], row["vehicle"], row["type"], row["note"] = strconv.Itoa(r.number), inert(r.Vehicle), p.kind(), inert(p.where())
	row["distance"], row["wait"] = d.distance.format(p.Distance), d.time.format(p.End-p.Start)
	d.timeCells(row, "arrival", p.Start)
	d.timeCells(row, "departure", p.End)
	return row
}

func placeCells(p place) map[string]string {
	row := map[string]string{"type": inert(string(p.kind)), "id": inert(p.id), "name": inert(p.name)}
	switch p.at.Frame {
	case vrpfss.Geographic:
		row["lat"], row["lon"] = exact(p.at.Lat()), exact(p.at.Lon())
	case vrpfss.Planar:
		row["x"], row["y"] = exact(p.at.X), exact(p.at.Y)
	}
	row["shipment_from"], row["shipment_to"] = inert(p.from), inert(p.to)
	if p.release > 0 {
		row["release"] = exact(p.release)
	}
	if p.window != nil {
		row["window_open"], row["window_close"] = exact(p.window.Open), exact(p.window.Close)
	}
	return row
}

// exact returns a figure from the problem as it was given, less the noise of
// binary arithmetic, as in a price that was scaled from cents.
func exact(x float64) string { return strconv.FormatFloat(tidy(x), 'f', -1, 64) }

// tidy rounds to twelve significant digits.
func tidy(x float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 11, 64), 64)
	return rounded
}

// formula matches where a spreadsheet could begin a formula. That is after a
// semicolon too, since much of the world's Excel splits lines there.
var formula = regexp.MustCompile(`(^|;)([ "]*[-=+@－＝＋＠])`)

// inert returns a user's text in a form that a spreadsheet will not run.
func inert(s string) string { return formula.ReplaceAllString(plain(s), "$1'$2") }
