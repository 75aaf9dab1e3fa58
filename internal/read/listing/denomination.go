package listing

import (
	"cmp"
	"slices"
	"strings"

	"github.com/vrpfss/vrpfss/internal/read/sheet"
)

// denomination is what a price is in and for, as far as it says.
type denomination struct{ currency, per string }

// currencies and measures give each way to write one a single name. They are never changed.
var (
	currencies = map[string]string{
		"€": "EUR", "euro": "EUR", "euros": "EUR", "£": "GBP", "$": "$", "us$": "USD", "r$": "BRL", "a$": "AUD", "au$": "AUD",
		"c$": "CAD", "ca$": "CAD", "nz$": "NZD", "mx$": "MXN", "ar$": "ARS", "zł": "PLN", "zl": "PLN", "fr": "CHF", "¥": "¥",
		"p": "pence", "ppl": "pence", "pence": "pence", "¢": "cents", "c": "cents", "ct": "cents", "cpl": "cents", "cent": "cents", "cents": "cents",
	}
	measures = index(map[string]string{
		"litre": "l lt ltr litre litres liter liters litro litros litri", "gallon": "gal gallon gallons", "kWh": "kwh", "m³": "m3 cbm",
		"kg": "kg kgs kilo kilos", "g": "g", "t": "t to ton tons tonne tonnes tonnen toneladas", "lb": "lb lbs",
		"hour": "h hr hrs hour hours hora heure std stunde", "minute": "min minute minutes minuto", "second": "s sec", "day": "day dia jour tag",
		"session": "session flat",
	}, func(_, name string) string { return name })
)

// denominationOf reads "€/l", "$ per kWh" or "CHF". A word of three letters that is nothing else is a currency's code.
func denominationOf(text string) (d denomination) {
	text = strings.NewReplacer("/", " ", ".", " ", "(", " ", ")", " ", "$", "$ ", "€", " € ", "£", " £ ", "³", "3").Replace(strings.ToLower(text))
	for word := range strings.FieldsSeq(text) {
		switch {
		case measures[word] != "":
			d.per = measures[word]
		case currencies[word] != "":
			d.currency = cmp.Or(d.currency, currencies[word])
		case len(word) == 3 && !slices.Contains([]string{"per", "pro", "por", "par"}, word):
			d.currency = strings.ToUpper(word)
		}
	}
	return d
}

// sameCurrency allows a bare "$" to be anyone's dollar or peso.
func sameCurrency(a, b string) bool {
	dollar := func(code string) bool {
		return strings.HasSuffix(code, "D") || code == "MXN" || code == "ARS" || code == "BRL"
	}
	return a == b || a == "" || b == "" || (a == "$" && dollar(b)) || (b == "$" && dollar(a))
}

// denominations reads those of a list's prices, from their cells or from columns of their own.
type denominations struct {
	*source
	columns []int
	known   map[string]denomination
}

func (s *source) findDenominations() *denominations {
	d := &denominations{source: s, known: make(map[string]denomination)}
	for role, r := range [...]rule{{needs: mCurrency, allows: mPrice | mID}, {needs: mUnit, allows: mPrice | mFuel}} {
		ranked := s.rank([...]Role{Currency, Unit}[role], r, func(cell string) bool { return isWords(cell) && denominationOf(cell) != denomination{} })
		if column := s.take([...]Role{Currency, Unit}[role], best(ranked)); column >= 0 {
			d.columns = append(d.columns, column)
		}
	}
	return d
}

func (d *denominations) of(row int, price sheet.Number) (own denomination) {
	add := func(text string) {
		stated, seen := d.known[text]
		if !seen {
			stated = denominationOf(text)
			d.known[text] = stated
		}
		own = denomination{cmp.Or(own.currency, stated.currency), cmp.Or(own.per, stated.per)}
	}
	for _, column := range d.columns {
		add(d.Text(row, column))
	}
	if price.Unit != "" {
		add(price.Unit)
	}
	return own
}

// vetDenominations sets aside the prices that cannot be compared with most of the others, and those
// that are for time rather than for fuel.
func (r *priceReader) vetDenominations() {
	s, stated := r.prices, make([]denomination, len(r.quotes))
	var currency, per commonest
	timed := func(d denomination) bool {
		return slices.Contains([]string{"hour", "minute", "second", "day", "session"}, d.per)
	}
	for i, q := range r.quotes {
		if stated[i] = r.denominations.of(q.row, q.written); !timed(stated[i]) {
			currency.add(stated[i].currency)
			per.add(stated[i].per)
		}
	}
	var byTime, foreign, otherUnit tally
	kept := r.quotes[:0]
	for i, q := range r.quotes {
		var f *flaw
		switch d, line := stated[i], s.Line(q.row); {
		case timed(d):
			byTime.add(line)
			f = flawf(NoPrice, "%.40q is by the %s", s.Text(q.row, r.tariff.column), d.per)
		case !sameCurrency(d.currency, currency.value):
			foreign.add(line)
			f = flawf(ImplausiblePrice, "it is in %s, where most are in %s", d.currency, currency.value)
		case d.per != "" && d.per != per.value:
			otherUnit.add(line)
			f = flawf(ImplausiblePrice, "it is by the %s, where most are by the %s", d.per, per.value)
		}
		if f == nil || (f.cause == ImplausiblePrice && s.opts.KeepImplausible) {
			kept = append(kept, q)
		} else {
			s.skip(q.row, f)
		}
	}
	r.quotes = kept
	if byTime.count > 0 {
		s.warn("left out %s with a price by the hour, the minute or the visit, rather than for a unit of fuel", byTime)
	}
	if foreign.count > 0 {
		s.warn("currencies are mixed, and none is converted: %s %s with a price that is not in %s", verdict(s.opts.KeepImplausible), foreign, currency.value)
	}
	if otherUnit.count > 0 {
		s.warn("units are mixed, and none is converted: %s %s with a price that is not by the %s", verdict(s.opts.KeepImplausible), otherUnit, per.value)
	}
}

// commonest finds the value that comes most often, and of those the first to get there.
type commonest struct {
	value  string
	counts map[string]int
}

func (c *commonest) add(value string) {
	if value == "" {
		return
	}
	if c.counts == nil {
		c.counts = make(map[string]int)
	}
	if c.counts[value]++; c.counts[value] > c.counts[c.value] {
		c.value = value
	}
}
