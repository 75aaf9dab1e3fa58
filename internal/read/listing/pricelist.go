package listing

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"github.com/vrpfss/vrpfss"
)

// Pricing says which of a list's prices to take.
type Pricing struct {
	// Fuel gives the stations' plain price. If there are Fuels, it does so only if it is not empty.
	Fuel string
	// Fuels gives their named prices: what the list calls each name, or "" for the same.
	Fuels map[string]string
	Scale float64
	// Price, if not nil, is that of every station.
	Price *float64
}

func (p Pricing) check() error {
	_, unnamed := p.Fuels[""]
	switch {
	case unnamed:
		return invalid("a fuel needs a name")
	case p.Price != nil && !(*p.Price >= 0 && *p.Price <= vrpfss.MaxMagnitude):
		return invalid("the price must be zero or a positive number, not %g", *p.Price)
	case p.Price != nil && p.Scale != 0:
		return invalid("a price that is given for all stations takes no scale")
	}
	return checkScale("prices", p.Scale)
}

// PriceList is a price list, understood.
type PriceList struct {
	Stations []vrpfss.Station
	// Fuel and Fuels are what the list calls those that it has.
	Fuel  string
	Fuels map[string]string
	Report
}

// ReadStations reads a price list from one file, or from two joined on an ID.
func ReadStations(files []File, pricing Pricing, opts Options) (*PriceList, error) {
	if len(files) != 1 && len(files) != 2 {
		return nil, invalid("a price list is one file, or one of positions and one of prices; not %d files", len(files))
	}
	if err := errors.Join(opts.check(stationRoles), pricing.check()); err != nil {
		return nil, err
	}
	m := merger{Pricing: pricing, places: make(map[placeKey]int), used: make(map[rowKey]bool)}
	for _, f := range files {
		if err := m.open(f, &opts, len(files) == 1); err != nil {
			return nil, err
		}
	}
	if m.names = slices.Sorted(maps.Keys(pricing.Fuels)); pricing.Fuel != "" || len(m.names) == 0 {
		m.names = slices.Insert(m.names, 0, "")
	}
	var absent []error
	for _, name := range m.names {
		if err := m.read(name); errors.As(err, new(absentError)) {
			absent = append(absent, err)
		} else if err != nil {
			return nil, err
		}
	}
	if len(absent) == len(m.names) {
		return nil, absent[0]
	}
	for _, err := range absent {
		m.list.Warnings = append(m.list.Warnings, err.Error())
	}
	return m.finish()
}

// merger reads a list once for each fuel, and makes one station of each place's offers.
type merger struct {
	Pricing
	names   []string // of the fuels; "" is the plain one
	sources []*source
	prices  *source
	// sawHours is true if a column gives opening hours, whether or not they could be used.
	sawHours bool

	list   PriceList
	places map[placeKey]int // the index of each station
	used   map[rowKey]bool  // the rows that gave one
}

// placeKey tells stations apart. A charger beside a pump is one of its own, as only it has a rate.
type placeKey struct {
	id     string
	at     vrpfss.Position
	rated  bool
	repeat int
}

type rowKey struct {
	file string
	line int
}

// open takes a file's table. If it is alone, and has positions in one table and prices in another, it takes both.
func (m *merger) open(f File, opts *Options, alone bool) error {
	tables, err := openAll(f, opts, &m.list.Report)
	if err != nil {
		return err
	}
	hasPrices := func(s *source) bool { return len(s.priceColumns()) > 0 }
	if len(tables) > 1 && alone && opts.Worksheet == "" && m.Price == nil {
		places := slices.DeleteFunc(slices.Clone(tables), func(s *source) bool { return !s.hasPositions() })
		prices := slices.DeleteFunc(slices.Clone(tables), func(s *source) bool { return !hasPrices(s) })
		if len(places) == 1 && len(prices) == 1 && places[0] != prices[0] {
			m.sources = []*source{places[0], prices[0]}
			for _, s := range m.sources {
				s.file += " (" + s.Worksheet + ")"
			}
			return cmp.Or(places[0].begin(), prices[0].begin())
		}
	}
	s, err := pick(tables, func(s *source) int { return oneIf(s.hasPositions()) + oneIf(hasPrices(s)) })
	m.sources = append(m.sources, s)
	return err
}

