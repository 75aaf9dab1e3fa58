package jsonscan

import (
	"fmt"
	"strings"

	"github.com/vrpfss/vrpfss"
)

// AtList reports whether the next value is a list.
func (s *Scanner) AtList() bool { return s.peek() == '[' }

// AtObject reports whether the next value is an object.
func (s *Scanner) AtObject() bool { return s.peek() == '{' }

// List reads a list of up to limit items. It calls item to consume each.
func (s *Scanner) List(limit int, item func()) bool {
	if !s.open('[', "a list") {
		return false
	}
	for i := 0; s.more(i, ']'); i++ {
		if i == limit {
			s.Stop("is longer than the limit of %d entries", limit)
			break
		}
		s.within(step{index: i}, item)
	}
	return !s.stopped
}

// Object reads an object. It calls member to consume the value of each key,
// which it must not change.
func (s *Scanner) Object(member func(key []byte)) bool {
	if !s.open('{', "an object") {
		return false
	}
	for i := 0; s.more(i, '}'); i++ {
		if s.peek() != '"' {
			s.unexpected("a key in double quotes")
			break
		}
		key := s.quoted()
		if s.peek() != ':' {
			s.unexpected("a colon")
			break
		}
		s.pos++
		s.within(step{key: key, index: -1}, func() { member(key) })
	}
	return !s.stopped
}

// Skip consumes a value of any type.
func (s *Scanner) Skip() { s.skip() }

func (s *Scanner) skip() (found string) {
	switch s.peek() {
	case '{':
		s.Object(func([]byte) { s.skip() })
		return "an object"
	case '[':
		s.List(len(s.data), s.Skip)
		return "a list"
	case '"':
		s.quoted()
		return "a string"
	default:
		return s.skipWord()
	}
}

func (s *Scanner) open(bracket byte, want string) bool {
	switch {
	case s.peek() != bracket:
		s.mismatch(want)
		return false
	case len(s.path) == MaxDepth:
		path := s.path
		s.path = path[:2] // the rest would only be a screenful of brackets
		s.Stop("is nested deeper than the limit of %d", MaxDepth)
		s.path = path
		return false
	}
	s.pos++
	return true
}

// more consumes the comma before item i, or else the closing bracket.
func (s *Scanner) more(i int, bracket byte) bool {
	switch c := s.peek(); {
	case c == bracket:
		s.pos++
		return false
	case i == 0:
	case c != ',':
		s.unexpected(fmt.Sprintf("a comma or %c", bracket))
	default:
		s.pos++
		if s.peek() == bracket {
			s.Stop("JSON allows no comma before %c", bracket)
		}
	}
	return !s.stopped
}

func (s *Scanner) within(st step, read func()) {
	s.path = append(s.path, st)
	read()
	s.path = s.path[:len(s.path)-1]
}

// Locate adds to each fault's message the line where its path leads in a
// well-formed document or, for a key that is absent, the line of its object.
// It does so for the first MaxFaults.
func Locate(data []byte, faults vrpfss.Faults) {
	faults = faults[:min(len(faults), MaxFaults)]
	lines := make(map[string]int)
	for _, f := range faults {
		for p := f.Path; p != ""; p = parent(p) {
			lines[p] = 0
		}
	}
	s := New(data)
	var walk func()
	visit := func() {
		path := s.where()
		if _, wanted := lines[path]; !wanted {
			s.Skip()
			return
		}
		lines[path] = s.line(s.Offset())
		walk()
	}
	walk = func() {
		switch s.peek() {
		case '{':
			s.Object(func([]byte) { visit() })
		case '[':
			s.List(len(data), visit)
		default:
			s.Skip()
		}
	}
	walk()
	for i, f := range faults {
		for p := f.Path; p != ""; p = parent(p) {
			if lines[p] > 0 {
				faults[i].Message += fmt.Sprintf(" (line %d)", lines[p])
				break
			}
		}
	}
}

func parent(path string) string { return path[:max(strings.LastIndexAny(path, ".["), 0)] }
