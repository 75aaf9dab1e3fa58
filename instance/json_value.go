package instance

import (
	"encoding/json"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/read/jsonscan"
)

// formatVersion is the version of problem and plan JSON that is written, and
// the newest that is read.
const formatVersion = 1

// jsonValue is how a V is read and written. Writing appends nothing for a value
// that is the default.
type jsonValue[V any] struct {
	read  func(*jsonscan.Scanner, *V)
	write func([]byte, *V) []byte
}

// jsonScalar is a value whose default is its zero.
func jsonScalar[V comparable](read func(*jsonscan.Scanner) V, write func([]byte, V) []byte) jsonValue[V] {
	return jsonValue[V]{
		read: func(s *jsonscan.Scanner, v *V) { *v = read(s) },
		write: func(b []byte, v *V) []byte {
			var zero V
			if *v == zero {
				return b
			}
			return write(b, *v)
		},
	}
}

var (
	jsonNumber   = jsonScalar(scanNumber, appendNumber)
	jsonBool     = jsonScalar((*jsonscan.Scanner).Bool, strconv.AppendBool)
	jsonText     = jsonString[string]()
	jsonOptional = jsonScalar(
		func(s *jsonscan.Scanner) *float64 { return vrpfss.Float(scanNumber(s)) },
		func(b []byte, x *float64) []byte { return appendNumber(b, *x) })

	// jsonStated is a number that is written even when it is zero.
	jsonStated = jsonValue[float64]{jsonNumber.read, func(b []byte, x *float64) []byte { return appendNumber(b, *x) }}

	// jsonFactor and jsonCount refuse a zero, which Go would take for the default of 1.
	jsonFactor = jsonScalar(func(s *jsonscan.Scanner) float64 {
		x, ok := s.Number()
		if ok && x == 0 {
			s.Fault("must be above 0; leave it out for the default of 1")
		}
		return x
	}, appendNumber)
	jsonCount = jsonScalar(func(s *jsonscan.Scanner) int {
		n, ok := s.Int()
		if ok && n == 0 {
			s.Fault("must be 1 or more; leave out a vehicle of which there are none")
		}
		return n
	}, func(b []byte, n int) []byte { return strconv.AppendInt(b, int64(n), 10) })

	jsonWhole = jsonScalar(func(s *jsonscan.Scanner) int {
		n, _ := s.Int()
		return n
	}, func(b []byte, n int) []byte { return strconv.AppendInt(b, int64(n), 10) })
	jsonLimit = jsonScalar(func(s *jsonscan.Scanner) *int {
		n, _ := s.Int()
		return &n
	}, func(b []byte, n *int) []byte { return strconv.AppendInt(b, int64(*n), 10) })

	jsonLoad   = jsonValue[vrpfss.Load]{scanLoad, appendLoad}
	jsonMatrix = jsonValue[[][]float64]{scanMatrix, appendMatrix}
)

func jsonString[S ~string]() jsonValue[S] {
	return jsonScalar(
		func(s *jsonscan.Scanner) S { return S(s.Text()) },
		func(b []byte, text S) []byte {
			quoted, _ := json.Marshal(string(text)) // strings cannot fail
			return append(b, quoted...)
		})
}

// jsonList is a list of up to so many values, written on one line unless it is empty.
func jsonList[V any](limit int, item jsonValue[V]) jsonValue[[]V] {
	return jsonValue[[]V]{
		read: func(s *jsonscan.Scanner, list *[]V) {
			s.List(limit, func() {
				var zero V
				*list = append(*list, zero)
				item.read(s, &(*list)[len(*list)-1])
			})
		},
		write: func(b []byte, list *[]V) []byte {
			if len(*list) == 0 {
				return b
			}
			return appendList(b, *list, "[", ", ", "]", item.write)
		},
	}
}

// jsonRows is a list of objects, written one to a line and even when empty.
func jsonRows[V any](limit int, o *jsonObject[V]) jsonValue[[]V] {
	return jsonValue[[]V]{
		read:  jsonList(limit, o.value()).read,
		write: func(b []byte, list *[]V) []byte { return appendList(b, *list, "[\n    ", ",\n    ", "\n  ]", o.write) },
	}
}

