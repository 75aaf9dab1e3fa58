package lp

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// ErrStalled means that no optimum was reached: the program is unbounded, or too
// badly scaled.
var ErrStalled = errors.New("the simplex method stalled")

const (
	feasible   = 1e-9 // how far below zero a value may be
	leastPivot = 1e-7
)

// Solve finds an optimum, starting from the last basis. It needs a row.
//
// The dual method repairs what new rows have broken, and the primal method takes
// in new columns. Each works on randomly perturbed data, so that no step is
// degenerate and neither can cycle. They take turns, with ever less
// perturbation, until the basis is optimal for the true data.
func (p *LP) Solve(ctx context.Context) (Solution, error) {
	s := p.newSimplex()
	for shake := 1.0; shake > 1e-9; shake *= 0.6 {
		p.refresh()
		s.tolerance = max(p.Tolerance, 1e-12*(1+largest(p.y)))
		switch limit := 1000 + 20*p.Rows(); {
		case floats.Min(p.x) < -feasible:
			s.dual(ctx, shake, limit)
		case floats.Min(p.reduced) < -s.tolerance:
			s.primal(ctx, shake, limit)
		default:
			return p.solution(), ctx.Err()
		}
		if err := ctx.Err(); err != nil {
			return Solution{}, err
		}
	}
	return Solution{}, ErrStalled
}

// Estimate returns the objective after a few dual pivots. It shows roughly what
// the rows added since the last solve will cost.
func (p *LP) Estimate(ctx context.Context, pivots int) float64 {
	s := p.newSimplex()
	s.tolerance = p.Tolerance
	p.refresh()
	s.dual(ctx, 1, pivots)
	p.substitute()
	return floats.Dot(p.y, p.rhs)
}

// simplex is the working memory of a solve.
type simplex struct {
	*LP
	random        *rand.Rand
	tolerance     float64
	w, rho, alpha []float64
}

func (p *LP) newSimplex() *simplex {
	return &simplex{LP: p, random: rand.New(rand.NewPCG(1, uint64(len(p.vars)))),
		w: make([]float64, p.Rows()), rho: make([]float64, p.Rows()), alpha: make([]float64, len(p.vars))}
}

// primal pivots until no reduced cost is negative, choosing by Devex weights.
func (s *simplex) primal(ctx context.Context, shake float64, limit int) {
	for i := range s.x {
		s.x[i] = max(0, s.x[i]) + 1e-6*shake*(1+s.random.Float64())
	}
	weights := slices.Repeat([]float64{1}, len(s.vars))
	for ; limit > 0 && ctx.Err() == nil; limit-- {
		entering, best := -1, 0.0
		for j, d := range s.reduced {
			if d < -s.tolerance/2 && d*d > best*weights[j] {
				entering, best = j, d*d/weights[j]
			}
		}
		if entering < 0 {
			return
		}
		s.column(s.w, entering)
		place := ratioTest(s.x, s.w, 1, feasible/10)
		if place < 0 {
			return
		}
		s.row(s.rho, s.alpha, place)
		scale := weights[entering] / (s.w[place] * s.w[place])
		for j, a := range s.alpha {
			if w := a * a * scale; w > weights[j] {
				weights[j] = min(w, 1e30)
			}
		}
		s.x[place] = max(0, s.x[place])
		s.pivot(entering, place, s.w, s.rho, s.alpha)
	}
}

// dual pivots until no value is negative, choosing the steepest edge. Columns
// with negative reduced costs are made dearer meanwhile.
func (s *simplex) dual(ctx context.Context, shake float64, limit int) {
	for j, d := range s.reduced {
		s.reduced[j] = math.Abs(d) + 100*s.tolerance*shake*(1+s.random.Float64())
	}
	for _, j := range s.basis {
		s.reduced[j] = 0
	}
	inverse := s.inverse.RawMatrix()
	for ; limit > 0 && ctx.Err() == nil; limit-- {
		place, best := -1, 0.0
		for i, x := range s.x {
			if x >= -feasible/2 {
				continue
			}
			norm := 0.0
			for at := i; at < len(inverse.Data); at += inverse.Stride {
				norm += inverse.Data[at] * inverse.Data[at]
			}
			if x*x > best*norm {
				place, best = i, x*x/norm
			}
		}
		if place < 0 {
			return
		}
		s.row(s.rho, s.alpha, place)
		entering := ratioTest(s.reduced, s.alpha, -1, s.tolerance/10)
		if entering < 0 {
			return
		}
		s.column(s.w, entering)
		s.reduced[entering] = max(0, s.reduced[entering])
		s.pivot(entering, place, s.w, s.rho, s.alpha)
	}
}

// ratioTest returns which value is first to reach zero as each falls at sign
// times its rate, or −1 if none falls. Among those that do so within the
// tolerance it takes the largest pivot (Harris, 1973).
func ratioTest(values, rates []float64, sign, tolerance float64) int {
	step := math.Inf(1)
	for i, rate := range rates {
		rate *= sign
		if rate > leastPivot {
			step = min(step, (max(0, values[i])+tolerance)/rate)
		}
	}
	first, steepest := -1, leastPivot
	for i, rate := range rates {
		rate *= sign
		if rate > steepest && values[i] <= step*rate {
			first, steepest = i, rate
		}
	}
	return first
}
