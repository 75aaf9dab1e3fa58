// Package listing makes stations of price lists and customers of order sheets.
//
// It knows no publisher's layout. A heading is split into words, the words are
// looked up in one vocabulary for six languages, a rule for each role ranks the
// columns by what their headings mean, and the cells confirm the choice. Package
// instance documents the options and results, which it mirrors.
package listing

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/read/sheet"
)

// File is a sheet to read, with the name that messages give it.
type File struct {
	Name string
	Data io.Reader
}

// Role is what a column holds.
type Role string

// The roles.
const (
	ID        Role = "id"
	Name      Role = "name"
	Lat       Role = "lat"
	Lon       Role = "lon"
	LatLon    Role = "latlon"
	LonLat    Role = "lonlat"
	X         Role = "x"
	Y         Role = "y"
	Service   Role = "service"
	Price     Role = "price"
	Fuel      Role = "fuel"
	Date      Role = "date"
	Mode      Role = "mode"
	Closed    Role = "closed"
	Hours     Role = "hours"
	Status    Role = "status"
	Power     Role = "power"
	Currency  Role = "currency"
	Unit      Role = "unit"
	Zone      Role = "zone"
	Demand    Role = "demand"
	Window    Role = "window"
	Open      Role = "open"
	Close     Role = "close"
	SkipCost  Role = "skip_cost"
	Vehicles  Role = "vehicles"
	Pickup    Role = "pickup"
	DeliverTo Role = "deliver_to"
	Direction Role = "direction"
	Release   Role = "release"
)

// The prefixes that give a role to one end of a shipment.
const (
	From Role = "from_"
	To   Role = "to_"
)

var (
	placeRoles   = []Role{ID, Name, Lat, Lon, LatLon, LonLat, X, Y, Service}
	stationRoles = slices.Concat(placeRoles, []Role{Price, Fuel, Date, Mode, Closed, Hours, Status, Power, Currency, Unit})
	orderRoles   = slices.Concat(placeRoles, []Role{Demand, Date, Window, Open, Close, SkipCost, Vehicles, Pickup, DeliverTo, Direction, Release, Zone}, atEnd(From), atEnd(To))
	endRoles     = []Role{Name, Lat, Lon, LatLon, LonLat, X, Y, Service, Date, Window, Open, Close, Zone}
)

func atEnd(prefix Role) (roles []Role) {
	for _, role := range endRoles {
		roles = append(roles, prefix+role)
	}
	return roles
}

// Column ties a role to a heading.
type Column struct {
	Role         Role
	Header, File string
}

// Options are what the user says where a guess will not do.
type Options struct {
	Columns             []Column
	Worksheet, Encoding string
	DecimalMark         rune
	DateOrder           string // "", DayFirst or MonthFirst
	PositionScale       float64
	KeepImplausible     bool
	Near                vrpfss.Position
	StartTime           time.Time
	TimeUnit            vrpfss.TimeUnit
}

// The orders of a date such as 03/04/2025.
const (
	DayFirst   = "dmy"
	MonthFirst = "mdy"
)

// Report says how files were understood.
type Report struct {
	Columns  []Column
	Unused   []string
	Skipped  []Skipped
	Warnings []string
}

// Skipped is a row that was left out.
type Skipped struct {
	File          string
	Line          int
	Cause, Reason string
}

// The causes for leaving a row out.
const (
	NoPrice             = "no price"
	NoPosition          = "no position"
	ImplausiblePrice    = "implausible price"
	ImplausiblePosition = "implausible position"
	ClosedStation       = "closed"
	Unreadable          = "unreadable"
	NotAnOrder          = "not an order"
)

// ChoiceError is a file that cannot be read until an option is set.
type ChoiceError struct {
	File, Reason string
	Option       string // the name of its field
	Choices      []string
}

// absentError is a fuel that a list does not have.
type absentError struct{ error }

func (e absentError) Unwrap() error { return e.error }

func (e *ChoiceError) Error() string {
	const shown = 80
	text := e.File + ": " + e.Reason
	if len(e.Choices) > 0 {
		text += ": " + quoteAll(e.Choices[:min(len(e.Choices), shown)])
	}
	if len(e.Choices) > shown {
		text += fmt.Sprintf(" and %d more", len(e.Choices)-shown)
	}
	return text
}

func quoteAll(list []string) string {
	quoted := make([]string, len(list))
	for i, s := range list {
		quoted[i] = fmt.Sprintf("%.80q", s)
	}
	return strings.Join(quoted, ", ")
}

func (o Options) check(roles []Role) error {
	for _, c := range o.Columns {
		if !slices.Contains(roles, c.Role) {
			return invalid("%q is not a column's role; the roles are %v", c.Role, roles)
		}
	}
	switch {
	case o.DecimalMark != 0 && o.DecimalMark != '.' && o.DecimalMark != ',':
		return invalid("the decimal mark is a point or a comma, not %q", o.DecimalMark)
	case o.Encoding != "" && sheet.Encoding(o.Encoding) == nil:
		return invalid("there is no encoding %q; some are windows-1250, iso-8859-2, cp850, macintosh and shift_jis", o.Encoding)
	case o.DateOrder != "" && o.DateOrder != DayFirst && o.DateOrder != MonthFirst:
		return invalid("the order of dates is %s or %s, not %q", DayFirst, MonthFirst, o.DateOrder)
	case !slices.Contains([]vrpfss.TimeUnit{"", vrpfss.Hour, vrpfss.Minute, vrpfss.Second}, o.TimeUnit):
		return invalid("the unit of time is %s, %s or %s, not %q", vrpfss.Hour, vrpfss.Minute, vrpfss.Second, o.TimeUnit)
	}
	return checkScale("positions", o.PositionScale)
}

func checkScale(of string, scale float64) error {
	if !(scale >= 0 && scale <= vrpfss.MaxMagnitude) {
		return invalid("the scale of %s must be a positive number, not %g", of, scale)
	}
	return nil
}

func invalid(format string, args ...any) error {
	return fmt.Errorf("%w: %s", vrpfss.ErrInvalidOptions, fmt.Sprintf(format, args...))
}

// count writes "1 row" or "2 rows".
func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
