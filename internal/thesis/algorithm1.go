package thesis

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
)

// weights is how Algorithm 1 ranks stations: by a weighted sum of detour and price.
type weights struct {
	detour, price float64
	// careless chooses between the two legs by that rank too, not by the bill.
	careless bool
}

// leg is a leg on which the vehicle might stop.
type leg struct {
	from, to node
	level    float64 // on leaving from
	floor    float64 // the lowest level on reaching a station
	rate     float64
	// arrival is the level at the leg's end with no stop, and goal the level
	// there that would get the vehicle to its next site.
	arrival, goal float64
}

// stop is the best station on a leg.
type stop struct {
	*option // nil if there is none
	on      *leg
	score   float64
	bill    float64
}

// greedy drives an order until the next site is out of reach, and then stops for
// a full tank, on that leg or on the one before.
type greedy struct {
	*Job
	kind    *network.Kind
	weights weights
	path    []node
}

// drive returns the order refuelled under some weights. It has no nodes if it
// meets a dead end, or breaks a rule, or runs out of time.
func (j *Job) drive(order label.Itinerary, by weights) label.Itinerary {
	k, sites := order.Kind, j.Net.Sites(order.Nodes)
	rates := j.Net.Burns(nil, k, sites)
	g := greedy{Job: j, kind: k, weights: by, path: []node{k.From}}

	var behind *leg
	for i, level := 1, k.Initial; i < len(sites); {
		ahead := &leg{from: g.path[len(g.path)-1], to: sites[i], level: level, rate: rates[i-1], arrival: math.Inf(-1)}
		if d := j.Net.Distance(ahead.from, ahead.to); !math.IsInf(d, 1) {
			ahead.arrival = level - d*ahead.rate
		}
		if i == len(sites)-1 {
			ahead.goal = k.Final
		}
		if ahead.arrival >= ahead.goal-slack {
			g.path, level, behind, i = append(g.path, ahead.to), ahead.arrival, ahead, i+1
			continue
		}

		if j.late.Err() != nil {
			return label.Itinerary{}
		}
		if len(g.path) == 1 && level < 0 {
			ahead.floor = -k.Reserve
		}
		if behind != nil {
			behind.goal = ahead.goal + level - ahead.arrival
		}
		switch s := g.choose(ahead, behind); {
		case s.option == nil:
			return label.Itinerary{}
		case s.on == ahead:
			g.path, level, behind = append(g.path, s.station), k.Room, nil
		default:
			g.path, level = slices.Insert(g.path, len(g.path)-1, s.station), g.arrival(s.option, behind)
			behind.from, behind.level, behind.arrival = s.station, k.Room, level
		}
	}
	return tidy(j.Net, fill(j.Net, k, g.path))
}

// choose returns the better of the two legs' best stops that reach the next
// site. If no one stop does, it returns a step on the way there.
func (g *greedy) choose(ahead, behind *leg) stop {
	late := g.best(ahead, ahead.goal)
	if behind != nil {
		if early := g.best(behind, behind.goal); early.option != nil && (late.option == nil || early.bill < late.bill) {
			return early
		}
	}
	if late.option == nil {
		late = g.step(ahead)
	}
	if late.option == nil && behind != nil {
		return g.step(behind)
	}
	return late
}

// step returns the best stop among those that gain at least half as much fuel at
// the end of the leg as any could. Every step gains, so the steps end.
func (g *greedy) step(on *leg) stop {
	most := on.arrival
	options := g.options.between(on.from, on.to)
	for i := range options {
		if o := &options[i]; g.usable(o, on) {
			most = max(most, g.arrival(o, on))
		}
	}
	if most <= on.arrival+4*slack {
		return stop{}
	}
	return g.best(on, (most+on.arrival)/2)
}

// best returns the stop of the best rank that ends the leg at the goal or above.
func (g *greedy) best(on *leg, goal float64) stop {
	best := stop{on: on, score: math.Inf(1)}
	options := g.options.between(on.from, on.to)
	for i := range options {
		o := &options[i]
		score := g.weights.detour*(o.to+o.from) + g.weights.price*o.price
		if score < best.score && g.arrival(o, on) >= goal-slack && g.usable(o, on) {
			best.option, best.score = o, score
		}
	}
	if best.option != nil {
		detour := best.to + best.from - min(g.Net.Distance(on.from, on.to), best.to+best.from)
		best.bill = detour
		if !g.weights.careless {
			best.bill = g.amount(best.option, on)*best.price + detour*g.kind.CostPerDistance
		}
	}
	return best
}

func (g *greedy) usable(o *option, on *leg) bool {
	return on.level-o.to*on.rate >= on.floor-slack && g.amount(o, on) >= g.kind.MinPurchase && !g.options.barred(o.station, g.path)
}

// amount returns what fills the tank at a stop.
func (g *greedy) amount(o *option, on *leg) float64 {
	return g.kind.Room - on.level + o.to*on.rate
}

// arrival returns the level at the end of a leg, after a stop on it.
func (g *greedy) arrival(o *option, on *leg) float64 { return g.kind.Room - o.from*on.rate }
