package fuel

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// choice is a label on a fixed path, with what is needed to recover the amounts.
type choice struct {
	Label
	last *purchase
}

// purchase is a station visit. If the purchase was opened there, the level on
// arrival is settled; if not, the visit buys the minimum.
type purchase struct {
	opened  bool
	arrival float64
	before  *purchase
}

// Buy returns the path through exactly these nodes, with the cheapest amounts.
// It reports whether the nodes can be driven under the rules of fuel, time and
// station visits. Capacity is the caller's concern.
func (t *Tariff) Buy(nodes []network.Node) (network.Path, bool) {
	net, k := t.Net, t.Kind
	span, ok := net.Schedule(k, nodes)
	if !ok || (k.To == network.Nowhere && net.IsStation(nodes[len(nodes)-2])) {
		return network.Path{}, false
	}
	if net.Problem.StationOncePerRoute {
		if _, _, twice := net.Repeated(nodes); twice {
			return network.Path{}, false
		}
	}

	burnt := t.Burns(nil, nodes)
	choices, next := []choice{{Label: t.First()}}, []choice(nil)
	for i, to := range nodes[1:] {
		distance := net.Distance(nodes[i], to)
		cost := distance * t.PerDistance(burnt[i])
		burnt[i] *= distance
		next = next[:0]
		for _, c := range choices {
			if net.IsStation(to) {
				if c.Label, ok = t.ToStation(c.Label, burnt[i], cost+k.StopCost, i == 0); ok {
					next = t.visit(next, c, to)
				}
			} else if c.Label, ok = c.Drive(burnt[i], cost); ok {
				next = append(next, c)
			}
		}
		choices, next = next, choices
	}

	path := network.Path{Kind: k, Nodes: nodes, Cost: math.Inf(1)}
	var last *purchase
	var level float64
	for _, c := range choices {
		if cost, x, ok := t.Finish(c.Label); ok && (cost < path.Cost-tie || (cost < path.Cost+tie && x < level)) {
			path.Cost, last, level = cost, c.last, x
		}
	}
	if math.IsInf(path.Cost, 1) {
		return network.Path{}, false
	}
	path.Cost += k.CostPerTime * span.Duration
	path.Buy = make([]float64, len(nodes))
	for i := len(nodes) - 2; i > 0; i-- {
		level += burnt[i]
		if net.IsStation(nodes[i]) {
			path.Buy[i] = k.MinPurchase
			if last.opened && level-last.arrival > k.MinPurchase+tie {
				path.Buy[i] = level - last.arrival
			}
			level, last = level-path.Buy[i], last.before
		}
	}
	return path, true
}

// visit adds the ways of visiting a station to the choices.
func (t *Tariff) visit(choices []choice, c choice, station network.Node) []choice {
	k, price := t.Kind, t.Premium(station)
	if l, ok := c.Pass(price, k.MinPurchase, k.Room); ok {
		choices = t.keep(choices, choice{l, &purchase{before: c.last}})
	}
	if l, ok := c.Stop(price, k.MinPurchase, k.Room); ok {
		choices = t.keep(choices, choice{l, &purchase{opened: true, arrival: l.Fuel - k.MinPurchase, before: c.last}})
	}
	return choices
}

// keep adds c to the choices, unless they cover it, and drops those that it
// covers. Only equal levels are compared, so that a tie never ends in buying
// fuel that is not needed.
func (t *Tariff) keep(choices []choice, c choice) []choice {
	for i := range choices {
		if !c.Trim(&choices[i].Label, false) {
			return choices
		}
	}
	return append(slices.DeleteFunc(choices, func(old choice) bool { return !old.Trim(&c.Label, false) }), c)
}

// Tidy drops the stops at which a path buys nothing, where that costs no more.
func (t *Tariff) Tidy(path network.Path) network.Path {
	for i := len(path.Nodes) - 2; i > 0; i-- {
		if t.Net.IsStation(path.Nodes[i]) && path.Buy[i] == 0 {
			shorter, ok := t.Buy(slices.Delete(slices.Clone(path.Nodes), i, i+1))
			if ok && shorter.Cost <= path.Cost+tie {
				path = shorter
			}
		}
	}
	return path
}
