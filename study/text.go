package study

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/vrpfss/vrpfss"
)

// freeStartNote goes with a curve whose FreeStart is true.
const freeStartNote = "The first tank is free here (fuel_value is 0), so more usable fuel is also more free fuel."

// WriteText writes the curve as a table, with each cost's change from the present one.
func (c *Curve) WriteText(w io.Writer) error {
	rows := [][]string{{capital(string(c.Vary)), "Cost", "Change", "%", "Distance", "Fuel stops", "Bought", ""}}
	present := c.present()
	for _, p := range c.Points {
		change, percent, remark := "", "", ""
		if p.Value == c.Present {
			remark = "present"
		} else if p.Status.Complete() && present.Status.Complete() {
			change, percent = difference(p.Cost-present.Cost, present.Cost)
		}
		rows = append(rows, p.row(number(p.Value), change, percent, remark))
	}
	text := c.title() + "\n\n" + align(rows, 0)
	if c.FreeStart {
		text += "\n" + freeStartNote + "\n"
	}
	_, err := io.WriteString(w, text)
	return err
}

// WriteCSV writes a row for each point. The figures of an incomplete plan are left blank.
func (c *Curve) WriteCSV(w io.Writer) error {
	rows := [][]string{{string(c.Vary), "status", "cost", "distance", "fuel_stops", "bought"}}
	for _, p := range c.Points {
		row := []string{number(p.Value), string(p.Status), "", "", "", ""}
		if p.Status.Complete() {
			copy(row[2:], []string{number(p.Cost), number(p.Distance), strconv.Itoa(p.Stops), number(p.Bought)})
		}
		rows = append(rows, row)
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// WriteText writes the comparison as a table. A saving's percentage is of the
// baseline's whole cost.
func (c *Comparison) WriteText(w io.Writer) error {
	row := func(name string, b Baseline) []string {
		saving, percent := "", ""
		if b.Saving != nil {
			saving, percent = difference(*b.Saving, b.Cost)
		}
		return b.row(name, strings.TrimPrefix(saving, "+"), strings.TrimPrefix(percent, "+"), "")
	}
	text := align([][]string{
		{"Method", "Cost", "The plan saves", "%", "Distance", "Fuel stops", "Bought", ""},
		row("The plan", Baseline{Outcome: c.Plan}),
		row("Shortest routes, cheapest fuel", c.RouteFirst),
		row("Shortest routes, nearest fuel", c.Driver),
	}, 1)
	if c.Name != "" {
		text = printable(c.Name) + "\n\n" + text
	}
	_, err := io.WriteString(w, text)
	return err
}

func (c *Curve) present() Outcome {
	if i := slices.IndexFunc(c.Points, func(p Point) bool { return p.Value == c.Present }); i >= 0 {
		return c.Points[i].Outcome
	}
	return Outcome{}
}

func (c *Curve) title() string {
	return printable(fmt.Sprintf("Cost by size of %s, for %q", c.Vary, c.Vehicle))
}

func (o Outcome) row(name, change, percent, remark string) []string {
	if o.Status.Complete() {
		return []string{name, fixed(o.Cost, 2), change, percent, fixed(o.Distance, 1), strconv.Itoa(o.Stops), fixed(o.Bought, 1), remark}
	}
	lack := "no complete plan was found"
	if o.Status == vrpfss.Infeasible {
		lack = "no complete plan exists"
	}
	if remark != "" {
		lack = remark + ": " + lack
	}
	return []string{name, "", "", "", "", "", "", lack}
}

// difference returns a signed amount, and the same as a percentage of a base.
func difference(amount, base float64) (signed, percent string) {
	sign := func(s string) string {
		if s[0] != '-' && strings.Trim(s, "0.") != "" {
			return "+" + s
		}
		return s
	}
	if base != 0 {
		percent = sign(fixed(100*amount/math.Abs(base), 2))
	}
	return sign(fixed(amount, 2)), percent
}

// fixed never returns a negative zero.
func fixed(x float64, decimals int) string {
	s := strconv.FormatFloat(x, 'f', decimals, 64)
	if strings.Trim(s, "-0.") == "" {
		return strings.TrimPrefix(s, "-")
	}
	return s
}

func number(x float64) string { return strconv.FormatFloat(roundTo(12, x), 'f', -1, 64) }

func capital(word string) string {
	first := min(1, len(word))
	return strings.ToUpper(word[:first]) + word[first:]
}

// printable keeps a name from moving a terminal's cursor, or breaking XML.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) {
			return r
		}
		return ' '
	}, s)
}

// align sets ASCII cells in columns: the leading ones and the last flush left, and
// the rest flush right.
func align(rows [][]string, leading int) string {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], len(cell))
		}
	}
	var b strings.Builder
	for _, row := range rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			if i < leading || i == len(row)-1 {
				cells[i] = fmt.Sprintf("%-*s", widths[i], cell)
			} else {
				cells[i] = fmt.Sprintf("%*s", widths[i], cell)
			}
		}
		b.WriteString(strings.TrimRight(strings.Join(cells, "  "), " ") + "\n")
	}
	return b.String()
}
