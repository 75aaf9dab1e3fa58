package listing

import (
	"slices"
	"strings"

	"github.com/vrpfss/vrpfss/internal/read/sheet"
)

var (
	closedRule = rule{needs: mClosed, rejects: mDate | mTime}
	activeRule = rule{needs: mActive, allows: mStation | mFuel, rejects: mDate | mTime | mHours | mGrade | mPlug | mMode | mPrice | mID}
	statusRule = rule{needs: mStatus, allows: mID | mStation, rejects: mDate | mTime | mUpdate | mPrice | mPosition | mLat | mLon | mPlug}
)

var (
	// shutWords say that a station is closed, not yet built, or not for the public.
	shutWords = strings.Fields(`closed closure inactive unavailable decommissioned removed planned private suspended disabled offline
		cerrado cerrada inactivo inactiva privado baja fechado encerrado inativo ferme fermee prive inactif
		geschlossen ausser wartung geplant stillgelegt privat inaktiv chiuso chiusa privato inattivo`)
	shutPhrases = []string{
		"out of service", "out of order", "out of stock", "not open", "not in service", "not operational", "not available", "under construction", "coming soon",
		"fuera de servicio", "hors service", "fuori servizio", "nicht in betrieb",
	}
	// orderStates say that an order is not, or no longer, to be served.
	orderStates = strings.Fields(`cancelled canceled delivered completed done hold draft void rejected cancelado cancelada anulado entregado entregue
		annule annulee livre livree storniert geliefert erledigt annullato consegnato`)
)

// statusColumn says whether a station can be used.
type statusColumn struct {
	column int
	shuts  func(cell string) bool
}

// findStatuses takes the columns that rule out any station: flags, words, or the US register's letters.
func (s *source) findStatuses() (columns []statusColumn) {
	for _, c := range s.rank(Closed, closedRule, isTruth) {
		columns = append(columns, statusColumn{s.take(Closed, c.column), func(cell string) bool { yes, _ := truth(cell); return yes }})
	}
	_, stated := s.named(Status)
	ranked := s.rank(Status, statusRule, isWords)
	if !stated {
		ranked = append(ranked, s.rank(Status, activeRule, isTruth)...)
	}
	for _, candidate := range ranked {
		c, h := statusColumn{candidate.column, saysShut}, s.headings[candidate.column]
		cells := slices.Compact(slices.Sorted(slices.Values(s.Sample(c.column, s.Len()))))
		switch {
		case h.has(mActive), stated && all(cells, isTruth):
			c.shuts = func(cell string) bool { yes, flag := truth(cell); return flag && !yes }
		case slices.Contains(cells, "E") && all(cells, func(cell string) bool { return cell == "E" || cell == "P" || cell == "T" }):
			c.shuts = func(cell string) bool { return cell == "P" || cell == "T" } // planned, or shut for a time
		}
		if stated || (s.free(c.column) && h.unknown == 0 && slices.ContainsFunc(cells, c.shuts)) {
			s.take(Status, c.column)
			columns = append(columns, c)
		}
	}
	return columns
}

func saysShut(cell string) bool {
	words := sheet.Words(cell)
	phrase := strings.Join(words, " ")
	if slices.ContainsFunc(shutPhrases, func(shut string) bool { return strings.Contains(phrase, shut) }) {
		return true
	}
	// A longer text is a remark, such as "closed on Sundays and holidays".
	return len(words) <= 3 && !slices.Contains(words, "on") && !slices.Contains(words, "not") &&
		slices.ContainsFunc(words, func(word string) bool { return slices.Contains(shutWords, word) })
}

func isOrderState(cell string) bool {
	words := sheet.Words(cell)
	return len(words) <= 2 && slices.ContainsFunc(words, func(word string) bool { return slices.Contains(orderStates, word) })
}

func isTruth(cell string) bool {
	_, ok := truth(cell)
	return ok
}

// truth reads yes or no.
func truth(cell string) (yes, ok bool) {
	switch strings.ToLower(cell) {
	case "true", "1", "yes", "y", "x", "sim", "si", "sí", "sì", "oui", "ja", "verdadeiro", "verdadero", "vrai", "wahr", "vero":
		return true, true
	case "false", "0", "no", "n", "não", "nao", "non", "nein", "falso", "faux", "falsch":
		return false, true
	default:
		return false, false
	}
}
