package listing

import (
	"slices"
	"strings"

	"github.com/vrpfss/vrpfss/internal/read/sheet"
)

var statusRule = rule{needs: mStatus, allows: mID | mStation, rejects: mDate | mTime | mUpdate | mPrice | mPosition | mLat | mLon | mPlug}

// shutWords say that a station is closed, not yet built, or not for the public.
const shutWords = `closed closure inactive unavailable decommissioned removed planned private cerrado cerrada inactivo privado fechado encerrado inativo
	ferme fermee prive geschlossen ausser wartung geplant stillgelegt privat chiuso chiusa privato`

// statusColumn says whether a station can be used.
type statusColumn struct {
	column int
	// coded is true of the US register's letters: E is open, P planned, and T shut for a time.
	coded bool
}

// findStatuses takes the columns that rule out any station.
func (s *source) findStatuses() (columns []statusColumn) {
	_, stated := s.named(Status)
	for _, candidate := range s.rank(Status, statusRule, isWords) {
		c := statusColumn{column: candidate.column}
		cells := s.Sample(c.column, s.Len())
		c.coded = slices.Contains(cells, "E") && all(cells, func(cell string) bool { return cell == "E" || cell == "P" || cell == "T" })
		if stated || (s.headings[c.column].unknown == 0 && slices.ContainsFunc(slices.Compact(slices.Sorted(slices.Values(cells))), c.shuts)) {
			s.take(Status, c.column)
			columns = append(columns, c)
		}
	}
	return columns
}

func (c statusColumn) shuts(cell string) bool {
	if c.coded {
		return cell == "P" || cell == "T"
	}
	words := sheet.Words(cell)
	phrase := strings.Join(words, " ")
	for _, shut := range [...]string{"out of service", "out of order", "not open", "not in service", "fuera de servicio", "hors service", "fuori servizio", "nicht in betrieb"} {
		if strings.Contains(phrase, shut) {
			return true
		}
	}
	for word := range strings.FieldsSeq(shutWords) {
		if len(words) <= 3 && slices.Contains(words, word) { // a longer text is a remark, such as "closed on Sundays and holidays"
			return !slices.Contains(words, "on") && !slices.Contains(words, "not")
		}
	}
	return false
}
