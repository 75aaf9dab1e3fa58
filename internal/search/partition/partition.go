// Package partition looks for a cheap set partition, within a budget of work.
//
// Subgradient steps price the rows, which leaves few columns that can be part of
// a better answer. A depth-first search then tries those.
package partition

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// Problem asks for columns that cover each row once, cost less than Cutoff, and
// use no group more often than its limit.
type Problem struct {
	Rows    int
	Columns []Column
	Limits  []int // by group
	Cutoff  float64
}

// Column is a set of rows, at a cost.
type Column struct {
	Rows  []int32
	Cost  float64
	Group int
}

// maxPromising is how many columns the depth-first search looks at.
const maxPromising = 6000

// Result is an answer, and what was learnt on the way.
type Result struct {
	// Chosen holds the columns of the cheapest answer found, or is nil.
	Chosen []int
	// Promising holds the columns likeliest to be part of a better one.
	Promising []int
	// Prices has one for each row, and then one for each group. A new column is
	// promising if it costs less than the sum of its prices and Leeway.
	Prices []float64
	Leeway float64
}

// Solve looks at about work entries of columns in each of its two stages.
func Solve(ctx context.Context, p Problem, work int) Result {
	pr := price(ctx, &p, work)
	var promising []int
	for j, c := range p.Columns {
		if len(c.Rows) > 0 {
			promising = append(promising, j)
		}
	}
	slices.SortFunc(promising, func(a, b int) int { return cmp.Or(cmp.Compare(pr.reduced[a], pr.reduced[b]), cmp.Compare(a, b)) })
	promising = promising[:min(len(promising), maxPromising)]

	d := diver{Problem: &p, ctx: ctx, words: (p.Rows + 63) / 64, gap: p.Cutoff - pr.constant, work: work,
		spare: slices.Clone(p.Limits), count: make([]int32, p.Rows), share: make([]float64, p.Rows), covered: make([]bool, p.Rows)}
	for _, j := range promising {
		if pr.bound+max(0, pr.reduced[j]) >= p.Cutoff {
			break
		}
		c := candidate{index: j, reduced: pr.reduced[j], bits: make([]uint64, d.words), Column: &p.Columns[j]}
		for _, row := range c.Rows {
			c.bits[row/64] |= 1 << (row % 64)
		}
		d.stack = append(d.stack, &c)
	}
	// The likeliest columns first: a good answer among them prunes the wider search.
	all := d.stack
	for size := 200; d.work > 0; size *= 3 {
		d.stack = slices.Clone(all[:min(size, len(all))])
		d.dive(0, p.Rows, 0, 0)
		if size >= len(all) {
			break
		}
	}
	leeway := p.Cutoff - pr.bound
	if len(promising) == maxPromising {
		leeway = min(leeway, pr.reduced[promising[maxPromising-1]])
	}
	return Result{d.best, promising, pr.multipliers, leeway}
}

// prices is a Lagrangian relaxation: an answer costs no less than constant plus
// its columns' reduced costs, and so no less than bound.
type prices struct {
	multipliers, reduced []float64
	constant, bound      float64
}

// price raises the bound by the volume algorithm (Barahona and Anbil, 2000),
// which steps along an average of past subgradients.
func price(ctx context.Context, p *Problem, work int) prices {
	// One multiplier for each row, then one for each group, which is never positive.
	size := p.Rows + len(p.Limits)
	centre, trial, slope, direction := make([]float64, size), make([]float64, size), make([]float64, size), make([]float64, size)
	for row := range p.Rows {
		centre[row] = math.MaxFloat64
	}
	for _, c := range p.Columns {
		for _, row := range c.Rows {
			centre[row] = min(centre[row], c.Cost/float64(len(c.Rows)))
		}
	}
	evaluate := func(at []float64, columns []int, pr *prices) {
		pr.constant = 0
		for i, u := range at {
			slope[i] = 1
			if i >= p.Rows {
				slope[i] = float64(min(p.Limits[i-p.Rows], p.Rows))
			}
			pr.constant += u * slope[i]
		}
		pr.bound = pr.constant
		for _, j := range columns {
			c := &p.Columns[j]
			reduced := c.Cost - at[p.Rows+c.Group]
			for _, row := range c.Rows {
				reduced -= at[row]
			}
			pr.reduced[j], work = reduced, work-len(c.Rows)
			if reduced < 0 {
				pr.bound += reduced
				slope[p.Rows+c.Group]--
				for _, row := range c.Rows {
					slope[row]--
				}
			}
		}
	}

	all := make([]int, len(p.Columns))
	for j := range all {
		all[j] = j
	}
	best, next := prices{reduced: make([]float64, len(all))}, prices{reduced: make([]float64, len(all))}
	var core []int
	stepSize := 0.1
	for step := 0; step < 2000 && work > 0 && stepSize > 1e-5 && ctx.Err() == nil; step++ {
		// Only columns near a reduced cost of zero matter from one step to the next.
		if step%40 == 0 {
			evaluate(centre, all, &best)
			core = cheapest(core, best.reduced, 15*p.Rows)
			if step == 0 {
				copy(direction, slope)
			}
			if best.bound >= p.Cutoff {
				break
			}
		}
		if best.bound >= p.Cutoff {
			continue // on the core alone, which proves nothing
		}
		norm := 1e-9
		for i, x := range direction {
			if i < p.Rows || x < 0 || centre[i] < 0 {
				norm += x * x
			}
		}
		length := stepSize * math.Abs(p.Cutoff-best.bound) / norm
		for i := range trial {
			trial[i] = centre[i] + length*direction[i]
			if i >= p.Rows {
				trial[i] = min(trial[i], 0)
			}
		}
		evaluate(trial, core, &next)
		for i := range direction {
			direction[i] += 0.05 * (slope[i] - direction[i])
		}
		if next.bound > best.bound {
			centre, trial, best.bound, stepSize = trial, centre, next.bound, min(2, stepSize*1.15)
		} else {
			stepSize *= 0.97
		}
	}
	evaluate(centre, all, &best)
	best.multipliers = centre
	return best
}

// cheapest returns in dst about the n columns of least reduced cost, judging
// the threshold from a sample.
func cheapest(dst []int, reduced []float64, n int) []int {
	threshold := math.Inf(1)
	if every := 1 + len(reduced)/2000; n < len(reduced)-every {
		var sample []float64
		for j := 0; j < len(reduced); j += every {
			sample = append(sample, reduced[j])
		}
		slices.Sort(sample)
		threshold = max(0, sample[n/every])
	}
	dst = dst[:0]
	for j, x := range reduced {
		if x <= threshold {
			dst = append(dst, j)
		}
	}
	return dst
}
