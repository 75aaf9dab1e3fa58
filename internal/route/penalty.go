package route

import "math"

// Violation is by how much the rules that a search may break are broken.
type Violation struct {
	// Excess is the load above capacity, in mean demands, and the visits beyond their limits.
	Excess float64
	// Lateness is the time past the windows, the shift and the longest duration. The
	// distance past the longest counts too, as the time that it usually takes.
	Lateness float64
}

// Forbidden returns the penalties at which no rule is broken.
func Forbidden() Violation { return Violation{1e150, 1e150} }

// At returns the cost of a violation, at a penalty for each of its parts.
func (v Violation) At(penalty Violation) float64 {
	return v.Excess*penalty.Excess + v.Lateness*penalty.Lateness
}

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

// Adapt moves the value's logarithm, by up to a rate, according to what has been
// observed since the last time. It keeps the value between two bounds.
func (p *Penalty) Adapt(rate, lowest, highest float64) {
	if p.seen > 0 {
		p.Value = min(max(p.Value*math.Exp(rate*(p.Target-p.kept/p.seen)), lowest), highest)
	}
	p.kept, p.seen = 0, 0
}
