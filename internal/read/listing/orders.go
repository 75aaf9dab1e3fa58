package listing

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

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
	orderIDRule  = rule{needs: mID | mOrder, prefers: mOrder, allows: mCustomer | mService, rejects: notAnID | mLat | mLon | mPrice | mWeight | mVolume | mTotal}
	customerRule = rule{needs: mName | mCustomer | mCompany, prefers: mName | mCustomer, rejects: mID | aboutPlaces | mVehicle | mFuel}
	skipCostRule = rule{needs: mSkip, allows: mCost | mPrice, rejects: mOther | mTime | mDate | mWindow | timeUnits | aboutGoods | mOpen | mClose | mID | mVehicle}
	vehiclesRule = rule{needs: mVehicle, allows: mID | mName, rejects: mWeight | mVolume | mDemand | mCost | mOther}
)

type orderReader struct {
	*source
	// visits holds the one on each row, or else the two ends of its shipment.
	visits             []*visitColumns
	goods              goodsColumns
	dates              calendar
	skipCost           *amountColumn
	idColumn, vehicles int
	receivers          map[string]bool // the IDs that other rows deliver to
}

// order is a row's customers: one, or the two ends of a shipment.
type order struct {
	row       int
	id        string
	customers []vrpfss.Customer
}

// ReadOrders reads a sheet of orders. Unless skipUnreadable is set, a row that
// cannot be read is a fault, and all of them are returned together.
func ReadOrders(f File, skipUnreadable bool, opts Options) (*Orders, error) {
	if err := opts.check(orderRoles); err != nil {
		return nil, err
	}
	result := &Orders{}
	s, err := open(f, &opts, &result.Report, func(s *source) int {
		demands := s.rank(Demand, demandRule, sheet.IsNumber)
		return 4*oneIf(s.hasPositions() || s.hasShipments()) + 2*oneIf(len(demands) > 0) + oneIf(len(s.priceColumns()) == 0 || len(demands) > 0)
	})
	if err != nil {
		return nil, err
	}
	r := orderReader{source: s}
	s.pairUp()
	if err := r.findColumns(); err != nil {
		return nil, err
	}
	orders, err := r.readRows(skipUnreadable)
	if err != nil {
		return nil, err
	}
	result.Customers = r.name(orders)
	r.warnOfStrays(orders)
	s.warnOfUnseen()
	s.listUnused()
	return result, nil
}

func (r *orderReader) readRows(skipUnreadable bool) ([]order, error) {
	var faults vrpfss.Faults
	var unread []order
	orders, lines := make([]order, 0, r.Len()), make(map[string]int, r.Len())
	for row := range r.Len() {
		if r.isRemark(row) || (r.isTotal(row, r.visits[0].at) && r.isTotal(row, r.visits[len(r.visits)-1].at)) {
			r.skip(row, flawf(NotAnOrder, "it is a remark or a row of totals"))
			r.warn("line %d is not read as an order: it is a remark or a row of totals", r.Line(row))
			continue
		}
		o, f := r.order(row)
		if first, seen := lines[o.id]; f == nil && seen && o.id != "" {
			f = flawf(Unreadable, "the id %.80q in column %q is on line %d already", o.id, r.Header[r.idColumn], first)
		}
		switch {
		case f == nil:
			lines[o.id], orders = r.Line(row), append(orders, o)
		case skipUnreadable:
			r.skip(row, f)
			unread = append(unread, o)
		default:
			faults = append(faults, vrpfss.Fault{Path: fmt.Sprintf("%s:%d", r.file, r.Line(row)), Message: strings.TrimPrefix(f.reason, Unreadable+": ")})
		}
	}
	if faults != nil {
		return nil, faults
	}
	orders = r.withWholeShipments(orders, unread, lines)
	if len(orders) == 0 {
		return nil, r.errorf("no order can be read")
	}
	if left := r.Len() - len(orders); skipUnreadable && left > 0 {
		r.warn("left out %s, which no truck will serve", count(left, "row"))
	}
	r.warnOfHalves(orders)
	return orders, nil
}

