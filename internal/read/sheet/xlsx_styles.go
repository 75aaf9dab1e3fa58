package sheet

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// format is what a cell's style makes of its number. A workbook stores 08:00 as
// a third of a day, and only the style tells it from a third of an hour.
type format struct {
	kind formatKind

	// The rest is about plain numbers.
	prefix, suffix string
	mask           string // of the whole part: 0 or # for each digit, and what stands between them
	decimals       int    // that are always shown
	thousands      int    // how often it is divided by 1000
	negative       *format
}

type formatKind uint8

const (
	plainFormat formatKind = iota
	dateFormat
	dateTimeFormat
	clockFormat // hours and minutes
	secondsFormat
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
	formats := make(map[int]*format)
	for _, f := range styles.Formats {
		formats[f.ID] = parseFormat(f.Code)
	}
	for _, c := range styles.Cells {
		if formats[c.Format] == nil {
			formats[c.Format] = parseFormat(builtIn(c.Format))
		}
		w.formats = append(w.formats, formats[c.Format])
	}
	return nil
}

// formatOf returns the format of a style, if there is one.
func (w *workbook) formatOf(style string) format {
	if style != "" {
		if i, err := strconv.Atoi(style); err == nil && i >= 0 && i < len(w.formats) {
			return *w.formats[i]
		}
	}
	return format{}
}

// builtIn returns a code of the same kind as a format that ECMA-376 builds in. Those from 27 up are
// East Asian and Thai. Some are dates in Japan and times in China, and then the value tells.
func builtIn(id int) string {
	switch id {
	case 2, 4, 39, 40:
		return "0.00"
	case 14, 15, 16, 17, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 72, 73, 74, 81:
		return "y-m-d"
	case 22, 77:
		return "y-m-d h:mm"
	case 18, 20, 32, 75:
		return "h:mm"
	case 19, 21, 33, 45, 46, 47, 76, 78, 79, 80:
		return "h:mm:ss"
	default:
		return ""
	}
}

// parseFormat reads a format's code: its section for positive numbers, and that for negative ones.
func parseFormat(code string) *format {
	const longest = 255 // as in Excel
	if len(code) > 4*longest {
		return &format{}
	}
	f, rest := parseSection(code)
	if negative, _ := parseSection(rest); strings.ContainsAny(strings.TrimSpace(negative.prefix+negative.suffix), "SW") {
		f.negative = &negative
	}
	return &f
}

func parseSection(code string) (f format, rest string) {
	var letters, literal string // of dates and times; since the last digit
	digits, fraction, conditional := false, false, false
	for code != "" && code[0] != ';' {
		var token string
		var quoted bool
		switch token, quoted, code = nextToken(code); {
		case quoted:
			literal += token
		case token == "0" || token == "#" || token == "?" || strings.EqualFold(token, "general"):
			switch {
			case !digits:
				f.prefix = literal
			case !fraction:
				f.mask += literal
			}
			if token != "0" {
				token = "#"
			}
			if !fraction {
				f.mask += token
			} else if token == "0" {
				f.decimals++
			}
			digits, literal, f.thousands = true, "", 0
		case token == ".":
			fraction = true
		case token == "," && digits && literal == "":
			f.thousands++
		case strings.HasPrefix(token, "[<") || strings.HasPrefix(token, "[>") || strings.HasPrefix(token, "[="):
			conditional = true
		case !digits && strings.Trim(strings.ToLower(token), "[]ymdhs") == "":
			letters += strings.ToLower(token)
		case token[0] != '[':
			literal += token
		}
	}
	rest = strings.TrimPrefix(code, ";")
	if kind := kindOf(letters); kind != plainFormat || conditional || !digits {
		return format{kind: kind}, rest
	}
	f.suffix = literal
	return f, rest
}

// nextToken returns a character, something in brackets or "General"; or else text to show as it is.
func nextToken(code string) (token string, quoted bool, rest string) {
	_, size := utf8.DecodeRuneInString(code)
	_, next := utf8.DecodeRuneInString(code[size:])
	switch code[0] {
	case '"':
		token, rest, _ = strings.Cut(code[1:], `"`)
		return token, true, rest
	case '\\':
		return code[1 : 1+next], true, code[1+next:]
	case '_', '*': // padding
		return "", true, code[1+next:]
	case '[':
		token, rest, _ = strings.Cut(code, "]")
		if currency, ok := strings.CutPrefix(token, "[$"); ok {
			currency, _, _ = strings.Cut(currency, "-")
			return currency, true, rest
		}
		return token + "]", false, rest
	}
	if general := len("General"); len(code) >= general && strings.EqualFold(code[:general], "General") {
		size = general
	}
	return code[:size], false, code[size:]
}

// kindOf looks at a code's letters for dates and times.
func kindOf(letters string) formatKind {
	dated, hours := strings.ContainsAny(letters, "yd"), strings.Contains(letters, "h")
	switch {
	case dated && hours:
		return dateTimeFormat
	case dated:
		return dateFormat
	case strings.Contains(letters, "s"), !hours && strings.Contains(letters, "[m"):
		return secondsFormat
	case hours:
		return clockFormat
	default:
		return plainFormat
	}
}
