// Package linear holds a mixed-integer linear model apart from any solver, and
// writes it in the MPS and LP formats.
package linear

import (
	"math"
	"strconv"
)

// Model minimises a linear cost. The zero value is an empty model.
type Model struct {
	Columns []Column
	Rows    []Row
}

// Var is a variable: its index among the columns, and in a vector of values.
type Var int32

// Column describes a variable. Its lower bound is finite.
type Column struct {
	Name         Name
	Lower, Upper float64
	Cost         float64
	Integer      bool
}

// Row bounds a sum on one side, or fixes it. No variable is in it twice.
type Row struct {
	Name  Name
	Terms []Term
	Sense Sense
	Limit float64
}

// Sense is how a row's sum compares with its limit.
type Sense uint8

// The senses.
const (
	Equal Sense = iota
	AtMost
	AtLeast
)

// Term is a variable with its coefficient.
type Term struct {
	Var  Var
	Coef float64
}

// Times returns the term coef × v.
func (v Var) Times(coef float64) Term { return Term{v, coef} }

// Continuous adds a variable that runs from zero to upper, which may be +Inf.
func (m *Model) Continuous(name Name, upper float64) Var {
	m.Columns = append(m.Columns, Column{Name: name, Upper: upper})
	return Var(len(m.Columns) - 1)
}

// Integer adds a whole-number variable that runs from zero to upper.
func (m *Model) Integer(name Name, upper float64) Var {
	v := m.Continuous(name, upper)
	m.Columns[v].Integer = true
	return v
}

// Charge adds to the cost of each unit of a variable.
func (m *Model) Charge(v Var, cost float64) { m.Columns[v].Cost += cost }

// Require adds a row. It copies the terms, but for those that are zero.
func (m *Model) Require(name Name, sense Sense, limit float64, terms ...Term) {
	kept := make([]Term, 0, len(terms))
	for _, t := range terms {
		if t.Coef != 0 {
			kept = append(kept, t)
		}
	}
	m.Rows = append(m.Rows, Row{name, kept, sense, limit})
}

// Range returns the least and the most that the row's sum may be.
func (r *Row) Range() (lower, upper float64) {
	switch r.Sense {
	case AtMost:
		return math.Inf(-1), r.Limit
	case AtLeast:
		return r.Limit, math.Inf(1)
	default:
		return r.Limit, r.Limit
	}
}

// Circuit requires the arcs that are taken to form one cycle through every node
// but those whose loop is taken. It goes with a [Model], for solvers that have
// such a constraint.
type Circuit []Arc

// Arc is taken when its binary variable is 1, or if Negated when it is 0.
type Arc struct {
	Tail, Head int
	Var        Var
	Negated    bool
}

// Name is a family and up to three indices, as in x_0_4_7. It is kept in parts
// because most models are never written out.
type Name struct {
	family  string
	indices [3]int32
	count   uint8
}

// Named returns a name.
func Named(family string, indices ...int) Name {
	n := Name{family: family, count: uint8(len(indices))}
	for i, x := range indices {
		n.indices[i] = int32(x)
	}
	return n
}

func (n Name) String() string {
	b := []byte(n.family)
	for _, x := range n.indices[:n.count] {
		b = strconv.AppendInt(append(b, '_'), int64(x), 10)
	}
	return string(b)
}
