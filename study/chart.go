package study

import (
	"fmt"
	"html"
	"io"
	"math"
	"slices"
	"strings"
)

// The chart's size, its plot's edges, and its colors.
const (
	chartWidth, chartHeight = 720, 440
	plotLeft, plotRight     = 84, 690
	plotTop, plotBottom     = 76, 356

	inkColor, faintColor, gridColor = "#1b2430", "#5b6675", "#e4e8ed"
	lineColor, alarmColor           = "#2563eb", "#c62828"
)

// WriteSVG draws cost against the setting. Values with no complete plan are
// crosses on the axis.
func (c *Curve) WriteSVG(w io.Writer) error {
	var values, costs []float64
	for _, p := range c.Points {
		values = append(values, p.Value)
		if p.Status.Complete() {
			costs = append(costs, p.Cost)
		}
	}
	d := chart{x: newAxis(values, plotLeft, plotRight), y: newAxis(costs, plotBottom-16, plotTop)}
	d.add(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="%s">`,
		chartWidth, chartHeight, inkColor)
	title := html.EscapeString(c.title())
	d.add(`<title>%s</title>`, title)
	d.add(`<rect width="100%%" height="100%%" fill="#fff"/>`)
	d.add(`<text x="20" y="32" font-size="18" font-weight="bold">%s</text>`, title)
	d.add(`<text x="20" y="52" fill="%s">%s</text>`, faintColor, html.EscapeString(printable(c.Name)))
	d.axes(html.EscapeString(printable(capital(string(c.Vary)))), len(costs) > 0)
	d.curve(c)

	var notes []string
	if len(costs) < len(values) {
		notes = append(notes, fmt.Sprintf(`<tspan fill="%s">×</tspan> No complete plan.`, alarmColor))
	}
	if c.FreeStart {
		notes = append(notes, freeStartNote)
	}
	d.add(`<text x="20" y="%d" fill="%s">%s</text>`, chartHeight-16, faintColor, strings.Join(notes, " "))
	d.add(`</svg>`)
	_, err := io.WriteString(w, d.String())
	return err
}

type chart struct {
	strings.Builder
	x, y axis
}

func (d *chart) add(format string, args ...any) { fmt.Fprintf(d, format+"\n", args...) }

func (d *chart) axes(label string, costs bool) {
	for _, tick := range d.y.ticks {
		if y := d.y.at(tick); costs {
			d.add(`<path d="M%d %.1fH%d" stroke="%s"/>`, plotLeft, y, plotRight, gridColor)
			d.add(`<text x="%d" y="%.1f" text-anchor="end">%s</text>`, plotLeft-10, y+4, number(tick))
		}
	}
	d.add(`<path d="M%d %dH%d" stroke="%s"/>`, plotLeft, plotBottom, plotRight, faintColor)
	for _, tick := range d.x.ticks {
		d.add(`<path d="M%.1f %dv5" stroke="%s"/>`, d.x.at(tick), plotBottom, faintColor)
		d.add(`<text x="%.1f" y="%d" text-anchor="middle">%s</text>`, d.x.at(tick), plotBottom+20, number(tick))
	}
	d.add(`<text x="%d" y="%d" text-anchor="middle" fill="%s">%s</text>`, (plotLeft+plotRight)/2, plotBottom+40, faintColor, label)
	d.add(`<text transform="translate(20 %d) rotate(-90)" text-anchor="middle" fill="%s">Cost</text>`, (plotTop+plotBottom)/2, faintColor)
}

func (d *chart) curve(c *Curve) {
	present := d.x.at(c.Present)
	d.add(`<path d="M%.1f %dV%d" stroke="%s" stroke-dasharray="3 4"/>`, present, plotTop-4, plotBottom, faintColor)
	d.add(`<text x="%.1f" y="%d" text-anchor="middle" fill="%s">present</text>`, present, plotTop-9, faintColor)
	for i, p := range c.Points {
		x := d.x.at(p.Value)
		if !p.Status.Complete() {
			d.add(`<path d="M%.1f %dl8 8m0-8l-8 8" stroke="%s" stroke-width="2"><title>%s: no complete plan</title></path>`,
				x-4, plotBottom-4, alarmColor, number(p.Value))
			continue
		}
		y := d.y.at(p.Cost)
		if i > 0 && c.Points[i-1].Status.Complete() {
			d.add(`<path d="M%.1f %.1fL%.1f %.1f" stroke="%s" stroke-width="2"/>`, d.x.at(c.Points[i-1].Value), d.y.at(c.Points[i-1].Cost), x, y, lineColor)
		}
		d.add(`<circle cx="%.1f" cy="%.1f" r="4" fill="%s"><title>%s: %s</title></circle>`, x, y, lineColor, number(p.Value), fixed(p.Cost, 2))
	}
}

// axis maps values to pixels, between its first and last ticks.
type axis struct {
	ticks    []float64
	from, to float64
}

// newAxis returns an axis whose ticks are round numbers, and span the values.
func newAxis(values []float64, from, to float64) axis {
	low, high := 0.0, 1.0
	if len(values) > 0 {
		low, high = slices.Min(values), slices.Max(values)
	}
	if high-low <= 1e-9*math.Abs(high) {
		margin := math.Abs(high) / 20
		low, high = low-margin, high+margin
		if margin == 0 {
			high = 1
		}
	}
	const mostSteps = 7
	step := math.Pow(10, math.Floor(math.Log10((high-low)/mostSteps)))
	for _, times := range []float64{1, 2, 5, 10} {
		if (high-low)/(times*step) <= mostSteps || times == 10 {
			step *= times
			break
		}
	}
	a := axis{from: from, to: to}
	for i := math.Floor(low / step); i <= math.Ceil(high/step); i++ {
		a.ticks = append(a.ticks, i*step)
	}
	return a
}

func (a axis) at(x float64) float64 {
	if len(a.ticks) < 2 {
		return a.from
	}
	low, high := a.ticks[0], a.ticks[len(a.ticks)-1]
	return a.from + (a.to-a.from)*(x-low)/(high-low)
}
