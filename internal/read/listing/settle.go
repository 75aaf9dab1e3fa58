package listing

import (
	"cmp"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/read/sheet"
)

// offer is a station with one fuel's price. Its ID may not be unique yet.
type offer struct {
	vrpfss.Station
	row int // among the places
}

// settle gives each site its one price, and sets aside what is implausible.
func (r *priceReader) settle() ([]offer, error) {
	mark, err := r.priceMark()
	if err != nil {
		return nil, err
	}
	for i := range r.quotes {
		r.quotes[i].price = r.quotes[i].written.Under(mark)
	}
	if err := r.dropSuperseded(); err != nil {
		return nil, err
	}
	if r.denominations != nil {
		r.vetDenominations()
	}
	prices := make([]float64, len(r.quotes))
	for i, q := range r.quotes {
		prices[i] = q.price
	}
	usual := plausiblePrices(prices)
	if err := r.checkDamage(usual); err != nil {
		return nil, err
	}
	r.vetPrices(usual)
	r.takeLowest()
	r.vetPositions()

	offers := make([]offer, 0, len(r.quotes))
	for _, q := range r.quotes {
		at := r.sites[q.site]
		service, f := r.service.read(at.row)
		opening, closed := r.hours.read(at.row)
		rate, unread := r.power.read(at.row)
		if f = cmp.Or(f, closed, unread); f != nil {
			r.places.skip(at.row, f)
			continue
		}
		if r.Scale != 0 {
			q.price = sheet.Round(q.price * r.Scale)
		}
		offers = append(offers, offer{vrpfss.Station{
			ID: at.name(), Name: r.places.label(at.row, r.names), At: at.at, Price: q.price, Service: service, FillRate: rate, Opening: opening,
		}, at.row})
	}
	r.hours.warnOfGaps()
	r.power.warnOfGaps()
	return offers, nil
}

// priceMark decides what 1.349 is. Fuel is priced to three decimals, so that is
// the reading, unless the other prices are in the hundreds and never use that
// mark for decimals.
func (r *priceReader) priceMark() (sheet.Mark, error) {
	if r.prices.opts.DecimalMark != 0 {
		return sheet.Mark(r.prices.opts.DecimalMark), nil
	}
	i := slices.IndexFunc(r.quotes, func(q quote) bool { return q.written.Doubtful })
	if i < 0 {
		return 0, nil
	}
	doubt := r.quotes[i]
	var sure []float64
	var shown sheet.Mark
	for _, q := range r.quotes {
		if q.written.Doubtful || q.gap != nil {
			continue
		}
		if q.written.Mark == doubt.written.Mark {
			return 0, nil
		}
		sure, shown = append(sure, q.written.Value), cmp.Or(shown, q.written.Mark)
	}
	switch {
	case sure == nil || quantile(sure, 0.5) < 300*doubt.written.Value:
		return 0, nil
	case shown != 0:
		return shown, nil
	case len(sure) < max(2, len(r.quotes)/10):
		return 0, nil // a slip or two, which will be set aside
	default:
		return 0, r.prices.askMark(doubt.row, r.tariff.column)
	}
}

// checkDamage recognises a list that a spreadsheet opened in the wrong language.
// It takes 1.329 for 1329, but leaves 1.33, which cannot be thousands. The right
// prices are then the few, and would be the ones set aside.
func (r *priceReader) checkDamage(usual priceRange) error {
	var swollen, spared tally
	var example [2]float64
	for _, q := range r.quotes {
		switch whole := q.price == math.Trunc(q.price); {
		case whole && q.price >= 1000 && usual.holds(q.price):
			swollen.add(r.prices.Line(q.row))
			if swollen.first == r.prices.Line(q.row) {
				example[0] = q.price
			}
		case !whole && !q.written.Doubtful && usual.holds(1000*q.price):
			spared.add(r.prices.Line(q.row))
			if spared.first == r.prices.Line(q.row) {
				example[1] = q.price
			}
		}
	}
	if 2*swollen.count < len(r.quotes) || spared.count < max(1, len(r.quotes)/100) || r.Scale != 0 || r.prices.opts.KeepImplausible {
		return nil
	}
	return r.prices.choose("PriceScale", nil, "the file is damaged, as when a spreadsheet takes decimal marks for thousands separators: "+
		"%d prices are like %s (line %d) and %d are like %s (line %d), and coordinates may have been multiplied by 1000 too. "+
		"Download it again and do not save it from a spreadsheet; or scale the prices by 0.001 to use the rows that can be trusted",
		swollen.count, plain(example[0]), swollen.first, spared.count, plain(example[1]), spared.first)
}

func (r *priceReader) vetPrices(usual priceRange) {
	s, odd := r.prices, tally{}
	keep := s.opts.KeepImplausible || (len(r.quotes) == 2 && min(r.quotes[0].price, r.quotes[1].price) > 0) // of two, either may be wrong
	r.quotes = slices.DeleteFunc(r.quotes, func(q quote) bool {
		if usual.holds(q.price) {
			return false
		}
		odd.add(s.Line(q.row))
		if !keep {
			s.skip(q.row, flawf(ImplausiblePrice, "%s, where the median is %s", plain(q.price), plain(usual.median)))
		}
		return !keep
	})
	if odd.count > 0 {
		s.warn("%s %s with an implausible price, outside %.4g to %.4g", verdict(keep), odd, usual.low, usual.high)
	}
}

func verdict(keep bool) string {
	if keep {
		return "kept"
	}
	return "set aside"
}

// takeLowest leaves one quote for each site.
func (r *priceReader) takeLowest() {
	lowest, differing := make([]quote, 0, len(r.sites)), 0
	eachSite(r.quotes, func(_ int, group []quote) {
		low := slices.MinFunc(group, func(a, b quote) int { return cmp.Compare(a.price, b.price) })
		differing += oneIf(slices.ContainsFunc(group, func(q quote) bool { return q.price != low.price }))
		lowest = append(lowest, low)
	})
	r.quotes = lowest
	if differing == 0 {
		return
	}
	why := "that no date tells apart"
	if r.mode >= 0 {
		why = "by column \"" + r.prices.Header[r.mode] + "\""
	}
	r.prices.warn("took the lowest price for %s with several, %s", count(differing, "station"), why)
}

func (r *priceReader) vetPositions() {
	s, places, odd := r.places, make([]vrpfss.Position, len(r.quotes)), tally{}
	for i, q := range r.quotes {
		places[i] = r.sites[q.site].at
	}
	for _, i := range strays(places, s.opts.Near) {
		row := r.sites[r.quotes[i].site].row
		odd.add(s.Line(row))
		if !s.opts.KeepImplausible {
			s.skip(row, flawf(ImplausiblePosition, "(%s, %s) is far from the other stations", plain(places[i].Lat()), plain(places[i].Lon())))
			r.quotes[i].site = -1
		}
	}
	r.quotes = slices.DeleteFunc(r.quotes, func(q quote) bool { return q.site < 0 })
	if odd.count > 0 {
		s.warn("%s %s with an implausible position, far from the other stations", verdict(s.opts.KeepImplausible), odd)
	}
}
