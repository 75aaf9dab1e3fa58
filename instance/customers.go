package instance

import (
	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/read/listing"
)

// CustomerReader reads a planner's sheet of orders, one to a row. Only their
// positions are needed. docs/price-lists.md lists the other columns.
type CustomerReader struct {
	// SkipUnreadable leaves out the orders that cannot be read, and lists them in
	// the result. Without it they are an error, as nobody would deliver them.
	SkipUnreadable bool
	SheetOptions
}

// Orders is the customers of a sheet, and how they were found.
type Orders struct {
	// Customers have unique IDs: the sheet's own, or else their names or numbers. A
	// shipment on one row gives two, whose IDs end in -pickup and -delivery.
	// Times count from StartTime, or else from midnight.
	Customers []vrpfss.Customer
	Reading
}

// ReadFile is [CustomerReader.Read] for a file.
func (cr CustomerReader) ReadFile(path string) (*Orders, error) {
	return withSheets([]string{path}, func(sheets []Sheet) (*Orders, error) { return cr.Read(sheets[0]) })
}

// Read reads a sheet of orders. An error in the content matches
// [vrpfss.ErrInvalidProblem]. It holds [vrpfss.Faults] that name every row that
// cannot be read, or a [ChoiceError] if an option would settle it.
func (cr CustomerReader) Read(s Sheet) (*Orders, error) {
	orders, err := listing.ReadOrders(listing.File(s), cr.SkipUnreadable, cr.internal())
	if err != nil {
		return nil, sheetError(err)
	}
	return &Orders{orders.Customers, readingOf(orders.Report)}, nil
}
