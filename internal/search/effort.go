package search

import (
	"time"

	"github.com/vrpfss/vrpfss/internal/network"
)

// StepsBeforeProof returns the steps that are worth spending on a plan for an exact method to start
// from, given that method's limit of iterations, or zero.
func StepsBeforeProof(net *network.Network, iterations int) int {
	n := net.Customers()
	if iterations > 0 {
		return 100 + min(n*n*n/2, 100*min(iterations, 1<<20))
	}
	return 100 + n*n*n/2
}

// FitTo drops the limit of steps if so much time is likely to run out first. The search paces itself
// by steps if it has any, and does badly if the clock then cuts it short.
func (o *Options) FitTo(left time.Duration) {
	const perStep = 50 * time.Microsecond
	if time.Duration(o.Steps/o.Workers) > left/perStep {
		o.Steps = 0
	}
}
