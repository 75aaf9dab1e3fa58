package partition

import (
	"context"
	"math"
	"slices"
)

const (
	maxSteps  = 2000
	coreSteps = 30 // between two looks at every column
	admitted  = 4  // the most columns for each row that such a look adds to the core
)

// prices is a Lagrangian relaxation: an answer costs no less than constant plus
// its columns' reduced costs, and so no less than bound.
type prices struct {
	// multipliers has one for each row, then one for each group, which is never positive.
	multipliers     []float64
	reduced         []float64
	constant, bound float64
}

// pricer raises the bound by the volume algorithm (Barahona and Anbil, 2000), which
// steps along an average of past subgradients.
type pricer struct {
	*Problem
	work int
	// core holds the columns that the steps look at. It only grows: steps favour what it
	// lacks, and would go round in circles if it forgot.
	core   []int
	inCore []bool

	slope, direction []float64
	stepSize         float64
}

// price returns the best prices that it finds within some work.
func price(ctx context.Context, p *Problem, work int) prices {
	all, size := make([]int, len(p.Columns)), p.Rows+len(p.Limits)
	for j := range all {
		all[j] = j
	}
	v := pricer{Problem: p, work: work, inCore: make([]bool, len(all)), slope: make([]float64, size), stepSize: 0.1}
	best := prices{multipliers: p.firstPrices(), reduced: make([]float64, len(all))}
	next := prices{multipliers: make([]float64, size), reduced: make([]float64, len(all))}
	v.evaluate(&best, all)
	v.direction = slices.Clone(v.slope)
	v.admit(best.reduced)
	for step := 0; step < maxSteps && v.work > 0 && v.stepSize > 1e-5 && best.bound < p.Cutoff && ctx.Err() == nil; step += coreSteps {
		copy(next.multipliers, best.multipliers)
		next.bound = best.bound
		v.climb(&next)
		// A bound on the core alone proves nothing.
		v.evaluate(&next, all)
		v.admit(next.reduced)
		if next.bound > best.bound {
			best, next = next, best
		}
	}
	return best
}

// firstPrices returns those given, or else the highest even shares that leave no
// column a negative reduced cost.
func (p *Problem) firstPrices() []float64 {
	if p.Prices != nil {
		return slices.Clone(p.Prices)
	}
	u := append(slices.Repeat([]float64{math.Abs(p.Cutoff)}, p.Rows), make([]float64, len(p.Limits))...)
	for _, c := range p.Columns {
		for _, row := range c.Rows {
			u[row] = min(u[row], c.Cost/float64(len(c.Rows)))
		}
	}
	return u
}

// climb takes a few steps on the core, and moves the multipliers to the best of them.
func (v *pricer) climb(centre *prices) {
	trial := prices{multipliers: make([]float64, len(v.slope)), reduced: centre.reduced}
	for step := 0; step < coreSteps && centre.bound < v.Cutoff; step++ {
		norm := 1e-9
		for i, x := range v.direction {
			if i < v.Rows || x < 0 || centre.multipliers[i] < 0 {
				norm += x * x
			}
		}
		length := v.stepSize * (v.Cutoff - centre.bound) / norm
		for i, u := range centre.multipliers {
			trial.multipliers[i] = u + length*v.direction[i]
			if i >= v.Rows {
				trial.multipliers[i] = min(trial.multipliers[i], 0)
			}
		}
		v.evaluate(&trial, v.core)
		for i, x := range v.slope {
			v.direction[i] += 0.05 * (x - v.direction[i])
		}
		if trial.bound > centre.bound {
			*centre, trial, v.stepSize = trial, *centre, min(2, v.stepSize*1.15)
		} else {
			v.stepSize *= 0.97
		}
	}
}

// evaluate works out what some multipliers give on some columns, and their subgradient.
func (v *pricer) evaluate(pr *prices, columns []int) {
	u, slope := pr.multipliers, v.slope
	pr.constant = 0
	for i := range u {
		slope[i] = 1
		if i >= v.Rows {
			slope[i] = float64(min(v.Limits[i-v.Rows], v.Rows))
		}
		pr.constant += u[i] * slope[i]
	}
	pr.bound = pr.constant
	for _, j := range columns {
		c := &v.Columns[j]
		reduced := c.Cost - u[v.Rows+c.Group]
		for _, row := range c.Rows {
			reduced -= u[row]
		}
		pr.reduced[j], v.work = reduced, v.work-len(c.Rows)
		if reduced < 0 {
			pr.bound += reduced
			slope[v.Rows+c.Group]--
			for _, row := range c.Rows {
				slope[row]--
			}
		}
	}
}

// admit adds to the core, for each row, the few columns of least reduced cost that
// cover it.
func (v *pricer) admit(reduced []float64) {
	cheapest := slices.Repeat([]int{-1}, admitted*v.Rows)
	for j := range v.Columns {
		for _, row := range v.Columns[j].Rows {
			own := cheapest[admitted*row:][:admitted]
			for i := admitted - 1; i >= 0 && (own[i] < 0 || reduced[j] < reduced[own[i]]); i-- {
				if i < admitted-1 {
					own[i+1] = own[i]
				}
				own[i] = j
			}
		}
	}
	for _, j := range cheapest {
		if j >= 0 && !v.inCore[j] {
			v.core, v.inCore[j] = append(v.core, j), true
		}
	}
}
