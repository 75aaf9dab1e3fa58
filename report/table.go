package report

import (
	"slices"
	"strconv"
	"strings"

	"github.com/vrpfss/vrpfss"
)

// table is rows of finished text under named columns.
type table struct {
	Columns []column
	Rows    [][]string
}

type column struct {
	Name   string
	Number bool // set flush right
}

// add appends a row, given by column name. It has nothing in the other columns.
func (t *table) add(values map[string]string) {
	row := make([]string, len(t.Columns))
	for i, c := range t.Columns {
		row[i] = values[c.Name]
	}
	t.Rows = append(t.Rows, row)
}

// dropEmptyColumns removes the columns in which no row has anything.
func (t *table) dropEmptyColumns() { t.dropColumns() }

// dropColumns removes those too, and any with these names.
func (t *table) dropColumns(names ...string) {
	for i := len(t.Columns) - 1; i >= 0; i-- {
		if !slices.Contains(names, t.Columns[i].Name) && slices.ContainsFunc(t.Rows, func(row []string) bool { return row[i] != "" }) {
			continue
		}
		t.Columns = slices.Delete(t.Columns, i, i+1)
		for j, row := range t.Rows {
			t.Rows[j] = slices.Delete(row, i, i+1)
		}
	}
}

// foldDays narrows the columns of times. A day is named only where it changes, on a line of its own.
func (t *table) foldDays() {
	today := ""
	for _, row := range t.Rows {
		for i, c := range t.Columns {
			at := strings.LastIndex(row[i], " ")
			if at < 0 || (c.Name != "Time" && c.Name != "Arrive" && c.Name != "Leave") {
				continue
			}
			day, clock := row[i][:at], row[i][at+1:]
			if row[i] = clock; day != today {
				row[i], today = day+"\n"+clock, day
			}
		}
	}
}

func numbers(names ...string) []column {
	columns := make([]column, len(names))
	for i, name := range names {
		columns[i] = column{name, true}
	}
	return columns
}

func words(names ...string) []column {
	columns := make([]column, len(names))
	for i, name := range names {
		columns[i].Name = name
	}
	return columns
}

func (d *document) distanceHeading() string {
	if d.kilometres {
		return "km"
	}
	return "Distance"
}

// stopTable returns a row for each stop and pause of these routes. The leading columns
// are the caller's, and identify says what goes in them.
func (d *document) stopTable(routes []route, leading []column, identify func(entry) map[string]string) table {
	t := table{Columns: slices.Concat(leading,
		numbers("Trip", d.distanceHeading(), "Time", "Arrive", "Wait", "Leave", "Unloaded", "Loaded", "Load", "Fuel", "Buy"),
		numbers(chargeColumns()...), numbers("Price", "Paid"))}
	for _, r := range routes {
		for _, e := range r.entries() {
			row, s := identify(e), e.stop
			if s.Type == vrpfss.StationStop || s.Buy != 0 {
				row["Buy"] = d.quantity(r, s.Buy)
			}
			if p := e.pause; p != nil {
				row[d.distanceHeading()], row["Wait"] = d.distance.format(p.Distance), d.clock(p.End-p.Start)
				row["Arrive"], row["Leave"] = d.moment(p.Start), d.momentAfter(p.Start, p.End)
			} else if r.driven {
				d.stopFigures(row, r, s)
			}
			t.add(row)
		}
	}
	t.dropEmptyColumns()
	return t
}

func (d *document) stopFigures(row map[string]string, r route, s stop) {
	row[d.distanceHeading()] = d.distance.format(s.Distance)
	switch {
	case d.timed && !d.lingers:
		row["Time"] = d.moment(s.Arrival)
	case d.timed && s.number > 0:
		row["Arrive"] = d.moment(s.Arrival)
	}
	if wait := d.clock(s.Wait); wait != d.clock(0) {
		row["Wait"] = wait
	}
	if s.Departure != nil {
		row["Load"] = strings.Join(d.cargo(s.Load), " / ")
		if d.lingers && s.number == 0 {
			row["Leave"] = d.moment(*s.Departure)
		} else if d.lingers {
			row["Leave"] = d.momentAfter(s.Arrival, *s.Departure)
		}
	}
	if d.reloads {
		row["Trip"] = strconv.Itoa(s.trip)
	}
	if d.handles() {
		row["Unloaded"], row["Loaded"] = d.amount(s.unloaded), d.amount(s.loaded)
	}
	if r.hasTank() {
		row["Fuel"] = d.fuel.format(s.Fuel)
	}
	if s.Type == vrpfss.StationStop {
		row["Price"], row["Paid"] = d.price.format(s.Price), d.money.format(s.paid())
	}
	c := d.charge(r, s)
	if row["Level"], row["Filling"] = c.levels(), c.time; c.kilowatts {
		row["kW"] = c.rate
	} else {
		row["Rate"] = c.rate
	}
}

func chargeColumns() []string { return []string{"Level", "Filling", "kW", "Rate"} }

// routeTable returns a row for each route, and one for their total.
func (d *document) routeTable() table {
	t := table{Columns: slices.Concat(numbers("Route"), words("Vehicle"),
		numbers("Customers", "Trips", d.distanceHeading(), "Time", "Fuel stops", "Bought", "Cost"))}
	total, fuels := d.total(), d.boughtByFuel()
	total.electric = len(fuels) == 1 && fuels[0].electric
	for _, r := range append(slices.Clip(d.routes), total) {
		row := map[string]string{"Route": strconv.Itoa(r.number), "Vehicle": shorten(plain(r.Vehicle), nameCells)}
		if r.number == 0 {
			row["Route"] = "All"
		}
		if r.driven {
			row["Customers"] = strconv.Itoa(r.customers)
			row[d.distanceHeading()] = d.distance.format(r.Distance)
			row["Cost"] = d.money.format(r.Cost)
			if d.reloads {
				row["Trips"] = strconv.Itoa(r.trips)
			}
			if d.timed {
				row["Time"] = d.clock(r.Duration)
			}
			if total.refuels > 0 {
				row["Fuel stops"], row["Bought"] = strconv.Itoa(r.refuels), d.quantity(r, r.bought)
			}
			if r.number == 0 && len(fuels) > 1 { // litres and kWh do not add up
				row["Bought"] = ""
			}
		}
		t.add(row)
	}
	t.dropEmptyColumns()
	return t
}
