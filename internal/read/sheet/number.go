package sheet

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// Mark is a decimal mark: '.' or ','. Zero means that it is not known.
type Mark byte

// other returns the mark that groups thousands where m is the decimal one.
func (m Mark) other() Mark { return '.' + ',' - m }

// Number is a cell that holds a number, in any of the notations in use.
type Number struct {
	// Value is the number. If it is Doubtful, its mark is read as a decimal one.
	Value float64
	// Mark is the decimal mark that the notation shows or, like 1,234,567, implies.
	Mark Mark
	// Grouped says that it has a mark between thousands.
	Grouped bool
	// Doubtful says that it looks like 1.234, which may be a thousand times Value.
	Doubtful bool
	// Unit is what is written beside it, in lower case: "kg", "€/l".
	Unit string
}

// Under returns the value in a column whose decimal mark is m.
func (n Number) Under(m Mark) float64 {
	if n.Doubtful && m == n.Mark.other() {
		return Round(n.Value * 1000)
	}
	return n.Value
}

// Round removes the noise that scaling leaves in a decimal number's last digits.
func Round(x float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 13, 64), 64) // it was just formatted
	return rounded
}

// IsNumber reports whether a cell holds a number.
func IsNumber(cell string) bool {
	_, ok := ParseNumber(cell)
	return ok
}

// Number reads a cell with [ParseNumber].
func (t *Table) Number(row, column int) (Number, bool) {
	n, ok := ParseNumber(t.Text(row, column))
	if t.Stored(row, column) {
		n.Mark, n.Doubtful = 0, false
	}
	return n, ok
}

// ParseNumber reads a finite number with either decimal mark, any grouping of
// thousands, and a currency or a unit beside it.
func ParseNumber(cell string) (Number, bool) {
	if n, ok := parseBare(cell); ok || cell == "" || len(cell) > 64 || strings.Contains(cell, ":") {
		return n, ok
	}
	cell = strings.Map(func(r rune) rune {
		if r == '−' || r == '–' {
			return '-'
		}
		return r
	}, width.Fold.String(cell))
	start := strings.IndexAny(cell, "0123456789+-")
	if start < 0 {
		return Number{}, false
	}
	end := start + 1
	for end < len(cell) && strings.IndexByte("0123456789.,' ", cell[end]) >= 0 {
		end++
	}
	if start > 0 && (cell[start-1] == '.' || cell[start-1] == ',') {
		start--
	}
	before, digits, after := strings.TrimSpace(cell[:start]), strings.TrimSpace(cell[start:end]), cell[end:]
	switch { // as accountants write negative numbers
	case before == "(" && after == ")":
		before, digits, after = "", "-"+digits, ""
	case after == "-" && !strings.HasSuffix(digits, ",") && !strings.HasSuffix(digits, "."):
		digits, after = "-"+digits, ""
	}
	if !isUnit(after) || !isCurrency(before) {
		return Number{}, false
	}
	n, ok := parseBare(digits)
	n.Unit = strings.ToLower(before + after)
	return n, ok
}

// parseBare reads a sign, digits, marks and an exponent.
func parseBare(s string) (n Number, ok bool) {
	body := s
	if s != "" && (s[0] == '+' || s[0] == '-') {
		body = s[1:]
	}
	marks, last, digits := 0, -1, 0.0
	for i := range len(body) {
		switch c := body[i]; {
		case c >= '0' && c <= '9':
			digits = 10*digits + float64(c-'0')
		case c == '.' || c == ',' || c == ' ' || c == '\'':
			marks, last = marks+1, i
		case (c == 'e' || c == 'E') && i > 0 && marks <= 1:
			x, err := strconv.ParseFloat(strings.Replace(s, ",", ".", 1), 64)
			return Number{Value: x}, err == nil
		default:
			return n, false
		}
	}
	decimals := 0
	if marks > 0 {
		whole, mark := body[:last], body[last]
		decimal := (mark == '.' || mark == ',') && strings.IndexByte(whole, mark) < 0
		if !decimal {
			whole = body
		}
		n.Grouped = marks > 1 || !decimal
		if n.Grouped {
			group := whole[strings.IndexAny(whole, "., '")]
			if !inThrees(whole, group) {
				return Number{}, false
			}
			s = strings.ReplaceAll(s, string(group), "")
			if group == '.' || group == ',' {
				n.Mark = Mark(group).other()
			}
		}
		if decimal {
			n.Mark = Mark(mark)
			n.Doubtful = !n.Grouped && len(body)-last == 4 && last >= 1 && last <= 3 && body[0] != '0'
			decimals = len(body) - last - 1
		}
	}
	if len(body) > 15 {
		var err error
		n.Value, err = strconv.ParseFloat(strings.Replace(s, ",", ".", 1), 64)
		return n, err == nil
	}
	// Both numbers are exact, so their quotient is correctly rounded.
	n.Value = digits / math.Pow10(decimals)
	if strings.HasPrefix(s, "-") {
		n.Value = -n.Value
	}
	return n, len(body) > marks
}

// inThrees reports whether the mark parts the digits into thousands.
func inThrees(digits string, mark byte) bool {
	for i := range len(digits) {
		c := digits[len(digits)-1-i]
		if between := i%4 == 3; between != (c == mark) || (!between && (c < '0' || c > '9')) {
			return false
		}
	}
	return digits[0] != mark
}

const (
	currencies = " r us a au c ca nz mx ar eur euro euros usd gbp chf brl mxn ars aud cad nzd pln zl kr fr sek nok dkk isk czk huf ron jpy cny "
	units      = currencies + "p ppl c ct cpl cent cents pence per pro por par al l lt ltr litre litres liter liters litro litros litri " +
		"gal gallon gallons kwh g kg kgs t to ton tons tonne tonnes lb lbs m3 cbm ldm pal plt pallet pallets palets paletten pcs stk ud uds un units " +
		"s sec secs seconds sek min mins minute minutes minutos minuten minuti h hr hrs hour hours hora horas heure heures std stunde stunden hh mm ss " +
		"day days dia dias jour jours tag tage giorno giorni deg degree degrees grad grados "
)

func isCurrency(text string) bool {
	return text == "" || (madeOf(text, currencies) && (len(text) > 1 || text == "$"))
}

func isUnit(text string) bool { return text == "" || madeOf(text, units) }

// madeOf reports whether text holds only the listed words and the signs that
// units are written with.
func madeOf(text, list string) bool {
	foreign := func(r rune) bool {
		return !unicode.In(r, unicode.Letter, unicode.Sc) && !strings.ContainsRune(" /.:()[]°3³", r)
	}
	if strings.ContainsFunc(text, foreign) {
		return false
	}
	for _, word := range Words(strings.ToLower(text)) {
		if !strings.Contains(list, " "+word+" ") {
			return false
		}
	}
	return true
}