// withWholeShipments leaves out the orders whose shipment has its other end on a row that could
// not be read. lines has those of the orders, by ID.
func (r *orderReader) withWholeShipments(orders, unread []order, lines map[string]int) []order {
	lost, unsent := make(map[string]int), make(map[string]int) // the unread lines, by their own IDs and by their receivers'
	for _, o := range unread {
		if lines[o.id] == 0 || o.id == "" {
			lost[o.id], unsent[o.customers[0].DeliverTo] = r.Line(o.row), r.Line(o.row)
		}
	}
	delete(lost, "")
	delete(unsent, "")
	return slices.DeleteFunc(orders, func(o order) bool {
		line := cmp.Or(lost[o.customers[0].DeliverTo], unsent[o.id])
		if line > 0 {
			r.skip(o.row, flawf(Unreadable, "the other end of its shipment, on line %d, cannot be read", line))
		}
		return line > 0
	})
}

func (r *orderReader) findColumns() (err error) {
	if err = checkNamed(r.source); err != nil {
		return err
	}
	if r.hasShipments() {
		err = r.findShipments()
	} else {
		err = r.findVisit()
	}
	if err != nil {
		return err
	}
	at := r.visits[0].at
	if r.goods.demand, err = r.findDemand(at, r.goods.pickup != nil, len(r.visits) > 1); err != nil {
		return err
	}
	if r.goods.pickup, err = r.goods.pickup.alignedWith(r.goods.demand); err != nil {
		return err
	}
	column, err := r.only(SkipCost, r.rankSkipCosts())
	if r.take(SkipCost, column) >= 0 {
		r.skipCost, err = r.amounts(column, at)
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
	r.idColumn, r.receivers = r.take(ID, best(ids)), r.goods.receivers(r.source)
	if len(r.visits) == 1 {
		r.visits[0].findNames()
	}
	r.warnOfUnread()

	for _, a := range slices.Concat(r.goods.demand, r.goods.pickup) {
		if a != nil && r.Merged(a.column) {
			r.warn("column %q has merged cells: each row that one spans gets its whole amount", r.Header[a.column])
		}
	}

	var times []*timeColumn
	var zones []*time.Location
	for _, v := range r.visits {
		if v.window.zone != nil {
			zones = slices.AppendSeq(zones, maps.Values(v.window.zone.known))
		}
		times, r.dates.daily = append(times, v.window.columns()...), r.dates.daily || v.window.day != nil
	}
	if r.goods.release != nil {
		times = append(times, r.goods.release)
	}
	return r.dates.find(r.source, times, zones)
}

// findVisit takes the columns of a sheet with one visit on a row.
func (r *orderReader) findVisit() (err error) {
	v := &visitColumns{source: r.source}
	r.visits = append(r.visits, v)
	if v.at, err = r.locate(); err != nil {
		return err
	}
	if err = r.goods.findPickups(r.source, v.at); err != nil {
		return err
	}
	if err = r.goods.findRelease(r.source, v.at); err != nil {
		return err
	}
	return v.findTimes()
}

// findShipments takes the columns of a sheet with both ends of a shipment on a row.
func (r *orderReader) findShipments() (err error) {
	r.goods.direction, r.goods.deliverTo = -1, -1
	release := r.rank(Release, releaseRule, isTime)
	for _, c := range release { // so that no end takes it for a window
		r.taken[c.column] = true
	}
	if r.visits, err = r.findEnds(); err != nil {
		return err
	}
	for _, c := range release {
		r.taken[c.column] = false
	}
	return r.goods.findRelease(r.source, r.visits[0].at)
}

// rankSkipCosts returns the columns that price leaving an order out. A penalty for anything else,
// or for each unit of something, would make orders optional that are not; so would a flag.
func (r *orderReader) rankSkipCosts() []candidate {
	ranked := r.rank(SkipCost, skipCostRule, sheet.IsNumber)
	if _, stated := r.named(SkipCost); stated {
		return ranked
	}
	return slices.DeleteFunc(ranked, func(c candidate) bool {
		h := r.headings[c.column]
		explicit := h.says("skip", "omit", "unserved", "undelivered", "unassigned", "omision", "omitir", "prize") //nolint:misspell // Spanish
		rate := h.says("per", "pro", "por", "par") && !h.has(mOrder|mCustomer)
		return (!explicit && (h.unknown > 0 || rate)) || (h.says("skip", "omit", "omitir") && !h.has(mCost|mPrice) && len(h.words) == 1 && all(r.Sample(c.column, sampleSize), isTruth))
	})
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

func (r *orderReader) order(row int) (order, *flaw) {
	o, visits := order{row: row, id: r.id(row, r.idColumn)}, r.visits
	// With no origin a shipment comes from the depot, and with no destination it goes there.
	toDepot := len(visits) > 1 && visits[1].absent(row)
	if toDepot {
		visits = visits[:1]
	} else if len(visits) > 1 && visits[0].absent(row) {
		visits = visits[1:]
	}
	f := cmp.Or(r.shifted(row), r.broken(row, r.idColumn, r.vehicles, r.goods.deliverTo))
	for _, v := range visits {
		c, flaw := v.read(row, &r.dates)
		c.Vehicles = r.vehiclesOf(row)
		o.customers, f = append(o.customers, c), cmp.Or(f, flaw)
	}
	first, last := &o.customers[0], &o.customers[len(visits)-1]
	f = cmp.Or(f, r.goods.read(r.source, row, first, r.receivers[o.id]), r.release(row, visits[0], first))
	if toDepot || first != last {
		first.Demand, first.Pickup = nil, first.Demand
	}
	cost, optional, flaw := r.skipCost.read(row)
	if optional { // which is paid for both ends
		first.SkipCost = vrpfss.Float(0)
		last.SkipCost = &cost
	}
	return o, cmp.Or(f, flaw)
}

// release gives a customer its row's. One before time zero is none.
func (r *orderReader) release(row int, v *visitColumns, c *vrpfss.Customer) (f *flaw) {
	if r.goods.release.has(row) {
		// The flaws of the day and the zone are the visit's.
		day, _ := r.dates.day(v.window.day, row)
		zone, _ := v.window.zone.read(row)
		c.Release, f = r.dates.read(r.goods.release.at(row, day, zone), false)
		c.Release = max(0, c.Release)
	}
	return f
}

func (r *orderReader) vehiclesOf(row int) (ids []string) {
	if cell := r.id(row, r.vehicles); !blank(cell) {
		for id := range strings.FieldsFuncSeq(strings.Trim(cell, "[]"), func(r rune) bool { return strings.ContainsRune(",;|", r) }) {
			if id = strings.Trim(id, ` "'`); id != "" {
				ids = append(ids, id)
			}
		}
	}
	return ids
}

// name returns the orders' customers with their IDs. An order that has none gets its name, or
// else its number, and the ends of a shipment get the order's with a suffix.
func (r *orderReader) name(orders []order) []vrpfss.Customer {
	ids, customers := make(distinct), make([]vrpfss.Customer, 0, len(orders)*len(r.visits))
	if len(r.visits) > 1 || slices.ContainsFunc(orders, func(o order) bool { return o.id == "" }) {
		for _, o := range orders {
			ids[o.id] = 1
		}
	}
	for _, o := range orders {
		first, number := &o.customers[0], strconv.Itoa(o.row+1)
		switch id := cmp.Or(o.id, number); {
		case len(o.customers) > 1:
			first.ID, first.DeliverTo = ids.id(id+"-pickup"), ids.id(id+"-delivery")
			o.customers[1].ID = first.DeliverTo
		case o.id == "":
			first.ID = ids.id(cmp.Or(first.Name, number))
		default:
			first.ID = o.id
		}
		customers = append(customers, o.customers...)
	}
	return customers
}

// warnOfHalves counts the shipments that lack an end.
func (r *orderReader) warnOfHalves(orders []order) {
	var halves tally
	for _, o := range orders {
		if len(o.customers) < len(r.visits) {
			halves.add(r.Line(o.row))
		}
	}
	if halves.count > 0 {
		r.warn("one end has no position in %s, and is taken to be the depot", halves)
	}
}

// warnOfStrays names the orders that are far from the rest. Unlike a station, an
// order cannot be spared, so it is kept.
func (r *orderReader) warnOfStrays(orders []order) {
	var places []vrpfss.Position
	var rows []int
	for _, o := range orders {
		for _, c := range o.customers {
			places, rows = append(places, c.At), append(rows, o.row)
		}
	}
	for _, i := range strays(places, r.opts.Near) {
		r.warn("line %d: (%s, %s) is far from the other orders; check its signs, and which is the latitude",
			r.Line(rows[i]), plain(places[i].Lat()), plain(places[i].Lon()))
	}
}
