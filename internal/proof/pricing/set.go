package pricing

import (
	"iter"
	"math/bits"
)

const setSize = 128

// Set is a set of numbers below 128. The zero value is empty.
type Set struct{ lo, hi uint64 }

// SetOf returns the set of these members.
func SetOf(members ...int) (s Set) {
	for _, i := range members {
		s = s.With(i)
	}
	return s
}

// Below returns the set of the numbers from 0 to n−1.
func Below(n int) Set {
	if n < 64 {
		return Set{1<<n - 1, 0}
	}
	return Set{^uint64(0), 1<<(n-64) - 1}
}

// With returns s with one more member.
func (s Set) With(i int) Set { return Set{s.lo | 1<<uint(i), s.hi | 1<<uint(i-64)} }

// Has reports whether i is a member.
func (s Set) Has(i int) bool { return (s.lo>>uint(i)|s.hi>>uint(i-64))&1 != 0 }

// Or returns the union.
func (s Set) Or(t Set) Set { return Set{s.lo | t.lo, s.hi | t.hi} }

// And returns the intersection.
func (s Set) And(t Set) Set { return Set{s.lo & t.lo, s.hi & t.hi} }

// Minus returns the members of s that are not in t.
func (s Set) Minus(t Set) Set { return Set{s.lo &^ t.lo, s.hi &^ t.hi} }

// Empty reports whether there is no member.
func (s Set) Empty() bool { return s.lo|s.hi == 0 }

// Len returns the number of members.
func (s Set) Len() int { return bits.OnesCount64(s.lo) + bits.OnesCount64(s.hi) }

// All yields the members in rising order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := s; !rest.Empty(); {
			var i int
			i, rest = rest.pop()
			if !yield(i) {
				return
			}
		}
	}
}

// pop returns the least member, and the others.
func (s Set) pop() (int, Set) {
	if s.lo != 0 {
		return bits.TrailingZeros64(s.lo), Set{s.lo & (s.lo - 1), s.hi}
	}
	return 64 + bits.TrailingZeros64(s.hi), Set{0, s.hi & (s.hi - 1)}
}
