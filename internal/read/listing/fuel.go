package listing

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/vrpfss/vrpfss/internal/read/sheet"
)

var (
	priceRule = rule{
		needs: mPrice | mGrade, prefers: mPrice, allows: mFuel | mStation,
		rejects: mAside | mDate | mUpdate | mID | mName | mLat | mPosition | mSkip | mPower | mCurrency | mActive | mStatus,
	}
	fuelRule = rule{needs: mFuel, prefers: mName, allows: mID | mPrice, rejects: mAside | mDate | mUpdate | mGrade | mStation}
	// Nested data names the fuel as a part of its price: "prix_nom", "prices.0.label".
	fuelOfPriceRule = rule{needs: mPrice, prefers: mName, rejects: mAside | mDate | mUpdate | mGrade}
)

// tariff says where the chosen fuel's prices are.
type tariff struct {
	fuel   string // as the file calls it; empty if it does not
	column int    // −1 where one price is given for all
	// With a row for each fuel, the column that names it; otherwise -1.
	fuelColumn int
	spellings  map[string]bool // of the fuel in that column
}

// covers reports whether a row is about the chosen fuel, or does not say which.
func (t tariff) covers(s *source, row int) bool {
	if t.fuelColumn < 0 {
		return true
	}
	fuel := s.Text(row, t.fuelColumn)
	return t.spellings[fuel] || fuel == "" || s.shifted(row) != nil
}

// priceColumns returns the columns that hold prices, of whatever fuel.
func (s *source) priceColumns() []candidate {
	ranked := s.rank(Price, priceRule, sheet.IsNumber)
	if _, settled := s.named(Price); settled {
		return ranked
	}
	ranked = slices.DeleteFunc(ranked, func(c candidate) bool {
		h := s.headings[c.column]
		isFlag := func(cell string) bool { return cell == "0" || cell == "1" }
		return strings.Contains(h.text, "%") || (h.has(mLon) && !h.has(mPrice)) ||
			(!h.has(mPrice) && all(s.Sample(c.column, sampleSize), isFlag)) || s.aboutFuel(c.column)
	})
	if len(ranked) > 0 {
		return ranked
	}
	isPrice := func(cell string) bool { return sheet.IsNumber(cell) && !isDate(cell) }
	for column, h := range s.headings {
		unitOnly := h.means&^mFiller == 0 && h.unknown == 0 && strings.Contains(h.text, "/") // "€/l"
		dated := h.has(mPrice) && h.has(mDate|mUpdate) && !h.has(mAside)                     // "Prix du jour"
		if s.free(column) && (unitOnly || dated) && slices.ContainsFunc(s.Sample(column, sampleSize), isPrice) {
			ranked = append(ranked, candidate{column: column})
		}
	}
	return ranked
}

// aboutFuel reports whether a column names a fuel but holds something other than its price, as
// "diesel lanes" and "diesel tax amount" do. Under words that are not known, small whole numbers are counts.
func (s *source) aboutFuel(column int) bool {
	h := s.headings[column]
	if slices.ContainsFunc(h.words, func(word string) bool { return vocabulary[word]&(mPrice|mVague) == mPrice }) {
		return false
	}
	per := strings.Contains(h.text, "/") || h.says("per", "pro", "por", "par")
	return h.has(mOther|mTime|mDemand) || (h.has(mVolume|mWeight) && !per) || (h.unknown > 0 && all(s.Sample(column, sampleSize), func(cell string) bool {
		n, _ := sheet.ParseNumber(cell)
		return n.Value < 50 && !strings.ContainsAny(cell, ".,") && n.Unit == ""
	}))
}

func all(cells []string, test func(string) bool) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return !test(cell) })
}

// findTariff picks the fuel's column or rows.
func (s *source) findTariff(wanted string) (t tariff, err error) {
	prices := s.priceColumns()
	if len(prices) == 0 {
		return t, s.choose("Columns", s.Header, "no column looks like prices; the columns are")
	}
	_, stated := s.named(Price)
	graded := slices.ContainsFunc(prices, func(c candidate) bool { return s.headings[c.column].has(mGrade) })
	t.fuelColumn = -1
	if _, settled := s.named(Fuel); settled || !graded {
		t.fuelColumn = s.fuelColumn()
	}
	if t.fuelColumn >= 0 {
		if t.column, err = s.only(Price, prices); err != nil {
			return t, err
		}
		err = s.pickRows(&t, wanted)
		s.take(Price, t.column)
		return t, err
	}

	if stated || (len(prices) == 1 && !graded) {
		t.column = s.take(Price, best(prices))
		if wanted != "" && !stated {
			s.warn("no fuel is named here: took its only prices, in column %q, for %q", s.Header[t.column], wanted)
		}
		return t, nil
	}
	slices.SortFunc(prices, func(a, b candidate) int { return cmp.Compare(a.column, b.column) })
	fuels := make([]heading, len(prices))
	for i, c := range prices {
		fuels[i] = s.headings[c.column]
	}
	if err := s.unsold(wanted, fuels); err != nil {
		return t, err
	}
	i, err := s.pickFuel(wanted, fuels)
	if err != nil {
		return t, err
	}
	t.fuel, t.column = fuels[i].text, s.take(Price, prices[i].column)
	return t, nil
}

