package listing

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/read/sheet"
)

// Orders is a sheet of orders, understood.
type Orders struct {
	Customers []vrpfss.Customer
	Report
}

const aboutPlaces = mAddress | mTown | mArea | mLat | mLon | mPosition

var (
	orderIDRule   = rule{needs: mID | mOrder, prefers: mOrder, allows: mCustomer | mService, rejects: notAnID | mLat | mLon | mPrice | mWeight | mVolume | mTotal}
	customerRule  = rule{needs: mName | mCustomer | mCompany, prefers: mName | mCustomer, rejects: mID | aboutPlaces | mVehicle | mFuel}
	skipCostRule  = rule{needs: mSkip, allows: mCost | mPrice}
	vehiclesRule  = rule{needs: mVehicle, allows: mID | mName, rejects: mWeight | mVolume | mDemand | mCost}
	mayMatterRule = rule{needs: mDemand | mWeight | mVolume | mPallets | mService | mDuration | mWindow | mOpen | mClose | mSkip, rejects: mID | mName | aboutPlaces}
)

type orderReader struct {
	*source
	at                 *locator
	dimensions         []*amountColumn
	window             *windowColumns
	service            *timeColumn
	skipCost           *amountColumn
	idColumn, vehicles int
	names              []int
}

// ReadOrders reads a sheet of orders. Unless skipUnreadable is set, a row that
// cannot be read is a fault, and all of them are returned together.
func ReadOrders(f File, skipUnreadable bool, opts Options) (*Orders, error) {
	if err := opts.check(orderRoles); err != nil {
		return nil, err
	}
	orders := &Orders{}
	s, err := open(f, &opts, &orders.Report, func(s *source) int {
		demands := s.rank(Demand, demandRule, sheet.IsNumber)
		return 4*oneIf(s.hasPositions()) + 2*oneIf(len(demands) > 0) + oneIf(len(s.priceColumns()) == 0 || len(demands) > 0)
	})
	if err != nil {
		return nil, err
	}
	r := orderReader{source: s}
	if err := r.findColumns(); err != nil {
		return nil, err
	}

	var faults vrpfss.Faults
	rows, lines := make([]int, 0, s.Len()), make(map[string]int, s.Len())
	orders.Customers = make([]vrpfss.Customer, 0, s.Len())
	for row := range s.Len() {
		if s.isRemark(row) || s.isTotal(row, r.at) {
			s.skip(row, flawf(NotAnOrder, "it is a remark or a row of totals"))
			s.warn("line %d is not read as an order: it is a remark or a row of totals", s.Line(row))
			continue
		}
		c, f := r.order(row)
		if first, seen := lines[c.ID]; f == nil && seen && c.ID != "" {
			f = flawf(Unreadable, "the id %.80q in column %q is on line %d already", c.ID, s.Header[r.idColumn], first)
		}
		switch {
		case f == nil:
			lines[c.ID], rows, orders.Customers = s.Line(row), append(rows, row), append(orders.Customers, c)
		case skipUnreadable:
			s.skip(row, f)
		default:
			faults = append(faults, vrpfss.Fault{Path: fmt.Sprintf("%s:%d", s.file, s.Line(row)), Message: strings.TrimPrefix(f.reason, Unreadable+": ")})
		}
	}
	if faults != nil {
		return nil, faults
	}
	if len(rows) == 0 {
		return nil, s.errorf("no order can be read")
	}
	if left := s.Len() - len(rows); skipUnreadable && left > 0 {
		s.warn("left out %s, which no truck will serve", count(left, "row"))
	}
	r.nameTheRest(orders.Customers, rows)
	r.warnOfStrays(orders.Customers, rows)
	s.listUnused()
	return orders, nil
}

