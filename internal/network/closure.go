package network

import "context"

// Closure returns, for each station, the least length of a way to it from origin
// that passes only stations. Unless the network is metric it takes quadratic
// time, and the only error is the context's.
func (n *Network) Closure(ctx context.Context, origin Node, length func(a, b Node) float64) ([]float64, error) {
	least := make([]float64, n.Stations())
	for i := range least {
		least[i] = length(origin, n.FirstStation+Node(i))
	}
	if n.Metric {
		return least, nil
	}
	for open := Range(0, Node(len(least))); len(open) > 0; {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		next := 0
		for i, s := range open {
			if least[s] < least[open[next]] {
				next = i
			}
		}
		settled := open[next]
		open[next], open = open[len(open)-1], open[:len(open)-1]
		for _, s := range open {
			least[s] = min(least[s], least[settled]+length(n.FirstStation+settled, n.FirstStation+s))
		}
	}
	return least, nil
}