// pickRows has a tariff cover the rows of one of the fuels in its column.
func (s *source) pickRows(t *tariff, wanted string) error {
	fuels, spellings := s.valuesIn(t.fuelColumn)
	i, err := s.pickFuel(wanted, fuels)
	if err == nil {
		t.fuel, t.spellings = fuels[i].text, spellings[i]
		s.take(Fuel, t.fuelColumn)
	}
	return err
}

// findUnpriced is findTariff for a list that is given one price.
func (s *source) findUnpriced(wanted string) (t tariff, err error) {
	if prices := s.priceColumns(); len(prices) > 0 {
		s.warn("column %q looks like prices, but every station gets the one that was given", s.Header[best(prices)])
	}
	if t.column, t.fuelColumn = -1, s.fuelColumn(); t.fuelColumn >= 0 {
		err = s.pickRows(&t, wanted)
	}
	return t, err
}

// unsold is the error for asking by its exact name for a column with no prices,
// where a looser match would give another fuel's.
func (s *source) unsold(wanted string, fuels []heading) error {
	asked := readHeading(wanted)
	exact := func(h heading) bool { return wanted != "" && closeness(asked, h) <= sameLabel }
	if i := slices.IndexFunc(s.headings, exact); i >= 0 && !slices.ContainsFunc(fuels, exact) {
		return absentError{s.choose("Fuel", texts(fuels), "column %q has no prices; these have", s.Header[i])}
	}
	return nil
}

// fuelColumn finds the column that names each row's fuel, in words if it can.
func (s *source) fuelColumn() int {
	isLabel := func(cell string) bool {
		_, flag := truth(cell)
		return isWords(cell) && !flag && len(cell) < 80
	}
	ranked := s.rank(Fuel, fuelRule, isLabel)
	if _, settled := s.named(Fuel); settled || (len(ranked) > 0 && s.headings[best(ranked)].unknown == 0) {
		return best(ranked)
	}
	// Under any other heading, such as "fuel card", the cells have to name fuels.
	for column, h := range s.headings {
		_, ofPrice := fuelOfPriceRule.rate(h)
		if !s.free(column) || (h.has(mName|mBrand|mStation|mCompany|mAddress|mTown) && !ofPrice) {
			continue
		}
		sample, fuels := s.Sample(column, sampleSize), 0
		for _, cell := range sample {
			if isLabel(cell) && readHeading(cell).has(mGrade) {
				fuels++
			}
		}
		if 2*fuels > len(sample) {
			return column
		}
	}
	// Codes will do if there is nothing better: the user has to pick one.
	return best(slices.DeleteFunc(s.rank(Fuel, fuelRule, sheet.IsNumber), func(c candidate) bool {
		return s.headings[c.column].has(mPrice) || s.headings[c.column].unknown > 0
	}))
}

// valuesIn lists a column's values, the commonest first. Those that differ only
// in case, accents or spacing are one value with several spellings.
func (s *source) valuesIn(column int) (values []heading, spellings []map[string]bool) {
	rows := map[string]int{}
	for row := range s.Len() {
		rows[s.Text(row, column)]++
	}
	names := slices.SortedFunc(maps.Keys(rows), func(a, b string) int { return cmp.Or(cmp.Compare(rows[b], rows[a]), cmp.Compare(a, b)) })
	index := map[string]int{}
	for _, name := range names {
		if name == "" {
			continue
		}
		h := readHeading(name)
		i := claim(index, cmp.Or(strings.Join(h.words, ""), name), len(values))
		if i == len(values) {
			values, spellings = append(values, h), append(spellings, map[string]bool{})
		}
		spellings[i][name] = true
	}
	return values, spellings
}

func texts(headings []heading) []string {
	list := make([]string, len(headings))
	for i, h := range headings {
		list[i] = h.text
	}
	return list
}
