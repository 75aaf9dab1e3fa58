package lp

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// factor inverts the basis afresh. If rounding has made it singular, it starts
// again from the slacks.
func (p *LP) factor() {
	m := p.Rows()
	transposed := mat.NewDense(m, m, nil)
	for i, j := range p.basis {
		for _, e := range p.vars[j].entries {
			transposed.Set(i, e.Row, e.Value)
		}
	}
	p.inverse = mat.NewDense(m, m, nil)
	if p.inverse.Inverse(transposed) != nil {
		p.inverse.Zero()
		for i := range m {
			p.basis[i] = 2 * i
			p.inverse.Set(i, i, 1)
		}
	}
}

// refresh works out the values, duals and reduced costs from the true data,
// which undoes both perturbation and drift.
func (p *LP) refresh() {
	const drifted = 1e-8
	if p.inverse == nil || !(p.substitute() <= drifted) {
		p.factor()
		p.substitute()
	}
	p.reduced = slices.Grow(p.reduced[:0], len(p.vars))[:len(p.vars)]
	for j := range p.vars {
		p.reduced[j] = p.vars[j].cost - dot(p.vars[j].entries, p.y)
	}
	for _, j := range p.basis {
		p.reduced[j] = 0
	}
}

// substitute solves for x and y, with one step of iterative refinement. It
// returns the relative error before that step.
func (p *LP) substitute() (drift float64) {
	m := p.Rows()
	p.x, p.y = make([]float64, m), make([]float64, m)
	primal, dual := make([]float64, m), make([]float64, m)
	for range 2 {
		copy(primal, p.rhs)
		for i, j := range p.basis {
			dual[i] = p.vars[j].cost - dot(p.vars[j].entries, p.y)
			for _, e := range p.vars[j].entries {
				primal[e.Row] -= e.Value * p.x[i]
			}
		}
		drift = max(largest(primal), largest(dual)/(1+largest(p.y)))
		for r := range m {
			floats.AddScaled(p.x, primal[r], p.inverse.RawRowView(r))
			p.y[r] += floats.Dot(p.inverse.RawRowView(r), dual)
		}
	}
	return drift
}

// column sets w to a variable's column in terms of the basis.
func (p *LP) column(w []float64, j int) {
	clear(w)
	for _, e := range p.vars[j].entries {
		floats.AddScaled(w, e.Value, p.inverse.RawRowView(e.Row))
	}
}

// row sets rho to a row of the inverse, and alpha to that row of the tableau.
func (p *LP) row(rho, alpha []float64, place int) {
	mat.Col(rho, place, p.inverse)
	for j := range p.vars {
		alpha[j] = dot(p.vars[j].entries, rho)
	}
}

// pivot puts a variable at a place in the basis, given their column and row.
func (p *LP) pivot(entering, place int, w, rho, alpha []float64) {
	step := p.x[place] / w[place]
	floats.AddScaled(p.x, -step, w)
	p.x[place] = step
	floats.AddScaled(p.reduced, -p.reduced[entering]/w[place], alpha)
	p.basis[place] = entering
	for _, j := range p.basis {
		p.reduced[j] = 0
	}
	for r, a := range rho {
		if math.Abs(a) > 1e-14 {
			line := p.inverse.RawRowView(r)
			floats.AddScaled(line, -a/w[place], w)
			line[place] = a / w[place]
		}
	}
	p.Pivots++
}

func dot(entries []Entry, dense []float64) (sum float64) {
	for _, e := range entries {
		sum += e.Value * dense[e.Row]
	}
	return sum
}

func largest(v []float64) float64 { return floats.Norm(v, math.Inf(1)) }
