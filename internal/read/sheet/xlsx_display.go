package sheet

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
)

// display returns a stored number as the workbook's CSV file would have it, and whether it is still
// a number. Unlike that file it keeps every digit, and writes dates in an order that is not in doubt.
func (f format) display(value string, epoch float64) (text string, number bool) {
	if f == (format{}) && isShortest(value) {
		return value, true
	}
	x, err := strconv.ParseFloat(value, 64)
	switch {
	case err != nil || !(math.Abs(x) < 1e21):
		return value, true
	case f.kind == plainFormat:
		return f.number(x), true
	case x < 0 || x > 100_000:
		return shortest(x), true
	}
	seconds := int64(math.Round(x * 86_400))
	if x <= 1 || (f.kind >= clockFormat && x < 1000) {
		if text = fmt.Sprintf("%02d:%02d", seconds/3600, seconds/60%60); f.kind == secondsFormat || seconds%60 != 0 {
			text += fmt.Sprintf(":%02d", seconds%60)
		}
		return text, false
	}
	layout := time.DateTime
	if f.kind == dateFormat && seconds%86_400 == 0 {
		layout = time.DateOnly
	}
	return serialZero().AddDate(0, 0, int(epoch)).Add(time.Duration(seconds) * time.Second).Format(layout), false
}

// isShortest reports whether a stored number is written as anyone would, unlike 7.0 and 1.2345678E7.
func isShortest(value string) bool {
	point := strings.IndexByte(value, '.') >= 0
	return strings.IndexByte(value, 'E') < 0 && strings.IndexByte(value, 'e') < 0 && (!point || (len(value) <= 15 && value[len(value)-1] != '0'))
}

// shortest writes a number without an exponent, or the noise that arithmetic leaves in its last digit.
func shortest(x float64) string {
	if rounded := Round(x); math.Abs(rounded-x) <= 4e-16*math.Abs(x) {
		x = rounded
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

func (f format) number(x float64) string {
	if x < 0 && f.negative != nil {
		return f.negative.number(-x)
	}
	shown := x / math.Pow(1000, float64(f.thousands))
	whole, fraction, _ := strings.Cut(shortest(shown), ".")
	if fraction += strings.Repeat("0", max(0, f.decimals-len(fraction))); fraction != "" {
		whole += "." + fraction
	} else if x >= 0 {
		whole = f.masked(whole)
	}
	text, letter := strings.TrimSpace(f.prefix+whole+f.suffix), strings.Trim(f.prefix+f.suffix, " °")
	switch {
	case letter == "" && f.thousands > 0: // no unit says that these are thousands
		return shortest(x)
	case letter == "":
		return whole
	case IsNumber(text), len(letter) == 1 && strings.ContainsAny(letter, "NSEW"):
		return text
	case fraction == "" && f.suffix == "" && !strings.HasSuffix(f.prefix, " "): // a code, such as ORD-0042
		return text
	case f.thousands > 0:
		return shortest(x)
	default: // a word that is no unit, such as "boxes"
		return whole
	}
}

// masked fills the mask with digits from the right: 123 in 00000 is 00123, and 930 in 0:00 is 9:30.
func (f format) masked(digits string) string {
	var text []byte
	for i := len(f.mask) - 1; i >= 0; i-- {
		switch c := f.mask[i]; {
		case (c == '0' || c == '#') && digits != "":
			text, digits = append(text, digits[len(digits)-1]), digits[:len(digits)-1]
		case c != '#':
			text = append(text, c)
		}
	}
	slices.Reverse(text)
	return strings.TrimSpace(digits + string(text))
}
