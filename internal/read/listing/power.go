package listing

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/read/sheet"
)

var powerRule = rule{needs: mPower, allows: mPlug | mStation | mTotal, rejects: mPrice | mID | mDate}

// powerColumns reads chargers' power. A vehicle gets that of the best plug, and no more than the
// whole charger's.
type powerColumns struct {
	*source
	plugs, whole []int
	rates        map[float64]*vrpfss.FillRate // which stations share
	unknown      tally
}

// findPower takes the columns of power. It is nil if there are none, or if the fuel is no electricity.
func (s *source) findPower(fuel string) *powerColumns {
	name := readHeading(fuel)
	electric := slices.Contains(english(name.words), electricity)
	ranked := s.rank(Power, powerRule, func(cell string) bool { return cell != "" && cell[0] >= '0' && cell[0] <= '9' })
	switch _, stated := s.named(Power); {
	case name.has(mGrade) && !electric && !stated:
		return nil
	case len(ranked) == 0:
		if electric && !stated {
			s.warn("no column gives the chargers' power, so only a vehicle's own fill_rate limits how fast it charges")
		}
		return nil
	}
	c := &powerColumns{source: s, rates: make(map[float64]*vrpfss.FillRate)}
	for _, candidate := range ranked {
		if h := s.headings[s.take(Power, candidate.column)]; h.has(mPlug) || h.number > 0 {
			c.plugs = append(c.plugs, candidate.column)
		} else {
			c.whole = append(c.whole, candidate.column)
		}
	}
	return c
}

// read returns a row's rate, in kWh for each unit of time. It is nil if the row gives none.
func (c *powerColumns) read(row int) (*vrpfss.FillRate, *flaw) {
	if c == nil {
		return nil, nil
	}
	plug, f := c.highest(row, c.plugs)
	whole, other := c.highest(row, c.whole)
	if f = cmp.Or(f, other); f != nil {
		return nil, f
	}
	power := min(cmp.Or(plug, math.Inf(1)), cmp.Or(whole, math.Inf(1)))
	if math.IsInf(power, 1) {
		c.unknown.add(c.Line(row))
		return nil, nil
	}
	if c.rates[power] == nil {
		c.rates[power] = vrpfss.Rate(power / c.opts.TimeUnit.Of(time.Hour))
	}
	return c.rates[power], nil
}

// highest returns the most kilowatts in some columns, or zero. A cell may list several plugs.
func (c *powerColumns) highest(row int, columns []int) (highest float64, _ *flaw) {
	const strongest = 5000 // kW, beyond any charger
	for _, column := range columns {
		for part := range strings.FieldsFuncSeq(strings.ToLower(c.Text(row, column)), func(r rune) bool { return r == ';' || r == '|' || r == '/' }) {
			if part = strings.TrimSpace(part); blank(part) || blank(c.Text(row, column)) {
				continue
			}
			digits := strings.TrimRight(part, "kw ")
			n, ok := sheet.ParseNumber(digits)
			if unit := strings.TrimSpace(part[len(digits):]); unit == "w" || (unit == "" && c.inWatts(column)) {
				n.Value /= 1000
			}
			if !ok || n.Value < 0 || n.Value > strongest || (n.Value > 0 && n.Value < 1) {
				return 0, c.notA(Unreadable, "a power in kW", row, column)
			}
			highest = max(highest, n.Value)
		}
	}
	return highest, nil
}

func (c *powerColumns) inWatts(column int) bool {
	return slices.ContainsFunc(c.headings[column].words, func(word string) bool { return word == "w" || word == "watt" || word == "watts" })
}

func (c *powerColumns) warnOfGaps() {
	if c != nil && c.unknown.count > 0 {
		c.warn("no power is given in %s, so only a vehicle's own fill_rate limits how fast it charges there", c.unknown)
	}
}
