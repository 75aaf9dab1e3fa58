package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/pflag"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
)

var stationsCommand = command{
	name:    "stations",
	args:    "FILE [FILE]",
	summary: "show a price list as it is understood",
	details: `Reads a price list, in CSV, TSV or xlsx, and shows the columns taken, the rows
skipped and the cheapest and dearest stations; --json lists them all. Two files,
one of positions and one of prices, are joined on their ids.

  vrpfss stations samples/prices.csv --fuel "gasoleo a"`,
	setup: func(flags *pflag.FlagSet) action {
		input := addPriceListFlags(flags)
		var start startTime
		start.add(flags)
		asJSON := flags.Bool("json", false, "print every station and skipped row as JSON")
		files := flags.StringArrayP("output", "o", nil, "also write the JSON to `FILE`.json")

		return func(_ context.Context, con console, args []string) error {
			if err := checkOutputs(*files, []string{".json"}, args...); err != nil {
				return err
			}
			list, err := input.read(args, &vrpfss.Problem{StartTime: start.Time})
			if err != nil {
				return err
			}
			write := func(w io.Writer) error { return writePriceList(w, list) }
			var errs []error
			for _, path := range *files {
				errs = append(errs, writeAtomically(path, write))
			}
			if *asJSON {
				err = write(con.stdout)
				con.noteReading(describeStations(list), list.Reading)
			} else {
				err = showPriceList(con.stdout, list)
				con.noteWarnings(list.Reading)
			}
			con.noteSetAside(list.Reading)
			return errors.Join(append(errs, err)...)
		}
	},
}

func writePriceList(w io.Writer, list *instance.PriceList) error {
	type station struct {
		ID         string         `json:"id"`
		Name       string         `json:"name,omitempty"`
		Lat        *float64       `json:"lat,omitempty"`
		Lon        *float64       `json:"lon,omitempty"`
		X          *float64       `json:"x,omitempty"`
		Y          *float64       `json:"y,omitempty"`
		Price      *float64       `json:"price,omitempty"`
		Prices     *vrpfss.Prices `json:"prices,omitempty"`
		Service    float64        `json:"service,omitempty"`
		Rate       float64        `json:"fill_rate,omitempty"`
		Unattended bool           `json:"unattended,omitempty"`
		Windows    [][2]float64   `json:"windows,omitempty"`
		Repeat     float64        `json:"repeat,omitempty"`
	}
	stations := make([]station, len(list.Stations))
	for i, s := range list.Stations {
		stations[i] = station{ID: s.ID, Name: s.Name, Prices: s.Prices, Service: s.Service, Unattended: s.Unattended}
		if price, sold := s.PriceOf(""); sold {
			stations[i].Price = &price
		}
		if s.Prices != nil {
			named := maps.Clone(*s.Prices)
			delete(named, "")
			stations[i].Prices = &named
		}
		if s.FillRate != nil {
			stations[i].Rate = (*s.FillRate)[0].Rate
		}
		if o := s.Opening; o != nil {
			stations[i].Repeat = o.Repeat
			for _, w := range o.Windows {
				stations[i].Windows = append(stations[i].Windows, [2]float64{w.Open, w.Close})
			}
		}
		if at := &list.Stations[i].At; at.Frame == vrpfss.Geographic {
			stations[i].Lat, stations[i].Lon = &at.Y, &at.X
		} else {
			stations[i].X, stations[i].Y = &at.X, &at.Y
		}
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(struct {
		Fuel     string            `json:"fuel,omitempty"`
		Fuels    map[string]string `json:"fuels,omitempty"`
		Stations []station         `json:"stations"`
		instance.Reading
	}{list.Fuel, list.Fuels, stations, list.Reading})
}

func showPriceList(w io.Writer, list *instance.PriceList) error {
	table, fuels := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0), shownFuels(list)
	for _, fuel := range fuels {
		heading := "price"
		if len(fuels) > 1 {
			heading = cmp.Or(fuel, list.Fuel)
		}
		showEnds(table, heading, sellers(list.Stations, fuel))
	}
	fmt.Fprintf(table, "%s\n%s\n", describeStations(list), strings.Join(describeReading(list.Reading), "\n"))
	return table.Flush()
}

// showEnds lists the two ends of a range of prices, where errors show.
func showEnds(table io.Writer, heading string, sorted []vrpfss.Station) {
	const shown = 10 // at each end
	rated := slices.ContainsFunc(sorted, func(s vrpfss.Station) bool { return s.FillRate != nil })
	position, power := "x, y", ""
	if sorted[0].At.Frame == vrpfss.Geographic {
		position = "lat, lon"
	}
	if rated {
		power = "kW\t"
	}
	fmt.Fprintf(table, "%s\t%s%s\tid\tname\n", heading, power, position)
	for i, s := range sorted {
		first, second := s.At.X, s.At.Y
		if s.At.Frame == vrpfss.Geographic {
			first, second = second, first
		}
		if power = ""; s.FillRate != nil && (i < shown || i >= len(sorted)-shown) {
			power = fmt.Sprintf("%g", (*s.FillRate)[0].Rate)
		}
		if rated {
			power += "\t"
		}
		switch {
		case i < shown || i >= len(sorted)-shown:
			fmt.Fprintf(table, "%.6g\t%s%.8g, %.8g\t%.24s\t%.60s\n", s.Price, power, first, second, s.ID, s.Name)
		case i == shown:
			fmt.Fprintf(table, "...\t%s\t\t%d more; --json lists them all\n", power, len(sorted)-2*shown)
		}
	}
	fmt.Fprintln(table)
}
