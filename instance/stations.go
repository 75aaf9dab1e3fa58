package instance

import (
	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/read/listing"
)

// StationReader reads price lists as agencies publish them and planners save
// them, in English, Portuguese, Spanish, French, German or Italian. The zero
// value reads a list of one fuel. docs/price-lists.md has the rules.
type StationReader struct {
	// Fuel picks a column, or rows, by name. An exact match comes first, then
	// the same name in another language, then a match of whole words.
	Fuel string
	// Fuels takes several, as the stations' [vrpfss.Prices]. Each key is a name there, and its value
	// is matched as Fuel is; an empty one is the key itself. Those that the list lacks are warnings,
	// unless it lacks them all. With Fuels, stations get a plain price only if Fuel is not empty.
	Fuels map[string]string
	// Price, if not nil, is that of every station, for a list that has none.
	Price *float64
	// PriceScale multiplies the prices: 0.01 for cents. Left at zero it is 1.
	PriceScale float64
	SheetOptions
}

// PriceList is the stations of a price list, and how they were found.
type PriceList struct {
	// Stations have unique IDs: the list's own, or else their positions.
	Stations []vrpfss.Station
	// Fuel is the list's name for the fuel, if it has one.
	Fuel string
	// Fuels is likewise, for each of the reader's that the list has.
	Fuels map[string]string `json:",omitempty"`
	Reading
}

// ReadFiles is [StationReader.Read] for files.
func (sr StationReader) ReadFiles(paths ...string) (*PriceList, error) {
	return withSheets(paths, func(sheets []Sheet) (*PriceList, error) { return sr.Read(sheets...) })
}

// Read reads one sheet, or two in either order, of which one has the positions
// and the other has the prices under the same IDs.
//
// A station with several prices gets the latest, and the lowest of those. Rows
// without a price or a position, or with an implausible one, are listed in the
// result. An error in the content, which includes having no station left,
// matches [vrpfss.ErrInvalidProblem] and may hold a [ChoiceError].
//
// A charger's power is its FillRate, in kWh for each of the options' TimeUnit.
//
// Time and memory are linear in the size of the sheets, for each fuel.
func (sr StationReader) Read(sheets ...Sheet) (*PriceList, error) {
	files := make([]listing.File, len(sheets))
	for i, s := range sheets {
		files[i] = listing.File(s)
	}
	list, err := listing.ReadStations(files, listing.Pricing{Fuel: sr.Fuel, Fuels: sr.Fuels, Scale: sr.PriceScale, Price: sr.Price}, sr.internal())
	if err != nil {
		return nil, sheetError(err)
	}
	return &PriceList{list.Stations, list.Fuel, list.Fuels, readingOf(list.Report)}, nil
}
