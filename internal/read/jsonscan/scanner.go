// Package jsonscan reads JSON value by value, and says where it is wrong.
//
// It exists for what encoding/json does not do: it shows every key as it was
// written, repeated or not, carries on after a value of the wrong type, gives
// each fault a path and a line, and reads numbers without allocating.
package jsonscan

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/vrpfss/vrpfss"
)

// Limits on any document.
const (
	MaxDepth  = 64      // of lists and objects
	MaxString = 1 << 16 // bytes in one string, as written
	MaxFaults = 1000    // after which reading stops
)

// Scanner reads one document. Each method that reads consumes one value. If
// that is of the wrong type, the method notes a fault and returns zero. After a
// fault of syntax, or a limit passed, all of them do nothing.
type Scanner struct {
	data    []byte
	pos     int
	path    []step
	faults  vrpfss.Faults
	stopped bool
	lenient bool
	// calendar is nil unless dates may stand for times.
	calendar *vrpfss.Problem

	counted, breaks int // there are so many line breaks in data[:counted]
}

// step leads into a list or, when index is negative, into an object.
type step struct {
	key   []byte
	index int
}

// New returns a scanner of UTF-8 text.
func New(data []byte) *Scanner { return &Scanner{data: data} }

// Faults returns what has been found wrong.
func (s *Scanner) Faults() vrpfss.Faults { return s.faults }

// Stopped reports whether reading was given up.
func (s *Scanner) Stopped() bool { return s.stopped }

// Offset returns where the next value starts.
func (s *Scanner) Offset() int {
	s.peek()
	return s.pos
}

// Line returns the line where the next value starts.
func (s *Scanner) Line() int { return s.line(s.Offset()) }

// Fault notes a fault in the value that was just read.
func (s *Scanner) Fault(format string, args ...any) { s.FaultAt(s.pos, "", format, args...) }

// FaultAt notes a fault at an offset, in the current value or one of its keys.
func (s *Scanner) FaultAt(offset int, key, format string, args ...any) {
	if s.stopped || s.lenient {
		return
	}
	s.note(offset, key, fmt.Sprintf(format, args...))
	if len(s.faults) == MaxFaults {
		s.Stop("reading stopped after %d faults", MaxFaults)
	}
}

// Stop notes a fault that ends the reading.
func (s *Scanner) Stop(format string, args ...any) {
	if !s.stopped {
		s.note(s.pos, "", fmt.Sprintf(format, args...))
		s.stopped = true
	}
}

// Reject is Stop for a fault that makes the earlier ones beside the point.
func (s *Scanner) Reject(format string, args ...any) {
	s.faults, s.stopped = nil, false
	s.Stop(format, args...)
}

// Leniently calls read, and drops the faults that do not stop the reading.
func (s *Scanner) Leniently(read func()) {
	was := s.lenient
	s.lenient = true
	read()
	s.lenient = was
}

// End notes a fault if anything follows the document.
func (s *Scanner) End() {
	s.peek()
	if s.pos < len(s.data) {
		s.Stop("unexpected %s after the end of the document", s.excerpt())
	}
}

func (s *Scanner) note(offset int, key, message string) {
	path := s.where()
	if key != "" {
		path = strings.TrimPrefix(path+"."+printable([]byte(key)), ".")
	}
	s.faults = append(s.faults, vrpfss.Fault{Path: path, Message: fmt.Sprintf("%s (line %d)", message, s.line(offset))})
}

func (s *Scanner) where() string {
	var b strings.Builder
	for _, st := range s.path {
		switch {
		case st.index >= 0:
			fmt.Fprintf(&b, "[%d]", st.index)
		case b.Len() > 0:
			b.WriteString("." + printable(st.key))
		default:
			b.WriteString(printable(st.key))
		}
	}
	return b.String()
}

// line counts on from its last answer, so that many faults cost one pass.
func (s *Scanner) line(offset int) int {
	if offset >= s.counted {
		s.breaks += bytes.Count(s.data[s.counted:offset], []byte{'\n'})
	} else {
		s.breaks -= bytes.Count(s.data[offset:s.counted], []byte{'\n'})
	}
	s.counted = offset
	return s.breaks + 1
}

// peek skips white space and returns the next byte, or zero if there is none.
func (s *Scanner) peek() byte {
	for ; s.pos < len(s.data) && !s.stopped; s.pos++ {
		if c := s.data[s.pos]; c != ' ' && c != '\n' && c != '\r' && c != '\t' {
			return c
		}
	}
	return 0
}

// unexpected stops at a fault of syntax.
func (s *Scanner) unexpected(want string) {
	switch c := s.peek(); {
	case s.pos == len(s.data):
		s.truncated()
	case c == '/' || c == '#':
		s.Stop("JSON has no comments")
	default:
		s.Stop("expected %s, but found %s", want, s.excerpt())
	}
}

func (s *Scanner) truncated() {
	s.pos = len(s.data)
	s.Stop("the file ends too soon: it is truncated, or a bracket or quote is not closed")
}

// excerpt quotes the word, or else the character, that comes next.
func (s *Scanner) excerpt() string {
	text := s.word()
	if len(text) == 0 {
		_, n := utf8.DecodeRune(s.data[s.pos:])
		text = s.data[s.pos : s.pos+n]
	}
	return `"` + printable(text) + `"`
}

// printable makes text from the file short, and safe for a terminal.
func printable(text []byte) string {
	const most = 40
	quoted := fmt.Sprintf("%.*q", most, text)
	quoted = quoted[1 : len(quoted)-1]
	if utf8.RuneCount(text) > most {
		quoted += "..."
	}
	return quoted
}

// Recognise reports whether a text is meant as JSON, and is not blank. One that begins with a
// comment is, so that the error can name that.
func Recognise(text []byte) bool {
	text = bytes.TrimSpace(text)
	return len(text) > 0 && bytes.ContainsAny(text[:1], "{[/")
}
