package main

import (
	"errors"
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
)

// sheetFlags are the flags that say how to read one kind of sheet.
type sheetFlags struct {
	prefix        string // of their names
	columns       []string
	decimal       string
	dates         string
	positionScale scale
	options       instance.SheetOptions
}

func (f *sheetFlags) add(flags *pflag.FlagSet, prefix, sheet, roles string) {
	f.prefix = prefix
	flags.StringArrayVar(&f.columns, prefix+"column", nil,
		"name a column of the "+sheet+" as `ROLE=HEADING`; may be repeated. The roles are id, name, lat, lon, latlon, lonlat, x, y, service, "+roles)
	flags.StringVar(&f.options.Worksheet, prefix+"worksheet", "", "read worksheet `NAME` of the "+sheet)
	flags.StringVar(&f.options.Encoding, prefix+"encoding", "", "read the "+sheet+" in code page `NAME`, such as windows-1250")
	flags.StringVar(&f.decimal, prefix+"decimal", "", "take `MARK`, point or comma, for the decimal one in the "+sheet)
	flags.StringVar(&f.dates, prefix+"dates", "", "read dates in the "+sheet+" in `ORDER` dmy or mdy")
	flags.Var(&f.positionScale, prefix+"position-scale", "multiply the coordinates in the "+sheet+" by this")
}

// resolve returns the options that the flags describe, for a sheet that goes with a problem.
func (f *sheetFlags) resolve(p *vrpfss.Problem) (instance.SheetOptions, error) {
	opts := f.options
	opts.DateOrder, opts.PositionScale, opts.StartTime, opts.TimeUnit = instance.DateOrder(f.dates), float64(f.positionScale), p.StartTime, p.TimeUnit
	if len(p.Depots) > 0 {
		opts.Near = p.Depots[0].At
	}
	switch f.decimal {
	case "":
	case "point", ".":
		opts.DecimalMark = '.'
	case "comma", ",":
		opts.DecimalMark = ','
	default:
		return opts, badUsage("--%sdecimal is point or comma, not %q", f.prefix, f.decimal)
	}
	for _, column := range f.columns {
		role, header, ok := strings.Cut(column, "=")
		if !ok {
			return opts, badUsage("--%scolumn takes ROLE=HEADING, such as lat=Breite, not %q", f.prefix, column)
		}
		opts.Columns = append(opts.Columns, instance.Column{Role: instance.Role(strings.ToLower(role)), Header: header})
	}
	return opts, nil
}

// explain adds the flag that would settle an error.
func (f *sheetFlags) explain(err error) error {
	if choice := (*instance.ChoiceError)(nil); errors.As(err, &choice) {
		err = fmt.Errorf("%w\n  %s", choice, map[string]string{
			"Fuel":          "pick one with --fuel NAME",
			"Columns":       "to name a column, use --" + f.prefix + "column ROLE=HEADING" + map[string]string{"": "; for a list with no prices, --price P"}[f.prefix],
			"Worksheet":     "pick one with --" + f.prefix + "worksheet NAME",
			"DecimalMark":   "say which with --" + f.prefix + "decimal point or --" + f.prefix + "decimal comma",
			"DateOrder":     "say which with --" + f.prefix + "dates ORDER",
			"PriceScale":    "to scale prices, use --price-scale FACTOR",
			"PositionScale": "to scale coordinates, use --" + f.prefix + "position-scale FACTOR",
		}[choice.Option])
	}
	return badInput(err)
}

// orderFlags say how to read a sheet of orders.
type orderFlags struct {
	sheetFlags
	skipUnreadable bool
}

func addOrderFlags(flags *pflag.FlagSet) *orderFlags {
	f := new(orderFlags)
	flags.BoolVar(&f.skipUnreadable, "skip-unreadable", false, "plan without the orders that cannot be read, and list them")
	f.add(flags, "customers-", "orders", "demand, pickup, deliver_to, direction, release, date, window, open, close, zone, skip_cost and vehicles, or from_lat, to_window and the like")
	return f
}

func (f *orderFlags) read(path string, p *vrpfss.Problem) (*instance.Orders, error) {
	opts, err := f.resolve(p)
	if err != nil {
		return nil, err
	}
	var orders *instance.Orders
	reader := instance.CustomerReader{SkipUnreadable: f.skipUnreadable, SheetOptions: opts}
	if path == standardInput {
		orders, err = reader.Read(instance.Sheet{Name: "standard input", Data: os.Stdin})
	} else {
		orders, err = reader.ReadFile(path)
	}
	if faults := (vrpfss.Faults)(nil); errors.As(err, &faults) {
		err = fmt.Errorf("orders cannot be read: %w\n  mend them, or plan without them with --skip-unreadable", faults)
	}
	return orders, f.explain(err)
}

// scale is a flag for a factor: a product of numbers, fractions and units. It
// stays zero unless it is given.
type scale float64

func (s *scale) String() string { return strconv.FormatFloat(float64(*s), 'g', -1, 64) }
func (s *scale) Type() string   { return "FACTOR" }

func (s *scale) Set(text string) error {
	units := map[string]float64{"cents": 0.01, "pence": 0.01, "gallon": 1 / 3.785411784, "imperial-gallon": 1 / 4.54609}
	product := 1.0
	for i, term := range strings.Split(strings.ToLower(text), ",") {
		factor, named := units[term]
		if !named {
			top, bottom, fraction := strings.Cut(term, "/")
			factor, _ = strconv.ParseFloat(top, 64) // zero on an error, which is refused below
			if divisor, _ := strconv.ParseFloat(bottom, 64); fraction {
				factor /= divisor
			}
		}
		// "1,5" is more likely a decimal comma than 1 times 5.
		product *= factor
		if !(factor > 0) || math.IsInf(product, 0) || (!named && i > 0) {
			return errors.New("it must be a number above zero such as 0.01 or 1/3.785, or cents, gallon or imperial-gallon")
		}
	}
	*s = scale(product)
	return nil
}
