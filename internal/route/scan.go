package route

import (
	"math"

	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/segment"
)

// This file finds the few legs on which an insertion is worth working out. Nearly all
// of a search's time is spent here.

// reach is how many legs to either side of a neighbour are looked at. A route of up to
// three times as many is looked at whole.
const reach = 10

// stretch is some legs of a route.
type stretch struct {
	route      int32
	first, end int
}

// Restart has an insertion forget its best position and those that it has looked at,
// and sets its cost. It comes before the first try.
func (p *Plan) Restart(q *Insertion, cutoff float64) {
	for _, route := range p.scanned {
		p.room[route-Pending] = p.Routes[route].room
	}
	q.Cost, q.Position, p.scanned, p.stretches = cutoff, Position{Route: -1}, p.scanned[:0], p.stretches[:0]
}

// Try improves on an insertion with every position on a route, unless it has looked at
// them all already.
func (p *Plan) Try(q *Insertion, route int32) {
	if r := &p.Routes[route]; p.room[route-Pending] >= 0 && r.Vehicle != nil {
		p.room[route-Pending], p.scanned = math.Inf(-1), append(p.scanned, route)
		p.scan(q, route, 0, len(r.legs))
	}
}

// TryAround improves on an insertion with the positions near an index of a route. The
// first and the last leg count as near: they are long, and so pass many customers.
func (p *Plan) TryAround(q *Insertion, route int32, index int) {
	r := &p.Routes[route]
	if len(r.legs) <= 3*reach {
		p.Try(q, route)
		return
	}
	known := false
	for _, s := range p.stretches {
		if s.route == route && s.first < index && index < s.end {
			return
		}
		known = known || s.route == route
	}
	s := stretch{route, max(0, index-reach), min(len(r.legs), index+reach)}
	p.stretches = append(p.stretches, s)
	p.scan(q, route, s.first, s.end)
	if !known {
		p.TryEnds(q, route)
	}
}

// TryNear improves on an insertion with the positions around some customers, on the
// routes that may have room (Toth and Vigo, 2003).
func (p *Plan) TryNear(q *Insertion, near []network.Node) {
	need := q.weight - q.Cost/q.perWeight - segment.Slack
	for _, c := range near {
		if at := p.at[c]; p.room[at.route-Pending] > need {
			p.TryAround(q, at.route, int(at.index))
			need = q.weight - q.Cost/q.perWeight - segment.Slack
		}
	}
}

// TryEnds improves on an insertion with the first and the last leg of a route.
func (p *Plan) TryEnds(q *Insertion, route int32) {
	if r := &p.Routes[route]; r.Vehicle != nil && p.room[route-Pending] >= 0 && q.longestDetour(r) > -q.distance {
		p.scan(q, route, 0, 1)
		p.scan(q, route, len(r.legs)-1, len(r.legs))
	}
}

// longestDetour returns a bound on the detour with which a position on a route can
// beat the best.
func (q *Insertion) longestDetour(r *Route) float64 {
	// Off the triangle inequality, a detour can gain time.
	cost := q.Cost + q.Penalty.Lateness*r.Lateness - r.wage*q.service
	if over := q.weight - r.room; over > segment.Slack {
		cost -= q.perWeight * over
	}
	return cost*r.perCost - q.distance
}

// scan tries the legs of a route from first up to end, the least detour first.
func (p *Plan) scan(q *Insertion, route int32, first, end int) {
	r := &p.Routes[route]
	if !r.Vehicle.Simple {
		p.scanTrips(q, route, first, end)
		return
	}
	longest := q.longestDetour(r)
	if longest <= -q.distance && (p.model.Net.Symmetric || q.weight > r.room) {
		return
	}
	if r.Vehicle.Kind.Timed {
		first, end = r.window(q.time, r.Lateness+max(q.Cost, 0)/q.Penalty.Lateness+segment.Slack, first, end)
	}
	if first == end {
		return
	}
	detours := p.detours[:end-first]
	least := p.model.detours(detours, q.first, q.last, r.Sites[first:end+1], r.legs[first:end])
	if detours[least] >= longest {
		return
	}
	if p.tryLeg(q, route, first+least) && !r.Vehicle.Clocked && r.Vehicle.PerHaul == 0 {
		return
	}
	longest, detours[least] = q.longestDetour(r), math.Inf(1)
	for i, detour := range detours {
		if detour < longest && p.tryLeg(q, route, first+i) {
			longest = q.longestDetour(r)
		}
	}
}

// window narrows some legs to those on which a visit may be no more than so late.
func (r *Route) window(visit segment.Time, late float64, first, end int) (int, int) {
	for finish := visit.Finish() - late; first < end && r.after[first+1].Latest < finish; {
		first++
	}
	for latest := visit.Latest + late; end > first && r.before[end-1].Finish() > latest; {
		end--
	}
	return first, end
}

// detours sets, for each leg between some sites, no more than what it adds to drive
// from its start to one site, and from another to its end. It returns the index of the
// least.
//
// A branch on each new minimum would be mispredicted so often that it doubled the time.
// So each detour's index goes in its lowest bits, and the least is found as an integer.
func (m *Matrix) detours(dst []float64, first, last node, sites []node, legs []float64) int {
	least, from, to := int64(math.MaxInt64), sites[:len(legs)], sites[1:][:len(legs)]
	dst = dst[:len(legs)]
	switch {
	case m.from != nil:
		in, out := m.to[first], m.from[last]
		for i, leg := range legs {
			dst[i] = in[from[i]] + out[to[i]] - leg
			least = min(least, sortable(dst[i], i))
		}
	case first == last && to[len(to)-1] != network.Nowhere:
		points, p := m.points, m.points[first]
		in := p.gap(&points[from[0]], m.rounder)
		for i, leg := range legs {
			out := p.gap(&points[to[i]], m.rounder)
			dst[i], in = in+out-leg, out
			least = min(least, sortable(dst[i], i))
		}
	default:
		for i, leg := range legs {
			dst[i] = m.Distance(from[i], first) + m.Distance(last, to[i]) - leg
			least = min(least, sortable(dst[i], i))
		}
	}
	return int(least & indexBits)
}

const indexBits = 1<<24 - 1

// sortable returns an integer that sorts nearly as x does, and ends in an index.
func sortable(x float64, index int) int64 {
	bits := int64(math.Float64bits(x))
	return (bits^int64(uint64(bits>>63)>>1))&^indexBits | int64(index)
}

// point is a site's position, so that straight lines are no longer than its distances.
type point struct {
	x, y, z float64
}

// gap returns the straight line to another point. Adding and taking away 2⁵² rounds it.
func (p point) gap(q *point, rounder float64) float64 {
	x, y, z := p.x-q.x, p.y-q.y, p.z-q.z
	return math.Sqrt(x*x+y*y+z*z) + rounder - rounder
}
