package listing

import (
	"cmp"
	"slices"
	"strings"

	"github.com/vrpfss/vrpfss"
)

// visitColumns reads where and when a visit is. A sheet of shipments has two on each row.
type visitColumns struct {
	*source
	at      *locator
	window  *windowColumns
	service *timeColumn
	names   []int
}

func (v *visitColumns) findTimes() (err error) {
	if v.window, err = v.findWindow(v.at); err == nil {
		v.service, err = v.findService(v.at, v.window.clocks())
	}
	return err
}

func (v *visitColumns) findNames() {
	names, stated := v.named(Name)
	if !stated {
		names = []int{best(v.rank(Name, customerRule, anyText))}
	}
	for _, column := range names {
		v.names = append(v.names, v.take(Name, column))
	}
}

// absent reports whether a row leaves the visit's position empty.
func (v *visitColumns) absent(row int) bool {
	return blank(v.Text(row, v.at.first)) && (v.at.second < 0 || blank(v.Text(row, v.at.second)))
}

func (v *visitColumns) read(row int, dates *calendar) (c vrpfss.Customer, _ *flaw) {
	var flaws [3]*flaw
	c.Name = v.label(row, v.names)
	c.At, flaws[0] = v.position(row, v.at)
	c.Service, flaws[1] = v.service.read(row)
	flaws[2] = v.window.read(row, dates, &c)
	return c, cmp.Or(flaws[:]...)
}

// endOf returns the end of a shipment that a heading is about, if any, and the heading without
// the word that says so. "From" and "to" also open and close a window, so they count only where
// no other word does, and then at the start or beside a word for a place.
func endOf(h heading) (Role, heading) {
	at, end := h.first(mOrigin), From
	switch {
	case h.has(mOrigin) && h.has(mDestination):
		return "", h
	case h.has(mDestination):
		at, end = h.first(mDestination), To
	case at < 0:
		at = slices.IndexFunc(h.words, func(word string) bool { return weakEnd(word) != "" })
		if at < 0 || (at > 0 && !h.has(aboutPlaces|mX|mY|mName|mCompany)) {
			return "", h
		}
		end = weakEnd(h.words[at])
	}
	words := slices.Clone(h.words)
	switch m := vocabulary[words[at]]; {
	case m&mService != 0: // "unloading time"
	case m&mCustomer != 0:
		words[at] = "customer"
	default:
		words = slices.Delete(words, at, at+1)
	}
	return end, headingOf(h.text, words)
}

func weakEnd(word string) Role {
	switch word {
	case "from", "desde", "von", "start":
		return From
	case "to", "hasta", "nach", "end":
		return To
	}
	return ""
}

// view returns the table as one end of its shipments sees it: its own columns under plain
// headings, and no others. With shared, it also sees the columns that are about neither end.
func (s *source) view(end Role, shared bool) *source {
	v, opts := *s, *s.opts
	v.opts, v.end, v.headings, v.taken, opts.Columns = &opts, end, slices.Clone(s.headings), slices.Clone(s.taken), nil
	for column, h := range s.headings {
		own, rest := endOf(h)
		if own == end && !rest.has(^(mFiller | mCustomer)) && rest.unknown == 0 { // "origin" holds a position or a name
			rest.means |= mPosition
			if !slices.ContainsFunc(s.Sample(column, sampleSize), isPair) && slices.ContainsFunc(s.Sample(column, sampleSize), isName) {
				rest.means = mName
			}
		}
		v.headings[column], v.taken[column] = rest, !s.free(column) || (own != end && (own != "" || !shared))
	}
	for _, c := range s.opts.Columns {
		role, own := strings.CutPrefix(string(c.Role), string(end))
		if !own && (!shared || !slices.Contains(endRoles, c.Role)) {
			continue
		}
		if column := s.lookUp(c); column >= 0 {
			c.Header = s.Header[column]
		}
		opts.Columns = append(opts.Columns, Column{Role(role), c.Header, c.File})
	}
	return &v
}

func isName(cell string) bool { return !isTime(cell) && !isRange(cell) }

// hasShipments reports whether each end has positions of its own.
func (s *source) hasShipments() bool {
	for _, end := range []Role{From, To} {
		if found, err := s.view(end, false).locators(); found == nil && err == nil {
			return false
		}
	}
	return true
}

// findEnds takes the columns of both ends of the shipments.
func (s *source) findEnds() (ends []*visitColumns, err error) {
	for _, end := range []Role{From, To} {
		own := s.view(end, false)
		v := &visitColumns{source: s.view(end, true)}
		if v.at, err = own.locate(); err != nil {
			return nil, err
		}
		for _, column := range []int{v.at.first, max(v.at.first, v.at.second)} {
			v.taken[column] = true
		}
		if err = v.findTimes(); err != nil {
			return nil, err
		}
		v.findNames()
		s.lastNumeric, ends = max(s.lastNumeric, own.lastNumeric, v.lastNumeric), append(ends, v)
	}
	if ends[0].at.frame != ends[1].at.frame {
		return nil, s.errorf("one end of the shipments has latitudes and longitudes, and the other x and y")
	}
	for column, text := range s.Header {
		var roles []Role
		for _, c := range s.report.Columns {
			if c.Header == text && c.Role != From+Name && c.Role != To+Name {
				roles = append(roles, c.Role)
			}
			s.taken[column] = s.taken[column] || c.Header == text
		}
		if len(roles) > 1 && strings.HasPrefix(string(roles[0]), string(From)) {
			s.warn("column %q does not say which end of a shipment it is for, so it is read for both", text)
		}
	}
	return ends, nil
}
