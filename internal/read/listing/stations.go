package listing

import (
	"cmp"
	"slices"
	"strings"
)

// priceReader turns rows into quotes for sites, and quotes into stations.
type priceReader struct {
	Pricing
	places, prices *source // the same, unless two files are joined
	at             *locator
	tariff         tariff

	placeID, priceID  int // columns, or -1
	names             []int
	date, clock, mode int
	service           *timeColumn
	statuses          []statusColumn
	hours             *hoursColumn
	sawHours          bool
	power             *powerColumns
	denominations     *denominations

	sites  []site
	quotes []quote
	gaps   []gap
}

// read returns the stations that sell a fuel.
func (r *priceReader) read(sources []*source, fuel string) ([]offer, error) {
	if err := r.findColumns(sources, strings.TrimSpace(fuel)); err != nil {
		return nil, err
	}
	r.sites, r.quotes = make([]site, 0, r.places.Len()), make([]quote, 0, r.prices.Len())
	if r.places == r.prices {
		r.gather()
	} else {
		r.join()
	}
	return r.settle()
}

func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}

func (s *source) hasPositions() bool {
	found, err := s.locators()
	return found != nil || err != nil
}

const notAnID = mArea | mTown | mAddress | mBrand | mFuel | mMode | mVehicle | mDate | mTime | mDemand | mPallets | mName | mCurrency | mOther

var (
	stationIDRule = rule{needs: mID, prefers: mStation, allows: mCompany, rejects: notAnID | mPrice | mGrade}
	nameRule      = rule{needs: mName | mStation, prefers: mName | mStation, rejects: mID | mBrand | mFuel | mPrice | mTown | mArea | mAddress | mLat | mLon | mPosition}
	brandRule     = rule{needs: mBrand, allows: mName | mStation | mCompany, rejects: mID}
	companyRule   = rule{needs: mCompany, allows: mName, rejects: mID | mBrand}
	addressRule   = rule{needs: mAddress, allows: mName | subjects | mPosition, rejects: mID | mTown | mArea | mLat | mLon}
	townRule      = rule{needs: mTown, allows: mName | subjects | mPosition, rejects: mID}
	modeRule      = rule{needs: mMode}
)

func (r *priceReader) findColumns(sources []*source, fuel string) (err error) {
	if err := checkNamed(sources...); err != nil {
		return err
	}
	r.places, r.prices = sources[0], sources[len(sources)-1]
	if r.places != r.prices {
		fit := func(places, prices *source) int {
			return oneIf(places.hasPositions()) + oneIf(len(prices.priceColumns()) > 0)
		}
		switch asIs, turned := fit(r.places, r.prices), fit(r.prices, r.places); {
		case asIs == 2 && turned == 2:
			return r.places.errorf("both it and %s have positions and prices: give one of them", r.prices.file)
		case turned > asIs:
			r.places, r.prices = r.prices, r.places
		}
	}
	if r.at, err = r.places.locate(); err != nil {
		return err
	}
	find := r.prices.findTariff
	if r.Price != nil {
		find = r.prices.findUnpriced
	}
	if r.tariff, err = find(fuel); err != nil {
		return err
	}
	if r.places == r.prices {
		r.placeID = r.places.take(ID, best(r.places.rank(ID, stationIDRule, anyText)))
	} else if err := r.findJoin(); err != nil {
		return err
	}

	r.names = r.places.findNames()
	r.statuses, r.power = r.places.findStatuses(), r.places.findPower(cmp.Or(r.tariff.fuel, fuel))
	if r.hours, r.sawHours, err = r.places.findHours(); err != nil {
		return err
	}
	r.findDate()
	if r.Price == nil {
		r.denominations = r.prices.findDenominations()
	}
	r.mode = best(r.prices.rank(Mode, modeRule, anyText))
	if _, stated := r.prices.named(Mode); !stated && r.mode >= 0 {
		// "Horario" may be day and night, but also opening hours or the time of day.
		modes := slices.Compact(slices.Sorted(slices.Values(r.prices.Sample(r.mode, 1000))))
		if len(modes) > 3 || slices.ContainsFunc(modes, func(mode string) bool { return strings.Contains(mode, ":") }) {
			r.mode = -1
		}
	}
	r.prices.take(Mode, r.mode)
	r.service, err = r.places.findService(r.at, false)
	return err
}

// findNames takes the column of names. Without one, a driver is told the brand,
// the street and the town.
func (s *source) findNames() (columns []int) {
	isName := func(cell string) bool { return isWords(cell) && !isTruth(cell) }
	ranked := s.rank(Name, nameRule, isName)
	if stated, settled := s.named(Name); settled {
		columns = stated
	} else if len(ranked) > 0 && (s.headings[best(ranked)].has(mName) || len(s.headings[best(ranked)].words) == 1) {
		columns = []int{best(ranked)}
	} else {
		brand := slices.Concat(s.rank(Name, brandRule, isName), s.rank(Name, companyRule, isName))
		columns = []int{best(brand), best(s.rank(Name, addressRule, isName)), best(s.rank(Name, townRule, isName))}
	}
	for _, column := range columns {
		s.take(Name, column)
	}
	return columns
}
