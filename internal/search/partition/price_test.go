package partition

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
)

// planted returns a problem like a search's pool: many columns on some rows and few on
// others. Each costs at least what its rows are worth, and one partition costs exactly
// that, so the second result is both the optimum and the best bound.
func planted(seed uint64) (p Problem, optimum float64) {
	const rows, length = 120, 10
	rng, worth := rand.New(rand.NewPCG(seed, 0)), make([]float64, rows)
	for i := range worth {
		worth[i] = 1 + 100*rng.Float64()
		optimum += worth[i]
	}
	p = Problem{Rows: rows, Limits: []int{rows}, Cutoff: 1.02 * optimum}
	add := func(first int, offsets []int, extra float64) {
		c := Column{Cost: extra}
		for _, offset := range offsets {
			row := (first + offset) % rows
			c.Rows, c.Cost = append(c.Rows, int32(row)), c.Cost+worth[row]
		}
		p.Columns = append(p.Columns, c)
	}
	for range 5000 {
		add(int(rows*rng.Float64()*rng.Float64()*rng.Float64()), rng.Perm(length + 5)[:length-rng.IntN(3)], 50*rng.Float64())
	}
	for first := 0; first < rows; first += length {
		add(first, rng.Perm(length), 0)
	}
	return p, optimum
}

func TestTheBoundNearsTheOptimumOfAnUnevenPool(t *testing.T) {
	for seed := range uint64(5) {
		p, optimum := planted(seed)
		bound := price(t.Context(), &p, 1e7).bound
		assert.LessOrEqual(t, bound, optimum+1e-6)
		assert.Greater(t, bound, 0.98*optimum, "seed %d", seed)
	}
}

func TestPricingGoesOnFromTheLastPrices(t *testing.T) {
	p, _ := planted(1)
	first := price(t.Context(), &p, 1e6)
	p.Prices = first.multipliers
	assert.Greater(t, price(t.Context(), &p, 1e6).bound, first.bound)
}
