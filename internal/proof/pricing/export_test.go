package pricing

// Forget makes a pricer learn its memory from nothing, as on a large problem.
func (p *Pricer) Forget() { p.learnt = p.leastMemory() }
