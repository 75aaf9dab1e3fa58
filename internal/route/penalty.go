package route

// Penalty is the price of breaking a rule. Crossing plans that break it is what
// lets a search move when the rule is tight, so the price adapts until the rule is
// kept for a share of the time.
type Penalty struct {
	Value float64
	// Target is that share.
	Target float64

	kept, seen float64
}

// Observe notes whether the plan keeps the rule.
func (p *Penalty) Observe(kept bool) {
	p.seen++
	if kept {
		p.kept++
	}
}

// Adapt moves the value, by up to a rate, according to what has been observed since
// the last time. It keeps it between two bounds.
func (p *Penalty) Adapt(rate, lowest, highest float64) {
	if p.seen > 0 {
		p.Value = min(max(p.Value*(1-rate*(p.kept/p.seen-p.Target)), lowest), highest)
	}
	p.kept, p.seen = 0, 0
}
