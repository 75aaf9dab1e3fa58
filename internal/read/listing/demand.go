package listing

import (
	"cmp"
	"slices"
	"strings"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/read/sheet"
)

const aboutGoods = mDemand | mWeight | mVolume | mPallets

var (
	demandRule = rule{
		needs: aboutGoods, allows: mOrder | mTotal | mID,
		rejects: mPrice | mCost | mTime | mDuration | mDate | mVehicle | mMinutes | mArea | mOther | mAside | mCurrency | mSkip,
	}
	pickupRule = rule{
		needs: mPickup, allows: aboutGoods | mOrder | mTotal | mID,
		rejects: demandRule.rejects | aboutPlaces | mX | mY | mWindow | mService | timeUnits | mName | mSkip,
	}
)

// loadColumns reads a load, from a column for each dimension. That of a dimension may be nil.
type loadColumns []*amountColumn

func isLoad(cell string) bool { return sheet.IsNumber(cell) || splitLoad(cell) != nil }

func isMoney(cell string) bool {
	n, _ := sheet.ParseNumber(cell)
	return strings.ContainsAny(n.Unit, "€$£")
}

// dimension tells a heading's dimension from others: by its number, and then as quantity,
// weight, volume and pallets.
func dimension(h heading) int {
	return 8*h.number + oneIf(h.has(mWeight)) + 2*oneIf(h.has(mVolume)) + 4*oneIf(h.has(mPallets))
}

// rankLoad returns a column for each dimension. Unless the options give their order, it is that
// of their headings: moving a column must not change what capacity it is held to.
func (s *source) rankLoad(role Role, r rule) []candidate {
	ranked := s.rank(role, r, isLoad)
	if _, stated := s.named(role); stated {
		return ranked
	}
	// "Number of pallets" is a demand, and "load number" is not.
	ranked = slices.DeleteFunc(ranked, func(c candidate) bool {
		h := s.headings[c.column]
		// In English a charge is money.
		money := slices.ContainsFunc(s.Sample(c.column, sampleSize), isMoney) || (h.says("charge") && len(h.words) > 1 && !h.has(mWeight|mVolume|mPallets|mTotal))
		return money || h.says("max", "maximum") || (h.has(mID) && (!h.has(mVague) || (h.first(mID) > 0 && !h.has(mPallets)))) || (!h.has(aboutGoods) && (h.unknown > 0 || h.has(mID|mOpen|mClose)))
	})
	slices.SortStableFunc(ranked, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(dimension(s.headings[a.column]), dimension(s.headings[b.column])), cmp.Compare(a.column, b.column))
	})
	return ranked
}

func (s *source) takeLoad(role Role, ranked []candidate, at *locator) (columns loadColumns, _ error) {
	if len(ranked) > vrpfss.MaxDimensions {
		return nil, s.errorf("%d columns look like a %s; the limit is %d", len(ranked), role, vrpfss.MaxDimensions)
	}
	for _, c := range ranked {
		a, err := s.amounts(s.take(role, c.column), at)
		if err != nil {
			return nil, err
		}
		columns = append(columns, a)
	}
	return columns, nil
}

// findDemand takes the columns of what is delivered. Beside pickups, one that says only
// "delivery" will do. In a sheet of shipments, the amounts may be given at either end.
func (s *source) findDemand(at *locator, pickups, shipments bool) (loadColumns, error) {
	ranked := s.rankLoad(Demand, demandRule)
	_, stated := s.named(Demand)
	atDestination := func(c candidate) bool { return s.headings[c.column].has(mDestination) }
	switch {
	case stated:
	case ranked == nil && pickups:
		ranked = s.rankLoad(Demand, rule{needs: mDestination, rejects: pickupRule.rejects | mCustomer})
	case shipments && slices.ContainsFunc(ranked, func(c candidate) bool { return !atDestination(c) }):
		ranked = slices.DeleteFunc(ranked, atDestination)
	}
	columns, err := s.takeLoad(Demand, ranked, at)
	switch {
	case stated || err != nil:
	case len(columns) == 0 && !pickups:
		s.warn("no column looks like a demand, so the orders take no room")
	case len(columns) > 1:
		s.warn("the demand's dimensions are %s: capacities have to be in that order", quoteAll(columns.headers()))
	}
	return columns, err
}

func (columns loadColumns) headers() (headers []string) {
	for _, a := range columns {
		headers = append(headers, a.Header[a.column])
	}
	return headers
}

// alignedWith puts the columns of pickups in the dimensions of the demand.
func (columns loadColumns) alignedWith(demand loadColumns) (loadColumns, error) {
	if len(columns) == 0 || len(demand) == 0 {
		return columns, nil
	}
	s := columns[0].source
	of := func(a *amountColumn) int { return dimension(s.headings[a.column]) }
	_, stated := s.named(Pickup)
	if stated || slices.EqualFunc(columns, demand, func(a, b *amountColumn) bool { return of(a) == of(b) || of(a) == 0 || of(b) == 0 }) {
		return columns, nil
	}
	aligned := make(loadColumns, len(demand))
	for _, a := range columns {
		dim := slices.IndexFunc(demand, func(b *amountColumn) bool { return of(a) == of(b) })
		if dim < 0 || aligned[dim] != nil {
			return nil, s.choose("Columns", demand.headers(), "the pickups in column %q match no dimension of the demand; "+
				"name a pickup column for each, in order. They are", s.Header[a.column])
		}
		aligned[dim] = a
	}
	return aligned, nil
}

// splitLoad reads several dimensions from one cell: "2000;3", "2000|3" or "[2000, 3]".
func splitLoad(cell string) (load vrpfss.Load) {
	separators := ";|"
	if !strings.ContainsAny(cell, separators) {
		if !strings.HasPrefix(cell, "[") && !strings.Contains(cell, ", ") {
			return nil
		}
		separators = ","
	}
	for _, part := range strings.FieldsFunc(strings.Trim(cell, "[]"), func(r rune) bool { return strings.ContainsRune(separators, r) }) {
		n, ok := sheet.ParseNumber(strings.TrimSpace(part))
		if !ok || n.Value < 0 || n.Value > vrpfss.MaxMagnitude || (n.Doubtful && separators != ",") || len(load) == vrpfss.MaxDimensions {
			return nil
		}
		load = append(load, n.Value)
	}
	return load
}

// read returns a row's load, and reports whether any of its cells is filled in.
func (columns loadColumns) read(row int) (load vrpfss.Load, given bool, _ *flaw) {
	if len(columns) == 1 {
		if load := splitLoad(columns[0].Text(row, columns[0].column)); load != nil {
			return load, true, nil
		}
	}
	for _, a := range columns {
		x, filled, f := a.read(row)
		if f != nil {
			return nil, true, f
		}
		load, given = append(load, x), given || filled
	}
	return load, given, nil
}
