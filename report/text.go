package report

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/vrpfss/vrpfss"
)

// nameCells is as much of a name as a table in a terminal shows.
const nameCells = 28

// Text writes the plan for a terminal: each route stop by stop, then the
// totals, the cost's parts, the customers left out and the status. The summary
// comes last, where it stays on the screen.
//
// Fuel is the level on arrival, and Load is what is on board on leaving. With
// pickups or reloads, each stop also shows its trip and what it unloads and loads.
// Where filling takes time, a stop shows its levels in per cent, that time, and the mean power
// or rate. Breaks and rests have rows of their own. The layout is for people and may change:
// programs should read JSON or [CSV].
func Text(w io.Writer, p *vrpfss.Problem, plan *vrpfss.Solution) error {
	d, err := newDocument(p, plan)
	if err != nil {
		return err
	}
	var sections [][]string
	if name := plain(p.Name); name != "" {
		sections = append(sections, []string{name})
	}
	sections = append(sections, d.routeSections()...)
	if len(d.routes) > 1 {
		sections = append(sections, d.routeTable().lines(""))
	}
	sections = append(sections, d.costSection(), d.unservedSection(), d.faultSection(), d.closingSection())

	out := bufio.NewWriter(w)
	for i, lines := range slices.DeleteFunc(sections, func(lines []string) bool { return len(lines) == 0 }) {
		if i > 0 {
			fmt.Fprintln(out)
		}
		fmt.Fprintln(out, strings.Join(lines, "\n"))
	}
	return out.Flush()
}

// routeSections lays out all stops as one table, so that columns line up from
// route to route.
func (d *document) routeSections() [][]string {
	lines := d.stopTable(d.routes, slices.Concat(numbers("#"), words("Stop", "ID", "Name", "Shipment")), func(e entry) map[string]string {
		if p := e.pause; p != nil && p.OnRoad {
			return map[string]string{"Stop": p.kind(), "Name": "by the road"}
		} else if p != nil {
			return map[string]string{"Stop": p.kind(), "ID": plain(p.place.id)}
		}
		s := e.stop
		row := map[string]string{"#": strconv.Itoa(s.number), "Stop": plain(string(s.Type)), "ID": plain(s.ID)}
		if s.Name != s.ID {
			row["Name"] = shorten(plain(s.Name), nameCells)
		}
		if row["Shipment"] = shorten(d.otherEnd(s), nameCells); s.reload {
			row["Stop"] = "reload"
		}
		return row
	}).lines("  ")

	var sections [][]string
	header, rows := lines[0], lines[1:]
	for _, r := range d.routes {
		section := []string{fmt.Sprintf("Route %d, %s: %s", r.number, plain(r.Vehicle), d.outline(r))}
		if r.driven {
			section[0] += ", cost " + d.money.format(r.Cost)
		}
		if n := len(r.entries()); n > 0 {
			section, rows = append(append(section, header), rows[:n]...), rows[n:]
		}
		sections = append(sections, section)
	}
	return sections
}

func (d *document) costSection() []string {
	parts := costParts(d.plan.Costs)
	if len(parts) < 2 {
		return nil
	}
	t := table{Columns: []column{{}, {Number: true}}}
	for _, part := range parts {
		t.Rows = append(t.Rows, []string{part.label, d.money.format(part.amount)})
	}
	return append([]string{"Costs"}, t.lines("  ")[1:]...)
}

func (d *document) unservedSection() []string {
	if len(d.unserved) == 0 {
		return nil
	}
	t := table{Columns: words("", "")}
	for _, u := range d.unserved {
		t.Rows = append(t.Rows, []string{u.fullLabel(), plain(u.reason)})
	}
	return append([]string{"Unserved"}, t.lines("  ")[1:]...)
}

func (d *document) faultSection() []string {
	if len(d.faults) == 0 {
		return nil
	}
	lines := []string{"Faults"}
	for _, f := range d.faultLines() {
		lines = append(lines, "  "+f)
	}
	return lines
}

func (d *document) closingSection() []string {
	t, total := table{Columns: words("", "")}, d.total()
	line := func(label, value string) {
		if value != "" {
			t.Rows = append(t.Rows, []string{label, value})
		}
	}
	line("Status", d.status()+": "+d.verdict())
	if len(d.routes) == 0 {
		line("Routes", "none")
	} else {
		line("Routes", fmt.Sprintf("%d, serving %d of %s", len(d.routes), total.customers, count(len(d.problem.Customers), "customer")))
		line("Distance", d.length(total.Distance))
	}
	for _, b := range d.boughtByFuel() {
		line(b.label(), fmt.Sprintf("%s in %s, at %s on average", d.quantity(b.route, b.bought), count(b.refuels, "stop"), d.averagePrice(b)))
	}
	line("Total cost", d.money.format(d.plan.Cost))
	line("Lower bound", d.bound())
	return t.lines("")[1:]
}

// lines returns the header and then each row, aligned.
func (t table) lines(indent string) []string {
	header := make([]string, len(t.Columns))
	for i, c := range t.Columns {
		header[i] = c.Name
	}
	rows := append([][]string{header}, t.Rows...)
	widths := make([]int, len(t.Columns))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], cells(cell))
		}
	}
	lines := make([]string, len(rows))
	padded := make([]string, len(t.Columns))
	for j, row := range rows {
		for i, cell := range row {
			gap := strings.Repeat(" ", widths[i]-cells(cell))
			padded[i] = cell + gap
			if t.Columns[i].Number {
				padded[i] = gap + cell
			}
		}
		lines[j] = strings.TrimRight(indent+strings.Join(padded, "  "), " ")
	}
	return lines
}
