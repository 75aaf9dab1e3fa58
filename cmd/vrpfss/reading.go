package main

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
)

// fuelsIn returns the names under which some stations have prices, in order. The plain one is "".
func fuelsIn(stations []vrpfss.Station) []string {
	fuels := (&vrpfss.Problem{Stations: stations}).Fuels()
	if len(sellers(stations, "")) > 0 {
		return slices.Insert(fuels, 0, "")
	}
	return fuels
}

// sellers returns the stations that sell a fuel, cheapest first, with that as their price.
func sellers(stations []vrpfss.Station, fuel string) (selling []vrpfss.Station) {
	for _, s := range stations {
		if price, sold := s.PriceOf(fuel); sold {
			s.Price, s.Prices = price, nil
			selling = append(selling, s)
		}
	}
	slices.SortStableFunc(selling, func(a, b vrpfss.Station) int { return cmp.Compare(a.Price, b.Price) })
	return selling
}

// shownFuels is fuelsIn for a list, less a plain price that only repeats a named one.
func shownFuels(list *instance.PriceList) []string {
	fuels := fuelsIn(list.Stations)
	if fuels[0] == "" && list.Fuel != "" && slices.Contains(slices.Collect(maps.Values(list.Fuels)), list.Fuel) {
		return fuels[1:]
	}
	return fuels
}

func describeStations(list *instance.PriceList) string {
	var parts []string
	for _, name := range shownFuels(list) {
		selling, fuel := sellers(list.Stations, name), cmp.Or(list.Fuels[name], name, list.Fuel)
		if fuel != "" {
			fuel = fmt.Sprintf(" with %q", fuel)
		}
		n := len(selling)
		parts = append(parts, fmt.Sprintf("%s%s, at %.6g to %.6g (median %.6g)", counted(n, "station"), fuel, selling[0].Price, selling[n-1].Price, selling[n/2].Price))
	}
	text := strings.Join(parts, "; ")
	if closing := slices.DeleteFunc(slices.Clone(list.Stations), func(s vrpfss.Station) bool { return s.Opening == nil }); len(closing) > 0 {
		text += fmt.Sprintf("; %d are not open at all hours", len(closing))
	}
	return text
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// describeReading returns a line for each file's columns, and one for each cause
// of skipped rows in it.
func describeReading(r instance.Reading) (lines []string) {
	var files []string
	for _, c := range r.Columns {
		if !slices.Contains(files, c.File) {
			files = append(files, c.File)
		}
	}
	for _, file := range files {
		var columns []string
		var causes []instance.SkipCause
		for _, c := range r.Columns {
			if c.File == file {
				columns = append(columns, fmt.Sprintf("%s=%q", c.Role, c.Header))
			}
		}
		lines = append(lines, file+": took "+strings.Join(columns, ", "))

		skipped := map[instance.SkipCause][]int{}
		for _, s := range r.Skipped {
			if s.File != file {
				continue
			}
			if skipped[s.Cause] == nil {
				causes = append(causes, s.Cause)
			}
			skipped[s.Cause] = append(skipped[s.Cause], s.Line)
		}
		for _, cause := range causes {
			lines = append(lines, fmt.Sprintf("%s: skipped %s (%s): %s", file, counted(len(skipped[cause]), "row"), cause, someLines(skipped[cause])))
		}
	}
	return lines
}

func someLines(lines []int) string {
	const shown = 6
	text := strings.ReplaceAll(strings.Trim(fmt.Sprint(lines[:min(len(lines), shown)]), "[]"), " ", ", ")
	switch {
	case len(lines) == 1:
		return "line " + text
	case len(lines) > shown:
		return "lines " + text + ", ..."
	default:
		return "lines " + text
	}
}

// noteReading says how sheets were understood.
func (c console) noteReading(summary string, r instance.Reading) {
	c.note("%s", strings.Join(append([]string{summary}, describeReading(r)...), "\n  "))
	c.noteWarnings(r)
}

func (c console) noteWarnings(r instance.Reading) {
	for _, w := range r.Warnings {
		c.note("warning: %s", w)
	}
}

func (c console) noteSetAside(r instance.Reading) {
	if slices.ContainsFunc(r.Skipped, func(s instance.SkippedRow) bool {
		return s.Cause == instance.ClosedStation || s.Cause == instance.ImplausiblePrice || s.Cause == instance.ImplausiblePosition
	}) {
		c.note("--keep-implausible keeps the stations that were set aside")
	}
}
