package instance

import (
	"slices"

	"github.com/vrpfss/vrpfss/internal/read/jsonscan"
	"github.com/vrpfss/vrpfss/internal/read/spell"
)

// jsonObject is how a T is laid out in JSON. One table serves the reader, the
// writer and the tests of the published schema, so they cannot drift apart.
type jsonObject[T any] struct {
	fields []jsonField[T]
	// open admits other programs' keys and nulls, as a plan must.
	open bool
	// other, if not nil, is given the unknown keys of an open object, and none is a fault.
	other func(t *T, key string)
	// check, if not nil, looks at the keys together once they are read.
	check func(s *jsonscan.Scanner, t *T, start int, has func(key string) bool)
}

// jsonField is one key of an object.
type jsonField[T any] struct {
	key  string
	read func(*jsonscan.Scanner, *T)
	// write appends the value, or nothing if the key is to be left out.
	write func([]byte, *T) []byte

	required bool
	derived  bool // worked out afresh by Check, so nothing depends on it
}

// bind makes a key of the field that at points to.
func bind[T, V any](key string, value jsonValue[V], at func(*T) *V) jsonField[T] {
	return jsonField[T]{
		key:   key,
		read:  func(s *jsonscan.Scanner, t *T) { value.read(s, at(t)) },
		write: func(b []byte, t *T) []byte { return value.write(b, at(t)) },
	}
}

func (f jsonField[T]) asRequired() jsonField[T] {
	f.required = true
	return f
}

// asDerived lets another program use the key for a value of another type.
func (f jsonField[T]) asDerived() jsonField[T] {
	read := f.read
	f.read = func(s *jsonscan.Scanner, t *T) { s.Leniently(func() { read(s, t) }) }
	f.derived = true
	return f
}

func (o *jsonObject[T]) value() jsonValue[T] { return jsonValue[T]{o.read, o.write} }

// keySet holds indices into an object's fields.
type keySet uint64

func (ks keySet) has(i int) bool { return i >= 0 && ks&(1<<i) != 0 }

func (o *jsonObject[T]) index(key string) int {
	return slices.IndexFunc(o.fields, func(f jsonField[T]) bool { return f.key == key })
}

// strayKey is an unknown key, and the known one nearest to it.
type strayKey struct {
	key, nearest string
	offset       int
}

func (o *jsonObject[T]) read(s *jsonscan.Scanner, t *T) {
	start := s.Offset()
	var seen, mistyped keySet
	var slips []strayKey
	ok := s.Object(func(key []byte) {
		switch i := o.index(string(key)); {
		case i < 0 && o.other != nil:
			o.other(t, string(key))
			s.Skip()
		case i < 0:
			stray, slip := o.stray(string(key), s.Offset())
			if slip {
				bit := keySet(1) << o.index(stray.nearest)
				if o.open && mistyped&bit == 0 {
					slips = append(slips, stray)
				}
				mistyped |= bit
			}
			if !o.open {
				s.Fault("unknown key; the nearest is %q", stray.nearest)
			}
			s.Skip()
		case seen.has(i):
			s.Fault("duplicate key")
			s.Skip()
		default:
			seen |= 1 << i
			if f := &o.fields[i]; !o.open || f.required || !s.Null() {
				f.read(s, t)
			}
		}
	})
	if !ok {
		return
	}
	// Beside the key that it resembles, a stray one is some other program's.
	for _, stray := range slips {
		if i := o.index(stray.nearest); !seen.has(i) && !o.fields[i].derived {
			s.FaultAt(stray.offset, stray.key, "unknown key; the nearest is %q", stray.nearest)
		}
	}
	seen |= mistyped
	for i := range o.fields {
		if o.fields[i].required && !seen.has(i) {
			s.FaultAt(start, o.fields[i].key, "is missing")
		}
	}
	if o.check != nil {
		o.check(s, t, start, func(key string) bool { return seen.has(o.index(key)) })
	}
}

func (o *jsonObject[T]) stray(key string, offset int) (_ strayKey, slip bool) {
	nearest, slip := spell.Nearest(key, o.keys())
	return strayKey{key, nearest, offset}, slip
}

func (o *jsonObject[T]) keys() []string {
	keys := make([]string, len(o.fields))
	for i, f := range o.fields {
		keys[i] = f.key
	}
	return keys
}

// write appends t on one line, or nothing if it has only defaults.
func (o *jsonObject[T]) write(b []byte, t *T) []byte {
	return o.layout(b, t, "{", ", ", "}")
}

func (o *jsonObject[T]) layout(b []byte, t *T, opening, between, closing string) []byte {
	start, before := len(b), opening
	for i := range o.fields {
		f, mark := &o.fields[i], len(b)
		b = append(append(append(append(b, before...), '"'), f.key...), `": `...)
		if withValue := f.write(b, t); len(withValue) > len(b) {
			b, before = withValue, between
		} else {
			b = b[:mark]
		}
	}
	if len(b) == start {
		return b
	}
	return append(b, closing...)
}
