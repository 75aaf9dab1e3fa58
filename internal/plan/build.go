// Package plan turns solvers' itineraries into a [vrpfss.Solution], with the reasons
// for what it leaves undone, and a starting plan into itineraries.
package plan

import (
	"context"
	"fmt"
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/run"
)

// Explainer says why a customer is on no route, and whether it is proved that no
// plan can serve every required customer.
type Explainer func(customer network.Node) (cause vrpfss.Cause, reason string, proved bool)

// Finish returns the plan that drives these valid routes, and sends home the other
// vehicles that must be used. If explain is nil, it diagnoses the unserved customers
// itself. It takes at most [run.Grace] once the context has ended.
//
// The status is feasible, with a nil error, or else incomplete or infeasible, with an
// error that matches [vrpfss.ErrIncomplete] and, if it has ended, the context's too.
func Finish(ctx context.Context, stations *label.StationIndex, routes []label.Itinerary, explain Explainer) (*vrpfss.Solution, error) {
	net, labeller := stations.Net, stations.NewLabeller()
	late, cancel := run.WithGrace(ctx)
	defer cancel()
	routes, stranded, hopeless := sendHome(late, net, labeller, routes)
	if explain == nil {
		explain = diagnose(late, stations, labeller, routes, ctx.Err() != nil)
	}

	s := &vrpfss.Solution{Status: vrpfss.Feasible, Routes: make([]vrpfss.Route, len(routes)), Unserved: []vrpfss.Unserved{}, Stranded: stranded}
	for i, r := range routes {
		s.Routes[i] = Route(net, r)
		s.Costs = s.Costs.Add(s.Routes[i].Costs)
		s.Distance += s.Routes[i].Distance
	}
	var missing []vrpfss.Unserved
	for _, c := range label.Unserved(net, routes) {
		cause, reason, proved := explain(c)
		u := vrpfss.Unserved{ID: net.Customer(c).ID, Cause: cause, Reason: reason}
		s.Unserved = append(s.Unserved, u)
		if net.Required(c) {
			missing, hopeless = append(missing, u), hopeless || proved
		}
		if skip := net.Customer(c).SkipCost; skip != nil {
			s.Costs.Skipped += *skip
		}
	}
	s.Cost = s.Costs.Total()

	err := shortfall(stranded, missing)
	if err == nil {
		return s, nil
	}
	s.Status = vrpfss.Incomplete
	if hopeless {
		Claim(net, s, vrpfss.Infeasible, nil)
	}
	if ctx.Err() != nil {
		err = fmt.Errorf("%w (%w)", err, ctx.Err())
	}
	return s, err
}

// shortfall returns the error for what a plan fails to do, if anything.
func shortfall(stranded []vrpfss.Stranded, missing []vrpfss.Unserved) error {
	switch {
	case len(stranded) > 0:
		s := stranded[0]
		return fmt.Errorf("%w: vehicle %q must be used, but no route that it can drive was found for %d of them: %s",
			vrpfss.ErrIncomplete, s.Vehicle, s.Count, s.Reason)
	case len(missing) == 0:
		return nil
	case len(missing) == 1:
		return fmt.Errorf("%w: customer %q is unserved: %s", vrpfss.ErrIncomplete, missing[0].ID, missing[0].Reason)
	default:
		return fmt.Errorf("%w: %d customers are unserved, such as %q: %s", vrpfss.ErrIncomplete, len(missing), missing[0].ID, missing[0].Reason)
	}
}

// sendHome adds a route with no customer for each vehicle that must be used and has
// none. It returns the vehicles for which it finds none, and reports whether it is
// proved that one of those can drive no route at all.
func sendHome(ctx context.Context, net *network.Network, l *label.Labeller, routes []label.Itinerary) (_ []label.Itinerary, stranded []vrpfss.Stranded, proved bool) {
	for i, unused := range label.Unused(net, routes) {
		k := &net.Kinds[i]
		if !k.MustUse || unused <= 0 {
			continue
		}
		ends := []network.Node{k.From, k.To}
		home, err := l.Exact(ctx, k, ends) // cut short, it still tries the direct way
		if home.Found() {
			routes = slices.Concat(routes, slices.Repeat([]label.Itinerary{home}, unused))
			continue
		}
		o := Undrivable(net, k, ends, err)
		stranded = append(stranded, vrpfss.Stranded{Vehicle: k.ID, Count: unused, Cause: o.Cause, Reason: o.Reason()})
		proved = proved || o.Proved
	}
	return routes, stranded, proved
}

// Route copies an itinerary's timetable.
func Route(net *network.Network, it label.Itinerary) vrpfss.Route {
	t := it.Timetable(net)
	r := vrpfss.Route{Vehicle: it.Kind.ID, Cost: t.Costs.Total(), Costs: t.Costs, Distance: t.Distance, Duration: t.Duration}
	dimensions := len(it.Kind.Collected) // that the route's goods use
	for _, v := range it.Nodes {
		if net.IsCustomer(v) {
			dimensions = max(dimensions, len(net.Customer(v).Demand), len(net.Customer(v).Pickup))
		}
	}
	for i, v := range it.Nodes {
		if v == network.Nowhere {
			break
		}
		place, at := net.Place(v), t.Visits[i]
		s := vrpfss.Stop{
			Type: place.Type, ID: place.ID, Name: place.Name, Buy: it.Buy[i], Price: it.Kind.Roads.Price(v), Filling: at.Filling,
			Distance: at.Distance, Fuel: at.Fuel, Arrival: at.Arrival, Wait: at.Wait, ArrivalTime: net.Problem.Date(at.Arrival), Pauses: at.Pauses,
		}
		for j := range s.Pauses {
			s.Pauses[j].StartTime = net.Problem.Date(s.Pauses[j].Start)
		}
		if dimensions > 0 {
			s.Load = at.Load[:dimensions:dimensions]
		}
		if i < len(it.Nodes)-1 {
			s.Departure, s.DepartureTime = vrpfss.Float(at.Departure), net.Problem.Date(at.Departure)
		}
		r.Stops = append(r.Stops, s)
	}
	return r
}
