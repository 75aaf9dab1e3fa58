package pricing

// Forget makes a pricer grow its memory from nothing, as on a large problem.
func (p *Pricer) Forget() { p.grown = p.leastMemory().recalls }
