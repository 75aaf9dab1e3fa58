package plan

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/schedule"
)

// Undrivable words the error with which [label.Labeller.Exact] found no itinerary
// through some sites. The obstacle is proved if no further visits could remove it.
func Undrivable(net *network.Network, k *network.Kind, sites []network.Node, err error) Obstacle {
	var proof *label.Undrivable
	if errors.Is(err, label.ErrUnproved) {
		return obstacle(vrpfss.OutOfTime, false, 0, "no choice of stations and amounts was found that leaves %q time to fill on its route", k.ID)
	}
	if !errors.As(err, &proof) {
		return obstacle(vrpfss.NotPlanned, false, 0, "refuelling was stopped before it found a way to drive its route: %v", err)
	}
	name := func(i int) string {
		if sites[i] == network.Nowhere {
			return "the end of the route"
		}
		place := net.Place(sites[i])
		return fmt.Sprintf("%s %q", place.Type, place.ID)
	}
	// An open route may stop for fuel only on its way to a customer.
	proved := net.Metric && k.To != network.Nowhere
	switch {
	case proof.Why == label.OutOfRange && math.IsInf(proof.Short, 1):
		return obstacle(vrpfss.NoRoad, proved, 0,
			"on its route, no road leads from %s to %s, directly or by a station within range", name(proof.Leg), name(proof.Leg+1))
	case proof.Why == label.OutOfRange:
		return obstacle(vrpfss.OutOfRange, proved, proof.Short,
			"on its route, %q is %.4g of fuel short between %s and %s, on the best chain of stations", k.ID, proof.Short, name(proof.Leg), name(proof.Leg+1))
	case proof.Why == label.TooFar:
		return obstacle(vrpfss.TooFar, proved, 0, "its route is longer than the %.6g that %q may drive, even with no stop for fuel", k.Farthest, k.ID)
	case proof.Why == label.Late:
		return obstacle(vrpfss.OutOfTime, proved, 0,
			"its route cannot keep every window and release, the shift and the longest duration of %q, even with no stop for fuel", k.ID)
	case proof.Why == label.Unscheduled:
		return obstacle(vrpfss.OutOfTime, proved, 0, "on its route, even with no stop for fuel, %s", whyUnscheduled(net, k, sites))
	}
	cause, rules := vrpfss.OutOfRange, []string(nil)
	if k.Limited() {
		cause, rules = vrpfss.TooFar, append(rules, fmt.Sprintf("keeps within a distance of %.6g", k.Farthest))
	}
	if k.Timed {
		cause, rules = vrpfss.OutOfTime, append(rules, "stays on time")
	}
	if k.Fills && k.Timed {
		rules[len(rules)-1] += ", with the time that it takes to fill"
	}
	if net.StationsClose {
		rules = append(rules, "finds them open")
	}
	if k.Hours != nil {
		rules = append(rules, "keeps the driver's hours")
	}
	if k.MinPurchase > 0 {
		rules = append(rules, fmt.Sprintf("buys at least %.6g at each", k.MinPurchase))
	}
	if net.Problem.StationOncePerRoute {
		rules = append(rules, "visits each only once")
	}
	return obstacle(cause, false, 0, "stations are within range all along its route, but no choice of them %s", strings.Join(rules, " and "))
}

// misfit returns the obstacle to an order for which no itinerary was found. It tests only the direct
// roads, as a proof over the stations would take far longer.
func misfit(net *network.Network, k *network.Kind, sites []network.Node) Obstacle {
	if o := Disorder(net, k, sites); o.Cause != "" {
		return o
	}
	if o := Overloaded(net, k, sites); o.Cause != "" {
		return o
	}
	distance := 0.0
	for leg, to := range sites[1:] {
		if distance += net.Distance(sites[leg], to); math.IsInf(distance, 1) {
			return obstacle(vrpfss.NoRoad, false, 0, "on its route, no road leads from %q to %q", net.Place(sites[leg]).ID, net.Place(to).ID)
		}
	}
	switch {
	case distance > k.Farthest+network.Slack:
		return Undrivable(net, k, sites, &label.Undrivable{Why: label.TooFar})
	case !net.PathTime(k, sites).OnTime(k.Longest):
		return Undrivable(net, k, sites, &label.Undrivable{Why: label.Late})
	case k.Duty != nil && math.IsInf(new(schedule.Scheduler).Duration(k.Duty, net.DirectAgenda(k, sites)), 1):
		return Undrivable(net, k, sites, &label.Undrivable{Why: label.Unscheduled})
	}
	return obstacle(vrpfss.OutOfRange, false, 0, "no choice of stations was found that takes %q along its route within the rules", k.ID)
}
