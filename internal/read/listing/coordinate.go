package listing

import (
	"math"
	"strings"
	"unicode"

	"github.com/vrpfss/vrpfss/internal/read/sheet"
)

// parseCoordinate reads -3.7, 3,7 W or 3°42'00"W. A lone mark is always the
// decimal one, as no angle has thousands.
func parseCoordinate(cell string) (float64, bool) {
	if n, ok := sheet.ParseNumber(cell); ok && (n.Unit == "" || n.Unit == "°" || strings.HasPrefix(n.Unit, "deg")) {
		return n.Value, true
	}
	if cell == "" || len(cell) > 40 {
		return 0, false
	}
	if last := cell[len(cell)-1] | 0x20; last == 'h' || last == 't' {
		cell = compassWords.Replace(strings.ToLower(cell))
	}
	// "O" is not read: it is west in four of the languages and east in German.
	angle, sign := strings.TrimSpace(strings.Trim(cell, "NSEWnsew")), 1.0
	compass := strings.TrimSpace(strings.Replace(cell, angle, "", 1))
	if len(compass) > 1 || (compass == "" && !strings.ContainsAny(angle, "°º")) {
		return 0, false
	}
	angle, negative := strings.CutPrefix(angle, "-")
	if negative || strings.ContainsAny(compass, "SWsw") {
		sign = -1
	}
	parts := strings.FieldsFunc(angle, func(r rune) bool { return strings.ContainsRune(`°º'"′″’”: `, r) })
	degrees := 0.0
	for i, part := range parts {
		n, ok := sheet.ParseNumber(part)
		if !ok || n.Unit != "" || n.Value < 0 || i > 2 || (i > 0 && n.Value >= 60) {
			return 0, false
		}
		degrees += n.Value / math.Pow(60, float64(i))
	}
	return sign * degrees, len(parts) > 0
}

var compassWords = strings.NewReplacer("north", "N", "south", "S", "east", "E", "west", "W")

// pair is two coordinates in one cell.
type pair struct {
	a, b float64
	// fixed says that the notation gave their order, and that a is the latitude.
	fixed bool
}

func isPair(cell string) bool {
	_, ok := parsePair(cell)
	return ok
}

// parsePair reads "40.4, -3.7", "40,4;-3,7", "40.4N 3.7W", or a point in WKT or
// GeoJSON, both of which put the longitude first.
func parsePair(cell string) (pair, bool) {
	if len(cell) > 200 {
		return pair{}, false
	}
	lonFirst := strings.Contains(cell, "POINT") || strings.Contains(cell, "Point")
	if start, end := strings.LastIndexAny(cell, "(["), strings.IndexAny(cell, ")]"); start >= 0 && start < end {
		cell = strings.TrimSpace(cell[start+1 : end])
	}
	left, right, ok := cutPair(cell)
	if !ok {
		return pair{}, false
	}
	a, okA := parseCoordinate(strings.TrimSpace(left))
	b, okB := parseCoordinate(strings.TrimSpace(right))
	if lonFirst || strings.ContainsAny(right, "NS") {
		return pair{b, a, true}, okA && okB
	}
	return pair{a, b, strings.ContainsAny(left, "NS")}, okA && okB
}

func cutPair(cell string) (left, right string, ok bool) {
	for _, separator := range [...]string{";", "|", "/", ", "} {
		if strings.Count(cell, separator) == 1 {
			return strings.Cut(cell, separator)
		}
	}
	if i := strings.IndexAny(cell, "NSEW"); i > 0 && i < len(cell)-1 && unicode.IsLetter(rune(cell[len(cell)-1])) {
		return cell[:i+1], strings.TrimLeft(cell[i+1:], ", "), true
	}
	switch parts := strings.Split(cell, ","); {
	case strings.Count(cell, " ") == 1:
		return strings.Cut(cell, " ")
	case len(parts) == 4:
		return parts[0] + "," + parts[1], parts[2] + "," + parts[3], true
	case len(parts) == 2 && strings.ContainsAny(cell[min(1, len(cell)):], ".-"): // 40,4 alone is one number
		return parts[0], parts[1], true
	default:
		return "", "", false
	}
}