func (r *orderReader) findColumns() (err error) {
	if err = checkNamed(r.source); err != nil {
		return err
	}
	if r.at, err = r.locate(); err != nil {
		return err
	}
	if r.window, err = r.findWindow(r.at); err != nil {
		return err
	}
	if r.service, err = r.findService(r.at, r.window.clocks()); err != nil {
		return err
	}
	if r.dimensions, err = r.findDemand(r.at); err != nil {
		return err
	}
	column, err := r.only(SkipCost, r.rank(SkipCost, skipCostRule, sheet.IsNumber))
	if r.take(SkipCost, column) >= 0 {
		r.skipCost, err = r.amounts(column, r.at)
	}
	if err != nil {
		return err
	}
	if r.vehicles, err = r.only(Vehicles, r.rank(Vehicles, vehiclesRule, anyText)); err != nil {
		return err
	}
	r.take(Vehicles, r.vehicles)

	ids := r.rank(ID, orderIDRule, anyText)
	if i := slices.IndexFunc(ids, func(c candidate) bool { return r.tellsApart(c.column) }); i >= 0 {
		ids = ids[i:]
	}
	r.idColumn = r.take(ID, best(ids))
	names, stated := r.named(Name)
	if !stated {
		names = []int{best(r.rank(Name, customerRule, anyText))}
	}
	for _, column := range names {
		r.names = append(r.names, r.take(Name, column))
	}

	for column, h := range r.headings {
		if _, matters := mayMatterRule.rate(h); matters && !r.taken[column] {
			if cells := r.Sample(column, 1); cells != nil {
				r.warn("column %q is not read, though it may matter: it holds %.40q", h.text, cells[0])
			}
		}
	}
	return nil
}

func (r *orderReader) tellsApart(column int) bool {
	seen := make(map[string]bool, r.Len())
	for row := range r.Len() {
		id := r.id(row, column)
		if seen[id] {
			return false
		}
		seen[id] = id != ""
	}
	return true
}

func (r *orderReader) order(row int) (vrpfss.Customer, *flaw) {
	c := vrpfss.Customer{ID: r.id(row, r.idColumn), Name: r.label(row, r.names)}
	var flaws [5]*flaw
	c.At, flaws[0] = r.position(row, r.at)
	c.Demand, flaws[1] = r.demand(row)
	c.Service, flaws[2] = r.service.read(row)
	c.Window, flaws[3] = r.window.read(row)
	cost, optional, f := r.skipCost.read(row)
	flaws[4] = f
	if optional {
		c.SkipCost = &cost
	}
	if cell := r.Text(row, r.vehicles); !blank(cell) {
		for id := range strings.FieldsFuncSeq(strings.Trim(cell, "[]"), func(r rune) bool { return strings.ContainsRune(",;|", r) }) {
			id = strings.Trim(id, ` "'`)
			if id != "" {
				c.Vehicles = append(c.Vehicles, id)
			}
		}
	}
	return c, cmp.Or(r.shifted(row), cmp.Or(flaws[:]...))
}

// nameTheRest gives the orders that have no ID their name, or else their number.
func (r *orderReader) nameTheRest(customers []vrpfss.Customer, rows []int) {
	if !slices.ContainsFunc(customers, func(c vrpfss.Customer) bool { return c.ID == "" }) {
		return
	}
	ids := make(distinct, len(customers))
	for _, c := range customers {
		ids[c.ID] = 1
	}
	for i, c := range customers {
		if c.ID == "" {
			customers[i].ID = ids.id(cmp.Or(c.Name, strconv.Itoa(rows[i]+1)))
		}
	}
}

// warnOfStrays names the orders that are far from the rest. Unlike a station, an
// order cannot be spared, so it is kept.
func (r *orderReader) warnOfStrays(customers []vrpfss.Customer, rows []int) {
	places := make([]vrpfss.Position, len(customers))
	for i, c := range customers {
		places[i] = c.At
	}
	for _, i := range strays(places, r.opts.Near) {
		r.warn("line %d: (%s, %s) is far from the other orders; check its signs, and which is the latitude",
			r.Line(rows[i]), plain(places[i].Lat()), plain(places[i].Lon()))
	}
}