// read adds the offers of the fuel with some name.
func (m *merger) read(name string) error {
	wanted, sources, report := cmp.Or(m.Fuels[name], name, m.Fuel), make([]*source, len(m.sources)), new(Report)
	for i, s := range m.sources {
		own := *s
		own.taken, own.report, sources[i] = make([]bool, len(s.taken)), report, &own
	}
	r := priceReader{Pricing: m.Pricing}
	offers, err := r.read(sources, wanted)
	switch {
	case err != nil:
		return err
	case r.tariff.fuel == "" && len(m.names) > 1:
		return r.prices.choose("Fuel", slices.DeleteFunc(slices.Clone(m.names), func(name string) bool { return name == "" }),
			"no fuel is named here, so it can give the prices of only one of the %d that are wanted, such as", len(m.names))
	case name == "":
		m.list.Fuel = r.tariff.fuel
	case m.list.Fuels == nil:
		m.list.Fuels = map[string]string{name: r.tariff.fuel}
	default:
		m.list.Fuels[name] = r.tariff.fuel
	}
	for i, s := range sources {
		for column, taken := range s.taken {
			m.sources[i].taken[column] = m.sources[i].taken[column] || taken
		}
	}
	m.prices, m.list.Skipped = r.prices, append(m.list.Skipped, report.Skipped...)
	m.list.Columns, m.list.Warnings = appendNew(m.list.Columns, report.Columns), appendNew(m.list.Warnings, report.Warnings)
	m.sawHours = m.sawHours || r.sawHours
	m.add(name, offers, r.places)
	return nil
}

func appendNew[T comparable](list, more []T) []T {
	known := len(list)
	for _, x := range more {
		if !slices.Contains(list[:known], x) {
			list = append(list, x)
		}
	}
	return list
}

func (m *merger) add(name string, offers []offer, places *source) {
	m.list.Stations = slices.Grow(m.list.Stations, len(offers))
	repeats := make(map[placeKey]int)
	for _, o := range offers {
		i := len(m.list.Stations)
		if len(m.names) > 1 {
			key := placeKey{id: o.ID, at: o.At, rated: o.FillRate != nil}
			repeats[key]++
			key.repeat = repeats[key]
			i, m.used[rowKey{places.file, places.Line(o.row)}] = claim(m.places, key, i), true
		}
		if i == len(m.list.Stations) {
			if m.list.Stations = append(m.list.Stations, o.Station); name != "" {
				m.list.Stations[i].Price = 0
			}
		}
		s := &m.list.Stations[i]
		if name == "" && (o.Price > 0 || len(m.names) == 1) {
			continue
		}
		if s.Prices == nil {
			s.Prices = &vrpfss.Prices{}
		}
		(*s.Prices)[name] = o.Price
	}
}

func (m *merger) finish() (*PriceList, error) {
	list, ids := &m.list, make(distinct, len(m.list.Stations))
	for i := range list.Stations {
		list.Stations[i].ID = ids.id(list.Stations[i].ID)
	}
	for _, s := range m.sources {
		s.warnOfUnreadInList(m.sawHours)
		s.warnOfUnseen()
		s.listUnused()
	}
	slices.SortStableFunc(list.Skipped, func(a, b Skipped) int { return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line)) })
	if len(m.names) > 1 { // a row need not have every fuel
		list.Skipped = slices.DeleteFunc(slices.Compact(list.Skipped), func(s Skipped) bool { return s.Reason == NoPrice && m.used[rowKey{s.File, s.Line}] })
	}
	switch {
	case len(list.Stations) > 0:
		return list, nil
	case len(list.Skipped) == 0:
		return nil, m.prices.errorf("there are no stations")
	}
	first := list.Skipped[0]
	return nil, m.prices.errorf("no station is left after skipping %s, such as %s:%d (%s)", count(len(list.Skipped), "row"), first.File, first.Line, first.Reason)
}
