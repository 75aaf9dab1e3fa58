package instance

import (
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/read/listing"
	"github.com/vrpfss/vrpfss/internal/read/sheet"
)

// Sheet is a CSV or TSV file, an xlsx workbook, or a feed in JSON or GeoJSON. Its content tells which.
type Sheet struct {
	Name string // for messages
	Data io.Reader
}

// SheetOptions settle what a sheet leaves open. Most sheets need none.
type SheetOptions struct {
	// Columns name the columns that are guessed wrongly or not at all.
	Columns []Column
	// Worksheet names the one to read, or the path of a list in a feed. Empty means the one that fits.
	Worksheet string
	// Encoding is the code page of text that is not Unicode, such as
	// "windows-1250". Empty means Windows-1252, with a warning.
	Encoding string
	// DecimalMark is '.' or ',', and says what a number such as 1.200 is.
	DecimalMark rune
	// DateOrder says what a date such as 03/04/2025 is.
	DateOrder DateOrder
	// PositionScale multiplies coordinates, for lists that give them in
	// 1/100,000 of a degree. Left at zero it is 1.
	PositionScale float64
	// KeepImplausible keeps what is otherwise set aside: prices and positions
	// far from all others, prices in another currency or unit, the position (0, 0), and stations marked as closed.
	KeepImplausible bool
	// Near is a position in the same region, such as a depot's. It tells whether
	// x and y are degrees, and shows up swapped latitudes and longitudes.
	Near vrpfss.Position
	// StartTime and TimeUnit are the problem's. Dates, times of day and opening hours count from
	// the start, in its zone. With none, opening hours are not read, and time 0 is the midnight
	// before the first date.
	StartTime time.Time
	TimeUnit  vrpfss.TimeUnit
}

// DateOrder is the order of day and month. The zero value takes it from the
// dates themselves.
type DateOrder string

// The orders.
const (
	DayFirst   DateOrder = "dmy"
	MonthFirst DateOrder = "mdy"
)

// Column gives a column its role.
type Column struct {
	Role Role `json:"role"`
	// Header is the column's heading. In options, case and accents do not
	// matter, "3" is the third column, and "" says that no column has the role.
	Header string `json:"header"`
	// File is the sheet's name. In options, empty means any sheet.
	File string `json:"file,omitempty"`
}

// Role is what a column holds.
type Role string

// The roles in any sheet.
const (
	IDColumn      Role = "id"
	NameColumn    Role = "name" // several are joined
	LatColumn     Role = "lat"
	LonColumn     Role = "lon"
	LatLonColumn  Role = "latlon" // both in one cell
	LonLatColumn  Role = "lonlat"
	XColumn       Role = "x"
	YColumn       Role = "y"
	ServiceColumn Role = "service"
)

// The roles in a price list.
const (
	PriceColumn  Role = "price"
	FuelColumn   Role = "fuel"   // names the fuel of each row
	DateColumn   Role = "date"   // of the price; a second one gives the time of day
	ModeColumn   Role = "mode"   // tells current prices apart, as for self-service and attended
	ClosedColumn Role = "closed" // yes or no
	HoursColumn  Role = "hours"  // "L-V: 06:00-22:00", or "Mo-Fr 06:00-22:00"
	StatusColumn Role = "status" // "Temporarily closed", or "private"
	PowerColumn  Role = "power"  // in kW; the charger's, or one for each plug

	CurrencyColumn Role = "currency" // of the price
	UnitColumn     Role = "unit"     // that the price is for
)

// The roles in a sheet of orders, beside [DateColumn] for the day of the visit.
const (
	DemandColumn    Role = "demand" // one for each dimension, in order
	WindowColumn    Role = "window" // "08:00-12:00"
	OpenColumn      Role = "open"
	CloseColumn     Role = "close"
	SkipCostColumn  Role = "skip_cost"
	VehiclesColumn  Role = "vehicles"   // IDs between commas or semicolons
	PickupColumn    Role = "pickup"     // one for each dimension, in order
	DeliverToColumn Role = "deliver_to" // the ID of the row where the pickup is unloaded
	DirectionColumn Role = "direction"  // "pickup" or "delivery": which the row's demand is
	ReleaseColumn   Role = "release"
	ZoneColumn      Role = "zone" // of the row's times: "+01:00" or "Europe/Madrid"
)

