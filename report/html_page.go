package report

import (
	"strconv"
	"strings"

	"github.com/vrpfss/vrpfss"
)

// page is what assets/page.html shows, with every figure already set as text.
type page struct {
	Title, Status, Verdict, Bound string

	Figures  []pageFigure
	Costs    []pageCost
	Faults   []string
	Unserved []pageUnserved
	Routes   []pageRoute
	Map      *pageMap
}

type pageFigure struct{ Label, Value, Note string }

type pageCost struct {
	Key, Label, Amount string
	Share              string // of what is spent, in percent; empty for a credit
}

type pageUnserved struct{ Label, Reason string }

type pageRoute struct {
	Number                  int
	Color, Vehicle, Outline string
	Cost                    string
	Costs                   []pageCost
	Columns                 []column // those after a stop's number and name
	Stops                   []pageStop
	Fuel                    *fuelChart
	Timeline                *timeline
}

// pageStop is a stop's row, or a pause's.
type pageStop struct {
	Kind      string
	Number    string // empty for a pause
	Label, ID string // the ID only if it adds to the label
	Purchase  string
	Remark    string // on a reload or a shipment
	Cells     []string
}

func (d *document) page() page {
	p := page{
		Title: d.title(), Status: d.status(), Verdict: d.verdict(), Bound: d.bound(),
		Figures: d.pageFigures(), Costs: d.pageCosts(d.plan.Costs), Faults: d.faultLines(),
	}
	for _, u := range d.unserved {
		p.Unserved = append(p.Unserved, pageUnserved{u.fullLabel(), plain(u.reason)})
	}
	for _, r := range d.routes {
		p.Routes = append(p.Routes, d.pageRoute(r))
	}
	return p
}

func (d *document) pageFigures() []pageFigure {
	total := d.total()
	figures := []pageFigure{
		{"Total cost", grouped(d.money.format(d.plan.Cost)), count(len(d.routes), "route")},
		{"Distance", grouped(d.length(total.Distance)), ""},
		{"Customers", grouped(strconv.Itoa(total.customers)), "of " + grouped(strconv.Itoa(len(d.problem.Customers)))},
	}
	if d.hours {
		figures[1].Note = "in " + d.clock(total.Duration) + " h"
	} else if d.timed {
		figures[1].Note = "duration " + grouped(d.clock(total.Duration))
	}
	for _, b := range d.boughtByFuel() {
		figures = append(figures, pageFigure{b.label(), grouped(d.quantity(b.route, b.bought)), "at " + d.averagePrice(b) + " on average"})
	}
	return figures
}

func (d *document) pageCosts(c vrpfss.Costs) []pageCost {
	parts, spent := costParts(c), 0.0
	for _, part := range parts {
		spent += max(0, part.amount)
	}
	costs := make([]pageCost, len(parts))
	for i, part := range parts {
		costs[i] = pageCost{Key: part.key, Label: part.label, Amount: grouped(d.money.format(part.amount))}
		if part.amount > 0 {
			costs[i].Share = digits(1).format(100 * part.amount / spent)
		}
	}
	return costs
}

func (d *document) pageRoute(r route) pageRoute {
	out := pageRoute{
		Number: r.number, Color: routeColor(r.number), Vehicle: plain(r.Vehicle), Outline: d.outline(r),
		Costs: d.pageCosts(r.Costs), Fuel: d.fuelChart(r), Timeline: d.timeline(r),
	}
	if r.driven {
		out.Cost = grouped(d.money.format(r.Cost))
	}
	t := d.stopTable([]route{r}, nil, func(entry) map[string]string { return map[string]string{} })
	t.dropColumns(chargeColumns()...) // which a stop's purchase says
	if d.byDay() {
		t.foldDays()
	}
	out.Columns = t.Columns
	for i, e := range r.entries() {
		if p := e.pause; p != nil {
			out.Stops = append(out.Stops, pageStop{Kind: p.kind(), Label: p.title(), Remark: p.where(), Cells: t.Rows[i]})
			continue
		}
		s := e.stop
		row := pageStop{Kind: string(s.Type), Number: strconv.Itoa(s.number), Label: s.label(), Cells: t.Rows[i]}
		if id := plain(s.ID); !strings.EqualFold(id, row.Label) {
			row.ID = id
		}
		if r.driven && s.Type == vrpfss.StationStop {
			row.Purchase = d.fullPurchase(r, s)
		}
		if end := d.otherEnd(s); end != "" {
			row.Remark = "Shipment " + end
		} else if s.reload {
			row.Remark = "Reload for trip " + strconv.Itoa(s.trip)
		}
		out.Stops = append(out.Stops, row)
	}
	return out
}

// grouped parts the thousands of the number that s begins with. It uses narrow
// spaces, as a comma is the decimal sign in much of the world.
func grouped(s string) string {
	start := len(s) - len(strings.TrimPrefix(s, "-"))
	end := len(s) - len(strings.TrimLeft(s[start:], "0123456789"))
	for i := end - 3; i > start; i -= 3 {
		s = s[:i] + "\u202f" + s[i:]
	}
	return s
}
