// Package lp is a revised simplex method for master problems: a few hundred
// rows, columns and rows that come and go, and much degeneracy.
//
// It minimises over non-negative columns. Every row is elastic: it may be broken,
// at a penalty for each unit. So there is always a basis to start from, and the
// duals stay within the penalties.
package lp

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// Sense says how a row compares with its right-hand side.
type Sense int8

// The senses.
const (
	AtMost Sense = iota
	AtLeast
	Exactly
)

// Entry is a column's coefficient in one row.
type Entry struct {
	Row   int
	Value float64
}

type variable struct {
	cost    float64
	entries []Entry // never changed in place, so clones share them
}

// LP is a linear program with its basis, which survives every change. The zero
// value has no rows and no columns. No column may have a negative cost unless a
// row bounds it at a higher penalty.
type LP struct {
	// Tolerance is how far below zero a reduced cost may be at an optimum.
	Tolerance float64
	// Pivots counts the changes of basis.
	Pivots int

	rhs    []float64
	senses []Sense
	// vars holds two for each row, with +1 and −1 in it, and then the columns.
	vars  []variable
	basis []int
	// inverse is the transposed inverse of the basis, or nil if it is out of date.
	inverse *mat.Dense

	x, y, reduced []float64 // by place in the basis, by row, and by variable
}

// Rows returns the number of rows.
func (p *LP) Rows() int { return len(p.rhs) }

func (p *LP) firstColumn() int { return 2 * len(p.rhs) }

// AddColumn adds a column, and keeps the entries.
func (p *LP) AddColumn(cost float64, entries []Entry) {
	p.vars = append(p.vars, variable{cost, entries})
}

// AddRow adds a row, given its coefficient in each column so far.
func (p *LP) AddRow(sense Sense, rhs, penalty float64, coefficients []float64) {
	row, first := p.Rows(), p.firstColumn()
	for j, a := range coefficients {
		if v := &p.vars[first+j]; a != 0 {
			v.entries = append(slices.Clip(v.entries), Entry{row, a})
		}
	}
	// The row's slack joins the basis, which so stays dual feasible.
	slack, sign := first, 1.0
	if sense == AtLeast {
		slack, sign = first+1, -1
	}
	if p.inverse != nil {
		inBasis := mat.NewVecDense(row, nil)
		for i, j := range p.basis {
			if j >= first {
				inBasis.SetVec(i, -sign*coefficients[j-first])
			}
		}
		grown := mat.NewDense(row+1, row+1, nil)
		grown.Copy(p.inverse)
		for r := range row {
			grown.Set(r, row, mat.Dot(p.inverse.RowView(r), inBasis))
		}
		grown.Set(row, row, sign)
		p.inverse = grown
	}
	for i, j := range p.basis {
		if j >= first {
			p.basis[i] += 2
		}
	}
	p.vars = slices.Insert(p.vars, first, variable{entries: []Entry{{row, 1}}}, variable{entries: []Entry{{row, -1}}})
	p.rhs, p.senses, p.basis = append(p.rhs, rhs), append(p.senses, sense), append(p.basis, slack)
	p.SetPenalty(row, penalty)
}

// SetCost changes a column's cost.
func (p *LP) SetCost(column int, cost float64) { p.vars[p.firstColumn()+column].cost = cost }

// SetPenalty changes the cost of breaking a row.
func (p *LP) SetPenalty(row int, penalty float64) {
	if p.senses[row] != AtMost {
		p.vars[2*row].cost = penalty
	}
	if p.senses[row] != AtLeast {
		p.vars[2*row+1].cost = penalty
	}
}

// Clone returns an independent copy.
func (p *LP) Clone() *LP {
	q := &LP{Tolerance: p.Tolerance, rhs: slices.Clone(p.rhs), senses: slices.Clone(p.senses),
		vars: slices.Clone(p.vars), basis: slices.Clone(p.basis)}
	if p.inverse != nil {
		q.inverse = mat.DenseCopyOf(p.inverse)
	}
	return q
}

// Shelve frees the memory that the next solve can do without.
func (p *LP) Shelve() { p.inverse, p.reduced = nil, nil }

// Remove takes out the marked rows and columns, except rows that are tight or
// broken and columns that are basic, whose marks it clears.
func (p *LP) Remove(rows, columns []bool) {
	first := p.firstColumn()
	loose := make([]bool, p.Rows())
	for _, j := range p.basis {
		if j >= first {
			columns[j-first] = false
		} else if p.vars[j].cost == 0 {
			loose[j/2] = true
		}
	}
	rowAt, kept := make([]int, p.Rows()), 0
	for i := range rows {
		rows[i] = rows[i] && loose[i]
		if !rows[i] {
			rowAt[i], p.rhs[kept], p.senses[kept] = kept, p.rhs[i], p.senses[i]
			kept++
		}
	}
	varAt, vars := make([]int, len(p.vars)), make([]variable, 0, len(p.vars))
	for j, v := range p.vars {
		if (j < first && rows[j/2]) || (j >= first && columns[j-first]) {
			varAt[j] = -1
			continue
		}
		if kept < len(rows) {
			entries := make([]Entry, 0, len(v.entries))
			for _, e := range v.entries {
				if !rows[e.Row] {
					entries = append(entries, Entry{rowAt[e.Row], e.Value})
				}
			}
			v.entries = entries
		}
		varAt[j], vars = len(vars), append(vars, v)
	}
	var basis, places []int
	for i, j := range p.basis {
		if varAt[j] >= 0 {
			basis, places = append(basis, varAt[j]), append(places, i)
		}
	}
	if old := p.inverse; old != nil && kept > 0 {
		p.inverse = mat.NewDense(kept, kept, nil)
		for r, gone := range rows {
			for i := 0; i < kept && !gone; i++ {
				p.inverse.Set(rowAt[r], i, old.At(r, places[i]))
			}
		}
	}
	p.rhs, p.senses, p.vars, p.basis = p.rhs[:kept], p.senses[:kept], vars, basis
}

// Solution is the result of a solve.
type Solution struct {
	// Objective includes the penalties.
	Objective float64
	// Broken is the sum of the amounts by which rows are broken.
	Broken float64
	// Values and Reduced costs are by column.
	Values, Reduced []float64
	// Duals are by row, and have the signs that the senses call for.
	Duals []float64
}

func (p *LP) solution() Solution {
	first := p.firstColumn()
	s := Solution{Values: make([]float64, len(p.vars)-first), Reduced: slices.Clone(p.reduced[first:]), Duals: slices.Clone(p.y)}
	for i, j := range p.basis {
		switch {
		case j >= first:
			s.Values[j-first] = max(0, p.x[i])
		case p.vars[j].cost > 0:
			s.Broken += math.Abs(p.x[i])
		}
	}
	for i, sense := range p.senses {
		s.Objective += p.y[i] * p.rhs[i]
		if (sense == AtMost && p.y[i] > 0) || (sense == AtLeast && p.y[i] < 0) {
			s.Duals[i] = 0
		}
	}
	return s
}