// From returns the role at the pickup, in a sheet with a shipment on each row: "from_lat" for
// [LatColumn]. The roles of a name, a position, a date, a window and a service time have one.
func (r Role) From() Role { return Role(listing.From) + r }

// To is [Role.From] for the delivery.
func (r Role) To() Role { return Role(listing.To) + r }

// Reading says how sheets were understood. Show it to whoever chose them.
type Reading struct {
	Columns  []Column     `json:"columns"`
	Unused   []string     `json:"unused_columns"` // their headings
	Skipped  []SkippedRow `json:"skipped"`
	Warnings []string     `json:"warnings"`
}

// SkipCause is why a row was left out, to count by. Later releases may add causes.
type SkipCause string

// The causes. [SheetOptions.KeepImplausible] keeps the rows of the last three.
const (
	NoPrice             SkipCause = listing.NoPrice
	NoPosition          SkipCause = listing.NoPosition
	Unreadable          SkipCause = listing.Unreadable
	NotAnOrder          SkipCause = listing.NotAnOrder // such as a line of totals
	ImplausiblePrice    SkipCause = listing.ImplausiblePrice
	ImplausiblePosition SkipCause = listing.ImplausiblePosition
	ClosedStation       SkipCause = listing.ClosedStation
)

// SkippedRow is a row that was left out.
type SkippedRow struct {
	File  string    `json:"file"`
	Line  int       `json:"line"` // of the file, or the worksheet's row, or the record's number in a feed on one line; the first is 1
	Cause SkipCause `json:"cause"`
	// Reason is the cause with its particulars.
	Reason string `json:"reason"`
}

// ChoiceError is a sheet that can be read once an option is set, most often
// because it is ambiguous. Take it from an error with [errors.As].
type ChoiceError struct {
	// Option is the field to set: "Fuel", "Columns", "Worksheet", "DecimalMark",
	// "DateOrder", "PriceScale" or "PositionScale".
	Option string
	// Choices are the fuels, headings or other values to choose from, if they
	// can be listed.
	Choices []string

	message string
}

func (e *ChoiceError) Error() string { return e.message }

func (o SheetOptions) internal() listing.Options {
	opts := listing.Options{
		Worksheet: o.Worksheet, Encoding: o.Encoding, DecimalMark: o.DecimalMark, DateOrder: string(o.DateOrder),
		PositionScale: o.PositionScale, KeepImplausible: o.KeepImplausible, Near: o.Near,
		StartTime: o.StartTime, TimeUnit: o.TimeUnit,
	}
	for _, c := range o.Columns {
		opts.Columns = append(opts.Columns, listing.Column{Role: listing.Role(c.Role), Header: c.Header, File: c.File})
	}
	return opts
}

func readingOf(report listing.Report) Reading {
	r := Reading{
		Columns: make([]Column, len(report.Columns)), Skipped: make([]SkippedRow, len(report.Skipped)),
		Unused: append([]string{}, report.Unused...), Warnings: append([]string{}, report.Warnings...),
	}
	for i, c := range report.Columns {
		r.Columns[i] = Column{Role(c.Role), c.Header, c.File}
	}
	for i, s := range report.Skipped {
		r.Skipped[i] = SkippedRow{s.File, s.Line, SkipCause(s.Cause), s.Reason}
	}
	return r
}

// sheetError gives an error in a sheet's content its kind.
func sheetError(err error) error {
	var choice *listing.ChoiceError
	var failed *sheet.ReadError
	switch {
	case errors.As(err, &failed), errors.Is(err, vrpfss.ErrInvalidOptions):
		return err
	case errors.As(err, &choice):
		err = &ChoiceError{choice.Option, choice.Choices, choice.Error()}
	}
	return fmt.Errorf("%w: %w", vrpfss.ErrInvalidProblem, err)
}

// withSheets opens files for read.
func withSheets[T any](paths []string, read func([]Sheet) (*T, error)) (*T, error) {
	sheets := make([]Sheet, len(paths))
	for i, path := range paths {
		f, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer f.Close()
		sheets[i] = Sheet{path, f}
	}
	return read(sheets)
}