// jsonIDs keeps an empty list apart from an absent one.
var jsonIDs = jsonValue[[]string]{
	read: func(s *jsonscan.Scanner, ids *[]string) {
		*ids = []string{}
		s.List(vrpfss.MaxKinds, func() { *ids = append(*ids, s.Text()) })
	},
	write: func(b []byte, ids *[]string) []byte {
		if *ids == nil {
			return b
		}
		return appendList(b, *ids, "[", ", ", "]", jsonText.write)
	},
}

// jsonByID is an object of numbers, written in the order of its keys.
var jsonByID = jsonValue[map[string]float64]{
	read: func(s *jsonscan.Scanner, m *map[string]float64) {
		s.Object(func(key []byte) {
			if _, twice := (*m)[string(key)]; twice {
				s.Fault("duplicate key")
			} else if *m == nil {
				*m = make(map[string]float64)
			}
			(*m)[string(key)] = scanNumber(s)
		})
	},
	write: func(b []byte, m *map[string]float64) []byte {
		if len(*m) == 0 {
			return b
		}
		return appendList(b, slices.Sorted(maps.Keys(*m)), "{", ", ", "}", func(b []byte, id *string) []byte {
			quoted, _ := json.Marshal(*id) // strings cannot fail
			return appendNumber(append(append(b, quoted...), ": "...), (*m)[*id])
		})
	},
}

// versionField is the key that both formats begin with.
func versionField[T any]() jsonField[T] {
	return jsonField[T]{
		key: "version",
		read: func(s *jsonscan.Scanner, _ *T) {
			switch v, ok := s.Number(); {
			case v > formatVersion:
				s.Reject("%g is newer than the format version %d that this release reads: upgrade vrpfss", v, formatVersion)
			case ok && v != formatVersion:
				s.Fault("%g is no format version; the first is 1", v)
			}
		},
		write: func(b []byte, _ *T) []byte { return strconv.AppendInt(b, formatVersion, 10) },
	}
}

func scanNumber(s *jsonscan.Scanner) float64 {
	x, _ := s.Number()
	return x
}

func scanLoad(s *jsonscan.Scanner, l *vrpfss.Load) {
	if !s.AtList() {
		*l = vrpfss.Load{scanNumber(s)}
	} else if s.List(vrpfss.MaxDimensions, func() { *l = append(*l, scanNumber(s)) }) && len(*l) == 0 {
		s.Fault("is an empty list; leave it out for the default")
	}
}

// maxMatrixSide is past what a square matrix can reach within MaxFileSize.
const maxMatrixSide = 20_000

func scanMatrix(s *jsonscan.Scanner, m *[][]float64) {
	*m = [][]float64{}
	var row []float64
	s.List(maxMatrixSide, func() {
		row = row[:0]
		s.List(maxMatrixSide, func() {
			if s.Null() {
				row = append(row, math.Inf(1))
			} else {
				row = append(row, scanNumber(s))
			}
		})
		*m = append(*m, slices.Clone(row))
	})
}

// appendNumber writes the shortest text that reads back as x.
func appendNumber(b []byte, x float64) []byte {
	switch {
	case math.IsInf(x, 1):
		return append(b, "null"...)
	case x != 0 && math.Abs(x) < 1e-6:
		return strconv.AppendFloat(b, x, 'e', -1, 64)
	}
	return strconv.AppendFloat(b, x, 'f', -1, 64)
}

func appendLoad(b []byte, l *vrpfss.Load) []byte {
	switch len(*l) {
	case 0:
		return b
	case 1:
		return appendNumber(b, (*l)[0])
	}
	return appendList(b, *l, "[", ", ", "]", jsonStated.write)
}

func appendMatrix(b []byte, m *[][]float64) []byte {
	if *m == nil {
		return b
	}
	return appendList(b, *m, "[\n    ", ",\n    ", "\n  ]", func(b []byte, row *[]float64) []byte {
		return appendList(b, *row, "[", ",", "]", jsonStated.write)
	})
}

func appendList[V any](b []byte, list []V, opening, between, closing string, write func([]byte, *V) []byte) []byte {
	if len(list) == 0 {
		return append(b, "[]"...)
	}
	for i := range list {
		b = write(append(b, opening...), &list[i])
		opening = between
	}
	return append(b, closing...)
}
