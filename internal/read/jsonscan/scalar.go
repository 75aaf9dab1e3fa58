package jsonscan

import (
	"bytes"
	"encoding/json"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Null consumes the next value if it is null, and reports whether it was.
func (s *Scanner) Null() bool { return s.literal("null") }

// Bool reads true or false.
func (s *Scanner) Bool() bool {
	if s.literal("true") {
		return true
	}
	if !s.literal("false") {
		s.mismatch("true or false")
	}
	return false
}

// Number reads a finite number.
func (s *Scanner) Number() (x float64, ok bool) {
	s.peek()
	word := s.word()
	if !isNumber(word) {
		s.mismatch("a number")
		return 0, false
	}
	s.pos += len(word)
	x, err := strconv.ParseFloat(string(word), 64)
	if err != nil {
		s.Fault("%s is too large: it would be infinite", printable(word))
		return 0, false
	}
	return x, true
}

// Int reads a whole number, which may be written as 2.0.
func (s *Scanner) Int() (n int, ok bool) {
	x, ok := s.Number()
	switch {
	case !ok:
	case x != math.Trunc(x):
		s.Fault("%g is not a whole number", x)
	case math.Abs(x) > math.MaxInt32:
		s.Fault("%g is too large", x)
	default:
		return int(x), true
	}
	return 0, false
}

// Digits reads a number, and returns it as it is written. It is empty after a fault.
func (s *Scanner) Digits() string {
	start := s.Offset()
	if _, ok := s.Number(); !ok {
		return ""
	}
	return string(s.data[start:s.pos])
}

// Text reads a string.
func (s *Scanner) Text() string {
	if s.peek() != '"' {
		s.mismatch("a string")
		return ""
	}
	return string(s.quoted())
}

// Scalar reads a string, or any other value but a list or an object as it is written.
func (s *Scanner) Scalar() (text string, quoted bool) {
	start := s.Offset()
	if s.peek() == '"' {
		return string(s.quoted()), true
	}
	s.skipWord()
	return string(s.data[start:s.pos]), false
}

// quoted consumes the string that comes next. The result may share memory with
// the document.
func (s *Scanner) quoted() []byte {
	start, escaped := s.pos, false
	for i := start + 1; i < len(s.data); i++ {
		switch c := s.data[i]; {
		case i-start > MaxString+1:
			s.Stop("a string is longer than the limit of %d bytes", MaxString)
			return nil
		case c == '\\':
			escaped = true
			i++
		case c < ' ':
			s.Stop("a string holds the control character %q: is its closing quote missing?", c)
			return nil
		case c == '"':
			s.pos = i + 1
			return s.unquote(s.data[start:s.pos], escaped)
		}
	}
	s.truncated()
	return nil
}

func (s *Scanner) unquote(raw []byte, escaped bool) []byte {
	text := raw[1 : len(raw)-1]
	if !utf8.Valid(text) {
		s.Stop(`"%s" is not UTF-8: save the file as UTF-8`, printable(text))
		return nil
	}
	if !escaped {
		return text
	}
	var plain string
	if err := json.Unmarshal(raw, &plain); err != nil {
		s.Stop("%v", err)
	}
	return []byte(plain)
}

func (s *Scanner) literal(text string) bool {
	if s.peek() != text[0] || string(s.word()) != text {
		return false
	}
	s.pos += len(text)
	return true
}

// word returns the letters, digits, signs and points that come next.
func (s *Scanner) word() []byte {
	end := s.pos
	for ; end < len(s.data) && !s.stopped; end++ {
		if c := s.data[end]; !isDigit(c) && c != '.' && c != '-' && c != '+' && (c|0x20 < 'a' || c|0x20 > 'z') {
			break
		}
	}
	return s.data[s.pos:end]
}

// mismatch consumes a value that is not of the type wanted.
func (s *Scanner) mismatch(want string) {
	start := s.Offset()
	switch found := s.skip(); found {
	case notANumber, infinite:
		s.FaultAt(start, "", "is %s, which JSON does not allow", found)
	default:
		s.FaultAt(start, "", "must be %s, but is %s", want, found)
	}
}

// What Python and JavaScript print for numbers that are not finite.
const (
	notANumber = "not a number (NaN)"
	infinite   = "infinite"
)

// skipWord consumes a value that has no quotes or brackets, and describes it.
func (s *Scanner) skipWord() (found string) {
	word := s.word()
	switch {
	case isNumber(word):
		found = "a number"
	case string(word) == "null", string(word) == "true", string(word) == "false":
		found = string(word)
	case s.pos+len(word) == len(s.data):
		s.truncated()
		return ""
	default:
		switch strings.ToLower(string(bytes.TrimLeft(word, "+-"))) {
		case "nan":
			found = notANumber
		case "inf", "infinity":
			found = infinite
		default:
			s.unexpected("a JSON value")
		}
	}
	s.pos += len(word)
	return found
}

func isDigit(c byte) bool { return c-'0' <= 9 }

// isNumber holds b to JSON's grammar, which is stricter than strconv's.
func isNumber(b []byte) bool {
	i := 0
	accept := func(c, or byte) bool {
		ok := i < len(b) && (b[i] == c || b[i] == or)
		if ok {
			i++
		}
		return ok
	}
	digits := func() bool {
		start := i
		for i < len(b) && isDigit(b[i]) {
			i++
		}
		return i > start
	}
	accept('-', '-')
	if !accept('0', '0') && !digits() {
		return false
	}
	if accept('.', '.') && !digits() {
		return false
	}
	if accept('e', 'E') {
		accept('+', '-')
		return digits() && i == len(b)
	}
	return i == len(b)
}
