// Package partition looks for a cheap set partition, within a budget of work.
//
// Subgradient steps price the rows, which leaves few columns that can be part of
// a better answer. A depth-first search then tries those.
package partition

import (
	"cmp"
	"context"
	"slices"
)

// Problem asks for columns that cover each row once, cost less than Cutoff, and
// use no group more often than its limit.
type Problem struct {
	Rows    int
	Columns []Column
	Limits  []int // by group
	Cutoff  float64
	// Prices, if not nil, are those of a like problem, to start from.
	Prices []float64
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
