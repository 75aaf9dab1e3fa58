package sheet

import (
	"cmp"
	"slices"
	"strings"
)

// field is a place in a feed's records, such as "location.latitude". The items of a list share theirs.
type field struct {
	heading string
	column  int // from 1, if any record has a value here
	within  map[string]*field
	order   []*field // as they were met
	list    bool     // of objects, in some record
	unfolds bool     // it is the list whose items get a row each, or holds that list
}

// tabulator makes rows of records.
type tabulator struct {
	*builder
	header []string
	shared []string
	cells  *int // that are left of the limit
	line   int  // if not zero, that of every row
}

// entry is a cell of a row under way.
type entry struct {
	slot
	text string
}

// tabulate gives each field a column, and each record a row. Lists inside a record are joined in
// one cell, but for one that unfolds into several rows.
func tabulate(records []value, unfolds func(string) int, cells *int) (*Table, error) {
	t := tabulator{builder: newBuilder(0, 0), cells: cells}
	root := new(field)
	for _, r := range records {
		if t.survey(root, r); len(t.header) > maxColumns {
			return nil, errTooLarge
		}
	}
	if unfolds != nil {
		root.chooseList(unfolds)
	}
	// Where records share a line, their numbers tell them apart.
	numbered, grid := len(records) > 1 && records[0].line == records[1].line, value{members: records}.isGrid()
	for i, r := range records {
		if numbered {
			t.line = i + 1
		}
		if grid {
			t.writeRow(r)
		} else {
			t.write(root, r, nil)
		}
		if *cells < 0 || len(t.rows) > maxRows {
			return nil, errTooLarge
		}
	}
	table := t.table()
	if table.shared = t.shared; !grid {
		table.Header = t.header
	}
	return table, nil
}

// scalar returns a value as one cell, unless it has fields of its own.
func (v value) scalar() (text string, ok bool) {
	switch {
	case v.kind < objectValue:
		return v.text, true
	case v.kind == objectValue:
		kind, _ := v.member("type")
		at, placed := v.member("coordinates")
		if !placed {
			return "", false
		}
		if kind.text == "Point" && len(at.members) >= 2 { // GeoJSON puts the longitude first, as WKT does
			return "POINT (" + at.members[0].text + " " + at.members[1].text + ")", true
		}
		return kind.text, slices.Contains([]string{"Point", "MultiPoint", "LineString", "MultiLineString", "Polygon", "MultiPolygon"}, kind.text)
	case v.holds(objectValue):
		return "", false
	case len(v.members) == 0:
		return "", true
	}
	items := make([]string, len(v.members))
	for i, m := range v.members {
		items[i], _ = m.scalar()
	}
	if len(items) == 1 {
		return items[0], true
	}
	return "[" + strings.Join(items, ", ") + "]", true
}

// survey notes the fields of a value, and gives a column to each that holds a cell.
func (t *tabulator) survey(f *field, v value) {
	if _, ok := v.scalar(); ok {
		if f.column == 0 && (v.key != "type" || v.text != "Feature") {
			t.header = append(t.header, f.heading)
			f.column = len(t.header)
		}
		return
	}
	for _, m := range v.members {
		if len(t.header) > maxColumns {
			return
		}
		if v.kind == listValue {
			f.list = true
			t.survey(f, m)
		} else {
			t.survey(f.field(m), m)
		}
	}
}

// field returns that of a member. The wrappers of GeoJSON and of data portals add nothing to its heading.
func (f *field) field(m value) *field {
	if f.within[m.key] == nil {
		inner := &field{heading: f.heading}
		if m.kind != objectValue || !slices.Contains([]string{"properties", "attributes", "fields", "tags"}, m.key) {
			inner.heading = strings.TrimPrefix(f.heading+"."+tidy(m.key), ".")
		}
		if len(inner.heading) > 500 { // a long key would be repeated in all that it holds
			inner.heading = "..." + strings.ToValidUTF8(inner.heading[len(inner.heading)-300:], "")
		}
		if f.within == nil {
			f.within = make(map[string]*field)
		}
		f.within[m.key], f.order = inner, append(f.order, inner)
	}
	return f.within[m.key]
}

// chooseList marks the way to the list that unfolds. It returns the highest claim of any
// field in f, and of those among them that lie in a list.
func (f *field) chooseList(claim func(string) int) (highest, listed int) {
	if f.column > 0 {
		highest = claim(f.heading)
	}
	var chosen *field
	for _, inner := range f.order {
		own, inList := inner.chooseList(claim)
		if highest = max(highest, own); inList > listed {
			chosen, listed = inner, inList
		}
	}
	if chosen != nil {
		chosen.unfolds = true
	}
	if f.list {
		listed = highest
	}
	return highest, listed
}

// write adds the rows of a record, each of which starts with the cells of those around it.
func (t *tabulator) write(f *field, record value, around []entry) {
	var items unfolding
	row := t.gather(f, record, slices.Clip(around), &items)
	if len(items.list) > 0 {
		for i := len(around); i < len(row); i++ {
			t.shared = append(t.shared, row[i].text)
			row[i].shared = int32(len(t.shared))
		}
		for i := 0; i < len(items.list) && *t.cells >= 0; i++ {
			t.write(items.field, items.list[i], row)
		}
		return
	}
	row = slices.Clone(row)
	slices.SortStableFunc(row, func(a, b entry) int { return cmp.Compare(a.column, b.column) })
	for len(row) > 0 {
		n := 1
		for n < len(row) && row[n].column == row[0].column {
			n++
		}
		t.put(row[:n])
		row = row[n:]
	}
	t.endRow(cmp.Or(t.line, int(record.line)), false)
}

// unfolding is the items of a record that get a row each.
type unfolding struct {
	field *field
	list  []value
}

// gather appends a value's cells to a row. If items is not nil, it takes those of the list that unfolds.
func (t *tabulator) gather(f *field, v value, row []entry, items *unfolding) []entry {
	if text, ok := v.scalar(); ok {
		if text != "" && f.column > 0 {
			row = append(row, entry{slot{column: uint16(f.column - 1), stored: v.kind == numberValue}, text})
		}
		return row
	}
	if v.kind == listValue && items != nil {
		*items = unfolding{f, v.members}
		return row
	}
	for _, m := range v.members {
		switch inner := f.within[m.key]; {
		case v.kind == listValue:
			row = t.gather(f, m, row, nil)
		case inner.unfolds:
			row = t.gather(inner, m, row, items)
		default:
			row = t.gather(inner, m, row, nil)
		}
	}
	return row
}

// put makes one cell of a column's entries. A slash joins them, which no reader of amounts takes for one.
func (t *tabulator) put(entries []entry) {
	*t.cells -= len(entries)
	cell := entries[0]
	if len(entries) > 1 {
		texts := make([]string, len(entries))
		for i, e := range entries {
			texts[i] = e.text
		}
		cell = entry{slot{column: cell.column}, strings.Join(texts, " / ")}
		*t.cells -= len(cell.text) / 8
	}
	if cell.shared > 0 {
		cell.text = ""
	}
	t.place(cell.text, cell.slot)
}

// writeRow adds a list of cells.
func (t *tabulator) writeRow(row value) {
	if len(row.members) > maxColumns {
		*t.cells = -1
		return
	}
	for column, m := range row.members {
		if text, _ := m.scalar(); text != "" {
			t.put([]entry{{slot{column: uint16(column), stored: m.kind == numberValue}, text}})
		}
	}
	t.endRow(cmp.Or(t.line, int(row.line)), false)
}
