package sheet

import (
	"cmp"
	"html"
	"strconv"
	"strings"
	"unicode/utf8"
)

// scanner steps through the tags of the plain XML that worksheets are written
// in, without allocating. It expands no entities that a file defines.
type scanner struct {
	rest string // after the current tag

	name, attributes string // the name is without its namespace prefix
	closing, empty   bool   // </name>, <name/>
}

func (s *scanner) next() bool {
	for {
		start := strings.IndexByte(s.rest, '<')
		if start < 0 {
			return false
		}
		s.rest = s.rest[start+1:]
		if !strings.HasPrefix(s.rest, "!--") {
			break
		}
		_, s.rest, _ = strings.Cut(s.rest, "-->")
	}
	end := strings.IndexByte(s.rest, '>')
	if end < 0 {
		return false
	}
	tag := s.rest[:end]
	s.rest = s.rest[end+1:]
	tag, s.closing = strings.CutPrefix(tag, "/")
	tag, s.empty = strings.CutSuffix(tag, "/")
	from, to := 0, 0
	for ; to < len(tag) && tag[to] > ' '; to++ {
		if tag[to] == ':' {
			from = to + 1
		}
	}
	s.name, s.attributes = tag[from:to], tag[to:]
	return true
}

// attribute consumes the current tag's next attribute. Its name is empty after
// the last.
func (s *scanner) attribute() (name, value string) {
	text, start := s.attributes, 0
	for start < len(text) && text[start] != '"' && text[start] != '\'' {
		start++
	}
	end := start + 1
	for end < len(text) && text[end] != text[start] {
		end++
	}
	if end >= len(text) {
		return "", ""
	}
	s.attributes = text[end+1:]
	return strings.TrimSpace(strings.TrimSuffix(strings.TrimSpace(text[:start]), "=")), text[start+1 : end]
}

// content is what a cell or a shared string holds.
type content struct {
	text    string
	given   bool   // there is an element for the text, which may be empty
	formula string // with its "="
}

// content moves to the end of the current element, and returns the text of the
// holder elements in it. Styled text is in several, and so is its pronunciation
// in Japanese, which is left out.
func (s *scanner) content(holder string) (c content) {
	if s.empty {
		return c
	}
	var more strings.Builder
	for element, phonetic := s.name, false; s.next() && (!s.closing || s.name != element); {
		if s.name == "rPh" {
			phonetic = !s.closing && !s.empty
		}
		switch c.given = c.given || s.name == holder; {
		case s.closing || phonetic:
		case s.name == "f":
			c.formula = "=" + cmp.Or(s.text(), "...") // a filled-down formula is written only once
		case s.name != holder || s.empty:
		case c.text == "":
			c.text = s.text()
		default:
			more.WriteString(s.text())
		}
	}
	c.text += more.String()
	return c
}

// text returns the characters after the current tag.
func (s *scanner) text() (text string) {
	if data, ok := strings.CutPrefix(s.rest, "<![CDATA["); ok {
		text, s.rest, _ = strings.Cut(data, "]]>")
		return strings.ToValidUTF8(text, string(Lost))
	}
	end, escaped, wide := 0, false, false
	for ; end < len(s.rest) && s.rest[end] != '<'; end++ {
		c := s.rest[end]
		escaped, wide = escaped || c == '&' || c == '_', wide || c >= utf8.RuneSelf
	}
	text, s.rest = s.rest[:end], s.rest[end:]
	if escaped {
		text = unescapeControls(html.UnescapeString(text))
	}
	if wide {
		text = strings.ToValidUTF8(text, string(Lost))
	}
	return text
}

// unescapeControls expands _x000D_, which is how a workbook writes the
// characters that XML forbids.
func unescapeControls(text string) string {
	var b strings.Builder
	for i := 0; i < len(text); i++ {
		if rest := text[i:]; len(rest) >= 7 && rest[:2] == "_x" && rest[6] == '_' {
			if r, err := strconv.ParseUint(rest[2:6], 16, 16); err == nil {
				b.WriteRune(rune(r))
				i += 6
				continue
			}
		}
		b.WriteByte(text[i])
	}
	return b.String()
}
