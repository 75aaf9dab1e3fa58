package sheet

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// format is what a cell's style makes of its number. A workbook stores 08:00 as
// a third of a day, and only the style tells it from a third of an hour.
type format uint8

const (
	plainFormat format = iota
	dateFormat
	clockFormat
)

func (w *workbook) readStyles(part string) error {
	var styles struct {
		Formats []struct {
			ID   int    `xml:"numFmtId,attr"`
			Code string `xml:"formatCode,attr"`
		} `xml:"numFmts>numFmt"`
		Cells []struct {
			Format int `xml:"numFmtId,attr"`
		} `xml:"cellXfs>xf"`
	}
	if err := w.decode(part, &styles); err != nil {
		return err
	}
	formats := map[int]format{ // those that ECMA-376 builds in
		14: dateFormat, 15: dateFormat, 16: dateFormat, 17: dateFormat, 22: dateFormat,
		18: clockFormat, 19: clockFormat, 20: clockFormat, 21: clockFormat, 45: clockFormat, 46: clockFormat, 47: clockFormat,
	}
	for _, f := range styles.Formats {
		formats[f.ID] = formatOf(f.Code)
	}
	for _, c := range styles.Cells {
		w.formats = append(w.formats, formats[c.Format])
	}
	return nil
}

// formatOf looks for the letters of dates and times, outside literal text.
func formatOf(code string) format {
	found := plainFormat
	for code = strings.ToLower(code); code != ""; {
		c := code[0]
		code = code[1:]
		switch c {
		case '"':
			_, code, _ = strings.Cut(code, `"`)
		case '\\', '_', '*':
			code = code[min(1, len(code)):]
		case '[':
			var inside string
			inside, code, _ = strings.Cut(code, "]")
			if strings.Trim(inside, "hms") == "" {
				found = clockFormat
			}
		case 'y', 'd':
			return dateFormat
		case 'h', 's':
			found = clockFormat
		}
		if c == '0' || c == '#' {
			break
		}
	}
	return found
}

// display returns a stored number as text, and whether it is still a number.
func (w *workbook) display(value, style string) (text string, number bool) {
	kind := plainFormat
	if style != "" {
		if i, err := strconv.Atoi(style); err == nil && i >= 0 && i < len(w.formats) {
			kind = w.formats[i]
		}
	}
	if kind == plainFormat && len(value) <= 15 {
		return value, true
	}
	x, err := strconv.ParseFloat(value, 64)
	switch {
	case err != nil || !(math.Abs(x) < 1e15):
		return value, true
	case kind == plainFormat || x < 0 || x > 100_000:
		return strconv.FormatFloat(x, 'f', -1, 64), true // 1.4590000000000001 is 1.459
	}
	seconds := int64(math.Round(x * 86_400))
	if x < 1 || (kind == clockFormat && x < 1000) {
		return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60), false
	}
	return serialZero().AddDate(0, 0, int(w.epoch)).Add(time.Duration(seconds) * time.Second).Format(time.DateTime), false
}
